import pytest
from django.core import mail
from django.core.management import call_command
from django.db.models import ProtectedError
from django.urls import reverse

from catalogue.models import Maker, Rating, Ring
from selection import workflow
from selection.delivery.documents import render_pdf
from selection.engine.contact import input_for_ring
from tests.selection.steps import approved, content_of, example, filing, fresh, pdf_pages, submitted, text_of, work

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("files")]


def test_a_preliminary_proposal_says_so_on_every_page(client):
    case = submitted(example("portal-crane") | {"special_requirements": "<b>Paint</b> it blue"}, company="上海港口机械")
    path = reverse("request_pdf", args=[case.token])
    assert client.get(path).status_code == 202
    assert "The file is being prepared" in text_of(client.get(path, headers={"Accept": "text/html"}))
    work("pdf")
    response = client.get(path)
    assert response["Content-Disposition"] == f'attachment; filename="{case.reference}-r1-preliminary.pdf"'
    pages = pdf_pages(content_of(response))
    for page in pages:
        assert "Preliminary: not reviewed" in page
        assert f"{case.reference} · Revision 1" in page
    text = " ".join(pages)
    for expected in (
        "131.45.2000.00",
        "上海港口机械",
        "<b>Paint</b> it blue",
        "Bolts 10.9",
        "Tilting moment M, kN·m",
        "estimated",
    ):
        assert expected in text
    assert "Approved" not in text


def test_an_approved_proposal_names_who_approved_it_under_the_makers_letterhead(engineer):
    Maker.objects.create(name="Example Rings", address="1 Forge Road", disclaimer="Our own terms apply.")
    case = submitted()
    annex = input_for_ring(case.submission.result.recommended.ring, 1750, 0, 5566.3)
    pages = pdf_pages(render_pdf(approved(case, engineer, annex=annex).proposal))
    assert all("Example Rings" in page and "Approved" in page and "Revision 2" in page for page in pages)
    text = " ".join(pages)
    for expected in ("approved by First engineer", "1 Forge Road", "Our own terms apply.", "Annex: contact analysis"):
        assert expected in text
    assert "Preliminary" not in text


def test_when_no_ring_fits_the_proposal_recommends_none():
    text = " ".join(pdf_pages(render_pdf(submitted("too-heavy").proposal)))
    assert "No catalogue ring fits this sheet" in text
    assert "Order code" not in text


def test_a_sheet_that_no_ring_matches_still_gets_a_page_and_a_pdf(client, engineer, client_of):
    case = submitted(example("portal-crane") | {"max_outer_mm": 100})
    assert "Without the size limits, 131.45.2000 would carry the loads" in text_of(client.get(case.private_path))
    assert client_of(engineer).get(case.get_absolute_url()).status_code == 200
    assert "No available ring" in pdf_pages(render_pdf(case.proposal))[0]


def test_a_long_spectrum_prints_its_governing_cases():
    rows = [
        {"kind": "duty", "axial_kn": 40.0 + n % 97, "moment_knm": n % 31 * 1.0, "time_percent": 0.05}
        for n in range(2000)
    ]
    pages = pdf_pages(render_pdf(submitted(example("filling-table") | {"cases": rows}).proposal))
    assert len(pages) < 10
    assert "All 2000 cases were checked" in " ".join(pages)


def test_a_proposal_is_issued_in_the_customers_language(engineer):
    case = approved(submitted(language="zh-hans"), engineer)
    text = "".join(pdf_pages(render_pdf(case.proposal))).replace(" ", "")
    for term in ("回转支承", "倾翻力矩", "滚道中心圆直径"):
        assert term in text
    assert "Loadchart" not in text
    work("mail")
    assert all(not message.subject.isascii() for message in mail.outbox if message.to == ["design@example.com"])


def test_a_catalogue_edit_never_changes_an_answer_already_given(client, engineer):
    case = approved(submitted(), engineer)
    page, printed = text_of(client.get(case.private_path)), pdf_pages(render_pdf(case.proposal))
    Rating.objects.filter(series="13").update(factor=0.2, source="Changed")
    Ring.objects.filter(designation="131.45.2000").update(height_mm=240, retired=True)
    assert submitted().order_code != "131.45.2000.00"
    assert text_of(client.get(case.private_path)) == page
    Maker.objects.create(name="Renamed")
    assert pdf_pages(render_pdf(fresh(case).proposal)) == printed


def test_an_imported_curve_changes_a_new_selection_and_leaves_an_issued_proposal_alone(engineer, tmp_path):
    case = approved(submitted(), engineer)
    printed = pdf_pages(render_pdf(case.proposal))
    (tmp_path / "curve.csv").write_text('series,designation,static_curve\n13,131.45.2000,"0 8000; 18000 0"\n')
    call_command("import_rings", tmp_path / "curve.csv", "--apply")
    assert submitted().submission.result.recommended.designation == "132.45.2000"
    assert pdf_pages(render_pdf(fresh(case).proposal)) == printed


def test_a_ring_that_a_request_uses_cannot_be_deleted():
    submitted()
    with pytest.raises(ProtectedError):
        Ring.objects.filter(designation="131.45.2000").delete()


def test_revisions_are_numbered_and_supersede_each_other(engineer):
    case = approved(submitted(), engineer)
    workflow.revise(case, filing("tower-crane"))
    case = fresh(case)
    standing = [(p.revision, p.approved, bool(p.superseded_at)) for p in case.proposals.all()]
    assert standing == [(3, False, False), (2, True, True), (1, False, True)]
    assert (case.state, case.approved_by) == ("submitted", "")
    assert case.proposals.get(revision=2).result.recommended.designation == "131.45.2000"
    with pytest.raises(TypeError):
        case.proposal.save()


def test_declining_withdraws_an_approved_proposal(client, engineer):
    case = approved(submitted(), engineer)
    workflow.decline(case, engineer, case.version, "The loads were wrong.")
    assert client.get(reverse("request_pdf", args=[case.token])).status_code == 410
    assert "Approved ring" not in text_of(client.get(case.private_path))
