"""Sheets and steps that many tests share."""

import json
from io import BytesIO
from pathlib import Path

from django.http import QueryDict
from pypdf import PdfReader
from tinyhtml5 import parse

from catalogue.store import current_catalogue
from selection import workflow
from selection.contact_details import Contact
from selection.decision import Decision, try_decision
from selection.delivery.runner import run_job
from selection.engine.selection import select
from selection.engine.validation import read_sheet
from selection.models import Job, Request
from selection.request_records import Filing

CONTACT = {"company": "Harbour Works", "name": "Design office", "email": "design@example.com"}
PORTAL_FORM = {
    "machine": "grab_crane",
    "gear": "external",
    "cases-0-kind": "working",
    "cases-0-axial_kn": "1685",
    "cases-0-moment_knm": "3943",
    "cases-1-kind": "test",
    "cases-1-axial_kn": "1750",
    "cases-1-moment_knm": "5566.3",
    **CONTACT,
}


def example(name):
    return json.loads((Path(__file__).parent.parent / "examples" / f"{name}.json").read_text())


def filing(sheet="portal-crane", language="en", **contact):
    catalogue = current_catalogue()
    sheet = read_sheet(example(sheet) if isinstance(sheet, str) else sheet, catalogue)
    return Filing(sheet, select(sheet, catalogue), Contact(**CONTACT | contact), language)


def submitted(sheet="portal-crane", language="en", **contact):
    return fresh(workflow.submit(filing(sheet, language, **contact))[0])


def fresh(case):
    return Request.objects.get(pk=case.pk)


def trial(case, **choices):
    return try_decision(fresh(case).submission.sheet, Decision(**choices), current_catalogue())


def approved(case, engineer, **choices):
    workflow.approve(case, engineer, fresh(case).version, trial(case, **choices))
    return fresh(case)


def work(kind=None):
    """Runs the waiting jobs here, as a worker would."""
    waiting = Job.objects.filter(state=Job.State.WAITING).order_by("pk")
    for job in waiting.filter(kind=kind) if kind else waiting:
        run_job(job.pk)


def content_of(response):
    return b"".join(response.streaming_content)


def pdf_pages(content):
    return [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(content)).pages]


def _tree(response):
    return parse(response.content.decode(), namespace_html_elements=False)


def text_of(response):
    return " ".join(" ".join(_tree(response).find("body").itertext()).split())


def form_of(response, marker):
    """What a browser would send from the form that has this attribute, before any button."""
    form = next(form for form in _tree(response).iter("form") if marker in form.attrib)
    data = QueryDict(mutable=True)
    blanks = {id(node) for template in form.iter("template") for node in template.iter()}
    for node in form.iter():
        name = node.get("name") if isinstance(node.tag, str) else None
        if not name or id(node) in blanks or "form" in node.attrib or node.get("type") == "file":
            continue
        if node.tag == "select":
            options = list(node.iter("option"))
            data.appendlist(name, next((o for o in options if "selected" in o.attrib), options[0]).get("value"))
        elif node.tag == "textarea":
            data.appendlist(name, node.text or "")
        elif node.tag == "input" and (node.get("type") != "checkbox" or "checked" in node.attrib):
            data.appendlist(name, node.get("value", "on" if node.get("type") == "checkbox" else ""))
    return {name: values[0] if len(values) == 1 else values for name, values in data.lists()}
