"""A result's load charts. Each has one allowed region, shaded, and one point for each load case."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from django.utils.translation import gettext as _

from catalogue.rings.curves import ray_ratio
from catalogue.rings.drawings.load_chart import ChartCurve, ChartPoints, load_chart
from catalogue.rings.drawings.plot import Style
from catalogue.rings.drawings.svg import ACCENT, ALERT, INK, MUTED, Point, Svg
from catalogue.rings.ring import Curve
from selection.engine.result import Chart, RingResult
from selection.engine.sheet import LoadCase

_SIZE = (380, 270)
_MOST_TAGS = 12
_WIDEST_VIEW = 4  # times the loads: a frame that reached any further for the limit would push them into a corner
_ALLOWED = Style(ACCENT, 2.2, shaded=True)
_GUIDE = Style(MUTED, 1.5, "5 3")
_HOLDS = Style(INK, marker="circle")
_FAILS = Style(ALERT, marker="cross")


@dataclass(frozen=True)
class ShownChart:
    heading: str
    svg: Svg
    notes: list[str]


@dataclass(frozen=True)
class ResultCharts:
    ring: RingResult
    cases: Sequence[LoadCase]
    shown: Sequence[int]
    """The cases that get a marker. The rest of a long spectrum is drawn as a cloud."""

    @property
    def _curves(self) -> Chart:
        assert self.ring.chart
        return self.ring.chart

    @property
    def tagged(self) -> list[int]:
        """The cases whose points carry their number: all of a few, or else those that govern."""
        governing = {check.case for check in self.ring.checks}
        return [index for index in self.shown if len(self.shown) <= _MOST_TAGS or index in governing]

    @property
    def governing(self) -> ShownChart:
        """The one chart for where there is room for no more."""
        return self.bolts if self.ring.governing_key in ("bolts", "bolt_fatigue") else self.raceway

    @property
    def raceway(self) -> ShownChart:
        limit = self._curves.limit_curve or self.ring.rating.curve
        hanging = self._curves.hanging_lower_row_curve
        # A sheet with no negative Fa has this curve only if its ring is suspended.
        if hanging and len({case.axial_kn < 0 for case in self.cases}) == 1:
            limit = _inside_both(self.ring.rating.curve, hanging)
            hanging = ()
        curves = [ChartCurve(_("Allowed"), limit, _ALLOWED, False)]
        if hanging:
            curves.append(ChartCurve(_("Limit for hanging cases"), hanging, _GUIDE, False))
        points = self._curves.reference_points
        reach, in_view = _view_of_falling(limit, points)
        groups = self._groups(_("Load × safety factor"), points, ("static", "lower_row", "core", "contact_angle"))
        notes = [] if in_view else [_("The limit lies far beyond these loads.")]
        if self.ring.utilisation.get("core", 0) > 1:
            notes.append(_("The core under the hardened layer is overloaded; the shaded region does not show that."))
        title = _("Raceway load chart of %(ring)s") % {"ring": self.ring.designation}
        svg = load_chart(title, curves, groups, _SIZE, reach, axial_label=_("Equivalent axial load Fa′, %(unit)s"))
        return ShownChart(_("Raceway"), svg, notes)

    @property
    def bolts(self) -> ShownChart:
        grade = self.ring.bolt_grade
        limit, lifting = self._curves.bolt_curves[grade], self._curves.lifting_bolt_curve
        points = [(case.axial_kn, abs(case.moment_knm)) for case in self.cases]
        axial_label = None
        if self._curves.all_lifting:
            limit = lifting
            points = [(abs(axial), moment) for axial, moment in points]
            axial_label = _("Axial load Fa pulling on the bolts, %(unit)s")
            reach, in_view = _view_of_falling(limit, points)
        else:
            limit = (*((-axial, moment) for axial, moment in reversed(lifting)), *limit)
            reach, in_view = _view_of_rising(limit, points)
        groups = self._groups(_("Load, without safety factor"), points, ("bolts", "bolt_fatigue"))
        notes = [] if in_view else [_("The limit lies far beyond these loads.")]
        if self.ring.utilisation.get("bolt_fatigue", 0) > 1:
            notes.append(_("The bolts fail in fatigue; the shaded region does not show that."))
        title = _("Bolt load chart of %(ring)s") % {"ring": self.ring.designation}
        curves = [ChartCurve(_("Allowed"), limit, _ALLOWED, False)]
        svg = load_chart(title, curves, groups, _SIZE, reach, axial_label=axial_label)
        return ShownChart(_("Bolts %(grade)s") % {"grade": grade}, svg, notes)

    @property
    def dynamic(self) -> ShownChart | None:
        """A check only against the ring's own curve. The estimated curve is a guide, so nothing is shaded."""
        points, limit = self._curves.dynamic_points, self._curves.dynamic_curve
        if not (plotted := [point for point in points if point]):
            return None
        if self.ring.ring.dynamic_curve:
            curve = ChartCurve(_("Allowed"), limit, _ALLOWED, False)
            notes = []
        else:
            curve = ChartCurve(_("30,000 revolutions (estimated)"), limit, _GUIDE, False)
            notes = [_("For information: this chart is no check.")]
        reach, in_view = _view_of_falling(limit, plotted)
        if not in_view:
            notes.append(_("The limit lies far beyond these loads."))
        groups = self._groups(_("Working load × dynamic factor"), points, ("dynamic",))
        title = _("Dynamic load chart of %(ring)s") % {"ring": self.ring.designation}
        svg = load_chart(title, [curve], groups, _SIZE, reach, axial_label=_("Equivalent axial load Fa′, %(unit)s"))
        return ShownChart(_("Dynamic load"), svg, notes)

    def _groups(self, label: str, points: Sequence[Point | None], check_keys: Sequence[str]) -> list[ChartPoints]:
        """A case that fails any of these checks is a cross, wherever it lies."""
        failing = {
            index
            for check in self.ring.checks
            if check.key in check_keys and check.utilisation > 1
            for index, value in enumerate(check.by_case)
            if value and value > 1
        }
        marked, tagged = set(self.shown), set(self.tagged)
        groups = []
        for fails, name, style in ((False, label, _HOLDS), (True, _("Fails"), _FAILS)):
            own = [(index, point) for index, point in enumerate(points) if point and (index in failing) == fails]
            markers = [(*point, str(index + 1) if index in tagged else "") for index, point in own if index in marked]
            if own:
                groups.append(ChartPoints(name, markers, style, [point for index, point in own if index not in marked]))
        return groups


def _view_of_falling(limit: Curve, points: Sequence[Point]) -> tuple[Point, bool]:
    """The frame's far corner for a limit that closes on the Fa axis, and whether that limit is in the frame."""
    axial, moment = np.array(points, dtype=float).T
    end = limit[-1][0]
    peak = max(height for _axial, height in limit)
    used = float(ray_ratio(limit, axial, moment).max())
    in_view = used * _WIDEST_VIEW >= 1.15
    scale = max(1.15, 1.15 / used) if in_view else 1.5
    # An axis along which no case has a load still needs some length.
    least = 0.2 * min(used, 1) or 1
    right = min(scale * max(axial.max(), least * end), end)
    top = min(scale * max(moment.max(), least * peak), 1.03 * peak)
    return (float(right), float(top)), in_view or not used


def _view_of_rising(limit: Curve, points: Sequence[Point]) -> tuple[Point, bool]:
    """The same for the bolts of a seated ring, which take more moment as Fa grows."""
    axial, moment = np.array(points, dtype=float).T
    right = 1.25 * max(float(axial.max()), -0.2 * float(axial.min())) or 0.05 * limit[-1][0]
    stations, heights = zip(*limit, strict=True)
    over_loads = np.interp([*axial, right], stations, heights)
    in_view = not moment.any() or over_loads.min() <= _WIDEST_VIEW * moment.max()
    if not in_view:
        return (right, 1.5 * float(moment.max())), False
    return (right, 1.05 * float(min(over_loads.max(), 2 * over_loads.min()))), True


def _inside_both(one: Curve, other: Curve) -> Curve:
    """The nearer of two limits, on each of many rays from the origin."""
    angles = np.linspace(0, np.pi / 2, 61)
    axial = one[-1][0] * np.sin(angles)
    moment = one[0][1] * np.cos(angles).round(12)
    used = np.maximum(ray_ratio(one, axial, moment), ray_ratio(other, axial, moment))
    return tuple(zip((axial / used).tolist(), (moment / used).tolist(), strict=True))
