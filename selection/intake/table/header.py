"""Where the header is, whichever way round the table runs, and how its lines join."""

import re

from catalogue.reading.cells import MOST_COLUMNS, Cell, Grid, cell_text
from selection.intake.cells.values import DASHES, is_number
from selection.intake.load_table import FORCES, LOAD_ROLES, QUANTITIES
from selection.intake.table.headings import TEXTS, TIMES, bare_name, only_unit, read_heading, with_partners
from selection.intake.table.layout import Layout
from selection.intake.units import find_unit

HEADER_WITHIN = 100  # lines; programs print a page of settings first
MOST_HEADER_CELLS = 800  # bounds the time that the search takes
_MOST_HEADER_LINES = 4  # a name, a symbol, a unit, and one to spare
_ABAQUS_LOCATION = "@Loc 1"  # stands under each name
_NO_UNIT = frozenset({*DASHES, "Text", "Unitless", _ABAQUS_LOCATION})  # the words are SAP2000's, in its row of units
_HAVE_A_UNIT = frozenset({*QUANTITIES, *TIMES, "torque"})


def find_layout(grid: Grid) -> Layout:
    upright = _located(Layout(grid, grid.rows, False))
    if (
        (upright.load_headings < 2 or not _has_units(upright))
        and len(grid.rows) <= MOST_COLUMNS
        and not grid.over_limit
    ):
        turned = _located(Layout(grid, [list(line) for line in zip(*grid.rows, strict=True)], True))
        # Cases may be named like loads, as "max Fa" is. Then the units tell which are the headings.
        if turned.load_headings and (turned.load_headings, _has_units(turned)) > (
            upright.load_headings,
            _has_units(upright),
        ):
            _spread_over_cases(turned)
            return turned
    return upright


def _has_units(layout: Layout) -> bool:
    return any(heading.units for heading in layout.headings)


def _spread_over_cases(layout: Layout) -> None:
    """A number merged across counts for each case that has a name. Other merges only make a column wider."""
    for (row, left), last in layout.grid.spans.items():
        value = layout.lines[left][row]
        for line in layout.lines[left + 1 : last + 1]:
            if is_number(value) and any(cell != "" for cell in line[:row]):
                line[row] = value


def _meaning(cell: Cell) -> str | None:
    return read_heading(cell).meaning if isinstance(cell, str) and cell and not is_number(cell) else None


def _as_header(cell: Cell) -> str:
    return " ".join(cell_text(cell).split())


def _located(layout: Layout) -> Layout:
    lines = layout.lines
    best = (0, 0)
    budget = MOST_HEADER_CELLS
    for index, line in enumerate(lines[:HEADER_WITHIN]):
        if (score := _score(layout, index)) > best and score[0]:
            best = score
            layout.header = index
        if (budget := budget - sum(isinstance(cell, str) and cell[:1].isalpha() for cell in line)) < 0:
            break
    layout.load_headings = best[0]
    if not layout.load_headings and not _unknown_header(layout):
        layout.headers = [""] * len(lines[0] if lines else ())
        return layout
    layout.first = layout.header + 1
    layout.headers = _with_groups(layout, layout.header)
    _join_line_above(layout)
    last = min(len(lines), layout.header + _MOST_HEADER_LINES)
    while layout.first < last and _continues_header(layout, lines[layout.first]):
        _join(layout, _spread(layout, layout.first))
        layout.first += 1
    if layout.transposed and layout.first < len(lines) and _is_units(layout, lines[-1]):
        _join(layout, lines[-1])
        layout.ledger.heading_lines.add(len(lines) - 1)
    return layout


def _score(layout: Layout, index: int) -> tuple[int, int]:
    """How many loads a line names, and how many things at all."""
    filled = [cell for cell in layout.lines[index] if cell != ""]
    below = layout.lines[index + 1][0] if index + 1 < len(layout.lines) else ""
    heads_radii = bool(filled) and _meaning(filled[0]) == "radius" and below != "" and is_number(below)
    # "Axial load; 1685" is a line of a transposed table, not a header. But boom lengths may head a load chart.
    if 2 * sum(map(is_number, filled)) >= len(filled) and not heads_radii:
        return 0, 0
    headers = _with_groups(layout, index)
    headings = with_partners([read_heading(header) for header in headers], headers)
    meanings = {heading.meaning for heading in headings if heading.meaning}
    chart = 1 + bool(meanings & {"capacity", "load"}) if "radius" in meanings else 0
    return len(meanings & LOAD_ROLES) or chart, len(meanings)


def _spread(layout: Layout, index: int, over_gaps: bool = False) -> list[str]:
    """A line of the header, with a merged cell's text over each column that it spans.

    Text files do not record merges, so there the empty cells after a heading stand for them, if `over_gaps`.
    """
    texts = [_as_header(cell) for cell in layout.lines[index]]
    for column in range(0 if layout.transposed else len(texts)):
        if last := layout.grid.spans.get((index, column)):
            texts[column : last + 1] = [texts[column]] * (last + 1 - column)
        elif over_gaps and column and not texts[column] and layout.grid.lengths:
            texts[column] = texts[column - 1]
    return texts


def _with_groups(layout: Layout, index: int) -> list[str]:
    """The line's headings, with "Force [kN]" above "X" read as "Force [kN] X"."""
    headers = [_as_header(cell) for cell in layout.lines[index]]
    axes = [column for column, header in enumerate(headers) if bare_name(header) in set("xyzXYZ")]
    if index and len(axes) > 1:
        groups = _spread(layout, index - 1, over_gaps=True)
        for column in axes:
            headers[column] = f"{groups[column]} {headers[column]}".strip()
    return headers


def _unknown_header(layout: Layout) -> bool:
    """Takes the line of words above the first numbers as the header, if there is one."""
    head = layout.lines[:HEADER_WITHIN]
    counts = [sum(map(is_number, line)) for line in head]
    start = next((index for index, count in enumerate(counts) if count >= min(2, max(counts))), 0)
    layout.header = start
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


def _bracketed(text: str) -> str:
    return text if re.match(r"[\[(（【{<]", text) else f"[{text}]"


def _unit_for(header: str, above: str, is_own: bool) -> str:
    """What the cell above a heading says of its unit: "kN", or "Forces [kN]" over a heading that has none."""
    if only_unit(above) and is_own:
        return "" if above in ("M", "n") else above
    units = (above.strip("[]()"),) if only_unit(above) else read_heading(above).units
    fits = len(units) == 1 and find_unit(units[0], QUANTITIES.get(_meaning(header) or "", "share"))
    return units[0] if fits and not only_unit(header) and not read_heading(header).units else ""


def _join_line_above(layout: Layout) -> None:
    """A header of two lines may have some of its names, or its units, in the upper one."""
    above = layout.lines[layout.header - 1] if layout.header else []
    filled = [column for column, cell in enumerate(above) if cell != ""]
    if not filled or filled == [0] or any(map(is_number, above)):
        return
    before = [_as_header(cell) for cell in layout.lines[layout.header]]
    merged = _spread(layout, layout.header - 1)
    for column, group in enumerate(_spread(layout, layout.header - 1, over_gaps=True)):
        lower = layout.headers[column]
        upper = _as_header(above[column])
        is_own = bool(merged[column]) and len(filled) > 1
        if _meaning(lower) in _HAVE_A_UNIT and (unit := _unit_for(lower, group, is_own)):
            layout.headers[column] = f"{lower} {_bracketed(unit)}"
        elif _meaning(upper) and (not lower or only_unit(lower)) and (upper, lower) != ("Moment", "M"):
            layout.headers[column] = f"{upper} {_bracketed(lower)}" if lower else upper
        elif _qualifies(upper, lower):
            layout.headers[column] = f"{upper} {lower}"
        elif lower and not _meaning(lower) and _meaning(group) == "moment" and _meaning(f"{group} {lower}") == "torque":
            layout.headers[column] = f"{group} {lower}"
    if layout.headers != before:
        layout.header -= 1


def _qualifies(upper: str, lower: str) -> bool:
    """As "Vertical" does above "Fy", and "Slewing" above "Moment"."""
    if _meaning(lower) in FORCES:
        return _meaning(upper) in ("axial", "radial")
    return _meaning(lower) == "moment" and _meaning(f"{upper} {lower}") == "torque"


def _value_cells(layout: Layout, line: list[Cell]) -> list[tuple[str, str]]:
    """Heading and text of each filled cell under a heading of numbers, or under any heading if none is known."""
    pairs = [(header, _as_header(cell)) for header, cell in zip(layout.headers, line, strict=True)]
    return [
        (header, text)
        for header, text in pairs
        if text and text not in _NO_UNIT and (_meaning(header) in _HAVE_A_UNIT or not layout.load_headings)
    ]


def _is_units(layout: Layout, line: list[Cell]) -> bool:
    texts = [text for _header, text in _value_cells(layout, line)]
    return bool(texts) and all(map(only_unit, texts)) and not any(map(is_number, line))


def _continues_header(layout: Layout, line: list[Cell]) -> bool:
    pairs = _value_cells(layout, line)
    if any(map(is_number, line)):
        return False
    if not pairs:
        return _ABAQUS_LOCATION in line
    fitting = sum(only_unit(text) or _meaning(f"{header} {text}") is not None for header, text in pairs)
    in_tons = all(re.match("(?i)(?:short |long |metric )?tons?", text) for _header, text in pairs)
    return 2 * fitting >= len(pairs) or in_tons


def _join(layout: Layout, line: list[Cell] | list[str]) -> None:
    for column, text in enumerate(map(_as_header, line)):
        header = layout.headers[column]
        if not text or text == header or text in _NO_UNIT or _meaning(header) in TEXTS:
            continue
        if not header and re.fullmatch("(?i)units?|einheit|单位", text):
            continue
        is_name = _meaning(text) and (not only_unit(text) or text in ("M", "n"))
        layout.headers[column] = f"{header} {text if is_name else _bracketed(text)}".strip()
