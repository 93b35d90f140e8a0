"""The catalogue's own charts: what one ring carries, and several rings against each other."""

from collections.abc import Sequence

from catalogue.rings.bolts import GRADES, bolt_curve
from catalogue.rings.catalogue import Series
from catalogue.rings.drawings.load_chart import BOLTS, DYNAMIC, LIMIT, ChartCurve, load_chart
from catalogue.rings.drawings.plot import Style
from catalogue.rings.drawings.svg import ACCENT, INK, MUTED, Svg
from catalogue.rings.dynamic import dynamic_curve
from catalogue.rings.limit_curve import limit_curve
from catalogue.rings.ratings import StaticRating
from catalogue.rings.ring import Curve, Ring
from catalogue.text import gettext as _

# Rings of one size share a curve; the broad, pale lines go underneath so that all of them still show.
COMPARED = (Style(INK, 1.5), Style(ACCENT, 3.6, "10 7"), Style(MUTED, 6, "1.5 4"), Style("#9cc2dc", 5))


def capacity_charts(ring: Ring, rating: StaticRating, series: Series | None = None) -> dict[str, Svg]:
    """The static limit with the lower row's in it, the dynamic limit and the bolt curves, in two sizes."""
    dynamic = _("Dynamic limit") if ring.dynamic_curve else _("30,000 revolutions (estimated)")
    curves = [
        ChartCurve(_("Static limit"), limit_curve(ring, rating), LIMIT),
        ChartCurve(dynamic, dynamic_curve(ring, series), DYNAMIC),
    ]
    reach = max(curve.points[-1][0] for curve in curves)
    curves += [
        ChartCurve(_("Bolts %(grade)s") % {"grade": grade}, bolt_curve(ring, grade, reach), BOLTS[grade], False)
        for grade in GRADES
    ]
    return _both_sizes(_("Load curves of %(designation)s") % {"designation": ring.designation}, curves)


def comparison_charts(limits: Sequence[tuple[str, Curve]]) -> dict[str, Svg]:
    curves = [ChartCurve(name, curve, style) for (name, curve), style in zip(limits, COMPARED, strict=False)]
    return _both_sizes(_("Static limit curves of the compared rings"), curves)


def _both_sizes(title: str, curves: Sequence[ChartCurve]) -> dict[str, Svg]:
    return {"wide": load_chart(title, curves), "narrow": load_chart(title, curves, size=(360, 300))}
