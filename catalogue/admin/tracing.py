"""The pages on which R&D uploads a chart and traces a ring's load curve from it."""

from typing import Any

from django.contrib import messages
from django.contrib.admin.options import ModelAdmin
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from catalogue import models
from catalogue.admin.pictures import picture_file, picture_size
from catalogue.admin.tracing_forms import CURVES, PictureForm, TracingForm
from catalogue.rings.catalogue import Catalogue
from catalogue.rings.drawings.load_chart import LIMIT, ChartCurve, load_chart
from catalogue.rings.drawings.plot import Style
from catalogue.rings.drawings.svg import MUTED
from catalogue.rings.ring import Curve, Ring
from catalogue.rings.rules.own_figures import without_own_figures
from catalogue.rings.tracing import calculated_curve, gear_variants
from catalogue.store import current_catalogue, frozen
from catalogue.traced_curves import apply_curve, keep_picture, verdict


def traced_sources(row: models.Ring) -> list[dict[str, Any]]:
    """The ring's traced curves, newest first, and whether each is still the one in use."""
    return [
        {
            "traced": traced,
            "label": CURVES[traced.field],
            "in_use": frozen(traced.points) == frozen(getattr(row, traced.field)),
        }
        for traced in row.traced_curves.exclude(field="").defer("picture").select_related("traced_by")
    ]


@require_http_methods(["GET", "HEAD", "POST"])
def upload_page(request: HttpRequest, admin: ModelAdmin, ring_id: int) -> HttpResponse:
    row = _changeable_ring(request, admin, ring_id)
    form = PictureForm(request.POST, request.FILES) if request.method == "POST" else PictureForm()
    if form.is_valid():
        chart = keep_picture(row, form.cleaned_data["picture"], str(request.FILES["picture"]), request.user)
        return redirect("admin:catalogue_ring_trace_picture", row.pk, chart.pk)
    context = _context(request, admin, row) | {"form": form, "sources": traced_sources(row)}
    return TemplateResponse(request, "admin/catalogue/ring/trace_upload.html", context)


@require_http_methods(["GET", "HEAD", "POST"])
@transaction.atomic
def tracing_page(request: HttpRequest, admin: ModelAdmin, ring_id: int, chart_id: int) -> HttpResponse:
    """Posting shows the curve and what the rules say; posting with `apply` stores it."""
    row = _changeable_ring(request, admin, ring_id)
    applying = "apply" in request.POST
    if applying:
        models.Edition.current(lock=True)  # so that the verdicts still hold when the curve is stored
    chart = row.traced_curves.filter(pk=chart_id).first()
    if chart is None:
        messages.warning(request, _("This picture is no longer waiting. Open a traced curve, or upload it again."))
        return redirect("admin:catalogue_ring_trace", row.pk)
    form = TracingForm(request.POST) if request.method == "POST" else TracingForm(initial=chart.tracing)
    context = _context(request, admin, row) | {"form": form, "chart": chart, "size": picture_size(chart.picture)}
    if form.is_valid():
        catalogue = current_catalogue()
        ring = catalogue.by_key[row.series_id, row.designation]
        field = form.cleaned_data["field"]
        curve = form.cleaned_data["curve"]
        verdicts = [verdict(variant, field, curve, catalogue) for variant in gear_variants(ring, catalogue, field)]
        ticked = {ring.designation, *request.POST.getlist("variant")}
        chosen = [each for each in verdicts if each.ring.designation in ticked]
        if applying and not any(each.refuses for each in chosen):
            traced = apply_curve(chart, [each.ring for each in chosen], field, curve, form.tracing, request.user)
            text = _("The curve now applies to %(rings)s. You can trace the picture's next curve here.")
            messages.success(request, text % {"rings": ", ".join(each.ring.designation for each in chosen)})
            return redirect("admin:catalogue_ring_trace_picture", row.pk, traced.pk)
        context |= {
            "curve": curve,
            "verdicts": verdicts,
            "findings": list(dict.fromkeys(found for each in verdicts for found in each.findings)),
            "refused": next(each.refuses for each in verdicts if each.ring == ring),
            **_comparison(ring, catalogue, field, curve),
        }
    return TemplateResponse(request, "admin/catalogue/ring/trace.html", context)


@require_safe
def picture(request: HttpRequest, admin: ModelAdmin, chart_id: int) -> HttpResponse:
    if not admin.has_view_permission(request):
        raise PermissionDenied
    return HttpResponse(*picture_file(get_object_or_404(models.TracedCurve, pk=chart_id).picture))


def _changeable_ring(request: HttpRequest, admin: ModelAdmin, ring_id: int) -> models.Ring:
    if not admin.has_change_permission(request):
        raise PermissionDenied
    return get_object_or_404(models.Ring, pk=ring_id)


def _context(request: HttpRequest, admin: ModelAdmin, row: models.Ring) -> dict[str, Any]:
    title = _("Trace a load curve of %(ring)s") % {"ring": row.designation}
    return {**admin.admin_site.each_context(request), "title": title, "opts": admin.opts, "ring": row}


def _comparison(ring: Ring, catalogue: Catalogue, field: str, curve: Curve) -> dict[str, Any]:
    curves = [ChartCurve(_("Traced"), curve, LIMIT)]
    if calculated := calculated_curve(without_own_figures(ring), catalogue, field, curve[-1][0]):
        curves.append(ChartCurve(_("Calculated"), calculated, Style(MUTED, 1.5, "8 4")))
    return {"comparison": load_chart(str(CURVES[field]), curves, size=(480, 340))}
