import io
import json
import os
import subprocess
import sys

import pytest
from django.core.management import call_command

from catalogue.reading.workbooks import write_workbook
from selection.models import Request
from tests.selection.steps import example, pdf_pages
from tests.stack import ROOT, Stack

pytestmark = pytest.mark.django_db
EXAMPLES, SAMPLES = ROOT / "tests/examples", ROOT / "tests/selection/intake/samples"
PORTAL = EXAMPLES / "portal-crane.json"
SPECTRUM = [(1685, 27.5, 3943, 1.5, 20), (1555, 12, 777.5, 2, 50), (1425, 0, 2212.5, 2.5, 30)]
REFUSED = {"ambiguous.csv": "--decimal", "no-units.csv": "--force-unit"}


def run(*arguments, encoding="utf-8"):
    """The exit code, standard output and standard error."""
    streams, code = {name: io.TextIOWrapper(io.BytesIO(), encoding) for name in ("stdout", "stderr")}, 0
    try:
        call_command("select", *map(str, arguments), **streams)
    except SystemExit as stop:
        code = stop.code
    return code, *(stream.detach().getvalue().decode(encoding) for stream in streams.values())


def result_of(*arguments, **options):
    code, out, errors = run(*arguments, "--json", **options)
    assert code == 0, errors
    return json.loads(out)


@pytest.fixture
def sheet_file(tmp_path):
    def write(data):
        (tmp_path / "sheet.json").write_text(json.dumps(data))
        return tmp_path / "sheet.json"

    return write


def test_a_first_run_needs_no_set_up_and_a_closed_pipe_gives_no_error(tmp_path):
    with Stack(tmp_path) as stack:
        first = stack.manage("select", PORTAL, "--json")
        assert (json.loads(first.stdout)["recommended"]["designation"], first.stderr) == ("131.45.2000", "")
        reader, writer = os.pipe()
        os.close(reader)
        command = [sys.executable, ROOT / "manage.py", "select", PORTAL, "--all"]
        piped = subprocess.run(command, env=stack.environment, stdout=writer, stderr=subprocess.PIPE, timeout=120)
        os.close(writer)
        assert (piped.returncode, piped.stderr) == (0, b"")


@pytest.mark.parametrize(("name", "expected"), example("expected").items())
def test_each_example_exits_0_with_the_answer_first(name, expected):
    code, out, errors = run(EXAMPLES / f"{name}.json")
    assert (code, errors) == (0, "")
    assert (expected["designation"] if expected else "No catalogue ring") in out.splitlines()[0]
    if expected:
        assert ("Needs review: " in out) == (expected["status"] == "review")


def test_json_is_what_the_api_answers_and_all_lists_every_candidate(client):
    result = result_of(PORTAL, "--all")
    assert result == client.post("/api/v1/selections?all=true", PORTAL.read_text(), "application/json").json()
    rows = [line.split()[:3] for line in run(PORTAL, "--all")[1].split("\n\n")[1].splitlines()[1:]]
    assert [(row[0], row[1]) for row in rows] == [(r["series"], r["designation"].split()[0]) for r in result["rings"]]


@pytest.mark.parametrize("sample", sorted(SAMPLES.glob("[!.]*")), ids=lambda path: path.name)
def test_each_sample_replaces_the_cases_or_says_what_is_needed(sample):
    if sample.name in REFUSED:
        code, out, errors = run(PORTAL, "--cases", sample)
        assert (code, out) == (1, "")
        assert REFUSED[sample.name] in errors
        return
    cases = result_of(PORTAL, "--cases", sample)["cases"]
    assert [
        (c["axial_kn"], c["radial_kn"], abs(c["moment_knm"]), c["rpm"], c["time_percent"]) for c in cases
    ] == SPECTRUM


@pytest.mark.parametrize(
    ("name", "options", "axial"),
    [
        ("ambiguous.csv", ["--decimal", "point"], 1685),
        ("ambiguous.csv", ["--decimal", ","], 1.685),
        ("no-units.csv", ["--force-unit", "N", "--moment-unit", "Nm"], 1.685),
    ],
)
def test_an_option_settles_what_the_file_does_not(name, options, axial):
    assert result_of(PORTAL, "--cases", SAMPLES / name, *options)["cases"][0]["axial_kn"] == pytest.approx(axial)


def test_a_worksheet_can_be_named_and_the_sheet_needs_no_cases(tmp_path, sheet_file):
    header = ["Fa [kN]", "M [kNm]"]
    (tmp_path / "loads.xlsx").write_bytes(write_workbook({"Old": [header, [1, 2]], "New": [header, [30, 40]]}))
    result = result_of(sheet_file({"machine": "jib_crane"}), "--cases", tmp_path / "loads.xlsx", "--worksheet", "New")
    assert [(case["axial_kn"], case["moment_knm"]) for case in result["cases"]] == [(30, 40)]


@pytest.mark.parametrize(("name", "words"), [("portal-crane", "131.45.2000"), ("too-heavy", "No catalogue ring")])
def test_the_pdf_is_preliminary_and_nothing_is_stored(tmp_path, name, words):
    assert run(EXAMPLES / f"{name}.json", "--pdf", tmp_path / "out.pdf")[0] == 0
    pages = pdf_pages((tmp_path / "out.pdf").read_bytes())
    assert words in pages[0]
    assert all("preliminary" in page.lower() for page in pages)
    assert not Request.objects.exists()


def test_faults_go_to_standard_error_one_a_line(sheet_file):
    sheet = {"machine": "grab_crane", "cases": [{"axial_kn": "5", "moment\nkn": 1}], "gear": "outer"}
    code, out, errors = run(sheet_file(sheet), "--json")
    assert (code, out) == (1, "")
    assert [line.split(":")[0] for line in errors.splitlines()] == [
        "gear",
        "cases[0].axial_kn",
        r"cases[0].'moment\nkn'",
    ]


def test_a_file_that_cannot_be_read_or_written_is_named(tmp_path):
    absent = tmp_path / "absent" / "file"
    for arguments in ([absent], [tmp_path], [PORTAL, "--cases", absent], [PORTAL, "--pdf", absent]):
        code, out, errors = run(*arguments)
        assert (code, out, errors.count("\n")) == (1, "", 1)
        assert str(arguments[-1]) in errors


def test_an_ascii_terminal_gets_readable_text_and_exact_json(sheet_file):
    sheet = example("tower-crane")
    sheet["cases"][0]["name"] = "满载"
    code, out, _ = run(sheet_file(sheet), encoding="ascii")
    assert code == 0
    assert "M kN.m" in out and "60 deg contact angle" in out and "1. ??" in out
    assert result_of(sheet_file(sheet), encoding="ascii")["cases"][0]["name"] == "满载"


def test_a_name_neither_controls_the_terminal_nor_shifts_the_columns(sheet_file):
    cases = [{"name": name, "axial_kn": 100} for name in ("满载", "Full", "\x1b[2J\nX")]
    out = run(sheet_file({"machine": "turntable", "cases": cases}))[1]
    rows = [line for line in out.splitlines() if "  Working" in line]
    assert "\x1b" not in out
    assert len(rows) == 3
    assert len({len(row.encode("gbk")) for row in rows}) == 1  # GBK has two bytes for each wide character


TABLES = ROOT / "tests/selection/intake/tables"
EXPECTED = json.loads((TABLES / "expected.json").read_text())


@pytest.mark.parametrize("name", EXPECTED)
def test_each_kind_of_table_gives_its_cases_or_says_what_is_needed(name, sheet_file):
    expected, arguments = EXPECTED[name], [sheet_file({"machine": "jib_crane"}), "--cases", TABLES / name]
    if expected.get("alone") == "stops" or name == "superscript-footnote.xlsx":
        code, out, errors = run(*arguments)
        assert (code, out) == (1, "")
        assert expected.get("options", "").partition(" ")[0] in errors
        if "options" not in expected:
            return
    elif expected.get("alone") == "asks":
        assert any("signs must be reversed" in question["text"] for question in result_of(*arguments)["questions"])
    result = result_of(*arguments, *expected.get("options", "").split())
    read = [(case["axial_kn"], abs(case["radial_kn"]), abs(case["moment_knm"])) for case in result["cases"]]
    assert read == [pytest.approx(case, abs=0.01) for case in expected["cases"]]
    assert not any("signs must be reversed" in question["text"] for question in result["questions"])
    if "time_percent" in expected:
        assert [case["time_percent"] for case in result["cases"]] == expected["time_percent"]


def test_columns_are_named_by_heading_or_letter_and_the_rest_left_out(tmp_path):
    (tmp_path / "a.csv").write_text("P1 [kN];P2 [kNm];P3 [kN];Wind\n500;900;20;14\n")
    arguments = [PORTAL, "--cases", tmp_path / "a.csv", "--column", "p1=axial", "--column", "P2 [kNm]=M"]
    assert "--ignore-other-columns" in run(*arguments)[2]
    result = result_of(*arguments, "--column", "C=radial", "--ignore-other-columns")
    assert [(case["axial_kn"], case["radial_kn"], case["moment_knm"]) for case in result["cases"]] == [(500, 20, 900)]
    for option, words in (("P9=axial", "No column is headed “P9”"), ("P3=up", "not a role"), ("P3", "HEADING=ROLE")):
        assert words in run(*arguments, "--column", option)[2]


def test_a_load_chart_gives_one_case_a_point_with_the_sheets_own_weights(sheet_file):
    weights = [{"kind": "boom", "force_kn": 100, "arm_m": 10}]
    result = result_of(
        sheet_file({"machine": "jib_crane", "load_items": weights}), "--cases", TABLES / "load-chart.csv"
    )
    working = [(case["axial_kn"], case["moment_knm"]) for case in result["cases"] if case["kind"] == "working"]
    for radius, tonnes in ((18, 5), (30, 3), (50, 1.5)):
        assert pytest.approx((100 + tonnes * 9.80665, 1000 + tonnes * 9.80665 * radius)) in working


def test_the_files_torque_and_hours_are_offered_and_its_factors_flagged(tmp_path, sheet_file):
    (tmp_path / "a.csv").write_text(
        "Fa [kN];M [kNm];Torque [kNm];n [rpm];Hours;Safety factor\n500;900;35;1;8000;1.35\n"
    )
    result = result_of(sheet_file({"machine": "jib_crane"}), "--cases", tmp_path / "a.csv")
    questions = " ".join(question["text"] for question in result["questions"])
    assert all(words in questions for words in ("up to 35 kN·m", "adds up to 8000 h", "comes on top"))
