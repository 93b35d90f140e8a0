"""Turns clicks on the picture of a chart into a load curve."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from catalogue.output_units import US_UNITS
from catalogue.rings.bolts import GRADES, bolt_curve
from catalogue.rings.catalogue import Catalogue
from catalogue.rings.dynamic import dynamic_curve
from catalogue.rings.ratings import static_rating
from catalogue.rings.ring import Curve, Ring
from catalogue.rings.special import BOLT_FIELDS
from catalogue.text import gettext as _

Pixel = tuple[float, float]

_GRAVITY = 9.80665
_LBF_KN = 1 / US_UNITS["kN"].per_metric_unit
_FT_LBF_KNM = 1 / US_UNITS["kN·m"].per_metric_unit
FORCE_UNITS_KN = {
    "kN": 1.0,
    "10⁴ N": 10.0,
    "N": 0.001,
    "daN": 0.01,
    "MN": 1000.0,
    "t": _GRAVITY,
    "kgf": _GRAVITY / 1000,
    "lbf": _LBF_KN,
    "1000 lbf": 1000 * _LBF_KN,
}
MOMENT_UNITS_KNM = {
    "kN·m": 1.0,
    "10⁴ N·m": 10.0,
    "N·m": 0.001,
    "daN·m": 0.01,
    "MN·m": 1000.0,
    "t·m": _GRAVITY,
    "kgf·m": _GRAVITY / 1000,
    "ft·lbf": _FT_LBF_KNM,
    "1000 ft·lbf": 1000 * _FT_LBF_KNM,
    "in·lbf": _FT_LBF_KNM / 12,
}
_SHORTEST_AXIS_PIXELS = 100  # a click is good to a pixel, which is then 1 % of the scale
_LARGEST_SKEW_DEG = 15  # a crooked scan stays well within this; marks on the wrong axis do not
_STRAY_SHARE = 0.015  # of the curve's extent: how far a click meant for an axis or a vertical may miss it


class TracingError(ValueError):
    """Its text is a translated message."""


@dataclass(frozen=True)
class Axis:
    """Two marks on a linear axis, with their values in kN or kN·m."""

    first: Pixel
    second: Pixel
    first_value: float
    second_value: float

    @property
    def direction(self) -> Pixel:
        return self.second[0] - self.first[0], self.second[1] - self.first[1]

    def value_at(self, pixel: Pixel, other: "Axis") -> float:
        """Reads parallel to the other axis, so that a crooked or sheared scan reads true."""
        offset = pixel[0] - self.first[0], pixel[1] - self.first[1]
        share = _cross(offset, other.direction) / _cross(self.direction, other.direction)
        return self.first_value + share * (self.second_value - self.first_value)


def traced_curve(axial: Axis, moment: Axis, clicks: Sequence[Pixel], *, closed: bool) -> Curve:
    """The curve through the clicks, in any order. A `closed` one that stops short drops straight to the Fa axis.

    >>> axial, moment = Axis((50, 450), (550, 450), 0, 5000), Axis((50, 450), (50, 50), 0, 2000)
    >>> traced_curve(axial, moment, [(450, 350), (51, 150)], closed=True)
    ((0.0, 1500.0), (4000.0, 500.0), (4000.0, 0.0))
    """
    _check_axes(axial, moment)
    if len(set(clicks)) < 2:
        raise TracingError(_("Click at least two points along the curve."))
    points = _on_the_axes([(axial.value_at(click, moment), moment.value_at(click, axial)) for click in clicks])
    # One point to a ray, the innermost: a double click must not count as the curve turning back.
    by_angle = {math.atan2(*point): point for point in sorted(points, reverse=True)}
    points = [by_angle[angle] for angle in sorted(by_angle)]
    if points[0][0] != 0:
        raise TracingError(_("Add the point where the curve meets the moment axis, at Fa = 0."))
    points = _upright(points)
    if closed and points[-1][1] != 0:
        points.append((points[-1][0], 0.0))
    return tuple(points)


def gear_variants(ring: Ring, catalogue: Catalogue, field: str) -> list[Ring]:
    """The rings that share the curve in `field` with this one, itself included.

    They have its raceway and, for a bolt curve, its bolts. A special ring shares nothing.
    """
    if ring.is_special:
        return [ring]
    alike = ["series", "structure", "raceway_mm", "element_mm"]
    if field.startswith("bolt"):
        alike += [name for name in BOLT_FIELDS if name != "hole_mm"]
    return [other for other in catalogue.rings if all(getattr(other, name) == getattr(ring, name) for name in alike)]


def calculated_curve(plain: Ring, catalogue: Catalogue, field: str, up_to_kn: float) -> Curve:
    """What a ring without own figures has in place of the curve in `field`. Empty when nothing rates it."""
    if field == "static_curve":
        rating = static_rating(plain, catalogue, catalogue.default_basis)
        return rating.curve if rating else ()
    if field == "dynamic_curve":
        return dynamic_curve(plain, catalogue.series[plain.series])
    grade = next(grade for grade in GRADES if field.endswith(grade.replace(".", "_")))
    return bolt_curve(plain, grade, up_to_kn)


def _cross(one: Pixel, other: Pixel) -> float:
    return one[0] * other[1] - one[1] * other[0]


def _check_axes(axial: Axis, moment: Axis) -> None:
    for axis in axial, moment:
        if axis.first_value == axis.second_value:
            raise TracingError(_("The two marks on an axis need different values."))
        if math.hypot(*axis.direction) < _SHORTEST_AXIS_PIXELS:
            raise TracingError(
                _("The two marks on an axis are too close. Put them far apart, or use a larger picture.")
            )
    sine = _cross(axial.direction, moment.direction) / math.hypot(*axial.direction) / math.hypot(*moment.direction)
    if abs(sine) < math.cos(math.radians(_LARGEST_SKEW_DEG)):
        raise TracingError(_("The marked axes are not at a right angle. Put each pair of marks on its own axis."))


def _on_the_axes(points: list[tuple[float, float]]) -> list[tuple[float, float]]:
    """Moves near misses onto the axes, and rounds to the four digits that a chart can give."""
    extents = [max(values) for values in zip(*points, strict=True)]
    rounded = []
    for point in points:
        axial, moment = (
            0.0 if abs(value) <= _STRAY_SHARE * extent else float(f"{value:.4g}")
            for value, extent in zip(point, extents, strict=True)
        )
        if not (0 <= axial < math.inf and 0 <= moment < math.inf) or axial == moment == 0:
            raise TracingError(_("A point lies at the origin or beyond an axis. Move it, or check the marks' values."))
        rounded.append((axial, moment))
    return rounded


def _upright(points: list[tuple[float, float]]) -> list[tuple[float, float]]:
    """Clicks down a vertical end wander left and right. Each takes the lowest Fa below it, which is safe."""
    stray_kn = _STRAY_SHARE * max(axial for axial, _moment in points)
    upright = [points[-1]]
    for axial, moment in reversed(points[:-1]):
        lowest = upright[-1][0]
        upright.append((lowest if 0 < axial - lowest <= stray_kn else axial, moment))
    return upright[::-1]
