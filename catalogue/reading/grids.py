"""Any table file or pasted text as grids of cells. The content tells the format; a file's name may lie."""

import re

from catalogue.reading.cells import MOST_BYTES, Cell, Grid, GridError, cell_name, cell_text, too_large
from catalogue.reading.delimited import read_delimited
from catalogue.reading.encodings import decode
from catalogue.reading.packages import DAMAGE, Package, damaged
from catalogue.text import gettext as _

__all__ = ["MOST_BYTES", "Cell", "Grid", "GridError", "cell_name", "cell_text", "read_grids"]

_ZIP = b"PK\x03\x04"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


def read_grids(content: bytes | str, max_rows: int, *, keep_oversized: bool = False) -> list[Grid]:
    """One grid for text, or one for each worksheet that holds something. `max_rows` counts filled rows per grid.

    With `keep_oversized`, a worksheet over a limit comes with its first rows and `over_limit`, and raises nothing.
    """
    if len(content) > MOST_BYTES:
        raise too_large()
    if isinstance(content, bytes) and is_workbook(content):
        grids = _read_workbook(content, max_rows)
    else:
        text, guessed_encoding = as_text(content)
        grids = [read_delimited(text, max_rows)]
        grids[0].guessed_encoding = guessed_encoding
    for grid in grids:
        if grid.over_limit and not keep_oversized:
            raise grid.over_limit
    grids = [grid for grid in grids if grid.rows or grid.over_limit]
    if not grids:
        raise GridError(_("The table is empty."))
    return grids


def is_workbook(content: bytes | str) -> bool:
    return isinstance(content, bytes) and content.startswith((_ZIP, _OLD_EXCEL))


def _read_workbook(content: bytes, max_rows: int) -> list[Grid]:
    # Imported here, because their libraries take longer to import than a text file takes to read.
    from catalogue.reading.ods import read_ods
    from catalogue.reading.xls import read_xls
    from catalogue.reading.xlsx import XlsxWorkbook

    if content.startswith(_OLD_EXCEL):
        return read_xls(content, max_rows)
    try:
        package = Package(content, max_rows)
        return read_ods(package, max_rows) if "content.xml" in package else XlsxWorkbook(package, max_rows).grids()
    except GridError:
        raise
    except DAMAGE:
        raise damaged() from None


def as_text(content: bytes | str) -> tuple[str, str | None]:
    """The text of a file that is no workbook, and its code page where that had to be guessed."""
    if isinstance(content, bytes) and content.startswith(b"%PDF"):
        raise GridError(_("This is a PDF. Copy its table into a spreadsheet and save that as XLSX or CSV."))
    try:
        text, guessed_encoding = (content.lstrip("\ufeff"), None) if isinstance(content, str) else decode(content)
    except UnicodeDecodeError:
        raise GridError(_("This is not a table that can be read. Save it as XLSX or CSV.")) from None
    if re.match(r"\s*<(\?xml|!doctype|html|table)", text[:1000], re.IGNORECASE):
        raise GridError(_("This is a web page or XML file. Open it in a spreadsheet and save it as XLSX or CSV."))
    return text, guessed_encoding
