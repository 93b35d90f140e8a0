"""Tables as an XLSX workbook."""

import io
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import chain, islice
from numbers import Real
from typing import Any

from catalogue.text import display_width

XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
LONGEST_TEXT = 32_767
_ILLEGAL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_ROWS_THAT_SET_WIDTHS = 200


class _Unrounded(float):
    """XlsxWriter prints 16 digits, and an export must read back as it was."""

    def __format__(self, _spec: str) -> str:
        return repr(float(self)).removesuffix(".0")


def write_workbook(sheets: dict[str, Iterable[Sequence[Any]]]) -> bytes:
    """One worksheet per entry, whose first row is the header. None is an empty cell; all but numbers become text."""
    from xlsxwriter import Workbook  # here, so that it does not slow the start of every command

    content = io.BytesIO()
    with Workbook(content, {"constant_memory": True}) as book:
        header = book.add_format({"bold": True})
        quoted = book.add_format({"quote_prefix": True})  # keeps "=A1" text even after someone edits the cell
        for name, rows in zip(_worksheet_names(sheets), sheets.values(), strict=True):
            worksheet = book.add_worksheet(name)
            for number, row in enumerate(_laid_out(worksheet, iter(rows))):
                for column, value in enumerate(row):
                    if value is not None:
                        _write_cell(worksheet, number, column, value, None if number else header, quoted)
    return content.getvalue()


def legal_text(value: object) -> str:
    """The value as text that a cell can hold."""
    return _ILLEGAL.sub("", str(value))[:LONGEST_TEXT]


def _worksheet_names(wanted: Iterable[str]) -> list[str]:
    names: list[str] = []
    for number, wish in enumerate(wanted, 1):
        name = re.sub(r"[\[\]:*?/\\\s]", " ", legal_text(wish))[:31].strip(" '")
        taken = not name or name.lower() in map(str.lower, names)
        names.append(f"{name[:26]} ({number})".strip() if taken else name)
    return names


def _laid_out(worksheet: Any, rows: Iterator[Sequence[Any]]) -> Iterator[Sequence[Any]]:
    """Sets the page and the columns' widths, and gives all the rows back."""
    head = list(islice(rows, _ROWS_THAT_SET_WIDTHS))
    widths: dict[int, int] = {}
    for row in head:
        for column, value in enumerate(row):
            shown = f"{value:.9g}" if isinstance(value, float) else str(value)
            widths[column] = max(widths.get(column, 6), display_width(shown[:60]))
    for column, width in widths.items():
        worksheet.set_column(column, column, min(width, 58) + 2)
    worksheet.freeze_panes(1, 0)
    worksheet.set_landscape()
    worksheet.fit_to_pages(1, 0)
    return chain(head, rows)


def _write_cell(worksheet: Any, row: int, column: int, value: Any, style: Any, quoted: Any) -> None:
    if isinstance(value, bool):
        worksheet.write_boolean(row, column, value)
    elif not isinstance(value, str) and isinstance(value, float | int | Decimal | Real) and math.isfinite(value):
        worksheet.write_number(row, column, _Unrounded(value), style)
    elif (text := legal_text(value)).startswith("<r>"):
        # XlsxWriter would take this for its own markup, and write it unescaped.
        worksheet.write_rich_string(row, column, *text[:2], text[2:])
    elif text:
        worksheet.write_string(row, column, text, style or (quoted if text[0] in "=+-@" else None))
