"""Staff access to a request's files, link and personal data."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from catalogue.reading.workbooks import XLSX_TYPE, write_workbook
from selection import workflow
from selection.access import roles
from selection.engine.contact import ContactInput
from selection.engine.input_errors import InputError, validated
from selection.intake.json_files import read_json
from selection.models import Request
from selection.views.access import account, by_reference, form_view, staff_view, takes_attachments
from selection.views.customer import change_files
from selection.views.downloads import attachment_response, download, pdf_response, photo_response


@staff_view(roles.REVIEW, roles.SELL)
@require_safe
def proposal_pdf(request: HttpRequest, reference: str, revision: int) -> HttpResponseBase:
    """A revision that the account may see. A download by Sales goes on the timeline."""
    selection_request = by_reference(reference)
    response = pdf_response(
        request, get_object_or_404(roles.visible_proposals(request.user), request=selection_request, revision=revision)
    )
    if response.status_code == 200 and request.method == "GET" and not request.user.has_perm(roles.REVIEW):
        workflow.note_download(selection_request, account(request), revision)
    return response


@staff_view(roles.REVIEW)
@require_safe
def attachment(request: HttpRequest, reference: str, pk: int) -> HttpResponseBase:
    return attachment_response(request, get_object_or_404(by_reference(reference).attachments, pk=pk))


@staff_view(roles.REVIEW)
@require_safe
def photo(request: HttpRequest, reference: str, pk: int) -> HttpResponseBase:
    return photo_response(get_object_or_404(by_reference(reference).attachments, pk=pk).file)


@takes_attachments
@staff_view(roles.REVIEW)
@require_POST
def attach(request: HttpRequest, reference: str) -> HttpResponse:
    selection_request = by_reference(reference)
    change_files(request, selection_request, account(request))
    return redirect(selection_request)


@staff_view(roles.REVIEW)
@require_safe
def cases_workbook(request: HttpRequest, reference: str) -> HttpResponseBase:
    """Every case as received, in columns that can be uploaded again."""
    keys = ("name", "kind", "axial_kn", "radial_kn", "moment_knm", "rpm", "time_percent")
    rows = [[getattr(case, key) for key in keys] for case in by_reference(reference).submission.result.cases]
    return download(write_workbook({"Loads": [keys, *rows]}), f"{reference}-loads.xlsx", XLSX_TYPE)


@staff_view(roles.REVIEW)
@require_POST
def private_link(request: HttpRequest, reference: str) -> HttpResponse:
    """Revokes the customer's link, or mails it again."""
    selection_request = by_reference(reference)
    if request.POST.get("action") == "revoke":
        workflow.revoke_link(selection_request, account(request))
        messages.success(request, _("The old link no longer works. Send the new one when the customer should have it."))
    else:
        workflow.send_link(selection_request, account(request))
        messages.success(request, _("The link is on its way to the customer."))
    return redirect(selection_request)


@staff_view(roles.REVIEW)
@require_POST
def add_annex(request: HttpRequest, reference: str) -> HttpResponse:
    """Keeps a contact analysis with the review, to be printed with the approval."""
    selection_request = by_reference(reference)
    try:
        annex = validated(ContactInput, read_json(request.POST.get("input", "").encode()))
    except InputError as error:
        messages.error(request, str(error))
    else:
        workflow.add_annex(selection_request, account(request), annex)
        messages.success(request, _("The analysis is saved with the review. It is printed when you approve."))
    return redirect(selection_request)


@staff_view(roles.ERASE)
@form_view
def erase(request: HttpRequest, reference: str) -> HttpResponse:
    """Asks, then erases the personal data of this request, and of the address's others if ticked."""
    selection_request = by_reference(reference)
    others = Request.objects.filter(email__iexact=selection_request.email).exclude(pk=selection_request.pk)
    if request.method != "POST":
        return render(request, "selection/staff/erase.html", {"selection_request": selection_request, "others": others})
    for erased in [selection_request, *(others if request.POST.get("others") else [])]:
        workflow.erase(erased, account(request))
    messages.success(request, _("The personal data are erased."))
    return redirect(selection_request)
