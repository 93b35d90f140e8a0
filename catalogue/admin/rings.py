from typing import Any

from django.contrib import admin, messages
from django.db.models import Q, QuerySet
from django.http import HttpRequest
from django.urls import URLPattern, path, re_path, reverse
from django.utils.html import format_html_join
from django.utils.translation import gettext_lazy as _

from catalogue.admin import transfer
from catalogue.admin.base import CatalogueAdmin
from catalogue.admin.forms import RingForm
from catalogue.models import Ring
from catalogue.rings.consistency import doubts
from catalogue.rings.rules.values import CURVE_FIELDS
from catalogue.store import current_catalogue
from catalogue.text import figure


class DataFilter(admin.SimpleListFilter):
    title = _("state of the data")
    parameter_name = "data"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, Any]]:
        return [("doubtful", _("Doubtful")), ("gear", _("Gear unknown")), ("own", _("Own capacity or curve"))]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Ring]) -> QuerySet[Ring]:
        if self.value() == "gear":
            return queryset.exclude(gear="none").filter(Q(module_mm=None) | Q(teeth=None))
        if self.value() not in ("doubtful", "own"):
            return queryset
        catalogue = current_catalogue()
        if self.value() == "own":
            own = ("static_capacity_kn", "dynamic_capacity_kn", *CURVE_FIELDS)
            keys = {ring.key for ring in catalogue.rings if any(getattr(ring, name) for name in own)}
        else:
            keys = {ring.key for ring in catalogue.rings if doubts(ring, catalogue)}
        rows = queryset.values_list("pk", "series", "designation")
        return queryset.filter(pk__in=[pk for pk, series, name in rows if (series, name) in keys])


def _doubts_of(row: Ring) -> list[str]:
    catalogue = current_catalogue()
    ring = catalogue.by_key.get((row.series_id, row.designation))
    return doubts(ring, catalogue) if ring else []


@admin.register(Ring)
class RingAdmin(CatalogueAdmin):
    form = RingForm
    list_display = ["designation", "series_key", "structure", "gear", "raceway", "mass", "state"]
    list_filter = ["retired", DataFilter, "gear", "structure", "series"]
    search_fields = ["designation", "=series__key", "source", "note", "doubt"]
    actions = ["retire", "restore"]
    readonly_fields = ["current_doubts"]
    save_as = True
    save_on_top = True
    fieldsets = [
        (None, {"fields": ["series", "designation", ("structure", "gear"), "retired"]}),
        (
            _("Section"),
            {
                "description": _("Leave a value empty where it is unknown."),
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
                    "These replace the series' rating and the calculated figures. Type a curve as one point a line: "
                    "Fa in kN, a space, M in kN·m. Start at Fa = 0; end a static or dynamic curve at M = 0."
                ),
                "fields": [
                    ("static_capacity_kn", "dynamic_capacity_kn"),
                    ("static_curve", "dynamic_curve"),
                    ("bolt_curve_8_8", "bolt_curve_10_9"),
                    "bolt_curve_12_9",
                ],
            },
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
            *super().get_urls(),
        ]

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> Any:
        return super().changelist_view(request, {"can_import": self.has_change_permission(request)})

    def view_on_site(self, ring: Ring) -> str:
        return reverse("catalogue:ring", args=[ring.series_id, ring.designation])

    def get_view_on_site_url(self, obj: Ring | None = None) -> str | None:
        # A refused form holds the designation as typed, which may be no address.
        stored = Ring.objects.filter(pk=obj.pk).first() if obj else None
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
        return _("Retired") if ring.retired else _("Current")

    @admin.display(description=_("doubts on the ring's page"))
    def current_doubts(self, ring: Ring) -> Any:
        return format_html_join("", "<div>{}</div>", ([doubt] for doubt in _doubts_of(ring))) or _("None")

    @admin.action(description=_("Retire the selected rings"), permissions=["change"])
    def retire(self, request: HttpRequest, rings: QuerySet[Ring]) -> None:
        count = self.set_flag(request, rings, "retired", True)
        self.message_user(request, _("Rings retired: %(count)s.") % {"count": count})

    @admin.action(description=_("Restore the selected rings"), permissions=["change"])
    def restore(self, request: HttpRequest, rings: QuerySet[Ring]) -> None:
        count = self.set_flag(request, rings, "retired", False)
        self.message_user(request, _("Rings restored: %(count)s.") % {"count": count})
