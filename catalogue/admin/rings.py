from typing import Any

from django.contrib import admin, messages
from django.db.models import Q, QuerySet
from django.http import HttpRequest
from django.template.loader import render_to_string
from django.urls import URLPattern, path, re_path, reverse
from django.utils.html import format_html_join
from django.utils.translation import gettext_lazy as _

from catalogue.admin import tracing, transfer
from catalogue.admin.base import CatalogueAdmin
from catalogue.admin.forms import RingForm
from catalogue.models import Ring
from catalogue.rings.consistency import doubts
from catalogue.rings.rules.values import CURVE_FIELDS
from catalogue.store import current_catalogue
from catalogue.text import figure

_CONDITIONS = {
    "gear": ~Q(gear="none") & (Q(module_mm=None) | Q(teeth=None)),
    "reconstructed": Q(gear_reconstructed=True),
    "unpriced": Q(list_price=None),
    "special": Q(special_number__isnull=False),
}


class DataFilter(admin.SimpleListFilter):
    title = _("state of the data")
    parameter_name = "data"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, Any]]:
        return [
            ("doubtful", _("Doubtful")),
            ("gear", _("Gear unknown")),
            ("reconstructed", _("Gear reconstructed")),
            ("own", _("Own capacity or curve")),
            ("unpriced", _("No list price")),
            ("special", _("Special rings")),
        ]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Ring]) -> QuerySet[Ring]:
        if condition := _CONDITIONS.get(self.value() or ""):
            return queryset.filter(condition)
        if self.value() not in ("doubtful", "own"):
            return queryset
        catalogue = current_catalogue()
        if self.value() == "own":
            own = ("static_capacity_kn", "dynamic_capacity_kn", *CURVE_FIELDS)
            keys = {ring.key for ring in catalogue.all_rings if any(getattr(ring, name) for name in own)}
        else:
            keys = {ring.key for ring in catalogue.all_rings if doubts(ring, catalogue)}
        rows = queryset.values_list("pk", "series", "designation")
        return queryset.filter(pk__in=[pk for pk, series, name in rows if (series, name) in keys])


def _doubts_of(row: Ring) -> list[str]:
    catalogue = current_catalogue()
    ring = catalogue.by_key.get((row.series_id, row.designation))
    return doubts(ring, catalogue) if ring else []


@admin.register(Ring)
class RingAdmin(CatalogueAdmin):
    form = RingForm
    list_display = ["designation", "series_key", "gear", "raceway", "mass", "price", "state"]
    list_filter = ["retired", DataFilter, "gear", "structure", "series"]
    search_fields = ["designation", "parent", "=series__key", "source", "note", "doubt"]
    actions = ["retire", "restore"]
    readonly_fields = ["current_doubts", "parent", "traced_from"]
    save_as = True
    save_on_top = True
    fieldsets = [
        (None, {"fields": ["series", "designation", ("structure", "gear"), "retired"]}),
        (
            _("Section"),
            {
                "description": _("Leave a value blank if it is unknown."),
                "fields": [("raceway_mm", "element_mm"), ("outer_mm", "inner_mm"), ("height_mm", "mass_kg")],
            },
        ),
        (
            _("Mounting"),
            {
                "fields": [
                    ("outer_bolt_circle_mm", "inner_bolt_circle_mm"),
                    ("outer_bolts", "inner_bolts"),
                    ("outer_thread", "inner_thread"),
                    ("hole_mm", "thread_inferred"),
                    "plug_takes_hole",
                ]
            },
        ),
        (
            _("Gear"),
            {
                "description": _("Tooth forces are the maximum, in kN: multiply figures in 10⁴ N by 10."),
                "fields": [
                    ("module_mm", "teeth"),
                    ("tip_mm", "shift"),
                    ("face_width_mm", "gear_reconstructed"),
                    ("tooth_force_normalized_kn", "tooth_force_tempered_kn"),
                ],
            },
        ),
        (
            _("Own capacities and curves"),
            {
                "description": _(
                    "These replace the series' rating and the calculated figures. Trace a curve from a picture with "
                    "the button at the top, or type one point per line: Fa in kN, a space, M in kN·m. Start at "
                    "Fa = 0; end a static or dynamic curve at M = 0."
                ),
                "fields": [
                    ("static_capacity_kn", "dynamic_capacity_kn"),
                    ("static_curve", "dynamic_curve"),
                    ("bolt_curve_8_8", "bolt_curve_10_9"),
                    "bolt_curve_12_9",
                    "traced_from",
                ],
            },
        ),
        (
            _("Price"),
            {"description": _("Quotations start from it. It is never public."), "fields": [("list_price", "currency")]},
        ),
        (_("Source and doubts"), {"fields": ["source", "note", "doubt", "current_doubts"]}),
    ]

    def get_urls(self) -> list[URLPattern]:
        def view(function: Any) -> Any:
            return self.admin_site.admin_view(lambda request, **values: function(request, self, **values))

        return [
            path("import/", view(transfer.import_page), name="catalogue_ring_import"),
            path("import/confirm/", view(transfer.confirm_import), name="catalogue_ring_confirm_import"),
            re_path(r"^export\.(?P<file_format>csv|xlsx)$", view(transfer.export), name="catalogue_ring_export"),
            path("<int:ring_id>/trace/", view(tracing.upload_page), name="catalogue_ring_trace"),
            path(
                "<int:ring_id>/trace/<int:chart_id>/", view(tracing.tracing_page), name="catalogue_ring_trace_picture"
            ),
            path("pictures/<int:chart_id>/", view(tracing.picture), name="catalogue_ring_picture"),
            *super().get_urls(),
        ]

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> Any:
        return super().changelist_view(request, {"can_import": self.has_change_permission(request)})

    def get_fieldsets(self, request: HttpRequest, obj: Any = None) -> list[Any]:
        fieldsets = super().get_fieldsets(request, obj)
        if obj is None or obj.special_number is None:
            return fieldsets
        about = _("This ring was made for a request. It is never public and never recommended.")
        return [(_("Special ring"), {"description": about, "fields": ["parent"]}), *fieldsets]

    def render_change_form(self, request: HttpRequest, context: dict[str, Any], *args: Any, **kwargs: Any) -> Any:
        response: Any = super().render_change_form(request, context, *args, **kwargs)
        if (ring := kwargs.get("obj")) and ring.special_number is not None:
            response.context_data["save_as"] = False  # the copy would be a public ring
        return response

    def view_on_site(self, ring: Ring) -> str:
        return reverse("catalogue:ring", args=[ring.series_id, ring.designation])

    def get_view_on_site_url(self, obj: Ring | None = None) -> str | None:
        # A refused form holds the designation as typed, which may be no address.
        stored = Ring.objects.filter(pk=obj.pk, special_number=None).first() if obj else None
        return super().get_view_on_site_url(stored)

    def save_model(self, request: HttpRequest, obj: Ring, form: Any, change: bool) -> None:
        super().save_model(request, obj, form, change)
        for doubt in _doubts_of(obj):
            self.message_user(request, _("Saved with a doubt: %(doubt)s") % {"doubt": doubt}, messages.WARNING)

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        """Names the rings in use rather than the requests, which this user may have no right to see."""
        if in_use := [str(ring) for ring in objs if ring.is_in_use()]:
            return [], {}, set(), in_use
        return super().get_deleted_objects(objs, request)

    @admin.display(description=_("series"), ordering="series")
    def series_key(self, ring: Ring) -> str:
        return ring.series_id

    @admin.display(description=_("raceway"), ordering="raceway_mm")
    def raceway(self, ring: Ring) -> str:
        return f"{figure(ring.raceway_mm)} mm"

    @admin.display(description=_("mass"), ordering="mass_kg")
    def mass(self, ring: Ring) -> str | None:
        return f"{figure(ring.mass_kg)} kg" if ring.mass_kg else None

    @admin.display(description=_("state"), ordering="retired")
    def state(self, ring: Ring) -> Any:
        if ring.retired:
            return _("Retired")
        return _("Current") if ring.special_number is None else _("Special ring")

    @admin.display(description=_("list price"), ordering="list_price")
    def price(self, ring: Ring) -> str | None:
        return None if ring.list_price is None else f"{ring.list_price} {ring.currency}"

    @admin.display(description=_("doubts on the ring's page"))
    def current_doubts(self, ring: Ring) -> Any:
        return format_html_join("", "<div>{}</div>", ([doubt] for doubt in _doubts_of(ring))) or _("None")

    @admin.display(description=_("traced from"))
    def traced_from(self, ring: Ring) -> Any:
        sources = tracing.traced_sources(ring) if ring.pk else []
        return render_to_string("admin/catalogue/ring/traced_sources.html", {"sources": sources})

    @admin.action(description=_("Retire the selected rings"), permissions=["change"])
    def retire(self, request: HttpRequest, rings: QuerySet[Ring]) -> None:
        count = self.set_flag(request, rings, "retired", True)
        self.message_user(request, _("Rings retired: %(count)s.") % {"count": count})

    @admin.action(description=_("Restore the selected rings"), permissions=["change"])
    def restore(self, request: HttpRequest, rings: QuerySet[Ring]) -> None:
        count = self.set_flag(request, rings, "retired", False)
        self.message_user(request, _("Rings restored: %(count)s.") % {"count": count})
