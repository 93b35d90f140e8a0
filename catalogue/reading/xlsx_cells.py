"""The cells of one worksheet of an XLSX workbook."""

from dataclasses import dataclass, field, replace

from openpyxl.utils import column_index_from_string, range_boundaries
from openpyxl.utils.escape import unescape

from catalogue.reading import cells
from catalogue.reading.cells import Cell
from catalogue.reading.packages import Attributes, parse
from catalogue.reading.worksheets import Font, Style, Worksheet, clean_text, date_text, number_cell

_PLAIN = Style()


@dataclass
class Shared:
    """What the worksheets of a workbook have in common."""

    strings: list[str] = field(default_factory=list)
    styles: list[Style] = field(default_factory=list)
    uncalculated: bool = False
    counts_from_1904: bool = False


def is_on(value: str | None) -> bool:
    return value in ("1", "true")


def with_property(font: Font, tag: str, attributes: Attributes) -> Font:
    if tag == "strike":
        return replace(font, struck=is_on(attributes.get("val", "1")))
    position = attributes.get("val")
    return replace(font, raised=position == "superscript", lowered=position == "subscript")


class CellReader:
    """Places cells as the parser meets them. Shared text has the same markup as a cell's own."""

    def __init__(self, shared: Shared, sheet: Worksheet) -> None:
        self.shared = shared
        self.sheet = sheet
        self.number = 0
        self.column = -1
        self.hidden = False
        self.phonetic = False
        self.texts: list[str] = []
        self._begin_cell({})

    def read(self, xml: bytes, whole: bool = True) -> None:
        parse(xml, self._start, self._end, self.texts.append, whole=whole)

    def _begin_cell(self, attributes: Attributes) -> None:
        self.attributes = attributes
        self.value: str | None = None
        self.inline: str | None = None
        self.formula: str | None = None
        self.run_font: Font | None = None

    def _style(self) -> Style:
        index = int(self.attributes.get("s") or 0)
        return self.shared.styles[index] if index < len(self.shared.styles) else _PLAIN

    def _start(self, tag: str, attributes: Attributes) -> None:
        self.texts.clear()
        if tag in ("c", "si"):
            self._begin_cell(attributes)
            address = attributes.get("r", "")
            letters = address.rstrip("0123456789")
            self.column = column_index_from_string(letters) - 1 if letters else self.column + 1
            self.number = int(address[len(letters) :] or self.number)  # its row may state no number
        elif tag == "row":
            self.number = int(attributes.get("r") or self.number + 1)
            self.column = -1
            self.hidden = is_on(attributes.get("hidden"))
        elif tag == "r":
            self.run_font = None
        elif tag == "rPr":
            self.run_font = Font()
        elif tag in ("strike", "vertAlign") and self.run_font:
            self.run_font = with_property(self.run_font, tag, attributes)
        elif tag == "rPh":
            self.phonetic = True
        elif tag == "mergeCell":
            left, top, right, bottom = range_boundaries(attributes["ref"])
            if left and top and right and bottom:
                self.sheet.merged.append((top, left - 1, bottom, right - 1))

    def _end(self, tag: str) -> None:
        if tag == "v":
            self.value = "".join(self.texts)
        elif tag == "c":
            self.sheet.place(self.number, self.column, self._cell())
        elif tag == "t" and not self.phonetic:
            run = unescape("".join(self.texts))
            self.inline = (self.inline or "") + (self.run_font.shown(run) if self.run_font else run)
            if len(self.inline) > cells.LONGEST_CELL:
                raise cells.cell_too_long()
        elif tag == "si":
            self.shared.strings.append(clean_text(self.inline or ""))
        elif tag == "f":
            self.formula = "".join(self.texts)
        elif tag == "row" and self.hidden:
            self.sheet.hidden_rows.add(self.number)
        elif tag == "rPh":
            self.phonetic = False

    def _text(self, text: str) -> str:
        """A first run without a font of its own takes the cell's, so a struck cell is struck at least in part."""
        font = self._style().font
        return font.shown(text) if font.struck and cells.STRUCK not in text else text

    def _cell(self) -> Cell:
        kind = self.attributes.get("t") or "n"
        if self.inline is not None:
            return self._text(clean_text(self.inline))
        unsaved = self.value is None or (not self.value and kind != "str")
        if self.formula is not None and (unsaved or (self.value == "0" and self.shared.uncalculated)):
            return f"={self.formula[:100]}"
        if not self.value:
            return ""
        if kind == "n":
            return number_cell(float(self.value), self._style(), self.shared.counts_from_1904)
        if kind == "s":
            text = self.shared.strings[int(self.value)]
            self.sheet.budget.spend(len(text) // 8)
            return self._text(text)
        if kind == "b":
            return "TRUE" if is_on(self.value) else "FALSE"
        text = clean_text(unescape(self.value))
        return date_text(text) if kind == "d" else self._text(text)
