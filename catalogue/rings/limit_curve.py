"""The static limit curve of a ring, with what its smaller lower row takes away."""

import numpy as np

from catalogue.rings.arrays import Array, Real
from catalogue.rings.elements import element_count, lower_element_mm
from catalogue.rings.ratings import StaticRating
from catalogue.rings.ring import Curve, Ring
from catalogue.rings.row_loads import DIRECTIONS, row_loads

_POINTS = 9  # the lower row's limit is almost straight


def lower_element_capacity_kn(*, capacity_kn: Real, count: Real, size_ratio: Real) -> Real:
    """C0/Z·(d′/d)²: the load that gives a lower element the pressure that an upper one has under C0.

    >>> round(lower_element_capacity_kn(capacity_kn=20700, count=123, size_ratio=32 / 45), 1)
    85.1
    """
    return capacity_kn / count * size_ratio**2


def limit_curve(ring: Ring, rating: StaticRating) -> Curve:
    """What a seated ring carries: the rating's curve, cut by the lower row's limit where Fa is small."""
    lower = lower_row_curve(ring, rating)
    return (*lower, rating.curve[-1]) if lower else rating.curve


def lower_row_curve(ring: Ring, rating: StaticRating, *, hanging: bool = False) -> Curve:
    """The lower row's limit, from the M axis to where it leaves the rating's line. Empty where it limits nothing.

    For a hanging load it runs down to the Fa axis, and Fa is given by its magnitude.
    """
    if lower_element_mm(ring.structure, ring.element_mm) == ring.element_mm or (rating.own_curve and not hanging):
        return ()
    if hanging:
        return _points(ring, rating, np.linspace(0, -1, _POINTS))
    seated = DIRECTIONS[DIRECTIONS >= 0]
    on_the_line = (seated + (1 - seated) * rating.moment_constant / 4000) / rating.capacity_kn
    excess = _used_per_kn(ring, rating, seated) - on_the_line
    if excess[0] <= 0:
        return ()
    return _points(ring, rating, np.linspace(0, np.interp(0, -excess, seated), _POINTS))


def _used_per_kn(ring: Ring, rating: StaticRating, directions: Array) -> Array:
    lower_mm = lower_element_mm(ring.structure, ring.element_mm)
    size_ratio = lower_mm / ring.element_mm
    allowed_kn = lower_element_capacity_kn(
        capacity_kn=rating.capacity_kn, count=element_count(ring.raceway_mm, ring.element_mm), size_ratio=size_ratio
    )
    peak = np.interp(directions, DIRECTIONS, row_loads(ring.has_rollers, size_ratio).lower_peak)
    return peak / element_count(ring.raceway_mm, lower_mm) / allowed_kn


def _points(ring: Ring, rating: StaticRating, directions: Array) -> Curve:
    return curve_of_sizes(ring.raceway_mm, np.abs(directions), 1 / _used_per_kn(ring, rating, directions))


def curve_of_sizes(raceway_mm: float, directions: Array, sizes_kn: Array) -> Curve:
    """The points (Fa, M) that have these directions Fa / F and these sizes F."""
    axial = sizes_kn * directions
    moment = (sizes_kn - axial) * raceway_mm / 4000
    return tuple(zip(axial.round(3).tolist(), moment.round(3).tolist(), strict=True))
