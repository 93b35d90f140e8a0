"""Tables as programs print them and people keep them. The files are made up, after the programs' own layouts."""

import pytest

from selection.intake.ledger import Meaning
from selection.intake.load_files import Choices, read_loads
from tests.catalogue.reading.books import workbook
from tests.selection.intake.test_load_files import faults, merged, values

STAAD = """
   SUPPORT REACTIONS -UNIT KIP  FEET    STRUCTURE TYPE = SPACE
   -----------------

 JOINT  LOAD   FORCE-X   FORCE-Y   FORCE-Z     MOM-X     MOM-Y     MOM Z

      7  101      3.00    100.00     -4.00     30.00      1.00    -40.00
         102      0.00    120.00      0.00      0.00      0.00    200.00
\f    STAAD SPACE                                              -- PAGE NO.    5

   SUPPORT REACTIONS -UNIT KIP  FEET    STRUCTURE TYPE = SPACE
   -----------------

 JOINT  LOAD   FORCE-X   FORCE-Y   FORCE-Z     MOM-X     MOM-Y     MOM Z

         103      6.00     80.00      8.00     60.00      2.00     80.00

   ************** END OF LATEST ANALYSIS RESULT **************
"""
SAP = """TABLE:  Joint Reactions\t\t\t\t\t\t\t\t\t
Joint\tOutputCase\tCaseType\tStepType\tF1\tF2\tF3\tM1\tM2\tM3
Text\tText\tText\tText\tKN\tKN\tKN\tKN-m\tKN-m\tKN-m
1\tCOMB1\tCombination\t\t3\t4\t500\t600\t-800\t12
1\tCOMB2\tCombination\t\t0\t0\t450\t0\t300\t0
"""
SAP_TEXT = """TABLE:  "PROGRAM CONTROL"
   CurrUnits="KN, m, C"
TABLE:  "JOINT REACTIONS"
   Joint=1   OutputCase=COMB1   CaseType=Combination   F1=3   F2=4   F3=500   M1=600   M2=-800   M3=12
   Joint=1   OutputCase="COMB 2"   CaseType=Combination   F1=0   F2=0   F3=450   M1=0   M2=300   M3=0
END TABLE DATA
"""
SAP_BASE = """OutputCase,CaseType,GlobalFX,GlobalFY,GlobalFZ,GlobalMX,GlobalMY,GlobalMZ,GlobalX,GlobalY,GlobalZ
Text,Text,KN,KN,KN,KN-m,KN-m,KN-m,m,m,m
COMB1,Combination,3,4,500,600,-800,12,0,0,0
COMB2,Combination,0,0,450,0,300,0,0,0,0
"""
WORKBENCH = (
    "\tTime [s]\tForce Reaction (X) [N]\tForce Reaction (Y) [N]\tForce Reaction (Z) [N]\tForce Reaction (Total) [N]\t"
    "Moment Reaction (X) [N·mm]\tMoment Reaction (Y) [N·mm]\tMoment Reaction (Z) [N·mm]\t"
    "Moment Reaction (Total) [N·mm]\n"
    "1\t1.\t3000.\t4000.\t5.e+005\t5.0002e+005\t6.e+008\t-8.e+008\t3.e+008\t1.044e+009\n"
    "2\t2.\t0.\t0.\t4.5e+005\t4.5e+005\t0.\t3.e+008\t0.\t3.e+008\n"
)
GROUPED = "Case;Force [kN];;;Moment [kNm];;\n;X;Y;Z;X;Y;Z\nA;3;4;500;600;-800;12\nB;0;0;450;0;300;0"
PRRSOL = """ PRINT REACTION SOLUTIONS PER NODE

  ***** POST1 TOTAL REACTION SOLUTION LISTING *****

  LOAD STEP=     1  SUBSTEP=     1
   TIME=    1.0000      LOAD CASE=   0

  THE FOLLOWING X,Y,Z SOLUTIONS ARE IN THE GLOBAL COORDINATE SYSTEM

    NODE       FX           FY           FZ           MX           MY           MZ
    9001   3000.0       4000.0      0.50000E+006 0.60000E+006-0.80000E+006  12000.
%s
 TOTAL VALUES
 VALUE    3000.0       4000.0      0.50000E+006 0.60000E+006-0.80000E+006  12000.
"""
OPENFAST = """
Predictions were generated on 05-Mar-2026 at 10:12:44 using OpenFAST, compiled as a 64-bit application
 linked with  NWTC Subroutine Library; ElastoDyn; InflowWind; AeroDyn; ServoDyn

Description from the FAST input file: Test #18: 5.0 MW Baseline Wind Turbine (Onshore)

Time       Wind1VelX  RootFxb1   RootFyb1   RootFzc1   RootMEdg1  RootMFlp1  YawBrFxp   YawBrFyp   YawBrFzp   YawBrMxn   YawBrMxp   YawBrMyp   YawBrMzp
(s)        (m/s)      (kN)       (kN)       (kN)       (kN-m)     (kN-m)     (kN)       (kN)       (kN)       (kN-m)     (kN-m)     (kN-m)     (kN-m)
    0.0000  1.100E+01  6.000E+01  8.000E+01  4.000E+02  3.000E+03  4.000E+03  3.000E+00  4.000E+00 -5.000E+02  1.000E+03  6.000E+02 -8.000E+02  1.200E+03
    0.0500  1.200E+01  0.000E+00  1.000E+01  3.000E+02  0.000E+00  2.000E+03  0.000E+00  0.000E+00 -4.500E+02  3.000E+02  0.000E+00  3.000E+02  0.000E+00
"""  # noqa: E501
BLADED = (
    '"Time from start of simulation [s]"\t"Rotor speed [rad/s]"\t"Yaw bearing Mx [Nm]"\t"Yaw bearing My [Nm]"\t'
    '"Yaw bearing Mxy [Nm]"\t"Yaw bearing Fx [N]"\t"Yaw bearing Fy [N]"\t"Yaw bearing Fz [N]"\t"Tower Mx [Nm]"\n'
    "30.00\t1.2\t6.0E+05\t-8.0E+05\t1.0E+06\t3000\t4000\t-5.0E+05\t9.0E+06\n"
    "30.05\t1.2\t0\t3.0E+05\t3.0E+05\t0\t0\t-4.5E+05\t9.1E+06\n"
)
TWO_CASES = [(500, 5, 1000), (450, 0, 300)]
COMPONENTS = "Case;Fx [kN];Fy [kN];Fz [kN];Mx [kNm];My [kNm];Mz [kNm]\n"


def read(content, **choices):
    return read_loads(content, Choices(**choices))


def loads(content, **choices):
    found = values(read(content, **choices), "axial_kn", "radial_kn", "moment_knm")
    return [pytest.approx(tuple(load or 0 for load in case)) for case in found]


def asked(content, **choices):
    return [(question.subject, question.stops) for question in read(content, **choices).questions]


@pytest.mark.parametrize(
    "content",
    [SAP, SAP_TEXT, SAP_BASE, WORKBENCH, GROUPED, OPENFAST, OPENFAST.replace("  ", " "), BLADED],
    ids=["SAP2000", "s2k", "base reactions", "Workbench", "grouped", "OpenFAST", "OpenFAST unaligned", "Bladed"],
)
def test_programs_with_z_as_the_axis(content):
    assert loads(content) == TWO_CASES


def test_a_frame_programs_pages_with_their_units():
    kip, foot = 4.4482216, 0.3048
    assert asked(STAAD) == [("axis", True)]
    assert loads(STAAD, axis="y") == [
        (fa * kip, fr * kip, m * kip * foot) for fa, fr, m in ((100, 5, 50), (120, 0, 200), (80, 10, 100))
    ]
    assert [case["name"] for case in read(STAAD, axis="y").cases] == ["101", "102", "103"]
    head, _title, tail = STAAD.rpartition("KIP  FEET")
    assert "another unit" in faults(f"{head}KN   METE{tail}", axis="y")


def test_the_reaction_at_one_node_is_a_case_and_those_at_several_are_not():
    units = {"quantity_units": {"force": "N", "moment": "Nm"}}
    assert loads(PRRSOL % "", **units) == TWO_CASES[:1]
    second = "    9002   1000.0       2000.0      0.20000E+006 0.10000E+006 0.10000E+006  1000.0"
    assert "centre of the ring" in faults(PRRSOL % second, **units)


def test_named_lines_under_a_title():
    listing = (
        "*** SUMMATION OF TOTAL FORCES AND MOMENTS ***\n FX = 3000.0\n FY = 4000.0\n FZ = 0.5E+06\n MX = 0.6E+06\n"
    )
    assert loads(listing + " MY = -0.8E+06\n", quantity_units={"force": "N", "moment": "Nm"}) == TWO_CASES[:1]


def test_a_frame_members_axis_is_its_first():
    content = "Frame;OutputCase;P;V2;V3;T;M2;M3\nText;Text;KN;KN;KN;KN-m;KN-m;KN-m\nmast;A;-500;3;4;12;600;800"
    assert loads(content, axis="x", compression="negative") == TWO_CASES[:1]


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


def test_a_simulation_with_several_bearings_reads_the_one_that_is_named():
    assert asked(OPENFAST) == [("bearing", False)]
    assert loads(OPENFAST, bearing="pitch1") == [(-400, 100, 5000), (-300, 10, 2000)]
    assert "It has them for: yaw, pitch1" in faults(OPENFAST, bearing="pitch2")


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


FORCES = "Fx [kN];Fy [kN];Fz [kN]"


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


def test_a_frame_programs_basic_load_cases_are_parts_of_one_load():
    content = SAP.replace("COMB1", "DEAD").replace("COMB2", "LIVE")
    assert asked(content) == [("table", True)]
    assert loads(content, table="cases") == TWO_CASES
    assert loads(content.replace("LIVE", "DEAD+LIVE")) == TWO_CASES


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
        "Node/Case;FX (kN);FY (kN);FZ (kN);MX (kNm);MY (kNm)\n1/ 3 (C);3;4;500;600;800\n1/ 4 (C);0;0;450;0;300",
        "RF.RF1 [kN],RF.RF2 [kN],RF.RF3 [kN],RM.RM1 [kNm],RM.RM2 [kNm]\n3,4,500,600,800\n0,0,450,0,300",
        "# Fa[kN] Fr[kN] M[kNm]\n500 5 1000\n450 0 300",
        "Kraftreaktion (Z) [kN];Fr [kN];Momentreaktion (X) [kNm];My,k [kNm]\n500,;5,;600,;800,\n450,;0,;0,;300,",
    ],
    ids=["Robot", "Abaqus", "NumPy", "German"],
)
def test_other_programs(content):
    assert loads(content) == TWO_CASES


def test_a_merged_heading_over_the_tilting_and_the_slewing_moment():
    table = read("工况;力 (kN);;力矩 (kN·m);\n;轴向;径向;倾覆;回转\nA;500;5;1000;40")
    assert (values(table, "axial_kn", "radial_kn", "moment_knm"), table.torque_knm) == (TWO_CASES[:1], 40)


def test_loads_in_a_pasted_mail():
    assert loads("Hello,\nour loads:\nFa = 500 kN\nFr = 5 kN\nM = 1000 kNm\nKind regards\nDesign") == TWO_CASES[:1]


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
    table = read(content)
    assert table.cases and doubt in " ".join(table.doubts)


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


@pytest.mark.parametrize("code", ['0"×10³"', '0"000"'])
def test_a_number_format_that_adds_digits_stops_the_reader(code):
    def edit(sheet):
        sheet["A2"].number_format = code

    assert "plain format" in faults(workbook([["Fa [kN]", "M [kNm]"], [500, 900]], edit))
