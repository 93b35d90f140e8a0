"""All the forms on the sheet's page, read as one `Sheet`."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cached_property
from typing import Any

from django import forms
from django.forms.utils import ErrorDict
from django.utils.translation import gettext as _

from catalogue.reading.numbers import could_be_thousands, decimal_mark, read_number, split_number
from catalogue.rings.catalogue import Catalogue
from catalogue.text import gettext_noop
from selection.contact_details import Contact
from selection.engine.input_errors import Fault, InputError, validated
from selection.engine.remarks import Remark, remark
from selection.engine.result import Result
from selection.engine.selection import select
from selection.engine.sheet import MOST_ITEMS, LoadItem, Sheet
from selection.engine.validation import read_sheet
from selection.forms.case_lines import typed_by_path
from selection.forms.entries import LOAD_FILE, MOST_TYPED_CASES, TABLES, Entries, Rows, as_text
from selection.forms.quantities import Notation
from selection.forms.rows import Row
from selection.forms.sheet import SECTIONS, UNIT_FIELDS, ContactForm, SheetForm
from selection.models import LoadFile

_MOST_QUESTIONS = 3


def row_forms(row_type: type[Row], table: str, rows: Rows, notation: Notation, lean: bool = False) -> list[Row]:
    def form(prefix: str, row: dict[str, str]) -> Row:
        data = {f"{prefix}-{name}": text for name, text in row.items()}
        return row_type(data, prefix=prefix, notation=notation, lean=lean)

    return [form(f"{table}-{index}", row) for index, row in enumerate(rows)]


def withhold_errors(*shown: forms.BaseForm) -> None:
    """Shows bound forms as they stand, for a round trip that is not yet an attempt to send."""
    for form in shown:
        form._errors, form.cleaned_data = ErrorDict(), {}  # type: ignore[attr-defined]


class SheetForms:
    def __init__(self, entries: Entries, catalogue: Catalogue, *, lean: bool = False) -> None:
        self.entries, self.catalogue = entries, catalogue
        units = {quantity: entries.fields.get(name, "") for quantity, name in UNIT_FIELDS.items()}
        self.notation = Notation(units, decimal_mark(entries.numbers()))
        self.form = SheetForm(entries.fields, catalogue=catalogue, notation=self.notation, lean=lean)
        self.tables = {
            name: row_forms(kind, name, entries.rows[name], self.notation, lean) for name, kind in TABLES.items()
        }
        self.load_errors: list[str] = []  # those that belong to no one field
        self.typed: dict[str, str] = {}

    @cached_property
    def contact_form(self) -> ContactForm:
        return ContactForm(self.entries.fields, use_required_attribute=False)

    @cached_property
    def load_file(self) -> LoadFile | None:
        token = self.entries.fields.get(LOAD_FILE, "")
        found = LoadFile.objects.defer("content").filter(token=token, cases__isnull=False)
        return found.first() if token and token.isprintable() else None

    @property
    def blank_rows(self) -> dict[str, Row]:
        """For the page's script to copy."""
        return {name: kind(prefix=f"{name}-__row__", notation=self.notation) for name, kind in TABLES.items()}

    @property
    def units_shown(self) -> str:
        """The units that the numbers now on the page were written in."""
        return " ".join(f"{name}:{self.notation.unit(name)}" for name in UNIT_FIELDS if self.entries.numbers(name))

    def _rows(self, *tables: str) -> list[Row]:
        return [row for table in tables for row in self.tables[table]]

    def _filled(self, *tables: str) -> list[Row]:
        pairs = (pair for table in tables for pair in zip(self.tables[table], self.entries.rows[table], strict=True))
        return [form for form, row in pairs if not form.is_blank(row)]

    def load_items(self) -> list[LoadItem]:
        """The weights that can be read so far, for the sketch."""
        items = []
        for row in self._filled("items"):
            with suppress(InputError):
                items += [validated(LoadItem, row.values())] if row.is_valid() else []
        return items

    def show_without_errors(self) -> None:
        withhold_errors(self.form, self.contact_form, *self._rows(*TABLES))

    def hide_contact_errors(self) -> None:
        withhold_errors(self.contact_form)

    def sections_in_use(self) -> dict[str, bool]:
        """Which folded parts of the page hold something other than a default."""
        defaults = {
            name: as_text(item.default) for name, item in Sheet.model_fields.items() if not item.default_factory
        }
        fields = self.entries.fields
        used = {
            key: any(fields.get(n) and fields[n] != defaults.get(n) for n in names)
            for key, (_t, names) in SECTIONS.items()
        }
        extras = ("moment_from_axial_knm", "moment_from_radial_knm", "rpm")
        return used | {"extras": any(row.get(name) for row in self.entries.rows["cases"] for name in extras)}

    def errors(self, *also: forms.Form) -> Iterator[tuple[forms.BoundField | None, str]]:
        for form in (self.form, *self._filled(*TABLES), *also):
            for name, messages in form.errors.items():
                yield from ((form[name], str(message)) for message in messages)
        yield from ((None, message) for message in self.load_errors)

    def read_sheet(self, units_shown: str = "") -> Sheet | None:
        """The sheet, or None with the messages put beside their fields."""
        cases, items = self._filled("cases", "duty"), self._filled("items")
        valid = [form.is_valid() for form in (self.form, *cases, *items)]
        self._check_units(units_shown)
        if len(cases) > MOST_TYPED_CASES or len(items) > MOST_ITEMS:
            limits = {"cases": MOST_TYPED_CASES, "items": MOST_ITEMS}
            self.load_errors.append(
                _("The form takes %(cases)s cases and %(items)s weights. Bring more in a file.") % limits
            )
        if self.entries.fields.get(LOAD_FILE) and not self.load_file:
            self.load_errors.append(_("The load file is no longer stored. Remove it, and upload it again."))
        if not all(valid) or self.form.errors or self.load_errors:
            return None
        data: dict[str, Any] = {}
        for name, value in self.form.values().items():
            part, _separator, key = name.rpartition("__")
            if name not in UNIT_FIELDS.values():
                (data.setdefault(part, {}) if part else data)[key] = value
        from_file = (self.load_file.cases or []) if self.load_file else []
        data["cases"], data["load_items"] = (
            [*(row.values() for row in cases), *from_file],
            [row.values() for row in items],
        )
        try:
            sheet = read_sheet(data, self.catalogue)
        except InputError as error:
            self._place(error.faults, {"cases": cases, "load_items": items})
            return None
        self.typed = (
            {name.replace("__", "."): text for name, text in self.form.typed().items()}
            | typed_by_path(
                "cases", [*(row.typed() for row in cases), *(self.load_file.typed if self.load_file else [])]
            )
            | typed_by_path("load_items", [row.typed() for row in items])
        )
        return sheet

    def read_contact(self) -> Contact | None:
        form = self.contact_form
        if not form.is_valid():
            return None
        try:
            return validated(Contact, {name: str(form.cleaned_data[name] or "") for name in Contact.model_fields})
        except InputError as error:
            for fault in error.faults:
                form.add_error(str(fault.path[0]), fault.message)
            return None

    def select(self, sheet: Sheet, *, brief: bool = False) -> Result:
        result = select(sheet, self.catalogue, brief=brief)
        result.questions += [*self._mark_questions(), *self._file_questions()]
        return result

    def _mark_questions(self) -> Iterator[Remark]:
        """A number that the sheet's other numbers decided between 1685 and 1.685 is never read without a word."""
        mark = self.notation.decimal
        decimal = gettext_noop(
            "“%(number)s” was read as a number under a thousand, with three decimals. Is that right?"
        )
        grouped = gettext_noop("“%(number)s” was read as %(value)s. Is that right?")
        numbers = dict.fromkeys(split_number(text)[0] for text in self.entries.numbers()) if mark else {}
        for number in list(filter(could_be_thousands, numbers))[:_MOST_QUESTIONS]:
            text = decimal if mark and mark in number else grouped
            yield remark("decimal_mark", text, number=number, value=read_number(number, mark))

    def _file_questions(self) -> Iterator[Remark]:
        """What the reader skipped or left out stays with the result, for the customer and for R&D."""
        for note in self.load_file.notes if self.load_file else []:
            yield remark("load_file", gettext_noop("Load file: %(text)s"), text=note)

    def _check_units(self, units_shown: str) -> None:
        """Without a script, a unit can change under numbers that were written in another."""
        for quantity, _separator, unit in (word.partition(":") for word in units_shown.split()):
            if quantity not in UNIT_FIELDS or unit == self.notation.unit(quantity):
                continue
            if any(not split_number(text)[1] for text in self.entries.numbers(quantity)):
                message = _("The unit has changed, so the numbers now count as %(unit)s. Check them, then send again.")
                self.form.add_error(UNIT_FIELDS[quantity], message % {"unit": self.notation.symbol(quantity)})

    def _place(self, faults: Iterable[Fault], rows: dict[str, list[Row]]) -> None:
        for fault in faults:
            first, name = str(fault.path[0]), "__".join(map(str, fault.path))
            index = fault.path[1] if len(fault.path) > 1 else None
            if first in rows and isinstance(index, int) and index < len(rows[first]):
                row = rows[first][index]
                if not row.blame(str(fault.path[-1]), fault.message):
                    row.blame("name", fault.message)
            elif first == "cases" and isinstance(index, int):
                place = {"case": index - len(rows[first]) + 1, "message": fault.message}
                self.load_errors.append(_("Case %(case)s of the load file: %(message)s") % place)
            elif not (self.form.blame(name, fault.message) or self.form.blame(first, fault.message)):
                self.load_errors.append(fault.message)
