"""How Fa and M spread over the row that carries the ring and the row that holds it down.

The rings are rigid, without clearance, and the contact angle is fixed. An element's load goes with its approach to the
power 1.5 (balls) or 10/9 (rollers). The spread then depends only on the load's direction and on d′/d.
"""

from functools import cache
from typing import NamedTuple

import numpy as np

from catalogue.rings.arrays import Array, Real

DIRECTIONS = np.linspace(-1, 1, 201)  # Fa / F, from a hanging axial load through a pure moment to a seated one
_AROUND = np.cos((np.arange(90) + 0.5) * np.pi / 90)  # half of the ring; the other half mirrors it
_TILTS = np.linspace(0, np.pi, 241)  # from a pure downward shift through a pure tilt to a pure upward shift


class RowLoads(NamedTuple):
    """Z·sin α·Q over F, at each of `DIRECTIONS`. The mean is the one that sets a row's life."""

    upper_peak: Array
    lower_peak: Array
    upper_mean: Array
    lower_mean: Array


def combined_load_kn(*, axial_kn: Real, moment_knm: Real, raceway_mm: Real) -> Array:
    """F = |Fa| + 4000·M/D: the size of a load, of which the tables give multiples.

    >>> float(combined_load_kn(axial_kn=-100, moment_knm=50, raceway_mm=1000))
    300.0
    """
    return np.add(np.abs(axial_kn), 4000 / raceway_mm * moment_knm)


def direction(*, axial_kn: Real, combined_kn: Real) -> Array:
    """Fa / F, and 0 without load."""
    return np.divide(axial_kn, combined_kn + 1e-300)


@cache
def _one_row(rollers: bool) -> tuple[Array, Array, Array, Array]:
    """At each of `_TILTS`: the row's axial force, its moment over the radius, its highest load and its mean load."""
    approach = np.maximum(np.cos(_TILTS)[:, None] + np.sin(_TILTS)[:, None] * _AROUND, 0)
    exponent = 10 / 9 if rollers else 1.5
    weight = 4.5 if rollers else 10 / 3
    load = approach**exponent
    peak = np.maximum(np.cos(_TILTS) + np.sin(_TILTS), 0) ** exponent
    return load.mean(axis=1), (load * _AROUND).mean(axis=1), peak, (load**weight).mean(axis=1) ** (1 / weight)


@cache
def row_loads(rollers: bool, size_ratio: float) -> RowLoads:
    """For rows whose elements have the ratio d′/d.

    Under a pure moment on equal rows, Qmax·Z·sin α·D/M is 4.37 for balls and 4.08 for rollers:

    >>> [round(4 * float(np.interp(0, DIRECTIONS, row_loads(rollers, 1.0).upper_peak)), 2) for rollers in (False, True)]
    [4.37, 4.08]
    """
    # An element's stiffness goes with d^0.5 or d^(8/9), and the number in a row with 1/d.
    lower_stiffness = size_ratio ** (8 / 9 if rollers else 0.5) / size_ratio
    force, moment, peak, mean = _one_row(rollers)
    lower_force, lower_moment, lower_peak, lower_mean = (lower_stiffness * values[::-1] for values in _one_row(rollers))
    axial = force - lower_force
    tilting = 2 * (moment + lower_moment)
    # Interpolated in polar form, which is smooth where |Fa| has its corner.
    angles = np.arctan2(tilting, axial)
    wanted = np.arctan2(1 - np.abs(DIRECTIONS), DIRECTIONS)
    scale = np.hypot(1 - np.abs(DIRECTIONS), DIRECTIONS)
    columns = (values / np.hypot(tilting, axial) for values in (peak, lower_peak, mean, lower_mean))
    return RowLoads(*(scale * np.interp(wanted, angles, column) for column in columns))
