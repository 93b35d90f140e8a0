"""The form for a customer who has a ring to replace, and no loads."""

import hashlib
import json
import secrets
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from catalogue.forms.replacement import ReplacementForm
from catalogue.old_ring import OldRing
from catalogue.output_units import shown_in
from catalogue.rings.ring import Ring
from catalogue.store import current_catalogue
from selection import workflow
from selection.access.rate_limits import RateLimitError, count_stored
from selection.delivery.storage import StorageOutageError
from selection.enquiry import Enquiry
from selection.forms.enquiry import EnquiryForm
from selection.views.access import form_view, takes_attachments


@takes_attachments
@form_view
def new_enquiry(request: HttpRequest) -> HttpResponse:
    """The address holds the replacement finder's measurements, and may name one of our rings."""
    ring = None
    if "designation" in request.GET:
        ring = current_catalogue().public_by_key.get((request.GET.get("series", ""), request.GET["designation"]))
        if ring is None:
            raise Http404
    measured = ReplacementForm(request.GET)
    if not measured.is_valid():
        return redirect(f"{reverse('catalogue:replacement')}?{request.GET.urlencode()}")
    return enquiry_page(request, ring=ring, measurements=measured.measurements())


def enquiry_page(
    request: HttpRequest,
    *,
    ring: Ring | None,
    order_code: str = "",
    serial: str = "",
    measurements: dict[str, Any] | None = None,
    contact: dict[str, Any] | None = None,
) -> HttpResponse:
    """The form and its submission, for any route that knows which ring is meant."""
    about = Enquiry(ring=ring, order_code=order_code, serial=serial, measurements=measurements or {})
    form = EnquiryForm(
        about,
        request.POST if request.method == "POST" else None,
        has_photos=bool(request.FILES.getlist("photos")),
        initial=(contact or {}) | {"key": secrets.token_hex(16), "language": get_language()},
    )
    status = 200
    if form.is_valid():
        try:
            return _submit(request, form)
        except (RateLimitError, workflow.WorkflowError) as error:
            form.add_error(None, str(error))
            status = 429 if isinstance(error, RateLimitError) else 200
    with shown_in(about.output_units):
        measured = OldRing(about.measurements, current_catalogue()).rows()
    context = {"form": form, "enquiry": about, "measured": measured}
    return render(request, "selection/enquiry/page.html", context, status=status)


def _submit(request: HttpRequest, form: EnquiryForm) -> HttpResponse:
    photos = request.FILES.getlist("photos")
    workflow.check_uploads(photos)
    # With the content in the key, an enquiry that was changed after going back is a new one.
    content = [form.enquiry.model_dump_json(), form.contact.model_dump_json(), [(p.name, p.size) for p in photos]]
    nonce = form.cleaned_data["key"]
    key = hashlib.sha256(json.dumps([nonce, content]).encode()).hexdigest() if nonce else ""
    language = form.cleaned_data["language"] or get_language()
    stored, is_new = workflow.submit_enquiry(form.enquiry, form.contact, language, key, lambda: count_stored(request))
    received = _("The enquiry is stored as %(reference)s. Its private link goes to %(email)s by mail.")
    messages.success(request, received % {"reference": stored.reference, "email": form.contact.email})
    if is_new and photos:
        try:
            workflow.attach(stored, photos, is_news=False)
        except StorageOutageError:
            messages.error(request, _("Your photos could not be stored just now. Please attach them again below."))
    return redirect(stored.private_path)
