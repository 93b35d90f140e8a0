"""Series, ratings and machine factors."""

from typing import Any

from django.contrib import admin, messages
from django.db.models import Count, Exists, OuterRef, Q, QuerySet
from django.http import HttpRequest
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from catalogue.admin.base import CatalogueAdmin
from catalogue.admin.forms import SeriesForm
from catalogue.models import Machine, Rating, Series
from catalogue.models.tables import RACEWAY_SPECIFICATION


@admin.register(Series)
class SeriesAdmin(CatalogueAdmin):
    form = SeriesForm
    list_display = ["key", "name", "on_offer", "scope", "rings", "rated"]
    list_display_links = ["key", "name"]
    list_filter = ["on_offer", "scope"]
    search_fields = ["key", "name", "name_zh"]
    ordering = ["key"]
    actions = ["offer", "withdraw"]
    fieldsets = [
        (None, {"fields": ["key", "name", "name_zh", "on_offer", "scope"]}),
        (
            _("Raceway specification"),
            {
                "description": _(
                    "The minimum values that you guarantee, with depths in mm. The core check, the life and the "
                    "contact analysis use them."
                ),
                "fields": list(RACEWAY_SPECIFICATION),
            },
        ),
        (_("Gear and friction"), {"fields": ["tooth_force_factor", "friction_factor"]}),
    ]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Series]:
        standard = Rating.objects.filter(series=OuterRef("pk"), basis="standard")
        return (
            super()
            .get_queryset(request)
            .annotate(ring_count=Count("ring", filter=Q(ring__special_number=None)), is_rated=Exists(standard))
        )

    @admin.display(description=_("rings"), ordering="ring_count")
    def rings(self, series: Any) -> str:
        address = reverse("admin:catalogue_ring_changelist", query={"series__key__exact": series.key})
        return format_html('<a href="{}">{}</a>', address, series.ring_count)

    @admin.display(description=_("has a standard rating"), boolean=True, ordering="is_rated")
    def rated(self, series: Any) -> bool:
        return bool(series.is_rated)

    @admin.action(description=_("Make the selected series available"), permissions=["change"])
    def offer(self, request: HttpRequest, series: QuerySet[Series]) -> None:
        count = self.set_flag(request, series, "on_offer", True)
        self.message_user(request, _("Series made available: %(count)s.") % {"count": count})

    @admin.action(description=_("Discontinue the selected series"), permissions=["change"])
    def withdraw(self, request: HttpRequest, series: QuerySet[Series]) -> None:
        count = self.set_flag(request, series, "on_offer", False)
        self.message_user(request, _("Series discontinued: %(count)s.") % {"count": count})


@admin.register(Rating)
class RatingAdmin(CatalogueAdmin):
    list_display = ["series", "structure", "basis", "method", "factor", "moment_constant", "evidence", "source"]
    list_filter = ["basis", "structure", "evidence", "series"]
    search_fields = ["series__key", "series__name", "source", "source_zh"]
    fieldsets = [
        (None, {"fields": ["series", "structure", "basis"]}),
        (
            _("Limit curve"),
            {
                "description": _("The line from Fa = C0 in kN to M = C0·D / k in kN·m, with D and d in mm."),
                "fields": ["factor", "moment_constant", "method"],
            },
        ),
        (
            _("Where the figures come from"),
            {
                "description": _(
                    "Results and proposals print this. Customers never see a source that names another maker."
                ),
                "fields": ["evidence", "source", "source_zh"],
            },
        ),
    ]

    def save_model(self, request: HttpRequest, obj: Rating, form: Any, change: bool) -> None:
        super().save_model(request, obj, form, change)
        if {"factor", "moment_constant"} & set(form.changed_data) and "source" not in form.changed_data:
            text = _("The figures have changed, but results still credit “%(source)s”. Change that if it is untrue.")
            self.message_user(request, text % {"source": obj.source}, messages.WARNING)


@admin.register(Machine)
class MachineAdmin(CatalogueAdmin):
    list_display = ["name", "key", "duty", "fs_single_ball", "fs_double_ball", "fs_roller", "revolutions"]
    list_filter = ["duty", "special_standard", "prefers_multi_row", "takes_light_rings"]
    search_fields = ["key", "name", "name_zh"]
    fieldsets = [
        (None, {"fields": ["key", "name", "name_zh", "duty", "source"]}),
        (
            _("Static safety factors"),
            {
                "description": _("Leave a factor blank to use the highest of the duty class."),
                "fields": ["fs_single_ball", "fs_double_ball", "fs_roller"],
            },
        ),
        (_("Life"), {"fields": ["fd_single_ball", "fd_double_ball", "fd_roller", "revolutions"]}),
        (_("Selection"), {"fields": ["prefers_multi_row", "special_standard", "takes_light_rings"]}),
    ]

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        # Stored sheets and other programs name a machine by its key.
        return False
