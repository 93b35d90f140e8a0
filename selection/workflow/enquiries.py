"""An enquiry without loads comes in, and is approved as a replacement by dimensions."""

from collections.abc import Callable

from django.contrib.auth.models import User
from django.utils import translation
from django.utils.translation import gettext as _

from catalogue.audience import written_for
from selection.access import roles
from selection.contact_details import Contact
from selection.delivery import mail
from selection.enquiry import Enquiry
from selection.models import Request, Submission
from selection.replacement_trial import ReplacementTrial
from selection.request_records import note_contact, summarise_replacement
from selection.workflow.review import issue_approval
from selection.workflow.sheets import open_request
from selection.workflow.special_rings import tie_special_ring
from selection.workflow.steps import Kind, WorkflowError, record, require, step


def submit_enquiry(
    enquiry: Enquiry, contact: Contact, language: str, key: str = "", admit: Callable[[], None] = lambda: None
) -> tuple[Request, bool]:
    """The request, and whether it is new. It gets no preliminary proposal, since nothing was calculated."""

    def fill(request: Request) -> None:
        request.is_enquiry = True
        request.quantity = enquiry.quantity
        request.wanted_date = enquiry.wanted_date
        request.machine_name = enquiry.machine_name[:120]
        note_contact(request, contact, language)
        Submission.objects.create(
            request=request,
            number=1,
            contact=contact.model_dump(),
            sheet_data={},
            result_data={},
            enquiry_data=enquiry.model_dump(mode="json"),
        )
        summarise_replacement(request, enquiry.ring, enquiry.order_code or getattr(enquiry.ring, "designation", ""))
        record(request, Kind.ENQUIRED, None, enquiry.text)
        mail.to_customer(request, "enquired")
        mail.to_staff(request, "to_review", roles.RD, text=enquiry.text)

    return open_request(key, admit, fill)


def approve_replacement(request: Request, user: User, version: int, trial: ReplacementTrial) -> None:
    """Raises `InputError` while the trial has an obstacle."""
    require(user, roles.REVIEW)
    trial.check_obstacles()
    with step(request, version) as request:
        if not request.is_enquiry:
            raise WorkflowError(_("This request has loads, so its ring must be checked against them."))
        with translation.override(request.language), written_for("customer"):
            replacement = trial.replacement(roles.staff_name(user))
        request.assignee = request.assignee or user
        tie_special_ring(request, trial.ring.key)
        issue_approval(request, user, replacement)
