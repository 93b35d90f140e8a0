"""Each line's numbers, and whether the line is a load case at all."""

from dataclasses import dataclass

from catalogue.reading.numbers import excerpt
from catalogue.text import gettext as _
from selection.intake.cases.numbers import Numbers
from selection.intake.cases.summaries import Summaries, Verdict
from selection.intake.cells.values import DASHES, is_blank, printable
from selection.intake.load_table import Choices, LoadTable, Question, listed
from selection.intake.units import Reading
from selection.intake.vocabulary import is_total


@dataclass
class Row:
    line: int
    name: str
    kind: str
    """As written, until `CaseWriter.settle_kinds` has made it a kind of the sheet."""
    readings: dict[str, Reading]
    """By role. An empty cell has none."""


def read_rows(numbers: Numbers, choices: Choices) -> list[Row]:
    layout = numbers.layout
    table = numbers.table
    names = table.column("name")
    kinds = table.column("kind")
    summaries = Summaries(names.header if names else "", said_to_be_cases=bool(choices.table))
    rows = []
    numbers.refuse_joined()
    for line in layout.case_lines:
        if table.is_full_of_errors:
            break
        cells = layout.lines[line]
        label = layout.label(line)
        total_label = label if is_total(label) else None
        kind = printable(cells[kinds.index]) if kinds else ""
        readings = _readings(numbers, line, total_label, summaries)
        if readings is None or line in layout.ledger.wrong_lines:
            continue
        name = printable(cells[names.index]) if names else ""
        row = Row(line, name, "" if kind == total_label or kind in DASHES else kind, readings)
        if _is_case(row, total_label, summaries, numbers):
            rows.append(row)
    if summaries.only_parts and not table.faults:
        ask_about_parts(summaries.only_parts, table)
    return rows


def ask_about_parts(names: list[str], table: LoadTable) -> None:
    message = _(
        "These look like the parts of one load, but each would be checked alone: %(names)s. Add them up into "
        "load cases, or add a column “Kind” if they are whole cases."
    )
    options = {"cases": _("No, each row is a whole load case")}
    hint = _("If each row is a whole load case, give --table cases.")
    text = message % {"names": listed([excerpt(name) for name in names])}
    table.ask(Question("table", text, options), hint)


def _readings(numbers: Numbers, line: int, total_label: str | None, summaries: Summaries) -> dict[str, Reading] | None:
    """None when one of the line's numbers cannot be read."""
    found = {}
    for column in numbers.columns:
        cell = numbers.layout.lines[line][column.index]
        if is_blank(cell) or cell == total_label:
            continue
        if total_label and str(cell).upper().startswith("=SUM(") and not summaries.may_be_parts:
            continue
        found[column.role or ""] = numbers.at(line, column)
    readings = {role: reading for role, reading in found.items() if reading}
    return readings if len(readings) == len(found) else None


def _is_case(row: Row, total_label: str | None, summaries: Summaries, numbers: Numbers) -> bool:
    layout = numbers.layout
    table = numbers.table
    if not row.readings and not total_label:
        layout.skip(row.line, _("Skipped, because it holds no load."), table)
        return False
    values = {role: reading.value for role, reading in row.readings.items()}
    verdict = summaries.judge(total_label or row.name, values, bool(row.kind))
    if verdict is Verdict.SUMMARY:
        layout.skip(row.line, _("Skipped as a total or other summary of the cases before it."), table)
    elif verdict is Verdict.UNCLEAR:
        message = _(
            "This may be a total or a load case. Delete it if it is no load case; otherwise give it another name, "
            "and delete any parts that it adds up."
        )
        layout.refuse_line(row.line, message, table)
    elif verdict is Verdict.CASE_DESPITE_NAME and table.kind == "cases":
        table.note(layout.line_place(row.line), _("Read as a load case, though it is named like a summary."))
    return verdict in (Verdict.CASE, Verdict.CASE_DESPITE_NAME)
