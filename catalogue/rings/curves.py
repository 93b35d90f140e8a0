"""Load curves that a maker gives as points."""

import math
from itertools import pairwise

import numpy as np

from catalogue.rings.arrays import Array
from catalogue.rings.ring import Curve
from catalogue.text import gettext as _


def curve_fault(curve: Curve) -> str | None:
    """Why the points are no load curve, or None. Every ray from the origin must cross the curve once."""
    if len(curve) < 2:
        return _("A curve needs at least two points.")
    if not all(math.isfinite(value) and value >= 0 for point in curve for value in point):
        return _("A curve's values must be zero or more.")
    if curve[0][0] != 0 or curve[0][1] <= 0:
        return _("A curve starts on the moment axis: its first point has Fa = 0 and M above 0.")
    for (axial, moment), (next_axial, next_moment) in pairwise(curve):
        if next_axial < axial or next_moment * axial >= moment * next_axial:
            return _("From point to point, Fa must grow and M / Fa must fall.")
    return None


def ray_ratio(curve: Curve, axial_kn: Array, moment_knm: Array) -> Array:
    """How far each load lies along the ray from the origin to the curve: 1 on it, above 1 outside.

    A curve that stops short of the Fa axis drops straight down to it: nothing beyond its last point is rated.

    >>> ray_ratio(((0, 100), (400, 0)), np.array([100.0, 0.0]), np.array([25.0, 150.0])).tolist()
    [0.5, 1.5]
    """
    points = np.array(curve if curve[-1][1] == 0 else (*curve, (curve[-1][0], 0.0)), dtype=float)
    angles = np.arctan2(points[:, 0], points[:, 1])
    segment = np.clip(np.searchsorted(angles, np.arctan2(axial_kn, moment_knm)) - 1, 0, len(points) - 2)
    (axial_0, moment_0), (axial_1, moment_1) = np.moveaxis(points[[segment, segment + 1]], -1, 1)
    ratio: Array = (axial_kn * (moment_0 - moment_1) + moment_knm * (axial_1 - axial_0)) / (
        axial_1 * moment_0 - axial_0 * moment_1
    )
    return ratio
