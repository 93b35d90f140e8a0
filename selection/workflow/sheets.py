"""A sheet comes in, or is revised."""

from collections.abc import Callable

from django.contrib.auth.models import User
from django.db import IntegrityError, transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from selection.access import roles
from selection.changes import changes
from selection.delivery import mail
from selection.models import Request
from selection.models.request import new_token
from selection.request_records import Filing, file_sheet, issue_proposal, summarise
from selection.workflow.steps import Kind, State, WorkflowError, move, record, step


def open_request(key: str, admit: Callable[[], None], fill: Callable[[Request], None]) -> tuple[Request, bool]:
    """The request with this key, and whether it is new. `admit` may refuse a new one; a repeat is never refused."""
    earlier = Request.objects.filter(idempotency_key=key)
    if key and (request := earlier.first()):
        return request, False
    try:
        with transaction.atomic():
            request = Request.objects.create(reference=new_token(), idempotency_key=key or None)
            admit()
            request.reference = f"SR-{timezone.localdate().year}-{request.pk:06}"
            fill(request)
            request.save()
    except IntegrityError:
        if key and (request := earlier.first()):
            return request, False  # its twin committed first
        raise
    return request, True


def submit(filing: Filing, user: User | None = None, admit: Callable[[], None] = lambda: None) -> tuple[Request, bool]:
    """Stores a sheet with its preliminary proposal. Gives the request, and whether it is new."""

    def fill(request: Request) -> None:
        issue_proposal(request, file_sheet(request, filing, 1, roles.staff_name(user)))
        summarise(request, filing.result)
        record(request, Kind.SUBMITTED, user)
        mail.to_customer(request, "received", result=filing.result)
        mail.to_staff(request, "to_review", roles.RD)

    return open_request(filing.key, admit, fill)


def revise(
    request: Request, filing: Filing, user: User | None = None, admit: Callable[[], None] = lambda: None
) -> None:
    """A revised sheet gets a new preliminary proposal and needs a new approval."""
    with step(request) as request:
        if request.is_enquiry:
            raise WorkflowError(_("An enquiry has no sheet to revise."))
        before = request.submission
        if filing.key and before.idempotency_key == filing.key:
            return
        admit()
        after = file_sheet(request, filing, before.number + 1, roles.staff_name(user))
        issue_proposal(request, after)
        request.submission = after
        summarise(request, filing.result)
        move(request, State.SUBMITTED)
        changed = changes(before.sheet.model_dump(mode="json") | before.contact, after.sheet_data | after.contact)
        record(request, Kind.REVISED, user, changed=changed)
        mail.to_customer(request, "revised", by_staff=user is not None, result=filing.result)
        mail.to_staff(request, "to_review", roles.RD)
