"""Messages and files between the customer and us."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from django.contrib.auth.models import User
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _

from selection.access import roles
from selection.delivery import mail
from selection.delivery.storage import reaching_storage, store
from selection.models import Attachment, Request
from selection.workflow.steps import Kind, State, WorkflowError, move, record, require, step

MOST_ATTACHMENTS = 5
LARGEST_ATTACHMENT = 20 * 1024 * 1024


def _customer_wrote(request: Request, text: str) -> None:
    request.has_news = not request.is_open
    request.awaits_reply = True
    mail.to_staff(request, "customer_wrote", roles.RD, text=text)
    if request.state == State.APPROVED:
        mail.to_staff(request, "customer_wrote", roles.SALES, text=text, for_sales=True)


def check_uploads(uploads: Sequence[UploadedFile], stored: int = 0) -> None:
    for upload in uploads:
        if not upload.size or upload.size > LARGEST_ATTACHMENT:
            raise WorkflowError(_("“%(name)s” is empty or larger than 20 MB.") % {"name": upload.name})
    if stored + len(uploads) > MOST_ATTACHMENTS:
        raise WorkflowError(_("A request takes at most five files. Put several into one ZIP file."))


@contextmanager
def storing(request: Request, uploads: Sequence[UploadedFile]) -> Iterator[list[Attachment]]:
    """Stores the files, yields their unsaved rows, and removes the files again if the step fails."""
    attachments: list[Attachment] = []
    try:
        for upload in uploads:
            name = store(f"{request.folder}/attachment", "", upload)
            attachments.append(
                Attachment(request=request, name=upload.name or "file", size=upload.size or 0, file=name)
            )
        yield attachments
    except Exception:
        with reaching_storage():
            for attachment in attachments:
                default_storage.delete(attachment.file)
        raise


def attach(
    request: Request, uploads: Sequence[UploadedFile], user: User | None = None, *, is_news: bool = True
) -> None:
    """Files that come with an enquiry are no news to R&D."""
    check_uploads(uploads)
    # Stored before the lock is taken: a slow disk must not hold up everyone else.
    with storing(request, uploads) as attachments, step(request, counts=False) as request:
        check_uploads(uploads, request.attachments.count())
        for attachment in attachments:
            attachment.save()
            record(request, Kind.ATTACHED, user, attachment.name)
        if user is None and is_news:
            _customer_wrote(request, "\n".join(attachment.name for attachment in attachments))


def detach(request: Request, attachment: Attachment, user: User | None = None) -> None:
    with step(request, counts=False) as request:
        if request.attachments.filter(pk=attachment.pk).delete()[0]:
            record(request, Kind.DETACHED, user, attachment.name)
    with reaching_storage():
        default_storage.delete(attachment.file)


def _repeats(request: Request, kind: str, text: str) -> bool:
    """Whether this is the second half of a double click."""
    last = request.events.last()
    return last is not None and (last.kind, last.text) == (kind, text)


def answer(request: Request, text: str) -> None:
    """The customer answers a question, or writes unasked."""
    with step(request) as request:
        if _repeats(request, Kind.ANSWER, text):
            return
        if request.state == State.QUESTION:
            move(request, State.SUBMITTED)
        record(request, Kind.ANSWER, None, text)
        _customer_wrote(request, text)


def reply(request: Request, user: User, text: str, settles: bool = False) -> None:
    """Sales or R&D writes to the customer. `settles` says that no engineer needs to look at what the customer wrote."""
    require(user, roles.SELL, roles.REVIEW)
    with step(request, counts=False) as request:
        if _repeats(request, Kind.REPLY, text):
            return
        asked = request.events.filter(kind=Kind.ANSWER).last() if request.awaits_reply else None
        request.awaits_reply = False
        request.has_news = request.has_news and not settles
        record(request, Kind.REPLY, user, text)
        mail.to_customer(request, "reply", text=text, asked=asked, sender=roles.staff_name(user), reply_to=user.email)


def ask(request: Request, user: User, version: int, text: str) -> None:
    require(user, roles.REVIEW)
    with step(request, version) as request:
        if not request.is_open:
            raise WorkflowError(_("This request is closed, so no question can be asked."))
        request.assignee = request.assignee or user
        move(request, State.QUESTION)
        record(request, Kind.QUESTION, user, text)
        mail.to_customer(request, "question", text=text)
