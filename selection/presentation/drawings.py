"""The result's pictures: the load chart, a bar per check, and the load builder's sketch."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from catalogue.rings.drawings.load_chart import BOLTS, CHOSEN_BOLTS, DYNAMIC, LIMIT, ChartCurve, ChartPoints, load_chart
from catalogue.rings.drawings.plot import Style
from catalogue.rings.drawings.svg import ACCENT, ALERT, INK, MUTED, PAPER, RULE, STEEL, Point, Svg, text_width
from catalogue.text import figure, utilisation_figure
from selection.engine.builder import reach_m
from selection.engine.result import RingResult
from selection.engine.sheet import LoadCase, LoadItem
from selection.forms.rows import ITEM_KINDS

_MOST_TAGS = 12
_SMALL_CHART = 500
_BAR_FULL = 1.15  # the utilisation at the end of a bar's track


def tagged_cases(ring: RingResult, shown: Sequence[int]) -> list[int]:
    """The cases whose points carry their number: all of a few, or else those that govern."""
    governing = {check.case for check in ring.checks}
    return [index for index in shown if len(shown) <= _MOST_TAGS or index in governing]


def result_chart(ring: RingResult, cases: Sequence[LoadCase], shown: Sequence[int], size: Point) -> Svg:
    chart, grade = ring.chart, ring.bolt_grade
    assert chart
    curves = [ChartCurve(_("Static limit curve"), ring.rating.curve, LIMIT, False)]
    lifting = chart.lifting_bolt_curve
    if lifting:
        curves.append(ChartCurve(_("Bolts %(grade)s, Fa lifting") % {"grade": grade}, lifting, CHOSEN_BOLTS, False))
    if not chart.all_lifting:
        for key, points in chart.bolt_curves.items():
            style = CHOSEN_BOLTS if key == grade and not lifting else BOLTS[key]
            curves.append(ChartCurve(_("Bolts %(grade)s") % {"grade": key}, points, style, False))
    dynamic = _("Dynamic curve") if ring.ring.dynamic_curve else _("30,000 revolutions")
    curves.append(ChartCurve(dynamic, chart.dynamic_curve, DYNAMIC, False))

    tagged = tagged_cases(ring, shown)

    def group(label: str, points: Sequence[Point | None], mark: str, style: Style) -> ChartPoints:
        # In a cloud there is room for one long number per case.
        named = tagged if len(shown) == len(points) or mark == "′" else []
        marked = [(*point, f"{i + 1}{mark}" if i in named else "") for i in shown if (point := points[i])]
        return ChartPoints(label, marked, style, [p for p in points if p] if len(shown) < len(points) else [])

    loads = [(abs(case.axial_kn), abs(case.moment_knm)) for case in cases]
    colour = ALERT if ring.utilisation["static"] > 1 else ACCENT
    groups = [
        group(_("Load, for the bolts"), loads, "", Style(INK, marker="square", fill=PAPER)),
        group(_("Static point, with fs"), chart.reference_points, "′", Style(colour, marker="circle")),
        group(_("Dynamic point, with fd"), chart.dynamic_points, "″", Style(MUTED, marker="diamond", fill=PAPER)),
    ]
    # Ample bolts may leave the frame, but not so far as to flatten the limit curve.
    limit = max(moment for _axial, moment in ring.rating.curve)
    top = max(1.04 * limit, min(1.1 * chart.bolt_curves[grade][0][1], 2 * limit))
    # A crane's points crowd the moment axis, so a small chart shows only their end of the curve.
    right = ring.rating.capacity_kn
    if size[0] < _SMALL_CHART:
        right = min(right, max(0.2 * right, 2.5 * max(axial for axial, _moment in chart.reference_points)))
    title = _("Load chart of %(ring)s") % {"ring": ring.designation}
    return load_chart(title, curves, [found for found in groups if found.points or found.cloud], size, (right, top))


def utilisation_bar(value: float) -> Svg:
    svg = Svg(200, 14, utilisation_figure(value))
    svg.add("rect", x=0, y=3, width=200, height=8, fill=STEEL)
    svg.add("rect", x=0, y=3, width=200 * min(value / _BAR_FULL, 1), height=8, fill=ALERT if value > 1 else ACCENT)
    svg.line([(200 / _BAR_FULL, 0), (200 / _BAR_FULL, 14)], INK, 1.5)
    return svg


def builder_sketch(items: Sequence[LoadItem], width: float = 420) -> Svg:
    """Each weight hangs at its reach, with the axis where it falls; the wind blows from behind."""
    weights = sorted((item for item in items if item.kind != "wind"), key=reach_m)
    winds = sorted((item for item in items if item.kind == "wind"), key=lambda item: -item.arm_m)
    reaches = [0.0, *map(reach_m, weights)]
    low, span = min(reaches), max(reaches) - min(reaches) or 1.0
    beam = 30.0 + 24 * len(winds) + 18 * len(weights)
    svg = Svg(width, beam + 58, _("The weights at their reaches"))

    def across(reach: float) -> float:
        return 36 + (reach - low) / span * (width - 72)

    def label(item: LoadItem, arm: float) -> str:
        return f"{item.name[:20] or ITEM_KINDS[item.kind]} {figure(item.force_kn)} kN, {figure(arm)} m"

    axis = across(0)
    svg.line([(axis, 4), (axis, beam + 56)], RULE, 1.5, "8 3 2 3")
    svg.line([(across(low) - 8, beam), (across(low + span) + 8, beam)], INK, 4)
    svg.polygon(
        [(axis - 14, beam + 2), (axis + 14, beam + 2), (axis + 20, beam + 24), (axis - 20, beam + 24)], STEEL, INK
    )
    svg.add("rect", x=axis - 28, y=beam + 24, width=56, height=10, fill=ACCENT, rx=2)
    svg.add("rect", x=axis - 34, y=beam + 34, width=68, height=14, fill=STEEL, stroke=MUTED)
    for row, item in enumerate(winds):
        y = 14.0 + 24 * row
        svg.line([(6, y), (34, y)], MUTED, 2)
        svg.polygon([(42, y), (33, y - 4), (33, y + 4)], MUTED)
        svg.text((48, y + 4), label(item, item.arm_m), fill=MUTED)
    # Labels read away from the lines that start higher up, so that none is crossed.
    right = [item for item in weights if across(reach_m(item)) + text_width(label(item, 0), 12) + 24 > width]
    left = [item for item in weights if not any(item is other for other in right)]
    for row, item in enumerate([*left, *reversed(right)]):
        x, top = across(reach_m(item)), 14.0 + 24 * len(winds) + 18 * row
        svg.line([(x, top - 6), (x, beam - 10)], ACCENT, 1.6)
        svg.polygon([(x, beam - 2), (x - 4, beam - 11), (x + 4, beam - 11)], ACCENT)
        leftwards = row >= len(left)
        svg.text(
            (x + (-5 if leftwards else 5), top + 3), label(item, reach_m(item)), anchor="end" if leftwards else "start"
        )
    return svg
