"""Sales hands an approved proposal to the customer."""

from django.contrib.auth.models import User
from django.utils import timezone
from django.utils.translation import gettext as _

from selection.access import roles
from selection.delivery import mail
from selection.models import Job, Request
from selection.request_records import put_in_force
from selection.workflow.steps import Kind, WorkflowError, record, require, step


def send_proposal(request: Request, user: User, revision: int, text: str = "") -> None:
    """Mails the PDF. An approval that waited for Sales comes into force with it."""
    require(user, roles.SELL)
    with step(request, counts=False) as request:
        proposal = request.proposal
        if not (proposal and proposal.approved and proposal.revision == revision):
            raise WorkflowError(_("This is no longer the approved revision, so it was not sent."))
        if proposal.jobs.filter(kind=Job.Kind.MAIL, state__in=[Job.State.WAITING, Job.State.RUNNING]).exists():
            raise WorkflowError(_("This proposal is already on its way."))
        put_in_force(request, proposal)
        request.sent_at = timezone.now()
        record(request, Kind.SENT, user, text, [["revision", None, revision]])
        mail.to_customer(request, "proposal", enclosure=proposal, reply_to=user.email, text=text)


def note_download(request: Request, user: User, revision: int) -> None:
    record(request, Kind.DOWNLOADED, user, changed=[["revision", None, revision]])
