"""The role and unit of each column, or the question to ask about it."""

import math
import re
from collections import defaultdict

from catalogue.reading.cells import Cell, Formatted, cell_text
from catalogue.reading.numbers import NumberError, decimal_mark, excerpt, read_number, split_number
from catalogue.text import gettext as _
from selection.intake.asides import units_of_the_title
from selection.intake.headers import read_heading
from selection.intake.layout import Layout, is_number
from selection.intake.load_table import LOAD_ROLES, ROLES, Choices, Column, LoadTable
from selection.intake.units import FRACTION, PERCENT, Unit, find_unit, unit_symbols
from selection.intake.vocabulary import DASHES, TOTAL, kind_of

SAMPLES = 3


class Columns:
    def __init__(self, layout: Layout, lines: list[int], choices: Choices, table: LoadTable) -> None:
        self.layout, self.lines, self.choices, self.table = layout, lines, choices, table
        self.headings = [read_heading(header) for header in layout.headers]
        across = zip(*(layout.lines[line] for line in lines), strict=True)
        self.cells = [[cell for cell in cells if cell != ""] for cells in across]
        self.meanings = {heading.meaning for heading, cells in zip(self.headings, self.cells, strict=True) if cells}

    def read(self) -> list[Column]:
        columns = [
            Column(
                index,
                self.layout.letter(index),
                self.layout.headers[index],
                [excerpt(cell_text(cell)) for cell in cells[:SAMPLES]],
                self.layout.column_place(index),
            )
            for index, cells in enumerate(self.cells)
            if cells or self.headings[index].role in LOAD_ROLES
        ]
        for column in columns:
            chosen = self.choices.roles.get(column.index)
            column.role = chosen if chosen in ROLES else self.role(column)
        self.pick_name(columns)
        for column in columns:
            self.report(column)
            if column.quantity:
                self.pick_unit(column, column.quantity)
        self.check_roles(columns)
        return columns

    def role(self, column: Column) -> str | None:
        heading, cells = self.headings[column.index], self.cells[column.index]
        has_moment = "moment" in self.meanings or {"mx", "my"} <= self.meanings
        if heading.meaning in ("fx", "fy") and not (self.meanings & {"axial", "fz"} or {"mx", "my"} <= self.meanings):
            return None  # In a plane frame, one of the two is the axial load.
        if column.header == "n" and column.index == 0:
            return None  # A speed, or a running number.
        if heading.role in ROLES:
            return heading.role
        if heading.meaning in ("torque", "radius"):
            return "ignore" if has_moment and not self.z_may_lie_flat(column) else None
        if heading.meaning or (
            column.index == 0 and not heading.units and _counts_up(cells) and self.layout.load_roles
        ):
            return "ignore"
        distinct = set(cells)
        if heading.units or any(is_number(cell) or str(cell)[0] in "=#" or _is_digits(cell) for cell in distinct):
            return None
        return "kind" if "kind" not in self.meanings and all(kind_of(str(cell)) for cell in distinct) else "ignore"

    def z_may_lie_flat(self, column: Column) -> bool:
        """With y as the ring's axis, the weight is in Fy, and Mz is a tilting moment that must not be left out."""

        def largest(*meanings: str) -> float:
            pairs = zip(self.headings, self.cells, strict=True)
            cells = (cell for heading, cells in pairs if heading.meaning in meanings for cell in cells[:100])
            return max((abs(_rough(cell)) for cell in cells), default=0)

        is_torque = self.headings[column.index].meaning == "torque"
        return is_torque and "fz" in self.meanings and largest("fx", "fy") > largest("fz")

    def pick_name(self, columns: list[Column]) -> None:
        """One column names the cases: the user's choice, else words before numbers, else the first one."""
        free = [column for column in columns if column.index not in self.choices.roles]
        names = [column for column in free if column.role == "name"]
        names.sort(key=lambda column: all(map(is_number, self.cells[column.index][:20])))
        for column in names:
            column.role = "ignore"
        if not any(column.role == "name" for column in columns):
            spare = [column for column in free if column.role == "ignore" and column.index < 2]
            spare = [column for column in spare if self.headings[column.index].meaning in (None, "serial")]
            for column in (names or spare[::-1])[:1]:
                column.role = "name"

    def report(self, column: Column) -> None:
        table, meaning = self.table, self.headings[column.index].meaning
        if column.role is None and self.z_may_lie_flat(column):
            message = _(
                "Fx or Fy is larger than Fz, so z may not be the ring's axis. If it is, leave this column out; "
                "if not, say what each column is."
            )
            table.fault(column.place, message)
        elif column.role is None:
            table.fault(
                column.place, _("It is not clear what these numbers are. Say what they are, or leave them out.")
            )
            table.hint(_("Head each column Fa, Fr, M, Speed or Time with its unit, such as “Fa [kN]”, or delete it."))
        elif column.role == "ignore" and meaning == "torque":
            table.note(column.place, _("Left out. Enter the torque about the ring's axis with the drive data."))
        elif column.role == "ignore":
            table.note(column.place, _("Left out."))
        elif column.role == "axial_up":
            table.note(column.place, _("Signs are reversed, so that a positive load presses the ring onto its base."))
        elif column.role == "axial" and meaning == "fz":
            message = _(
                "Read as the axial load with its signs as written: positive presses the ring onto its base, negative "
                "hangs from it. If your z axis points up, the signs must be reversed."
            )
            table.note(column.place, message)

    def check_roles(self, columns: list[Column]) -> None:
        places = defaultdict(list)
        for column in columns:
            if column.role not in (None, "ignore") and self.cells[column.index]:
                places["axial" if column.role == "axial_up" else column.role or ""].append(column.place)
        for role, twins in places.items():
            if len(twins) > 1:
                message = _("Each of these is read as “%(role)s”. Keep one and leave out the rest.")
                self.table.fault(", ".join(twins[:6]), message % {"role": _(ROLES[role])})
        if any(column.role is None for column in columns):
            return
        if not places.keys() & LOAD_ROLES:
            self.table.faults.append(_("No column holds an axial load, a radial load or a tilting moment."))
            return
        for role, *parts in (("axial",), ("radial", "fx", "fy"), ("moment", "mx", "my")):
            given = [part for part in parts if part in places]
            if role not in places and not given:
                self.table.note(_(ROLES[role]), _("The table has none, so it is zero in every case."))
            elif role not in places and len(given) == 1:
                self.table.note(places[given[0]][0], _("The table has no second component, so that is zero."))
            elif role not in places:
                message = _("Their resultant is read as “%(role)s”.") % {"role": _(ROLES[role])}
                self.table.note(", ".join(places[part][0] for part in given), message)

    def pick_unit(self, column: Column, quantity: str) -> None:
        stated = self.headings[column.index].units
        found = {find_unit(text, quantity) for text in stated}
        bare = any(map(_lacks_unit, self.cells[column.index]))
        unit = find_unit(self.choices.units.get(column.index, ""), quantity)
        if unit is None and stated and (len(found) > 1 or None in found):
            message = _("“%(text)s” is not a unit that can be used here. Give one of: %(units)s.")
            self.ask(column, message % {"text": excerpt(", ".join(stated)), "units": unit_symbols(quantity)})
            return
        if unit is None and not stated and bare:
            unit = self.given_unit(column, quantity)
        if unit is None and quantity == "share" and bare:
            unit = self.share_unit(column, bool(stated))
        elif unit is None and stated:
            unit = found.pop()
        elif unit is None and bare and not column.needs_unit:
            self.ask(column, _("No unit is given. Give one of: %(units)s.") % {"units": unit_symbols(quantity)})
            flags = {"flag": f"--{quantity}-unit", "example": "kN" if quantity == "force" else "kNm"}
            self.table.hint(
                _("Put the unit in the header, or give it with %(flag)s, as in %(flag)s %(example)s.") % flags
            )
        column.unit = unit.key if unit else None

    def given_unit(self, column: Column, quantity: str) -> Unit | None:
        """The unit of a column that states none."""
        if titled := find_unit(units_of_the_title(self.layout).get(quantity, ""), quantity):
            self.table.note(column.place, _("Read in %(unit)s, as the title says.") % {"unit": titled.symbol})
            return titled
        given = self.choices.quantity_units.get(quantity)
        if not given and quantity == "speed":
            self.table.note(column.place, _("No unit is given, so speeds are read in rpm."))
            given = "rpm"
        unit = find_unit(given or "", quantity)
        if given and not unit:
            message = _("“%(text)s” is not a unit that can be used here. Give one of: %(units)s.")
            self.ask(column, message % {"text": excerpt(given), "units": unit_symbols(quantity)})
        return unit

    def share_unit(self, column: Column, says_percent: bool) -> Unit | None:
        """Fractions that are taken for percentages would make the life a hundred times too long."""
        shares = []
        for line in (self.layout.lines[line] for line in self.lines):
            cell, label = line[column.index], next(cell for cell in line if cell != "")
            if _lacks_unit(cell) and not TOTAL.match(str(label)[:20].lower()):
                shares.append(_rough(cell))
        if len(shares) > 2 and math.isclose(shares[-1], sum(shares[:-1])) and shares[-1] in (1, 100):
            shares.pop()
        fractions = abs(sum(shares) - 1) < 0.015
        if says_percent and not fractions:
            return find_unit(self.headings[column.index].units[0], "share")
        if not says_percent and fractions:
            self.table.note(column.place, _("The shares add up to 1, so they are read as fractions of the time."))
            return FRACTION
        if not says_percent and abs(sum(shares) - 100) < 1.5:
            self.table.note(column.place, _("The shares add up to 100, so they are read as percentages."))
            return PERCENT
        self.ask(column, _("It is not clear whether these are percentages or fractions of the time. Say which."))
        self.table.hint(_("Write each share of time with a percent sign."))
        return None

    def ask(self, column: Column, question: str) -> None:
        if not column.needs_unit:
            column.needs_unit = True
            self.table.fault(column.place, question)


def _lacks_unit(cell: Cell) -> bool:
    if not isinstance(cell, str):
        return not isinstance(cell, Formatted)
    number, rest = split_number(cell)
    return bool(number) and not rest and cell not in DASHES


def _rough(cell: Cell) -> float:
    """Before the decimal mark is known. A lone mark counts as the decimal one, which is right for any share."""
    if not isinstance(cell, str):
        return cell
    number = split_number(cell)[0]
    try:
        return read_number(number, decimal_mark([number]) or ("," if "," in number else "."))
    except NumberError:
        return 0


def _is_digits(cell: Cell) -> bool:
    """Digits with marks that no reader takes, such as "(1685)" or "±3943", are still not words."""
    return bool(re.fullmatch(r"[\W_]*\d[\d\W_]*", str(cell)[:100]))


def _counts_up(cells: list[Cell]) -> bool:
    numbers = [cell_text(cell).strip("().") for cell in cells if not TOTAL.match(cell_text(cell)[:20].lower())]
    return len(numbers) > 1 and any(numbers == [str(start + step) for step in range(len(numbers))] for start in (0, 1))
