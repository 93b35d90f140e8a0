"""A load file or pasted cells as load cases. Whatever cannot be told is asked, and whatever is left out is said."""

from catalogue.reading.cells import Cell, Grid, GridError, TooManyRowsError
from catalogue.reading.grids import read_grids
from catalogue.reading.numbers import excerpt, split_number
from catalogue.text import gettext as _
from selection.engine.sheet import MOST_CASES
from selection.intake.asides import check_asides, check_titles
from selection.intake.columns import Columns
from selection.intake.layout import Layout, find_layout, is_number
from selection.intake.load_cases import Cases
from selection.intake.load_table import LOAD_ROLES, MOST_FAULTS, ROLES, Choices, Column, LoadTable, listed
from selection.intake.sheet_workbook import MOST_ROWS, is_field_sheet
from selection.intake.vocabulary import STATISTIC, TOTAL

__all__ = ["ROLES", "Choices", "Column", "LoadTable", "read_loads"]

MOST_NOTES = 30
WORKSHEETS_SEARCHED = 20
NO_CHOICES = Choices()
_A_LOAD_TABLE = (True, True, 2)  # the highest `_promise`


def read_loads(content: bytes | str, choices: Choices = NO_CHOICES) -> LoadTable:
    """Never raises on bad content: the table then has faults, and no cases."""
    table = LoadTable()
    try:
        _read(read_grids(content, MOST_ROWS), choices, table)
    except TooManyRowsError:
        table.faults.append(_too_many_cases())
    except GridError as error:
        table.faults.append(str(error))
    if not table.faults and not table.cases:
        table.faults.append(_("The table holds no load case."))
    if table.faults:
        table.cases, table.typed = [], []
    if len(table.faults) > MOST_FAULTS:
        table.faults[MOST_FAULTS:] = [_("There are more faults. Mend these first.")]
    if (extra := len(table.notes) - MOST_NOTES) > 1:
        # Notes on columns come first and notes on the whole table last; the long middle is about single rows.
        table.notes[MOST_NOTES - 5 : -5] = [_("%(count)s more notes are not shown.") % {"count": extra}]
    return table


def _too_many_cases() -> str:
    return _("The table has more than %(limit)s load cases.") % {"limit": MOST_CASES}


def _read(grids: list[Grid], choices: Choices, table: LoadTable) -> None:
    if choices.decimal not in (None, "", ".", ","):
        raise GridError(_("The decimal mark must be a point or a comma."))
    layout = _pick_worksheet([grid for grid in grids if not is_field_sheet(grid)], choices.worksheet, table)
    table.transposed = layout.transposed
    if layout.transposed:
        table.notes.append(_("The table is read with one load case in each column."))
    lines, skipped = _case_lines(layout)
    if not lines:
        return
    if len(lines) > MOST_CASES and sum(_surely_a_case(layout.lines[line]) for line in lines) > MOST_CASES:
        raise GridError(_too_many_cases())
    table.columns = Columns(layout, lines, choices, table).read()
    check_titles(layout, table)
    for line in skipped:
        table.note(layout.line_place(line), _("Skipped as a title or remark."))
    _check_lengths(layout, lines, table)
    check_asides(layout, choices, table)
    Cases(layout, lines, choices.decimal, table).read()
    if len(table.cases) > MOST_CASES:
        raise GridError(_too_many_cases())
    _note_unseen(layout.grid, table)


def _pick_worksheet(grids: list[Grid], wanted: str | None, table: LoadTable) -> Layout:
    if not grids:
        raise GridError(_("The table holds no load case."))
    table.worksheets = [grid.name for grid in grids if grid.name]
    if wanted and table.worksheets:
        if wanted not in table.worksheets:
            raise GridError(_("The workbook has no worksheet “%(name)s”.") % {"name": excerpt(wanted)})
        layout = find_layout(next(grid for grid in grids if grid.name == wanted))
    else:
        layouts = [find_layout(grid) for grid in grids[:WORKSHEETS_SEARCHED]]
        layout = max(layouts, key=_promise)
        if len(rivals := [excerpt(other.grid.name) for other in layouts if _promise(other) == _A_LOAD_TABLE]) > 1:
            message = _(
                "Several worksheets hold loads: %(names)s. Only one is read, so put every case on one, "
                "or say which one counts."
            )
            table.faults.append(message % {"names": listed(rivals)})
            table.hint(_("Name the worksheet with --worksheet."))
    table.worksheet = layout.grid.name or None
    if others := [excerpt(name) for name in table.worksheets if name != table.worksheet]:
        message = _("Only the worksheet “%(name)s” is read. Left out: %(others)s.")
        table.notes.append(message % {"name": excerpt(layout.grid.name), "others": listed(others)})
    return layout


def _promise(layout: Layout) -> tuple[bool, bool, int]:
    has_cases = layout.first < len(layout.lines)
    return bool(layout.load_roles) and has_cases, not layout.grid.hidden, min(layout.load_roles, 2)


def _case_lines(layout: Layout) -> tuple[list[int], list[int]]:
    """The lines that may be cases, and those that are titles, remarks or the header over again."""
    header = layout.lines[layout.header : layout.first]
    lines, skipped = [], list(range(layout.header))
    for index in range(layout.first, len(layout.lines)):
        line = layout.lines[index]
        if line in header or _is_comment(line):
            skipped.append(index)
        elif line.count("") < len(line):
            lines.append(index)
    footers = []
    while len(lines) > 1 and _is_footer(layout.lines[lines[-1]]):
        footers.append(lines.pop())
    return lines, [line for line in sorted(skipped + footers) if any(cell != "" for cell in layout.lines[line])]


def _surely_a_case(line: list[Cell]) -> bool:
    """A quick look, so that a table that is too long is refused without being read."""
    label = str(line[0])[:20].lower()
    return bool(label) and not TOTAL.match(label) and not STATISTIC.fullmatch(label) and any(map(is_number, line[1:]))


def _is_comment(line: list[Cell]) -> bool:
    if "---" in str(line[len(line) // 2]) and all(not str(cell).strip("-:= ") for cell in line):
        return True  # A ruled line.
    return isinstance(line[0], str) and line[0].startswith(("# ", "// ")) and not any(map(is_number, line))


def _is_footer(line: list[Cell]) -> bool:
    text = line[0]
    if len(line) == 1 or line.count("") < len(line) - 1 or not isinstance(text, str):
        return False
    return text[:1].isalpha() and not split_number(text)[0]


def _check_lengths(layout: Layout, lines: list[int], table: LoadTable) -> None:
    """A missing or extra separator moves every later value into its neighbour's column."""
    lengths, separator = layout.grid.lengths, layout.grid.separator
    if not lengths or layout.transposed or separator == "\t":
        return
    shortest = min(lengths[line] for line in lines)
    expected = max(lengths[layout.header : layout.first], default=shortest)
    last_load = max((column.index for column in table.columns if column.role in LOAD_ROLES), default=0)
    for line in lines:
        row, length = layout.lines[line], lengths[line]
        too_short = length <= last_load or (separator == " " and length < expected)
        too_long = separator in (",", " ") and length > expected
        too_long = too_long and (length > shortest or any(map(is_number, row[expected:])))
        if (too_short or too_long) and any(map(is_number, row)) and len(table.faults) <= MOST_FAULTS:
            message = _(
                "The number of cells is %(count)s, not %(expected)s, so values may be in the wrong columns. "
                "Give every cell, and put any that holds a comma in quotation marks."
            )
            table.fault(layout.line_place(line), message % {"count": length, "expected": expected})


def _note_unseen(grid: Grid, table: LoadTable) -> None:
    if hidden := [str(number) for number in grid.numbers if number in grid.hidden_rows]:
        table.notes.append(_("Hidden rows are read like the others: %(rows)s.") % {"rows": listed(hidden)})
    if grid.guessed_encoding and not all(case.get("name", "").isascii() for case in table.cases):
        message = _("The text is read as %(encoding)s. If names look wrong, save the file as UTF-8.")
        table.notes.append(message % {"encoding": grid.guessed_encoding.upper()})
