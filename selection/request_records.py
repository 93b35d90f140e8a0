"""Writes a request's records. Only the workflow calls this, inside its transactions."""

import unicodedata
from dataclasses import dataclass, field
from functools import reduce
from operator import or_
from typing import Any

from django.db.models import Q
from django.utils import timezone, translation

from catalogue.models import Maker, Ring
from selection.contact_details import Contact
from selection.decision import Approval
from selection.delivery.queue import enqueue
from selection.engine.result import Result
from selection.engine.sheet import Sheet
from selection.models import Job, LoadFile, Proposal, Request, RingUse, Submission


@dataclass(frozen=True)
class Filing:
    """A sheet as it is handed in, with its answer."""

    sheet: Sheet
    result: Result
    contact: Contact
    language: str
    key: str = ""  # the same for a repeated call or a double click
    typed: dict[str, str] = field(default_factory=dict)
    entries: dict[str, Any] | None = None
    load_file: LoadFile | None = None


def searchable(text: str) -> str:
    return unicodedata.normalize("NFKC", text).casefold()


def search_text(request: Request) -> str:
    contact = (request.reference, request.company, request.contact_name, request.email)
    answer = (request.order_code, request.designation, request.machine_name, request.machine_name_zh)
    return searchable(" ".join((*contact, *answer, request.approved_by)))


def file_sheet(request: Request, filing: Filing, number: int, entered_by: str) -> Submission:
    contact = filing.contact
    request.company, request.contact_name, request.email = contact.company, contact.name, contact.email
    request.language = filing.language
    submission = Submission.objects.create(
        request=request,
        number=number,
        idempotency_key=filing.key,
        entered_by=entered_by,
        contact=contact.model_dump(),
        sheet_data=filing.sheet.model_dump(mode="json"),
        result_data=filing.result.model_dump(mode="json"),
        typed=filing.typed,
        entries=filing.entries,
    )
    if filing.load_file:
        LoadFile.objects.filter(pk=filing.load_file.pk, request=None).update(request=request)
    return submission


def withdraw_proposal(request: Request) -> None:
    request.proposals.filter(superseded_at=None).update(superseded_at=timezone.now())
    request.sent_at, request.approved_by = None, ""


def issue_proposal(request: Request, submission: Submission, result: Result, approval: Approval | None = None) -> None:
    """The next revision, which supersedes the one in force."""
    withdraw_proposal(request)
    request.revision += 1
    request.approved_by = approval.by if approval else ""
    with translation.override(request.language):
        proposal = Proposal.objects.create(
            request=request,
            submission=submission,
            revision=request.revision,
            approved=approval is not None,
            language=request.language,
            letterhead=Maker.current().letterhead(),
            approval_data=approval.model_dump(mode="json") if approval else None,
        )
    enqueue(Job.Kind.PDF, request=request, proposal=proposal)
    summarise(request, result)


def summarise(request: Request, result: Result) -> None:
    """Copies what lists show onto the request, and keeps the rings that the result names from deletion."""
    ring = result.recommended
    request.machine_name, request.machine_name_zh = result.machine.name, result.machine.name_zh
    request.series, request.designation = ring.ring.key if ring else ("", "")
    request.order_code = ring.order_code if ring else ""
    request.status = ring.status if ring else "fail"
    request.utilisation = ring.worst if ring else None
    request.review_codes = f" {' '.join(ring.review_codes)} " if ring else ""
    request.search_text = search_text(request)
    if named := [r for r in (result.featured, *result.alternatives, *result.wanted) if r]:
        rings = Ring.objects.filter(reduce(or_, (Q(series=r.series, designation=r.designation) for r in named)))
        uses = [RingUse(request=request, ring_id=pk) for pk in rings.values_list("pk", flat=True)]
        RingUse.objects.bulk_create(uses, ignore_conflicts=True)
