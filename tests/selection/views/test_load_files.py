import re
from io import BytesIO
from pathlib import Path

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from selection.models import Request
from tests.selection.steps import CONTACT, content_of, form_of, text_of

pytestmark = pytest.mark.django_db

SAMPLES = Path(__file__).parent.parent / "intake" / "samples"
START = {"machine": "grab_crane", **CONTACT}
CLEAN = [(1685, 27.5, 3943, 1.5, 20), (1555, 12, 777.5, 2, 50), (1425, 0, 2212.5, 2.5, 30)]


def upload(client, content, name="loads.csv", action="read_file"):
    return client.post("/", START | {"action": action, "upload": SimpleUploadedFile(name, content)})


def press(client, page, action, **answers):
    return client.post("/", form_of(page, "data-preview") | {"action": action} | answers)


def stored_loads():
    cases = Request.objects.get().submission.sheet.cases
    return [(c.axial_kn, c.radial_kn, abs(c.moment_knm), c.rpm, c.time_percent) for c in cases]


@pytest.mark.parametrize("name", ["clean.csv", "german-excel.csv", "chinese-gbk.csv", "units-row.txt"])
def test_a_file_is_shown_before_it_is_used(client, name):
    shown = upload(client, (SAMPLES / name).read_bytes())
    assert "Load cases read: 3" in text_of(shown)
    assert "Recommended ring" not in text_of(shown)
    used = press(client, shown, "use_file")
    assert "Recommended ring" in text_of(used)
    press(client, used, "submit")
    assert stored_loads() == CLEAN


def test_the_files_own_numbers_are_printed_beside_the_converted_ones(client):
    used = press(client, upload(client, (SAMPLES / "chinese-gbk.csv").read_bytes()), "use_file")
    assert "1685 168.5 ×10⁴ N" in text_of(client.get(press(client, used, "submit").url))


def test_the_page_asks_for_units_and_shows_the_new_reading_first(client):
    asked = upload(client, (SAMPLES / "no-units.csv").read_bytes())
    assert 'value="use_file"' not in asked.content.decode()
    answered = press(client, asked, "use_file", file_unit_1="t", file_unit_2="kN", file_unit_3="kNm")
    assert "Check what was read" in text_of(answered)
    press(client, press(client, answered, "use_file"), "submit")
    assert stored_loads() == [(pytest.approx(1685 * 9.80665), 27.5, 3943, None, None)]


def test_the_page_asks_for_the_decimal_mark(client):
    asked = upload(client, (SAMPLES / "ambiguous.csv").read_bytes())
    assert "B2" in text_of(asked)
    answered = press(client, asked, "read_file", file_decimal=".")
    press(client, press(client, answered, "use_file"), "submit")
    assert stored_loads() == [(1685, 0, 3943, None, None)]


def test_the_page_asks_for_a_column_that_it_cannot_tell(client):
    asked = client.post("/", START | {"action": "read_file", "pasted": "Fa [kN]\tP7 [kNm]\r\n500\t900\r\n"})
    assert 'value="use_file"' not in asked.content.decode()
    answered = press(client, asked, "read_file", file_role_1="moment")
    press(client, press(client, answered, "use_file"), "submit")
    assert stored_loads() == [(500, 0, 900, None, None)]


def test_a_chosen_file_is_never_left_out_of_a_submission(client):
    typed = {"cases-0-axial_kn": "5", "action": "submit"}
    shown = client.post(
        "/", START | typed | {"upload": SimpleUploadedFile("a.csv", (SAMPLES / "clean.csv").read_bytes())}
    )
    again = press(client, shown, "submit")
    assert "The sheet was not sent. Check what was read" in text_of(shown)
    assert "then use it or discard it" in text_of(again)
    assert not Request.objects.exists()
    press(client, press(client, again, "discard_file"), "submit")
    assert stored_loads() == [(5, 0, 0, None, None)]


def test_a_file_over_the_limit_is_refused_and_the_form_kept(client):
    refused = upload(client, b"1" * (5 * 1024 * 1024 + 1))
    assert "at most 5 MB" in text_of(refused)
    assert form_of(refused, "data-preview")["company"] == "Harbour Works"


def test_a_long_spectrum_shows_its_governing_cases_and_a_cloud(client):
    rows = [f"row {n},{100 + n % 900},{(n * 37) % 1500},0.01" for n in range(9999)] + ["the worst,800,2500,0.01"]
    content = "\n".join(["name,axial_kn,moment_knm,time_percent", *rows]).encode()
    page = client.get(press(client, press(client, upload(client, content), "use_file"), "submit").url)
    assert "10000. the worst" in text_of(page)
    assert "All 10000 cases were checked" in text_of(page)
    assert "h2v2h-2z" in page.content.decode()
    assert len(page.content) < 400_000


@pytest.mark.parametrize("language", ["en", "zh-hans"])
def test_the_workbook_is_filled_offline_and_uploaded(client, language):
    book = openpyxl.load_workbook(BytesIO(content_of(client.get("/sheet.xlsx", headers={"Accept-Language": language}))))
    loads, fields, menus = book.worksheets
    for column, value in enumerate(["Full", "working", 500, 20, 1100], 1):
        loads.cell(2, column, value)
    rows = {row[3].value: row for row in fields.iter_rows(min_row=2)}
    rows["machine"][1].value = menus.cell(3, rows["machine"][0].row).value  # the second machine, in that language
    for key, value in {"max_torque_knm": 70, "series": "01, 11", "company": "Offline Ltd", "max_rpm": 1.125}.items():
        rows[key][1].value = value
    rows["environment"][1].value = re.split("[:：]", rows["environment"][2].value)[1]  # all, as the hint names them
    assert (rows["phone"][1].number_format, rows["max_rpm"][1].number_format) == ("@", "General")
    book.save(saved := BytesIO())
    shown = upload(client, saved.getvalue(), "sheet.xlsx")
    press(client, press(client, shown, "use_file", moment_unit="tm"), "submit")
    case = Request.objects.get()
    sheet = case.submission.sheet
    assert (sheet.machine, sheet.max_torque_knm, sheet.series, sheet.max_rpm) == (
        "tower_crane_top",
        70,
        ["01", "11"],
        1.125,
    )
    assert sheet.environment == ["clean", "dusty", "saline", "humid"]
    assert (case.company, stored_loads()) == ("Offline Ltd", [(500, 20, 1100, None, None)])


def test_what_the_reader_left_out_stays_with_the_result(client):
    book = openpyxl.Workbook()
    for sheet, moment in ((book.active, 1500), (book.create_sheet("Storm"), 4500)):
        sheet.append(["Fa [kN]", "M [kNm]"])
        sheet.append([800, moment])
    book.save(saved := BytesIO())
    asked = upload(client, saved.getvalue(), "loads.xlsx")
    assert "Several worksheets hold loads" in text_of(asked)
    used = press(client, press(client, asked, "read_file"), "use_file")
    assert "Left out: Storm" in text_of(client.get(press(client, used, "submit").url))


def test_the_rest_of_the_columns_is_left_out_by_one_button(client):
    asked = upload(client, b"Fa [kN];M [kNm];Wind;Angle;Oil\n500;900;14;30;55\n")
    assert "Leave out the rest (3 columns)" in text_of(asked)
    answered = press(client, asked, "answer_file:role_2=rest")
    press(client, press(client, answered, "use_file"), "submit")
    assert stored_loads() == [(500, 0, 900, None, None)]


def test_the_files_torque_hours_and_factors_reach_the_sheet(client):
    shown = upload(client, b"Fa [kN];M [kNm];Torque [kNm];n [rpm];Hours;Safety factor\n500;900;35;1;8000;1.35\n")
    offers = {"file_offer_max_torque_knm": "on", "file_offer_required_life_hours": "on"}
    press(client, press(client, shown, "use_file", **offers), "submit")
    sheet = Request.objects.get().submission.sheet
    assert (sheet.max_torque_knm, sheet.required_life_hours, sheet.loads_factored) == (35, 8000, True)


def test_a_load_chart_goes_into_the_load_builder(client):
    taken = press(client, upload(client, b"Radius [m];SWL [kN]\n18;50\n30;30\n"), "answer_file:chart=builder")
    form = form_of(taken, "data-preview")
    assert "pending_file" not in form
    assert [form[f"chart-{row}-radius_m"] for row in (0, 1)] == ["18", "30"]


def test_an_overlong_paste_names_the_limit(client):
    shown = client.post("/", START | {"action": "read_file", "pasted": "Fa [kN]\tM [kNm]\n" + "500\t900\n" * 10_500})
    assert "more than 10000 load cases" in text_of(shown)
