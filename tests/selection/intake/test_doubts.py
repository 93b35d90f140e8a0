"""Tables that read without an error, and yet may not mean what they seem to."""

import pytest

from selection.intake.load_files import Choices, read_loads
from tests.catalogue.reading.books import workbook
from tests.selection.intake.test_load_files import faults, loads, values

PLAIN = "Case,Fa [kN],Fr [kN],M [kNm]\nLC1,920,35,2140\nLC2,780,62,2610\n"
SIX = "Fx [kN],Fy [kN],Fz [kN],Mx [kNm],My [kNm],Mz [kNm]\n"
Y_UP = f"Case,{SIX}Front,0,30,45,200,0,0\nOblique,30,30,40,150,10,80\n"
BOUNDS = "{},200,400,2600,500,4000,90\n{},-300,-100,1900,-3000,-1000,-80\n"


def doubts(content, **choices):
    table = read_loads(content, Choices(**choices))
    assert table.faults == []
    return " ".join(table.doubts)


@pytest.mark.parametrize(
    "title", ["(in 000's)", "Loads ('000)", "000s", "Angaben in Tsd.", "Scale: 1E3", "Scale 1000", "Millions", "(10³)"]
)
def test_a_scale_in_a_title_or_footer_stops_the_reader(title):
    assert "another unit" in faults(f"{title}\n{PLAIN}")
    assert "another unit" in faults(f"{PLAIN}Note: {title}")


@pytest.mark.parametrize(
    "title", ["Crane TC 1000 (8 t)", "Life 20 000 h", "2 million cycles", "QTZ80 (800 kN·m)", "Drawing 4711-A", "Z up"]
)
def test_an_ordinary_title_is_no_question(title):
    assert doubts(f"{title}\n{PLAIN}") == ""


@pytest.mark.parametrize(
    "content",
    [
        f"{PLAIN}Storm moment: 4610",
        f"{PLAIN}Note: add the weight of the turntable to Fa",
        f"{PLAIN}注：未计上车自重",
        f"Half model\n{PLAIN}",
        f"Without the counterweight of 110 kN\n{PLAIN}",
    ],
    ids=range(5),
)
def test_a_remark_about_the_loads_is_put_to_the_user(content):
    assert "without this remark" in doubts(content)


@pytest.mark.parametrize(
    "footer",
    [
        "All loads in kN and kNm",
        "Rev. B,12.03.2026,,",
        "Kind regards",
        "Tel. +49 231 555 0142",
        "电话：138 0013 8000",
        "Order no. 4500 123 456",
        "Calculated to EN 13001 2021",
        "Design office, Tel. 0231 555 0142",
        "** 1.25 x SWL, static",
        "All values per slewing ring, without safety factors",
        '"Fa = axial load, Fr = radial load"',
        "Required life: 20000 h\nSpeed: 1.5 rpm\nTemperature: -20 to +45 °C",
    ],
)
def test_an_ordinary_footer_is_no_question(footer):
    assert doubts(PLAIN + footer) == ""
    assert loads(PLAIN + footer) == [(920, 2140), (780, 2610)]


@pytest.mark.parametrize("last", ["Storm 780 62 4610", "Storm wind,see below", "Storm out of service,ca. 780"])
def test_a_last_case_that_is_badly_written_is_no_footer(last):
    assert faults(PLAIN + last)


def test_two_numbers_in_a_cell_are_told_from_grouped_thousands_by_their_neighbours():
    assert "may be two numbers" in faults(workbook([["Fa [kN]", "M [kNm]"], [50, 110], [60, "95 120"]]))
    assert loads(workbook([["Fa [kN]", "M [kNm]"], [50, 110], [60, "1 120"]])) == [(50, 110), (60, 1120)]


def test_a_whole_column_that_may_group_thousands_is_settled_first():
    grouped = PLAIN.replace("2140", "2.140").replace("2610", "2.610")
    assert "may mean 2140 or 2.14" in faults(grouped)
    assert loads(grouped, decimal=",") == [(920, 2140), (780, 2610)]
    assert "three decimals" in doubts("Fa [kN],M [kNm]\n73,7.125")
    # 2140 shows that this file does not group thousands.
    assert doubts("Fa [kN],Fr [kN],M [kNm]\n920,1.250,2140") == ""


@pytest.mark.parametrize(
    "content",
    [
        "Item,Fa [kN],M [kNm]\nPayload,80,1600\nBoom,45,630\nCounterweight,110,-1100\nCab,8,8",
        f"OutputCase,{SIX}DEAD,0,0,600,0,700,0\nSDL,0,0,60,0,100,0\nCRANE1,0,0,200,0,1600,0",
    ],
    ids=["weights", "load patterns"],
)
def test_an_unknown_name_does_not_hide_the_parts_of_one_load(content):
    assert "parts of one load" in faults(content)
    assert loads(content, table="cases")


@pytest.mark.parametrize(
    "content",
    [
        "Name,Fa [kN],M [kNm]\nBoom up,500,300\nWind,500,900\nHook out,620,1400\nErection,380,700",
        f"OutputCase,{SIX}DEAD,0,0,600,0,700,0\nLIVE,0,0,200,0,1600,0\nCOMB1,0,0,800,0,2300,0",
        "Case,Fa [kN],M [kNm]\nA,100,50\nB,10,2",
        "Fa [kN],M [kNm]\n100,50\n10,2",
    ],
    ids=range(4),
)
def test_rows_that_hold_the_weight_or_are_called_cases_are_no_question(content):
    assert doubts(content) == ""


@pytest.mark.parametrize(
    "content",
    [
        f"Name,{SIX}A,3,2,250,12,31,0\nB,3,2,150,11,30,0\nC,3,2,-50,10,29,0",
        "Position,Fa [kN],M [kNm]\nNorth,320,5\nEast,280,5\nSouth,90,5",
    ],
    ids=range(2),
)
def test_rows_of_very_different_weight_are_asked_about(content):
    assert "differ widely" in doubts(content)
    assert "differ widely" not in doubts(content, table="cases")


def test_named_rows_without_a_moment_may_be_reactions():
    assert "reactions at single nodes" in faults("Position,Fa [kN]\nFront left,160\nFront right,148\nRear left,99")
    assert "no tilting moment" in doubts("Position,Fa [kN]\nNorth,160\nEast,148\nSouth,99")
    assert doubts("Case,Fa [kN]\nA,160\nB,148") == ""


@pytest.mark.parametrize("heading", ["Location", "Grid"])
def test_reactions_under_other_headings(heading):
    assert "reactions at single nodes" in faults(f"{heading},{SIX}11,3,2,250,12,31,0\n12,3,2,240,11,30,0")


@pytest.mark.parametrize("title", ["Y axis vertical", "Coordinate system: Y up", "Vertical axis: Y", "Y 轴竖直向上"])
def test_a_title_that_names_another_axis_stops_the_reader(title):
    assert "Which axis" in faults(f"{title}\n{Y_UP}")
    assert loads(f"{title}\n{Y_UP}", axis="y") == [(30, 200), (30, 170)]


def test_the_line_above_the_headings_may_name_the_axis():
    assert loads(f",Lateral,Vertical,Lateral,,,\n{Y_UP}") == [(30, 200), (30, 170)]


def test_a_torque_of_the_size_of_a_tilting_moment_is_asked_about():
    assert "Is z the ring's axis?" in doubts(Y_UP.replace("150,10,80", "190,10,180"))
    assert doubts(Y_UP.replace("150,10,80", "190,10,18")) == ""


@pytest.mark.parametrize(
    "rows",
    [
        BOUNDS.format("ENV+", "ENV-"),
        BOUNDS.format("One", "Other"),
        "Mean,10,40,2200,-500,1500,0\nStd,80,90,100,700,900,9\n" + BOUNDS.format("Max", "Min"),
    ],
    ids=range(3),
)
def test_bounds_of_each_component_are_combined_whatever_their_names(rows):
    assert "extreme of each component" in faults(f"Name,{SIX}{rows}")
    assert loads(f"Name,{SIX}{rows}", table="extremes") == [(2600, 5000), (1900, 5000)]


def test_bare_max_and_min_are_bounds_where_a_load_reverses():
    content = "Name,Fa [kN],M [kNm]\nMax,900,400\nMin,650,-1600"
    assert "extreme of each component" in faults(content)
    assert loads(content.replace("Max", "Max radius").replace("Min", "Min radius")) == [(900, 400), (650, -1600)]


def test_a_wind_that_reverses_is_two_load_cases():
    assert loads(f"Name,{SIX}NE,30,40,900,-400,300,0\nSW,-30,-40,900,400,-300,0") == [(900, 500), (900, 500)]


def test_loads_under_unknown_headings_on_another_worksheet_are_asked_about():
    def add_storm(sheet):
        other = sheet.parent.create_sheet("Storm")
        other.append(["Weight [kN]", "Wind force [kN]", "Wind moment [kNm]"])
        other.append([780, 90, 4610])

    assert "left out: Storm" in doubts(workbook([["Fa [kN]", "M [kNm]"], [920, 2140]], add_storm))


def test_a_few_rising_hours_may_be_durations_or_a_clock():
    content = "Time (h),Fa (kN),M (kNm)\n1,1200,2500\n2,1200,2300\n3,1200,2100\n4,1200,1900"
    assert "Are they a clock?" in doubts(content)
    for answer, shares in ("cases", [10, 20, 30, 40]), ("series", [25] * 4):
        assert values(read_loads(content, Choices(table=answer)), "time_percent") == [(share,) for share in shares]


@pytest.mark.parametrize(
    ("content", "choices"),
    [
        (
            "  Node Label   RF.RF1   RF.RF2   RF.RF3   RM.RM1   RM.RM2   RM.RM3\n"
            "               @Loc 1   @Loc 1   @Loc 1   @Loc 1   @Loc 1   @Loc 1\n"
            "           1       3.       4.     500.     600.    -800.      12.",
            {"quantity_units": {"force": "kN", "moment": "kNm"}},
        ),
        (
            'TABLE:  "PROGRAM CONTROL"\n   ProgramName=SAP2000   Version=24.0.0   CurrUnits="KN, m, C"\n'
            'TABLE:  "JOINT REACTIONS"\n'
            "   Joint=1   OutputCase=COMB1   F1=3   F2=4   F3=500   M1=600   M2=-800   M3=12",
            {},
        ),
        ("LK;PX' [kN];PY' [kN];PZ' [kN];MX' [kNm];MY' [kNm];MZ' [kNm]\nA;3;4;500;600;-800;12", {}),
        ("LC;N [kN];Vy [kN];Vz [kN];Mt [kNm];My [kNm];Mz [kNm]\nCO1;500;3;4;12;600;800", {"axis": "x"}),
        ("Fa,M\n500000,1000000000", {"quantity_units": {"force": "N", "moment": "Nmm"}}),
        ("轴向力 Fa＝500 kN\n倾覆力矩 M＝1000 kN·m", {}),
        ("工况    轴向力    倾覆力矩\n        (kN)      (kN·m)\n满载    500       1000", {}),
        ("Axial load on slewing ring [kN],Moment at the bearing [kNm]\n500,1000", {}),
        ("Axial load incl. dead weight [kN],Kippmoment Drehverbindung [kNm]\n500,1000", {}),
    ],
    ids=range(9),
)
def test_more_programs_and_ways_of_writing(content, choices):
    assert loads(content, **choices) == [(500, 1000)]


@pytest.mark.parametrize("header", ["Fa (lb x1000),M (ft-lb x1000)", "Fa (1000 lb),M (1000 lb-ft)"])
def test_thousands_of_pounds(header):
    assert loads(f"{header}\n100,100") == [pytest.approx((444.822, 135.582), rel=1e-5)]  # NIST SP 811


@pytest.mark.parametrize(
    ("content", "doubt"),
    [
        ("Dynamic factor 1.3 not included\nFa [kN];M [kNm]\n500;900", "without this factor"),
        ("Fa [kN];M [kNm]\n500;900\nApply a factor of 1.25 to all loads", "without this factor"),
        ("Case;Fa [kN];M [kNm];Note\nA;500;900;multiply by 1.25", "without this factor"),
        ("Case;Fa [kN];M [kNm]\n1.2D+1.6L;500;900", "comes on top"),
        ("Fa,Ed [kN];M [kNm]\n500;900", "comes on top"),
        ("Sign convention: positive upwards\nFa [kN];M [kNm]\n500;900", "Which sign"),
        ("Fa [kN];M [kNm]\n-500;900\n-400;900\n20;1500", "Which sign"),
        ("Fa [t];Fr [t];n [rpm]\n165;2.9;0.9\n160;0.5;\n143;2.8;1.1", "slipped to the left"),
        ("M [kNm];Fa [kN]\n900;500\n;600", "Is a value missing?"),
        ("Case;Fa [kN];Fr [kN];M [kNm]\nA;100;5;\nB;120;;150", "zero: D2. Is a value missing?"),
        ("Case;A;B;C\nFa [kN];100;120;130\nM [kNm];140;;170", "zero: C3. Is a value missing?"),
        ("Time;YawBrFzp;YawBrMyp;YawBrMzp\n(s);(kN);(kN-m);(kN-m)\n0;-500;900;1\n1;-500;900;1", "no second component"),
    ],
    ids=range(12),
)
def test_what_may_make_the_loads_higher_is_asked_beside_the_result(content, doubt):
    table = read_loads(content)
    assert table.cases and doubt in " ".join(table.doubts)
