"""The numbers of a table's columns, each in its unit and with one decimal mark."""

import re

from catalogue.reading.cells import Cell
from catalogue.reading.numbers import AmbiguousNumberError, NumberError
from catalogue.text import figure
from catalogue.text import gettext as _
from selection.engine.sheet import LARGEST_LOAD
from selection.intake.cells.decimals import find_decimal
from selection.intake.cells.values import COUNTED, count_factor, read_count, read_value, rough, without_either_sign
from selection.intake.load_table import LOAD_ROLES, NUMBER_ROLES, Choices, Column, LoadTable, Question, at
from selection.intake.table.layout import Layout
from selection.intake.units import Reading, Unit, base_unit, find_unit

_UNSIGNED = frozenset(("radial", "moment", "mx", "my", "mz"))  # these count by magnitude, whichever the axis
_TWO_GROUPS = re.compile("-?[0-9]{1,3} [0-9]{3}")
_ALIKE = 4  # two values for one load differ from the other cases' by less than this factor


def _is_alike(load: float, usual: float) -> bool:
    return usual > 0 and usual / _ALIKE <= abs(load) <= usual * _ALIKE


class Numbers:
    def __init__(self, layout: Layout, choices: Choices, table: LoadTable) -> None:
        self.layout = layout
        self.choices = choices
        self.table = table
        self.columns = [column for column in table.columns if column.role in NUMBER_ROLES and column.samples]
        self.decimal = choices.decimal or self._find_decimal()
        self._units = {column.index: self._unit(column) for column in self.columns if column.quantity}

    def texts(self, column: Column) -> set[str]:
        return {without_either_sign(cell) for cell in self.layout.filled[column.index] if isinstance(cell, str)}

    def _find_decimal(self) -> str | None:
        loads = [self.texts(column) for column in self.columns if column.role in LOAD_ROLES]
        others = [column for column in self.columns if column.role not in LOAD_ROLES]
        others += [column for column in self.table.columns if column.role == "clock"]
        return find_decimal(loads, set().union(*map(self.texts, others)), self.layout.grid.separator, self.table)

    @staticmethod
    def _unit(column: Column) -> Unit:
        quantity = column.quantity or ""
        return find_unit(column.unit or "", quantity) or base_unit(quantity)

    def unit(self, column: Column) -> Unit:
        return self._units[column.index]

    def read(self, cell: Cell, column: Column) -> Reading:
        """Raises NumberError for a cell that cannot be read, or whose number is impossible for its role."""
        role = column.role or ""
        if role in COUNTED:
            units = self.layout.headings[column.index].units
            reading = read_count(cell, role, count_factor(units[0], role) if units else None, self.decimal)
        else:
            signed = role not in _UNSIGNED and role not in self._radial_components()
            reading = read_value(cell, column.quantity or "", self.unit(column), self.decimal, signed)
        if error := self._range_error(role, reading.value):
            raise NumberError(error % {"text": reading.typed.strip(), "limit": figure(LARGEST_LOAD)})
        return reading

    def _radial_components(self) -> tuple[str, ...]:
        return {"x": ("fy", "fz"), "y": ("fx", "fz")}.get(self.choices.axis or "z", ("fx", "fy"))

    def _range_error(self, role: str, value: float) -> str | None:
        if (role in LOAD_ROLES or role == "capacity") and abs(value) > LARGEST_LOAD:
            return _("%(text)s is over the limit of %(limit)s kN or kN·m. Check the unit.")
        if role == "time" and not 0 <= value <= 100:
            return _("%(text)s is not a share of time between 0 and 100 percent.")
        if role == "rpm" and value < 0 and self.table.kind != "series":
            return _("%(text)s is below zero. Give the speed without a sign.")
        if role in ("duration", "revolutions", "radius", "capacity") and value < 0:
            return _("%(text)s is below zero.")
        return None

    def refuse(self, place: str, error: NumberError) -> None:
        if not isinstance(error, AmbiguousNumberError):
            self.table.fault(place, str(error))
        elif not self.table.needs_decimal:  # one answer settles them all
            self.table.needs_decimal = True
            options = {".": _("Decimal point: 1,685.5"), ",": _("Decimal comma: 1.685,5")}
            hint = _("Give the file's decimal mark with --decimal . or --decimal ,")
            self.table.ask(Question("decimal", at(place, str(error)), options), hint)

    def at(self, line: int, column: Column) -> Reading | None:
        """The cell's number, or None once its error is reported."""
        try:
            return self.read(self.layout.lines[line][column.index], column)
        except NumberError as error:
            self.layout.ledger.wrong_cells.add((line, column.index))
            self.refuse(self.layout.cell_place(line, column.index), error)
            return None

    def refuse_joined(self) -> None:
        """A load of "95 120" among loads of about 100 is two numbers, and not ninety-five thousand."""
        for column in (column for column in self.columns if column.role in LOAD_ROLES):
            cells = self.layout.filled[column.index]
            spaced = {cell for cell in cells if isinstance(cell, str) and _TWO_GROUPS.fullmatch(cell)}
            if not spaced:
                continue
            usual = max((abs(rough(cell)) for cell in cells if cell not in spaced), default=0)
            joined = {text for text in spaced if all(_is_alike(float(half), usual) for half in text.split())}
            for line in self.layout.case_lines:
                if (cell := self.layout.lines[line][column.index]) in joined:
                    message = _("“%(text)s” may be two numbers. Write one number, without a space.") % {"text": cell}
                    self.layout.refuse_cell(line, column.index, message, self.table)

    def largest_torque(self) -> float | None:
        """Of the columns that are headed as a torque. It is only offered, so a doubtful one is left alone."""
        largest = 0.0
        for column in self.table.columns:
            if column.role != "torque" or column.index in self._units:
                continue
            stated = self.layout.headings[column.index].units or (self.choices.quantity_units.get("moment", ""),)
            if len(stated) != 1 or not (unit := find_unit(stated[0], "moment")):
                return None
            try:
                for cell in self.layout.filled[column.index]:
                    largest = max(largest, abs(read_value(cell, "moment", unit, self.decimal, signed=False).value))
            except NumberError:
                return None
        return largest if 0 < largest <= LARGEST_LOAD and not self.layout.grid.rest else None
