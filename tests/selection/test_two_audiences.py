"""Nothing that a customer gets names another maker, in either language. Staff keep the full sources."""

import pytest
from django.core import mail
from django.urls import reverse

from catalogue.store import current_catalogue
from config.backup import restore
from selection import workflow
from selection.contact_details import Contact
from selection.engine.contact import input_for_ring
from selection.enquiry import Enquiry
from selection.models import Proposal, Request
from selection.setup import prepare_database
from tests.orders.steps import certified, ordered
from tests.releases import ARCHIVES
from tests.selection.crawl import Crawl
from tests.selection.steps import CONTACT, PORTAL_FORM, approved, example, fresh, submitted, text_of, trial, work

pytestmark = pytest.mark.usefixtures("files")
LANGUAGES = ("en", "zh-hans")
# Between them these run every check, and use every rating basis.
SHEETS = [
    example("portal-crane") | {"max_rpm": 1, "required_life_hours": 100, "max_torque_knm": 200, "swing_deg": 30},
    example("tower-crane") | {"rating_basis": "tongli", "series": ["Q"], "wanted_model": "QWA1600.50"},
    example("filling-table") | {"rating_basis": "leaflet", "environment": ["saline"], "max_temperature_c": 90},
    example("hanging-jib") | {"output_units": "us"},
    example("too-heavy"),
]


@pytest.fixture(params=LANGUAGES)
def crawl(request, client):
    return Crawl(client, request.param)


@pytest.mark.django_db
def test_the_public_pages_name_no_other_maker(crawl):
    catalogue = current_catalogue()
    kinds = {(ring.series, ring.source, ring.note[:12], bool(ring.doubt)): ring for ring in catalogue.rings}
    pages = {ring.series: reverse("catalogue:ring", args=ring.key) for ring in kinds.values()}
    pages |= {ring.note[:12]: reverse("catalogue:ring", args=ring.key) for ring in kinds.values() if ring.note}
    pages |= {ring.doubt: reverse("catalogue:ring", args=ring.key) for ring in catalogue.rings if ring.doubt}
    crawl.follow(
        "/",
        "/catalogue/",
        "/catalogue/?sort=raceway",
        "/catalogue/compare/?ring=01/011.30.710&ring=Q/QU1000.32",
        "/catalogue/designation/?q=011.30.710.03",
        "/catalogue/replacement/?q=011.30.710",
        "/api/v1/openapi.json",
        *pages.values(),
    )
    for ring in kinds.values():
        crawl.get(f"/api/v1/rings?q={ring.designation}")
    crawl.expect_no_other_maker()
    reached = {"catalogue:data_sheet", "catalogue:dxf", "catalogue:guide", "template", "enquiry"}
    assert reached <= set(+crawl.routes)


@pytest.mark.django_db
def test_results_proposals_and_mails_name_no_other_maker(crawl, engineer):
    assert crawl.post("/preview/", PORTAL_FORM).status_code == 200
    for sheet in SHEETS:
        assert crawl.post("/api/v1/selections", sheet, content_type="application/json").status_code == 200
    assert crawl.post("/api/v1/selections", {"rating_basis": "?"}, content_type="application/json").status_code == 422

    requests = [submitted(sheet, crawl.language) for sheet in SHEETS]
    first, second, *_others, last = requests
    annex = input_for_ring(first.submission.result.recommended.ring, 1750, 0, 5566.3)
    for selection_request, choices in ((first, {"annex": annex}), (second, {"rating_basis": "standard"})):
        reasons = trial(selection_request, **choices).result.recommended.review_reasons
        approved(selection_request, engineer, answers={reason.code: "Checked." for reason in reasons}, **choices)
    workflow.ask(last, engineer, last.version, "Are these loads right?")
    workflow.decline(last, engineer, fresh(last).version, "No ring carries these loads.")
    work("mail")

    crawl.follow(*(selection_request.private_path for selection_request in requests), within="/r/")
    for proposal in Proposal.objects.all():
        crawl.proposal(proposal)
    to_customer = [message for message in mail.outbox if CONTACT["email"] in message.to]
    assert len(to_customer) > len(requests)
    crawl.mails(to_customer)
    crawl.expect_no_other_maker()
    assert {"request_json", "revise", "copy"} <= set(+crawl.routes)


@pytest.mark.django_db
def test_enquiries_quotations_and_certificates_name_no_other_maker(crawl, engineer, seller, inspector):
    sold = approved(submitted(language=crawl.language), engineer)
    certified(ordered(sold, seller).rings.first(), inspector)
    ring = current_catalogue().by_key["01", "011.30.710"]
    enquiry, _is_new = workflow.submit_enquiry(Enquiry(ring=ring), Contact(**CONTACT), crawl.language)
    sold.proposals.get(revision=1).jobs.all().delete()  # superseded, and slow to print
    work()
    crawl.follow(sold.private_path, enquiry.private_path, within="/r/")
    crawl.mails(message for message in mail.outbox if CONTACT["email"] in message.to)
    crawl.expect_no_other_maker()
    assert {"request_pdf", "request_dxf", "orders:quotation_pdf", "orders:certificate"} <= set(+crawl.routes)


@pytest.mark.django_db(transaction=True)
def test_results_stored_by_release_1_0_0_are_worded_anew(client):
    restore(next(path for path in ARCHIVES if path.stem == "1.0.0"), replace=True)
    prepare_database()
    for language in LANGUAGES:
        crawl = Crawl(client, language)
        for selection_request in Request.objects.filter(erased_at=None):
            page = crawl.get(selection_request.private_path)
            assert ("Governing check" in page) == (language == "en")
            crawl.get(selection_request.private_path + "result.json")
        for proposal in Proposal.objects.filter(request__erased_at=None, superseded_at=None):
            crawl.proposal(proposal)
        crawl.expect_no_other_maker()


@pytest.mark.django_db
def test_staff_read_the_sources_except_on_the_private_link(engineer, client_of):
    selection_request = submitted()
    staff = client_of(engineer)
    assert "Chenghui" in text_of(staff.get(selection_request.get_absolute_url()))
    assert "Chenghui" not in text_of(staff.get(selection_request.private_path))
