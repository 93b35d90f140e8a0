"""A grid turned so that each line is a case, with its header found and each place named as the user sees it."""

from dataclasses import dataclass, field
from functools import cached_property

from catalogue.reading.cells import Cell, Grid, cell_name, cell_text, column_letter
from catalogue.reading.numbers import excerpt
from catalogue.text import gettext as _
from selection.intake.ledger import Ledger
from selection.intake.load_table import LoadTable
from selection.intake.table.headings import Heading, read_heading, with_partners


@dataclass
class Layout:
    """Lines before `header` are titles; cases begin at `first`."""

    grid: Grid
    lines: list[list[Cell]]
    transposed: bool
    header: int = 0
    first: int = 0
    headers: list[str] = field(default_factory=list)
    load_headings: int = 0
    """How many different loads the header names."""
    case_lines: list[int] = field(default_factory=list)
    meanings: list[str | None] = field(default_factory=list)
    """Of each column: what its heading says, or the user, as far as the kind of table has settled it."""

    @cached_property
    def ledger(self) -> Ledger:
        return Ledger(self.grid, self.lines, self.transposed)

    @cached_property
    def headings(self) -> list[Heading]:
        return with_partners([read_heading(header) for header in self.headers], self.headers)

    @cached_property
    def filled(self) -> list[list[Cell]]:
        """What each column holds in the lines of the cases."""
        across = zip(*(self.lines[line] for line in self.case_lines), strict=True)
        return [[cell for cell in cells if cell != ""] for cells in across] or [[] for _header in self.headers]

    def meaning(self, *meanings: str) -> list[int]:
        """The columns that hold something and have one of these meanings."""
        return [index for index, meaning in enumerate(self.meanings) if meaning in meanings and self.filled[index]]

    def label(self, line: int) -> str:
        return cell_text(next((cell for cell in self.lines[line] if cell != ""), ""))

    def address(self, line: int, column: int) -> str:
        row, across = (column, line) if self.transposed else (line, column)
        return cell_name(self.grid.numbers[row], across)

    def letter(self, column: int) -> str:
        return str(self.grid.numbers[column]) if self.transposed else column_letter(column)

    def cell_place(self, line: int, column: int) -> str:
        return _("Cell %(cell)s") % {"cell": self.address(line, column)}

    def column_place(self, column: int) -> str:
        return self._place(self.transposed, column, self.headers[column])

    def line_place(self, line: int) -> str:
        return self._place(not self.transposed, line, self.label(line))

    def _place(self, is_row: bool, index: int, label: str) -> str:
        if is_row:
            place = _("Row %(number)s") % {"number": self.grid.numbers[index]}
        else:
            place = _("Column %(letter)s") % {"letter": column_letter(index)}
        return _("%(place)s “%(label)s”") % {"place": place, "label": excerpt(label)} if label else place

    def skip(self, line: int, reason: str, table: LoadTable) -> None:
        self.ledger.skipped_lines[line] = reason
        table.note(self.line_place(line), reason)

    def refuse_line(self, line: int, message: str, table: LoadTable) -> None:
        if line not in self.ledger.wrong_lines:
            self.ledger.wrong_lines.add(line)
            table.fault(self.line_place(line), message)

    def refuse_cell(self, line: int, column: int, message: str, table: LoadTable) -> None:
        self.ledger.wrong_cells.add((line, column))
        table.fault(self.cell_place(line, column), message)
