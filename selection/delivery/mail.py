"""Mail is written in the transaction of the step that causes it, and sent by the worker."""

import uuid
from email.utils import parseaddr
from typing import Any

from django.conf import settings
from django.core.mail import EmailMessage
from django.template.loader import render_to_string
from django.utils import translation

from catalogue.models import Maker
from selection.access import roles
from selection.delivery import documents
from selection.delivery.queue import enqueue
from selection.models import Job, Proposal, Request


def queue_mail(
    template: str,
    to: list[str],
    context: dict[str, Any],
    request: Request | None = None,
    enclosure: Proposal | None = None,
) -> None:
    """The template's first line is the subject. Replies go to the context's `reply_to`, or else to the maker."""
    maker = Maker.current()
    text = render_to_string(template, {"maker": maker, "site": settings.PUBLIC_URL, "case": request} | context)
    subject, _, body = text.strip().partition("\n")
    label = f"{request.reference if request else 'account'}-{uuid.uuid4().hex}"
    message = {
        "to": to,
        "reply_to": context.get("reply_to") or maker.email,
        "subject": " ".join(subject.split()),
        "body": body.strip() + "\n",
    }
    enqueue(Job.Kind.MAIL, request=request, proposal=enclosure, mail=message | {"label": label})


def to_customer(request: Request, name: str, enclosure: Proposal | None = None, **context: Any) -> None:
    with translation.override(request.language):
        queue_mail(f"selection/mail/{name}.txt", [request.email], context, request, enclosure)


def to_staff(request: Request, name: str, group: str) -> None:
    """To the group's members, or to the request's engineer alone once it has one."""
    assignee = request.assignee if group == roles.RD else None
    people = [assignee] if assignee and assignee.is_active and assignee.email else roles.members(group)
    if addresses := [person.email for person in people if person.email]:
        with translation.override(settings.STAFF_LANGUAGE):
            queue_mail(f"selection/mail/{name}.txt", addresses, {}, request)


def deliver(job: Job) -> None:
    assert job.mail
    domain = parseaddr(settings.DEFAULT_FROM_EMAIL)[1].rpartition("@")[2]
    message = EmailMessage(
        job.mail["subject"],
        job.mail["body"],
        to=job.mail["to"],
        reply_to=[job.mail["reply_to"]] if job.mail["reply_to"] else None,
        # The same id on every attempt lets the receiver drop a mail that was sent twice.
        headers={"Message-ID": f"<{job.mail['label']}@{domain}>", "Auto-Submitted": "auto-generated"},
    )
    if proposal := job.proposal:
        if proposal.superseded_at:
            return  # it must not go out as the approved one
        if not documents.has_pdf(proposal):
            raise FileNotFoundError("The proposal's PDF is not made yet.")
        with documents.open_pdf(proposal) as pdf:
            message.attach(proposal.file_name, pdf.read(), "application/pdf")
    message.send()
