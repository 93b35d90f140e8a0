from collections.abc import Mapping
from enum import IntEnum
from typing import Any

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from selection.models.request import Request


class Reader(IntEnum):
    """Each also reads what is open to those before it."""

    CUSTOMER = 1
    SALES = 2
    RD = 3


_KINDS: dict[str, tuple[Any, Reader]] = {}


def register_event_kinds(labels: Mapping[str, Any], open_to: Reader) -> None:
    """Lets an app put steps of its own on a request's timeline."""
    _KINDS.update({key: (label, open_to) for key, label in labels.items()})


def kinds_open_to(reader: Reader) -> list[str]:
    """A kind that nobody registered is in no list, and so never reaches a customer."""
    return [key for key, (_label, open_to) in _KINDS.items() if open_to <= reader]


class Event(models.Model):
    """One line of a request's timeline: who did what, when, and what changed."""

    class Kind(models.TextChoices):
        SUBMITTED = "submitted", _("Sheet received")
        ENQUIRED = "enquired", _("Enquiry received")
        REVISED = "revised", _("Sheet revised")
        ATTACHED = "attached", _("File attached")
        DETACHED = "detached", _("File removed")
        QUESTION = "question", _("Question from our engineer")
        ANSWER = "answer", _("Message from the customer")
        REPLY = "reply", _("Message to the customer")
        APPROVED = "approved", _("Proposal approved")
        HELD = "held", _("Proposal approved, for Sales to send")
        DECLINED = "declined", _("Request declined")
        SENT = "sent", _("Proposal sent by mail")
        LINK_SENT = "link_sent", _("Private link sent again")
        ASSIGNED = "assigned", _("Assignee changed")
        SAVED = "saved", _("Review saved")
        NOTE = "note", _("Internal note")
        DOWNLOADED = "downloaded", _("Proposal downloaded by Sales")
        RETRIED = "retried", _("Failed job started again")
        LINK_REVOKED = "link_revoked", _("Private link revoked")
        ERASED = "erased", _("Personal data erased")

    FOR_THE_CUSTOMER = (
        Kind.SUBMITTED,
        Kind.ENQUIRED,
        Kind.REVISED,
        Kind.ATTACHED,
        Kind.DETACHED,
        Kind.QUESTION,
        Kind.ANSWER,
        Kind.REPLY,
        Kind.APPROVED,
        Kind.DECLINED,
        Kind.SENT,
        Kind.LINK_SENT,
    )
    FOR_SALES = (Kind.HELD, Kind.DOWNLOADED, Kind.RETRIED, Kind.LINK_REVOKED)

    request = models.ForeignKey(Request, models.CASCADE, related_name="events")
    kind = models.CharField(max_length=30)
    at = models.DateTimeField(default=timezone.now)
    staff_name = models.CharField(max_length=320, blank=True)  # empty for the customer
    text = models.TextField(blank=True)
    changes = models.JSONField(default=list)  # of [path, before, after]

    class Meta:
        ordering = ["id"]
        default_permissions = ()

    def __str__(self) -> str:
        return str(_KINDS[self.kind][0]) if self.kind in _KINDS else self.kind

    @property
    def is_internal(self) -> bool:
        return self.kind not in kinds_open_to(Reader.CUSTOMER)


register_event_kinds(dict(Event.Kind.choices), Reader.RD)
register_event_kinds({kind.value: kind.label for kind in Event.FOR_SALES}, Reader.SALES)
register_event_kinds({kind.value: kind.label for kind in Event.FOR_THE_CUSTOMER}, Reader.CUSTOMER)
