"""Decides for each HTTP request whether customers or staff read the answer."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse

from catalogue.audience import written_for

# Staff see the private link as the customer does. The API trusts no cookie: its token check switches to staff.
_CUSTOMER_PATHS = ("/r/", "/api/", "/healthz")


def audience(get_response: Callable[[HttpRequest], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    """Only staff have accounts, so whoever is signed in is staff."""

    def middleware(request: HttpRequest) -> HttpResponse:
        staff = not request.path.startswith(_CUSTOMER_PATHS) and request.user.is_authenticated
        with written_for("staff" if staff else "customer"):
            return get_response(request)

    return middleware
