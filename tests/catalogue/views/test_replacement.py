import json
import random

import pytest
from django.urls import reverse

from catalogue import models
from catalogue.forms.replacement import ReplacementForm
from catalogue.old_ring import OldRing
from catalogue.rings.bundled import bundled_catalogue

pytestmark = pytest.mark.django_db


def page(client, **query):
    response = client.get(reverse("catalogue:replacement"), query)
    assert response.status_code == 200
    return response


def group(response, name):
    return [card["ring"].designation for card in response.context["results"][name]["cards"]]


def test_a_code_lists_the_interchangeable_rings_and_offers_a_load_check(client):
    response = page(client, q="011.40.1000.12")
    assert group(response, "fitting")[:2] == ["011.40.1000", "011.30.1000"]
    assert "A fit is not a load check" in response.text
    assert "/?wanted_model=011.30.1000&amp;wanted_series=01" in response.text
    assert "011.30.1000.12" in response.text
    assert "−10\xa0mm" in response.text


def test_measurements_are_read_as_people_write_them(client):
    response = page(
        client,
        outer_bolt_circle_mm="1078,5",
        inner_bolt_circle_mm="９２２",
        outer_bolts=36,
        inner_bolts=36,
        gear="none",
        measured_with="caliper",
    )
    assert "010.40.1000" in group(response, "fitting")
    assert "within tolerance" in response.text


def test_a_code_of_two_rings_asks_which(client):
    response = page(client, q="QU1000.32")
    assert "Which ring is yours?" in response.text
    assert "results" not in response.context
    chosen = page(client, q="QU1000.32", old_series="Q-JG36", old_designation="QU1000.32")
    assert chosen.context["results"]["fitting"]["cards"][0]["ring"].series == "Q-JG36"


def test_a_retired_ring_is_replaced_by_one_on_offer(client):
    ring = models.Ring.objects.get(designation="011.40.1000")
    ring.retired = True
    ring.save()
    fitting = group(page(client, q="011.40.1000"), "fitting")
    assert "011.30.1000" in fitting
    assert "011.40.1000" not in fitting


def test_measurements_that_contradict_the_code_are_pointed_out(client):
    response = page(client, q="011.40.1000", outer_bolts=40)
    assert "Holes in the outer ring: measured 40, catalogue 36" in response.text
    assert "011.40.1000" not in group(response, "fitting")


def test_an_unknown_code_asks_for_measurements(client):
    response = page(client, q="011.40.1220")
    assert "we do not know its bolt pattern" in response.text
    assert "Interchangeable" not in response.text


@pytest.mark.parametrize(
    ("query", "field"),
    [
        ({"outer_mm": "nan"}, "outer_mm"),
        ({"outer_mm": "1e400"}, "outer_mm"),
        ({"outer_mm": "1.2"}, "outer_mm"),
        ({"outer_mm": "800", "inner_mm": "1000"}, "inner_mm"),
        ({"outer_mm": "800", "gear": "none", "teeth": "90"}, "gear"),
        ({"outer_mm": "800", "teeth": "90.5"}, "teeth"),
        ({"q": "\0", "height_mm": "80"}, "q"),
        ({"height_mm": "80"}, "__all__"),
        ({"outer_mm": "2 ft 9 in"}, "outer_mm"),
        ({"outer_mm": "850-855"}, "outer_mm"),
        ({"outer_mm": "853", "unit": "in"}, "outer_mm"),
        ({"outer_mm": "853", "module_mm": "6", "diametral_pitch": "4"}, "diametral_pitch"),
    ],
)
def test_bad_input_names_its_field(client, query, field):
    assert list(page(client, **query).context["form"].errors) == [field]


def test_only_get_is_allowed(client):
    assert client.post(reverse("catalogue:replacement")).status_code == 405


TAPE = {
    "outer_mm": 853,
    "inner_mm": 605,
    "height_mm": 82,
    "outer_bolt_circle_mm": 780,
    "inner_bolt_circle_mm": 640,
    "outer_bolts": 24,
    "inner_bolts": 24,
    "gear": "external",
    "teeth": 139,
}


def first_match(response):
    return response.context["results"]["fitting"]["cards"][0]["match"]


def test_a_tape_finds_the_ring_and_says_what_to_confirm(client):
    response = page(client, **TAPE)
    match = first_match(response)
    assert (match.ring.designation, match.verdict) == ("011.30.710", "measured")
    # JB/T 2300-2011, table 2.
    assert [(row.name, row.new) for row in match.to_remeasure] == [
        ("Outer bolt circle", "776\xa0mm"),
        ("Inner bolt circle", "644\xa0mm"),
        ("Tip diameter", "850.8\xa0mm"),
    ]
    assert "give a module of 6 mm" in response.text
    assert "&amp;teeth=139&amp;series=01&amp;designation=011.30.710" in response.text


@pytest.mark.parametrize(
    "change", [{"measured_with": "caliper"}, {"teeth": 138}, {"inner_bolts": 23}, {"outer_bolt_circle_mm": 790}]
)
def test_counts_are_exact_and_a_refusal_leads_to_an_enquiry(client, change):
    response = page(client, **TAPE | change)
    assert group(response, "fitting") == []
    assert f'href="{reverse("enquiry")}?' in response.text


def test_any_ring_is_found_from_tape_readings_that_are_4_mm_off():
    chance = random.Random(13)
    catalogue = bundled_catalogue()
    known = [ring for ring in catalogue.on_offer if ring.overall_outer_mm and ring.overall_inner_mm]
    for ring in chance.sample([ring for ring in known if not ring.gear_unknown], 25):
        lengths = {
            "outer_mm": ring.overall_outer_mm,
            "inner_mm": ring.overall_inner_mm,
            "height_mm": ring.height_mm,
            "outer_bolt_circle_mm": ring.outer_bolt_circle_mm,
            "inner_bolt_circle_mm": ring.inner_bolt_circle_mm,
        }
        given = {key: value + chance.uniform(-4, 4) for key, value in lengths.items()}
        given |= {key: getattr(ring, key) for key in ("outer_bolts", "inner_bolts", "gear", "teeth")}
        old = OldRing({key: value for key, value in given.items() if value} | {"measured_with": "tape"}, catalogue)
        # A gear that is only reconstructed confirms nothing.
        assert old.match(ring).verdict == ("unconfirmed" if ring.gear_reconstructed else "measured"), ring.key


def test_larger_balls_are_not_said_to_carry_more_than_the_old_rollers(client):
    assert "The larger ones carry more" in page(client, structure="single_row_ball", **TAPE).text
    assert "The larger ones carry more" not in page(client, structure="cross_roller", **TAPE).text


def test_a_tape_does_not_contradict_a_code_within_its_error(client):
    response = page(client, q="011.30.710", **TAPE)
    assert response.context["old"].conflicts == []
    assert (first_match(response).ring.designation, first_match(response).verdict) == ("011.30.710", "interchangeable")


def test_inches_are_read_with_their_fractions_and_shown_beside_millimetres(client):
    inches = {"outer_mm": "33 1/2", "inner_mm": "60,8 cm", "height_mm": "3⅛", "outer_bolt_circle_mm": '30-9/16"'}
    response = page(client, **TAPE | inches | {"inner_bolt_circle_mm": "25.35", "unit": "in"})
    assert first_match(response).ring.designation == "011.30.710"
    assert "30.551\xa0in (776\xa0mm)" in response.text


def test_what_is_kept_for_an_enquiry_reads_back_as_a_query():
    form = ReplacementForm({"outer_mm": "33.5", "unit": "in", "diametral_pitch": "4", "teeth": "132", "q": "old"})
    assert form.is_valid()
    kept = form.measurements()
    assert (kept["outer_mm"], kept["module_mm"]) == (850.9, 6.35)
    again = ReplacementForm(json.loads(json.dumps(kept)))
    assert again.is_valid()
    assert again.measured() == form.measured()


def test_a_diametral_pitch_does_not_mesh_with_the_nearest_module(client):
    assert group(page(client, **TAPE, diametral_pitch="4"), "fitting") == []


def test_balls_in_place_of_rollers_are_warned_of(client):
    assert "If the old ring has rollers" in page(client, **TAPE).text
    cards = page(client, **TAPE, structure="cross_roller").context["results"]["fitting"]["cards"]
    assert cards[0]["ring"].structure == "cross_roller"
    for card in cards:
        warned = any("Balls would replace rollers" in warning for warning in card["match"].warnings)
        assert warned != card["ring"].has_rollers


def test_another_makers_code_is_only_a_size_until_it_is_measured(client):
    response = page(client, q="XSU 14 0414")
    assert "results" not in response.context
    for text in ("060.20.414", "Confirm it by measuring", "Balls would replace rollers"):
        assert text in response.text
    measured = {"outer_bolt_circle_mm": 460, "inner_bolt_circle_mm": 368, "outer_bolts": 24, "inner_bolts": 24}
    match = first_match(page(client, q="XSU 14 0414", **measured))
    assert match.ring.designation == "060.20.414"
    assert "Balls would replace rollers" in match.warnings[0]
