"""Any table file or pasted text as grids of cells. The content tells the format; a file's name may lie."""

import re

from catalogue.reading.cells import MOST_BYTES, Cell, Grid, GridError, cell_name, cell_text, too_large
from catalogue.reading.delimited import read_delimited
from catalogue.reading.encodings import decode
from catalogue.reading.xlsx import read_xlsx
from catalogue.text import gettext as _

__all__ = ["MOST_BYTES", "Cell", "Grid", "GridError", "cell_name", "cell_text", "read_grids"]


def read_grids(content: bytes | str, max_rows: int) -> list[Grid]:
    """One grid for text, or one for each worksheet that holds something. `max_rows` counts filled rows per grid."""
    if len(content) > MOST_BYTES:
        raise too_large()
    if isinstance(content, bytes) and content.startswith(b"PK\x03\x04"):
        grids = read_xlsx(content, max_rows)
    else:
        text, guessed_encoding = (content.lstrip("\ufeff"), None) if isinstance(content, str) else _text(content)
        if re.match(r"\s*<(\?xml|!doctype|html|table)", text[:1000], re.IGNORECASE):
            raise GridError(_("This is a web page or XML file. Open it in a spreadsheet and save it as XLSX or CSV."))
        grids = [read_delimited(text, max_rows)]
        grids[0].guessed_encoding = guessed_encoding
    grids = [grid for grid in grids if grid.rows]
    if not grids:
        raise GridError(_("The table is empty."))
    return grids


def _text(content: bytes) -> tuple[str, str | None]:
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise GridError(_("This is an old .xls workbook or one with a password. Save it as XLSX without a password."))
    if content.startswith(b"%PDF"):
        raise GridError(_("This is a PDF. Copy its table into a spreadsheet and save that as XLSX or CSV."))
    try:
        return decode(content)
    except UnicodeDecodeError:
        raise GridError(_("This is not a table that can be read. Save it as XLSX or CSV.")) from None
