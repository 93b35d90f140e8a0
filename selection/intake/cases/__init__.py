"""Step 5: the numbers, and the load cases that they make."""

from catalogue.text import gettext as _
from selection.engine.sheet import MOST_CASES
from selection.intake.cases.charts import read_chart
from selection.intake.cases.extremes import combined, doubt_envelope
from selection.intake.cases.load_cases import CaseWriter, oriented
from selection.intake.cases.numbers import Numbers
from selection.intake.cases.parts import doubt_whole_cases
from selection.intake.cases.rows import read_rows
from selection.intake.cases.series import read_series
from selection.intake.cases.shifts import check_shifts
from selection.intake.cases.spectrum import work_out_shares
from selection.intake.cells import too_many_cases
from selection.intake.load_table import Choices, LoadTable
from selection.intake.table.layout import Layout


def read_cases(layout: Layout, choices: Choices, table: LoadTable) -> None:
    numbers = Numbers(layout, choices, table)
    if table.kind == "chart":
        read_chart(numbers)
    elif table.kind == "series":
        read_series(numbers, choices)
    else:
        _read_row_by_row(numbers, choices)
    if layout.grid.guessed_encoding and not all(case.get("name", "").isascii() for case in table.cases):
        message = _("The text is read as %(encoding)s. If names look wrong, save the file as UTF-8.")
        table.notes.append(message % {"encoding": layout.grid.guessed_encoding.upper()})


def _read_row_by_row(numbers: Numbers, choices: Choices) -> None:
    layout = numbers.layout
    table = numbers.table
    rows = read_rows(numbers, choices)
    if len(rows) > MOST_CASES:
        raise too_many_cases()
    if table.kind == "cases":
        check_shifts(rows, layout, table)
        doubt_envelope(rows, choices, table)
    writer = CaseWriter(layout, choices, table)
    work_out_shares(rows, layout, table)
    writer.settle_kinds(rows)
    if table.faults or not rows:
        return
    rows = oriented(rows, numbers, choices)
    if not table.faults:
        doubt_whole_cases(rows, choices, table)
    if not table.faults:
        writer.write(combined(rows, table) if table.kind == "extremes" else rows)
