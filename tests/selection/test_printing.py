"""What every printed proposal must be: legible with any text, tagged, in the right fonts, and true to its standing."""

import re
from io import BytesIO

import pytest
from django.core.files.storage import default_storage
from django.urls import reverse
from pypdf import PdfReader
from weasyprint import HTML
from weasyprint.formatting_structure.boxes import InlineBlockBox, TableCellBox, TextBox

from catalogue.models import Maker
from selection import workflow
from selection.delivery.documents import render_pdf
from selection.engine.sheet import Sheet
from tests.selection.steps import approved, content_of, example, fresh, pdf_pages, submitted, trial, work

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("files")]
LONG = "W" * 120


@pytest.fixture
def layouts(monkeypatch):
    """Keeps each document that WeasyPrint lays out."""
    documents = []
    render = HTML.render

    def keeping(*arguments, **options):
        documents.append(render(*arguments, **options))
        return documents[-1]

    monkeypatch.setattr(HTML, "render", keeping)
    return documents


def text_boxes(document):
    for page in document.pages:
        yield from ((page, box) for box in page._page_box.descendants() if isinstance(box, TextBox))


def overflowing(document):
    """Text that runs off the paper, or out of its cell or column and over its neighbour."""

    def walk(box, left, right):
        if isinstance(box, TextBox) and box.text.strip():
            if box.position_x < left - 1 or box.position_x + box.width > right + 1:
                yield box.text
        elif isinstance(box, TableCellBox | InlineBlockBox):
            left, right = max(left, box.border_box_x()), min(right, box.border_box_x() + box.border_width())
        for child in getattr(box, "children", ()):
            yield from walk(child, left, right)

    margin = 16 / 25.4 * 96
    return [text for page in document.pages for text in walk(page._page_box, margin, page.width - margin)]


def test_long_words_stay_in_their_place_and_the_drawing_on_the_first_two_pages(engineer, layouts):
    Maker.objects.create(name=LONG, address=LONG, disclaimer=LONG, email=f"{'w' * 60}@example.com")
    texts = {name for name, field in Sheet.model_fields.items() if field.default == ""} - {"wanted_series"}
    sheet = example("portal-crane") | dict.fromkeys(texts, LONG) | {"special_requirements": LONG * 40}
    sheet |= {"pinion": {"accuracy": LONG}, "ring_gear": {"accuracy": LONG}}
    sheet["cases"] = [case | {"name": LONG} for case in sheet["cases"]]
    sheet["load_items"] = [{"kind": "payload", "name": LONG, "force_kn": 10, "arm_m": 3}]
    contact = dict.fromkeys(("company", "department", "name", "phone", "fax", "signatory"), LONG)
    selection_request = submitted(sheet, email=f"{'w' * 64}@{'w' * 60}.example.com", **contact)
    engineer.first_name = LONG
    answers = {reason.code: LONG for reason in trial(selection_request).result.recommended.review_reasons}
    pages = pdf_pages(render_pdf(approved(selection_request, engineer, answers=answers, remarks=LONG * 9).proposal))
    assert overflowing(layouts[0]) == []
    assert "Drawing and dimensions" in " ".join(pages[:2])


def test_the_long_figures_of_us_units_stay_in_their_cells(layouts):
    render_pdf(submitted(example("portal-crane") | {"output_units": "us"}).proposal)
    assert overflowing(layouts[0]) == []


def test_a_chinese_proposal_is_tagged_in_the_chinese_face_and_the_operators_colour(layouts):
    Maker.objects.create(accent="#7a1f5c")
    reader = PdfReader(BytesIO(render_pdf(submitted(language="zh-hans").proposal)))
    assert reader.root_object["/MarkInfo"]["/Marked"]
    assert reader.root_object["/Lang"] == "zh-hans"

    def described(element):
        children = [child.get_object() for child in element.get("/K", [])]
        below = [text for child in children if isinstance(child, dict) for text in described(child)]
        return [element["/Alt"], *below] if "/Alt" in element else below

    assert "131.45.2000 的滚道承载能力曲线图" in described(reader.root_object["/StructTreeRoot"])
    fonts = {font.get_object()["/BaseFont"] for font in reader.pages[0]["/Resources"]["/Font"].values()}
    assert {re.search(r"CJK-(\w+)", name)[1] for name in fonts if "CJK" in name} == {"SC"}
    boxes = [box for _page, box in text_boxes(layouts[0])]
    colours = {tuple(round(255 * part) for part in box.style["color"].coordinates) for box in boxes}
    assert (0x7A, 0x1F, 0x5C) in colours
    assert (0x0B, 0x5C, 0x8E) not in colours
    # WeasyPrint 70 never frees the attributes of a line with a font feature.
    assert {(box.style["font_feature_settings"], box.style["font_variant_numeric"]) for box in boxes} == {
        ("normal", "normal")
    }


def test_the_download_of_a_revision_that_no_longer_holds_says_so_on_every_page(client, engineer):
    selection_request = approved(submitted("filling-table"), engineer)
    work("pdf")

    def download(revision):
        return content_of(client.get(reverse("request_revision", args=[selection_request.token, revision])))

    issued = download(2)
    assert not any("Withdrawn" in page or "Superseded" in page for page in pdf_pages(issued))
    assert all("Superseded by a later revision" in page for page in pdf_pages(download(1)))
    workflow.decline(selection_request, engineer, fresh(selection_request).version, "The loads were wrong.")
    assert all("Withdrawn. Do not order" in page for page in pdf_pages(download(2)))
    assert default_storage.open(selection_request.proposals.get(revision=2).file).read() == issued
