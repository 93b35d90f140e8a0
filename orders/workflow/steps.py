"""What the steps share: their lines on the timeline, and the lock on one ring."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import models
from django.utils.translation import gettext_lazy as _

from orders.models import SerialRing
from selection.models import Request
from selection.models.timeline import Reader, register_event_kinds
from selection.workflow.steps import step


class Kind(models.TextChoices):
    QUOTED = "quoted", _("Quotation issued")
    ACCEPTED = "quotation_accepted", _("Quotation accepted")
    DECLINED = "quotation_declined", _("Quotation declined")
    FAILED = "inspection_failed", _("Inspection failed")
    CERTIFIED = "certified", _("Certificate of conformity issued")
    UNCERTIFIED = "certificate_withdrawn", _("Certificate of conformity withdrawn")
    DELIVERED = "delivered", _("Delivery recorded")
    INSTALLED = "installed", _("Installation recorded")
    SERVICED = "serviced", _("Service entry added")
    ENTRY_REMOVED = "service_entry_removed", _("Service entry removed")
    CLAIMED = "claimed", _("Warranty claim filed")
    CLAIM_DECIDED = "claim_decided", _("Warranty claim decided")


def register_kinds() -> None:
    register_event_kinds(dict(Kind.choices), Reader.CUSTOMER)
    register_event_kinds({Kind.FAILED.value: Kind.FAILED.label}, Reader.SALES)


@contextmanager
def ring_step(ring: SerialRing) -> Iterator[tuple[Request, SerialRing]]:
    """Locks the ring's request, and yields both as they are now."""
    with step(ring.order.request, counts=False) as selection_request:
        yield selection_request, SerialRing.objects.select_related("order").get(pk=ring.pk)
