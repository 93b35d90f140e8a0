"""One ring for staff: its inspections, nameplate and certificates."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from orders import workflow
from orders.documents import qr_code
from orders.forms.inspection import InspectionForm, limit_name
from orders.models import Inspection, SerialRing
from orders.roles import ANY_ROLE, sees_prices
from orders.service_record import ServiceRecord
from orders.views.posting import form_key, posted, refusals_on, status_of
from orders.views.ring_page import certificate_response
from selection.access.roles import INSPECT
from selection.views.access import account, form_view, staff_view


@staff_view(*ANY_ROLE)
@require_safe
def ring_record(request: HttpRequest, serial: str) -> HttpResponse:
    """Every inspection of the ring, the content of its nameplate, and its record in service."""
    ring = get_object_or_404(SerialRing, serial=serial)
    context = {
        "ring": ring,
        "record": ServiceRecord(ring),
        "qr": qr_code(ring),
        "sees_prices": sees_prices(request.user),
        "next_ring": ring.order.rings.filter(inspections=None).exclude(pk=ring.pk).first(),
    }
    return render(request, "orders/staff/ring.html", context)


def _first_values(ring: SerialRing) -> dict[str, Any]:
    """Never a reading: each inspection measures again. A drawing's limits carry over within the order."""
    earlier = ring.inspection
    values: dict[str, Any] = {"number": 1, "made_in": timezone.localdate()}
    if earlier:
        values = {
            "number": earlier.number + 1,
            "made_in": earlier.made_in,
            "type_test": earlier.type_test and not earlier.passed,
        }
    if model := Inspection.objects.filter(ring__order=ring.order).exclude(drawing="").order_by("-id").first():
        values["drawing"] = model.drawing
        for item in (finding.item for finding in model.findings if finding.item.source == "drawing"):
            values |= {limit_name(item, bound): getattr(item, bound) for bound in item.method.bounds}
    return values


@staff_view(INSPECT)
@form_view
def inspect(request: HttpRequest, serial: str) -> HttpResponse:
    """The inspection form, made for a phone or tablet."""
    ring = get_object_or_404(SerialRing, serial=serial, order__request__erased_at=None)
    form = InspectionForm(ring.order.plan, posted(request), initial=_first_values(ring))
    if form.is_valid():
        with refusals_on(form):
            number = form.cleaned_data["number"]
            if workflow.inspect(ring, account(request), number, form.report(), form_key(request)).passed:
                messages.success(request, _("The ring passed. Its certificate of conformity is issued."))
            else:
                messages.error(request, _("The ring failed, and has no certificate. Inspect it again after rework."))
            return redirect(ring)
        form.data = request.POST.dict() | {"number": ring.inspections.count() + 1}
    return render(request, "orders/staff/inspect.html", {"ring": ring, "form": form}, status=status_of(form))


@staff_view(*ANY_ROLE)
@require_safe
def certificate(request: HttpRequest, serial: str, number: int) -> HttpResponseBase:
    passed = Inspection.objects.filter(passed=True, ring__order__request__erased_at=None)
    return certificate_response(request, get_object_or_404(passed, ring__serial=serial, number=number))
