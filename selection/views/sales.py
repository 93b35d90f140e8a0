"""Sales' lists of coming requests and approved proposals, and what leaves from them."""

import zipfile
from io import BytesIO
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from catalogue.reading.workbooks import XLSX_TYPE, write_workbook
from catalogue.store import current_catalogue
from selection import rechecks, workflow
from selection.access import roles
from selection.delivery import documents
from selection.forms.filters import ComingFilter, SalesFilter, longest_waiting
from selection.forms.messages import CoverForm
from selection.models import Request
from selection.presentation.lists import sales_lines
from selection.views.access import account, form_view, staff_view
from selection.views.downloads import download
from selection.views.paging import PAGE_SIZE, list_page, page_number
from selection.views.queue import failed_jobs


@staff_view(roles.SELL, roles.REVIEW)
@require_safe
def coming(request: HttpRequest) -> HttpResponse:
    """What R&D has not decided yet, without the preliminary ring."""
    found = ComingFilter(request.GET, Request.objects.filter(erased_at=None))
    page = list_page(request, longest_waiting(found.qs, page_number(request) * PAGE_SIZE + 1))
    return render(request, "selection/staff/coming.html", {"filter": found, "page": page})


@staff_view(roles.SELL, roles.REVIEW)
@require_safe
def proposals(request: HttpRequest) -> HttpResponse:
    """The approved proposals, one for each request."""
    found = SalesFilter(request.GET, roles.approved_requests())
    page = list_page(request, found.qs)
    rechecks.recheck(page)
    context = {
        "filter": found,
        "page": page,
        "lines": sales_lines(page, current_catalogue()),
        "may_send": request.user.has_perm(roles.SELL),
        "failed": failed_jobs(request),
    }
    return render(request, "selection/staff/sales.html", context)


def _exported(row: Request) -> list[Any]:
    sent_at = None if row.is_held else row.sent_at or row.state_since
    return [
        *(row.reference, row.revision, row.company, row.contact_name, row.email, row.machine, row.order_code),
        _("No load checked") if row.is_enquiry else round(row.utilisation or 0, 4),
        row.approved_by,
        timezone.localdate(row.state_since).isoformat(),
        timezone.localdate(sent_at).isoformat() if sent_at else None,
        row.quantity,
        row.wanted_date.isoformat() if row.wanted_date else None,
    ]


@staff_view(roles.SELL, roles.REVIEW)
@require_safe
def export(request: HttpRequest) -> HttpResponseBase:
    """The filtered list as a workbook."""
    header = [_("Reference"), _("Revision"), _("Company"), _("Contact name"), _("Email"), _("Machine"), _("Order code")]
    header += [_("Utilisation"), _("Approved by"), _("Approved on"), _("Sent on"), _("Quantity"), _("Wanted date")]
    rows = [_exported(row) for row in SalesFilter(request.GET, roles.approved_requests()).qs.iterator()]
    return download(write_workbook({_("Proposals"): [header, *rows]}), "approved-proposals.xlsx", XLSX_TYPE)


@staff_view(roles.SELL, roles.REVIEW)
@require_safe
def archive(request: HttpRequest) -> HttpResponseBase:
    """All of the ticked proposals or none: a ZIP with a gap would pass unnoticed."""
    references = {reference for reference in request.GET.getlist("reference") if reference.isprintable()}
    if not 0 < len(references) <= PAGE_SIZE:
        messages.error(request, _("Tick the proposals to download."))
        return redirect("sales")
    in_force = roles.approved_proposals().filter(request__reference__in=references)
    ready = [p for p in in_force.select_related("request").defer("approval_data") if documents.has_pdf(p)]
    if missing := references - {proposal.request.reference for proposal in ready}:
        text = _("These have no approved PDF just now: %(references)s. Try again in a moment, or untick them.")
        messages.error(request, text % {"references": ", ".join(sorted(missing))})
        return redirect("sales")
    content = BytesIO()
    with zipfile.ZipFile(content, "w") as bundle:
        for proposal in ready:
            bundle.writestr(proposal.file_name, documents.open_pdf(proposal).read())
            if not request.user.has_perm(roles.REVIEW):
                workflow.note_download(proposal.request, account(request), proposal.revision)
    return download(content.getvalue(), "approved-proposals.zip", "application/zip")


@staff_view(roles.SELL)
@form_view
def send(request: HttpRequest, reference: str, revision: int) -> HttpResponse:
    """Mails the approved proposal to the customer with a covering note."""
    selection_request = get_object_or_404(roles.approved_requests(), reference=reference)
    form = CoverForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            workflow.send_proposal(selection_request, account(request), revision, form.cleaned_data["text"])
        except workflow.WorkflowError as error:
            form.add_error("text", str(error))
        else:
            messages.success(
                request, _("The proposal is on its way to %(email)s.") % {"email": selection_request.email}
            )
            return redirect("sales")
    rechecks.recheck([selection_request])
    return render(request, "selection/staff/send.html", {"selection_request": selection_request, "form": form})
