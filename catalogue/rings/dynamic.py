"""The dynamic axial load rating Ca by ISO 281, and the load that sets a ring's life."""

import math

import numpy as np

from catalogue.rings.arrays import Array, Real
from catalogue.rings.bundled import bundled_tables
from catalogue.rings.catalogue import Series
from catalogue.rings.elements import (
    ROLLER_LENGTH_RATIO,
    carrying_count,
    contact_angle_deg,
    lower_element_mm,
    size_ratio,
)
from catalogue.rings.limit_curve import curve_of_sizes
from catalogue.rings.ring import Curve, Ring
from catalogue.rings.row_loads import DIRECTIONS, row_loads

ISO_HARDNESS_HRC = 58
ISO_CURVATURE_RATIO = 1.07
REFERENCE_REVOLUTIONS = 30_000
_DEFAULT_SERIES = Series(key="", name="")  # for its default raceway specification
_CURVE_DIRECTIONS = np.array([0, 0.03, 0.06, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1])


def ball_fc(gamma: float, angle_deg: float, curvature_ratio: float = ISO_CURVATURE_RATIO) -> float:
    """The geometry factor of a thrust ball bearing (ISO 281, whose table is for a curvature ratio of 1.07).

    >>> round(ball_fc(0.01, 45), 1), round(ball_fc(0.01, 90), 1)
    (42.1, 36.7)
    """
    if angle_deg == 90:
        shape = 2**-0.3
    else:
        ratio = (1 - gamma) / (1 + gamma)
        shape = (1 - gamma) ** 1.39 * (1 + gamma) ** (-1 / 3) * (1 + ratio ** (1.72 * 10 / 3)) ** -0.3
    sine = math.sin(math.radians(angle_deg))
    conformity = (curvature_ratio / (curvature_ratio - 1)) ** 0.41
    return float(98.0665 * 0.9 * (1 - sine / 3) * conformity * gamma**0.3 * shape)


def roller_fc(gamma: float, angle_deg: float) -> float:
    """The geometry factor of a thrust roller bearing (ISO 281).

    >>> round(roller_fc(0.01, 90), 1)
    105.4
    """
    if angle_deg == 90:
        shape = 472.45388
    else:
        ratio = (1 - gamma) / (1 + gamma)
        shape = 551.13373 * (1 - gamma) ** (29 / 27) * (1 + gamma) ** -0.25 * (1 + ratio ** (143 / 24)) ** (-2 / 9)
    return float(0.73 * (1 - 0.15 * math.sin(math.radians(angle_deg))) * gamma ** (2 / 9) * shape)


def hardness_factor(hardness_hrc: float) -> float:
    """(HRC/58)^3.6 for a raceway that is softer than ISO 281 assumes.

    >>> round(hardness_factor(55), 3), hardness_factor(60)
    (0.826, 1.0)
    """
    return float(min(1.0, hardness_hrc / ISO_HARDNESS_HRC) ** 3.6)


def _row_capacity_kn(ring: Ring, element_mm: float, series: Series) -> float:
    angle = contact_angle_deg(ring.structure)
    cosine = 1.0 if angle == 90 else math.cos(math.radians(angle))  # at 90° the angle terms drop out
    tangent = 1.0 if angle == 90 else math.tan(math.radians(angle))
    count = carrying_count(ring.structure, ring.raceway_mm, element_mm)
    gamma = element_mm * cosine / ring.raceway_mm
    if ring.has_rollers:
        length_term = (ROLLER_LENGTH_RATIO * element_mm * cosine) ** (7 / 9)
        newtons = roller_fc(gamma, angle) * length_term * tangent * count**0.75 * element_mm ** (29 / 27)
    else:
        size_term = 3.647 * element_mm**1.4 if element_mm > 25.4 else element_mm**1.8
        rows = 2**0.7 if ring.structure == "double_row_ball" else 1.0
        geometry_factor = ball_fc(gamma, angle, series.curvature_ratio)
        newtons = 1.3 * geometry_factor * cosine**0.7 * tangent * count ** (2 / 3) * size_term * rows
    return float(newtons * hardness_factor(series.raceway_hrc) / 1000)


def bundled_series(key: str) -> Series:
    """For a caller that has a ring but no catalogue. An unknown key gets the default raceway specification."""
    return bundled_tables().series.get(key, _DEFAULT_SERIES)


def dynamic_capacity_kn(ring: Ring, series: Series | None = None) -> float:
    """Ca: the centric axial load for a million revolutions, or the maker's own figure.

    Give the ring's series: without it, the operator's changes to the raceway specification are missed.
    """
    return ring.dynamic_capacity_kn or _row_capacity_kn(ring, ring.element_mm, series or bundled_series(ring.series))


def lower_row_weight(ring: Ring) -> float:
    """Ca/Ca′: how much more a load wears the lower row. The raceway specification cancels out."""
    lower_mm = lower_element_mm(ring.structure, ring.element_mm)
    if lower_mm == ring.element_mm:
        return 1.0
    return _row_capacity_kn(ring, ring.element_mm, _DEFAULT_SERIES) / _row_capacity_kn(ring, lower_mm, _DEFAULT_SERIES)


def life_exponent(ring: Ring) -> float:
    """p in L10 = 10⁶·(Ca/P)^p."""
    return 10 / 3 if ring.has_rollers else 3.0


def rows_exponent(ring: Ring) -> float:
    """p·e, with the Weibull slope e of ISO 281: the power to which the two rows' loads add."""
    return life_exponent(ring) * (9 / 8 if ring.has_rollers else 10 / 9)


def both_rows_load(*, upper: Real, lower: Real, lower_weight: float, exponent: float) -> Real:
    """The centric load that wears one row as much as these loads wear the two.

    >>> both_rows_load(upper=30, lower=20, lower_weight=2, exponent=2)
    50.0
    """
    total: Real = (upper**exponent + (lower_weight * lower) ** exponent) ** (1 / exponent)
    return total


def life_load_factors(ring: Ring) -> Array:
    """The life load of Fa and M over their size F, at each of `row_loads.DIRECTIONS`."""
    loads = row_loads(ring.has_rollers, size_ratio(ring))
    return np.asarray(
        both_rows_load(
            upper=loads.upper_mean,
            lower=loads.lower_mean,
            lower_weight=lower_row_weight(ring),
            exponent=rows_exponent(ring),
        )
    )


def dynamic_curve(ring: Ring, series: Series | None = None) -> Curve:
    """The maker's own curve, or else the loads, without Fr, that give 30,000 revolutions."""
    if ring.dynamic_curve:
        return ring.dynamic_curve
    load_kn = dynamic_capacity_kn(ring, series) * (1e6 / REFERENCE_REVOLUTIONS) ** (1 / life_exponent(ring))
    factors = np.interp(_CURVE_DIRECTIONS, DIRECTIONS, life_load_factors(ring))
    return curve_of_sizes(ring.raceway_mm, _CURVE_DIRECTIONS, load_kn / factors)
