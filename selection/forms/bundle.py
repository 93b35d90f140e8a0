"""All the forms on the sheet's page, read as one `Sheet`."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cached_property
from typing import Any

from django import forms
from django.forms.utils import ErrorDict
from django.utils.translation import gettext as _

from catalogue.reading.numbers import split_number
from catalogue.rings.catalogue import Catalogue
from selection.contact_details import Contact
from selection.engine.builder import has_several_payloads
from selection.engine.input_errors import FieldError, InputError, validated
from selection.engine.result import Result
from selection.engine.selection import select
from selection.engine.sheet import ChartPoint, LoadItem, OutputUnits, Sheet
from selection.engine.validation import read_sheet
from selection.forms import remarks
from selection.forms.case_lines import typed_by_path
from selection.forms.entries import LOAD_FILE, MOST_ROWS, TABLES, Entries, Rows, as_text
from selection.forms.guides import GUIDES, Guide
from selection.forms.quantities import Notation
from selection.forms.rows import Row
from selection.forms.sheet import SECTIONS, UNIT_FIELDS, ContactForm, SheetForm
from selection.models import LoadFile

# The sheet's lists, and the tables whose rows they hold.
_LISTS = {"cases": ("cases", "duty"), "load_items": ("items",), "load_chart": ("chart",)}
_NO_LOADS = Sheet(machine="")
# The answers settle these, so their own fields are out of sight.
_WORKED_OUT = ("max_rpm", "inertia_kgm2", "acceleration_time_s", "speed_change_rpm", "loads_factored")


def row_forms(row_type: type[Row], table: str, rows: Rows, notation: Notation, lean: bool = False) -> list[Row]:
    """A bound form for each row of a table. Lean forms are only read, so blank rows need none."""

    def form(prefix: str, row: dict[str, str]) -> Row:
        data = {f"{prefix}-{name}": text for name, text in row.items()}
        return row_type(data, prefix=prefix, notation=notation, lean=lean)

    return [form(f"{table}-{index}", row) for index, row in enumerate(rows) if not (lean and row_type.is_blank(row))]


def withhold_errors(*shown: forms.BaseForm) -> None:
    """Shows bound forms as they stand, for a round trip that is not yet an attempt to send."""
    for form in shown:
        form._errors = ErrorDict()  # type: ignore[attr-defined]
        form.cleaned_data = {}


class SheetForms:
    def __init__(self, entries: Entries, catalogue: Catalogue, *, basis: str = "", lean: bool = False) -> None:
        """`basis` is the rating basis of the sheet that is being revised or copied; a new sheet takes the default."""
        self.entries = entries
        self.catalogue = catalogue
        self.basis = basis or catalogue.default_basis
        self.lean = lean
        self.notation = entries.notation()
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
    def guide(self) -> Guide | None:
        """The questions that the loads are worked out from, if they are."""
        key = self.entries.guide
        if not (self.entries.is_guided and key):
            return None
        return GUIDES[key](self.entries.fields, prefix=key, notation=self.notation, lean=self.lean)

    @cached_property
    def all_guides(self) -> list[Guide]:
        """For the page, which holds them all. Only the one in use shows errors."""
        guides = {key: kind(self.entries.fields, prefix=key, notation=self.notation) for key, kind in GUIDES.items()}
        withhold_errors(*guides.values())
        return list((guides | ({self.guide.key: self.guide} if self.guide else {})).values())

    @cached_property
    def load_file(self) -> LoadFile | None:
        token = self.entries.fields.get(LOAD_FILE, "")
        if not (token and token.isprintable()):
            return None
        return LoadFile.objects.defer("content").filter(token=token, cases__isnull=False).first()

    @cached_property
    def output_units(self) -> OutputUnits:
        """As chosen, or else as the loads were typed, in the form or in the file."""
        us = self.notation.us
        if not self.entries.fields.get("output_units") and self.load_file and self.load_file.typed:
            quantities = {"axial_kn": "force", "radial_kn": "force", "moment_knm": "moment"}
            first = self.load_file.typed[0]
            numbers = [(quantity, first[key]) for key, quantity in quantities.items() if key in first]
            us = us or self.notation.mostly_us(numbers, "force")
        return "us" if us else "metric"

    @property
    def blank_rows(self) -> dict[str, Row]:
        """For the page's script to copy."""
        return {name: kind(prefix=f"{name}-__row__", notation=self.notation) for name, kind in TABLES.items()}

    @property
    def units_shown(self) -> str:
        """The units that the numbers now on the page were written in."""
        return " ".join(f"{name}:{self.notation.unit(name)}" for name in UNIT_FIELDS if self.entries.numbers(name))

    @cached_property
    def _filled(self) -> dict[str, list[Row]]:
        """The rows that count, by the sheet's list that they go into."""
        return {
            key: [
                form
                for table in tables
                if table in self.entries.tables_in_use
                for form in self.tables[table]
                if self.lean or form.has_number()
            ]
            for key, tables in _LISTS.items()
        }

    @property
    def _counting(self) -> list[forms.Form]:
        guide = [self.guide] if self.guide else []
        return [self.form, *guide, *(row for rows in self._filled.values() for row in rows)]

    @cached_property
    def weights(self) -> Sheet:
        """A sheet of only the weights and chart points that can be read so far, for the builder's sketch and cases."""
        if self.guide and (loads := self.guide.loads):
            lists = {"cases": loads.cases, "load_items": loads.items, "load_chart": loads.chart}
            return _NO_LOADS.model_copy(update=lists | {"hoisting_factor": loads.hoisting_factor})
        readable: dict[str, Any] = {"load_items": [], "load_chart": []}
        for key, model in (("load_items", LoadItem), ("load_chart", ChartPoint)):
            for row in self._filled[key]:
                with suppress(InputError):
                    readable[key] += [validated(model, row.values())] if row.is_valid() else []
        fields = self.entries.fields
        choices = {"hoisting_factor": bool(fields.get("hoisting_factor")), "payloads": fields.get("payloads") or None}
        return _NO_LOADS.model_copy(update=readable | choices)

    def show_without_errors(self) -> None:
        rows = (row for table in self.tables.values() for row in table)
        withhold_errors(self.form, self.contact_form, *self.all_guides, *rows)

    def hide_unasked_errors(self) -> None:
        """Before an attempt to send, a blank that is still to be filled in is no error."""
        withhold_errors(self.contact_form)
        if self.guide:
            for name in self.guide.unanswered():
                del self.guide.errors[name]

    def sections_in_use(self) -> dict[str, bool]:
        """Which folded parts of the page hold something other than a default."""
        defaults = {
            name: as_text(item.default) for name, item in Sheet.model_fields.items() if not item.default_factory
        }
        fields = self.entries.fields
        used = {
            key: any(fields.get(name) and fields[name] != defaults.get(name) for name in names)
            for key, (_title, names) in SECTIONS.items()
        }
        extras = ("moment_from_axial_knm", "moment_from_radial_knm", "rpm")
        return used | {"extras": any(row.get(name) for row in self.entries.rows["cases"] for name in extras)}

    def errors(self, *also: forms.Form) -> Iterator[tuple[forms.BoundField | None, str]]:
        for form in (*self._counting, *also):
            for name, messages in form.errors.items():
                yield from ((form[name], str(message)) for message in messages)
        yield from ((None, message) for message in self.load_errors)

    def read_sheet(self, units_shown: str = "") -> Sheet | None:
        """The sheet, or None with the messages put beside their fields."""
        for form in self._counting:
            form.is_valid()
        self.form.disregard(_WORKED_OUT if self.entries.is_guided else ())
        self._check_units(units_shown)
        self._check_loads()
        if self.load_errors or any(form.errors for form in self._counting):
            return None
        try:
            sheet = read_sheet(self._data(), self.catalogue)
        except InputError as error:
            self._place(error.faults)
            return None
        typed = {key: [row.typed() for row in rows] for key, rows in self._filled.items()}
        typed["cases"] += self.load_file.typed if self.load_file else []
        self.typed = {name.replace("__", "."): text for name, text in self.form.typed().items()}
        for key, rows in typed.items():
            self.typed |= typed_by_path(key, rows)
        return sheet

    def _data(self) -> dict[str, Any]:
        data: dict[str, Any] = {"rating_basis": self.basis, "output_units": self.output_units}
        for name, value in self.form.values().items():
            part, _separator, key = name.rpartition("__")
            if name not in UNIT_FIELDS.values():
                (data.setdefault(part, {}) if part else data)[key] = value
        data |= {key: [row.values() for row in rows] for key, rows in self._filled.items()}
        worked_out = self.guide.sheet_keys(data.get("gear", "any")) if self.guide else {}
        from_file = (self.load_file.cases or []) if self.load_file else []
        return data | worked_out | {"cases": [*data["cases"], *from_file, *worked_out.get("cases", [])]}

    def read_contact(self) -> Contact | None:
        form = self.contact_form
        if not form.is_valid():
            return None
        try:
            return validated(Contact, {name: str(form.cleaned_data[name] or "") for name in Contact.model_fields})
        except InputError as error:
            for problem in error.faults:
                form.add_error(str(problem.path[0]), problem.message)
            return None

    def select(self, sheet: Sheet, *, brief: bool = False) -> Result:
        """The engine's result, with the questions and notes that only the form can add."""
        result = select(sheet, self.catalogue, brief=brief)
        if self.notation.decimal:
            result.questions += remarks.mark_questions(self.entries.numbers(), self.notation)
        result.questions += remarks.file_questions(self.load_file.notes if self.load_file else [])
        if self.guide:
            result.questions += remarks.guide_questions(self.guide)
            result.notes += remarks.guide_notes(self.guide)
            if ring := result.recommended:
                ring.notes += remarks.guide_cautions(self.guide, ring.ring)
        return result

    def _check_loads(self) -> None:
        if any(len(self._filled[key]) > MOST_ROWS[tables[0]] for key, tables in _LISTS.items()):
            text = _(
                "The form takes %(cases)s cases, %(items)s weights and %(chart)s points of a load chart. "
                "Upload a file for more cases."
            )
            self.load_errors.append(text % MOST_ROWS)
        if self.entries.fields.get(LOAD_FILE) and not self.load_file:
            self.load_errors.append(_("The load file is no longer stored. Remove it, and upload it again."))
        if not self.entries.is_guided:
            if has_several_payloads(self.weights) and not self.weights.payloads:
                self.form.blame("payloads", _("Choose one. Payloads are added up only if you say so."))
        elif not self.guide and self.entries.fields.get("machine"):
            self.load_errors.append(_("We have no questions for this machine. Choose “I have the loads”."))
        elif self.entries.fields.get("axis") in ("horizontal", "inclined"):
            self.form.blame("axis", _("The questions cover a vertical axis only. Choose “I have the loads”."))

    def _check_units(self, units_shown: str) -> None:
        """Without a script, a unit can change under numbers that were written in another."""
        for quantity, _separator, unit in (word.partition(":") for word in units_shown.split()):
            if quantity not in UNIT_FIELDS or unit == self.notation.unit(quantity):
                continue
            if any(not split_number(text)[1] for text in self.entries.numbers(quantity)):
                message = _("The unit has changed, so the numbers now count as %(unit)s. Check them, then send again.")
                self.form.blame(UNIT_FIELDS[quantity], message % {"unit": self.notation.symbol(quantity)})

    def _place(self, problems: Iterable[FieldError]) -> None:
        """Puts each of the sheet's input errors beside the field that it came from."""
        for problem in problems:
            first = str(problem.path[0])
            index = problem.path[1] if len(problem.path) > 1 else None
            rows = self._filled.get(first, [])
            if isinstance(index, int) and index < len(rows):
                row = rows[index]
                if not row.blame(str(problem.path[-1]), problem.message):
                    row.blame("name", problem.message)
            elif first == "cases" and isinstance(index, int) and self.load_file:
                place = {"case": index - len(rows) + 1, "message": problem.message}
                self.load_errors.append(_("Case %(case)s of the load file: %(message)s") % place)
            elif not any(self.form.blame(name, problem.message) for name in ("__".join(map(str, problem.path)), first)):
                self.load_errors.append(problem.message)
