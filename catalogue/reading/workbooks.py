"""Tables as an XLSX workbook. The XML is written directly, since openpyxl is several times slower on long exports."""

import io
import math
import re
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import chain, islice
from numbers import Real
from typing import Any
from xml.sax.saxutils import escape, quoteattr

from catalogue.reading.cells import column_letter
from catalogue.text import display_width

XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
LONGEST_TEXT = 32_767
_ILLEGAL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_ESCAPE_LOOKALIKE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")
_XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f"{_SCHEMAS}/spreadsheetml/2006/main"
_LINKS = f"{_SCHEMAS}/officeDocument/2006/relationships"
# Style 1 is the header. Style 2 keeps text such as "=A1" text even after someone edits the cell.
_STYLES = (
    f'<styleSheet xmlns="{_MAIN}"><fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>'
    '<font><b/><sz val="11"/><name val="Calibri"/></font></fonts><fills count="2">'
    '<fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>'
    '<borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs><cellXfs count="3">'
    '<xf xfId="0"/><xf xfId="0" fontId="1" applyFont="1"/><xf xfId="0" quotePrefix="1"/></cellXfs>'
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>'
)


def write_workbook(sheets: dict[str, Iterable[Sequence[Any]]]) -> bytes:
    """One worksheet per entry, whose first row is the header. None is an empty cell; all but numbers become text."""
    paths = [f"worksheets/sheet{number}.xml" for number in range(1, len(sheets) + 1)]
    parts = [*(("worksheet", path) for path in paths), ("styles", "styles.xml")]
    types = "".join(
        f'<Override PartName="/xl/{path}" ContentType="{XLSX_TYPE.removesuffix("sheet")}{kind}+xml"/>'
        for kind, path in [("sheet.main", "workbook.xml"), *parts]
    )
    names = "".join(
        f'<sheet name={quoteattr(name)} sheetId="{number}" r:id="rId{number}"/>'
        for number, name in enumerate(_worksheet_names(sheets), 1)
    )
    files = {
        "[Content_Types].xml": f'<Types xmlns="{_SCHEMAS}/package/2006/content-types"><Default Extension="rels" '
        f'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>{types}</Types>',
        "_rels/.rels": _links([("officeDocument", "xl/workbook.xml")]),
        "xl/workbook.xml": f'<workbook xmlns="{_MAIN}" xmlns:r="{_LINKS}"><sheets>{names}</sheets></workbook>',
        "xl/_rels/workbook.xml.rels": _links(parts),
        "xl/styles.xml": _STYLES,
    }
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive:
        for path, xml in files.items():
            archive.writestr(path, _XML + xml)
        for path, rows in zip(paths, sheets.values(), strict=True):
            with io.TextIOWrapper(archive.open(f"xl/{path}", "w"), "utf-8", newline="") as file:
                file.writelines(_worksheet(iter(rows)))
    return buffer.getvalue()


def legal_text(value: object) -> str:
    """The value as text that a cell can hold."""
    return _ILLEGAL.sub("", str(value))[:LONGEST_TEXT]


def _links(parts: list[tuple[str, str]]) -> str:
    links = "".join(
        f'<Relationship Id="rId{number}" Type="{_LINKS}/{kind}" Target="{path}"/>'
        for number, (kind, path) in enumerate(parts, 1)
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{links}</Relationships>'


def _worksheet_names(wanted: Iterable[str]) -> list[str]:
    names: list[str] = []
    for number, wish in enumerate(wanted, 1):
        name = re.sub(r"[\[\]:*?/\\\s]", " ", legal_text(wish))[:31].strip(" '")
        taken = not name or name.lower() in map(str.lower, names)
        names.append(f"{name[:26]} ({number})".strip() if taken else name)
    return names


def _worksheet(rows: Iterator[Sequence[Any]]) -> Iterator[str]:
    head = list(islice(rows, 200))
    widths: dict[int, int] = {}
    for row in head:
        for column, value in enumerate(row, 1):
            shown = f"{value:.9g}" if isinstance(value, float) else str(value)
            widths[column] = max(widths.get(column, 6), display_width(shown[:60]))
    columns = "".join(
        f'<col min="{column}" max="{column}" width="{min(width, 58) + 2}" customWidth="1"/>'
        for column, width in widths.items()
    )
    yield (
        f'{_XML}<worksheet xmlns="{_MAIN}"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>'
        '<sheetViews><sheetView workbookViewId="0">'
        '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>'
        f"{f'<cols>{columns}</cols>' if columns else ''}<sheetData>"
    )
    for number, row in enumerate(chain(head, rows), 1):
        filled = [_cell(column, number, value) for column, value in enumerate(row) if value is not None]
        yield f'<row r="{number}">{"".join(filled)}</row>'
    yield '</sheetData><pageSetup orientation="landscape" fitToHeight="0"/></worksheet>'


def _cell(column: int, row_number: int, value: Any) -> str:
    address = f"{column_letter(column)}{row_number}"
    if isinstance(value, bool):
        return f'<c r="{address}" t="b"><v>{value:d}</v></c>'
    if not isinstance(value, str) and isinstance(value, float | int | Decimal | Real) and math.isfinite(value):
        return f'<c r="{address}" s="{row_number == 1:d}"><v>{repr(float(value)).removesuffix(".0")}</v></c>'
    text = escape(_ESCAPE_LOOKALIKE.sub("_x005F_", legal_text(value)))
    if not text:
        return ""
    style = 1 if row_number == 1 else 2 if text[0] in "=+-@" else 0
    return f'<c r="{address}" s="{style}" t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>'
