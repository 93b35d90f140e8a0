"""The unit of each column of numbers."""

import math

from catalogue.reading.numbers import excerpt
from catalogue.text import gettext as _
from selection.intake.cells.values import lacks_unit, rough
from selection.intake.load_table import Choices, Column, LoadTable, Question, at
from selection.intake.table.layout import Layout
from selection.intake.table.remarks import units_of_the_title
from selection.intake.units import FRACTION, PERCENT, Unit, find_unit, unit_symbols
from selection.intake.vocabulary import is_total

_ROUNDING = 0.015  # three shares rounded to whole percent miss their sum by up to this


class ColumnUnits:
    def __init__(self, layout: Layout, choices: Choices, table: LoadTable) -> None:
        self.layout = layout
        self.choices = choices
        self.table = table
        self.of_title = units_of_the_title(layout)

    def pick(self) -> None:
        from_title: dict[str, str] = {}
        for column in self.table.columns:
            if column.quantity and (unit := self._unit(column, column.quantity, from_title)):
                column.unit = unit.key
        if from_title:
            message = _("Columns without a unit are read in %(units)s, as the title says.")
            self.table.notes.append(message % {"units": ", ".join(from_title.values())})

    def _unit(self, column: Column, quantity: str, from_title: dict[str, str]) -> Unit | None:
        if chosen := find_unit(self.choices.units.get(column.index, ""), quantity):
            return chosen
        stated = self.layout.headings[column.index].units
        found = {find_unit(text, quantity) for text in stated}
        if len(found) > 1 or None in found:
            self._refuse_unit(column, quantity, ", ".join(stated))
            return None
        if not any(map(lacks_unit, self.layout.filled[column.index])):
            return found.pop() if found else None
        given = self.choices.quantity_units.get(quantity)
        if quantity == "share" and (stated or not given):
            return self._share_unit(column, found.pop() if found else None)
        if found:
            return found.pop()
        if titled := find_unit(self.of_title.get(quantity, ""), quantity):
            from_title[quantity] = titled.symbol
            return titled
        return self._given_unit(column, quantity, given)

    def _given_unit(self, column: Column, quantity: str, given: str | None) -> Unit | None:
        if not given and quantity == "speed":
            self.table.note(column.place, _("No unit is given, so speeds are read in rpm."))
            given = "rpm"
        unit = find_unit(given or "", quantity)
        if given and not unit:
            self._refuse_unit(column, quantity, given)
        elif not unit:
            message = _("No unit is given. Give one of: %(units)s.") % {"units": unit_symbols(quantity)}
            hint = _("Put the unit in the header, or give it with %(flag)s, as in %(flag)s %(example)s.")
            example = next(iter(column.unit_menu)).key
            flags = {"flag": f"--{'radius' if quantity == 'arm' else quantity}-unit", "example": example}
            self._ask(column, f"units_{quantity}", message, hint % flags)
        return unit

    def _share_unit(self, column: Column, stated: Unit | None) -> Unit | None:
        """Fractions that are taken for percentages would make the life a hundred times too long."""
        layout = self.layout
        shares = [
            rough(cell)
            for line in layout.case_lines
            if lacks_unit(cell := layout.lines[line][column.index]) and not is_total(layout.label(line))
        ]
        if len(shares) > 2 and math.isclose(shares[-1], sum(shares[:-1])) and shares[-1] in (1, 100):
            shares.pop()
        are_fractions = math.isclose(sum(shares), 1, abs_tol=_ROUNDING)
        if stated and (stated == FRACTION or not are_fractions):
            return stated
        if not stated and are_fractions:
            self.table.note(column.place, _("The shares add up to 1, so they are read as fractions of the time."))
            return FRACTION
        if not stated and math.isclose(sum(shares), 100, abs_tol=100 * _ROUNDING):
            self.table.note(column.place, _("The shares add up to 100, so they are read as percentages."))
            return PERCENT
        message = _("It is not clear whether these are percentages or fractions of the time. Say which.")
        hint = _('Write each share of time with a percent sign, or give --column "HEADING=duration" for hours.')
        self._ask(column, f"unit_{column.index}", message, hint)
        return None

    def _refuse_unit(self, column: Column, quantity: str, text: str) -> None:
        message = _("“%(text)s” is not a unit that can be used here. Give one of: %(units)s.")
        self._ask(column, f"unit_{column.index}", message % {"text": excerpt(text), "units": unit_symbols(quantity)})

    def _ask(self, column: Column, subject: str, message: str, hint: str = "") -> None:
        column.needs_unit = True
        options = {unit.key: unit.symbol for unit in column.unit_menu}
        self.table.ask(Question(subject, at(column.place, message), options), hint)
