"""The staff's list of quotations and orders, and its export."""

from typing import Any

from django.db.models import Prefetch, QuerySet
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from catalogue.reading.workbooks import XLSX_TYPE, write_workbook
from orders import listing
from orders.forms.filters import ListForm
from orders.list_lines import list_columns, order_lines
from orders.models import Quotation
from orders.roles import ANY_ROLE, sees_prices, visible_quotations
from orders.views.sections import undecided_claims
from selection.access.roles import REVIEW, SELL
from selection.models import Proposal, Request
from selection.views.access import staff_view
from selection.views.downloads import download
from selection.views.paging import list_page


def _lean(quotations: QuerySet[Quotation]) -> QuerySet[Quotation]:
    """Without the large columns, which the export leaves out."""
    return quotations.defer("letterhead", "plan_data", "terms", "warranty_terms").prefetch_related(
        Prefetch("request", Request.objects.only("reference")),
        Prefetch("proposal", Proposal.objects.only("superseded_at")),
    )


@staff_view(*ANY_ROLE)
@require_safe
def orders(request: HttpRequest) -> HttpResponse:
    """Quality sees only the orders, and no amounts."""
    with_prices = sees_prices(request.user)
    form = ListForm(request.GET, sees_prices=with_prices)
    matches = form.matches(visible_quotations(request.user))
    page = list_page(request, list_columns(form.in_group(matches)))
    context: dict[str, Any] = {"form": form, "page": page, "lines": order_lines(page), "sees_prices": with_prices}
    if with_prices:
        totals = listing.totals_of(matches) if form.cleaned_data.get("q") else listing.all_totals()
        context["totals"] = [(group, label, totals[group]) for group, label in listing.GROUPS.items()]
        context["claims"] = undecided_claims()
    return render(request, "orders/staff/list.html", context)


def _cells(quotation: Quotation) -> list[Any]:
    answered_at = quotation.answered_at
    return [
        quotation.number,
        quotation.request.reference,
        quotation.company,
        quotation.standing_label,
        quotation.order_code,
        quotation.quantity,
        quotation.currency,
        float(quotation.lines[0].unit_price.amount),
        float(quotation.total.amount),
        timezone.localdate(quotation.issued_at).isoformat(),
        quotation.issued_by,
        quotation.valid_until.isoformat(),
        timezone.localdate(answered_at).isoformat() if answered_at else None,
        quotation.order_number,
        quotation.decline_reason,
    ]


@staff_view(SELL, REVIEW)
@require_safe
def export(request: HttpRequest) -> HttpResponseBase:
    """The whole of the list that is shown, as a workbook."""
    form = ListForm(request.GET, sees_prices=True)
    found = _lean(form.in_group(form.matches(visible_quotations(request.user))))
    header = [_("Quotation"), _("Reference"), _("Company"), _("State"), _("Order code"), _("Quantity"), _("Currency")]
    header += [_("Unit price"), _("Total"), _("Date"), _("Issued by"), _("Valid until"), _("Answered on")]
    header += [_("Purchase order number"), _("Reason for declining")]
    rows = map(_cells, found.iterator(chunk_size=500))
    return download(write_workbook({_("Orders"): [header, *rows]}), "orders.xlsx", XLSX_TYPE)
