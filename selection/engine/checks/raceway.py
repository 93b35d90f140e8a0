"""The raceway: the capacity method of Tongli's catalogue, 2.2, and JB/T 2300-2011, annex A."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from catalogue.rings.curves import ray_ratio
from catalogue.rings.ring import Curve, Ring
from selection.engine.application import Block
from selection.engine.arrays import Array, Mask
from selection.engine.loads import HANGING_FACTOR
from selection.engine.steps import Step, step

Point = tuple[Array, Array]  # Fa′ and M′, before any safety factor

CAPACITY_RADIAL = 3.44
RADIAL_AT_60 = 5.046
RADIAL_AT_45, THRUST_AT_45 = 2.676, 1.225
CROSS_ROLLER_RADIAL = 2.05
NEGLIGIBLE_RADIAL = 0.1  # of Fa, for two-diameter ball rings


class ReferenceLoads:
    """Fa and Fr folded into one axial load. Annex A gives a single-row ball ring a second way, at 45°."""

    def __init__(self, block: Block) -> None:
        rings = block.rings
        self.rings = rings
        self.axial_kn, self.radial_kn = block.raceway_loads_kn
        self.moment_knm = block.loads.moment_knm
        self.two_ways: Mask = rings.is_structure("single_row_ball") & rings.annex_a
        coefficient = rings.by_structure(
            single_row_ball=CAPACITY_RADIAL,
            double_row_ball=CAPACITY_RADIAL,
            cross_roller=CROSS_ROLLER_RADIAL,
            two_diameter_ball=RADIAL_AT_60,
        )
        self.radial_coefficient: Array = np.where(self.two_ways, RADIAL_AT_60, coefficient)
        self.radial_counts: Mask = ~rings.is_structure("two_diameter_ball") | (
            self.radial_kn > NEGLIGIBLE_RADIAL * self.axial_kn
        )
        self.first: Point = (
            self.axial_kn + self.radial_coefficient * self.radial_kn * self.radial_counts,
            self.moment_knm,
        )
        self.second: Point = (
            THRUST_AT_45 * self.axial_kn + RADIAL_AT_45 * self.radial_kn,
            THRUST_AT_45 * self.moment_knm,
        )

    def against(self, ratio: Callable[[Point], Array]) -> tuple[Array, Array]:
        """Both ways' shares of a limit curve; the second is infinite for a ring that has none."""
        return ratio(self.first), ratio(self.second) + np.where(self.two_ways, 0.0, np.inf)

    def plotted(self, second: Mask, factor: Array) -> Point:
        return (
            np.where(second, self.second[0], self.first[0]) * factor,
            np.where(second, self.second[1], self.first[1]) * factor,
        )

    def own_curve_ratio(self, ratio: Array, point: Point, curve_of: Callable[[Ring], Curve]) -> Array:
        """Overwrites the columns of the rings that have a curve of points."""
        for column in np.flatnonzero(self.rings.has_own_curves):
            if curve := curve_of(self.rings.ring[column]):
                ratio[:, column] = ray_ratio(curve, point[0][:, column], point[1][:, 0])
        return ratio


class Raceway:
    """u = fs·Cp / C0, with Cp = Fa′ + k·M′/D; against a curve of points, the ratio along the ray from the origin."""

    def __init__(self, block: Block) -> None:
        self.block, self.reference = block, ReferenceLoads(block)
        first, second = self.reference.against(self._ratio)
        self.first_way, self.second_way = first * block.static_factor, second * block.static_factor
        self.utilisation: Array = np.minimum(self.first_way, self.second_way)

    def equivalent_kn(self, point: Point) -> Array:
        return point[0] + self.block.rings.thrust_per_moment * point[1]

    def _ratio(self, point: Point) -> Array:
        ratio = self.equivalent_kn(point) / self.block.rings.static_capacity_kn
        return self.reference.own_curve_ratio(ratio, point, lambda ring: ring.static_curve)

    @cached_property
    def points(self) -> Point:
        """The reference points that are plotted under the limit curve."""
        return self.reference.plotted(self.second_way < self.first_way, self.block.static_factor)

    @cached_property
    def _equivalents_kn(self) -> tuple[Array, Array]:
        return self.equivalent_kn(self.reference.first), self.equivalent_kn(self.reference.second)

    def steps(self, case: int, column: int) -> list[Step]:
        at, reference = (case, column), self.reference
        ring, rating = self.block.rings.ring[column], self.block.rings.rating[column]
        steps = load_steps(self.block, case, column)
        factor, used = self.block.static_factor[at], self.utilisation[at]
        if rating.own_curve:
            return [*steps, *curve_steps("fs", factor, self.points, at, used)]
        axial, radial = reference.axial_kn[case, 0], reference.radial_kn[at]
        tilt = (rating.moment_constant, reference.moment_knm[case, 0], ring.raceway_mm)
        first, second = (equivalent[at] for equivalent in self._equivalents_kn)
        name = "Cp(I)" if reference.two_ways[column] else "Cp"
        if (coefficient := reference.radial_coefficient[column]) and reference.radial_counts[at]:
            formula, values = f"{name} = Fa + {coefficient:g}·Fr + k·M/D", (axial, coefficient, radial, *tilt)
            steps.append(step(formula, "{} + {} × {} + {} × {} / {}", values, first, "kN"))
        else:
            steps.append(step("Cp = Fa + k·M/D", "{} + {} × {} / {}", (axial, *tilt), first, "kN"))
        if reference.two_ways[column]:
            formula = f"Cp(II) = {THRUST_AT_45}·(Fa + k·M/D) + {RADIAL_AT_45}·Fr"
            both = (THRUST_AT_45, axial, *tilt, RADIAL_AT_45, radial)
            steps.append(step(formula, "{} × ({} + {} × {} / {}) + {} × {}", both, second, "kN"))
            name, first = ("Cp(I)", first) if first <= second else ("Cp(II)", second)
        return [*steps, step(f"u = fs·{name} / C0", "{} × {} / {}", (factor, first, rating.capacity_kn), used)]


def load_steps(block: Block, case: int, column: int, *, for_raceway: bool = True) -> list[Step]:
    """How the sheet's Fa and Fr became the ones in the formulas, where they differ."""
    steps, loads, radial = [], block.loads, block.radial_kn[case, column]
    if radial != loads.radial_kn[case, 0]:
        given = (loads.radial_kn[case, 0], block.application.mesh_force_kn[column])
        steps.append(step("Fr = Fr₀ + Fz", "{} + {}", given, radial, "kN"))
    if for_raceway and loads.hanging[case, 0]:
        axial, raised = block.raceway_loads_kn
        steps.append(step("Fa × 1.2", "{} × {}", (loads.axial_kn[case, 0], HANGING_FACTOR), axial[case, 0], "kN"))
        steps.append(step("Fr × 1.2", "{} × {}", (radial, HANGING_FACTOR), raised[case, column], "kN"))
    return steps


def curve_steps(name: str, factor: float, points: Point, at: tuple[int, int], used: float) -> list[Step]:
    """The working against a curve of points: the ray through the load meets the curve at (Fa*, M*)."""
    axial, moment = points[0][at], points[1][at]
    symbol, value = ("M", moment) if moment else ("Fa", axial)
    return [
        step(f"Fa′ = {name}·Fa(eq)", "{} × {}", (factor, axial / factor), axial, "kN"),
        step(f"M′ = {name}·M(eq)", "{} × {}", (factor, moment / factor), moment, "kN·m"),
        step(f"u = {symbol}′ / {symbol}*", "{} / {}", (value, value / used if used else 1), used),
    ]
