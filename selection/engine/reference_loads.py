"""Fa, Fr and M as one point to hold against a load curve: JB/T 2300-2011, annex A, and Tongli's catalogue, 2.2."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from catalogue.rings.curves import ray_ratio
from catalogue.rings.ring import Curve, Ring
from selection.engine.application import Block, Cell
from selection.engine.arrays import Array, Mask, Real
from selection.engine.shared_steps import raised_load_steps, ray_step
from selection.engine.steps import Step, step
from selection.engine.table import RingTable

CAPACITY_RADIAL = 3.44
RADIAL_AT_60 = 5.046
RADIAL_AT_45 = 2.676
THRUST_AT_45 = 1.225
CROSS_ROLLER_RADIAL = 2.05
NEGLIGIBLE_RADIAL = 0.1  # of Fa, for two-diameter ball rings


class Weights(NamedTuple):
    """Fa′ = thrust·Fa + radial·Fr, and M′ = thrust·M. One entry per ring."""

    thrust: Array
    radial: Array


class ByAngle(NamedTuple):
    """Utilisations with a contact angle of 45° and of 60°. They are equal for a ring that has no such choice."""

    at_45: Array
    at_60: Array


def weights_by_angle(rings: RingTable) -> tuple[Weights, Weights]:
    """At 45° and at 60°, which are annex A's methods II and I."""
    radial = rings.by_structure(
        single_row_ball=CAPACITY_RADIAL,
        double_row_ball=CAPACITY_RADIAL,
        cross_roller=CROSS_ROLLER_RADIAL,
        two_diameter_ball=RADIAL_AT_60,
    )
    return (
        Weights(np.where(rings.two_angles, THRUST_AT_45, 1.0), np.where(rings.two_angles, RADIAL_AT_45, radial)),
        Weights(np.ones(len(rings)), np.where(rings.two_angles, RADIAL_AT_60, radial)),
    )


def radial_load_counts(*, axial_kn: Real, radial_kn: Real) -> Mask:
    """On a two-diameter ball ring, only above a tenth of Fa.

    >>> radial_load_counts(axial_kn=100, radial_kn=np.array([10, 10.1])).tolist()
    [False, True]
    """
    return np.greater(radial_kn, NEGLIGIBLE_RADIAL * axial_kn)


class ReferenceLoads:
    """A block's loads as the raceway's formulas take them, before any safety factor."""

    def __init__(self, block: Block) -> None:
        self.rings = block.rings
        self.weights = weights_by_angle(block.rings)
        self.moment_knm = block.loads.moment_knm
        self.axial_kn, radial_kn = block.raised_loads_kn
        counts = radial_load_counts(axial_kn=block.loads.axial_kn, radial_kn=block.radial_kn)
        self.radial_kn: Array = radial_kn * (counts | ~block.rings.is_structure("two_diameter_ball"))

    def point(self, weights: Weights, column: int) -> tuple[Array, Array]:
        """Fa′ and M′ of every case on one ring."""
        thrust = weights.thrust[column]
        axial_kn = thrust * self.axial_kn[:, 0] + weights.radial[column] * self.radial_kn[:, column]
        return axial_kn, thrust * self.moment_knm[:, 0]

    def plotted(self, at_45: Mask, factor: Real, column: int) -> Array:
        """The points (Fa′, M′) with their factor, each at the angle that `at_45` picks for its case."""
        points = (self.point(weights, column) for weights in self.weights)
        return (np.where(at_45, *points) * factor).T

    def put_own_curves(self, ratios: ByAngle, has_curve: Mask, curve_of: Callable[[Ring], Curve]) -> None:
        """Overwrites the columns of the rings that have a curve of points."""
        for column in np.flatnonzero(has_curve).tolist():
            for ratio, weights in zip(ratios, self.weights, strict=True):
                ratio[:, column] = ray_ratio(curve_of(self.rings.ring[column]), *self.point(weights, column))

    def curve_steps(self, cell: Cell, at_45: bool, factor_name: str, factor: float, utilisation: float) -> list[Step]:
        """The calculation against a curve of points."""
        weights = self.weights[0 if at_45 else 1]
        axial_kn, moment_knm = (values[cell.case] for values in self.point(weights, cell.column))
        return [
            *raised_load_steps(cell),
            step(f"Fa′ = {factor_name}·Fa(eq)", "{} × {}", (factor, axial_kn), factor * axial_kn, "kN"),
            step(f"M′ = {factor_name}·M(eq)", "{} × {}", (factor, moment_knm), factor * moment_knm, "kN·m"),
            ray_step(factor * axial_kn, factor * moment_knm, utilisation, prime="′"),
        ]
