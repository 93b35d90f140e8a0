"""R&D's steps: assigning, noting, saving, approving and declining."""

from typing import Any

from django.contrib.auth.models import User
from django.utils.translation import gettext as _

from selection.access import roles
from selection.changes import changes
from selection.decision import Approval, Decision, Trial
from selection.delivery import mail
from selection.engine.contact import ContactInput
from selection.enquiry import Replacement
from selection.models import Request
from selection.request_records import issue_proposal, summarise, summarise_replacement, withdraw_proposal
from selection.workflow.special_rings import tie_special_ring
from selection.workflow.steps import Kind, State, WorkflowError, move, record, require, step


def assign(request: Request, user: User, version: int, assignee: User | None) -> None:
    require(user, roles.REVIEW)
    with step(request, version) as request:
        changed = [["assignee", roles.staff_name(request.assignee), roles.staff_name(assignee)]]
        request.assignee = assignee
        record(request, Kind.ASSIGNED, user, changed=changed)
        if assignee and assignee != user:
            mail.to_staff(request, "to_review", roles.RD)


def add_note(request: Request, user: User, text: str) -> None:
    require(user, roles.REVIEW)
    with step(request, counts=False) as request:
        request.has_news = False
        record(request, Kind.NOTE, user, text)


def _keep_decision(request: Request, user: User, decision: Decision) -> None:
    submission = request.submission
    received = {"cases": [case.model_dump() for case in submission.result.cases]}

    def comparable(data: dict[str, Any]) -> dict[str, Any]:
        return data | (received if data["cases"] is None else {}) | {"annex": bool(data["annex"]), "written_for": ""}

    before = submission.decision_data or Decision().model_dump(mode="json")
    submission.decision_data = decision.model_dump(mode="json")
    submission.save(update_fields=["decision_data"])
    tie_special_ring(request, decision.ring)
    request.assignee = request.assignee or user
    changed = changes(comparable(before), comparable(submission.decision_data))
    if changed or before["annex"] != submission.decision_data["annex"]:
        record(request, Kind.SAVED, user, changed=changed)


def save_review(request: Request, user: User, version: int, trial: Trial) -> None:
    """Keeps the reviewer's choices. The customer sees none of them until they are approved."""
    require(user, roles.REVIEW)
    with step(request, version) as request:
        _keep_decision(request, user, trial.decision)
        if request.is_open:
            summarise(request, trial.result)


def add_annex(request: Request, user: User, annex: ContactInput) -> None:
    require(user, roles.REVIEW)
    # The review page keeps a saved annex, so the page that this was opened from need not go stale.
    with step(request, counts=False) as request:
        decision = Decision.model_validate(request.submission.decision_data or {})
        _keep_decision(request, user, decision.model_copy(update={"annex": annex, "contact_accepted": False}))


def issue_approval(request: Request, user: User, approval: Approval | Replacement) -> None:
    """Inside a step: the approved revision, its line on the timeline, and the mails."""
    before = {"order_code": request.order_code, "revision": request.revision or None}
    earlier = request.proposal_in_force
    issue_proposal(request, request.submission, approval)
    if isinstance(approval, Approval):
        summarise(request, approval.result)
    else:
        summarise_replacement(request, approval.ring, approval.order_code)
    move(request, State.APPROVED)
    after = {"order_code": request.order_code, "revision": request.revision}
    remarks = approval.decision.remarks
    record(request, Kind.HELD if request.is_held else Kind.APPROVED, user, remarks, changes(before, after))
    if not request.is_held:
        mail.to_customer(request, "approved", text=remarks, result=getattr(approval, "result", None))
    elif earlier and earlier.approved:
        mail.to_customer(request, "superseded", earlier=earlier)
    mail.to_staff(request, "to_sell", roles.SALES)


def approve(request: Request, user: User, version: int, trial: Trial) -> None:
    """Raises `InputError` for a ring that fails, or a review reason without an answer."""
    require(user, roles.REVIEW)
    approval = trial.approval(roles.staff_name(user))
    with step(request, version) as request:
        if request.is_enquiry:
            raise WorkflowError(_("An enquiry has no loads. It can be approved only as a replacement by dimensions."))
        # The ring is pinned, so that the page goes on showing this one whatever becomes of the catalogue.
        _keep_decision(request, user, trial.decision.model_copy(update={"ring": trial.ring and trial.ring.ring.key}))
        issue_approval(request, user, approval)


def decline(request: Request, user: User, version: int, reason: str) -> None:
    """Declining an approved request withdraws its proposal."""
    require(user, roles.REVIEW)
    with step(request, version) as request:
        if request.state == State.APPROVED:
            withdraw_proposal(request)
        move(request, State.DECLINED)
        record(request, Kind.DECLINED, user, reason)
        mail.to_customer(request, "declined", text=reason)
