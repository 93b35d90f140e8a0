"""Mail is written in the transaction of the step that causes it, and sent by the worker, one job for each recipient."""

import uuid
from collections.abc import Iterable
from email.utils import parseaddr
from itertools import groupby
from smtplib import SMTPRecipientsRefused, SMTPResponseException
from typing import Any, NamedTuple

from django.conf import settings
from django.core.mail import EmailMultiAlternatives
from django.db import transaction
from django.template.loader import render_to_string
from django.utils import translation

from catalogue.audience import written_for
from catalogue.models import Maker
from selection.access import roles
from selection.delivery import documents, files
from selection.delivery.queue import enqueue
from selection.models import Job, Proposal, Request

_TEST_MAIL = "test-"
_SIGN_IN_REFUSED = (530, 534, 535)


class EnclosureNotReadyError(FileNotFoundError):
    """The mail's turn came before its file was made, as is usual when one step queues both."""


class EnclosedFile(NamedTuple):
    """One of `selection.delivery.files`. The mail waits until it is made."""

    kind: str
    subject: str
    name: str


def queue_mail(
    template: str,
    to: Iterable[str],
    context: dict[str, Any],
    request: Request | None = None,
    enclosure: Proposal | EnclosedFile | None = None,
    subject_of_job: str = "",
) -> None:
    """The template's first line is the subject. Replies go to the context's `reply_to`, or else to the maker."""
    maker = Maker.current()
    common = {"maker": maker, "site": settings.PUBLIC_URL, "selection_request": request}
    with written_for("customer"):  # a mail may be forwarded
        subject, _, body = render_to_string(template, common | context).strip().partition("\n")
    message = {
        "reply_to": context.get("reply_to") or maker.email,
        "subject": " ".join(subject.split()),
        "body": body.strip() + "\n",
        "html": _as_html(body.strip(), maker),
        "enclosed": enclosure if isinstance(enclosure, EnclosedFile) else None,
    }
    proposal = enclosure if isinstance(enclosure, Proposal) else None
    for address in dict.fromkeys(to):
        _enqueue_for(address, message, request=request, proposal=proposal, subject=subject_of_job)


def _enqueue_for(address: str, message: dict[str, Any], request: Request | None, **fields: Any) -> None:
    label = f"{request.reference if request else 'account'}-{uuid.uuid4().hex}"
    enqueue(Job.Kind.MAIL, request=request, mail=message | {"to": [address], "label": label}, **fields)


def _as_html(body: str, maker: Maker) -> str:
    """The same words as the text. Users' text comes quoted, so only our own lines can become links."""

    def kind_of(line: str) -> str:
        if line.startswith(">"):
            return "quote"
        if line.startswith(f"{settings.PUBLIC_URL}/") and " " not in line:
            return "link"
        return "text" if line.strip() else ""

    parts = [
        (kind, [line[2:] if kind == "quote" else line for line in lines])
        for kind, lines in groupby(body.splitlines(), kind_of)
        if kind
    ]
    return render_to_string("selection/mail/letter.html", {"parts": parts, "letterhead": maker.letterhead()})


def _template(name: str) -> str:
    return name if "/" in name else f"selection/mail/{name}.txt"


def to_customer(request: Request, name: str, enclosure: Proposal | EnclosedFile | None = None, **context: Any) -> None:
    """`name` is one of templates/selection/mail/, or a whole template path."""
    with translation.override(request.language):
        queue_mail(_template(name), [request.email], context, request, enclosure)


def to_staff(request: Request, name: str, group: str, **context: Any) -> None:
    """To the group's members, or to the request's engineer alone once it has one."""
    assignee = request.assignee if group == roles.RD else None
    people = [assignee] if assignee and assignee.is_active and assignee.email else roles.members(group)
    if addresses := [person.email for person in people if person.email]:
        with translation.override(settings.STAFF_LANGUAGE):
            queue_mail(_template(name), addresses, context, request)


def queue_test_mail(address: str) -> None:
    """Takes the way of every other mail, so it proves broker and worker too."""
    queue_mail(_template("test"), [address], {}, subject_of_job=_TEST_MAIL + uuid.uuid4().hex)


def latest_test_mail() -> Job | None:
    """Its `state` and `error` tell how it went."""
    return Job.objects.filter(kind=Job.Kind.MAIL, subject__startswith=_TEST_MAIL).order_by("-pk").first()


def deliver(job: Job) -> None:
    assert job.mail
    if len(job.mail["to"]) > 1:
        _split(job)
        return
    if job.proposal and job.proposal.superseded_at:
        return  # it must not go out as the approved one
    domain = parseaddr(settings.DEFAULT_FROM_EMAIL)[1].rpartition("@")[2]
    message = EmailMultiAlternatives(
        job.mail["subject"],
        job.mail["body"],
        to=job.mail["to"],
        reply_to=[job.mail["reply_to"]] if job.mail["reply_to"] else None,
        # The same id on every attempt lets the receiver drop a mail that was sent twice.
        headers={"Message-ID": f"<{job.mail['label']}@{domain}>", "Auto-Submitted": "auto-generated"},
    )
    if html := job.mail.get("html"):
        message.attach_alternative(html, "text/html")
    if proposal := job.proposal:
        if not documents.has_pdf(proposal):
            raise EnclosureNotReadyError("The proposal's PDF is not made yet.")
        message.attach(proposal.file_name, documents.open_pdf(proposal).read(), "application/pdf")
    if enclosed := job.mail.get("enclosed"):
        kind, subject, name = enclosed
        if (content := files.read_file(kind, subject)) is None:
            raise EnclosureNotReadyError(f"{name} is not made yet.")
        message.attach(name, content, files.FILE_KINDS[kind].content_type)
    message.send()


@transaction.atomic
def _split(job: Job) -> None:
    """Release 1.0.0 queued one mail for a group, and smtplib keeps quiet when only some recipients are refused."""
    assert job.mail
    if Job.objects.filter(pk=job.pk, claim=job.claim).update(state=Job.State.DONE, mail=None):
        for address in job.mail["to"]:
            _enqueue_for(address, job.mail, request=job.request, proposal=job.proposal)


def is_refused_for_good(error: Exception) -> bool:
    """SMTP's 5xx: staff should hear of it now, not after a day of attempts.

    A refused sign-in is different: it stops every mail, and all should go once the operator has mended it.
    """
    if isinstance(error, SMTPRecipientsRefused):
        codes = [code for code, _ in error.recipients.values()]
    else:
        codes = [error.smtp_code if isinstance(error, SMTPResponseException) else 0]
    return all(code >= 500 and code not in _SIGN_IN_REFUSED for code in codes)
