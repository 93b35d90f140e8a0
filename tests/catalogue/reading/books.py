"""Workbooks for tests, made with libraries so that the reader is not checked against its own writer."""

import io
import zipfile

import xlwt
from odf.element import Element
from odf.opendocument import OpenDocumentSpreadsheet
from odf.table import Table, TableCell, TableRow
from odf.text import P
from openpyxl import Workbook


def workbook(rows, edit=None, **more_sheets):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    for name, more_rows in more_sheets.items():
        sheet = book.create_sheet(name)
        for row in more_rows:
            sheet.append(row)
    if edit:
        edit(book.active)
    return saved(book)


def saved(book):
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def rewritten(content, change, part="xl/worksheets/sheet1.xml"):
    """The workbook with `change` applied to the bytes of one part."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == part else old.read(name))
    return buffer.getvalue()


def with_rows(xml):
    return rewritten(workbook([]), lambda _old: b"<worksheet><sheetData>" + xml + b"</sheetData></worksheet>")


def xls_workbook(rows, edit=None):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Loads")
    for number, row in enumerate(rows):
        for column, value in enumerate(row):
            if value is not None:
                sheet.write(number, column, value)
    if edit:
        edit(sheet)
    return saved(book)


def ods_cell(value):
    if isinstance(value, Element):
        return value
    if isinstance(value, int | float):
        return TableCell(valuetype="float", value=value)
    cell = TableCell(valuetype="string") if value else TableCell()
    for line in (value or "").splitlines():
        cell.addElement(P(text=line))
    return cell


def ods_workbook(rows, styles=(), **more_sheets):
    book = OpenDocumentSpreadsheet()
    for style in styles:
        book.automaticstyles.addElement(style)
    for name, sheet_rows in {"Loads": rows, **more_sheets}.items():
        table = Table(name=name)
        for cells in sheet_rows:
            row = cells if isinstance(cells, Element) else TableRow()
            for value in () if row is cells else cells:
                row.addElement(ods_cell(value))
            table.addElement(row)
        book.spreadsheet.addElement(table)
    buffer = io.BytesIO()
    book.write(buffer)
    return buffer.getvalue()
