"""The pages that import and export rings.

The previewed rings travel to the confirm step in the page itself, signed, so any web process can take that step.
"""

from typing import Any

from django import forms
from django.conf import settings
from django.contrib import messages
from django.contrib.admin.options import IncorrectLookupParameters, ModelAdmin
from django.core import signing
from django.core.exceptions import BadRequest, PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe
from pydantic import TypeAdapter

from catalogue.admin.base import refuse_nul
from catalogue.exchange.apply import StalePreviewError, apply_import
from catalogue.exchange.columns import FIELDS, REQUIRED
from catalogue.exchange.export import CONTENT_TYPES, export_rings
from catalogue.exchange.plan import Plan, Problem, plan_import
from catalogue.exchange.prices import Price, stored_prices
from catalogue.reading.grids import MOST_BYTES
from catalogue.rings.ring import Ring
from catalogue.store import current_catalogue

MOST_PROBLEMS_SHOWN = 200
_PriceList = list[tuple[tuple[str, str], Price]]


class ImportForm(forms.Form):
    file = forms.FileField(label=_("CSV or XLSX file"), widget=forms.FileInput(attrs={"accept": ".csv,.xlsx,.txt"}))


@require_safe
def export(request: HttpRequest, admin: ModelAdmin, file_format: str) -> HttpResponse:
    """The rings of the list, as it is searched and filtered."""
    if not admin.has_view_permission(request):
        raise PermissionDenied
    refuse_nul(request)
    try:
        keys = set(admin.get_changelist_instance(request).queryset.values_list("series", "designation"))
    except IncorrectLookupParameters:
        raise BadRequest from None
    content = export_rings(
        [ring for ring in current_catalogue().rings if ring.key in keys], file_format, stored_prices()
    )
    disposition = f'attachment; filename="rings-{timezone.localdate()}.{file_format}"'
    return HttpResponse(content, CONTENT_TYPES[file_format], headers={"Content-Disposition": disposition})


@require_http_methods(["GET", "HEAD", "POST"])
def import_page(request: HttpRequest, admin: ModelAdmin) -> HttpResponse:
    if not admin.has_change_permission(request):
        raise PermissionDenied
    form = ImportForm(request.POST, request.FILES) if request.method == "POST" else ImportForm()
    context = {
        **admin.admin_site.each_context(request),
        "title": _("Import rings"),
        "opts": admin.opts,
        "form": form,
        "columns": [{"name": name, "field": FIELDS[name], "required": name in REQUIRED} for name in FIELDS],
    }
    if form.is_valid():
        context |= _preview(request, form.cleaned_data["file"])
    return TemplateResponse(request, "admin/catalogue/ring/import.html", context)


def _preview(request: HttpRequest, file: Any) -> dict[str, Any]:
    plan = plan_import(file.read(MOST_BYTES + 1))
    if not request.user.has_perms(_permissions(plan)):
        plan.problems.append(Problem("", "", str(_("The file adds rings or series, which your account may not do."))))
    previewed = "" if plan.problems else _pack(request, plan, file.name)
    if len(previewed) > settings.DATA_UPLOAD_MAX_MEMORY_SIZE * 0.9:
        plan.problems.append(Problem("", "", str(_("The file changes too much for one import. Split it in two."))))
    return {
        "plan": plan,
        "file_name": file.name,
        "previewed": previewed,
        "problems": plan.problems[:MOST_PROBLEMS_SHOWN],
        "more_problems": len(plan.problems[MOST_PROBLEMS_SHOWN:]),
    }


def _permissions(plan: Plan) -> list[str]:
    needs = {"catalogue.add_ring": plan.added, "catalogue.add_series": plan.new_series}
    return [permission for permission, needed in needs.items() if needed]


def _salt(request: HttpRequest) -> str:
    return f"catalogue.import.{request.user.pk}"


def _pack(request: HttpRequest, plan: Plan, file_name: str) -> str:
    content = {
        "edition": plan.edition,
        "file": file_name,
        "permissions": _permissions(plan),
        "rings": [vars(ring) for ring in plan.rings],
        "prices": TypeAdapter(_PriceList).dump_python(list(plan.prices.items()), mode="json"),
    }
    return signing.dumps(content, salt=_salt(request), compress=True)


@require_POST
def confirm_import(request: HttpRequest, admin: ModelAdmin) -> HttpResponse:
    if not admin.has_change_permission(request):
        raise PermissionDenied
    try:
        previewed = signing.loads(request.POST.get("previewed", ""), salt=_salt(request))
    except signing.BadSignature:
        messages.error(request, _("The preview could not be read, so nothing was imported. Preview the file again."))
        return redirect("admin:catalogue_ring_import")
    if not request.user.has_perms(previewed["permissions"]):
        raise PermissionDenied
    rings = TypeAdapter(list[Ring]).validate_python(previewed["rings"])
    prices = dict(TypeAdapter(_PriceList).validate_python(previewed.get("prices", [])))
    try:
        apply_import(rings, previewed["edition"], previewed["file"], request.user, prices)
    except StalePreviewError as error:
        messages.error(request, str(error))
        return redirect("admin:catalogue_ring_import")
    messages.success(request, _("Rings added or changed: %(count)s.") % {"count": len(rings)})
    return redirect("admin:catalogue_ring_changelist")
