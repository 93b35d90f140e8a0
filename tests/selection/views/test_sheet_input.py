"""Units, ambiguous numbers, load charts, the rating basis, and text that a database cannot hold."""

import json

import pytest
from django.urls import reverse

from catalogue.models import Maker, Series
from selection.forms.entries import Entries
from selection.models import Request
from tests.selection.steps import CONTACT, PORTAL_FORM, example, form_of, fresh, submitted, text_of

pytestmark = pytest.mark.django_db

JIB = {"machine": "jib_crane", **CONTACT}
LBF = 0.004448222  # kN, by NIST Special Publication 811


def sent(client, data, path="/"):
    response = client.post(path, {"action": "submit", **data})
    assert response.status_code == 302, response.context["errors"]
    return Request.objects.latest("pk").submission


def pressed(client, data, action):
    return form_of(client.post("/", data | {"action": action}), "data-preview")


@pytest.mark.parametrize(
    ("typed", "units"),
    [
        ({"cases-0-axial_kn": "50", "max_outer_mm": "80 in"}, "metric"),
        ({"cases-0-axial_kn": "9000 lbf", "cases-0-moment_knm": "40 kip·ft"}, "us"),
        ({"cases-0-axial_kn": "9000", "force_unit": "lbf"}, "us"),
        ({"cases-0-axial_kn": "50 kN", "force_unit": "lbf"}, "metric"),
        ({"cases-0-axial_kn": "9000 lbf", "output_units": "metric"}, "metric"),
        ({"cases-0-axial_kn": "50", "output_units": "us"}, "us"),
    ],
)
def test_output_units_follow_the_loads_unless_they_are_chosen(client, typed, units):
    assert sent(client, JIB | typed).sheet.output_units == units


def test_output_units_follow_a_load_file(client):
    pasted = JIB | {"pasted": "Fa [lbf]\tM [ft·lbf]\n9000\t40000\n"}
    assert sent(client, pressed(client, pressed(client, pasted, "read_file"), "use_file")).sheet.output_units == "us"


@pytest.mark.parametrize("other", [{}, {"mean_rpm": "1.5"}, {"mean_rpm": "1,5"}])
def test_with_us_units_a_comma_groups_thousands(client, other):
    stored = sent(client, JIB | {"force_unit": "lbf", "cases-0-axial_kn": "45,000"} | other)
    assert stored.sheet.cases[0].axial_kn == pytest.approx(45000 * LBF)
    assert ("decimal_mark" in [question.code for question in stored.result.questions]) == ("1,5" in other.values())


def test_inertia_and_temperature_take_us_units(client):
    typed = {"inertia_kgm2": "1000 slug·ft²", "acceleration_time_s": "5", "max_rpm": "1", "min_temperature_c": "-4 °F"}
    sheet = sent(client, PORTAL_FORM | typed).sheet
    assert (sheet.inertia_kgm2, sheet.min_temperature_c) == pytest.approx((1355.818, -20))


@pytest.mark.parametrize(("mark", "axial", "moment"), [(".", 45000, 1250), (",", 45, 1.25)])
def test_one_click_settles_every_ambiguous_number(client, mark, axial, moment):
    typed = JIB | {"cases-0-axial_kn": "45,000 kN", "cases-0-moment_knm": "1,250"}
    assert f'value="settle:{mark}"' in client.post("/", typed).content.decode()
    assert not Request.objects.exists()
    settled = pressed(client, typed, f"settle:{mark}")
    case = sent(client, settled).sheet.cases[0]
    assert (case.axial_kn, case.moment_knm) == (axial, moment)
    offered = client.post("/preview/", typed).json()["readings"]["cases-0-moment_knm"]
    assert [reading["text"] for reading in offered if reading["mark"] == mark] == [settled["cases-0-moment_knm"]]


def payloads(*points):
    rows = ({"kind": "payload", "force_kn": force, "arm_m": radius} for force, radius in points)
    return {f"items-{index}-{name}": text for index, row in enumerate(rows) for name, text in row.items()}


def test_the_form_asks_before_it_adds_several_payloads(client):
    typed = JIB | payloads((7, 12), (20, 6), (45, 3))
    reply = client.post("/preview/", typed).json()
    assert (reply["several_payloads"], list(reply["errors"])) == (True, ["payloads"])
    assert "339" not in reply["builder"]
    assert client.post("/", typed).status_code == 200
    for answer, moment in (("separate", 135), ("together", 339)):
        cases = sent(client, typed | {"payloads": answer}).result.cases
        assert max(case.moment_knm for case in cases if case.kind == "working") == moment


def test_the_api_asks_when_it_adds_several_payloads(client):
    items = [{"kind": "payload", "force_kn": 7, "arm_m": 12}, {"kind": "payload", "force_kn": 45, "arm_m": 3}]
    reply = client.post("/api/v1/selections", {"machine": "truck_crane", "load_items": items}, "application/json")
    assert "several_payloads" in [question["code"] for question in reply.json()["questions"]]


def test_a_load_chart_needs_the_machines_weights_and_can_be_revised(client):
    chart = JIB | {
        "chart-0-radius_m": "18",
        "chart-0-capacity_kn": "5 t",
        "chart-1-radius_m": "30",
        "chart-1-capacity_kn": "30",
    }
    assert "Add the boom" in text_of(client.post("/", chart))
    chart |= {"items-0-kind": "boom", "items-0-force_kn": "20", "items-0-arm_m": "10"}
    stored = sent(client, chart)
    assert [case.moment_knm for case in stored.result.cases[:2]] == pytest.approx([49.03325 * 18 + 200, 1100])
    path = reverse("revise", args=[stored.request.token])
    sent(client, form_of(client.get(path), "data-preview") | {"chart-1-radius_m": "31"}, path)
    assert "30 → 31" in text_of(client.get(stored.request.private_path))


def test_a_files_load_chart_is_written_in_the_pages_units():
    entries = Entries({"force_unit": "t", "arm_unit": "ft"})
    entries.set_load_chart([(3.048, 49.03325)])
    assert entries.rows["chart"] == [{"radius_m": "10", "capacity_kn": "5"}]


def test_the_spectrum_starts_from_the_working_cases_and_guesses_no_share(client):
    typed = PORTAL_FORM | {"required_life_hours": "20000", "mean_rpm": "1"}
    assert 'value="spectrum"' in client.post("/preview/", typed).json()["answer"]
    started = pressed(client, typed, "spectrum")
    assert [started[f"duty-0-{name}"] for name in ("axial_kn", "moment_knm", "time_percent")] == ["1685", "3943", ""]
    assert started["duty-1-axial_kn"] == ""
    assert 'value="spectrum"' not in client.post("/preview/", started | {"duty-0-time_percent": "1"}).json()["answer"]


def make_default(basis):
    Maker.objects.update_or_create(pk=1, defaults={"default_basis": basis})


def test_a_new_sheet_takes_the_operators_basis_whatever_is_posted(client):
    make_default("leaflet")
    assert sent(client, PORTAL_FORM | {"rating_basis": "tongli"}).sheet.rating_basis == "leaflet"


@pytest.mark.parametrize("route", ["revise", "copy"])
def test_a_revised_or_copied_sheet_keeps_its_basis_and_names_no_maker(client, route):
    original = submitted(example("portal-crane") | {"rating_basis": "leaflet"})
    make_default("tongli")
    path = reverse(route, args=[original.token])
    page = client.get(path)
    assert "keeps the rating basis" in text_of(page)
    assert "tongli" not in page.content.decode().lower()
    again = form_of(page, "data-preview") | {"machine_name": "Second"}
    ring = fresh(original).submission.result.recommended.designation
    assert ring != "131.45.2000"
    assert ring in client.post(page.context["preview_address"], again).json()["answer"]
    assert sent(client, again, path).sheet.rating_basis == "leaflet"


def test_a_discontinued_series_leaves_the_menus(client):
    series = Series.objects.get(key="13")
    series.on_offer = False
    series.save()
    fields = client.get("/").context["form"].fields
    assert not {"13"} & {key for name in ("series", "wanted_series") for key, _label in fields[name].choices}
    assert "“13” is not available" in text_of(client.post("/", PORTAL_FORM | {"series": "13"}))


@pytest.mark.parametrize(
    "name", ["cases-5-name", "duty-0-name", "items-0-kind", "jib-load_kg", "guide", "key", "units_shown"]
)
def test_a_nul_in_a_field_that_does_not_count_is_not_stored(client, name):
    stored = sent(client, PORTAL_FORM | {name: "a\x00b"})
    assert "\\u0000" not in json.dumps([stored.entries, stored.sheet_data, stored.typed])


def test_a_nul_in_every_field_gets_messages(client):
    everything = dict.fromkeys(form_of(client.get("/"), "data-preview").keys() - {"csrfmiddlewaretoken"}, "1\x00")
    for way in ({}, {"guided": "on", "machine": "jib_crane"}):
        assert client.post("/preview/", everything | way | {"with_usual": "on"}).json()["errors"]
        for action in ("submit", "adopt", "spectrum", "settle:\x00", "machine:\x00", "add:\x00"):
            assert client.post("/", everything | way | {"action": action}).status_code == 200
    assert not Request.objects.exists()
