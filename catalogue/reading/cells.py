"""What every reader of tables hands back, and the limits that they share."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from catalogue.text import gettext as _

MEGABYTE = 1024 * 1024
MOST_BYTES = 5 * MEGABYTE
MOST_UNPACKED_BYTES = 50 * MEGABYTE
MOST_COLUMNS = 256
LONGEST_CELL = 10_000
IN_THOUSANDS = "÷1000"
"""The suffix of a number whose format shows another value than the one stored."""

STRUCK = "\u0336"
"""Follows each digit that a workbook shows struck out, so that it can no longer be read as a number."""
DITTO = "〃"

Cell = str | float
Record = tuple[int, list[str]]
"""A line of a text file: its number, and its cells as written."""


class GridError(ValueError):
    """Its text is a translated message that names the cause."""


class LimitError(GridError):
    """The table is over a limit, and may well be sound."""


class TooLargeError(LimitError):
    """The file has more bytes than its reader allows."""


class TooManyRowsError(LimitError):
    """The table is longer than its reader allows."""


class Formatted(float):
    """A workbook's number as stored, with the unit that its format shows: 0.2 with "%", 1685 with "kN"."""

    suffix: str


@dataclass
class Grid:
    """The rows that hold something, all of one width. Text is trimmed, and an empty cell is ""."""

    name: str
    rows: list[list[Cell]]
    numbers: list[int]
    """Each row's own number in the file, from 1."""
    separator: str | None = None
    hidden: bool = False
    hidden_rows: set[int] = field(default_factory=set)
    lengths: list[int] = field(default_factory=list)
    """How many cells each row of a text file was written with."""
    guessed_encoding: str | None = None
    spans: dict[tuple[int, int], int] = field(default_factory=dict)
    """The last column of each cell that is merged across, by the indices of its row and first column."""
    repeats: set[tuple[int, int]] = field(default_factory=set)
    """The cells that repeat a value merged over several rows, by the indices of their row and column."""
    over_limit: LimitError | None = None
    """Where this is set, `rows` are only the first of the table."""
    rest: Callable[[], Iterator[Record]] | None = None
    """The lines of a long text file that follow `rows`."""

    def __post_init__(self) -> None:
        width = max(map(len, self.rows), default=0)
        for row in self.rows:
            row.extend([""] * (width - len(row)))


def column_letter(column_index: int) -> str:
    """
    >>> column_letter(0), column_letter(26)
    ('A', 'AA')
    """
    before, last = divmod(column_index, 26)
    return (column_letter(before - 1) if before else "") + chr(ord("A") + last)


def cell_name(row_number: int, column_index: int) -> str:
    """Rows count from 1 and columns from 0.

    >>> cell_name(3, 1)
    'B3'
    """
    return f"{column_letter(column_index)}{row_number}"


def cell_text(cell: Cell) -> str:
    """The cell much as a spreadsheet shows it."""
    if isinstance(cell, Formatted):
        return f"{cell * 100 if cell.suffix == '%' else cell:.15g} {cell.suffix}"
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def too_many_rows(max_rows: int) -> LimitError:
    return TooManyRowsError(_("The table has more than %(limit)s rows.") % {"limit": max_rows})


def too_many_columns(limit: int = MOST_COLUMNS) -> LimitError:
    return LimitError(_("The table has more than %(limit)s columns.") % {"limit": limit})


def cell_too_long() -> LimitError:
    return LimitError(_("A cell holds more than %(limit)s characters.") % {"limit": LONGEST_CELL})


def too_large(limit: int = MOST_BYTES) -> LimitError:
    return TooLargeError(_("The file is larger than %(limit)s MB.") % {"limit": limit // MEGABYTE})


def too_complex() -> LimitError:
    return LimitError(_("The workbook holds too much to be read. Copy the table alone into a new workbook."))
