"""Refusals: JSON for the API, a page for people."""

import re
from collections.abc import Iterable
from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from selection.access.rate_limits import RateLimitError
from selection.engine.input_errors import FieldError

_PROSE = re.compile(r"text|remarks|question|reason|note|answer_\w+")


def errors_response(status: int, errors: Iterable[FieldError]) -> HttpResponse:
    return JsonResponse(
        {"detail": [{"field": error.field, "message": error.message} for error in errors]}, status=status
    )


def refusal(request: HttpRequest, status: int, message: str, **context: Any) -> HttpResponse:
    """The message as JSON under /api/, and as a page elsewhere."""
    if request.path.startswith("/api/"):
        return errors_response(status, [FieldError((), message)])
    return render(request, "refusal.html", {"message": message, "status": status} | context, status=status)


def too_many(request: HttpRequest, error: RateLimitError) -> HttpResponse:
    response = refusal(request, 429, str(error))
    response.headers["Retry-After"] = str(error.seconds)
    return response


def bad_request(request: HttpRequest, exception: Any = None) -> HttpResponse:
    return refusal(request, 400, _("This request could not be read."))


def forbidden(request: HttpRequest, exception: Any = None) -> HttpResponse:
    return refusal(request, 403, _("Your account may not do this."))


def not_found(request: HttpRequest, exception: Any = None) -> HttpResponse:
    if request.path.startswith("/r/"):
        return refusal(request, 404, _("This private link is incomplete, or it was withdrawn."))
    return refusal(request, 404, _("There is nothing at this address."))


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    """Gives back what was written, so that an expired form loses no text."""
    message = _("The form has expired, or cookies are blocked. Go back, reload the page and send it again.")
    # Only from our own pages, or a stranger's form could put words on this one.
    ours = request.headers.get("Origin") == f"{request.scheme}://{request.get_host()}"
    typed = [text for name, text in request.POST.dict().items() if ours and _PROSE.fullmatch(name) and text]
    return refusal(request, 403, message, typed=typed)


def server_error(request: HttpRequest) -> HttpResponse:
    # Without the context processors, which need the database.
    return HttpResponse(render_to_string("500.html"), status=500)
