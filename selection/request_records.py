"""Writes a request's records. Only the workflow calls this, inside its transactions."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import reduce
from operator import or_
from typing import Any

from django.db.models import Q
from django.utils import timezone, translation
from pydantic import BaseModel

from catalogue.audience import written_for
from catalogue.models import Maker, Ring
from catalogue.rings.ring import Ring as RingData
from selection.contact_details import Contact
from selection.decision import Approval
from selection.delivery.queue import enqueue
from selection.engine.result import Result
from selection.engine.sheet import Sheet
from selection.enquiry import Replacement
from selection.models import Job, LoadFile, Proposal, Request, RingUse, Submission
from selection.models.request import NOT_CHECKED, searchable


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


def search_text(request: Request) -> str:
    contact = (request.reference, request.company, request.contact_name, request.email)
    answer = (request.order_code, request.designation, request.machine_name, request.machine_name_zh)
    return searchable(" ".join((*contact, *answer, request.approved_by)))


def note_contact(request: Request, contact: Contact, language: str) -> None:
    request.company = contact.company
    request.contact_name = contact.name
    request.email = contact.email
    request.language = language


def file_sheet(request: Request, filing: Filing, number: int, entered_by: str) -> Submission:
    note_contact(request, filing.contact, filing.language)
    request.quantity = filing.sheet.quantity
    request.wanted_date = filing.sheet.wanted_date or None
    submission = Submission.objects.create(
        request=request,
        number=number,
        idempotency_key=filing.key,
        entered_by=entered_by,
        contact=filing.contact.model_dump(),
        sheet_data=filing.sheet.model_dump(mode="json"),
        result_data=stored(filing.result),
        typed=filing.typed,
        entries=filing.entries,
    )
    if filing.load_file:
        LoadFile.objects.filter(pk=filing.load_file.pk, request=None).update(request=request)
    return submission


def stored(record: BaseModel) -> dict[str, Any]:
    """With its full sources, which JSON for a customer leaves out."""
    with written_for("staff"):
        return record.model_dump(mode="json")


def withdraw_proposal(request: Request, keep_preliminary: bool = False) -> None:
    current = request.proposals.filter(superseded_at=None)
    (current.filter(approved=True) if keep_preliminary else current).update(superseded_at=timezone.now())
    request.sent_at = None
    request.approved_by = ""
    request.is_held = False


def issue_proposal(request: Request, submission: Submission, approval: Approval | Replacement | None = None) -> None:
    """The next revision. While an approval waits for Sales, the customer keeps the preliminary one."""
    maker = Maker.current()
    held = approval is not None and maker.approvals_wait_for_sales
    withdraw_proposal(request, keep_preliminary=held)
    request.revision += 1
    request.approved_by = approval.by if approval else ""
    request.is_held = held
    with translation.override(request.language):
        proposal = Proposal.objects.create(
            request=request,
            submission=submission,
            revision=request.revision,
            approved=approval is not None,
            held=held,
            language=request.language,
            letterhead=maker.letterhead(),
            approval_data=stored(approval) if isinstance(approval, Approval) else None,
            replacement_data=approval.model_dump(mode="json") if isinstance(approval, Replacement) else None,
        )
    enqueue(Job.Kind.PDF, request=request, proposal=proposal)


def put_in_force(request: Request, proposal: Proposal) -> None:
    """Ends an approval's wait for Sales."""
    request.proposals.filter(superseded_at=None).exclude(pk=proposal.pk).update(superseded_at=timezone.now())
    request.proposals.filter(pk=proposal.pk).update(held=False)
    request.is_held = False


def summarise(request: Request, result: Result) -> None:
    """Copies what lists show onto the request."""
    ring = result.recommended
    request.machine_name, request.machine_name_zh = result.machine.name, result.machine.name_zh
    request.series, request.designation = ring.ring.key if ring else ("", "")
    request.order_code = ring.order_code if ring else ""
    request.status = ring.status if ring else "fail"
    request.utilisation = ring.worst if ring else None
    request.review_codes = f" {' '.join(ring.review_codes)} " if ring else ""
    request.search_text = search_text(request)
    request.no_longer_passes = False
    request.rechecked_for = ""
    keep_rings(request, [named.ring.key for named in (result.featured, *result.alternatives, *result.wanted) if named])


def summarise_replacement(request: Request, ring: RingData | None, order_code: str) -> None:
    """The same for an enquiry, whose ring has no verdict."""
    request.series, request.designation = ring.key if ring else ("", "")
    request.order_code = order_code
    request.status = NOT_CHECKED
    request.search_text = search_text(request)
    keep_rings(request, [ring.key] if ring else [])


def keep_rings(request: Request, keys: Iterable[tuple[str, str]]) -> None:
    """A ring that a request names can be discontinued, but not deleted."""
    if wanted := [Q(series=series, designation=designation) for series, designation in keys]:
        ids = Ring.objects.filter(reduce(or_, wanted)).values_list("pk", flat=True)
        RingUse.objects.bulk_create([RingUse(request=request, ring_id=pk) for pk in ids], ignore_conflicts=True)
