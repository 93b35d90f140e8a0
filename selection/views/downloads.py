"""Files leave only as downloads, from views that have checked who asks."""

from io import BytesIO

from django.http import FileResponse, Http404, HttpRequest, HttpResponse, JsonResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.utils.translation import gettext as _

from selection.delivery import documents, files
from selection.delivery.storage import is_stored, read_stored
from selection.models import Attachment, Proposal
from selection.presentation.stamp import as_downloaded
from selection.views.errors import refusal

_PHOTO_SIZE = (1200, 1200)


def download(content: bytes, name: str, content_type: str) -> FileResponse:
    return FileResponse(BytesIO(content), as_attachment=True, filename=name, content_type=content_type)


def _not_made_yet(request: HttpRequest, state: str) -> HttpResponse:
    response: HttpResponse
    if "text/html" in request.headers.get("Accept", ""):
        response = render(request, "selection/file_wait.html", {"state": state}, status=202)
    else:
        response = JsonResponse({"state": state}, status=202)
    response.headers["Retry-After"] = "2"
    response.headers["X-PDF-State"] = state
    return response


def pdf_response(request: HttpRequest, proposal: Proposal) -> HttpResponseBase:
    """The proposal's PDF, or 202 until it exists."""
    if documents.has_pdf(proposal):
        return download(
            as_downloaded(documents.open_pdf(proposal).read(), proposal), proposal.file_name, "application/pdf"
        )
    return _not_made_yet(request, "failed" if documents.pdf_state(proposal) == "failed" else "waiting")


def file_response(request: HttpRequest, kind: str, subject: str, name: str) -> HttpResponseBase:
    """An ordered file of `selection.delivery.files`, or 202 until it exists."""
    if (content := files.read_file(kind, subject)) is not None:
        return download(content, name, files.FILE_KINDS[kind].content_type)
    return _not_made_yet(request, "failed" if files.file_state(kind, subject) == "failed" else "waiting")


def photo_response(stored_name: str) -> HttpResponse:
    """A stored picture, small and encoded anew, so that nothing of the sender's file runs in our origin."""
    from catalogue import pixels  # imported late, as few processes need Pillow

    content = read_stored(stored_name) if is_stored(stored_name) else b""
    try:
        picture = pixels.read_pixels(BytesIO(content), _PHOTO_SIZE, ("JPEG", "PNG", "WEBP"))
    except (pixels.TooManyPixelsError, pixels.UnreadablePictureError):
        raise Http404 from None
    pixels.on_white(picture).save(small := BytesIO(), "JPEG", quality=80)
    return HttpResponse(small.getvalue(), content_type="image/jpeg")


def attachment_response(request: HttpRequest, attachment: Attachment) -> HttpResponseBase:
    if not is_stored(attachment.file):
        return refusal(request, 404, _("This file is missing from the storage. Please attach it again."))
    # Never the type that the sender claimed: a drawing in SVG or HTML must not run in our origin.
    return download(read_stored(attachment.file), attachment.name, "application/octet-stream")
