"""Files leave only as downloads, from views that have checked who asks."""

from io import BytesIO

from django.core.files.storage import default_storage
from django.http import FileResponse, HttpRequest, HttpResponse, JsonResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.utils.translation import gettext as _

from selection.delivery import documents
from selection.models import Attachment, Proposal
from selection.views.errors import refusal


def download(content: bytes, name: str, content_type: str) -> FileResponse:
    return FileResponse(BytesIO(content), as_attachment=True, filename=name, content_type=content_type)


def pdf_response(request: HttpRequest, proposal: Proposal) -> HttpResponseBase:
    """The PDF, or 202 until it exists."""
    state = documents.pdf_state(proposal)
    if state == "ready":
        pdf = documents.open_pdf(proposal)
        return FileResponse(pdf, as_attachment=True, filename=proposal.file_name, content_type="application/pdf")
    response: HttpResponse
    if "text/html" in request.headers.get("Accept", ""):
        response = render(request, "selection/pdf_wait.html", {"state": state}, status=202)
    else:
        response = JsonResponse({"state": state}, status=202)
    response.headers["Retry-After"], response.headers["X-PDF-State"] = "2", state
    return response


def attachment_response(request: HttpRequest, attachment: Attachment) -> HttpResponseBase:
    if not default_storage.exists(attachment.file):
        return refusal(request, 404, _("This file is missing from the storage. Please attach it again."))
    file = default_storage.open(attachment.file, "rb")
    # Never the type that the sender claimed: a drawing in SVG or HTML must not run in our origin.
    return FileResponse(file, as_attachment=True, filename=attachment.name, content_type="application/octet-stream")
