"""Every cell gets one meaning, and a number without a sure one stops the reader."""

import pytest

from selection.intake.ledger import Meaning
from tests.catalogue.reading.books import workbook
from tests.selection.intake.steps import loads, read
from tests.selection.intake.test_load_files import faults, merged

HEADER = ["Case", "Fa [kN]", "Fr [kN]", "M [kNm]", "n [rpm]", "Remarks"]
FULL = ["Full", 1685, 27.5, 3943, 1.5]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (workbook([HEADER, FULL, ["Storm", 30, 5566, 1]]), "slipped"),
        (workbook([HEADER, FULL, ["Storm", None, 1500, 30, 5566, 1]]), "slipped"),
        (workbook([HEADER, FULL, ["Storm", 1500, 30, 55, 66, 1]]), "slipped"),
        (merged([["Load", "Working", "Test"], ["Fa [kN]", 800, 900], ["M [kNm]", None, 500]], "B2:B3"), "merged"),
        ("Case\tFa [kN]\tFr [kN]\tM [kNm]\nFull\t1685\t27.5\t3943\nStorm\t1500\t30", "number of cells"),
        ("Load;A;B;C\nFa [kN];800;900\nM [kNm];1;2;3", "number of cells"),
        ("Fa [kN];M [kNm]\n±500;900", "two loads"),
        ('Fa [kN];M [kNm]\n500;"394\n556"', "two numbers"),
        (";;5566\nCase;Fa [kN];M [kNm]\nA;500;900", "before the header"),
        ("Case;Fa [kN];M [kNm]\nA;500;900\nB;2026-03-01;", "is a date"),
        ("Case;Fa [kN];M [kNm]\nA;500;900\nB;400;800\nStorm,400,1200", "seems to hold loads"),
    ],
    ids=range(11),
)
def test_a_number_without_a_sure_meaning_stops_the_reader(content, message):
    assert message in faults(content)


def test_every_cell_gets_one_meaning():
    ledger = read("Crane 4;;;\nCase;Fa [kN];M [kNm];Note\nA;500;900;new\nB;400;800;\nMax;500;900;\nRev;3;;").ledger
    heading, value, name, left_out = Meaning.HEADING, Meaning.VALUE, Meaning.NAME, Meaning.LEFT_OUT
    assert [[ledger.meaning(line, column) for column in range(4)] for line in range(6)] == [
        [left_out] * 4,
        [heading] * 4,
        *[[name, value, value, left_out]] * 2,
        *[[left_out] * 4] * 2,
    ]
    assert "summary" in ledger.skipped_lines[4]


def test_an_oversized_worksheet_blocks_only_if_it_may_hold_the_loads():
    header = ["Fa [kN]", "M [kNm]"]
    assert loads(workbook([header, [500, 900]], Wide=[[1] * 300])) == [(500, 0, 900)]
    assert "Several worksheets" in faults(workbook([header, [500, 900]], Long=[header, *[[1, 2]] * 10_300]))


def test_empty_rows_do_not_count_towards_the_limit():
    assert loads("Fa [kN];M [kNm]\n500;900\n" + ";\n" * 150_000) == [(500, 0, 900)]


@pytest.mark.parametrize("code", ['0"×10³"', '0"000"'])
def test_a_number_format_that_adds_digits_stops_the_reader(code):
    def edit(sheet):
        sheet["A2"].number_format = code

    assert "plain format" in faults(workbook([["Fa [kN]", "M [kNm]"], [500, 900]], edit))
