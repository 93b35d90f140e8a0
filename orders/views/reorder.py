"""Ordering a ring again starts an enquiry, which R&D approves like any other."""

from typing import Any

from django.http import HttpRequest, HttpResponse

from orders.models import SerialRing
from orders.views.customer import owned_ring
from orders.views.ring_page import scanned_ring
from selection.views.access import form_view, takes_attachments
from selection.views.enquiry import enquiry_page


def _enquiry(request: HttpRequest, ring: SerialRing, known: dict[str, Any]) -> HttpResponse:
    order = ring.order
    return enquiry_page(
        request, ring=order.proposal.ring, order_code=order.order_code, serial=ring.serial, contact=known
    )


@takes_attachments
@form_view
def from_the_qr_code(request: HttpRequest, token: str) -> HttpResponse:
    """Whoever scans the ring enters their own contact details, and never sees the buyer's."""
    return _enquiry(request, scanned_ring(token), {})


@takes_attachments
@form_view
def from_the_request(request: HttpRequest, token: str, serial: str) -> HttpResponse:
    """Orders a ring again from the request's private link."""
    ring = owned_ring(token, serial)
    buyer = ring.order.request
    return _enquiry(request, ring, {"company": buyer.company, "name": buyer.contact_name, "email": buyer.email})
