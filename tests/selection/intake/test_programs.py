"""Tables as programs print them. The files are made up, after the programs' own layouts."""

import pytest

from tests.selection.intake.steps import TWO_CASES, asked, loads, read
from tests.selection.intake.test_load_files import faults, values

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


def test_a_simulation_with_several_bearings_reads_the_one_that_is_named():
    assert asked(OPENFAST) == [("bearing", False)]
    assert loads(OPENFAST, bearing="pitch1") == [(-400, 100, 5000), (-300, 10, 2000)]
    assert "It has them for: yaw, pitch1" in faults(OPENFAST, bearing="pitch2")


def test_a_frame_programs_basic_load_cases_are_parts_of_one_load():
    content = SAP.replace("COMB1", "DEAD").replace("COMB2", "LIVE")
    assert asked(content) == [("table", True)]
    assert loads(content, table="cases") == TWO_CASES
    assert loads(content.replace("LIVE", "DEAD+LIVE")) == TWO_CASES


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
