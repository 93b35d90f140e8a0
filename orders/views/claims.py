"""A warranty claim for staff."""

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from orders import workflow
from orders.forms.claims import DecisionForm
from orders.models import Claim, ClaimPhoto
from orders.service_record import ServiceRecord
from orders.views.customer import photo_response
from orders.views.posting import posted, refusals_on, status_of
from selection.access.roles import REVIEW, SELL
from selection.presentation.result import ShownResult
from selection.views.access import account, form_view, staff_view


@staff_view(REVIEW, SELL)
@form_view
def claim_page(request: HttpRequest, serial: str, number: int) -> HttpResponse:
    """The claim beside the approved loads, the inspection and the wear record. R&D decides it, and Sales reads it."""
    claim = get_object_or_404(Claim, ring__serial=serial, number=number)
    if request.method == "POST" and not request.user.has_perm(REVIEW):
        raise PermissionDenied
    form = DecisionForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            workflow.decide_claim(claim, account(request), form.cleaned_data["outcome"], form.cleaned_data["text"])
            messages.success(request, _("The decision is on its way to the customer and to Sales."))
            return redirect(claim)
        claim.refresh_from_db()
    proposal = claim.ring.order.proposal
    context = {
        "claim": claim,
        "ring": claim.ring,
        "proposal": proposal,
        "shown": ShownResult(proposal.approval.result, {}) if proposal.approval else None,
        "record": ServiceRecord(claim.ring),
        "form": form,
    }
    return render(request, "orders/staff/claim.html", context, status=status_of(form))


@staff_view(REVIEW, SELL)
@require_safe
def photo(request: HttpRequest, serial: str, pk: int) -> HttpResponse:
    return photo_response(request, get_object_or_404(ClaimPhoto, claim__ring__serial=serial, pk=pk))
