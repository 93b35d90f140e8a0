"""The Data Collection Sheet as a workbook to fill in offline."""

import io
from collections.abc import Sequence
from dataclasses import dataclass

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import quote_sheetname
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from catalogue.reading.cells import Formatted, GridError, cell_text, column_letter
from catalogue.reading.grids import is_workbook, read_grids
from catalogue.reading.workbooks import legal_text
from catalogue.text import display_width, localised
from catalogue.text import gettext as _
from selection.engine.sheet import MOST_CASES
from selection.intake.cells import KEY_HEADER, MOST_ROWS, is_field_sheet

CHOICES_SHEET = "slewpoint_choices"
RULED_ROWS = 20

# Both wordings are kept here, not in the translation files, because the reader must understand exactly these.
LOAD_HEADERS = (
    ("Load case", "工况名称"),
    ("Kind", "载荷类型"),
    ("Axial load Fa [kN]", "轴向力 Fa [kN]"),
    ("Radial load Fr [kN]", "径向力 Fr [kN]"),
    ("Tilting moment M [kN·m]", "倾翻力矩 M [kN·m]"),
    ("Speed [rpm]", "转速 [r/min]"),
    ("Share of time [%]", "时间占比 [%]"),
)
KINDS = (("working", "工作载荷"), ("duty", "载荷谱"), ("test", "试验载荷"), ("extreme", "极限载荷"))
_RULE = Side("thin", color="C8CED6")
_BOX = Border(left=_RULE, right=_RULE, top=_RULE, bottom=_RULE)


@dataclass(frozen=True)
class TemplateField:
    key: str
    label: str
    choices: Sequence[str] = ()
    hint: str = ""
    is_text: bool = False


def write_template(fields: Sequence[TemplateField]) -> bytes:
    book = Workbook()
    loads = book.worksheets[0]
    loads.title = localised("Loads", "载荷")
    _write_loads(loads)
    _write_fields(book.create_sheet(localised("Machine", "主机参数")), book.create_sheet(CHOICES_SHEET), fields)
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def _put(sheet: Worksheet, row: int, column: int, text: object) -> None:
    if words := legal_text(text):
        sheet.cell(row, column, words).data_type = "s"  # Never a formula.


def _write_header(sheet: Worksheet, headers: Sequence[str], widths: Sequence[int]) -> None:
    for column, (header, width) in enumerate(zip(headers, widths, strict=True)):
        _put(sheet, 1, column + 1, header)
        cell = sheet.cell(1, column + 1)
        cell.font, cell.fill, cell.border = (
            Font(name="Calibri", size=11, bold=True),
            PatternFill("solid", "E8ECF1"),
            _BOX,
        )
        sheet.column_dimensions[column_letter(column)].width = width
    sheet.freeze_panes = "A2"
    sheet.page_setup.orientation = "landscape"
    sheet.page_setup.fitToHeight = 0
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)


def _add_help(sheet: Worksheet, area: str, prompt: str = "", menu: str | None = None) -> None:
    rule = DataValidation("list" if menu else None, formula1=menu, allow_blank=True, showErrorMessage=bool(menu))
    rule.prompt, rule.showInputMessage = prompt[:255] or None, bool(prompt)
    rule.add(area)
    sheet.add_data_validation(rule)


def _write_loads(sheet: Worksheet) -> None:
    headers = [localised(*wordings) for wordings in LOAD_HEADERS]
    _write_header(sheet, headers, [30, *(max(14, display_width(header) + 3) for header in headers[1:])])
    for row in sheet.iter_rows(min_row=2, max_row=RULED_ROWS + 1, max_col=len(headers)):
        for cell in row:
            cell.border = _BOX
    last = MOST_CASES + 1
    kinds = ",".join(localised(*wordings) for wordings in KINDS)
    _add_help(
        sheet, f"B2:B{last}", _("A duty case is one row of the load spectrum, with its share of time."), f'"{kinds}"'
    )
    axial = _("Positive presses the ring onto its base. Working loads include 1.25 times the hoisted load.")
    _add_help(sheet, f"C2:C{last}", axial)
    _add_help(sheet, f"D2:D{last}", _("Without the force of the gear mesh."))


def _write_fields(sheet: Worksheet, menus: Worksheet, fields: Sequence[TemplateField]) -> None:
    _write_header(sheet, [_("Item"), _("Your value"), _("Hint"), KEY_HEADER], [42, 36, 64, 24])
    sheet.column_dimensions["D"].hidden = True
    # A list inside the rule itself is limited to 255 characters and cannot hold a comma.
    menus.sheet_state = "hidden"
    _put(menus, 1, 1, KEY_HEADER)
    for row, field in enumerate(fields, 2):
        for column, text in enumerate((field.label, "", field.hint, field.key), 1):
            _put(sheet, row, column, text)
            cell = sheet.cell(row, column)
            cell.border, cell.alignment = _BOX, Alignment("left", "top", wrap_text=True)
            if column > 2:
                cell.font = Font(name="Calibri", size=10, color="59636E")
        # LibreOffice prints rows at the height that the file gives.
        sheet.row_dimensions[row].height = 15 * (
            1 + max(display_width(field.label) // 44, display_width(field.hint) // 68)
        )
        sheet.cell(row, 2).fill = PatternFill("solid", "FFFBE6")
        for place, choice in enumerate(field.choices, 2):
            _put(menus, place, row, choice)
        if field.choices or field.is_text:
            # Or a spreadsheet makes a number of the phone's "+86…", and a date of the choice "10.9".
            sheet.cell(row, 2).number_format = "@"
        if field.choices:
            letter = column_letter(row - 1)
            area = f"${letter}$2:${letter}${len(field.choices) + 1}"
            _add_help(sheet, f"B{row}", menu=f"{quote_sheetname(CHOICES_SHEET)}!{area}")


def read_template_fields(content: bytes | str) -> dict[str, str | float]:
    """The values that were filled in, by key; empty for any other file."""
    if not is_workbook(content):
        return {}
    try:
        grids = [grid for grid in read_grids(content, MOST_ROWS, keep_oversized=True) if is_field_sheet(grid)]
    except GridError:
        return {}
    values: dict[str, str | float] = {}
    for grid in grids:
        header = next(row for row in grid.rows if KEY_HEADER in row)
        keys = header.index(KEY_HEADER)
        if keys < 2:
            continue
        for row in grid.rows[grid.rows.index(header) + 1 :]:
            key, value = row[keys], row[keys - 2]
            if isinstance(key, str) and key and value != "":
                values[key] = cell_text(value) if isinstance(value, Formatted) else value
    return values
