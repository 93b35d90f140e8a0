"""Each structure as rows of contacts that bear one way. A four-point ball is in two of them, one per diagonal."""

import math
from dataclasses import dataclass

import numpy as np

from catalogue.rings import elements
from catalogue.rings.ring import ROLLER_STRUCTURES
from catalogue.text import gettext_noop
from selection.engine.contact import hertz
from selection.engine.contact.hertz import Array
from selection.engine.contact.inputs import FOUR_POINT_STRUCTURES, ContactInput

ROW_NAMES = {
    "carrying": gettext_noop("Carrying diagonal"),
    "retaining": gettext_noop("Retaining diagonal"),
    "upper_carrying": gettext_noop("Upper row, carrying"),
    "upper_retaining": gettext_noop("Upper row, retaining"),
    "lower_carrying": gettext_noop("Lower row, carrying"),
    "lower_retaining": gettext_noop("Lower row, retaining"),
    "carrying_rollers": gettext_noop("Carrying rollers"),
    "retaining_rollers": gettext_noop("Retaining rollers"),
    "upper": gettext_noop("Upper row"),
    "lower": gettext_noop("Lower row"),
    "radial": gettext_noop("Radial row"),
}
# No catalogue gives a groove's extent, so these are assumptions.
_FOUR_POINT_GROOVE_DEG = (0.0, 85.0)
_TWO_POINT_GROOVE_HALF_DEG = 45.0


@dataclass(frozen=True, kw_only=True)
class Row:
    key: str
    side: int  # +1 carries a seated load, −1 holds the ring down, 0 is radial
    element_mm: float
    positions_deg: Array
    angle: float  # in radians, when the clearance has just been taken up
    clearance_mm: float
    stiffness: float  # N / mm^exponent
    exponent: float


@dataclass(frozen=True, kw_only=True)
class BallRow(Row):
    centres_mm: float  # A = (ratio − 1)·d, between the centres of two opposite grooves that touch the ball
    groove_deg: tuple[float, float]

    def squeeze(self, axial: Array, radial: Array) -> tuple[Array, Array, Array, Array]:
        """Approach δ, sin α, cos α and the turning of the contact line per mm, for each element's displacement.

        The contact line runs through both groove centres, and δ is their distance less A.
        """
        rise = self.centres_mm * math.sin(self.angle) - self.clearance_mm + axial
        run = self.centres_mm * math.cos(self.angle) + radial
        # A groove that has moved clear of the ball does not meet it again from behind.
        facing = rise > 0
        rise = rise * facing
        distance = np.maximum(np.hypot(rise, run), 1e-12)
        return distance - self.centres_mm, rise / distance, run / distance, facing / distance


@dataclass(frozen=True, kw_only=True)
class RollerRow(Row):
    length_mm: float

    def squeeze(self, axial: Array, radial: Array) -> tuple[Array, Array, Array, Array]:
        """As for balls, but the flat raceways fix the contact line."""
        sine, cosine = math.sin(self.angle), math.cos(self.angle)
        gap = self.clearance_mm * (sine if self.side else 1)
        ones = np.ones_like(axial)
        return axial * sine + radial * cosine - gap, sine * ones, cosine * ones, 0 * ones


Rows = list[BallRow | RollerRow]


def rows_of(given: ContactInput) -> Rows:
    """An element always sits where the load peaks: at 0° if it presses the ring down, at 180° if it lifts it."""
    if given.structure in FOUR_POINT_STRUCTURES:
        return _four_point_rows(given)
    if given.structure == "cross_roller":
        return _crossed_rows(given)
    lower = elements.lower_element_mm(given.structure, given.element_mm)
    build = _roller_row if given.structure in ROLLER_STRUCTURES else _two_point_row
    rows: Rows = [
        build(given, "upper", 1, given.element_mm, _positions(_count(given, given.element_mm), 0)),
        build(given, "lower", -1, lower, _positions(_count(given, lower), 180)),
    ]
    if given.structure == "triple_row_roller":
        roller = elements.radial_roller_mm(given.element_mm)
        rows.append(_roller_row(given, "radial", 0, roller, _positions(_count(given, roller), 0)))
    return rows


def _count(given: ContactInput, element_mm: float) -> int:
    return given.elements or elements.element_count(given.raceway_mm, element_mm)


def _positions(count: int, through_deg: float) -> Array:
    pitch = 360 / count
    return (np.arange(count) + round(through_deg / pitch, 9) % 1) * pitch


def _four_point_rows(given: ContactInput) -> Rows:
    """Clearance moves the grooves apart radially, so sin α = sin α₀ + clearance / A (Tongli's table of angles)."""
    difference = given.clearance_difference_mm
    extra_clearances = {"upper_": max(0, -difference), "lower_": max(0, difference)}
    positions = _positions(_count(given, given.element_mm), 180 if given.axial_kn < 0 else 0)
    centres = (given.curvature_ratio - 1) * given.element_mm
    rows: Rows = []
    for prefix, extra in extra_clearances.items() if given.structure == "double_row_ball" else [("", 0.0)]:
        clearance = given.axial_clearance_mm + extra
        angle = math.asin(min(1, math.sin(math.radians(given.nominal_angle_deg)) + clearance / centres))
        stiffness = _ball_stiffness(given, given.element_mm, angle)
        rows += [
            BallRow(
                key=prefix + name,
                side=side,
                element_mm=given.element_mm,
                positions_deg=positions,
                angle=angle,
                clearance_mm=clearance,
                stiffness=stiffness,
                exponent=hertz.BALL_EXPONENT,
                centres_mm=centres,
                groove_deg=_FOUR_POINT_GROOVE_DEG,
            )
            for name, side in (("carrying", 1), ("retaining", -1))
        ]
    return rows


def _two_point_row(given: ContactInput, key: str, side: int, ball_mm: float, positions: Array) -> BallRow:
    """Clearance moves the two rows' grooves apart axially, which leaves their angle alone."""
    nominal = given.nominal_angle_deg
    return BallRow(
        key=key,
        side=side,
        element_mm=ball_mm,
        positions_deg=positions,
        angle=math.radians(nominal),
        clearance_mm=given.axial_clearance_mm,
        stiffness=_ball_stiffness(given, ball_mm, math.radians(nominal)),
        exponent=hertz.BALL_EXPONENT,
        centres_mm=(given.curvature_ratio - 1) * ball_mm,
        groove_deg=(max(0.0, nominal - _TWO_POINT_GROOVE_HALF_DEG), nominal + _TWO_POINT_GROOVE_HALF_DEG),
    )


def _ball_stiffness(given: ContactInput, ball_mm: float, angle: float) -> float:
    # Kept as the angle moves: what the inner contact loses in stiffness, the outer gains.
    return float(hertz.ball_stiffness(ball_mm, given.curvature_ratio, ball_mm * math.cos(angle) / given.raceway_mm))


def _crossed_rows(given: ContactInput) -> Rows:
    pairs = _count(given, given.element_mm) // 2
    carrying = 180 + 180 / pairs if given.axial_kn < 0 else 0
    return [
        _roller_row(given, "carrying_rollers", 1, given.element_mm, _positions(pairs, carrying)),
        _roller_row(given, "retaining_rollers", -1, given.element_mm, _positions(pairs, carrying + 180 / pairs)),
    ]


def _roller_row(given: ContactInput, key: str, side: int, roller_mm: float, positions: Array) -> RollerRow:
    length = elements.ROLLER_LENGTH_RATIO * roller_mm
    return RollerRow(
        key=key,
        side=side,
        element_mm=roller_mm,
        positions_deg=positions,
        angle=math.radians(given.nominal_angle_deg) if side else 0.0,
        clearance_mm=given.axial_clearance_mm,
        stiffness=hertz.roller_stiffness(length),
        exponent=hertz.ROLLER_EXPONENT,
        length_mm=length,
    )
