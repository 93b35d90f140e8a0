import csv
import io
from datetime import date
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from selection.intake.load_files import Choices, read_loads
from selection.intake.units import UNITS
from tests.catalogue.reading.books import workbook
from tests.catalogue.reading.test_numbers import STYLES, written
from tests.selection.intake.test_units import FACTORS

SAMPLES = Path(__file__).parent / "samples"
SPECTRUM = [(1685, 27.5, 3943, 1.5, 20), (1555, 12, 777.5, 2, 50), (1425, 0, 2212.5, 2.5, 30)]
HEADER = "Case;Fa [kN];M [kNm]\n"
TWO = HEADER + "A;100;700\nB;300;500\n"


def sample(name):
    return (SAMPLES / name).read_bytes()


def values(table, *keys):
    assert table.faults == []
    return [tuple(case.get(key) for key in keys) for case in table.cases]


def loads(content, **choices):
    return values(read_loads(content, Choices(**choices)), "axial_kn", "moment_knm")


def faults(content, **choices):
    table = read_loads(content, Choices(**choices))
    assert table.cases == []
    return "\n".join(table.faults)


def notes(content):
    return "\n".join(read_loads(content).notes)


def as_typed_into_a_spreadsheet(text, mark):
    try:
        return float(text.replace("." if mark == "," else ",", "").replace(",", "."))
    except ValueError:
        return text or None


@pytest.mark.parametrize("as_workbook", [False, True])
@pytest.mark.parametrize(
    ("name", "encoding", "separator", "mark"),
    [("clean.csv", "ascii", ",", "."), ("german-excel.csv", "ascii", ";", ","), ("chinese-gbk.csv", "gbk", ",", "."),
     ("units-row.txt", "utf-16", "\t", ".")],
)  # fmt: skip
def test_the_samples_give_their_answer(name, encoding, separator, mark, as_workbook):
    content = sample(name)
    if as_workbook:
        rows = csv.reader(io.StringIO(content.decode(encoding)), delimiter=separator)
        content = workbook([[as_typed_into_a_spreadsheet(text, mark) for text in row] for row in rows])
    read = values(read_loads(content), "kind", "axial_kn", "radial_kn", "moment_knm", "rpm", "time_percent")
    assert [(kind, fa, fr or 0, abs(m), n, share) for kind, fa, fr, m, n, share in read] == [
        ("duty", *case) for case in SPECTRUM
    ]


def test_the_ambiguous_sample_is_asked_about():
    table = read_loads(sample("ambiguous.csv"))
    assert table.needs_decimal and not table.cases
    assert "B2" in table.faults[0] and "1685 or 1.685" in table.faults[0] and "--decimal" in table.command_hints[0]
    assert loads(sample("ambiguous.csv"), decimal=".") == [(1685, 3943)]
    assert loads(sample("ambiguous.csv"), decimal=",") == [(1.685, 3.943)]


def test_the_sample_without_units_is_asked_about():
    table = read_loads(sample("no-units.csv"))
    assert [column.letter for column in table.columns if column.needs_unit] == ["B", "C", "D"]
    assert "--force-unit" in table.command_hints[0] and "--" not in faults(sample("no-units.csv"))
    assert loads(sample("no-units.csv"), quantity_units={"force": "N", "moment": "kNm"}) == [(1.685, 3943)]
    assert loads(sample("no-units.csv"), units={1: "1e4N", 2: "kN", 3: "Nm"}) == [(16850, 3.943)]


def test_a_default_unit_never_overrides_what_the_file_states():
    assert loads(TWO, quantity_units={"force": "N"}) == [(100, 700), (300, 500)]
    assert "“tons”" in faults("Fa (tons);M [kNm]\n1;2", quantity_units={"force": "kN"})
    assert "“tons”" in faults("Fa;M\ntons;kNm\n1;2", quantity_units={"force": "kN"})
    assert "10⁴" in faults("Fa ×10⁴ (N);M [kNm]\n1;2", roles={0: "axial"})


def test_what_the_file_said_is_kept_where_it_was_converted():
    assert read_loads("Fa [t];M [kNm]\n10,5;7").typed == [{"axial_kn": "10,5 t"}]


@given(
    st.lists(st.tuples(*[st.decimals(-99999, 99999, places=3)] * 2), min_size=1, max_size=4),
    st.sampled_from(STYLES),
    st.sampled_from(",;\t"),
    st.sampled_from(list(FACTORS["force"])),
    st.sampled_from(list(FACTORS["moment"])),
    st.sampled_from(["header", "row", "cells"]),
)
def test_any_format_and_unit_is_read_right_or_asked_about(cases, style, separator, force, moment, place):
    symbols = UNITS["force"][force].symbol, UNITS["moment"][moment].symbol
    rows = [[f"Fa [{symbols[0]}]", f"M [{symbols[1]}]"] if place == "header" else ["Fa", "M"]]
    rows += [symbols] if place == "row" else []
    suffixes = symbols if place == "cells" else ("", "")
    rows += [[f"{written(value, *style)} {unit}" for value, unit in zip(case, suffixes, strict=True)] for case in cases]
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    decimal = style[0] if read_loads(text.getvalue()).needs_decimal else None
    assert loads(text.getvalue(), decimal=decimal) == [
        pytest.approx((float(fa) * FACTORS["force"][force], float(m) * FACTORS["moment"][moment]), rel=1e-6)
        for fa, m in cases
    ]


def test_a_lone_point_is_decided_by_another_cell_or_the_separator():
    assert "B2" in faults(HEADER + "A;1.685;3")
    assert "B2" in faults(HEADER + "Boom 2.5;1.685;3")
    assert "B2" in faults(HEADER + "A;1.685;3.5\nB;2,5;4")
    assert loads(HEADER + "A;1.685;3,5") == [(1685, 3.5)]
    assert loads("Fa [kN],M [kNm]\n1.685,3") == [(1.685, 3)]


@pytest.mark.parametrize(
    "content",
    [
        "Lastfall;Fa [kN];Mk [kNm];n [1/min]\nVolllast;950;3.943;0.8\nLeer;690;780;1.2",
        "Lastfall,Fa [kN],Mk [kNm]\nVolllast,950,3.943\nLeer,690,780",
        "Case\tFr [kN]\tM [kNm]\nFull\t27\t3,943\nEmpty\t12,5\t780",
    ],
)
def test_a_stray_decimal_does_not_shrink_a_load_a_thousandfold(content):
    assert "may mean 3943 or 3.943" in faults(content)
    assert read_loads(content).needs_decimal


def test_a_load_that_is_read_with_three_decimals_is_never_read_without_a_word():
    content = "Fa [kN],M [kNm]\n950.125,3.943\n1690.250,780"
    assert loads(content) == [(950.125, 3.943), (1690.25, 780)]
    assert "“3.943” is read as a number under a thousand" in notes(content)


@pytest.mark.parametrize(
    "header",
    [
        "Crane 4;4711;\nCase;Fa;M\nUnit;[kN];(kNm)",
        "Case;Axial load;Tilting moment\n;Fa;M\n;kN;kNm",
        ";kN;kNm\nCase;Fa;M",
        "工况;载荷;\n;轴向力(kN);倾覆力矩(kN·m)",
        'Case;"Axial load\n(kN)";"Moment\n(kNm)"',
    ],
)
def test_headers_of_several_lines(header):
    assert values(read_loads(header + "\nA;1;2"), "name", "axial_kn", "moment_knm") == [("A", 1, 2)]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("Fa [kN];M [kNm];Wind\n1;2;3", "Column C “Wind”: It is not clear"),
        ("Fa [kN];M [kNm];\n1;2;3", "Column C: It is not clear"),
        ("Fa [kN];Thrust [kN]\n1;2", "Column A “Fa [kN]”, Column B “Thrust [kN]”"),
        ("Fx [kN];Fy [kN];Mz [kNm]\n1;2;3", "Column B “Fy [kN]”"),
        ("Case;Speed\nA;2", "No column holds"),
        (HEADER, "no load case"),
        (HEADER + "A;tbd;2", "Cell B2: “tbd” is not a number"),
        (HEADER + "A;n/a;n/a\nB;1;2", "Cell B2"),
        (HEADER + "A;1 kNm;2", "Cell B2: “kNm” is the unit of another quantity"),
        (HEADER + "A;2e7;2", "Cell B2: 2e7 kN is over the limit"),
        (HEADER + "A;1", "Row 2 “A”: The number of cells is 2, not 3"),
        ("Case,Fa [kN],M [kNm],Note\nA,1,685,3943,x\nB,900,20,y", "Row 2 “A”: The number of cells is 5, not 4"),
        (TWO + "Case;Fa [t];M [tm]\nC;1;2", "Cell B4"),
        (TWO + ";t;tm\nC;1;2", "Cell B4"),
        (TWO + "In tonnes:;;\nC;1;2", "Row 4 “In tonnes:”: This names another unit"),
        ("All values x1000\n" + TWO, "Row 1 “All values x1000”: This names another unit"),
        (TWO + "Storm loads (t / tm);;\nC;1;2", "Row 4 “Storm loads (t / tm)”: This names another unit"),
        (TWO + "Storm (t);;\nC;1;2", "Row 4 “Storm (t)”: This names another unit"),
        (TWO + "以下数据单位为吨、吨米;;\nC;1;2", "This names another unit"),
        (TWO + "注：表中数值均需乘以10;;", "This names another unit"),
        ("载荷表 (×10⁴)\n" + TWO, "This names another unit"),
        (";;×10³\n" + TWO, "Row 1 “×10³”: This names another unit"),
        ("Fa [kN];M [kNm];Unit\n1;2;kN/kNm\n3;4;t/tm", "Cell C3: This names another unit"),
        ("Fa [kN];M [kNm];Remarks\n1;2;\n3;4;values in t and tm", "Cell C3: This names another unit"),
        (TWO + "Out of service: Fa = 600 kN M = 3900 kNm;;", "This text seems to hold loads"),
        (TWO + "风暴：轴向力600kN，倾覆力矩3900kN·m;;", "This text seems to hold loads"),
        ("Fx [kN];Fy [kN];Fz [kN];Mx [kNm];My [kNm];Mz [kNm]\n20;1685;15;300;120;3943", "z may not be the ring's axis"),
        ("Item;Fa [kN]\nPayload;260\nBoom;75\nCounterweight;900", "parts of one load"),
        ("Crane capacity in t\nFa;M\n1;2", "No unit is given"),
        ("Z;5;6\n" + TWO, "Row 1 “Z”: This seems to hold loads"),
        ("Kind;Fa [kN]\nstorm;1", "Cell A2: “storm” is not a kind"),
        ("Kind;Fa [kN]\nduty;1", "needs its share of time"),
        ("Fa [kN];Time [m]\n1;20", "“m” is not a unit"),
        ("Fa [kN];Time [%]\n1;120", "Cell B2"),
        ("Fa [kN];rpm\n1;-2", "Cell B2"),
    ],
)
def test_nothing_is_guessed(content, message):
    assert message in faults(content)


def test_a_column_can_be_given_a_role_or_left_out():
    content = "Fa [kN];Wind moment [Nm]\n1;2000"
    assert loads(content, roles={1: "moment"}) == [(1, 2)]
    assert loads(content, roles={1: "ignore"}) == [(1, None)]


def test_pasted_cells_without_a_header():
    pasted = "Full\t1685\t3943\nHalf\t1555\t777.5"
    assert [column.role for column in read_loads(pasted).columns] == ["name", None, None]
    assert loads(pasted, roles={1: "axial", 2: "moment"}, units={1: "kN", 2: "kNm"}) == [(1685, 3943), (1555, 777.5)]


@pytest.mark.parametrize(
    "content",
    [
        "Case  Fa [kN]  M [kNm]\nFull load  10  7,5",
        "| Fa [kN] | M [kNm] |\n|---|---|\n| 10 | 7.5 |",
        "Crane 2 x 1000 t, built in Kiel\nFa [10kN];M [kNm]\n1;7,5",
        "Fa;M\n1e4 N;7.5e3 Nm",
        "Axial load: 10 kN\nTilting moment: 7.5 kNm",
        "Loads in kN and kNm\nFa;M\n10;7.5",
        "回转支承载荷（单位：kN、kN·m）\nFa;M\n10;7.5",
        "单位：×10⁴ N\nFa [10⁴N];M [kNm]\n1;7.5",
        "轴向力(N);倾覆力矩(N·m)\n1万;0.75万",
        "QTZ80 最大起重量6t 起重力矩800 kN·m, type T, axial clearance 0.2 mm\nFa [kN];M [kNm]\n10;7.5",
        "Fa [kN];M [kNm];Remarks\n10;7.5;50 t at 12 m (N)",
    ],
)
def test_other_layouts(content):
    assert loads(content) == [(10, 7.5)]


def test_the_paper_forms_layout():
    content = (
        "Type of load\tMaximum working load\tMaximum testing load\tDestroy load\n"
        "Axial load(kN)\t100\t125\t200\nRadial load(kN)\t1\t2\t3\nTilting moment(kN·m)\t700\t875\t1400\n"
    )
    assert values(read_loads(content), "kind", "axial_kn", "moment_knm") == [
        ("working", 100, 700),
        ("test", 125, 875),
        ("destroy", 200, 1400),
    ]
    assert "Cell C2" in faults(content.replace("125", "x"))
    assert loads("Axial load;100;kN\nTilting moment;700;kNm") == [(100, 700)]
    assert "before the header" in faults(content + "Case\tFa [kN]\tFr [kN]\tM [kNm]\trpm\n1\t2\t3\t4\t5")


def test_components_make_a_resultant_and_fz_keeps_its_sign():
    content = "Fx [kN];Fy [kN];Fz [kN];Mx [kNm];My [kNm];Mz [kNm]\n3;-4;-100;-50;120;9"
    assert values(read_loads(content), "axial_kn", "radial_kn", "moment_knm") == [(-100, 5, 130)]
    assert all(words in notes(content) for words in ("z axis", "resultant", "“Mz [kNm]”: Left out"))
    assert loads(content, roles={2: "axial_up"}) == [(100, 130)]


def test_a_stated_resultant_must_agree_with_its_components():
    assert loads("Mx [kNm];My [kNm];M [kNm]\n3;4;5") == [(None, 5)]
    assert "Cell C2" in faults("Mx [kNm];My [kNm];M [kNm]\n3;4;2")


@pytest.mark.parametrize("row", ["Total;400;1200", "合 计;400;1200", "Max;300;700", "Mean;200;600", "Sum;;", "By: JS"])
def test_a_proven_summary_is_skipped_with_a_note(row):
    assert loads(TWO + row) == [(100, 700), (300, 500)]
    assert "Row 4" in notes(TWO + row)


@pytest.mark.parametrize("row", ["Max;350;900", "Total lift;350;900", "Max outreach;300;700"])
def test_a_case_that_is_only_named_like_a_summary_is_kept(row):
    assert len(loads(TWO + row)) == 3


@pytest.mark.parametrize(
    "content",
    [
        TWO + "Total;350;900",
        TWO + ";400;1200",
        HEADER + "Dead load;100;700\nPayload;300;500\nTotal;400;1200",
        TWO.replace("Case", "Name") + "Total;400;1200",
        "名称;Fa [kN];M [kNm]\n驾驶室;100;700\n机房;300;500\n合计;400;1200",
    ],
)
def test_a_total_that_may_be_the_real_case_is_asked_about(content):
    assert "may be a total or a load case" in faults(content)


@pytest.mark.parametrize(
    "content",
    [
        "Name;Fa [kN];M [kNm]\nLC1;100;700\nLC2;300;500\nTotal;400;1200",
        "Name;Fa [kN];M [kNm];rpm\nA;100;700;1\nB;300;500;2\nTotal;400;1200;",
        HEADER + "Boom out;100;700\nBoom in;300;500",
    ],
)
def test_rows_that_show_themselves_as_whole_cases_are_not_taken_for_parts(content):
    assert loads(content) == [(100, 700), (300, 500)]


def test_a_chosen_unit_does_not_silence_a_rows_own():
    assert "Cell B3" in faults("Fa;Unit\n1;kN\n2;t", units={0: "kN"})


def merged(rows, *areas):
    return workbook(rows, lambda sheet: [sheet.merge_cells(area) for area in areas])


def test_a_number_merged_across_cases_counts_for_each():
    rows = [["Load", "Unit", "Working", "Test"], ["Axial", "kN", 800, 1000], ["Moment", "kNm", 3943]]
    assert loads(merged(rows, "C3:D3")) == [(800, 3943), (1000, 3943)]


def test_merges_that_only_widen_columns_change_nothing():
    rows = [["Fa [kN]", None, "M [kNm]", None, "Remarks"], [800, None, 3943, None, "none"]]
    assert loads(merged(rows, "A1:B1", "C1:D1", "A2:B2", "C2:D2")) == [(800, 3943)]


@pytest.mark.parametrize(
    ("header", "area"),
    [
        ([["Forces [t]", None, "Moment [kNm]"], ["Fr", "Fa", "M"]], "A1:B1"),
        ([["Fr", "Fa", "M"], ["t", None, "kNm"]], "A2:B2"),
    ],
)
def test_a_merged_heading_gives_its_unit_to_each_column(header, area):
    assert loads(merged([*header, [1, 100, 700]], area)) == [(980.665, 700)]


def test_two_worksheets_of_loads_need_a_choice():
    header = ["Fa [kN]", "M [kNm]"]
    content = workbook([header, [800, 1500]], Storm=[header, [600, 3900]])
    assert "Several worksheets hold loads: Sheet, Storm" in faults(content)
    assert loads(content, worksheet="Storm") == [(600, 3900)]


def test_shares_of_time():
    def shares(content):
        return values(read_loads(content), "time_percent")

    assert shares("Fa [kN];Share\n1;0,25\n2;0,75\nTotal;1") == [(25,), (75,)]
    assert shares("Fa [kN];Time\n1;25\n2;75\n;100") == [(25,), (75,)]
    assert shares("Case;Fa [kN];Time [%]\nA;1;20\nB;2;20\n;3;40") == [(20,), (20,)]
    assert "percentages or fractions" in faults("Fa [kN];Time [%]\n1;0,25\n2;0,75")
    assert "percentages or fractions" in faults("Fa [kN];Time\n1;20\n2;30")


def test_kinds():
    content = "名称;载荷类型;Fa [kN];时间(%)\na;试验载荷;1;\nb;Catastrophic;1;\nc;;1;20\nTest;;1;"
    assert values(read_loads(content), "kind") == [("test",), ("destroy",), ("duty",), (None,)]
    assert "does not set the kind" in notes(content)


def test_workbook_cells():
    def edit(sheet):
        sheet["C2"].number_format = sheet["C3"].number_format = "0%"
        sheet.row_dimensions[3].hidden = True

    header = ["Case", "Fa [kN]", "Time [%]"]
    content = workbook([header, [1, 1.685, 0.07], [2, "27,5", 0.93], ["Total", "=SUM(B2:B3)"]], edit)
    assert values(read_loads(content), "name", "axial_kn", "time_percent") == [("1", 1.685, 7), ("2", 27.5, 93)]
    assert "Hidden rows are read like the others: 3" in notes(content)
    for cell, message in ((date(2026, 5, 1), "is a date"), ("#REF!", "error"), ("=1+1", "without a saved value")):
        assert message in faults(workbook([header, ["A", cell, 20]]))


def test_a_number_that_is_shown_in_thousands_is_asked_about():
    def edit(sheet):
        sheet["A2"].number_format = "#,##0,"

    assert "Cell A2: Its format shows" in faults(workbook([["Fa [kN]"], [1685000]], edit))


def test_the_worksheet_with_loads_is_found_and_another_can_be_chosen():
    content = workbook([["Cover"]], One=[["Fa [kN]"], [1]], Two=[["Fa [kN]"], [2]])
    assert (loads(content), loads(content, worksheet="Two")) == ([(1, None)], [(2, None)])
    assert "Left out: Sheet, Two" in notes(content)
    assert "no worksheet “Three”" in faults(content, worksheet="Three")


def test_ten_thousand_cases_and_no_more():
    assert len(loads("Title\n" + HEADER + "A;1;2\n" * 10_000 + "Total;;")) == 10_000
    assert "more than 10000 load cases" in faults(HEADER + "A;1;2\n" * 10_001)
