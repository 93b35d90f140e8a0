from django.http import HttpRequest, HttpResponse
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe

from catalogue.accent import stylesheet


@require_safe
@cache_control(public=True, max_age=24 * 3600)
def accent_stylesheet(request: HttpRequest, colour: str) -> HttpResponse:
    """The content policy allows no inline style. The colour is in the address, so a change shows at once."""
    return HttpResponse(stylesheet(colour), content_type="text/css")
