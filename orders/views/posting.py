"""What the views do around a step: bind its form, and show a refusal there so that nothing typed is lost."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager

from django import forms
from django.http import HttpRequest, QueryDict
from django.utils.translation import gettext as _

from selection.access.rate_limits import RateLimitError
from selection.delivery.storage import StorageOutageError
from selection.workflow.steps import WorkflowError

_STATUSES = {"refused": 409, "too_many": 429, "outage": 503}


def posted(request: HttpRequest, action: str = "") -> QueryDict | None:
    """The data for the form that was sent, on a page that has several."""
    return request.POST if request.method == "POST" and request.POST.get("action", "") == action else None


def form_key(request: HttpRequest) -> str:
    """The same for the same form with the same content, as after a double click."""
    typed = sorted((name, values) for name, values in request.POST.lists() if name != "csrfmiddlewaretoken")
    files = [(file.name, file.size) for _name, uploads in request.FILES.lists() for file in uploads]
    return hashlib.sha256(ascii((typed, files)).encode()).hexdigest()


@contextmanager
def refusals_on(form: forms.Form) -> Iterator[None]:
    try:
        yield
    except WorkflowError as error:
        form.add_error(None, forms.ValidationError(str(error), "refused"))
    except RateLimitError as error:
        form.add_error(None, forms.ValidationError(str(error), "too_many"))
    except StorageOutageError:
        text = _("The photos could not be stored. Try again in a moment.")
        form.add_error(None, forms.ValidationError(text, "outage"))


def status_of(*shown: forms.Form) -> int:
    codes = [error.code for form in shown for error in form.non_field_errors().as_data()]
    return next((status for code, status in _STATUSES.items() if code in codes), 200)
