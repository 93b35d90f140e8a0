import zipfile
from io import BytesIO

import openpyxl
import pytest
from django.core import mail
from django.core.exceptions import PermissionDenied
from django.urls import reverse

from catalogue.models import Ring
from selection import workflow
from tests.selection.steps import approved, content_of, filing, fresh, pdf_pages, submitted, text_of, trial, work

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("files")]


@pytest.fixture
def sales(seller, client_of):
    return client_of(seller)


def test_sales_sees_approved_proposals_only(sales, engineer):
    waiting, ready, revised = submitted(), approved(submitted(), engineer), approved(submitted(), engineer)
    workflow.revise(revised, filing("tower-crane"))
    assert list(sales.get("/staff/", follow=True).context["page"]) == [ready]
    assert list(sales.get(reverse("sales"), {"q": "nobody"}).context["page"]) == []
    for case, revision in ((waiting, 1), (ready, 1), (revised, 2), (revised, 3)):
        assert sales.get(reverse("staff_pdf", args=[case.reference, revision])).status_code == 404


def test_sales_cannot_approve(seller):
    case = submitted()
    with pytest.raises(PermissionDenied):
        workflow.approve(case, seller, case.version, trial(case))


def test_a_zip_holds_every_ticked_proposal_or_none(sales, engineer):
    cases = [approved(submitted(name), engineer) for name in ("portal-crane", "tower-crane")]
    query = {"reference": [case.reference for case in cases]}
    assert "no approved PDF just now" in text_of(sales.get(reverse("sales_archive"), query, follow=True))
    work("pdf")
    bundle = zipfile.ZipFile(BytesIO(content_of(sales.get(reverse("sales_archive"), query))))
    assert sorted(bundle.namelist()) == [f"{case.reference}-r2-approved.pdf" for case in cases]
    assert "011.45.1400" in pdf_pages(bundle.read(f"{cases[1].reference}-r2-approved.pdf"))[0]
    assert cases[0].events.last().kind == "downloaded"


def test_the_export_keeps_text_as_text(sales, engineer):
    case = approved(submitted(company='=HYPERLINK("x")'), engineer)
    sheet = openpyxl.load_workbook(BytesIO(content_of(sales.get(reverse("sales_export"))))).active
    row = dict(zip((cell.value for cell in sheet[1]), sheet[2], strict=True))
    assert (row["Reference"].value, row["Order code"].value) == (case.reference, "131.45.2000.00 42CrMoT")
    assert (row["Company"].value, row["Company"].data_type) == ('=HYPERLINK("x")', "s")


def test_the_proposal_is_sent_to_the_customer_once(sales, engineer):
    case = approved(submitted(), engineer)
    path = reverse("send", args=[case.reference, 2])
    sales.post(path, {"text": "As discussed."})
    assert "already on its way" in text_of(sales.post(path, {"text": "As discussed."}))
    work()
    [sent] = [message for message in mail.outbox if message.attachments]
    assert (sent.to, sent.attachments[0][0]) == (["design@example.com"], f"{case.reference}-r2-approved.pdf")
    assert "As discussed." in sent.body
    assert fresh(case).sent_at


def test_a_revision_that_was_superseded_meanwhile_is_not_sent(sales, engineer):
    case = approved(submitted(), engineer)
    sales.post(reverse("send", args=[case.reference, 2]))
    approved(case, engineer, ring=("13", "131.45.2500"))
    assert "no longer the approved revision" in text_of(sales.post(reverse("send", args=[case.reference, 2])))
    work("mail")
    assert not any(message.attachments for message in mail.outbox)


def test_sales_is_told_when_an_approval_is_in_doubt(sales, engineer):
    case = approved(submitted(), engineer)
    path = reverse("send", args=[case.reference, 2])
    assert "R&D before you" not in text_of(sales.get(path))
    workflow.answer(case, "Our moment is really 9000 kN·m.")
    assert "Customer wrote since" in text_of(sales.get(reverse("sales")))
    assert "The customer has written since the approval" in text_of(sales.get(path))
    assert "no longer passes" not in text_of(sales.get(path))
    ring = Ring.objects.get(series="13", designation="131.45.2000")
    ring.static_capacity_kn = 15_000
    ring.save()
    assert "this ring no longer passes" in text_of(sales.get(path))


@pytest.mark.parametrize("words", ["grab", "first engineer"])
def test_the_search_finds_the_machine_and_the_approver(sales, engineer, colleague, words):
    case = approved(submitted(), engineer)
    approved(submitted("tower-crane"), colleague)
    assert list(sales.get(reverse("sales"), {"q": words}).context["page"]) == [case]
