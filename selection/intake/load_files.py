"""A load file or pasted cells as load cases. Whatever cannot be told is asked, and whatever is left out is said."""

from catalogue.reading.cells import GridError, TooLargeError
from catalogue.text import gettext as _
from selection.intake.cases import read_cases
from selection.intake.cells import limit_error, read_cells
from selection.intake.kind import decide_kind
from selection.intake.load_table import (
    AXES,
    COMPRESSIONS,
    MOST_ERRORS,
    ROLES,
    TABLES,
    Choices,
    Column,
    LoadTable,
)
from selection.intake.roles import assign_roles
from selection.intake.table import account_for_the_rest, find_table, with_named_columns

__all__ = ["ROLES", "Choices", "Column", "LoadTable", "read_loads"]

MOST_NOTES = 30
_LAST_NOTES = 5
NO_CHOICES = Choices()


def read_loads(content: bytes | str, choices: Choices = NO_CHOICES) -> LoadTable:
    """Never raises on bad content: the table then has `faults`, and no cases."""
    table = LoadTable()
    try:
        _check_choices(choices)
        _read(content, choices, table)
    except GridError as error:
        table = LoadTable(worksheets=table.worksheets, worksheet=table.worksheet, faults=[str(error)])
        table.too_large = isinstance(error, TooLargeError)
    return _finished(table)


def _read(content: bytes | str, choices: Choices, table: LoadTable) -> None:
    grids = read_cells(content)
    layout = find_table(grids, choices, table)
    choices = with_named_columns(choices, layout)
    decide_kind(layout, choices, table)
    if (over_limit := layout.grid.over_limit) and not (table.kind == "series" and layout.grid.rest):
        raise limit_error(over_limit)
    if layout.case_lines and table.kind != "reactions":
        assign_roles(layout, choices, table)
        account_for_the_rest(layout, choices, table)
        read_cases(layout, choices, table)


def _check_choices(choices: Choices) -> None:
    if choices.decimal not in (None, "", ".", ","):
        raise GridError(_("The decimal mark must be a point or a comma."))
    answers = (
        (choices.axis, AXES),
        (choices.compression, COMPRESSIONS),
        (choices.table, TABLES),
        (choices.storm, ("working", "destroy")),
    )
    for answer, allowed in answers:
        if answer and answer not in allowed:
            raise GridError(_("The answer must be one of: %(answers)s.") % {"answers": ", ".join(allowed)})


def _finished(table: LoadTable) -> LoadTable:
    if not table.faults and not table.cases:
        table.faults.append(_("The table holds no load case."))
    if table.faults:
        table.cases = []
        table.typed = []
    if table.is_full_of_errors:
        table.faults[MOST_ERRORS:] = [_("There are more errors. Correct these first.")]
    if (extra := len(table.notes) - MOST_NOTES) > 1:
        # Notes on columns come first and notes on the whole table last; the long middle is about single rows.
        hidden = _("%(count)s more notes are not shown.") % {"count": extra}
        table.notes[MOST_NOTES - _LAST_NOTES : -_LAST_NOTES] = [hidden]
    table.notes[:0] = table.doubts
    return table
