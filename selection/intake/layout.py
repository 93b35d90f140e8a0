"""Where the header and the cases are in a grid, whichever way round the table runs."""

import re
from dataclasses import dataclass, field

from catalogue.reading.cells import MOST_COLUMNS, Cell, Grid, cell_name, cell_text, column_letter
from catalogue.reading.numbers import excerpt, split_number
from catalogue.text import gettext as _
from selection.intake.headers import only_unit, read_heading
from selection.intake.load_table import LOAD_ROLES, QUANTITIES, ROLES
from selection.intake.units import find_unit, is_unit
from selection.intake.vocabulary import DASHES

HEADER_WITHIN = 60
MOST_HEADER_CELLS = 800


def is_number(cell: Cell) -> bool:
    """Whether a cell holds a number, with or without a unit."""
    if not isinstance(cell, str):
        return True
    number, rest = split_number(cell)
    return bool(number) and (not rest or (is_unit(rest) and ("e" in number.lower() or not is_unit(cell))))


def _role(cell: Cell) -> str | None:
    return read_heading(cell).role if isinstance(cell, str) and cell else None


@dataclass
class Layout:
    """The grid turned so that each line is a case. Lines before `header` are titles; cases begin at `first`."""

    grid: Grid
    lines: list[list[Cell]]
    transposed: bool
    header: int = 0
    first: int = 0
    headers: list[str] = field(default_factory=list)
    load_roles: int = 0

    def spread(self, line: int) -> list[Cell]:
        """A line of the header, with a merged cell's text over each column that it spans."""
        cells = list(self.lines[line])
        for column in range(0 if self.transposed else len(cells)):
            if last := self.grid.spans.get((line, column)):
                cells[column : last + 1] = [cells[column]] * (last + 1 - column)
        return cells

    def cell(self, line: int, column: int) -> str:
        return _("Cell %(cell)s") % {"cell": self.address(line, column)}

    def address(self, line: int, column: int) -> str:
        row, across = (column, line) if self.transposed else (line, column)
        return cell_name(self.grid.numbers[row], across)

    def letter(self, column: int) -> str:
        return str(self.grid.numbers[column]) if self.transposed else column_letter(column)

    def column_place(self, column: int) -> str:
        return self._place(self.transposed, column, self.headers[column])

    def line_place(self, line: int) -> str:
        label = next((cell for cell in self.lines[line] if cell != ""), "")
        return self._place(not self.transposed, line, cell_text(label))

    def _place(self, is_row: bool, index: int, label: str) -> str:
        if is_row:
            place = _("Row %(number)s") % {"number": self.grid.numbers[index]}
        else:
            place = _("Column %(letter)s") % {"letter": column_letter(index)}
        return _("%(place)s “%(label)s”") % {"place": place, "label": excerpt(label)} if label else place


def _spread_numbers(grid: Grid) -> None:
    """A number merged across counts for each column that has a heading. Other merges only make a column wider."""
    first_filled: dict[int, int] = {}
    for (row, left), last in grid.spans.items():
        if is_number(value := grid.rows[row][left]):
            for column in range(left + 1, last + 1):
                if column not in first_filled:
                    filled = (index for index, cells in enumerate(grid.rows) if cells[column] != "")
                    first_filled[column] = next(filled, len(grid.rows))
                if first_filled[column] < row:
                    grid.rows[row][column] = value


def find_layout(grid: Grid) -> Layout:
    _spread_numbers(grid)
    upright = _located(Layout(grid, grid.rows, False))
    if upright.load_roles < 2 and len(grid.rows) <= MOST_COLUMNS:
        turned = _located(Layout(grid, [list(line) for line in zip(*grid.rows, strict=True)], True))
        if turned.load_roles > upright.load_roles:
            return turned
    return upright


def _located(layout: Layout) -> Layout:
    lines = layout.lines
    best, budget = (0, 0), MOST_HEADER_CELLS
    for index, line in enumerate(lines[:HEADER_WITHIN]):
        filled = [cell for cell in line if cell != ""]
        if (budget := budget - len(filled)) < 0:
            break
        roles = set(map(_role, filled))
        # "Axial load; 1685" is a line of a transposed table, not a header.
        if 2 * sum(map(is_number, filled)) < len(filled):
            score = (len(roles & LOAD_ROLES), len(roles & ROLES.keys()))
            if score[0] and score > best:
                best, layout.header = score, index
    layout.load_roles = best[0]
    if not layout.load_roles and not _unknown_header(layout):
        layout.headers = [""] * len(lines[0])
        return layout
    layout.first = layout.header + 1
    layout.headers = [_as_header(cell) for cell in lines[layout.header]]
    _join_line_above(layout)
    while layout.first < min(len(lines), layout.header + 4) and _continues_header(layout, lines[layout.first]):
        _join(layout, layout.spread(layout.first))
        layout.first += 1
    if layout.transposed and layout.first < len(lines) and _is_units(layout, lines[-1]):
        _join(layout, lines.pop())
    return layout


def _unknown_header(layout: Layout) -> bool:
    """Takes the line of words above the first numbers as the header, if there is one."""
    head = layout.lines[:HEADER_WITHIN]
    counts = [sum(map(is_number, line)) for line in head]
    start = next((index for index, count in enumerate(counts) if count >= min(2, max(counts))), 0)
    layout.header = layout.first = start
    for index in range(start - 1, max(-1, start - 3), -1):
        filled = [cell_text(cell) for cell in head[index] if cell != ""]
        if counts[index] or len(filled) < counts[start]:
            break
        layout.header = index
        if 2 * sum(map(only_unit, filled)) < len(filled):
            break
    if layout.header < start:
        return True
    layout.header = layout.first = next((index for index, count in enumerate(counts) if count), 0)
    return False


def _as_header(cell: Cell) -> str:
    return " ".join(cell_text(cell).split())


def _bracketed(text: str) -> str:
    return text if re.match(r"[\[(（【{<]", text) else f"[{text}]"


def _unit_for(header: str, above: str) -> str:
    """What the cell above a header says of its unit: "kN", or "Forces [kN]" over a header that has none."""
    if only_unit(above):
        return "" if above in ("M", "n") else above
    units = read_heading(above).units
    fits = len(units) == 1 and find_unit(units[0], QUANTITIES[_role(header) or ""])
    return units[0] if fits and not only_unit(header) and not read_heading(header).units else ""


def _join_line_above(layout: Layout) -> None:
    """A header of two lines may have some of its names, or its units, in the upper one."""
    above = layout.lines[layout.header - 1] if layout.header else []
    if sum(cell != "" for cell in above) < 2 or any(map(is_number, above)):
        return
    before = list(layout.headers)
    for column, group in enumerate(map(_as_header, layout.spread(layout.header - 1))):
        lower, upper = layout.headers[column], _as_header(above[column])
        if _role(lower) in QUANTITIES and (unit := _unit_for(lower, group)):
            layout.headers[column] = f"{lower} {_bracketed(unit)}"
        elif _role(upper) and (not lower or only_unit(lower)):
            layout.headers[column] = f"{upper} {_bracketed(lower)}" if lower else upper
    if layout.headers != before:
        layout.header -= 1


def _value_cells(layout: Layout, line: list[Cell]) -> list[tuple[str, str]]:
    """Header and text of each filled cell under a header of numbers, or under any header if none is known."""
    pairs = [(header, _as_header(cell)) for header, cell in zip(layout.headers, line, strict=True)]
    return [
        (header, text)
        for header, text in pairs
        if text and text not in DASHES and (_role(header) in QUANTITIES or not layout.load_roles)
    ]


def _is_units(layout: Layout, line: list[Cell]) -> bool:
    texts = [text for _header, text in _value_cells(layout, line)]
    return bool(texts) and all(map(only_unit, texts)) and not any(map(is_number, line))


def _continues_header(layout: Layout, line: list[Cell]) -> bool:
    pairs = _value_cells(layout, line)
    if not pairs or any(map(is_number, line)):
        return False
    fitting = sum(
        only_unit(text) or (_role(text) is not None and _role(text) == _role(header)) for header, text in pairs
    )
    return 2 * fitting >= len(pairs) or all(
        re.match("(?i)(?:short |long |metric )?tons?", text) for _header, text in pairs
    )


def _join(layout: Layout, line: list[Cell]) -> None:
    for column, text in enumerate(map(_as_header, line)):
        header = layout.headers[column]
        role = _role(header)
        if not text or text == header or text in DASHES or role in ("name", "kind", "serial", "remark"):
            continue
        if not header and re.fullmatch("(?i)units?|einheit|单位", text):
            continue
        is_name = _role(text) and (not only_unit(text) or text in ("M", "n"))
        layout.headers[column] = f"{header} {text if is_name else _bracketed(text)}".strip()
