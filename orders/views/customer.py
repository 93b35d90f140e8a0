"""What a request's private link opens: its quotations, and its rings in service."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from orders import workflow
from orders.documents import QUOTATION
from orders.forms.claims import ClaimForm
from orders.forms.service import EntryForm, InstallationForm
from orders.models import ClaimPhoto, Quotation, SerialRing
from orders.service_record import ServiceRecord
from orders.views.answers import AnswerForms
from orders.views.posting import form_key, posted, refusals_on, status_of
from selection.access.rate_limits import count_stored
from selection.delivery.storage import is_stored, read_stored
from selection.views.access import by_token, form_view, takes_attachments
from selection.views.downloads import file_response
from selection.views.errors import refusal
from selection.views.paging import list_page


def quotation_response(request: HttpRequest, quotation: Quotation) -> HttpResponseBase:
    return file_response(request, QUOTATION.key, quotation.number, f"{quotation.number}.pdf")


def photo_response(request: HttpRequest, photo: ClaimPhoto) -> HttpResponse:
    """Shown in the page, unlike an attachment: we made this JPEG ourselves."""
    if not is_stored(photo.file):
        return refusal(request, 404, _("This photo is missing from the storage."))
    return HttpResponse(read_stored(photo.file), content_type="image/jpeg")


def owned_ring(token: str, serial: str) -> SerialRing:
    ring = get_object_or_404(SerialRing, order__request=by_token(token), serial=serial)
    if not ring.has_left_works:
        raise Http404
    return ring


@form_view
def quotation_page(request: HttpRequest, token: str, number: str) -> HttpResponse:
    """A quotation to accept or decline, and then the order with its rings."""
    quotation = get_object_or_404(by_token(token).quotations, number=number)
    answers = AnswerForms(request)
    if answers.take(quotation):
        return redirect(quotation.private_path)
    quotation.refresh_from_db()  # the answer may have lost a race
    context = {"quotation": quotation, "answers": answers, "rings": list_page(request, quotation.rings.all())}
    return render(request, "orders/customer/quotation.html", context, status=status_of(answers.accept, answers.decline))


@require_safe
def quotation_pdf(request: HttpRequest, token: str, number: str) -> HttpResponseBase:
    return quotation_response(request, get_object_or_404(by_token(token).quotations, number=number))


@form_view
def service_page(request: HttpRequest, token: str, serial: str) -> HttpResponse:
    """The owner's record of one ring: installation, measurements, what is due, warranty and claims."""
    ring = owned_ring(token, serial)
    installed = {"installed_on": ring.installed_on, "first_clearance_mm": ring.first_clearance_mm}
    installation = InstallationForm(posted(request, "install"), initial=installed)
    entry = EntryForm(posted(request, "add"), initial={"day": timezone.localdate()})
    if installation.is_valid():
        with refusals_on(installation):
            count_stored(request, "service", 10)
            given = installation.cleaned_data
            workflow.install(ring, given["installed_on"], given["first_clearance_mm"])
            messages.success(request, _("The installation is recorded."))
            return redirect(ring.owner_path)
    if entry.is_valid():
        with refusals_on(entry):
            count_stored(request, "service", 10)
            workflow.add_entry(ring, **entry.cleaned_data)
            messages.success(request, _("The entry is recorded."))
            return redirect(ring.owner_path)
    record = ServiceRecord(ring)
    if "remove" in request.POST:
        for removed in (row for row in record.entries if str(row.pk) == request.POST["remove"]):
            workflow.remove_entry(ring, removed)
        return redirect(ring.owner_path)
    context = {"ring": ring, "token": token, "record": record, "installation": installation, "entry_form": entry}
    return render(request, "orders/customer/service.html", context, status=status_of(installation, entry))


@takes_attachments
@form_view
def file_claim(request: HttpRequest, token: str, serial: str) -> HttpResponse:
    """The form of a warranty claim."""
    ring = owned_ring(token, serial)
    form = ClaimForm(posted(request), request.FILES or None, initial={"earlier": ring.claims.count()})
    if form.is_valid():
        with refusals_on(form):
            count_stored(request, "claim")
            claim = workflow.file_claim(ring, form.cleaned_data["text"], form.cleaned_data["photos"], form_key(request))
            messages.success(request, _("Claim %(claim)s is with our engineers.") % {"claim": claim})
            return redirect(ring.owner_path)
    return render(request, "orders/customer/claim.html", {"ring": ring, "form": form}, status=status_of(form))


@require_safe
def photo(request: HttpRequest, token: str, serial: str, pk: int) -> HttpResponse:
    return photo_response(request, get_object_or_404(ClaimPhoto, claim__ring=owned_ring(token, serial), pk=pk))
