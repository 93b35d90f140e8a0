"""What stands in the sheet's form, as text. It can be edited, stored and shown again whether or not it is valid."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

from django import forms
from django.http import QueryDict

from catalogue.reading.numbers import decimal_mark
from selection.engine.sheet import MOST_CHART_POINTS, MOST_ITEMS
from selection.forms.guides import GUIDES
from selection.forms.machines import guides_of
from selection.forms.quantities import Notation, QuantityField, number_text
from selection.forms.rows import CaseRow, ChartRow, DutyRow, ItemRow, Row
from selection.forms.sheet import GEAR_PARTS, UNIT_FIELDS, ContactForm, SheetForm

MOST_TYPED_CASES = 50
MOST_ROWS = {"cases": MOST_TYPED_CASES, "duty": MOST_TYPED_CASES, "items": MOST_ITEMS, "chart": MOST_CHART_POINTS}
TABLES: dict[str, type[Row]] = {"cases": CaseRow, "duty": DutyRow, "items": ItemRow, "chart": ChartRow}
BUILDER_TABLES = ("items", "chart")
FIELDS: dict[str, forms.Field] = SheetForm.base_fields | ContactForm.base_fields
LOAD_FILE = "load_file"  # the token of the accepted file, kept among the fields
GUIDED = "guided"  # whether the loads are worked out from answers; also among the fields
GUIDE = "guide"  # which questions, where several sets fit the machine

_ANSWERS = {key: {f"{key}-{name}": item for name, item in guide.base_fields.items()} for key, guide in GUIDES.items()}
_TICKS = {name for name, item in FIELDS.items() if isinstance(item, forms.MultipleChoiceField)}
_NAMES = {*FIELDS, LOAD_FILE, GUIDE, *(name for names in _ANSWERS.values() for name in names)}
_STARTING_KINDS = {
    "cases": ["working", "test", "destroy"],
    "duty": ["", ""],
    "items": ["payload", "boom", "counterweight", "wind"],
    "chart": [],
}

Rows = list[dict[str, str]]


def posted_rows(post: QueryDict, table: str, row_type: type[Row]) -> Rows:
    """The rows in the order of their numbers, which may have gaps."""
    pattern = re.compile(rf"{table}-([0-9]{{1,6}})-(\w+)")
    rows: dict[str, dict[str, str]] = {}
    for key, values in post.lists():
        if key.startswith(table) and (match := pattern.fullmatch(key)):
            rows.setdefault(match[1], {})[match[2]] = values[-1]
    return [{name: rows[number].get(name, "") for name in row_type.base_fields} for number in sorted(rows, key=int)]


def as_text(value: Any) -> Any:
    """A sheet's value as its field holds it."""
    if isinstance(value, bool):
        return "on" if value else ""
    return number_text(value) if isinstance(value, int | float) else value or ""


def row_text(values: dict[str, Any], row_type: type[Row]) -> dict[str, str]:
    return {name: as_text(values.get(name)) for name in row_type.base_fields}


def _without_nul(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _without_nul(part) for key, part in value.items()}
    if isinstance(value, list):
        return [_without_nul(part) for part in value]
    return value.replace("\x00", "") if isinstance(value, str) else value


@dataclass
class Entries:
    fields: dict[str, Any] = field(default_factory=lambda: {"bolt_grade": "10.9"})
    rows: dict[str, Rows] = field(default_factory=dict)

    def __post_init__(self) -> None:
        # Entries that were stored before a table existed lack it, too.
        for table, kinds in _STARTING_KINDS.items():
            self.rows.setdefault(table, [{"kind": kind} for kind in kinds])

    @classmethod
    def from_post(cls, post: QueryDict) -> "Entries":
        fields = {name: values if name in _TICKS else values[-1] for name, values in post.lists() if name in _NAMES}
        fields[GUIDED] = as_text(post.getlist(GUIDED) == ["on"])
        return cls(fields, {table: posted_rows(post, table, row_type) for table, row_type in TABLES.items()})

    @classmethod
    def from_sheet(cls, sheet: dict[str, Any], contact: dict[str, Any] | None = None) -> "Entries":
        """For a sheet that did not come through the form."""
        nested = {f"{gear}__{name}": value for gear in GEAR_PARTS for name, value in sheet.get(gear, {}).items()}
        given = sheet | nested | (contact or {})
        entries = cls()
        entries.fields |= {name: as_text(value) for name, value in given.items() if name in FIELDS}
        cases = sheet.get("cases", [])
        rows = {
            "cases": [case for case in cases if case["kind"] != "duty"],
            "duty": [case for case in cases if case["kind"] == "duty"],
            "items": sheet.get("load_items", []),
            "chart": sheet.get("load_chart", []),
        }
        entries.rows |= {
            table: [row_text(row, TABLES[table]) for row in found] for table, found in rows.items() if found
        }
        return entries

    def stored(self) -> dict[str, Any]:
        """For the database. PostgreSQL holds no NUL, and the fields that no form read may have one."""
        return dict(_without_nul(asdict(self)))

    @property
    def is_guided(self) -> bool:
        return bool(self.fields.get(GUIDED))

    @property
    def guide(self) -> str:
        """The key of the questions that fit the machine, or "" if none do."""
        fitting = guides_of(self.fields.get("machine", ""))
        return self.fields[GUIDE] if self.fields.get(GUIDE) in fitting else next(iter(fitting), "")

    @property
    def tables_in_use(self) -> list[str]:
        """The answers describe the whole machine, so they take the place of typed weights."""
        return [table for table in TABLES if not (self.is_guided and table in BUILDER_TABLES)]

    def put(self, html_name: str, text: str) -> None:
        """Sets the entry behind a field of the page, such as `cases-0-axial_kn`."""
        table, *place = html_name.split("-")
        if table in self.rows:
            number, name = place
            self.rows[table][int(number)][name] = text
        else:
            self.fields[html_name] = text

    def filled_rows(self, table: str) -> Rows:
        return [row for row in self.rows[table] if not TABLES[table].is_blank(row)]

    def _typed_numbers(self) -> Iterator[tuple[str, str]]:
        """The quantity and the text of each number that counts."""
        places: list[tuple[Mapping[str, forms.Field], dict[str, Any]]] = [(FIELDS, self.fields)]
        if self.is_guided and self.guide:
            places.append((_ANSWERS[self.guide], self.fields))
        places += [(TABLES[table].base_fields, row) for table in self.tables_in_use for row in self.rows[table]]
        for items, texts in places:
            for name, text in texts.items():
                if text and isinstance(item := items.get(name), QuantityField) and text.strip():
                    yield item.quantity, text.strip()

    def numbers(self, quantity: str | None = None) -> list[str]:
        """The texts in the number fields, or in those of one quantity."""
        return [text for its_quantity, text in self._typed_numbers() if quantity in (None, its_quantity)]

    def notation(self) -> Notation:
        """How these numbers are written. Unless the output units are chosen, they follow the loads' units."""
        numbers = list(self._typed_numbers())
        units = {quantity: self.fields.get(name, "") for quantity, name in UNIT_FIELDS.items()}
        notation = Notation(units, decimal_mark(text for _quantity, text in numbers))
        if chosen := self.fields.get("output_units"):
            notation.us = chosen == "us"
        else:
            notation.us = notation.mostly_us(numbers, "weight" if self.is_guided else "force")
        return notation

    def written_rows(self, table: str, rows: Iterable[Mapping[str, Any]]) -> Rows:
        """Rows of a sheet's values, as text in the units of the page's menus."""
        notation = self.notation()

        def text(item: forms.Field, value: Any) -> str:
            if isinstance(item, QuantityField) and item.quantity and value is not None:
                return notation.written(value, item.quantity)
            return str(as_text(value))

        fields = TABLES[table].base_fields
        return [{name: text(item, row.get(name)) for name, item in fields.items()} for row in rows]

    def set_load_chart(self, points: Iterable[tuple[float, float]]) -> None:
        """Replaces the builder's load chart by these radii in m and capacities in kN."""
        self.fields[GUIDED] = ""
        chart = ({"radius_m": radius, "capacity_kn": capacity} for radius, capacity in points)
        self.rows["chart"] = self.written_rows("chart", chart)
