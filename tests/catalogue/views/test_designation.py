import pytest
from django.urls import reverse

from catalogue import models
from catalogue.rings.provenance import names_other_maker

pytestmark = pytest.mark.django_db


def page(client, **query):
    response = client.get(reverse("catalogue:designation"), query)
    assert response.status_code == 200
    return response


def codes(response):
    return [row.text for row in response.context["written"]]


def test_a_code_is_explained_and_linked(client):
    response = page(client, q="014-40-1000-13")
    assert "Only the outer ring threaded" in [part.meaning for part in response.context["readings"][0].parts]
    assert reverse("catalogue:ring", args=["01", "014.40.1000"]) in response.text
    assert codes(response) == ["014.40.1000.13", "014.40.1000.131.04"]


def test_both_rings_of_a_q_designation_are_shown(client):
    response = page(client, q="qwc1250.40a")
    assert "stands for different rings" in response.text
    assert codes(response) == ["QWC1250.40A JB/T 10839-2023", "QWC1250.40A JG36-99"]


def test_the_other_system_is_called_a_different_ring(client):
    response = page(client, q="QWC1250.40A")
    assert response.context["other"].text == "012.40.1250.03"
    assert "This is the code of a different ring" in response.text


def test_a_code_that_we_do_not_stock_gets_the_nearest_rings(client):
    response = page(client, q="131.36.2600")
    assert "We do not stock 131.36.2600" in response.text
    assert "131.45.2500" in response.text


def test_a_code_is_built_from_choices(client):
    response = page(client, family="01", gear_mark="1", raceway_mm=1000, element_mm=35, fit="spigot", steel="50MnT")
    assert codes(response) == ["011.35.1000.10 50MnT", "011.35.1000.101.04.11"]
    assert response.context["other"].text == "QWA1000.35 spigot 50MnT"
    assert "Not in our catalogue" in response.text


def test_a_retired_ring_says_so(client):
    ring = models.Ring.objects.get(designation="014.40.1000")
    ring.retired = True
    ring.save()
    assert "Discontinued" in page(client, q="014.40.1000").text


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ({"q": "<b>hello</b>"}, "The code “&lt;b&gt;hello"),
        ({"q": "a\0"}, "Null characters"),
        ({"q": "1" * 501}, "at most 500 characters"),
        ({"q": "LW414.20", "seal": "9"}, "Select a valid choice"),
        ({"family": "01", "gear_mark": "1", "raceway_mm": "nan", "element_mm": "1e99"}, "Enter a whole number"),
    ],
)
def test_bad_input_gets_a_message(client, query, message):
    assert message in page(client, **query).text


def test_only_get_is_allowed(client):
    assert client.post(reverse("catalogue:designation")).status_code == 405


@pytest.mark.parametrize("text", ["EB1.20.0644.200", "231.20.0500.013"])
def test_a_code_without_a_key_is_unknown_and_leads_on(client, text):
    response = page(client, q=text)
    assert response.context["readings"] == []
    assert f"The code “{text}” is unknown to us" in response.text
    assert f"{reverse('enquiry')}?q={text}" in response.text


def test_a_complete_order_code_is_explained_and_written_again(client):
    text = "011.45.1400.00 42CrMoT raceway=5mm double-seal hard-flanks flank=2.2mm painted α=60°"
    response = page(client, q=text)
    meanings = {part.name: part.meaning for part in response.context["readings"][0].parts}
    assert (meanings["Hardened depth of the raceways"], meanings["Contact angle"]) == ("≥ 5 mm", "60°")
    assert codes(response) == [text, "011.45.1400.002.14.03 raceway=5mm flank=2.2mm painted α=60°"]


@pytest.mark.parametrize("language", ["en", "zh-hans"])
def test_no_other_maker_is_named_unless_its_code_was_typed(client, language):
    for query in ({}, {"q": "011.35.1000.101.04.11"}, {"q": "23.20.0414"}, {"q": "QWC1250.40A"}):
        for route in ("catalogue:designation", "catalogue:replacement"):
            assert not names_other_maker(client.get(reverse(route), query, headers={"accept-language": language}).text)
    assert "a code of INA" in page(client, q="VSA 20 0544").text
