"""What an import would do. Nothing here writes to the database."""

from collections import Counter
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalogue import models
from catalogue.exchange.columns import FIELDS, KEY_COLUMNS, PRICE_COLUMNS, REQUIRED, read_cell, tidy_text, value_text
from catalogue.exchange.prices import Price, PriceError, Prices, read_price, stored_prices
from catalogue.exchange.tables import Table, read_tables
from catalogue.models.tables import series_spelling
from catalogue.reading.cells import Cell, GridError, cell_name, cell_text
from catalogue.reading.numbers import excerpt, plain
from catalogue.rings.catalogue import Catalogue
from catalogue.rings.consistency import broken_rules, doubts
from catalogue.rings.ratings import static_rating
from catalogue.rings.ring import Ring
from catalogue.rings.special import is_special_designation
from catalogue.store import current_catalogue


@dataclass(frozen=True)
class Problem:
    place: str  # a cell such as C7, a row, or "" for the whole file
    column: str
    message: str

    def __str__(self) -> str:
        where = ", ".join(filter(None, (self.place, self.column)))
        return f"{where}: {self.message}" if where else self.message


@dataclass(frozen=True)
class Change:
    old: Ring | None
    new: Ring
    doubts: list[str]
    old_price: Price = field(default_factory=Price)
    new_price: Price = field(default_factory=Price)

    @property
    def cells(self) -> list[tuple[str, str, str]]:
        """Column, old text and new text of each value that differs; for a new ring, of each that is given."""
        old = vars(self.old) | vars(self.old_price) if self.old else {}
        return [
            (column, value_text(old.get(column)), value_text(value))
            for column, value in (vars(self.new) | vars(self.new_price)).items()
            if column not in KEY_COLUMNS and (value != old[column] if old else value_text(value) and value is not False)
        ]

    @property
    def keeps_reconstructed_mark(self) -> bool:
        return self.new.gear_reconstructed and any(column in ("module_mm", "teeth") for column, *_texts in self.cells)


@dataclass
class Plan:
    edition: str
    added: list[Change] = field(default_factory=list)
    changed: list[Change] = field(default_factory=list)
    unchanged: int = 0
    new_series: list[str] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)

    @property
    def changes(self) -> list[Change]:
        """Those with doubts come first, where a long preview still shows them."""
        return sorted(self.added + self.changed, key=lambda change: not change.doubts)

    @property
    def doubtful(self) -> int:
        return sum(bool(change.doubts) for change in self.changes)

    @property
    def rings(self) -> list[Ring]:
        return [change.new for change in self.changes]

    @property
    def prices(self) -> Prices:
        """Those that change."""
        return {change.new.key: change.new_price for change in self.changes if change.new_price != change.old_price}


def plan_import(content: bytes) -> Plan:
    # The stamp is read first: an edit in between then makes the plan stale, not wrong.
    plan = Plan(models.Edition.current())
    try:
        tables, passed_over = read_tables(content)
    except GridError as error:
        plan.problems.append(Problem("", "", str(error)))
        return plan
    planner = _Planner(plan, current_catalogue())
    for name in passed_over:
        planner.notice(_("The worksheet “%(name)s” is hidden or has no ring headings, and is not read."), name=name)
    for table in tables:
        planner.read(table, f"{table.body.name}!" if len(tables) > 1 else "")
    if not (plan.problems or plan.changes or plan.unchanged):
        plan.problems.append(Problem("", "", _("The table has headings but no rings.")))
    planner.add_notices()
    return plan


class _Planner:
    def __init__(self, plan: Plan, catalogue: Catalogue) -> None:
        self.plan = plan
        self.catalogue = catalogue
        self.prices = stored_prices()
        self.series = {series_spelling(key): key for key in catalogue.series}
        self.rings = {_ring_spelling(*ring.key): ring for ring in catalogue.rings}
        self.seen: dict[tuple[str, str], str] = {}
        self.sheet = ""
        self.number = 0
        self.columns: list[str] = []

    def notice(self, text: str, **values: object) -> None:
        if text % values not in self.plan.notices:
            self.plan.notices.append(text % values)

    def place(self, column: str | int) -> str:
        if isinstance(column, str) and column not in self.columns:
            return self.sheet + _("Row %(number)s") % {"number": self.number}
        return self.sheet + cell_name(self.number, column if isinstance(column, int) else self.columns.index(column))

    def refuse(self, column: str | int, message: str) -> None:
        self.plan.problems.append(Problem(self.place(column), column if isinstance(column, str) else "", message))

    def read(self, table: Table, sheet: str) -> None:
        self.sheet = sheet
        self.number = table.heading_row
        self.columns = table.columns
        if table.body.guessed_encoding:
            text = _("The file is not in UTF-8 and was read as %(encoding)s. Check the text in the preview.")
            self.notice(text, encoding=table.body.guessed_encoding)
        if not self.headings_are_known():
            return
        decimal = table.decimal
        for number, row in table.rows():
            self.number = number
            if values := self.read_row(row, decimal):
                self.plan_ring(values, decimal)

    def headings_are_known(self) -> bool:
        before = len(self.plan.problems)
        for index, name in enumerate(self.columns):
            if name and name not in FIELDS:
                if close := get_close_matches(name[:60], FIELDS, 1):
                    text = _("There is no column “%(name)s”. Did you mean “%(close)s”?")
                else:
                    text = _("There is no column “%(name)s”. Rename or remove it.")
                self.refuse(index, text % {"name": excerpt(name), "close": "".join(close)})
            elif name and name in self.columns[:index]:
                self.refuse(index, _("The column “%(name)s” appears twice.") % {"name": name})
        return len(self.plan.problems) == before

    def read_row(self, row: list[Cell], decimal: str | None) -> dict[str, Any] | None:
        before = len(self.plan.problems)
        # A line that stops short leaves its last columns as they are, but it must name its ring.
        cells: dict[str, Cell] = dict.fromkeys(KEY_COLUMNS, "")
        for index, (column, cell) in enumerate(zip(self.columns, row, strict=False)):
            if column:
                cells[column] = cell
            elif cell != "":
                self.refuse(index, _("“%(text)s” stands under no heading.") % {"text": excerpt(cell_text(cell))})
        # The price cells wait for the ring, whose stored currency the file may leave out.
        values: dict[str, Any] = {column: cells.pop(column) for column in PRICE_COLUMNS if column in cells}
        for column, cell in cells.items():
            try:
                value = read_cell(column, cell, decimal)
                values[column] = self.series_key(value) if column == "series" else value
            except ValueError as error:
                self.refuse(column, str(error))
        return values if len(self.plan.problems) == before else None

    def series_key(self, text: str) -> str:
        written = plain(text)
        if written in self.catalogue.series:
            return written
        if key := self.series.get(series_spelling(written)):
            if key != written:
                self.notice(_("Series “%(written)s” is read as “%(key)s”."), written=written, key=key)
            return key
        try:
            models.Series._meta.get_field("key").clean(written, None)
        except ValidationError as error:
            raise ValueError(" ".join(error.messages)) from None
        self.series[series_spelling(written)] = written
        self.plan.new_series.append(written)
        return written

    def plan_ring(self, values: dict[str, Any], decimal: str | None) -> None:
        price_cells = {column: values.pop(column) for column in PRICE_COLUMNS if column in values}
        key = values["series"], values["designation"]
        old = self.catalogue.public_by_key.get(key) or self.rings.get(_ring_spelling(*key))
        if old is None and is_special_designation(key[1]):
            self.refuse("designation", _("Such numbers belong to special rings, which R&D derives within a review."))
            return
        identity = old.key if old else _ring_spelling(*key)
        if identity in self.seen:
            self.refuse("designation", _("This ring is already in %(place)s.") % {"place": self.seen[identity]})
            return
        self.seen[identity] = self.place("designation")
        if old:
            new = replace(old, **{name: value for name, value in values.items() if _differs(old, name, value)})
        elif missing := [column for column in REQUIRED if column not in values]:
            text = _("Series %(series)s has no ring “%(name)s”. To add it, give these columns too: %(columns)s.")
            self.refuse("designation", text % {"series": key[0], "name": key[1], "columns": ", ".join(missing)})
            return
        else:
            new = Ring(**values)
        old_price = self.prices.get(new.key, Price())
        try:
            new_price = read_price(price_cells, old_price, decimal)
        except PriceError as error:
            self.refuse(error.column, str(error))
            return
        if (new, new_price) == (old, old_price):
            self.plan.unchanged += 1
        elif broken := broken_rules(new, self.catalogue):
            for rule in broken:
                self.refuse(rule.field, rule.message)
        else:
            change = Change(old, new, doubts(new, self.catalogue), old_price, new_price)
            (self.plan.changed if old else self.plan.added).append(change)

    def add_notices(self) -> None:
        for key in self.plan.new_series:
            self.notice(_("Series “%(key)s” is new and will be created. Give it its name afterwards."), key=key)
        if any(change.keeps_reconstructed_mark for change in self.plan.changed):
            self.notice(
                _(
                    "Some changed gears stay marked as reconstructed. If they come from your drawings, set the "
                    "column gear_reconstructed to “no”."
                )
            )
        unrated = Counter(ring.series for ring in self.plan.rings if static_rating(ring, self.catalogue) is None)
        for key, count in unrated.items():
            text = _(
                "Selection skips rings of series “%(key)s” until the series has a standard rating for their "
                "structure or they have their own capacity. Such rings in this file: %(count)s."
            )
            self.notice(text, key=key, count=count)


def _ring_spelling(series: str, designation: str) -> tuple[str, str]:
    return series, plain(designation).upper()


def _differs(old: Ring, column: str, value: Any) -> bool:
    stored = getattr(old, column)
    return column not in KEY_COLUMNS and value != (tidy_text(stored) if isinstance(stored, str) else stored)
