"""The cells of an OpenDocument workbook, streamed.

odfpy builds the whole document before a limit can be applied, and calamine shows errors and formulas without a saved
value as empty cells, which would count as zero loads.
"""

import re
from dataclasses import dataclass, field, replace

from catalogue.reading import cells
from catalogue.reading.cells import Cell, Grid, GridError, LimitError
from catalogue.reading.packages import Attributes, Package, parse, unprefixed
from catalogue.reading.worksheets import (
    MOST_WORKSHEETS,
    Budget,
    Font,
    Style,
    Worksheet,
    clean_text,
    date_text,
    number_cell,
)
from catalogue.text import gettext as _

_CELLS = ("table-cell", "covered-table-cell")
_NOT_CELL_TEXT = ("annotation", "frame", "custom-shape")
_WHITESPACE = {"s": " ", "tab": "\t", "line-break": "\n"}
_TABLE = re.compile(rb"<table:table[ >].*?</table:table>", re.DOTALL)
_HEAD_BYTES = 200_000  # holds the first rows of a worksheet that is over a limit


def read_ods(package: Package, max_rows: int) -> list[Grid]:
    if b"spreadsheet" not in package.part("mimetype"):
        raise GridError(_("This is not a workbook. Save the table as XLSX or CSV."))
    if "META-INF/manifest.xml" in package and b"encryption-data" in package.part("META-INF/manifest.xml"):
        raise GridError(_("This workbook has a password. Save it without one."))
    content = package.part("content.xml")
    styles = _Styles()
    for xml in ([package.part("styles.xml")] if "styles.xml" in package else []) + [_without_tables(content)]:
        package.admit(xml)
        parse(xml, styles.start, styles.end, styles.text)
    budget = Budget(max_rows)
    grids: list[Grid] = []
    # Each table is parsed alone, so that one over a limit does not stop the others.
    for table in _TABLE.finditer(content):
        if len(grids) == MOST_WORKSHEETS:
            raise cells.too_complex()
        grids.append(_TableReader(styles, budget).read(table[0], package))
    return grids


def _without_tables(content: bytes) -> bytes:
    if content.count(b"<table:table ") + content.count(b"<table:table>") > MOST_WORKSHEETS:
        raise cells.too_complex()
    return _TABLE.sub(b"", content)


@dataclass
class _Styles:
    """Number formats, fonts and hidden worksheets, by the names of their styles."""

    suffixes: dict[str, str] = field(default_factory=dict)
    formats: dict[str, str] = field(default_factory=dict)
    fonts: dict[str, Font] = field(default_factory=dict)
    hidden: set[str] = field(default_factory=set)
    name: str = ""
    in_literal: bool = False

    def start(self, tag: str, prefixed: Attributes) -> None:
        attributes = unprefixed(prefixed)
        if tag == "style" or tag.endswith("-style"):
            self.name = attributes.get("name", "")
            parent = attributes.get("parent-style-name", "")
            self.formats[self.name] = attributes.get("data-style-name") or self.formats.get(parent, "")
            self.fonts[self.name] = self.fonts.get(parent, Font())
        elif tag == "text-properties":
            position = attributes.get("text-position", "0")
            self.fonts[self.name] = Font(
                raised=bool(re.match("super|[1-9]", position)),
                lowered=position.startswith(("sub", "-")),
                struck=attributes.get("text-line-through-style", "none") != "none",
            )
        elif tag == "table-properties" and attributes.get("display") == "false":
            self.hidden.add(self.name)
        elif tag == "number" and float(attributes.get("display-factor", 1)) != 1:
            self.suffixes[self.name] = cells.IN_THOUSANDS
        self.in_literal = tag in ("text", "currency-symbol")

    def end(self, _tag: str) -> None:
        self.in_literal = False

    def text(self, text: str) -> None:
        if self.in_literal and any(map(str.isalpha, text)):
            self.suffixes.setdefault(self.name, text.strip()[:100])

    def cell_style(self, name: str) -> Style:
        font = Font(struck=self.fonts.get(name, Font()).struck)
        return Style(self.suffixes.get(self.formats.get(name, ""), ""), font)


class _TableReader:
    def __init__(self, styles: _Styles, budget: Budget) -> None:
        self.styles = styles
        self.sheet = Worksheet("", budget)
        self.column_styles: list[str] = []
        self.row: Attributes = {}
        self.cell: Attributes = {}
        self.number = 1
        self.column = 0
        self.paragraphs: list[str] = []
        self.fonts: list[Font] = []
        """Of the open paragraph and the spans inside it."""
        self.asides = 0

    def read(self, xml: bytes, package: Package) -> Grid:
        try:
            package.admit(xml)
        except LimitError as error:
            self.sheet.over_limit = error
            xml = xml[:_HEAD_BYTES]
        whole = not self.sheet.over_limit
        return self.sheet.filled_by(lambda: parse(xml, self._start, self._end, self._text, whole=whole))

    def _start(self, tag: str, attributes: Attributes) -> None:
        if self.asides or tag in _NOT_CELL_TEXT:
            self.asides += 1
        elif tag in _CELLS:
            self.cell = attributes
            self.paragraphs = []
        elif tag == "p":
            self.paragraphs.append("")
            self.fonts = [self._style().font]
        elif tag == "span":
            self.fonts.append(self.styles.fonts.get(attributes.get("text:style-name", ""), Font()))
        elif tag in _WHITESPACE:
            self._text(_WHITESPACE[tag] * min(int(attributes.get("text:c", 1)), 2))
        elif tag == "table-row":
            self.row = attributes
            self.column = 0
        elif tag == "table-column":
            count = min(_count(attributes, "columns-repeated"), cells.MOST_COLUMNS - len(self.column_styles))
            self.column_styles += [attributes.get("table:default-cell-style-name", "")] * count
        elif tag == "table":
            self.sheet.name = attributes.get("table:name", "")[:100]
            self.sheet.hidden = attributes.get("table:style-name") in self.styles.hidden

    def _text(self, text: str) -> None:
        if self.fonts and self.paragraphs and not self.asides:
            self.paragraphs[-1] += self.fonts[-1].shown(text)

    def _end(self, tag: str) -> None:
        if self.asides:
            self.asides -= 1
        elif tag in ("p", "span"):
            self.fonts = self.fonts[:-1]
        elif tag in _CELLS:
            if tag == "table-cell":  # a covered cell may keep a value that nobody sees
                self._place()
            self.column += _count(self.cell, "columns-repeated")
        elif tag == "table-row":
            self.number += _count(self.row, "rows-repeated")

    def _style(self) -> Style:
        of_column = self.column_styles[self.column] if self.column < len(self.column_styles) else ""
        name = self.cell.get("table:style-name") or self.row.get("table:default-cell-style-name") or of_column
        return self.styles.cell_style(name)

    def _place(self) -> None:
        if (cell := self._value()) == "":
            return
        for number in range(self.number, self.number + _count(self.row, "rows-repeated")):
            for column in range(self.column, self.column + _count(self.cell, "columns-repeated")):
                self.sheet.budget.spend(1)
                self.sheet.place(number, column, cell)
            if self.row.get("table:visibility", "visible") != "visible":
                self.sheet.hidden_rows.add(number)
        down, across = _count(self.cell, "rows-spanned"), _count(self.cell, "columns-spanned")
        if down > 1 or across > 1:
            self.sheet.merged.append((self.number, self.column, self.number + down - 1, self.column + across - 1))

    def _value(self) -> Cell:
        kind = self.cell.get("office:value-type")
        text = clean_text("\n".join(self.paragraphs))
        formula = self.cell.get("table:formula")
        if formula and (self.cell.get("calcext:value-type") == "error" or text.startswith(("#", "Err:"))):
            return text if text.startswith("#") else "#VALUE!"
        if kind in ("float", "percentage", "currency") and "office:value" in self.cell:
            style = replace(self._style(), suffix="%") if kind == "percentage" else self._style()
            return number_cell(float(self.cell["office:value"]), style)
        if kind == "date":
            return date_text(self.cell.get("office:date-value", text))
        if formula and not text and kind != "string" and not self.paragraphs:
            return f"={formula.partition('=')[2][:100]}"
        return text or clean_text(self.cell.get("office:string-value", ""))


def _count(attributes: Attributes, name: str) -> int:
    return max(1, int(attributes.get(f"table:number-{name}", 1)))
