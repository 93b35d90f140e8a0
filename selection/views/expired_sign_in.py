"""Keeps what was typed into a form while its sender signs in again."""

from functools import wraps
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, QueryDict
from django.http.response import HttpResponseBase
from django.utils.translation import gettext as _

from selection.views.access import View

_KEY = "unsent_form"
# Anyone may post here, so the session takes no more than a full review holds.
_MOST_CHARACTERS = 200_000


def keeps_typed_text(view: View) -> View:
    """Goes outside `staff_view`. The session outlives the sign-in, and `unsent_form` hands the entries back."""

    @wraps(view)
    def keeping(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if request.method == "POST" and not request.user.is_authenticated:
            entries = {name: text for name, text in request.POST.dict().items() if name != "csrfmiddlewaretoken"}
            if 0 < sum(len(name) + len(text) for name, text in entries.items()) <= _MOST_CHARACTERS:
                request.session[_KEY] = {"path": request.path, "entries": entries}
                messages.warning(request, _("Your sign-in has expired. Sign in again: what you typed is kept."))
        return view(request, *args, **kwargs)

    return keeping


def unsent_form(request: HttpRequest) -> QueryDict | None:
    """The entries kept for this page, once. Show them; the step that they asked for is not taken unseen."""
    if request.method != "GET" or request.session.get(_KEY, {}).get("path") != request.path:
        return None
    entries = QueryDict(mutable=True)
    entries.update(request.session.pop(_KEY)["entries"])
    messages.warning(request, _("This is what you typed before you signed in again. Nothing is saved or sent yet."))
    return entries
