"""The two ways in: a private link, or an account with a permission."""

from collections.abc import Callable
from functools import wraps
from typing import Any, cast

from django.contrib.auth.decorators import login_required
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_http_methods

from selection.models import Request

View = Callable[..., HttpResponseBase]
form_view = require_http_methods(["GET", "HEAD", "POST"])


def by_token(token: str) -> Request:
    return get_object_or_404(Request, token=token, erased_at=None)


def by_reference(reference: str) -> Request:
    return get_object_or_404(Request, reference=reference, erased_at=None)


def staff_view(*permissions: str) -> Callable[[View], View]:
    """Sends a stranger to the sign-in page, and refuses an account that holds none of the permissions."""

    def decorate(view: View) -> View:
        @wraps(view)
        def checked(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
            if not any(map(request.user.has_perm, permissions)):
                raise PermissionDenied
            return view(request, *args, **kwargs)

        return login_required(checked)

    return decorate


def takes_attachments(view: View) -> View:
    """Lets a body of five large files past the size limit. It must be the outermost decorator."""
    view.takes_attachments = True  # type: ignore[attr-defined]
    return view


def account(request: HttpRequest) -> User:
    """The signed-in user of a staff view."""
    return cast(User, request.user)
