"""“Work them out with me”. The expected loads are worked by hand, with g = 9.80665 m/s²."""

import pytest
from django.urls import reverse

from catalogue.models import Machine
from selection.forms.guides import GUIDES
from selection.models import Request
from tests.selection.steps import CONTACT, approved, content_of, form_of, pdf_pages, text_of, work

pytestmark = pytest.mark.django_db

G = 9.80665 / 1000  # kN per kg
INDOORS = {"max_rpm": "2", "acceleration_time_s": "5", "drive": "other", "site": "indoors"}
OUTDOORS = {"site": "outdoors", "wind_area_m2": "10", "wind_height_m": "4", "wind_speed_m_s": "72 km/h"}
BOOM = {
    "boom_kg": "1000",
    "boom_centre_m": "6",
    "boom_raised_m": "1",
    "counterweight_kg": "2000",
    "counterweight_m": "2",
    "frame_kg": "500",
    "frame_behind_m": "1",
}
MACHINES = {"turntable": "turntable", "jib": "jib_crane", "crane": "truck_crane", "platform": "aerial_platform"}
ANSWERS = {
    "turntable": {"load_kg": "2 t", "offset_m": "400 mm", "load_width_m": "1.2", "diameter_m": "2", "table_kg": "300"},
    "jib": {"load_kg": "2000", "radius_m": "5", "hoist_kg": "100", "boom_kg": "300", "boom_centre_m": "2"}
    | {"column_kg": "0"},
    "crane": {"load_kg": "7900", "load_radius_m": "3", "radius_m": "12", "tip_load_kg": "900", "hook_kg": "100"} | BOOM,
    "platform": {"load_kg": "200", "basket_kg": "100", "radius_m": "10", "height_m": "15", "push_kg": "400 N"} | BOOM,
}


def answered(guide, **changes):
    answers = {f"{guide}-{name}": text for name, text in (ANSWERS[guide] | INDOORS | changes).items()}
    return {"machine": MACHINES[guide], "guided": "on", **answers}


def submission(client, data):
    assert client.post("/", {"action": "submit", **data, **CONTACT}).status_code == 302
    return Request.objects.latest("pk").submission


def loads(result):
    return [(case.kind, pytest.approx([case.axial_kn, case.radial_kn, case.moment_knm])) for case in result.cases]


def preview(client, data):
    return client.post("/preview/", data).json()


def test_a_turntables_off_centre_load_gives_a_moment_and_an_inertia(client):
    stored = submission(client, answered("turntable"))
    assert loads(stored.result) == [("working", [2300 * G, 0, 800 * G])]
    # The table ½ × 300 × 1², and the load 2000 × (½ × 0.6² + 0.4²).
    assert (stored.sheet.inertia_kgm2, stored.sheet.max_rpm, stored.sheet.acceleration_time_s) == (830, 2, 5)


def test_a_jib_crane_takes_the_hoisting_factor_on_its_load_only(client):
    stored = submission(client, answered("jib"))
    loaded = [2900 * G, 0, (12500 + 500 + 600) * G]
    assert loads(stored.result) == [("working", loaded), ("test", loaded), ("working", [400 * G, 0, 1100 * G])]
    assert stored.sheet.inertia_kgm2 == 2100 * 25 + 300 * 16 / 3


def test_a_crane_is_checked_at_both_ends_of_its_chart_unloaded_and_in_a_storm(client):
    # Own weights: 3500 kg, 1500 kg·m forward, and 3500 kg·m backward with the boom raised.
    # Wind: 2 × 245 Pa × 10 m² = 4.9 kN at 4 m; four times that at twice the speed.
    result = submission(client, answered("crane", **OUTDOORS, storm_speed_m_s="40")).result
    assert loads(result) == [
        ("destroy", [3500 * G, 19.6, 3500 * G + 78.4]),
        ("working", [13500 * G, 4.9, 31500 * G + 19.6]),
        ("working", [4750 * G, 4.9, 16500 * G + 19.6]),
        ("test", [13500 * G, 0, 31500 * G]),
        ("test", [4750 * G, 0, 16500 * G]),
        ("working", [3500 * G, 0, 3500 * G]),
        ("working", [3500 * G, 4.9, 3500 * G + 19.6]),
    ]
    assert "no_storm" not in [question.code for question in result.questions]


def test_a_platform_takes_the_manual_force_at_its_full_height(client):
    cases = loads(submission(client, answered("platform")).result)
    assert cases[0] == ("working", [3850 * G, 0.4, (1500 + 2500 + 1000) * G + 6])
    assert cases[-1] == ("working", [3600 * G, 0.4, 3500 * G + 6])


@pytest.mark.parametrize("guide", GUIDES)
def test_no_blank_is_taken_for_a_number(client, guide):
    complete = answered(guide, **OUTDOORS)
    assert "Recommended ring" in preview(client, complete)["answer"]
    for name in complete.keys() - {"machine", "guided"}:
        reply = preview(client, complete | {name: ""})
        assert (list(reply["errors"]), reply["worked"]) == ([name], "")
        assert "Recommended ring" not in reply["answer"]


@pytest.mark.parametrize(
    ("guide", "change", "message"),
    [
        ("turntable", {"diameter_m": "2000"}, "at most 50 m"),
        ("turntable", {"offset_m": "-0.4"}, "without a minus sign"),
        ("turntable", {"load_kg": "0"}, "above 0"),
        ("turntable", {"load_kg": "2 ton"}, "not a known unit"),
        ("crane", {"tip_load_kg": "9 t"}, "more than the heaviest load"),
        ("crane", {"load_radius_m": "13"}, "more than the largest radius"),
        ("crane", {"counterweight_m": "0"}, "above 0"),
        ("platform", {"boom_raised_m": "7"}, "cannot lie farther out"),
    ],
)
def test_an_impossible_answer_is_refused_beside_its_question(client, guide, change, message):
    [name] = change
    assert message in preview(client, answered(guide, **change))["errors"][f"{guide}-{name}"]


@pytest.mark.parametrize(
    ("change", "message"),
    [({"machine": "excavator"}, "no questions for this"), ({"axis": "inclined"}, "vertical axis")],
)
def test_what_the_questions_do_not_cover_is_not_sent(client, change, message):
    response = client.post("/", answered("crane") | change | {"guide": "crane"} | CONTACT)
    assert message in text_of(response)
    assert not Request.objects.exists()


def test_what_is_out_of_sight_neither_counts_nor_is_lost(client):
    hidden = {"items-0-kind": "counterweight", "items-0-force_kn": "50", "items-0-arm_m": "2", "max_rpm": "fast"}
    data = answered("jib", wind_area_m2="large") | hidden | {"crane-load_kg": "1,5"}
    assert submission(client, data).sheet == submission(client, answered("jib")).sheet
    kept = form_of(client.post("/", data | {"action": "check"}), "data-preview")
    assert all(kept[name] == text for name, text in data.items() if name != "guided")


def test_a_pinion_asks_for_teeth_unless_the_customer_chose_the_gear(client):
    driven = answered("jib", drive="pinion")
    assert submission(client, driven).sheet.gear == "external"
    assert submission(client, driven | {"gear": "internal"}).sheet.gear == "internal"


def test_the_engineer_sees_the_answers_and_what_was_not_checked(client, engineer, client_of):
    stored = submission(client, answered("turntable", **OUTDOORS))
    page = text_of(client_of(engineer).get(stored.request.get_absolute_url()))
    for expected in (
        "Heaviest load 2 t",
        "Wind speed at work 72 km/h",
        "a storm is not checked",
        "as for a flat plate",
    ):
        assert expected in page
    assert (
        form_of(client.get(reverse("revise", args=[stored.request.token])), "data-preview")["turntable-load_kg"]
        == "2 t"
    )


@pytest.mark.parametrize("units", [{}, {"weight_unit": "lbf", "distance_unit": "ft"}])
def test_answers_can_be_edited_as_weights_without_changing_a_load(client, units):
    data = answered("crane", **OUTDOORS, storm_speed_m_s="40", drive="pinion") | units
    guided = submission(client, data)
    adopted = submission(client, form_of(client.post("/", data | {"action": "adopt"}), "data-preview"))
    assert not adopted.entries["fields"]["guided"]
    for ours, theirs in zip(adopted.result.cases, guided.result.cases, strict=True):
        assert ours.figures[1:4] == pytest.approx(theirs.figures[1:4], rel=1e-6)
    assert adopted.sheet.inertia_kgm2 == pytest.approx(guided.sheet.inertia_kgm2)
    assert (adopted.sheet.gear, adopted.sheet.output_units) == ("external", "us" if units else "metric")


@pytest.mark.parametrize("guide", GUIDES)
def test_the_sketch_shows_no_figure_that_was_not_given(client, guide):
    empty = preview(client, {"machine": MACHINES[guide], "guided": "on"})["machine_sketch"]
    assert "?" in empty
    assert "\N{NO-BREAK SPACE}" not in empty  # between a figure and its unit
    full = preview(client, answered(guide))["machine_sketch"]
    assert "?" not in full
    assert "0\N{NO-BREAK SPACE}kg" in full


def test_every_machine_has_one_picture_and_an_operators_own_gets_all_questions(client):
    Machine.objects.create(key="pile_driver", name="Pile driver", duty="heavy")
    page = client.get("/")
    shown = [machine for _title, machines in page.context["machine_groups"] for machine in machines]
    assert sorted(machine.key for machine in shown) == sorted(Machine.objects.values_list("key", flat=True))
    assert all(f'<symbol id="picture-{machine.picture}"' in page.content.decode() for machine in shown)
    assert (shown[-1].title, shown[-1].guides) == ("Pile driver", tuple(GUIDES))
    chosen = client.post("/", {"action": "machine:pile_driver"})
    assert form_of(chosen, "data-preview")["machine"] == "pile_driver"


def test_a_sheet_without_a_moment_leads_to_the_questions(client):
    guess = {"machine": "turntable", "cases-0-kind": "working", "cases-0-axial_kn": "2 t"}
    assert 'value="guide"' in preview(client, guess)["answer"]
    assert 'value="guide"' not in preview(client, guess | {"machine": "excavator"})["answer"]  # it has no questions
    page = client.post("/", guess | {"action": "guide"})
    assert page.context["forms"].guide.key == "turntable"
    assert form_of(page, "data-preview")["cases-0-axial_kn"] == "2 t"


def test_a_table_far_wider_than_its_ring_gets_a_caution(client):
    answer = preview(client, answered("turntable"))["answer"]
    assert "times as wide as the raceway" in answer and "such as 400 mm" in answer  # a fifth of the table's 2 m
    assert "times as wide" not in preview(client, answered("turntable") | {"min_inner_mm": "500"})["answer"]


def test_what_the_answers_leave_unchecked_stays_beside_the_approved_verdict(client, engineer, client_of, files):
    stored = submission(client, answered("turntable", **OUTDOORS)).request
    review = client_of(engineer).get(stored.get_absolute_url())
    assert {"no_storm", "wide_table"} <= {caution.code for caution in review.context["shown"].cautions}
    stored = approved(stored, engineer)
    work()
    pdf = content_of(client_of(engineer).get(reverse("staff_pdf", args=[stored.reference, stored.revision])))
    for text in (text_of(client.get(stored.private_path)), " ".join(pdf_pages(pdf)[0].split())):
        assert "a storm is not checked" in text and "times as wide as the raceway" in text


def test_slips_in_the_answers_are_noticed(client, engineer, client_of):
    beyond_the_hook = client.post("/", {"action": "submit", **answered("jib", boom_centre_m="25"), **CONTACT})
    assert "This is more than the largest radius" in text_of(beyond_the_hook)
    assert "very light" not in preview(client, answered("jib"))["answer"]
    stored = submission(client, answered("jib", load_kg="2")).request
    review = client_of(engineer).get(stored.get_absolute_url()).text
    assert "very light" in review.partition('id="review"')[0]  # above the verdict, and not folded away


def test_worked_out_loads_are_shown_rounded_and_with_the_factor_that_they_hold(client):
    def page(guide):
        return text_of(client.get(submission(client, answered(guide)).request.private_path))

    table, jib = page("turntable"), page("jib")
    assert "Load on the table 19.61 0.4" in table
    assert "22.56 0 7.845 " in table
    assert "1.25" not in table.replace("1.25 ×", "")  # nothing is hoisted
    assert "The working cases that we worked out include 1.25 times" in jib
    assert "applied by the customer" not in jib
