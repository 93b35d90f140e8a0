"""An enquiry without loads, from the form to the PDF."""

import re
from io import BytesIO

import pytest
from django.core import mail
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from PIL import Image

from catalogue.store import current_catalogue
from selection import workflow
from selection.contact_details import Contact
from selection.enquiry import Enquiry
from selection.models import ApiToken, Request
from selection.workflow.special_rings import add_special_ring
from tests.selection.steps import CONTACT, content_of, form_of, fresh, pdf_pages, submitted, text_of, trial, work

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("files")]
# By tape, each within 4 mm of 011.30.710.
MEASURED = (
    "/enquiry/?measured_with=tape&gear=external&outer_mm=853&inner_mm=605&height_mm=82"
    "&outer_bolt_circle_mm=780&inner_bolt_circle_mm=640&outer_bolts=24&inner_bolts=24&teeth=139"
)
VERDICT = re.compile("Passes|通过")


def photo():
    content = BytesIO()
    Image.new("RGB", (2400, 1800), "grey").save(content, "PNG")
    return SimpleUploadedFile("nameplate.png", content.getvalue())


@pytest.fixture
def enquiry(client):
    form = form_of(client.get(MEASURED), "data-guarded") | CONTACT | {"text": "It knocks <b>badly</b>.", "quantity": 2}
    for _click in range(2):
        client.post(MEASURED, form | {"photos": photo()})
    return Request.objects.get()


class Desk:
    def __init__(self, client, enquiry):
        self.client = client
        self.path = enquiry.get_absolute_url()
        self.page = client.get(self.path)

    def press(self, action, **typed):
        form = form_of(self.page, "data-guarded") | {"action": action} | typed
        self.page = self.client.post(self.path, form, follow=True)
        return text_of(self.page)


@pytest.fixture
def desk(enquiry, engineer, client_of):
    return Desk(client_of(engineer), enquiry)


def test_it_reaches_the_queue_once_with_its_measurements_and_photos(enquiry, desk, client):
    assert "No load checked" in text_of(desk.client.get("/staff/"))
    for page in (text_of(desk.page), text_of(client.get(enquiry.private_path))):
        assert "853" in page
        assert "It knocks <b>badly</b>." in page
        assert not VERDICT.search(page)
    shown = desk.client.get(reverse("staff_photo", args=[enquiry.reference, enquiry.attachments.get().pk]))
    assert Image.open(BytesIO(shown.content)).size == (1200, 900)


def test_it_is_approved_by_dimensions_and_never_passes(enquiry, desk, client):
    assert "011.30.710" in desk.press("", try_ring="01 011.30.710")
    assert "The replacement is approved" in desk.press("approve")
    work()
    page = text_of(client.get(enquiry.private_path))
    pages = pdf_pages(content_of(client.get(f"{enquiry.private_path}proposal.pdf")))
    for text in (page, pages[0], mail.outbox[-1].body):
        assert "No load was checked." in text
        assert "011.30.710" in text
    assert all("no load was checked" in text.lower() for text in pages)
    assert not VERDICT.search(" ".join([page, *pages]))


def test_a_ring_that_does_not_match_needs_a_reason_and_must_have_been_seen(enquiry, desk):
    assert "differs from the one that you saw" in desk.press("approve", ring="011.30.800", series="01")
    assert "Tell the customer why" in desk.press("approve")
    assert fresh(enquiry).state == "submitted"
    desk.press("approve", remarks="With an adapter plate.")
    assert fresh(enquiry).proposal.ring.designation == "011.30.800"


def test_a_special_ring_is_made_for_an_old_one_that_nothing_replaces(enquiry, desk, client):
    desk.press("", try_ring="01 011.30.710")
    assert "not part of the ring yet" in desk.press("approve", **{"special-outer_bolt_circle_mm": "712"})
    assert "SP-0001" not in desk.press("special")  # its holes would run through the raceway
    assert "Special ring SP-0001 is created" in desk.press("special", **{"special-outer_bolt_circle_mm": "780"})
    assert "The replacement is approved" in desk.press("approve")
    ring = fresh(enquiry).proposal.ring
    assert (ring.designation, ring.parent, ring.outer_bolt_circle_mm) == ("SP-0001", "011.30.710", 780)
    assert "776 → 780" in text_of(desk.page)
    page = text_of(client.get(enquiry.private_path))
    assert "No load was checked." in page
    assert "Source of the data Special ring, based on 011.30.710" in page


def test_the_comparison_follows_the_readers_language(enquiry, desk, client):
    desk.press("", try_ring="01 011.30.710")
    desk.press("approve")
    assert "Outer bolt circle: must be 776" in text_of(client.get(enquiry.private_path))
    chinese = text_of(client.get(enquiry.private_path, headers={"Accept-Language": "zh-hans"}))
    assert "应为 776" in chinese
    assert "Outer bolt circle" not in chinese


def test_the_order_starts_from_the_code_on_the_nameplate(engineer, client_of):
    about = Enquiry(ring=current_catalogue().by_key["01", "011.30.710"], measurements={"q": "011.30.710.13"})
    stored, _is_new = workflow.submit_enquiry(about, Contact(**CONTACT), "en")
    Desk(client_of(engineer), stored).press("approve")
    assert fresh(stored).order_code.startswith("011.30.710.13 ")


def test_it_cannot_be_approved_as_if_it_had_loads(enquiry, engineer):
    with pytest.raises(workflow.WorkflowError, match="only as a replacement"):
        workflow.approve(enquiry, engineer, enquiry.version, trial(submitted()))


def test_what_needs_a_sheet_says_that_there_is_none(enquiry, desk, client):
    pages = [client.get(enquiry.private_path + page) for page in ("revise/", "copy/", "result.json")]
    pages += [desk.client.get(desk.path + page) for page in ("revise/", "loads.xlsx")]
    assert [page.status_code for page in pages] == [404] * 5
    assert "no sheet and no result" in text_of(pages[2])


def test_a_ring_that_is_ordered_again_is_made_as_before(engineer, client_of):
    code = "011.45.1400.11 50MnT α=60° raceway=5mm double-seal"
    ring = current_catalogue().by_key["01", "011.45.1400"]
    stored, _is_new = workflow.submit_enquiry(Enquiry(ring=ring, order_code=code), Contact(**CONTACT), "en")
    Desk(client_of(engineer), stored).press("approve")
    assert sorted(fresh(stored).order_code.split()) == sorted(code.split())


def test_a_special_ring_that_is_ordered_again_keeps_its_options(engineer, client_of):
    parent = current_catalogue().by_key["01", "011.45.1400"]
    ring = add_special_ring(submitted(), engineer, parent, {"outer_bolts": 48})
    code = "SP-0001 spigot inner-threaded 42CrMoT raceway=5mm double-seal FKM hard-flanks flank=1.2mm gear-grade=8"
    stored, _is_new = workflow.submit_enquiry(Enquiry(ring=ring, order_code=code), Contact(**CONTACT), "en")
    Desk(client_of(engineer), stored).press("approve")
    assert sorted(fresh(stored).order_code.split()) == sorted(code.split())


def test_an_empty_enquiry_is_refused_and_keeps_what_was_typed(client):
    page = client.post("/enquiry/", CONTACT)
    assert "Describe the ring, or add a photo or measurements." in text_of(page)
    assert form_of(page, "data-guarded")["company"] == CONTACT["company"]
    assert not Request.objects.exists()


def test_the_api_lists_enquiries_only_when_asked(enquiry, engineer, client):
    token = ApiToken(user=engineer, name="test")
    headers = {"Authorization": f"Bearer {token.make_secret()}"}
    token.save()
    assert client.get("/api/v1/requests", headers=headers).json()["count"] == 0
    assert client.get(f"/api/v1/requests/{enquiry.reference}", headers=headers).status_code == 404
    assert client.get("/api/v1/enquiries", headers=headers).json()["count"] == 1
    detail = client.get(f"/api/v1/enquiries/{enquiry.reference}", headers=headers).json()
    assert (detail["enquiry"]["measurements"]["teeth"], detail["enquiry"]["quantity"]) == (139, 2)


def test_erasure_takes_its_words_and_photos(enquiry, desk, administrator, files):
    desk.press("", try_ring="01 011.30.710")
    desk.press("approve", remarks="For Harbour Works.")
    workflow.erase(enquiry, administrator)
    stored = repr([*enquiry.submissions.values(), *enquiry.proposals.values(), *enquiry.events.values()])
    assert "knocks" not in stored
    assert "Harbour" not in stored + text_of(desk.client.get(desk.path))
    assert [path for path in files.rglob("*") if path.is_file()] == []
