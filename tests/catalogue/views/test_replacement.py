import pytest
from django.urls import reverse

from catalogue import models

pytestmark = pytest.mark.django_db


def page(client, **query):
    response = client.get(reverse("catalogue:replacement"), query)
    assert response.status_code == 200
    return response


def group(response, name):
    return [card["ring"].designation for card in response.context["results"][name]["cards"]]


def test_a_code_lists_the_rings_that_bolt_on_and_offers_a_load_check(client):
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
    ],
)
def test_bad_input_names_its_field(client, query, field):
    assert list(page(client, **query).context["form"].errors) == [field]


def test_only_get_is_allowed(client):
    assert client.post(reverse("catalogue:replacement")).status_code == 405
