import pytest
from django.urls import reverse

from selection.engine.sheet import GearData, Sheet
from selection.forms.entries import FIELDS
from selection.forms.sheet import SECTIONS, UNIT_FIELDS, SheetForm
from selection.models import Request
from tests.selection.steps import CONTACT, PORTAL_FORM, example, form_of, fresh, submitted, text_of

pytestmark = pytest.mark.django_db

EVERY_FIELD = {
    "machine": "jib_crane",
    "machine_name": "Quay jib 7",
    "axis": "inclined",
    "mounting": "suspended",
    "gear": "internal",
    "motion": "intermittent",
    "mean_rpm": "0,8",
    "max_rpm": "1,5",
    "mean_torque_knm": "4",
    "max_torque_knm": "9",
    "pinions": "2",
    "pinion_spacing_deg": "120°",
    "inertia_kgm2": "14725",
    "acceleration_time_s": "20",
    "speed_change_rpm": "1",
    "required_life_hours": "500",
    "swing_deg": "45",
    "required_swings": "90000",
    "max_outer_mm": "2000",
    "min_inner_mm": "300",
    "max_height_mm": "200",
    "wanted_model": "013.40.1000",
    "wanted_series": "01",
    "bolt_grade": "12.9",
    "safety_factor": "1,4",
    "loads_factored": "on",
    "quantity": "12",
    "wanted_date": "2027-05-01",
    "structures": ["single_row_ball", "cross_roller"],
    "series": ["01", "11"],
    "min_temperature_c": "−30",
    "max_temperature_c": "40",
    "environment": ["saline", "humid"],
    "environment_notes": "Spray from the sea",
    "accuracy_class": "G3",
    "material_certificate": "3.1",
    "approval": "DNV",
    "lubrication": "central",
    "bolt_type": "fitted",
    "fit_requirements": "H9 spigot",
    "pinion__module_mm": "10",
    "pinion__teeth": "14",
    "pinion__pressure_angle_deg": "20",
    "pinion__helix_angle_deg": "0",
    "pinion__shift": "0,5",
    "pinion__addendum": "1",
    "pinion__tip_clearance": "0,25",
    "pinion__face_width_mm": "90",
    "pinion__accuracy": "9GK",
    "ring_gear__module_mm": "10",
    "ring_gear__accuracy": "11FH",
    "centre_distance": "adjustable",
    "gear_requests": "Hardened flanks",
    "special_requirements": "Paint it blue",
    "department": "Cranes",
    "phone": "+00 1234",
    "fax": "+00 5678",
    "signatory": "Head of design",
    "signed_on": "2026-03-31",
    "cases-0-axial_kn": "60",
    "cases-0-moment_from_axial_knm": "130",
    "cases-0-moment_from_radial_knm": "10",
    "duty-0-axial_kn": "50",
    "duty-0-moment_knm": "70",
    "duty-0-time_percent": "40 %",
    **CONTACT,
}


def send(client, data, path="/"):
    return client.post(path, {"action": "submit", "key": "k", **data})


def test_the_form_has_a_field_for_every_key_of_the_sheet():
    gears = {f"{gear}__{key}" for gear in ("pinion", "ring_gear") for key in GearData.model_fields}
    keys = (
        set(Sheet.model_fields) - {"cases", "load_items", "load_chart", "pinion", "ring_gear", "rating_basis"} | gears
    )
    assert set(SheetForm.base_fields) - set(UNIT_FIELDS.values()) == keys
    assert {name for _title, names in SECTIONS.values() for name in names} == keys - {"hoisting_factor", "payloads"}


def test_a_sheet_is_stored_and_answered_at_a_private_link(client):
    response = send(client, PORTAL_FORM)
    case = Request.objects.get()
    assert response.url == f"/r/{case.token}/"
    assert len(case.token) >= 32
    page = text_of(client.get(response.url))
    assert "131.45.2000 Passes" in page
    assert "Cp = Fa + k·M/D = 1750 + 4500 × 5566.3 / 2000 = 14274.2 kN" in page
    assert "The next smaller ring, 131.40.1800, fails" in page


def test_every_field_reaches_the_page_and_the_reviewer(client, engineer, client_of):
    send(client, EVERY_FIELD)
    case = Request.objects.get()
    sheet = case.submission.sheet
    assert (sheet.mean_rpm, sheet.min_temperature_c, sheet.pinion.shift, sheet.pinion_spacing_deg) == (
        0.8,
        -30,
        0.5,
        120,
    )
    assert [(c.kind, c.moment_knm, c.time_percent) for c in sheet.cases] == [("working", 140, None), ("duty", 70, 40)]
    for page in (client.get(case.private_path), client_of(engineer).get(case.get_absolute_url())):
        text = text_of(page)
        for name in EVERY_FIELD.keys() & FIELDS.keys():
            assert str(FIELDS[name].label) in text
        for value in ("Quay jib 7", "Spray from the sea", "11FH", "Paint it blue", "Salty, Humid", "2026-03-31"):
            assert value in text


@pytest.mark.parametrize(
    ("change", "field", "message"),
    [
        ({"cases-0-axial_kn": "NaN"}, "cases-0-axial_kn", "is not a number"),
        ({"cases-0-axial_kn": "1,685", "cases-1-moment_knm": "5566"}, "cases-0-axial_kn", "may mean 1685 or 1.685"),
        (
            {"required_life_hours": "20.000", "cases-1-moment_knm": "5566"},
            "required_life_hours",
            "may mean 20000 or 20",
        ),
        ({"cases-1-moment_knm": "5.566"}, "cases-1-moment_knm", "may mean 5566 or 5.566"),
        ({"cases-1-moment_knm": "2e7"}, "cases-1-moment_knm", "at most 10000000"),
        ({"cases-0-axial_kn": "5 kN·m"}, "cases-0-axial_kn", "another quantity"),
        ({"cases-0-moment_from_axial_knm": "4000"}, "cases-0-moment_knm", "less than its parts"),
        ({"duty-0-axial_kn": "5"}, "duty-0-time_percent", "Enter the time share"),
        ({"duty-0-time_percent": "70", "duty-1-time_percent": "40"}, "duty-1-time_percent", "add up to 110 %"),
        ({"motion": "continuous"}, "mean_rpm", "without a speed"),
        ({"pinions": "1.5"}, "pinions", "whole number"),
        ({"safety_factor": "0.9"}, "safety_factor", "at least 1"),
        ({"pinion__module_mm": "10", "ring_gear__module_mm": "12"}, "pinion__module_mm", "same module"),
        ({"items-0-kind": "payload", "items-0-force_kn": "5"}, "items-0-arm_m", "required"),
        ({"machine": ""}, "machine", "required"),
        ({"email": "nobody"}, "email", "valid email"),
        ({"company": "a\x00b"}, "company", "Null characters"),
    ],
)
def test_bad_input_gets_a_message_beside_its_field_and_nothing_is_lost(client, change, field, message):
    typed = PORTAL_FORM | {"special_requirements": "Keep this text"} | change
    response = send(client, typed)
    assert not Request.objects.exists()
    assert any(bound.html_name == field and message in text for bound, text in response.context["errors"] if bound)
    assert f'id="id_{field}_error"' in response.content.decode()
    kept = form_of(response, "data-preview")
    assert all(kept[name] == value for name, value in typed.items() if "\x00" not in value)


def test_a_sheet_without_any_load_gets_no_recommendation(client):
    response = send(client, {"machine": "turntable", "cases-0-axial_kn": "0", **CONTACT})
    assert "Give at least one load case" in text_of(response)
    assert "Recommended ring" not in text_of(response)
    assert not Request.objects.exists()


def test_more_than_fifty_typed_cases_are_refused_and_kept(client):
    response = send(client, PORTAL_FORM | {f"cases-{n}-axial_kn": "5" for n in range(51)})
    assert "The form takes 50 cases" in text_of(response)
    assert form_of(response, "data-preview")["cases-50-axial_kn"] == "5"


def test_a_double_click_makes_one_request_and_a_changed_sheet_another(client):
    first, second = send(client, PORTAL_FORM), send(client, PORTAL_FORM)
    assert first.url == second.url
    assert send(client, PORTAL_FORM | {"cases-0-axial_kn": "1700"}).url != first.url
    assert Request.objects.count() == 2


def test_rows_are_added_and_removed_without_a_script(client):
    added = form_of(client.post("/", PORTAL_FORM | {"action": "add:cases"}), "data-preview")
    assert added["cases-2-axial_kn"] == ""
    removed = form_of(client.post("/", added | {"action": "remove:cases-0"}), "data-preview")
    assert (removed["cases-0-axial_kn"], removed["company"]) == ("1750", "Harbour Works")


def test_what_was_typed_is_kept_beside_the_converted_value(client):
    units = {"force_unit": "t", "moment_unit": "1e4Nm", "length_unit": "in", "max_outer_mm": "100"}
    loads = {"cases-0-axial_kn": "100", "cases-0-radial_kn": "10 kN", "cases-0-moment_knm": "394,3"}
    page = text_of(client.get(send(client, {"machine": "jib_crane", **units, **loads, **CONTACT}).url))
    assert "980.665 100 t 10 3943 394,3 ×10⁴ N·m" in page
    assert "2540 mm (100 in)" in page


def test_a_unit_that_changed_under_the_numbers_is_not_taken_silently(client):
    shown = form_of(client.get("/?example=portal-crane"), "data-preview") | CONTACT
    warned = send(client, shown | {"force_unit": "kgf"})
    assert "the numbers now count as kgf" in text_of(warned)
    assert not Request.objects.exists()
    assert send(client, form_of(warned, "data-preview")).status_code == 302


@pytest.mark.parametrize(
    ("name", "ring"), [("portal-crane", "131.45.2000"), ("tower-crane", "011.45.1400"), ("turntable", "LU544.20")]
)
def test_an_example_fills_the_sheet_and_shows_its_ring(client, name, ring):
    page = client.get(f"/?example={name}")
    assert f"{ring} Passes" in text_of(page)
    assert ring in client.post("/preview/", form_of(page, "data-preview")).json()["answer"]


@pytest.mark.parametrize(
    ("loads", "question"),
    [
        ({"cases-0-kind": "destroy", "cases-0-moment_knm": "500"}, "No case is a working load"),
        ({"cases-0-axial_kn": "500"}, "No load case has a tilting moment"),
        ({"cases-0-axial_kn": "1,685", "cases-0-moment_knm": "4,5"}, "“1,685” was read as a number under a thousand"),
        ({"cases-0-moment_knm": "4,5", "mean_rpm": "1", "required_life_hours": "20.000"}, "“20.000” was read as 20000"),
        ({"duty-0-moment_knm": "90", "duty-0-time_percent": "0.4"}, "fractions instead of percentages"),
        ({"items-0-kind": "payload", "items-0-force_kn": "50", "items-0-arm_m": "9"}, "has no hoisting factor"),
        ({"cases-0-moment_knm": "900", "max_torque_knm": "0.1"}, "needed to start this ring"),
        ({"cases-0-axial_kn": "1,685 kN", "cases-0-moment_knm": "40.5"}, "“1,685” was read as 1685"),
    ],
)
def test_a_likely_slip_gets_a_question_and_still_an_answer(client, loads, question):
    answer = client.post("/preview/", {"machine": "jib_crane", **loads}).json()["answer"]
    assert question in answer
    assert "Recommended ring" in answer


def test_the_preview_names_a_bad_field_and_shows_no_ring(client):
    reply = client.post("/preview/", PORTAL_FORM | {"cases-1-axial_kn": "much"}).json()
    assert "not a number" in reply["errors"]["cases-1-axial_kn"]
    assert "131.45.2000" not in reply["answer"]


def test_the_wanted_model_is_checked_beside_the_recommendation(client):
    assert form_of(client.get("/?wanted_model=131.40.1800"), "data-preview")["wanted_model"] == "131.40.1800"
    page = text_of(client.get(send(client, PORTAL_FORM | {"wanted_model": "131 40 1800"}).url))
    assert "131.40.1800 Series 13 Fails" in page


def test_rate_limits_keep_what_was_typed(client, settings):
    settings.REQUESTS_PER_HOUR = 1
    send(client, PORTAL_FORM)
    refused = send(client, PORTAL_FORM | {"company": "Second"})
    assert refused.status_code == 429
    assert form_of(refused, "data-preview")["company"] == "Second"
    assert send(client, PORTAL_FORM).status_code == 302  # the repeat of the first is no new request
    settings.PREVIEWS_PER_MINUTE = 1
    assert client.post("/preview/", PORTAL_FORM).status_code == 429


def test_revising_refills_the_form_as_it_was_typed(client):
    case_path = send(client, EVERY_FIELD).url
    again = form_of(client.get(f"{case_path}revise/"), "data-preview")
    assert all(again[name] == value for name, value in EVERY_FIELD.items())
    assert send(client, again | {"cases-0-axial_kn": "75"}, f"{case_path}revise/").url == case_path
    assert "Case 1: Axial Fa, kN: 60 → 75" in text_of(client.get(case_path))


@pytest.mark.parametrize("name", ["tower-crane", "filling-table", "hanging-jib"])
def test_a_sheet_from_the_api_survives_a_copy_through_the_form(client, name):
    case = submitted(name)
    path = reverse("copy", args=[case.token])
    send(client, form_of(client.get(path), "data-preview"), path)
    assert Request.objects.exclude(pk=case.pk).get().submission.sheet == case.submission.sheet


def test_a_long_spectrum_from_the_api_survives_a_revision(client):
    rows = [{"kind": "duty", "axial_kn": 40.0 + n, "moment_knm": 1.685, "time_percent": 0.5} for n in range(200)]
    case = submitted(example("filling-table") | {"cases": rows})
    path = reverse("revise", args=[case.token])
    send(client, form_of(client.get(path), "data-preview") | {"mean_rpm": "2"}, path)
    revised = fresh(case).submission
    assert (revised.number, revised.sheet.mean_rpm, revised.sheet.cases) == (2, 2, case.submission.sheet.cases)


def test_staff_enter_a_sheet_that_came_by_phone(engineer, client_of):
    response = send(client_of(engineer), PORTAL_FORM | {"language": "zh-hans"}, reverse("enter_sheet"))
    case = Request.objects.get()
    assert response.url == case.get_absolute_url()
    assert (case.events.get().staff_name, case.language) == ("First engineer", "zh-hans")


def test_users_text_stays_text(client):
    markup = '<script>alert("x")</script>'
    names = {"company": markup, "cases-0-name": markup, "wanted_model": markup, "special_requirements": markup}
    weights = {"items-0-kind": "other", "items-0-name": markup, "items-0-force_kn": "5", "items-0-arm_m": "1"}
    page = client.get(send(client, PORTAL_FORM | names | weights).url)
    assert "<script>alert" not in page.content.decode()
    assert markup in text_of(page)
    assert "<script>" not in client.post("/preview/", PORTAL_FORM | names | weights).content.decode()
