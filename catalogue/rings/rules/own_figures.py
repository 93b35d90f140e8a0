"""A ring's own capacities and curves against what it would have without them.

Makers disagree by up to a factor of two; a wrong unit is off by ten.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from catalogue.rings.bolts import GRADES, bolt_curve
from catalogue.rings.catalogue import Catalogue
from catalogue.rings.curves import ray_ratio
from catalogue.rings.dynamic import dynamic_capacity_kn, dynamic_curve
from catalogue.rings.ratings import static_rating
from catalogue.rings.ring import Curve, Ring
from catalogue.rings.rules.body import is_thin
from catalogue.rings.rules.finding import Finding, finding
from catalogue.rings.rules.values import CURVE_FIELDS
from catalogue.text import gettext as _

DOUBTFUL = 2.0
WRONG = 4.0
WRONG_DYNAMIC = 5.0  # ISO 281 is itself only an estimate for rings of this size
# f in C0 = f·D·d for a series without a rating: round figures from the bundled ratings.
_USUAL_FACTORS = {"double_row_ball": 0.2, "triple_row_roller": 0.2}
_USUAL_FACTOR = 0.11
_THIN_FACTOR = 0.07


def without_own_figures(ring: Ring) -> Ring:
    return replace(
        ring,
        static_capacity_kn=None,
        dynamic_capacity_kn=None,
        static_curve=(),
        dynamic_curve=(),
        bolt_curve_8_8=(),
        bolt_curve_10_9=(),
        bolt_curve_12_9=(),
    )


def check_own_figures(ring: Ring, catalogue: Catalogue) -> Iterator[Finding]:
    if not (ring.static_capacity_kn or ring.dynamic_capacity_kn or any(getattr(ring, name) for name in CURVE_FIELDS)):
        return
    plain = without_own_figures(ring)
    series = catalogue.series.get(ring.series)  # an import may be about to create it
    static = _usual_static_curve(plain, catalogue)
    if ring.static_capacity_kn:
        text = _("The ring's own C0 is %(ratio)s times the usual figure for its series and size.")
        yield from _compare("static_capacity_kn", text, [ring.static_capacity_kn / static[-1][0]], WRONG)
    if ring.static_curve:
        text = _("The ring's own static curve reaches %(ratio)s times the usual loads for its series and size.")
        yield from _compare("static_curve", text, _along_rays(ring.static_curve, static), WRONG)
        if ring.static_capacity_kn and abs(ring.static_curve[-1][0] / ring.static_capacity_kn - 1) > 0.02:
            text = _("The ring's own C0 differs from the end of its static curve, %(end)s kN. The curve counts.")
            yield finding("static_capacity_kn", text, refuses=False, end=ring.static_curve[-1][0])
    if ring.dynamic_capacity_kn:
        text = _("The ring's own Ca is %(ratio)s times the estimate by ISO 281.")
        ratio = ring.dynamic_capacity_kn / dynamic_capacity_kn(plain, series)
        yield from _compare("dynamic_capacity_kn", text, [ratio], WRONG_DYNAMIC)
    if ring.dynamic_curve:
        text = _("The ring's own dynamic curve reaches %(ratio)s times the loads estimated by ISO 281.")
        ratios = _along_rays(ring.dynamic_curve, dynamic_curve(plain, series))
        yield from _compare("dynamic_curve", text, ratios, WRONG_DYNAMIC)
    for grade in GRADES:
        if curve := ring.bolt_curve(grade):
            # A bolt curve may fall to the axis where it leaves the chart, so only its start can be too low.
            ratios = [moment / bolt_curve(plain, grade, axial)[-1][1] for axial, moment in curve]
            text = _("The ring's own curve for %(grade)s bolts reaches %(ratio)s times the moment that they hold.")
            field = "bolt_curve_" + grade.replace(".", "_")
            yield from _compare(field, text, [ratios[0], max(ratios)], WRONG, grade=grade)


def _usual_static_curve(plain: Ring, catalogue: Catalogue) -> Curve:
    factor = _USUAL_FACTORS.get(plain.structure, _THIN_FACTOR if is_thin(plain) else _USUAL_FACTOR)
    typical = replace(plain, static_capacity_kn=factor * plain.raceway_mm * plain.element_mm)
    rating = static_rating(plain, catalogue) or static_rating(typical, catalogue)
    assert rating  # a ring with its own capacity is always rated
    return rating.curve


def _along_rays(curve: Curve, usual: Curve) -> list[float]:
    axial, moment = np.array(curve, dtype=float).T
    return [float(ratio) for ratio in ray_ratio(usual, axial, moment)]


def _compare(field: str, text: str, ratios: list[float], wrong: float, **values: str) -> Iterator[Finding]:
    low, high = min(ratios), max(ratios)
    if low >= 1 / DOUBTFUL and high <= DOUBTFUL:
        return
    ratio = float(f"{high if high * low > 1 else low:.2g}")
    found = finding(field, text, refuses=low < 1 / wrong or high > wrong, ratio=ratio, **values)
    units = _("Forces are in kN and moments in kN·m: multiply figures in 10⁴ N or 10⁴ N·m by 10.")
    yield replace(found, message=f"{found.message} {units}") if found.refuses else found
