"""What a ring's QR code opens. Anyone near the ring can scan it, so it shows no price, load or contact."""

from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from orders.documents import CERTIFICATE, approval_of
from orders.models import Inspection, SerialRing
from selection.order_rows import order_options, order_rows
from selection.views.downloads import file_response
from selection.views.errors import refusal


def scanned_ring(token: str) -> SerialRing:
    return get_object_or_404(SerialRing, token=token, order__request__erased_at=None)


def certificate_response(request: HttpRequest, inspection: Inspection) -> HttpResponseBase:
    standing = "" if inspection == inspection.ring.certificate else f"-{inspection.number}-superseded"
    name = f"{inspection.ring.serial}-certificate{standing}.pdf"
    return file_response(request, CERTIFICATE.key, str(inspection), name)


@require_safe
def ring_page(request: HttpRequest, token: str) -> HttpResponse:
    """The certificate, the mounting data and the installation checklist."""
    ring = scanned_ring(token)
    proposal = ring.order.proposal
    approval = approval_of(proposal)
    context = {
        "ring": ring,
        "proposal": proposal,
        "order_rows": order_rows(approval),
        "options": order_options(approval),
    }
    suggests_seal = approval.decision.seal_material is None
    return render(request, "orders/customer/ring.html", context | {"suggests_seal": suggests_seal})


@require_safe
def certificate(request: HttpRequest, token: str) -> HttpResponseBase:
    """Only while the ring's latest inspection is one that passed."""
    if inspection := scanned_ring(token).certificate:
        return certificate_response(request, inspection)
    return refusal(request, 410, _("This ring has no valid certificate of conformity. Ask us before you use it."))
