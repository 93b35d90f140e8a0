"""Every step that a request can take, each one transaction. Views, API and commands only call these."""

import secrets
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import UploadedFile
from django.db import IntegrityError, transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from selection.access import erasure, roles
from selection.changes import changes
from selection.decision import Decision, Trial
from selection.delivery import documents, mail
from selection.delivery.queue import start_again
from selection.engine.contact import ContactInput
from selection.models import Attachment, Event, Job, Request
from selection.models.request import new_token
from selection.request_records import Filing, file_sheet, issue_proposal, summarise, withdraw_proposal

MOST_ATTACHMENTS, LARGEST_ATTACHMENT = 5, 20 * 1024 * 1024
State, Kind = Request.State, Event.Kind


class WorkflowError(Exception):
    """A step that the request's state does not allow. Its text is for the person who tried."""


class StaleError(WorkflowError):
    def __init__(self) -> None:
        super().__init__(
            _(
                "Someone else changed this request while you had it open, so nothing was saved. "
                "See what changed, then try again."
            )
        )


@contextmanager
def _step(request: Request, version: int | None = None, *, counts: bool = True) -> Iterator[Request]:
    """Locks the request and yields it as it is now. `version` is the one that the actor was looking at."""
    with transaction.atomic():
        locked = Request.objects.select_for_update().get(pk=request.pk)
        if locked.erased_at:
            raise WorkflowError(_("This request's personal data were erased, so it can no longer change."))
        if version is not None and version != locked.version:
            raise StaleError
        yield locked
        locked.version += counts
        locked.save()


def _require(user: User, *permissions: str) -> None:
    if not any(map(user.has_perm, permissions)):
        raise PermissionDenied


def _record(request: Request, kind: str, user: User | None, text: str = "", changed: Sequence[Any] = ()) -> None:
    Event.objects.create(
        request=request, kind=kind, staff_name=roles.staff_name(user), text=text, changes=list(changed)
    )


def _move(request: Request, state: str) -> None:
    if request.state == State.APPROVED and state != State.APPROVED:
        mail.to_staff(request, "withdrawn", roles.SALES)
    request.state, request.state_since, request.has_news = state, timezone.now(), False


def _customer_wrote(request: Request) -> None:
    request.has_news = not request.is_open
    mail.to_staff(request, "customer_wrote", roles.RD)


def submit(filing: Filing, user: User | None = None, admit: Callable[[], None] = lambda: None) -> tuple[Request, bool]:
    """The request, and whether it is new. `admit` may refuse a new one; a repeat is never refused."""
    earlier = Request.objects.filter(idempotency_key=filing.key)
    if filing.key and (request := earlier.first()):
        return request, False
    try:
        with transaction.atomic():
            request = Request.objects.create(reference=new_token(), idempotency_key=filing.key or None)
            admit()
            request.reference = f"SR-{timezone.localdate().year}-{request.pk:06}"
            issue_proposal(request, file_sheet(request, filing, 1, roles.staff_name(user)), filing.result)
            request.save()
            _record(request, Kind.SUBMITTED, user)
            mail.to_customer(request, "received")
            mail.to_staff(request, "to_review", roles.RD)
    except IntegrityError:
        if filing.key and (request := earlier.first()):
            return request, False  # its twin committed first
        raise
    return request, True


def revise(
    request: Request, filing: Filing, user: User | None = None, admit: Callable[[], None] = lambda: None
) -> None:
    """A revised sheet gets a new preliminary proposal and needs a new approval."""
    with _step(request) as request:
        before = request.submission
        if filing.key and before.idempotency_key == filing.key:
            return
        admit()
        after = file_sheet(request, filing, before.number + 1, roles.staff_name(user))
        issue_proposal(request, after, filing.result)
        _move(request, State.SUBMITTED)
        changed = changes(before.sheet_data | before.contact, after.sheet_data | after.contact)
        _record(request, Kind.REVISED, user, changed=changed)
        mail.to_customer(request, "revised", by_staff=user is not None)
        mail.to_staff(request, "to_review", roles.RD)


def attach(request: Request, uploads: Sequence[UploadedFile], user: User | None = None) -> None:
    for upload in uploads:
        if not upload.size or upload.size > LARGEST_ATTACHMENT:
            raise WorkflowError(_("“%(name)s” is empty or larger than 20 MB.") % {"name": upload.name})
    # Stored before the lock is taken: a slow disk must not hold up everyone else.
    folder = documents.folder_of(request)
    names = [default_storage.save(f"{folder}/attachment-{secrets.token_hex(8)}", upload) for upload in uploads]
    try:
        with _step(request, counts=False) as request:
            if request.attachments.count() + len(uploads) > MOST_ATTACHMENTS:
                raise WorkflowError(_("A request takes at most five files. Put several into one ZIP file."))
            for upload, name in zip(uploads, names, strict=True):
                Attachment.objects.create(request=request, name=upload.name or "file", size=upload.size or 0, file=name)
                _record(request, Kind.ATTACHED, user, upload.name or "")
            if user is None:
                _customer_wrote(request)
    except Exception:
        for name in names:
            default_storage.delete(name)
        raise


def detach(request: Request, attachment: Attachment, user: User | None = None) -> None:
    with _step(request, counts=False) as request:
        if request.attachments.filter(pk=attachment.pk).delete()[0]:
            _record(request, Kind.DETACHED, user, attachment.name)
    default_storage.delete(attachment.file)


def answer(request: Request, text: str) -> None:
    """The customer answers a question, or writes unasked."""
    with _step(request) as request:
        last = request.events.last()
        if last and (last.kind, last.text) == (Kind.ANSWER, text):
            return  # a double click
        if request.state == State.QUESTION:
            _move(request, State.SUBMITTED)
        _record(request, Kind.ANSWER, None, text)
        _customer_wrote(request)


def assign(request: Request, user: User, version: int, assignee: User | None) -> None:
    _require(user, roles.REVIEW)
    with _step(request, version) as request:
        changed = [["assignee", roles.staff_name(request.assignee), roles.staff_name(assignee)]]
        request.assignee = assignee
        _record(request, Kind.ASSIGNED, user, changed=changed)
        if assignee and assignee != user:
            mail.to_staff(request, "to_review", roles.RD)


def add_note(request: Request, user: User, text: str) -> None:
    _require(user, roles.REVIEW)
    with _step(request, counts=False) as request:
        request.has_news = False
        _record(request, Kind.NOTE, user, text)


def ask(request: Request, user: User, version: int, text: str) -> None:
    _require(user, roles.REVIEW)
    with _step(request, version) as request:
        if not request.is_open:
            raise WorkflowError(_("This request is closed, so no question can be asked."))
        request.assignee = request.assignee or user
        _move(request, State.QUESTION)
        _record(request, Kind.QUESTION, user, text)
        mail.to_customer(request, "question", text=text)


def _keep_decision(request: Request, user: User, decision: Decision) -> None:
    submission = request.submission
    received = {"cases": [case.model_dump() for case in submission.result.cases]}

    def comparable(data: dict[str, Any]) -> dict[str, Any]:
        return data | (received if data["cases"] is None else {}) | {"annex": bool(data["annex"]), "written_for": ""}

    before = submission.decision_data or Decision().model_dump(mode="json")
    submission.decision_data = decision.model_dump(mode="json")
    submission.save(update_fields=["decision_data"])
    request.assignee = request.assignee or user
    changed = changes(comparable(before), comparable(submission.decision_data))
    if changed or before["annex"] != submission.decision_data["annex"]:
        _record(request, Kind.SAVED, user, changed=changed)


def save_review(request: Request, user: User, version: int, trial: Trial) -> None:
    """Keeps the reviewer's choices. The customer sees none of them until they are approved."""
    _require(user, roles.REVIEW)
    with _step(request, version) as request:
        _keep_decision(request, user, trial.decision)
        if request.is_open:
            summarise(request, trial.result)


def add_annex(request: Request, user: User, annex: ContactInput) -> None:
    _require(user, roles.REVIEW)
    # The review page keeps a saved annex, so the page that this was opened from need not go stale.
    with _step(request, counts=False) as request:
        decision = Decision.model_validate(request.submission.decision_data or {})
        _keep_decision(request, user, decision.model_copy(update={"annex": annex, "contact_accepted": False}))


def approve(request: Request, user: User, version: int, trial: Trial) -> None:
    """Raises `InputError` for a ring that fails, or a review reason without an answer."""
    _require(user, roles.REVIEW)
    approval = trial.approval(roles.staff_name(user))
    with _step(request, version) as request:
        before = {"order_code": request.order_code, "revision": request.revision}
        # The ring is pinned, so that the page goes on showing this one whatever becomes of the catalogue.
        _keep_decision(request, user, trial.decision.model_copy(update={"ring": trial.ring and trial.ring.ring.key}))
        issue_proposal(request, request.submission, trial.result, approval)
        _move(request, State.APPROVED)
        after = {"order_code": request.order_code, "revision": request.revision}
        _record(request, Kind.APPROVED, user, trial.decision.remarks, changes(before, after))
        mail.to_customer(request, "approved")
        mail.to_staff(request, "to_sell", roles.SALES)


def decline(request: Request, user: User, version: int, reason: str) -> None:
    """Declining an approved request withdraws its proposal."""
    _require(user, roles.REVIEW)
    with _step(request, version) as request:
        if request.state == State.APPROVED:
            withdraw_proposal(request)
        _move(request, State.DECLINED)
        _record(request, Kind.DECLINED, user, reason)
        mail.to_customer(request, "declined", text=reason)


def send_proposal(request: Request, user: User, revision: int, text: str = "") -> None:
    _require(user, roles.SELL)
    with _step(request, counts=False) as request:
        proposal = request.proposal
        if not (proposal and proposal.approved and proposal.revision == revision):
            raise WorkflowError(_("This is no longer the approved revision, so it was not sent."))
        if proposal.jobs.filter(kind=Job.Kind.MAIL, state__in=[Job.State.WAITING, Job.State.RUNNING]).exists():
            raise WorkflowError(_("This proposal is already on its way."))
        request.sent_at = timezone.now()
        _record(request, Kind.SENT, user, text, [["revision", None, revision]])
        mail.to_customer(request, "proposal", enclosure=proposal, reply_to=user.email, text=text)


def note_download(request: Request, user: User, revision: int) -> None:
    _record(request, Kind.DOWNLOADED, user, changed=[["revision", None, revision]])


def send_link(request: Request, user: User | None = None) -> None:
    with _step(request, counts=False) as request:
        _record(request, Kind.LINK_SENT, user)
        mail.to_customer(request, "link")


def revoke_link(request: Request, user: User) -> None:
    """The old link stops working. The new one is known to nobody until it is sent."""
    _require(user, roles.REVIEW)
    with _step(request, counts=False) as request:
        # A repeated submission would otherwise hand out the new link.
        request.token, request.idempotency_key = new_token(), None
        _record(request, Kind.LINK_REVOKED, user)


def retry_jobs(request: Request, user: User) -> None:
    _require(user, roles.REVIEW, roles.SELL)
    with _step(request, counts=False) as request:
        if start_again(request.jobs.filter(state=Job.State.FAILED)):
            _record(request, Kind.RETRIED, user)


def erase(request: Request, user: User) -> None:
    _require(user, roles.ERASE)
    with _step(request) as request:
        erasure.blank_records(request)
        withdraw_proposal(request)
        request.erased_at = timezone.now()
        if request.is_open:
            _move(request, State.DECLINED)
        _record(request, Kind.ERASED, user)
        # Last, and before the commit: if the files cannot go, the step fails and can be repeated.
        erasure.remove_files(request)
