"""What the readers of XLSX, XLS and OpenDocument workbooks share: limits, number formats, marked digits, merges."""

import math
import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable
from dataclasses import dataclass

from openpyxl.styles.numbers import is_date_format
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

from catalogue.reading import cells
from catalogue.reading.cells import Cell, Formatted, Grid, LimitError

MOST_CELLS = 4_000_000
MOST_WORKSHEETS = 100
HEAD_ROWS = 100
"""So many rows of a worksheet over a limit are kept: enough to tell whether it is the table that was meant."""
DATE = "date"
_LAST_DAY = 2_900_000  # in the year 9839; a calendar ends with 9999
_EAST_ASIAN_DATES = {*range(27, 37), *range(50, 59)}
_RAISED = str.maketrans("0123456789+-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻")
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


@dataclass(frozen=True)
class Font:
    """What a font does to the meaning of digits."""

    raised: bool = False
    lowered: bool = False
    struck: bool = False

    def shown(self, text: str) -> str:
        """
        >>> "10" + Font(raised=True).shown("4")
        '10⁴'
        """
        if self.struck:
            return re.sub("[0-9]", rf"\g<0>{cells.STRUCK}", text)
        if self.raised:
            return text.translate(_RAISED)
        return text.translate(_LOWERED) if self.lowered else text


@dataclass(frozen=True)
class Style:
    suffix: str = ""
    font: Font = Font()


def format_suffix(format_id: int, code: str) -> str:
    """What a number format makes of a number: a date, a percentage, a figure with a unit, or "".

    >>> format_suffix(164, '0.0 "kN"'), format_suffix(164, "#,##0 [$t-407]"), format_suffix(164, "[$-409]0.00")
    ('kN', 't', '')
    """
    code = code[:255].split(";")[0]
    if format_id in _EAST_ASIAN_DATES or is_date_format(code):
        return DATE
    literal = r'"([^"]*)"|\\(.)|\[\$([^]]*?)(?:-[0-9A-Fa-f]{3,8}|-[a-z]{2}-[A-Z]{2}|-x-\w+)?\]'
    bare = re.sub(rf"{literal}|\[[^]]*\]|[_*].", "", code)
    if "%" in bare:
        return "%"
    if re.search(r"[0#],+(?![0#?,])", bare):
        return cells.IN_THOUSANDS
    words = "".join(map("".join, re.findall(literal, code))).strip()
    return words if any(map(str.isalnum, words)) else ""


def number_cell(number: float, style: Style, counts_from_1904: bool = False) -> Cell:
    """A stored number as its style shows it."""
    if not math.isfinite(number):
        return "#NUM!"
    if style.suffix == DATE:
        if not 0 <= number < _LAST_DAY:
            return "#VALUE!"
        return date_text(str(from_excel(number, MAC_EPOCH if counts_from_1904 else WINDOWS_EPOCH)))
    if style.suffix:
        number = Formatted(number)
        number.suffix = style.suffix
    return style.font.shown(cells.cell_text(number)) if style.font.struck else number


def date_text(iso: str) -> str:
    """
    >>> date_text("2026-03-31T00:00:00.000Z"), date_text("2026-03-31T08:30:00")
    ('2026-03-31', '2026-03-31 08:30:00')
    """
    return re.sub(r"(?:\.0+)?Z?$", "", iso.replace("T", " ")).removesuffix(" 00:00:00").strip()


def clean_text(text: str) -> str:
    if len(text) > cells.LONGEST_CELL:
        raise cells.cell_too_long()
    return re.sub("[\x00-\x08\ud800-\udfff]", "", text).strip()


@dataclass
class Budget:
    """The cells that a workbook may still fill. A few bytes of a workbook can stand for millions."""

    max_rows: int
    cells_left: int = MOST_CELLS

    def spend(self, count: int) -> None:
        if count > self.cells_left:
            raise cells.too_complex()
        self.cells_left -= count


class Worksheet:
    """Collects the cells of one worksheet. Rows count from 1 and columns from 0."""

    def __init__(self, name: str, budget: Budget, hidden: bool = False) -> None:
        self.name = name[:100]
        self.budget = budget
        self.hidden = hidden
        self.rows: dict[int, list[Cell]] = {}
        self.hidden_rows: set[int] = set()
        self.merged: list[tuple[int, int, int, int]] = []
        """Top, left, bottom and right."""
        self.over_limit: LimitError | None = None

    def place(self, number: int, column: int, cell: Cell) -> None:
        if cell == "":
            return
        if column >= cells.MOST_COLUMNS:
            raise cells.too_many_columns()
        row = self.rows.setdefault(number, [])
        if self.over_limit and len(self.rows) > HEAD_ROWS:
            raise self.over_limit
        if len(self.rows) > self.budget.max_rows:
            raise cells.too_many_rows(self.budget.max_rows)
        row.extend([""] * (column + 1 - len(row)))
        if row[column] != "":
            raise ValueError("Two cells share an address.")
        row[column] = cell

    def filled_by(self, fill: Callable[[], object]) -> Grid:
        """The grid, once `fill` has placed the cells. A limit ends this worksheet, and not the workbook."""
        try:
            fill()
        except LimitError as error:
            self.over_limit = error
        return self.grid()

    def grid(self) -> Grid:
        if not self.over_limit:
            try:
                return self._whole_grid()
            except LimitError as error:
                self.over_limit = error
        numbers = [number for number in sorted(self.rows)[:HEAD_ROWS] if self.rows[number]]
        rows = [self.rows[number] for number in numbers]
        return Grid(self.name, rows, numbers, hidden=self.hidden, over_limit=self.over_limit)

    def _whole_grid(self) -> Grid:
        numbers = sorted(self.rows)
        self.budget.spend(len(numbers) * max(map(len, self.rows.values()), default=0))
        rows = [self.rows[number] for number in numbers]
        grid = Grid(self.name, rows, numbers, hidden=self.hidden, hidden_rows=self.hidden_rows)
        for area in self.merged:
            self._unmerge(grid, *area)
        return grid

    def _unmerge(self, grid: Grid, top: int, left: int, bottom: int, right: int) -> None:
        """A value merged over several rows belongs to each of them. What a span across means depends on the table."""
        if left >= len(self.rows.get(top, ())):
            return
        rows = range(bisect_left(grid.numbers, top), bisect_right(grid.numbers, bottom))
        last = min(right, len(grid.rows[0]) - 1)
        self.budget.spend(len(rows) * max(1, last - left + 1))
        for index in rows:
            grid.rows[index][left] = self.rows[top][left]
            if last > left:
                grid.spans[index, left] = last
        grid.repeats.update((index, left) for index in rows[1:])
