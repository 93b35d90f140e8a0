"""Step 2: the table among the cells: its worksheet, its header, and the lines that are cases."""

from dataclasses import replace

from catalogue.reading.cells import Grid, GridError
from catalogue.reading.numbers import excerpt
from catalogue.text import gettext as _
from selection.intake.cells.values import is_number
from selection.intake.load_table import ROLES, Choices, LoadTable, Question, listed
from selection.intake.table.header import find_layout
from selection.intake.table.headings import bare_name, read_heading
from selection.intake.table.layout import Layout
from selection.intake.table.lines import check_merges, check_widths, sort_lines
from selection.intake.table.remarks import check_remarks
from selection.intake.units import find_unit

WORKSHEETS_SEARCHED = 20  # bounds the time that the search takes
_LINES_LOOKED_AT = 20
_A_LOAD_TABLE = (True, True, 2)  # the highest `_promise`
_KEYS_AS_ROLES = {"share": "time"}


def find_table(grids: list[Grid], choices: Choices, table: LoadTable) -> Layout:
    layout = _pick_worksheet(grids, choices.worksheet, table)
    table.transposed = layout.transposed
    table.ledger = layout.ledger
    if layout.transposed:
        table.notes.append(_("The table is read with one load case in each column."))
    sort_lines(layout, table)
    if hidden := [str(number) for number in layout.grid.numbers if number in layout.grid.hidden_rows]:
        table.notes.append(_("Hidden rows are read like the others: %(rows)s.") % {"rows": listed(hidden)})
    return layout


def account_for_the_rest(layout: Layout, choices: Choices, table: LoadTable) -> None:
    """Once the columns have their roles: no number may stand outside them, or in the wrong one, without a reason."""
    check_widths(layout, table)
    check_merges(layout, table)
    check_remarks(layout, choices, table)
    for line in layout.ledger.open_lines():
        message = _("This seems to hold loads, but stands before the header. Move it into the table or delete it.")
        layout.refuse_line(line, message, table)


def with_named_columns(choices: Choices, layout: Layout) -> Choices:
    """The choices, with each role that was given by a heading or a column's letter put under the column's index."""
    roles = {index: role for index, role in choices.roles.items() if role in ROLES}
    for heading, wanted in choices.roles_by_heading.items():
        meaning = read_heading(wanted).meaning or ""
        role = wanted.lower() if wanted.lower() in ROLES else _KEYS_AS_ROLES.get(meaning, meaning)
        if role not in ROLES:
            message = _("“%(text)s” is not a role. Use one of: %(roles)s.")
            raise GridError(message % {"text": excerpt(wanted), "roles": ", ".join(ROLES)})
        roles |= dict.fromkeys(_columns_headed(heading, layout), role)
    return replace(choices, roles=roles)


def _columns_headed(heading: str, layout: Layout) -> list[int]:
    wanted = " ".join(heading.split()).casefold()
    letters = [layout.letter(index) for index in range(len(layout.headers))]
    for names in (layout.headers, map(bare_name, layout.headers), letters):
        if found := [index for index, name in enumerate(names) if name.casefold() == wanted]:
            return found
    message = _("No column is headed “%(heading)s”. The headings are: %(headings)s.")
    headings = listed([excerpt(header) for header in layout.headers if header], most=12)
    raise GridError(message % {"heading": excerpt(heading), "headings": headings})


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
        if len(rivals := [other.grid.name for other in layouts if _promise(other) == _A_LOAD_TABLE]) > 1:
            layout = min((other for other in layouts if other.grid.name in rivals), key=_is_oversized)
            message = _("Several worksheets hold loads: %(names)s. Only one is read. Which one counts?")
            text = message % {"names": listed([excerpt(name) for name in rivals])}
            hint = _("Name the worksheet with --worksheet.")
            table.ask(Question("worksheet", text, {name: name for name in rivals}), hint)
        elif loaded := [excerpt(other.grid.name) for other in layouts if other is not layout and _has_loads(other)]:
            message = _("These worksheets hold loads, and were left out: %(names)s. Do any act on the ring?")
            table.doubts.append(message % {"names": listed(loaded)})
    table.worksheet = layout.grid.name or None
    if others := [excerpt(name) for name in table.worksheets if name != table.worksheet]:
        message = _("Only the worksheet “%(name)s” is read. Left out: %(others)s.")
        table.notes.append(message % {"name": excerpt(layout.grid.name), "others": listed(others)})
    return layout


def _has_loads(layout: Layout) -> bool:
    """Numbers under a unit of force and under one of moment, whatever their headings are."""
    lines = layout.lines[layout.first : layout.first + _LINES_LOOKED_AT]
    units = [
        unit
        for index, heading in enumerate(layout.headings)
        if heading.meaning != "torque" and any(is_number(line[index]) for line in lines)
        for unit in heading.units
    ]
    has_both = all(any(find_unit(unit, quantity) for unit in units) for quantity in ("force", "moment"))
    return has_both and not layout.grid.hidden


def _is_oversized(layout: Layout) -> bool:
    return layout.grid.over_limit is not None


def _promise(layout: Layout) -> tuple[bool, bool, int]:
    """Two named loads make a load table. One may be a word in some other list, and a chart needs more data."""
    has_cases = layout.first < len(layout.lines)
    is_chart = any(heading.meaning in ("capacity", "load") for heading in layout.headings) and not any(
        heading.meaning in ("axial", "fy", "fz") for heading in layout.headings
    )
    named = min(layout.load_headings, 1 if is_chart else 2)
    return bool(named) and has_cases, not layout.grid.hidden, named
