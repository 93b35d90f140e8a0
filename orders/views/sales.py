"""A new quotation, and one quotation or order, for staff."""

from datetime import timedelta
from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone, translation
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from catalogue.models import Ring
from orders import workflow
from orders.forms.inspection import DeliveryForm
from orders.forms.quotation import QuotationForm
from orders.models import Terms
from orders.roles import ANY_ROLE, QUALITY, sees_prices, visible_quotations
from orders.rules.money import DECIMALS, total_of
from orders.views.answers import AnswerForms
from orders.views.customer import quotation_response
from orders.views.posting import form_key, posted, refusals_on, status_of
from selection.access.roles import INSPECT, REVIEW, SELL, members
from selection.models import Proposal, Request
from selection.rechecks import recheck
from selection.views.access import account, by_reference, form_view, staff_view
from selection.views.errors import refusal
from selection.views.paging import list_page


def _list_price(proposal: Proposal) -> Ring | None:
    priced = Ring.objects.exclude(list_price=None).filter(currency__in=DECIMALS)
    return priced.filter(series=proposal.ring.series, designation=proposal.ring.designation).first()


def _first_values(selection_request: Request, proposal: Proposal) -> dict[str, Any]:
    """From the request's last quotation if it has one, and else from the sheet, the list price and the terms."""
    terms = Terms.current()
    with translation.override(selection_request.language):
        values = {
            "revision": proposal.revision,
            "earlier": selection_request.quotations.count(),
            "quantity": selection_request.quantity or 1,
            "currency": terms.currency,
            "valid_until": timezone.localdate() + timedelta(days=terms.valid_days),
            "terms": terms.sale_text(),
        }
    if priced := _list_price(proposal):
        values |= {"unit_price": priced.list_price, "currency": priced.currency}
    last = selection_request.quotations.filter(order_code=proposal.order_code).first()
    if last is None:
        return values
    rings, *further = last.lines
    values |= {name: getattr(last, name) for name in ("quantity", "currency", "lead_time_weeks", "terms")}
    values |= {"unit_price": rings.unit_price.as_typed, "requested": "\n".join(last.requested_items)}
    for row, line in enumerate(further):
        values[f"description_{row}"] = line.description
        values[f"quantity_{row}"] = line.quantity
        values[f"price_{row}"] = line.unit_price.as_typed
    return values


@staff_view(SELL)
@form_view
def quote(request: HttpRequest, reference: str) -> HttpResponse:
    """Writes a quotation for the approved revision. Its figures can be seen first, as it never changes afterwards."""
    selection_request = by_reference(reference)
    # A form that was sent is shown again even if its revision is gone, so that nothing typed is lost.
    proposal = selection_request.proposals.filter(approved=True).first()
    if proposal is None or (proposal.superseded_at and request.method != "POST"):
        return refusal(request, 409, _("This request has no approved proposal, so it cannot be quoted."))
    data = request.POST if request.method == "POST" else None
    form = QuotationForm(data, initial=_first_values(selection_request, proposal))
    if form.is_valid() and request.POST.get("action") != "preview":
        with refusals_on(form):
            revision = form.cleaned_data["revision"]
            quotation = workflow.quote(selection_request, account(request), revision, form.offer(), form_key(request))
            messages.success(
                request, _("The quotation is on its way to %(email)s.") % {"email": selection_request.email}
            )
            return redirect(quotation)
        # Sent again, it is for the revision that the page now shows.
        form.data = request.POST.dict() | {"revision": proposal.revision}
    lines = form.offer().lines(proposal.order_code) if form.is_valid() else []
    recheck([selection_request])
    context = {
        "selection_request": selection_request,
        "proposal": proposal,
        "form": form,
        "lines": lines,
        "total": total_of(lines) if lines else None,
        "priced": _list_price(proposal),
        "terms": Terms.current(),
        "unanswered": selection_request.quotations.filter(state="open").first(),
    }
    return render(request, "orders/staff/quote.html", context, status=status_of(form))


@staff_view(*ANY_ROLE)
@form_view
def order(request: HttpRequest, number: str) -> HttpResponse:
    """One quotation or order with its rings, and the forms that record the customer's answer and a delivery."""
    quotation = get_object_or_404(visible_quotations(request.user), number=number)
    user = account(request)
    may_deliver = user.has_perm(SELL) or user.has_perm(INSPECT)
    if request.method == "POST" and not may_deliver:
        raise PermissionDenied
    answers = AnswerForms(request)
    if answers.take(quotation, user):
        return redirect(quotation)
    delivery = DeliveryForm(quotation, posted(request, "deliver"), initial={"day": timezone.localdate()})
    if delivery.is_valid():
        with refusals_on(delivery):
            workflow.deliver(quotation, user, delivery.cleaned_data["serials"], delivery.cleaned_data["day"])
            messages.success(request, _("The delivery is recorded."))
            if delivery.cleaned_data["day"] < timezone.localdate(quotation.answered_at):
                text = _("This date is before the order, and it starts the warranty. If it is wrong, record it again.")
                messages.warning(request, text)
            return redirect(request.get_full_path())
    quotation.refresh_from_db()  # the answer may have lost a race
    recheck([quotation.request])
    rings = list_page(request, quotation.rings.all())
    context = {
        "quotation": quotation,
        "sees_prices": sees_prices(user),
        "answers": answers,
        "rings": rings,
        "delivery": delivery,
        "can_deliver": may_deliver and not quotation.request.erased_at and any(ring.certified for ring in rings),
        "lacks_inspector": not (user.has_perm(INSPECT) or all(ring.certified for ring in rings) or members(QUALITY)),
    }
    status = status_of(answers.accept, answers.decline, delivery)
    return render(request, "orders/staff/order.html", context, status=status)


@staff_view(SELL, REVIEW)
@require_safe
def quotation_pdf(request: HttpRequest, number: str) -> HttpResponseBase:
    quotations = visible_quotations(request.user).filter(request__erased_at=None)
    return quotation_response(request, get_object_or_404(quotations, number=number))
