"""The one meaning that each cell of a table was given. Every step writes here, and the page shows it."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import StrEnum

from catalogue.reading.cells import Cell, Grid


class Meaning(StrEnum):
    HEADING = "heading"
    VALUE = "value"
    NAME = "name"
    LEFT_OUT = "left-out"
    OPEN = "open"
    """No step has said what it is."""
    WRONG = "wrong"


@dataclass
class Ledger:
    """Goes by lines, which are the cases whichever way round the table runs, and by the columns across them."""

    grid: Grid
    lines: list[list[Cell]]
    transposed: bool
    heading_lines: set[int] = field(default_factory=set)
    case_lines: set[int] = field(default_factory=set)
    skipped_lines: dict[int, str] = field(default_factory=dict)
    """Each with the reason."""
    columns: dict[int, Meaning] = field(default_factory=dict)
    wrong_cells: set[tuple[int, int]] = field(default_factory=set)
    wrong_lines: set[int] = field(default_factory=set)

    def meaning(self, line: int, column: int) -> Meaning:
        if line in self.wrong_lines or (line, column) in self.wrong_cells:
            return Meaning.WRONG
        if line in self.heading_lines:
            return Meaning.HEADING
        if line in self.skipped_lines:
            return Meaning.LEFT_OUT
        return self.columns.get(column, Meaning.OPEN) if line in self.case_lines else Meaning.OPEN

    def open_lines(self) -> Iterator[int]:
        """The lines that hold something, and that no step has accounted for."""
        known = self.heading_lines | self.case_lines | self.skipped_lines.keys() | self.wrong_lines
        return (index for index, line in enumerate(self.lines) if index not in known and line.count("") < len(line))
