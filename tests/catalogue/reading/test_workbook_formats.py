import io
import zipfile
from datetime import date

import pytest
import xlwt
from odf import number, office, style, table, text
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from catalogue.reading.grids import GridError, cell_text, read_grids
from catalogue.reading.numbers import NumberError, read_number
from tests.catalogue.reading.books import ods_workbook, rewritten, with_rows, workbook, xls_workbook


def shown(content):
    return [list(map(cell_text, row)) for row in read_grids(content, 100)[0].rows]


def test_dates_of_the_1904_system_and_iso_dates():
    def edit(sheet):
        sheet.parent.epoch = CALENDAR_MAC_1904

    assert shown(workbook([[date(2026, 3, 31)]], edit)) == [["2026-03-31"]]
    assert shown(with_rows(b'<row><c t="d"><v>2026-03-31T00:00:00.000Z</v></c></row>')) == [["2026-03-31"]]


def test_part_names_in_another_letter_case():
    buffer = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook([["a", 1]]))) as old, zipfile.ZipFile(buffer, "w") as new:
        for name in old.namelist():
            new.writestr(name.title(), old.read(name))
    assert shown(buffer.getvalue()) == [["a", "1"]]


def test_a_sheet_with_an_empty_relation_id():
    module = b'<sheet name="Module1" sheetId="9" state="veryHidden" id=""/></sheets>'
    assert shown(rewritten(workbook([[1]]), lambda xml: xml.replace(b"</sheets>", module), "xl/workbook.xml")) == [
        ["1"]
    ]


def test_rows_without_a_number_take_their_cells():
    content = with_rows(
        b'<row><c r="A3"><v>1</v></c></row><row r=""><c r="B7"><v>2</v></c></row><row><c><v>3</v></c></row>'
    )
    assert read_grids(content, 10)[0].numbers == [3, 7, 8]


def test_rows_that_are_only_formatted_or_hold_empty_text_are_not_counted():
    formatted = b"".join(b'<row r="%d"><c r="A%d" s="0"/></row>' % (row, row) for row in range(200, 400_000))
    blank = b'<row><c t="str"><f>""</f><v></v></c></row>' * 150
    assert shown(with_rows(b"<row><c><v>1</v></c></row>" + blank + formatted)) == [["1"]]


def test_a_unit_in_a_currency_format():
    def edit(sheet):
        sheet["A1"].number_format, sheet["B1"].number_format = "#,##0 [$t-407]", "[$-409]0.0"

    assert shown(workbook([[12, 5]], edit)) == [["12 t", "5"]]


def test_raised_and_struck_digits_are_no_part_of_a_number():
    def edit(sheet):
        sheet["C1"].font = Font(strike=True)

    raised = CellRichText("3943", TextBlock(InlineFont(vertAlign="superscript"), "1"))
    struck = CellRichText(TextBlock(InlineFont(strike=True), "39"), "41")
    cells = shown(workbook([[raised, struck, 500]], edit))[0]
    for cell, cause in zip(cells, ("raised", "struck", "struck"), strict=True):
        with pytest.raises(NumberError, match=cause):
            read_number(cell)


def test_an_old_workbook_is_read_as_it_is_shown():
    def edit(sheet):
        for column, (value, code) in enumerate([(0.2, "0%"), (12.5, '0.0 "t"'), (date(2026, 3, 31), "YYYY-MM-DD")]):
            sheet.write(0, column, value, xlwt.easyxf(num_format_str=code))
        sheet.write(0, 3, xlwt.Formula("A1*2"))
        sheet.row(0).set_cell_error(4, "#N/A!")
        sheet.write_rich_text(0, 5, ["10", ("4", xlwt.easyfont("escapement superscript"))])
        sheet.write_merge(1, 1, 0, 1, 7)
        sheet.row(1).hidden = True

    content = xls_workbook([], edit)
    assert shown(content)[0] == ["20 %", "12.5 t", "2026-03-31", "=", "#N/A", "10⁴"]
    grid = read_grids(content, 10)[0]
    assert (grid.spans, grid.hidden_rows) == ({(1, 0): 1}, {2})
    with pytest.raises(GridError, match="damaged"):
        read_grids(content[:700], 10)


def test_an_opendocument_workbook_is_read_as_it_is_shown():
    tonnes = number.NumberStyle(name="N1")
    tonnes.addElement(number.Number())
    tonnes.addElement(number.Text(text=" t"))
    raised = style.Style(name="T1", family="text")
    raised.addElement(style.TextProperties(textposition="super 58%"))
    power, paragraph, comment = table.TableCell(valuetype="string"), text.P(text="10"), office.Annotation()
    paragraph.addElement(text.Span(stylename="T1", text="4"))
    comment.addElement(text.P(text="99"))
    error = table.TableCell(formula="of:=NA()", valuetype="float", value=0)
    for parent, child in ((power, comment), (power, paragraph), (error, text.P(text="#N/A"))):
        parent.addElement(child)
    first = [
        table.TableCell(valuetype="percentage", value=0.2),
        table.TableCell(valuetype="float", value=12.5, stylename="C1"),
        table.TableCell(valuetype="date", datevalue="2026-03-31"),
        table.TableCell(formula="of:=[.A1]*2"),
        error,
        power,
    ]
    second = [
        table.TableCell(valuetype="float", value=7, numbercolumnsspanned=2),
        table.CoveredTableCell(valuetype="float", value=8),
        table.TableCell(valuetype="float", value=1, numbercolumnsrepeated=2),
        table.TableCell(numbercolumnsrepeated=16_000),
    ]
    styles = [tonnes, raised, style.Style(name="C1", family="table-cell", datastylename="N1")]
    content = ods_workbook([first, table.TableRow(numberrowsrepeated=1_000_000), second], styles)
    assert shown(content) == [["20 %", "12.5 t", "2026-03-31", "=[.A1]*2", "#N/A", "10⁴"], ["7", "", "1", "1", "", ""]]
    grid = read_grids(content, 10)[0]
    assert (grid.spans, grid.numbers) == ({(1, 0): 1}, [1, 1_000_002])


def test_a_repeated_row_cannot_fill_the_memory():
    row = table.TableRow(numberrowsrepeated=10**9)
    row.addElement(table.TableCell(valuetype="float", value=1, numbercolumnsrepeated=200))
    content = ods_workbook([[1]], Long=[row])
    with pytest.raises(GridError, match="more than 100 rows"):
        read_grids(content, 100)
    assert [bool(grid.over_limit) for grid in read_grids(content, 100, keep_oversized=True)] == [False, True]
