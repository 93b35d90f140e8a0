"""A ring's record in service, as pages show it: its wear against the limits, and what is due next."""

from functools import cached_property

from django.utils import timezone
from django.utils.translation import gettext as _

from catalogue.rings.drawings.plot import Plot, Style, round_ticks
from catalogue.rings.drawings.svg import ACCENT, ALERT, INK, MUTED, Svg
from catalogue.rings.wear import Wear, assess_wear
from orders.models import SerialRing, ServiceEntry
from orders.rules import service

_MEASURED = Style(ACCENT, 2, marker="circle")
_WATCH = Style(MUTED, 1.5, "2 4")
_PLAN = Style(INK, 1.5, "8 4")
_REPLACE = Style(ALERT, 2)


class ServiceRecord:
    def __init__(self, ring: SerialRing) -> None:
        self.ring = ring
        self.mounting = ring.order.proposal.mounting
        self.entries = list(ring.entries.all())

    def _wear_of(self, entry: ServiceEntry) -> Wear | None:
        if entry.clearance_mm is None or not self.ring.first_clearance_mm:
            return None
        return assess_wear(self.ring.first_clearance_mm, entry.clearance_mm)

    @cached_property
    def rows(self) -> list[tuple[ServiceEntry, Wear | None]]:
        """The latest first."""
        return [(entry, self._wear_of(entry)) for entry in reversed(self.entries)]

    @property
    def wear(self) -> Wear | None:
        """By the latest measurement."""
        return next((wear for _entry, wear in self.rows if wear), None)

    @property
    def has_fallen(self) -> bool:
        """Wear cannot go down, so a reading in a milder band than an earlier one must not reassure anyone."""
        worst = max((wear for _entry, wear in self.rows if wear), key=lambda wear: wear.ratio, default=None)
        return bool(worst and self.wear and worst.verdict not in ("normal", self.wear.verdict))

    @property
    def greasing(self) -> service.Due | None:
        done = [entry.hours for entry in self.entries if entry.greased and entry.hours is not None]
        return self._due(service.next_greasing_hours(done, self.mounting.grease_interval_hours))

    @property
    def bolt_check(self) -> service.Due | None:
        done = [entry.hours for entry in self.entries if entry.bolts_checked and entry.hours is not None]
        first = self.mounting.first_bolt_check_hours
        return self._due(service.next_bolt_check_hours(done, first, self.mounting.bolt_check_interval_hours))

    def _due(self, hours: int) -> service.Due | None:
        installed_on = self.ring.installed_on
        if installed_on is None:
            return None
        readings = [(entry.hours, entry.day) for entry in self.entries if entry.hours is not None]
        hours_run, read_on = max(readings, default=(0, installed_on))
        return service.due(
            hours, installed_on=installed_on, read_on=read_on, hours_run=hours_run, today=timezone.localdate()
        )

    @property
    def wide_chart(self) -> Svg | None:
        return self._chart((640, 300))

    @property
    def narrow_chart(self) -> Svg | None:
        return self._chart((340, 260))

    def _chart(self, size: tuple[int, int]) -> Svg | None:
        installed_on = self.ring.installed_on
        first_mm = self.ring.first_clearance_mm
        if not (installed_on and first_mm):
            return None
        measured = [(entry.day, entry.clearance_mm) for entry in self.entries if entry.clearance_mm is not None]
        points = [(0, first_mm), *(((day - installed_on).days, mm) for day, mm in measured)]
        limits = assess_wear(first_mm, first_mm)
        lines = [
            (_("Watch"), _WATCH, limits.watch_mm),
            (_("Plan a replacement"), _PLAN, limits.plan_mm),
            (_("Replace"), _REPLACE, limits.replace_mm),
        ]
        days = round_ticks(0, max(100, 1.1 * points[-1][0]))
        clearances = round_ticks(0, 1.1 * max(limits.replace_mm, *(mm for _day, mm in points)))
        legend = [(_("Measured"), _MEASURED), *((f"{label} ≥ {mm:.4g} mm", style) for label, style, mm in lines)]
        title = _("Measured clearance against the wear limits")
        plot = Plot(title, _("Days since installation"), _("Clearance, mm"), days, clearances, legend, size)
        corners = [(0, 0), (days[-1], 0), (days[-1], limits.watch_mm), (0, limits.watch_mm)]
        shape = " ".join("{:.1f},{:.1f}".format(*plot.place(*corner)) for corner in corners)
        plot.svg.add("polygon", points=shape, fill=ACCENT, fill_opacity=0.07)
        for _label, style, mm in lines:
            plot.curve([(0, mm), (days[-1], mm)], style)
        plot.curve(points, _MEASURED)
        for point in points:
            plot.marker(plot.place(*point), _MEASURED)
        return plot.svg
