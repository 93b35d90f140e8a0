from urllib.parse import urlencode

import pytest
from ninja import NinjaAPI
from ninja.testing import TestClient

from catalogue import models
from catalogue.api import router
from catalogue.rings.provenance import names_other_maker

pytestmark = pytest.mark.django_db


def get(**query):
    return TestClient(router).get(f"/rings?{urlencode(query)}")


def test_a_ring_comes_with_its_data():
    (ring,) = get(q="ring 014-40-1000.10").json()["items"]
    assert (ring["series"], ring["designation"], ring["gear"]) == ("01", "014.40.1000", "internal")
    assert (ring["outer_bolt_circle_mm"], ring["inner_bolts"]) == (1078, 36)


def test_a_designation_of_two_rings_gives_both_and_unknown_data_is_null():
    rings = {ring["series"]: ring for ring in get(q="qwc 1250 40a").json()["items"]}
    assert rings.keys() == {"Q", "Q-JG36"}
    assert rings["Q"]["teeth"] is None


def test_no_other_maker_is_named_and_a_provisional_gear_says_so():
    pages = [get(q="", limit=1000, offset=offset).json() for offset in (0, 1000)]
    assert not names_other_maker(str(pages))
    rings = [ring for page in pages for ring in page["items"]]
    assert all(ring["source"] for ring in rings)
    assert sum(ring["gear_reconstructed"] for ring in rings) == 41
    assert sum(ring["plug_takes_hole"] for ring in rings) == 20


def test_paging_reaches_every_available_ring_once():
    retired = models.Ring.objects.get(designation="014.40.1000")
    retired.retired = True
    retired.save()
    pages = [get(q="", limit=1000, offset=offset).json() for offset in (0, 1000)]
    keys = [(ring["series"], ring["designation"]) for page in pages for ring in page["items"]]
    assert len(keys) == len(set(keys)) == pages[0]["count"] == 1338
    assert get(q="014.40.1000").json()["items"] == []


@pytest.mark.parametrize("text", ["nothing", "\0", "%"])
def test_other_text_finds_nothing(text):
    assert get(q=text).json() == {"items": [], "count": 0}


@pytest.mark.parametrize("query", [{"limit": 0}, {"limit": 1001}, {"offset": -1}, {"q": "1" * 501}])
def test_bad_input_names_its_field(query):
    response = get(**query)
    assert response.status_code == 422
    assert response.json()["detail"][0]["loc"][-1] in query


def test_the_schema_types_the_ring():
    api = NinjaAPI(urls_namespace="catalogue-schema-test")
    api.add_router("", router)
    ring = api.get_openapi_schema(path_prefix="/")["components"]["schemas"]["CatalogueRing"]["properties"]
    assert ring["gear"]["enum"] == ["none", "external", "internal"]
    assert ring["teeth"]["anyOf"] == [{"type": "integer"}, {"type": "null"}]
