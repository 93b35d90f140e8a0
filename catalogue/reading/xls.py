"""The cells of a workbook in Excel's old binary format."""

import io
import struct
from functools import partial
from itertools import pairwise

import xlrd
from xlrd.biffh import XLRDError
from xlrd.compdoc import CompDocError
from xlrd.sheet import Sheet

from catalogue.reading import cells
from catalogue.reading.cells import Cell, Grid, GridError
from catalogue.reading.packages import DAMAGE
from catalogue.reading.worksheets import (
    MOST_WORKSHEETS,
    Budget,
    Font,
    Style,
    Worksheet,
    clean_text,
    format_suffix,
    number_cell,
)
from catalogue.text import gettext as _

_DAMAGE = (*DAMAGE, XLRDError, CompDocError, struct.error, AssertionError, AttributeError, ArithmeticError)
_RAISED, _LOWERED = 1, 2


def read_xls(content: bytes, max_rows: int) -> list[Grid]:
    try:
        return _Workbook(content, max_rows).grids()
    except GridError:
        raise
    except _DAMAGE:
        message = _("This .xls workbook is damaged or has a password. Save it as XLSX without a password.")
        raise GridError(message) from None


class _Workbook:
    def __init__(self, content: bytes, max_rows: int) -> None:
        self.book = xlrd.open_workbook(
            file_contents=content, logfile=io.StringIO(), formatting_info=True, on_demand=True, ragged_rows=True
        )
        self.budget = Budget(max_rows)
        self.fonts = [
            Font(font.escapement == _RAISED, font.escapement == _LOWERED, bool(font.struck_out))
            for font in self.book.font_list
        ]
        suffixes = {key: format_suffix(key, found.format_str or "") for key, found in self.book.format_map.items()}
        self.styles = [Style(suffixes.get(xf.format_key, ""), self.fonts[xf.font_index]) for xf in self.book.xf_list]

    def grids(self) -> list[Grid]:
        if self.book.nsheets > MOST_WORKSHEETS:
            raise cells.too_complex()
        grids = []
        for index in range(self.book.nsheets):
            source = self.book.sheet_by_index(index)
            sheet = Worksheet(source.name, self.budget, hidden=bool(source.visibility))
            sheet.hidden_rows = {row + 1 for row, info in source.rowinfo_map.items() if info.hidden}
            sheet.merged = [(top + 1, left, bottom, right - 1) for top, bottom, left, right in source.merged_cells]
            grids.append(sheet.filled_by(partial(self._fill, sheet, source)))
            self.book.unload_sheet(index)
        return grids

    def _fill(self, sheet: Worksheet, source: Sheet) -> None:
        for row in range(source.nrows):
            kinds = source.row_types(row)
            for column, kind in enumerate(kinds):
                if kind in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                    continue
                cell = self._cell(source, row, column)
                # A formula without a saved value comes as empty text, and must not pass for a blank among numbers.
                if source.cell_value(row, column) == "" and xlrd.XL_CELL_NUMBER in kinds:
                    cell = "="
                sheet.place(row + 1, column, cell)

    def _cell(self, source: Sheet, row: int, column: int) -> Cell:
        kind = source.cell_type(row, column)
        value = source.cell_value(row, column)
        style = self.styles[source.cell_xf_index(row, column)]
        if kind == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code.get(int(value), "#VALUE!")
        if kind == xlrd.XL_CELL_BOOLEAN:
            return "TRUE" if value else "FALSE"
        if not isinstance(value, str):
            return number_cell(value, style, bool(self.book.datemode))
        runs = [(start, self.fonts[font]) for start, font in source.rich_text_runlist_map.get((row, column), [])]
        runs = [(0, Font(struck=style.font.struck)), *runs, (len(value), Font())]
        return clean_text("".join(font.shown(value[start:end]) for (start, font), (end, _next) in pairwise(runs)))
