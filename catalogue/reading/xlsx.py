"""The cells of an XLSX workbook, streamed.

openpyxl's streaming mode shows neither hidden rows, merged cells nor formulas that lack a value, and loads all shared
text before any limit can be applied. So the XML is read here, and openpyxl only interprets formats and addresses.
"""

import posixpath
import re
from itertools import islice

from openpyxl.styles.numbers import BUILTIN_FORMATS

from catalogue.reading import cells
from catalogue.reading.cells import Grid, GridError, LimitError
from catalogue.reading.packages import Attributes, Package, parse, unprefixed
from catalogue.reading.worksheets import MOST_WORKSHEETS, Budget, Font, Style, Worksheet, format_suffix
from catalogue.reading.xlsx_cells import CellReader, Shared, is_on, with_property
from catalogue.text import gettext as _

MOST_ELEMENTS = 200_000
_HEAD_BYTES = 200_000  # holds the first rows of a worksheet that is over a limit
_ROW_WITH_A_NUMBER = re.compile(rb'<c\b(?![^>]*\bt="s)[^>]*+><v>[^<](?:[^<]++|<(?!/row>))*+')
# Formatting a whole column leaves up to a million of these. A row that states its number can go unread.
_EMPTY_ROW = re.compile(rb'<row r="[^>]*+(?:(?<=/)>|>(?:<c\b[^>]*+(?<=/)>)*+</row>)(?=<row r="|</sheetData>)')


class XlsxWorkbook:
    def __init__(self, package: Package, max_rows: int) -> None:
        self.package = package
        self.budget = Budget(max_rows)
        self.shared = Shared()

    def grids(self) -> list[Grid]:
        main = dict(self._links("").values()).get("officeDocument", "") if "_rels/.rels" in self.package else ""
        if not re.fullmatch(r"(?!word/|ppt/).*\.xml", main, re.IGNORECASE):
            raise GridError(_("This is not an XLSX workbook. Save the table as XLSX or CSV."))
        links = self._links(main)
        sheets = []
        for tag, entry in self._elements(main, "sheet", "calcPr", "workbookPr"):
            # Some programs save every formula as 0 and ask the spreadsheet to calculate on opening.
            self.shared.uncalculated |= is_on(entry.get("fullCalcOnLoad"))
            self.shared.counts_from_1904 |= is_on(entry.get("date1904"))
            # A macro module is listed as a sheet with an empty id.
            if tag == "sheet" and entry.get("id") and links[entry["id"]][0] == "worksheet":
                sheets.append(entry)
        if len(sheets) > MOST_WORKSHEETS:
            raise cells.too_complex()
        paths = dict(links.values())
        if "sharedStrings" in paths:
            CellReader(self.shared, Worksheet("", self.budget)).read(self._admitted(paths["sharedStrings"]))
        if "styles" in paths:
            self._read_styles(paths["styles"])
        return [self._grid(sheet, links[sheet["id"]][1]) for sheet in sheets]

    def _grid(self, entry: Attributes, path: str) -> Grid:
        sheet = Worksheet(entry["name"], self.budget, hidden=entry.get("state", "visible") != "visible")
        reader = CellReader(self.shared, sheet)
        xml = _EMPTY_ROW.sub(b"", self.package.part(path))
        try:
            # Counting ahead refuses a long table in a fraction of the time that parsing it would take.
            if next(islice(_ROW_WITH_A_NUMBER.finditer(xml), self.budget.max_rows, None), None):
                raise cells.too_many_rows(self.budget.max_rows)
            self.package.admit(xml)
        except LimitError as error:
            sheet.over_limit = error
            return sheet.filled_by(lambda: reader.read(xml[:_HEAD_BYTES], whole=False))
        return sheet.filled_by(lambda: reader.read(xml))

    def _admitted(self, name: str) -> bytes:
        xml = self.package.part(name)
        self.package.admit(xml)
        return xml

    def _elements(self, name: str, *wanted: str) -> list[tuple[str, Attributes]]:
        found = []

        def start(tag: str, attributes: Attributes) -> None:
            if tag in wanted:
                found.append((tag, unprefixed(attributes)))
                if len(found) > MOST_ELEMENTS:
                    raise cells.too_complex()

        parse(self._admitted(name), start)
        return found

    def _links(self, name: str) -> dict[str, tuple[str, str]]:
        """The kind and path of each part that a part refers to."""
        folder, file = posixpath.split(name)
        return {
            link["Id"]: (
                link["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join("/", folder, link["Target"].replace("\\", "/"))).lstrip("/"),
            )
            for _tag, link in self._elements(posixpath.join(folder, "_rels", f"{file}.rels"), "Relationship")
        }

    def _read_styles(self, path: str) -> None:
        codes = dict(BUILTIN_FORMATS)
        suffixes: dict[int, str] = {}
        fonts: list[Font] = []
        section = ""
        sections = ("numFmts", "fonts", "cellStyleXfs", "cellXfs", "dxfs")
        for tag, attributes in self._elements(path, *sections, "numFmt", "font", "strike", "xf"):
            format_id = int(attributes.get("numFmtId") or 0)
            if tag in sections:
                section = tag
            elif section == "numFmts":
                codes[format_id] = attributes["formatCode"]
            elif section == "fonts" and tag == "font":
                fonts.append(Font())
            elif section == "fonts":
                fonts[-1] = with_property(fonts[-1], tag, attributes)
            elif section == "cellXfs":
                if format_id not in suffixes:
                    suffixes[format_id] = format_suffix(format_id, codes.get(format_id, ""))
                font_id = int(attributes.get("fontId") or 0)
                self.shared.styles.append(
                    Style(suffixes[format_id], fonts[font_id] if font_id < len(fonts) else Font())
                )
