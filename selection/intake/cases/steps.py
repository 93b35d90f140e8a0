"""The steps of a time series as arrays. A long one is streamed, and only the columns that are read are kept."""

from dataclasses import dataclass
from operator import itemgetter

import numpy as np
from numpy.typing import NDArray

from catalogue.reading.cells import Cell, TooManyRowsError, cell_name, cell_text
from catalogue.reading.numbers import NumberError, decimal_mark
from catalogue.text import gettext as _
from selection.engine.sheet import LARGEST_LOAD
from selection.intake.cases.numbers import Numbers
from selection.intake.cells import MOST_SERIES_ROWS
from selection.intake.cells.values import is_blank, is_number
from selection.intake.load_table import LOAD_ROLES, Column
from selection.intake.table.lines import width_error
from selection.intake.table.remarks import remark_error
from selection.intake.vocabulary import STATISTIC, TOTAL

Array = NDArray[np.float64]


@dataclass
class Steps:
    values: dict[str, Array]
    """By role."""
    clock: list[Cell]
    """As written; empty without one."""


class StepReader:
    def __init__(self, numbers: Numbers) -> None:
        self.numbers = numbers
        self.layout = numbers.layout
        self.table = numbers.table
        self.columns = [column for column in numbers.columns if column.role in LOAD_ROLES or column.role == "rpm"]
        self.clock = self.table.column("clock")
        self.lines: list[int] = []
        self.row_numbers: list[int] = []
        """Of the rows that follow `lines`, and that the grid does not hold."""
        self.cells: list[tuple[Cell, ...]] = []
        self.pick = itemgetter(self.clock.index if self.clock else 0, *(column.index for column in self.columns))

    def read(self) -> Steps:
        self._take_lines()
        self._take_rest()
        if len(self.cells) > MOST_SERIES_ROWS:
            raise TooManyRowsError(_("A time series may have at most %(limit)s rows.") % {"limit": MOST_SERIES_ROWS})
        if self.table.faults or not self.cells:
            return Steps({}, [])
        clock, *across = zip(*self.cells, strict=True)
        self.cells.clear()
        values = {
            column.role or "": self._array(column, cells) for column, cells in zip(self.columns, across, strict=True)
        }
        return Steps(values, list(clock) if self.clock else [])

    def _take_lines(self) -> None:
        for line in self.layout.case_lines:
            cells = self.layout.lines[line]
            if _is_summary(cells[0]):
                self.layout.skip(line, _("Skipped as a total or other summary of the cases before it."), self.table)
            elif is_number(cells[self.columns[0].index]) or any(map(is_number, cells)):
                self.lines.append(line)
                self.cells.append(self.pick(cells))
            else:
                self.layout.skip(line, _("Skipped, because it holds no load."), self.table)

    def _take_rest(self) -> None:
        grid = self.layout.grid
        if not grid.rest or not self.lines:
            return
        width = grid.lengths[self.lines[0]]
        first_load = self.columns[0].index
        heading = {tuple(cell for cell in line if cell != "") for line in self.layout.lines[: self.layout.first]}
        skipped = 0
        for number, record in grid.rest():
            if len(record) == width and record[first_load].rstrip()[-1:].isdigit() and not record[0][:1].isalpha():
                is_step = True
            else:
                filled = tuple(text for cell in record if (text := cell.strip()))
                is_step = filled not in heading and self._is_step(number, filled, len(record), width)
            if is_step:
                self.row_numbers.append(number)
                self.cells.append(self.pick(record))
            else:
                skipped += 1
            if len(self.cells) > MOST_SERIES_ROWS or self.table.is_full_of_errors:
                return
        if skipped:
            self.table.notes.append(
                _("Titles and summaries among the steps are skipped: %(count)s.") % {"count": skipped}
            )

    def _is_step(self, number: int, filled: tuple[str, ...], length: int, width: int) -> bool:
        error = None
        if _is_summary(filled[0]):
            return False
        if not any(map(is_number, filled)):
            error = remark_error(list(filled), [column for column in self.columns if column.role in LOAD_ROLES])
            if length == width and not error:
                error = _("This seems to be another header. Give each run the same columns and units.")
        elif length == width:
            return True
        else:
            error = width_error(length, width)
        if error:
            self.table.fault(_("Row %(number)s") % {"number": number}, error)
        return False

    def _array(self, column: Column, cells: tuple[Cell, ...]) -> Array:
        values = self._plain_numbers(column, cells)
        if values is not None:
            values = values * self.numbers.unit(column).factor
            if (np.abs(values) <= LARGEST_LOAD).all():
                return values
        known: dict[Cell, float] = {}
        for step, cell in enumerate(cells):
            if cell not in known and not self.table.is_full_of_errors:
                known[cell] = self._value(step, column, cell.strip() if isinstance(cell, str) else cell)
        return np.array([known.get(cell, 0.0) for cell in cells])

    def _plain_numbers(self, column: Column, cells: tuple[Cell, ...]) -> Array | None:
        """The fast way, for a column that a program wrote: bare numbers with one decimal mark."""
        kinds = set(map(type, cells))
        if kinds == {float}:
            return np.array(cells)
        if kinds != {str}:
            return None
        text = "\n".join(map(str, cells))
        mark = self.numbers.decimal or decimal_mark(self.numbers.texts(column)) or ""
        if text.encode().translate(None, f"0123456789+-eE \n{mark}".encode()):
            return None
        try:
            values = np.array(text.replace(",", ".").split("\n"), dtype=float)
        except ValueError:
            return None
        return values if len(values) == len(cells) else None

    def _value(self, step: int, column: Column, cell: Cell) -> float:
        try:
            if is_blank(cell):
                raise NumberError(_("This step of the time series has no value. Fill the cell, or delete the row."))
            return self.numbers.read(cell, column).value
        except NumberError as error:
            self.numbers.refuse(self.place(step, column), error)
            return 0.0

    def place(self, step: int, column: Column) -> str:
        """Names a cell, and marks it as wrong."""
        if step < len(self.lines):
            self.layout.ledger.wrong_cells.add((self.lines[step], column.index))
            return self.layout.cell_place(self.lines[step], column.index)
        return _("Cell %(cell)s") % {"cell": cell_name(self.row_numbers[step - len(self.lines)], column.index)}


def _is_summary(first: Cell) -> bool:
    label = cell_text(first)[:20].lower().strip(" :.")
    return label[:1].isalpha() and bool(TOTAL.match(label) or STATISTIC.fullmatch(label))
