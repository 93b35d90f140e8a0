"""The cells of one worksheet of an XLSX workbook."""

import math
import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable
from dataclasses import dataclass, field
from xml.parsers import expat

from openpyxl.utils import column_index_from_string, range_boundaries
from openpyxl.utils.datetime import from_excel
from openpyxl.utils.escape import unescape

from catalogue.reading import cells
from catalogue.reading.cells import Cell, Formatted, Grid, GridError
from catalogue.text import gettext as _

MOST_CELLS = 4_000_000
DATE = "date"

Attributes = dict[str, str]


@dataclass
class Shared:
    """What the worksheets of a workbook have in common."""

    max_rows: int
    strings: list[str] = field(default_factory=list)
    suffixes: list[str] = field(default_factory=list)
    uncalculated: bool = False
    cells_left: int = MOST_CELLS

    def spend_cells(self, count: int) -> None:
        self.cells_left -= count
        if self.cells_left < 0:
            raise too_complex()


def too_complex() -> GridError:
    return GridError(_("The workbook holds too much to be read. Copy the table alone into a new workbook."))


def parse(xml: bytes, start: Callable[[str, Attributes], None], end: Callable[[str, str], None] | None = None) -> None:
    """Calls `start` with each tag and its attributes, and `end` with the tag and its text."""
    texts: list[str] = []
    depth = 0

    def opened(tag: str, attributes: Attributes) -> None:
        nonlocal depth
        depth += 1
        if depth > 50:
            raise too_complex()
        texts.clear()
        start(tag.rpartition(":")[2], attributes)

    def closed(tag: str) -> None:
        nonlocal depth
        depth -= 1
        if end:
            end(tag.rpartition(":")[2], "".join(texts))
        texts.clear()

    def refuse_entities(*_declaration: object) -> None:
        raise ValueError("A workbook has no document type.")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = refuse_entities
    parser.StartElementHandler, parser.EndElementHandler = opened, closed
    parser.CharacterDataHandler = texts.append
    parser.Parse(xml, True)


class Worksheet:
    """Collects cells as the parser meets them. Shared text has the same markup as a cell's own."""

    def __init__(self, shared: Shared) -> None:
        self.shared = shared
        self.rows: dict[int, list[Cell]] = {}
        self.hidden_rows: set[int] = set()
        self.merged: list[str] = []
        self.number, self.column = 0, -1
        self.attributes: Attributes = {}
        self.value: str | None = None
        self.formula: str | None = None
        self.phonetic = False

    def read(self, xml: bytes, name: str) -> Grid:
        parse(xml, self.start, self.end)
        numbers = sorted(self.rows)
        self.shared.spend_cells(len(numbers) * max(map(len, self.rows.values()), default=0))
        grid = Grid(name, [self.rows[number] for number in numbers], numbers, hidden_rows=self.hidden_rows)
        for area in self.merged:
            self.unmerge(grid, area)
        return grid

    def unmerge(self, grid: Grid, area: str) -> None:
        """A value merged over several rows belongs to each of them. What a span across means depends on the table."""
        left, top, right, bottom = range_boundaries(area)
        if left and top and right and bottom and left <= len(self.rows.get(top, ())):
            rows = range(bisect_left(grid.numbers, top), bisect_right(grid.numbers, bottom))
            last = min(right, len(grid.rows[0])) - 1
            self.shared.spend_cells(len(rows) * max(1, last - left + 2))
            for index in rows:
                grid.rows[index][left - 1] = self.rows[top][left - 1]
                if last >= left:
                    grid.spans[index, left - 1] = last

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag in ("c", "si"):
            self.attributes, self.value, self.formula = attributes, None, None
            letters = attributes.get("r", "").rstrip("0123456789")
            self.column = column_index_from_string(letters) - 1 if letters else self.column + 1
        elif tag == "row":
            self.number, self.column = int(attributes.get("r", self.number + 1)), -1
            if attributes.get("hidden") in ("1", "true"):
                self.hidden_rows.add(self.number)
        elif tag == "rPh":
            self.phonetic = True
        elif tag == "mergeCell":
            self.merged.append(attributes["ref"])

    def end(self, tag: str, text: str) -> None:
        if tag == "v" or (tag == "t" and not self.phonetic):
            self.value = (self.value or "") + text
            if len(self.value) > cells.LONGEST_CELL:
                raise cells.cell_too_long()
        elif tag == "c":
            if (cell := self.cell()) != "":
                self.place(cell)
        elif tag == "si":
            self.shared.strings.append(self.text())
        elif tag == "f":
            self.formula = text
        elif tag == "rPh":
            self.phonetic = False

    def text(self) -> str:
        return re.sub("[\x00-\x08\ud800-\udfff]", "", unescape(self.value or "")).strip()

    def cell(self) -> Cell:
        kind = self.attributes.get("t", "n")
        unsaved = self.value is None or (not self.value and kind != "str")
        if self.formula is not None and (unsaved or (self.value == "0" and self.shared.uncalculated)):
            return f"={self.formula[:100]}"
        if not self.value:
            return ""
        if kind == "s":
            text = self.shared.strings[int(self.value)]
            self.shared.spend_cells(len(text) // 8)
            return text
        if kind == "b":
            return "TRUE" if self.value == "1" else "FALSE"
        if kind != "n":
            return self.text()
        number = float(self.value)
        if not math.isfinite(number):
            return "#NUM!"
        style = int(self.attributes.get("s", 0))
        suffix = self.shared.suffixes[style] if style < len(self.shared.suffixes) else ""
        if suffix == DATE:
            return str(from_excel(number)).removesuffix(" 00:00:00") if 0 <= number < 2_900_000 else "#VALUE!"
        if suffix:
            number = Formatted(number)
            number.suffix = suffix
        return number

    def place(self, cell: Cell) -> None:
        if self.column >= cells.MOST_COLUMNS:
            raise cells.too_many_columns()
        row = self.rows.setdefault(self.number, [])
        if len(self.rows) > self.shared.max_rows:
            raise cells.too_many_rows(self.shared.max_rows)
        row.extend([""] * (self.column + 1 - len(row)))
        if row[self.column] != "":
            raise ValueError("Two cells share an address.")
        row[self.column] = cell
