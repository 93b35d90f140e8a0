"""The kinds of table: components, series, spectra, extremes, reactions, factored loads and load charts."""

import pytest

from tests.selection.intake.steps import TWO_CASES, asked, loads, read
from tests.selection.intake.test_load_files import faults, values
from tests.selection.intake.test_programs import SAP, STAAD

COMPONENTS = "Case;Fx [kN];Fy [kN];Fz [kN];Mx [kNm];My [kNm];Mz [kNm]\n"
FORCES = "Fx [kN];Fy [kN];Fz [kN]"


@pytest.mark.parametrize(
    ("rows", "question"),
    [
        ("A;3;4;500;600;800;12", None),
        ("A;3;4;500;600;800;12\nB;30;0;20;600;0;0", ("axis", True)),
        ("A;3;4;500;60;80;900", ("axis", True)),
        ("A;3;4;500;600;800;12\nB;0;0;500;0;0;12", ("axis", False)),
        ("A;3;4;-500;600;800;12\nB;0;0;20;600;0;0", ("compression", False)),
    ],
)
def test_the_axis_is_asked_when_a_row_fits_another_or_the_torque_is_the_largest_moment(rows, question):
    assert asked(COMPONENTS + rows) == ([question] if question else [])


@pytest.mark.parametrize(("axis", "case", "torque"), [("x", (3, 13, 17), 20), ("z", (12, 34**0.5, 464**0.5), 15)])
def test_one_axis_serves_the_whole_file_and_its_torque_is_offered(axis, case, torque):
    content = COMPONENTS + "A;3;5;12;-20;8;15"
    assert (loads(content, axis=axis), read(content, axis=axis).torque_knm) == ([case], torque)


def test_headings_can_state_the_axis():
    assert loads("Horizontal Fx [kN];Vertical Fy [kN];Mz [kNm]\n5;500;1000") == TWO_CASES[:1]
    assert asked("Fz [kN];Mx [kNm];My [kNm];Tilting moment Mz [kNm]\n500;60;80;20") == [("axis", True)]


def test_negative_axial_loads_are_asked_about_on_a_seated_ring_only():
    content = "Fa [kN];M [kNm]\n-420;780\n0;900\n-10;20"
    assert (asked(content), loads(content)[0]) == ([("compression", False)], (-420, 0, 780))
    assert asked(content, suspended=True) == asked(content, compression="positive") == asked(content + "\n5;5") == []


@pytest.mark.parametrize(
    "heading", ["Slewing moment", "Moment (rotation)", "回转力矩", "Moment, slewing", "Swing moment"]
)
def test_a_slewing_moment_is_a_torque(heading):
    assert "is a torque" in faults(f"Fa [kN];{heading} [kNm]\n500;40")
    table = read(f"Fa [kN];{heading} [kNm];Slewing ring tilting moment [kNm]\n500;40;900")
    assert (table.cases, table.torque_knm) == ([{"axial_kn": 500, "moment_knm": 900}], 40)


@pytest.mark.parametrize(
    ("times", "kind", "shares"),
    [
        ("Time [s];0;0.5;1;1.5", "series", [25, 25, 25, 25]),
        ("t [s];0;1;4;7", "series", [10, 30, 30, 30]),
        (
            "Timestamp;2026-03-01 08:00:00;2026-03-01 08:00:10;2026-03-01 08:00:20;2026-03-01 08:00:30",
            "series",
            [25] * 4,
        ),
        ("Time [s];1;2;3;4", "cases", [None] * 4),
        ("Time [s];10;40;20;30", "cases", [10, 40, 20, 30]),
        ("Time [h];1000;2000;3000;4000", "cases", [10, 20, 30, 40]),
        ("运行时间(小时);4000;3000;2000;1000", "cases", [40, 30, 20, 10]),
        ("Duration;6 min;0.4 h;720 s;18 min", "cases", [10, 40, 20, 30]),
        ("Revolutions;1e5;4e5;2e5;3e5", "cases", [10, 40, 20, 30]),
    ],
)
def test_a_column_of_times_is_a_clock_or_the_durations(times, kind, shares):
    heading, *cells = times.split(";")
    table = read("\n".join([f"{heading};Fa [kN];M [kNm]", *(f"{cell};500;900" for cell in cells)]))
    assert (table.kind, values(table, "time_percent")) == (kind, [(share,) for share in shares])


def test_revolutions_at_different_speeds_take_different_times():
    table = read("Fa [kN];n [rpm];Revolutions\n500;1;60000\n400;2;360000\nTotal;;420000")
    assert (values(table, "time_percent"), table.life_hours(None)) == ([(25,), (75,)], 4000)
    assert read("Fa [kN];Revolutions\n500;60000").life_hours(0.5) == 2000


def test_a_total_of_hours_is_no_time_without_load():
    spectrum = "Case;Fa [kN];Hours\nA;500;600\nB;400;400\n"
    assert values(read(spectrum + ";;1000"), "time_percent") == [(60,), (40,)]
    assert values(read(spectrum + "Standstill;;1000"), "time_percent") == [(30,), (20,), (50,)]
    assert "Row 4" in faults(spectrum + "Design life;;20000")


@pytest.mark.parametrize(
    "content",
    [
        "Case;Fa [kN];Fr [kN];M [kNm]\nA;500;0;0\nB;0;5;0\nC;0;0;1000",
        "Load;max Fa;max Fr;max M\nFa [kN];500;;\nFr [kN];;5;\nM [kNm];;;1000",
        COMPONENTS + "Fx max;3;;;;;\nFx min;-2;;;;;\nFy;;-4;;;;\nFz;;;500;;;\nMx;;;;-600;;\nMy;;;;;800;\nMz;;;;;;9",
    ],
)
def test_extremes_are_asked_about_and_combined(content):
    assert asked(content)[0] == ("table", True)
    assert loads(content, table="extremes") == TWO_CASES[:1]


def test_an_envelope_keeps_its_lowest_axial_load_for_the_bolts():
    content = SAP.replace("Combination\t\t3", "Combination\tMax\t3").replace("Combination\t\t0", "Combination\tMin\t0")
    assert asked(content) == [("table", True)]
    assert loads(content, table="extremes") == [(500, 5, 1000), (450, 5, 1000)]


def test_extremes_with_their_simultaneous_loads_are_cases_and_may_be_factored():
    table = read(
        "\t\tLoad case\tMx\tMy\tFz\tSafety factor\n\t\t\tkNm\tkNm\tkN\t-\n"
        "Mx\tMax\tdlc1.3a\t600\t800\t500\t1.35\nMx\tMin\tdlc6.2b\t-300\t0\t450\t1.1"
    )
    assert values(table, "name", "axial_kn", "moment_knm") == [("dlc1.3a", 500, 1000), ("dlc6.2b", 450, 300)]
    assert table.factored and "comes on top" in table.doubts[0]


@pytest.mark.parametrize(
    ("content", "factored"),
    [
        ("ULS loads\nFa [kN];M [kNm]\n5;9", True),
        ("Case;Fa [kN];M [kNm]\nULS-1;5;9", True),
        ("Fa (factored) [kN];M [kNm]\n5;9", True),
        ("Fa [kN];M [kNm];γf\n5;9;1,35", True),
        ("载荷已含安全系数\nFa [kN];M [kNm]\n5;9", True),
        ("Fa [kN];M [kNm];Safety factor\n5;9;1.0", False),
        ("Unfactored loads, not including safety factors\nFa [kN];M [kNm]\n5;9", False),
        ("载荷不含安全系数\nFa [kN];M [kNm]\n5;9", False),
    ],
)
def test_factored_loads_are_read_as_written_and_flagged(content, factored):
    assert (loads(content), read(content).factored) == ([(5, 0, 9)], factored)


@pytest.mark.parametrize(
    "content",
    [
        "Bolt;Axial force [kN]\n1;150\n2;110",
        "Name;Fa [kN];Fr [kN]\nNode 11;150;2\nNode 12;110;2",
        "节点;Fx [kN];Fy [kN];Fz [kN]\n5;1;0;150\n6;1;0;110",
        "No;X [m];Y [m];Fz [kN]\n1;1;0;150\n2;0;1;110",
        "ID,Fx [kN],Fy [kN],Fz [kN]\n101,1,0,150\n102,1,0,110",
        SAP.replace("1\tCOMB2", "2\tCOMB1"),
        STAAD.replace("         102", "      8  102"),
    ],
    ids=range(7),
)
def test_reactions_at_several_places_stop_and_say_what_is_needed(content):
    assert "total force and moment about the centre" in faults(content, ignore_other_columns=True)


@pytest.mark.parametrize(
    "content",
    [
        "SWL [kN];Outreach [m]\n50;18\n30;30",
        "Load chart, 30 m jib\nRadius (m);18;30\nCapacity (kN);50;30",
        "幅度(m),起重量(kN),起重力矩(kN·m)\n18,50,900\n30,30,900",
        "Radius [m];Boom 20 m [kN];Boom 32 m [kN]\n18;50;45\n30;-;30",
        "Ausladung [m]\t18\t30\nTraglast [kN]\t50\t30",
    ],
)
def test_a_load_chart_gives_points_and_no_cases(content):
    assert read(content).chart == [(18, 50), (30, 30)]
    assert "own weights" in faults(content)


def test_a_storm_can_be_made_an_extreme_load():
    content = "Case;Fa [kN];M [kNm]\nFull;500;900\nStorm;400;1200"
    assert asked(content) == [("storm", False)]
    assert values(read(content, storm="destroy"), "kind") == [(None,), ("destroy",)]


@pytest.mark.parametrize(
    "content",
    [
        f"Position;{FORCES}\nSupport A;1;2;300\nSupport B;1;2;350",
        f"Support;{FORCES}\nfront;1;2;300\nrear;1;2;350",
        f"名称;{FORCES}\n1号支腿;1;2;300\n2号支腿;1;2;350",
        f"Name;{FORCES};Mx [kNm]\nN1;1;2;300;4\nN2;1;2;350;4",
        f"Label;X [m];Y [m];{FORCES};Mx [kNm]\na;1;0;1;2;300;0\nb;0;1;1;2;350;0",
        f"ID;Case;{FORCES};Mx [kNm]\n1;C1;1;2;300;4\n2;C1;1;2;350;4\n1;C2;1;2;200;4\n2;C2;1;2;250;4",
    ],
    ids=range(6),
)
def test_supports_under_other_names_are_reactions_too(content):
    assert "total force and moment about the centre" in faults(content)


def test_how_a_crane_stands_names_its_cases():
    assert loads("Outriggers;Fa [kN];Fr [kN];M [kNm]\nLeg 1;500;5;1000\nLeg 2;450;0;300") == TWO_CASES


def test_forces_without_any_moment_are_asked_about():
    content = f"Name;{FORCES}\nR1;3;4;300\nR2;3;4;350"
    assert (asked(content), asked(content, table="cases")) == ([("table", False)], [])


@pytest.mark.parametrize(
    "content",
    [
        "Load;Fa [kN];Fr [kN];M [kNm]\nForces;500;5;\nMoment;;;1000",
        "Component;Max;Min;Unit\nFx;3;-2;kN\nFy;1;-4;kN\nFz;500;500;kN\nMx;300;-600;kNm\nMy;800;-400;kNm",
    ],
)
def test_rows_that_share_no_load_and_signed_envelopes_are_extremes(content):
    assert (asked(content), loads(content, table="extremes")) == ([("table", True)], TWO_CASES[:1])


@pytest.mark.parametrize(
    "content",
    [
        "幅度(m),2.5~18,30\n起重量(kN),50,30",
        "R [m];Q [kN]\n18;50\n30;30",
        "Radius (m);Boom angle (deg);Capacity (kN)\n18;60;50\n30;30;30",
        "Capacities in kN\n;Boom length (m);\nRadius (m);20;32\n18;50;45\n30;;30",
    ],
)
def test_load_charts_as_makers_print_them(content):
    assert read(content).chart == [(18, 50), (30, 30)]


def test_hours_that_a_heading_names_twice_are_offered_as_the_life():
    assert read("Fa [kN];Betriebsstunden [h]\n500;600\n400;400").life_hours(None) == 1000
