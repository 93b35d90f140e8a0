"""The JSON API. Bodies go through the same readers as files, so an input error reads the same everywhere."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_safe
from ninja import NinjaAPI, Swagger
from ninja.errors import AuthenticationError, ValidationError

from catalogue.api import router as catalogue_router
from catalogue.store import current_catalogue
from selection.access.rate_limits import RateLimitError
from selection.api import public, staff
from selection.api.schemas import BODIES, UnreadableError
from selection.engine.input_errors import FieldError, InputError
from selection.views import errors


def _refusing_in_json(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """Ninja answers a wrong method in plain text, before any exception handler."""

    @csrf_exempt  # no route trusts a cookie
    @wraps(view)
    def answer(request: HttpRequest, **kwargs: Any) -> HttpResponse:
        response = view(request, **kwargs)
        if response.status_code != 405:
            return response
        allowed = ", ".join(sorted(response.headers["Allow"].split(", ")))
        response = errors.refusal(request, 405, _("This address takes only %(methods)s.") % {"methods": allowed})
        response.headers["Allow"] = allowed
        return response

    return answer


class Docs(Swagger):
    template = "selection/api_docs.html"


class Api(NinjaAPI):
    @property
    def urls(self) -> Any:
        patterns, *names = super().urls
        for pattern in patterns:
            if pattern.callback:
                pattern.callback = _refusing_in_json(pattern.callback)
        return patterns, *names

    def get_openapi_schema(self, *args: Any, **kwargs: Any) -> Any:
        schema = super().get_openapi_schema(*args, **kwargs)
        for body in BODIES:
            described = body.model_json_schema(ref_template="#/components/schemas/{model}")
            schema["components"]["schemas"] |= described.pop("$defs", {}) | {body.__name__: described}
        catalogue, sheet = current_catalogue(), schema["components"]["schemas"]["Sheet"]["properties"]
        sheet["machine"]["enum"], sheet["series"]["items"]["enum"] = (
            list(catalogue.machines),
            list(catalogue.series_on_offer),
        )
        refused = schema["paths"]["/api/v1/selections"]["post"]["responses"][422]
        schema["paths"]["/api/v1/rings"]["get"]["responses"][422] = refused
        for operation in (operation for methods in schema["paths"].values() for operation in methods.values()):
            operation["responses"][414] = {"description": "The address is over 4 kB. The web server answers, in HTML"}
        return schema


api = Api(
    title="Slewpoint API",
    version="1",
    description="Slewing ring selection. Units are kN, kN·m, mm and rpm. A utilisation above 1 fails.",
    urls_namespace="api",
    docs=Docs(settings={"validatorUrl": None, "defaultModelsExpandDepth": 0}),
    docs_decorator=require_safe,
)
api.add_router("", public.router)
api.add_router("", staff.router)
api.add_router("", catalogue_router)
api.add_exception_handler(RateLimitError, errors.too_many)  # type: ignore[arg-type]
api.add_exception_handler(Http404, errors.not_found)
api.add_exception_handler(PermissionDenied, errors.forbidden)


@api.exception_handler(InputError)
def bad_input(request: HttpRequest, error: InputError) -> HttpResponse:
    return errors.errors_response(error.status if isinstance(error, UnreadableError) else 422, error.faults)


@api.exception_handler(ValidationError)
def bad_parameter(request: HttpRequest, error: ValidationError) -> HttpResponse:
    return errors.errors_response(422, (FieldError((detail["loc"][-1],), detail["msg"]) for detail in error.errors))


@api.exception_handler(AuthenticationError)
def no_token(request: HttpRequest, error: AuthenticationError) -> HttpResponse:
    response = errors.refusal(request, 401, _("Send a valid token in the header Authorization: Bearer."))
    response.headers["WWW-Authenticate"] = "Bearer"
    return response
