"""The approved proposals, for Sales."""

import zipfile
from io import BytesIO

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from catalogue.reading.workbooks import XLSX_TYPE, write_workbook
from catalogue.store import current_catalogue
from selection import workflow
from selection.access import roles
from selection.delivery import documents
from selection.forms.filters import SalesFilter
from selection.forms.messages import CoverForm
from selection.models import Request
from selection.views.access import account, form_view, staff_view
from selection.views.downloads import download
from selection.views.queue import PAGE_SIZE, failed_jobs


def _approved() -> QuerySet[Request]:
    return roles.approved_requests().order_by("-state_since")


@staff_view(roles.SELL, roles.REVIEW)
@require_safe
def proposals(request: HttpRequest) -> HttpResponse:
    found = SalesFilter(request.GET, _approved())
    page = Paginator(found.qs, PAGE_SIZE).get_page(request.GET.get("page"))
    offered = {ring.key for ring in current_catalogue().on_offer}
    retired = {case.pk for case in page if (case.series, case.designation) not in offered}
    context = {"filter": found, "page": page, "retired": retired, "failed": failed_jobs(request)}
    return render(request, "selection/staff/sales.html", context)


@staff_view(roles.SELL, roles.REVIEW)
@require_safe
def export(request: HttpRequest) -> HttpResponseBase:
    header = [_("Reference"), _("Revision"), _("Company"), _("Contact name"), _("Email"), _("Machine"), _("Order code")]
    header += [_("Utilisation"), _("Approved by"), _("Approved on"), _("Sent on")]
    rows = [
        [
            *(
                case.reference,
                case.revision,
                case.company,
                case.contact_name,
                case.email,
                case.machine,
                case.order_code,
            ),
            *(case.utilisation and round(case.utilisation, 4), case.approved_by),
            *(timezone.localdate(day).isoformat() if day else None for day in (case.state_since, case.sent_at)),
        ]
        for case in SalesFilter(request.GET, _approved()).qs.iterator()
    ]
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
            with documents.open_pdf(proposal) as pdf:
                bundle.writestr(proposal.file_name, pdf.read())
            if not request.user.has_perm(roles.REVIEW):
                workflow.note_download(proposal.request, account(request), proposal.revision)
    return download(content.getvalue(), "approved-proposals.zip", "application/zip")


@staff_view(roles.SELL)
@form_view
def send(request: HttpRequest, reference: str, revision: int) -> HttpResponse:
    case = get_object_or_404(_approved(), reference=reference)
    form = CoverForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            workflow.send_proposal(case, account(request), revision, form.cleaned_data["text"])
        except workflow.WorkflowError as error:
            form.add_error("text", str(error))
        else:
            messages.success(request, _("The proposal is on its way to %(email)s.") % {"email": case.email})
            return redirect("sales")
    approval = case.proposal.approval if case.proposal else None
    in_doubt = approval is not None and not approval.holds_with(case.submission.sheet, current_catalogue())
    return render(request, "selection/staff/send.html", {"case": case, "form": form, "in_doubt": in_doubt})
