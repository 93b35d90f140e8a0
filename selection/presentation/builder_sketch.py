"""The load builder's picture: each weight at its radius."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from catalogue.rings.drawings.svg import ACCENT, INK, MUTED, RULE, STEEL, Svg, text_width
from catalogue.text import measure
from selection.engine.builder import reach_m
from selection.engine.sheet import ChartPoint, LoadItem
from selection.forms.rows import ITEM_KINDS

_WIDTH = 420


def _label(item: LoadItem) -> str:
    return f"{item.name[:20] or ITEM_KINDS[item.kind]} {measure(item.force_kn, 'kN')}, {measure(reach_m(item), 'm')}"


def _chart_ends(chart: Sequence[ChartPoint]) -> list[LoadItem]:
    points = sorted(chart, key=lambda point: point.radius_m)
    return [
        LoadItem.model_construct(kind="payload", force_kn=point.capacity_kn, arm_m=point.radius_m)
        for point in (*points[:1], *points[1:][-1:])
    ]


def builder_sketch(items: Sequence[LoadItem], chart: Sequence[ChartPoint] = ()) -> Svg:
    """The axis is where it falls, and the wind blows from behind. Of a load chart, the two ends are named."""
    weights = sorted((item for item in (*items, *_chart_ends(chart)) if item.kind != "wind"), key=reach_m)
    winds = sorted((item for item in items if item.kind == "wind"), key=lambda item: -item.arm_m)
    radii = [0.0, *map(reach_m, weights)]
    low = min(radii)
    span = max(radii) - low or 1.0
    beam = 30.0 + 24 * len(winds) + 18 * len(weights)
    svg = Svg(_WIDTH, beam + 58, _("The weights at their radii"))

    def across(radius: float) -> float:
        return 36 + (radius - low) / span * (_WIDTH - 72)

    axis = across(0)
    svg.line([(axis, 4), (axis, beam + 56)], RULE, 1.5, "8 3 2 3")
    svg.line([(across(low) - 8, beam), (across(low + span) + 8, beam)], INK, 4)
    svg.polygon(
        [(axis - 14, beam + 2), (axis + 14, beam + 2), (axis + 20, beam + 24), (axis - 20, beam + 24)], STEEL, INK
    )
    svg.add("rect", x=axis - 28, y=beam + 24, width=56, height=10, fill=ACCENT, rx=2)
    svg.add("rect", x=axis - 34, y=beam + 34, width=68, height=14, fill=STEEL, stroke=MUTED)
    for point in chart:
        svg.circle((across(point.radius_m), beam + 7), 2.5, ACCENT, "none")
    for row, item in enumerate(winds):
        y = 14.0 + 24 * row
        svg.line([(6, y), (34, y)], MUTED, 2)
        svg.polygon([(42, y), (33, y - 4), (33, y + 4)], MUTED)
        svg.text((48, y + 4), _label(item), fill=MUTED)
    # Labels read away from the lines that start higher up, so that none is crossed.
    right = [item for item in weights if across(reach_m(item)) + text_width(_label(item), 12) > _WIDTH]
    left = [item for item in weights if not any(item is other for other in right)]
    for row, item in enumerate([*left, *reversed(right)]):
        x = across(reach_m(item))
        top = 14.0 + 24 * len(winds) + 18 * row
        svg.line([(x, top - 6), (x, beam - 10)], ACCENT, 1.6)
        svg.polygon([(x, beam - 2), (x - 4, beam - 11), (x + 4, beam - 11)], ACCENT)
        if row < len(left):
            svg.text((x + 5, top + 3), _label(item))
        else:
            svg.text((x - 5, top + 3), _label(item), anchor="end")
    return svg
