import pytest

from selection.models import Job, Request, Submission
from tests.selection.api.calls import post, submit
from tests.selection.steps import CONTACT, content_of, example, pdf_pages, work

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize(("name", "expected"), example("expected").items())
def test_each_example_gives_its_ring_and_stores_nothing(client, name, expected):
    response = post(client, "selections", example(name))
    result = response.json()
    assert response.status_code == 200
    assert "rings" not in result
    assert len(result["cases"]) == len(example(name)["cases"])
    assert not Request.objects.exists() and not Job.objects.exists()
    if expected is None:
        assert (result["recommended"], result["nearest"]["status"]) == (None, "fail")
        return
    # The examples have no figures for these two checks, which the engine's own tests cover.
    for check in ("core", "lower_row"):
        assert result["recommended"]["utilisation"].pop(check, 0) <= 1
    for key, value in expected.items():
        tolerance = {"utilisation": 1e-4, "static_capacity_kn": 0.1}.get(key)
        assert result["recommended"][key] == (pytest.approx(value, abs=tolerance) if tolerance else value)


def test_the_recommended_ring_and_the_alternatives_show_their_working(client):
    result = post(client, "selections", example("portal-crane")).json()
    assert [case["moment_knm"] for case in result["cases"]] == [3943, 5566.3, 3767.5]
    assert result["alternatives"]
    for ring in (result["recommended"], *result["alternatives"]):
        static = next(check for check in ring["checks"] if check["key"] == "static")
        assert len(static["by_case"]) == 3
        assert max(static["by_case"]) == pytest.approx(ring["utilisation"]["static"], abs=1e-5)
        assert {"review_reasons", "notes", "rating"} <= ring.keys()


def test_all_adds_every_candidate_in_order(client):
    result = post(client, "selections?all=true", example("portal-crane")).json()
    rings = result["rings"]
    assert len(rings) == result["candidates"]
    assert {ring["status"] for ring in rings} >= {"pass", "fail"}
    assert all((max(ring["utilisation"].values()) > 1) == (ring["status"] == "fail") for ring in rings)
    first = next(ring for ring in rings if ring["status"] != "fail")
    assert first.items() <= result["recommended"].items()


def test_ten_thousand_cases_are_all_checked(client):
    cases = [{"axial_kn": 10, "moment_knm": 10}] * 9998 + example("portal-crane")["cases"][:2]
    result = post(client, "selections", example("portal-crane") | {"cases": cases}).json()
    assert (len(result["cases"]), result["recommended"]["designation"]) == (10_000, "131.45.2000")


def test_a_request_gets_a_private_page_and_then_a_pdf(client, files):
    response = submit(client)
    receipt = response.json()
    assert (response.status_code, receipt["repeated"]) == (201, False)
    assert Request.objects.get().reference == receipt["reference"]
    assert "131.45.2000" in client.get(receipt["url"]).text
    waiting = client.get(receipt["pdf_url"])
    assert (waiting.status_code, waiting.json(), waiting["Retry-After"]) == (202, {"state": "waiting"}, "2")
    work(Job.Kind.PDF)
    pdf = client.get(receipt["pdf_url"])
    assert (pdf.status_code, pdf["Content-Type"]) == (200, "application/pdf")
    assert all(receipt["reference"] in page for page in pdf_pages(content_of(pdf)))


def test_a_repeated_key_returns_the_first_request(client):
    first = submit(client, "order-7").json()
    for again in (submit(client, "order-7"), submit(client, "order-7", "tower-crane", email="DESIGN@example.com")):
        assert (again.status_code, again.json()) == (201, first | {"repeated": True})
    assert Submission.objects.count() == 1


def test_another_key_another_sender_or_no_key_makes_a_new_request(client):
    answers = [submit(client, "1"), submit(client, "2"), submit(client, "1", email="other@example.com")]
    answers += [submit(client), submit(client)]
    assert len({answer.json()["url"] for answer in answers}) == 5


@pytest.mark.parametrize(
    ("given", "accepted", "language"), [({}, "zh-CN", "zh-hans"), ({"language": "en"}, "zh-CN", "en"), ({}, "de", "en")]
)
def test_the_proposal_takes_the_senders_language(client, given, accepted, language):
    body = {"sheet": example("portal-crane"), "contact": CONTACT, **given}
    post(client, "requests", body, headers={"Accept-Language": accepted})
    assert Request.objects.get().proposal.language == language


@pytest.mark.parametrize("spelling", ["131.45.2000", "131 45 2000", "１３１．４５．２０００"])
def test_rings_are_found_however_spelt(client, spelling):
    items = client.get("/api/v1/rings", {"q": spelling}).json()["items"]
    assert [(item["series"], item["designation"]) for item in items] == [("13", "131.45.2000")]
