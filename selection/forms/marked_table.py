"""The user's own table as the page shows it: as it stands in the file, with each cell marked by its meaning."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from catalogue.reading.cells import cell_text, column_letter
from catalogue.reading.numbers import excerpt
from selection.intake.ledger import Ledger, Meaning
from selection.intake.load_table import ROLES, LoadTable

MOST_CASE_LINES = 12
MOST_OTHER_LINES = 12
MOST_COLUMNS = 14
_LONGEST_CELL = 32
_LONGEST_TITLE = 90


@dataclass(frozen=True)
class MarkedCell:
    text: str
    meaning: Meaning
    span: int = 1


@dataclass(frozen=True)
class Edge:
    """The head of a row or column: its number or letter in the file, and its role or why it is skipped."""

    name: str
    role: str = ""
    meaning: str = ""
    after_gap: bool = False


@dataclass(frozen=True)
class MarkedTable:
    columns: list[Edge]
    rows: list[tuple[Edge, list[MarkedCell]]]
    is_abridged: bool


def marked_table(table: LoadTable) -> MarkedTable | None:
    ledger = table.ledger
    if not ledger or not ledger.lines:
        return None
    lines = _shown_lines(ledger)
    columns = _shown_columns(ledger)
    roles = {column.index: _(ROLES[column.role]) if column.role else "?" for column in table.columns}
    across, down = (lines, columns) if ledger.transposed else (columns, lines)

    def edge(name: str, index: int, shown: list[int]) -> Edge:
        after_gap = index > 0 and index - 1 not in shown
        if shown is columns:
            return Edge(name, roles.get(index, ""), ledger.columns.get(index, ""), after_gap)
        return Edge(name, _("Skipped") if index in ledger.skipped_lines else "", Meaning.LEFT_OUT, after_gap)

    rows = [(edge(str(ledger.grid.numbers[row]), row, down), _row(ledger, row, across)) for row in down]
    is_abridged = len(lines) < len(ledger.lines) or len(columns) < len(ledger.lines[0]) or bool(ledger.grid.rest)
    return MarkedTable([edge(column_letter(column), column, across) for column in across], rows, is_abridged)


def _row(ledger: Ledger, row: int, across: list[int]) -> list[MarkedCell]:
    cells = ledger.grid.rows[row]

    def meaning(column: int) -> Meaning:
        return ledger.meaning(column, row) if ledger.transposed else ledger.meaning(row, column)

    # A title runs over the empty cells beside it, as it does in a spreadsheet.
    if not ledger.transposed and row not in ledger.case_lines and cells[0] != "" and cells.count("") == len(cells) - 1:
        return [MarkedCell(excerpt(cell_text(cells[0]), _LONGEST_TITLE), meaning(0), len(across))]
    return [MarkedCell(excerpt(cell_text(cells[column]), _LONGEST_CELL), meaning(column)) for column in across]


def _shown_lines(ledger: Ledger) -> list[int]:
    """The header and the first cases, and beyond them what is wrong or skipped."""
    wrong = sorted(ledger.wrong_lines | {line for line, _column in ledger.wrong_cells})
    cases = sorted(ledger.case_lines) or range(len(ledger.lines))
    others = [
        line for line in range(len(ledger.lines)) if line in ledger.skipped_lines or line not in ledger.case_lines
    ]
    return sorted(
        {*ledger.heading_lines, *cases[:MOST_CASE_LINES], *wrong[:MOST_OTHER_LINES], *others[:MOST_OTHER_LINES]}
    )


def _shown_columns(ledger: Ledger) -> list[int]:
    """Of a wide table, those that are read come before those in question, and those before the rest."""
    order = {Meaning.VALUE: 0, Meaning.NAME: 0, Meaning.OPEN: 1}
    ranked = sorted(
        range(len(ledger.lines[0])), key=lambda index: order.get(ledger.columns.get(index, Meaning.LEFT_OUT), 2)
    )
    read = sum(meaning in (Meaning.VALUE, Meaning.NAME) for meaning in ledger.columns.values())
    return sorted(
        ranked if len(ranked) <= MOST_COLUMNS else ranked[: max(MOST_COLUMNS // 2, min(read, MOST_COLUMNS) + 2)]
    )
