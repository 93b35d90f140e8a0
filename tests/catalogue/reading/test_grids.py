import io
from datetime import date

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalogue.reading.grids import GridError, cell_text, read_grids
from catalogue.reading.workbooks import write_workbook
from tests.catalogue.reading.books import rewritten, with_rows, workbook


def rows(content):
    return read_grids(content, 100)[0].rows


@pytest.mark.parametrize(
    ("word", "encoding"),
    [
        *(
            ("满载 Größe", code)
            for code in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-be")
        ),
        ("满载", "gbk"),
        ("軸向力", "big5"),
        ("Полная нагрузка", "cp1251"),
        ("Größe", "cp1252"),
        ("Stütze kN·m", "cp1252"),
    ],
)
def test_encodings(word, encoding):
    assert rows(f"{word};b\r\n1;2\r\n".encode(encoding)) == [[word, "b"], ["1", "2"]]


@pytest.mark.parametrize(
    "text",
    [
        "a;b\n1,5;2,5",
        "a\tb\r1,5\t2,5\r",
        "a | b\n1,5 | 2,5",
        'a, b\n"1,5" , "2,5"',
        "sep=:\na:b\n1,5:2,5",
        "a；b\n1,5；2,5",
    ],
)
def test_separators(text):
    assert rows(text) == [["a", "b"], ["1,5", "2,5"]]


def test_one_stray_byte_does_not_garble_the_rest():
    assert rows("轴向力;b".encode() + b"\xeb\n1;2") == [["轴向力", "b\ufffd"], ["1", "2"]]


def test_commas_inside_numbers_do_not_separate():
    assert rows("1,685,000\t3,943,000") == [["1,685,000", "3,943,000"]]
    assert rows("Fa\n1,5\n2,5") == [["Fa"], ["1,5"], ["2,5"]]
    assert rows("Fa [kN]\n1,5\n2,5") == [["Fa [kN]"], ["1,5"], ["2,5"]]


def test_rows_keep_their_numbers():
    assert read_grids('sep=;\na;b\n\n;\n"x\ny";2\n3;4', 10)[0].numbers == [2, 5, 6]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "empty"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", r"\.xls"),
        (b"%PDF-1.7", "PDF"),
        (b"<html><table>", "web page"),
        (b"\x89PNG\r\n\x1a\n\x00" + bytes(range(256)), "not a table"),
        (b"PK\x03\x04 broken", "damaged"),
        (b'a,b,c\n"x,1,2\ny,3,4\n', "Row 2 has a quotation mark"),
        (b'a,b,c\n",1,2\n",3,4\nx,5,6\n', "Row 2 has a quotation mark"),
        (b"1,2\n" * 101, "more than 100 rows"),
        (workbook([[1]] * 101), "more than 100 rows"),
        (with_rows(b'<row r="1"><c r="XFD1"><v>1</v></c></row>'), "columns"),
        (rewritten(workbook([[1]]), lambda xml: b'<!DOCTYPE a [<!ENTITY b "c">]>' + xml), "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals_name_the_cause(content, message):
    with pytest.raises(GridError, match=message):
        rows(content)


def test_a_workbook_is_read_as_it_is_shown():
    def edit(sheet):
        sheet["A1"].number_format, sheet["B1"].number_format = "0%", '0.0 "t"'
        sheet["C1"].number_format = '0, "kN"'
        sheet.row_dimensions[2].hidden = True
        sheet.merge_cells("A2:A3")

    cells = [[0.2, 12.5, 5000, date(2026, 5, 1), "#DIV/0!", "=A1*2", True], [7, 1], [None, 2]]
    first, second = read_grids(workbook(cells, edit, Empty=[], More=[["x"]]), 10)
    assert list(map(cell_text, first.rows[0])) == [
        "20 %",
        "12.5 t",
        "5000 ÷1000",
        "2026-05-01",
        "#DIV/0!",
        "=A1*2",
        "TRUE",
    ]
    assert (first.rows[0][0], first.rows[2][:2], first.hidden_rows, second.name) == (0.2, [7, 2], {2}, "More")


def test_a_formula_gives_its_saved_value_but_not_a_placeholder_zero():
    assert rows(with_rows(b"<row><c><f>1+1</f><v>2</v></c><c><f>3+3</f><v>0</v></c></row>")) == [[2, "=3+3"]]


def test_a_wrong_dimension_hides_no_row():
    content = rewritten(workbook([[1], [2]]), lambda xml: xml.replace(b'ref="A1:A2"', b'ref="A1:A1"'))
    assert rows(content) == [[1], [2]]


def test_a_written_workbook_keeps_text_as_text():
    content = write_workbook({"a/b": iter([["Name", "Mass"], ["=1+1", 2.5], ["<&\x00>", None], ["007", 7]]), "A/B": []})
    book = openpyxl.load_workbook(io.BytesIO(content))
    sheet = book.worksheets[0]
    assert list(sheet.values) == [("Name", "Mass"), ("=1+1", 2.5), ("<&>", None), ("007", 7)]
    assert (sheet["A2"].data_type, sheet["A1"].font.b, sheet.freeze_panes) == ("s", True, "A2")
    assert book.sheetnames == ["a b", "A B (2)"]


@given(st.floats(allow_nan=False, allow_infinity=False), st.text("ab_x0D<&\"'=\n中", min_size=1))
def test_written_cells_round_trip(number, text):
    assert rows(write_workbook({"a": [[number, f"{text}_x000D_"]]})) == [[number, f"{text}_x000D_".strip()]]


@pytest.mark.parametrize("text", ["<r></r>", "<r><t>other</t></r>", "<r></is></c><c><f>1+1</f></c><c><is></r>"])
def test_text_that_looks_like_a_workbooks_own_markup_stays_text(text):
    content = write_workbook({"a": [["Company"], [text]]})
    assert list(openpyxl.load_workbook(io.BytesIO(content)).active.values) == [("Company",), (text,)]
    assert rows(content) == [["Company"], [text]]
