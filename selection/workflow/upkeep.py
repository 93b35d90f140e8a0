"""A request's private link, its failed jobs and its personal data."""

from django.contrib.auth.models import User
from django.utils import timezone

from selection import signals
from selection.access import erasure, roles
from selection.delivery import mail
from selection.delivery.mail_folder import remove_mail
from selection.delivery.queue import start_again
from selection.delivery.storage import reaching_storage
from selection.models import Job, Request
from selection.models.request import new_token
from selection.request_records import withdraw_proposal
from selection.workflow.steps import Kind, State, move, record, require, step


def send_link(request: Request, user: User | None = None) -> None:
    with step(request, counts=False) as request:
        record(request, Kind.LINK_SENT, user)
        mail.to_customer(request, "link")


def revoke_link(request: Request, user: User) -> None:
    """The old link stops working. The new one is known to nobody until it is sent."""
    require(user, roles.REVIEW)
    with step(request, counts=False) as request:
        # A repeated submission would otherwise hand out the new link.
        request.token, request.idempotency_key = new_token(), None
        record(request, Kind.LINK_REVOKED, user)


def retry_jobs(request: Request, user: User) -> None:
    require(user, roles.REVIEW, roles.SELL)
    with step(request, counts=False) as request:
        if start_again(request.jobs.filter(state=Job.State.FAILED)):
            record(request, Kind.RETRIED, user)


def erase(request: Request, user: User) -> None:
    require(user, roles.ERASE)
    with step(request) as request:
        signals.erasing.send(None, selection_request=request)
        erasure.blank_records(request)
        withdraw_proposal(request)
        request.erased_at = timezone.now()
        if request.is_open:
            move(request, State.DECLINED)
        record(request, Kind.ERASED, user)
        # Last, and before the commit: if the files cannot go, the step fails and can be repeated.
        with reaching_storage():
            erasure.remove_files(request)
        remove_mail(request.reference)
