"""The cells of an XLSX workbook, streamed.

openpyxl's streaming mode shows neither hidden rows, merged cells nor formulas that lack a value, and loads all shared
text before any limit can be applied. So the XML is read here, and openpyxl only interprets formats and addresses.
"""

import io
import posixpath
import re
import zipfile
import zlib
from itertools import islice
from xml.parsers import expat

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format

from catalogue.reading import cells
from catalogue.reading.cells import Grid, GridError
from catalogue.reading.xlsx_cells import DATE, Attributes, Shared, Worksheet, parse, too_complex
from catalogue.text import gettext as _

MOST_PARTS = 2000
MOST_WORKSHEETS = 100
TAGS_PER_ROW = 200
_EAST_ASIAN_DATES = {*range(27, 37), *range(50, 59)}
_FILLED_ROW = re.compile(rb"</(?:\w{1,9}:)?c>(?:[^<]++|<(?!/(?:\w{1,9}:)?row>))*+")
_DAMAGE = (zipfile.BadZipFile, zlib.error, expat.ExpatError, EOFError, OSError, RuntimeError, LookupError, ValueError)


def read_xlsx(content: bytes, max_rows: int) -> list[Grid]:
    try:
        return _Workbook(content, max_rows).grids()
    except GridError:
        raise
    except (*_DAMAGE, TypeError, OverflowError):
        raise GridError(_("The workbook is damaged. Open it in a spreadsheet and save it again as XLSX.")) from None


def _suffix(format_id: int, code: str) -> str:
    """What a number format makes of a number: a date, a percentage, a figure with a unit, or ""."""
    code = code[:255].split(";")[0]
    if format_id in _EAST_ASIAN_DATES or is_date_format(code):
        return DATE
    literal = r'"([^"]*)"|\\(.)'
    bare = re.sub(rf"{literal}|\[[^]]*\]|[_*].", "", code)
    if "%" in bare:
        return "%"
    if re.search(r"[0#],+(?![0#?,])", bare):
        return cells.IN_THOUSANDS
    words = "".join(quoted or escaped for quoted, escaped in re.findall(literal, code)).strip()
    return words if any(map(str.isalpha, words)) else ""


class _Workbook:
    def __init__(self, content: bytes, max_rows: int) -> None:
        if content.count(b"PK\x01\x02") > MOST_PARTS:
            raise too_complex()
        self.archive = zipfile.ZipFile(io.BytesIO(content))
        if sum(part.file_size for part in self.archive.infolist()) > cells.MOST_UNPACKED_BYTES:
            limit = cells.MOST_UNPACKED_BYTES // cells.MEGABYTE
            raise GridError(_("The workbook is larger than %(limit)s MB when unpacked.") % {"limit": limit})
        self.shared = Shared(max_rows)
        self.bytes_left = cells.MOST_UNPACKED_BYTES
        self.tags_left = TAGS_PER_ROW * max(max_rows, 5000)

    def part(self, name: str) -> bytes:
        info = self.archive.getinfo(name)
        if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise ValueError("Other methods unpack without a bound.")
        self.bytes_left -= info.file_size
        if self.bytes_left < 0:
            raise too_complex()
        with self.archive.open(info) as file:
            xml = file.read(info.file_size)
        window = 12 * cells.LONGEST_CELL
        if any(xml.find(b"<", start, start + window) < 0 for start in range(0, len(xml) - window, window)):
            raise cells.cell_too_long()
        # Counting ahead refuses a long table in a fraction of the time that parsing it would take.
        if b"sheetData" in xml and next(
            islice(_FILLED_ROW.finditer(xml, 0, 12_000_000), self.shared.max_rows, None), None
        ):
            raise cells.too_many_rows(self.shared.max_rows)
        self.tags_left -= xml.count(b"<") + xml.count(b"=") // 8
        if self.tags_left < 0:
            raise too_complex()
        return xml

    def elements(self, name: str, *wanted: str) -> list[tuple[str, Attributes]]:
        found = []

        def start(tag: str, attributes: Attributes) -> None:
            if tag in wanted:
                found.append((tag, {key.rpartition(":")[2]: value for key, value in attributes.items()}))
                if len(found) > 200_000:
                    raise too_complex()

        parse(self.part(name), start)
        return found

    def links(self, name: str) -> dict[str, tuple[str, str]]:
        """The kind and path of each part that a part refers to."""
        folder, file = posixpath.split(name)
        return {
            link["Id"]: (
                link["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join("/", folder, link["Target"])).lstrip("/"),
            )
            for _tag, link in self.elements(posixpath.join(folder, "_rels", f"{file}.rels"), "Relationship")
        }

    def grids(self) -> list[Grid]:
        main = (
            dict(self.links("").values()).get("officeDocument", "") if "_rels/.rels" in self.archive.NameToInfo else ""
        )
        if not re.fullmatch(r"(?!word/|ppt/).*\.xml", main):
            raise GridError(_("This is not an XLSX workbook. Save the table as XLSX or CSV."))
        links = self.links(main)
        entries = self.elements(main, "sheet", "calcPr")
        sheets = [entry for tag, entry in entries if tag == "sheet" and links[entry["id"]][0] == "worksheet"]
        # Some programs save every formula as 0 and ask the spreadsheet to calculate on opening.
        self.shared.uncalculated = any(entry.get("fullCalcOnLoad") in ("1", "true") for _tag, entry in entries)
        if len(sheets) > MOST_WORKSHEETS:
            raise too_complex()
        parts = [self.part(links[sheet["id"]][1]) for sheet in sheets]
        paths = dict(links.values())
        if "sharedStrings" in paths:
            Worksheet(self.shared).read(self.part(paths["sharedStrings"]), "")
        if "styles" in paths:
            self.read_formats(paths["styles"])
        grids = [
            Worksheet(self.shared).read(xml, sheet["name"][:100]) for sheet, xml in zip(sheets, parts, strict=True)
        ]
        for grid, sheet in zip(grids, sheets, strict=True):
            grid.hidden = sheet.get("state", "visible") != "visible"
        return grids

    def read_formats(self, path: str) -> None:
        codes = dict(BUILTIN_FORMATS)
        known: dict[int, str] = {}
        section = ""
        for tag, attributes in self.elements(path, "numFmts", "numFmt", "cellStyleXfs", "cellXfs", "xf", "dxfs"):
            format_id = int(attributes.get("numFmtId", 0))
            if tag not in ("numFmt", "xf"):
                section = tag
            elif section == "numFmts":
                codes[format_id] = attributes["formatCode"]
            elif section == "cellXfs":
                if format_id not in known:
                    known[format_id] = _suffix(format_id, codes.get(format_id, ""))
                self.shared.suffixes.append(known[format_id])
