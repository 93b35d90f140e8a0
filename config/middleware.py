"""What every request and response passes: headers, size limits and the client's address behind a proxy."""

import ipaddress
import logging
import re
from collections.abc import Callable
from contextlib import suppress

from django.conf import settings
from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse
from django.urls import Resolver404, resolve
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _

from selection.access.rate_limits import RateLimitError, count_stored
from selection.delivery.storage import StorageOutageError
from selection.models.request import NoSheetError
from selection.views.errors import refusal, server_error, too_many
from selection.workflow import LARGEST_ATTACHMENT, MOST_ATTACHMENTS

Handler = Callable[[HttpRequest], HttpResponse]

POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; font-src 'self'; "
    "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
PRIVATE_PATHS = ("/r/", "/staff/", "/accounts/", "/admin/", "/api/v1/requests", "/api/v1/enquiries", "/api/v1/orders")

log = logging.getLogger(__name__)


def content_security(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        response.headers["Content-Security-Policy"] = POLICY
        if request.path.startswith(PRIVATE_PATHS):
            response.headers["X-Robots-Tag"] = "noindex, nofollow, noarchive"
            response.headers["Cache-Control"] = "private, no-store"
        if request.path.startswith("/r/"):
            # Pages relax this to the bare origin in a meta tag, because the CSRF check needs the origin.
            response.headers["Referrer-Policy"] = "no-referrer"
        return response

    return middleware


def bare_head(get_response: Handler) -> Handler:
    """Django leaves the body of an answer to HEAD for the server to drop, and gunicorn logs a warning each time."""

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        if request.method == "HEAD":
            setattr(response, "streaming_content" if response.streaming else "content", [])
        return response

    return middleware


def _without_port(hop: str) -> str:
    """Some proxies write 203.0.113.7:51234 or [2001:db8::7]:51234."""
    with_port = re.fullmatch(r"\[(.+)\](?::\d+)?|([\d.]+):\d+", hop)
    return str(ipaddress.ip_address(with_port[1] or with_port[2] if with_port else hop))


def client_address(get_response: Handler) -> Handler:
    """Takes the address that the outermost trusted proxy saw; anything before it is the client's own claim."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if settings.TRUSTED_PROXIES:
            hops = request.headers.get("X-Forwarded-For", "").split(",")
            with suppress(IndexError, ValueError):
                request.META["REMOTE_ADDR"] = _without_port(hops[-settings.TRUSTED_PROXIES].strip())
        return get_response(request)

    return middleware


def _takes_attachments(request: HttpRequest) -> bool:
    try:
        return request.method == "POST" and getattr(resolve(request.path_info).func, "takes_attachments", False)
    except Resolver404:
        return False


def input_limits(get_response: Handler) -> Handler:
    """Refuses an oversized body before anything parses or stores it."""
    largest = (MOST_ATTACHMENTS + 1) * LARGEST_ATTACHMENT

    def middleware(request: HttpRequest) -> HttpResponse:
        length = request.META.get("CONTENT_LENGTH") or "0"
        if "\x00" in request.path or not (length.isdecimal() and len(length) < 20):
            return refusal(request, 400, _("This request could not be read."))
        if request.path.startswith("/api/"):
            limit = settings.DATA_UPLOAD_MAX_MEMORY_SIZE
        else:
            # A form gets room for a file that is too large, so that it can say so and keep what was typed.
            limit = largest if _takes_attachments(request) else 2 * LARGEST_ATTACHMENT
        if int(length) <= limit:
            return get_response(request)
        # A client that is still sending would see a broken connection in place of the answer.
        while int(length) <= largest and request.read(1 << 20):
            pass
        return refusal(
            request, 413, _("This is too large. A load file or JSON body takes 5 MB, and an attachment 20 MB.")
        )

    return middleware


class DatabaseOutage(MiddlewareMixin):
    """503 tells a client that the cause is not in its request, and that it should send the same again."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not isinstance(error, OperationalError | InterfaceError):
            return None
        log.error("The database failed during %s: %s", request.path, str(error).strip())
        if request.path.startswith("/api/"):
            response = refusal(request, 503, _("The database does not answer. Try again in a moment."))
        else:
            response = server_error(request)
            response.status_code = 503
        response.headers["Retry-After"] = "5"
        return response


class ExpectedErrors(MiddlewareMixin):
    """What any view of a request may meet, answered in one place."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if isinstance(error, NoSheetError):
            return refusal(request, 404, _("This is an enquiry without loads, so it has no sheet and no result."))
        if not isinstance(error, StorageOutageError):
            return None
        log.error("The file storage failed during %s: %s", request.path, error)
        response = refusal(request, 503, _("The file storage does not answer. Nothing is lost; try again in a moment."))
        response.headers["Retry-After"] = "5"
        return response


class DataSheetLimit(MiddlewareMixin):
    """A data sheet takes seconds to print. It is counted here, as the catalogue may not import the counter."""

    def process_view(self, request: HttpRequest, view: Handler, args: object, kwargs: object) -> HttpResponse | None:
        try:
            if request.resolver_match and request.resolver_match.view_name == "catalogue:data_sheet":
                count_stored(request, "data_sheet", 4)
        except RateLimitError as error:
            return too_many(request, error)
        return None
