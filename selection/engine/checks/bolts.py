"""Both circles of bolts, after Chenghui's catalogue, 2.2. The loads take no safety factor (JB/T 2300-2011, A.5)."""

import math

import numpy as np

from catalogue.rings.bolts import GRADES, TIGHTENING_FACTOR, Grade, bolt_circles, lift_per_moment, preload_kn
from catalogue.rings.curves import ray_ratio
from catalogue.rings.ring import Ring
from selection.engine.application import Block
from selection.engine.arrays import Array
from selection.engine.steps import Step, step

FATIGUE_FACTOR = 2.25
FRICTION_SHARE = 0.07  # of the total preload; INA's limit for a joint without spigot
HEAD_DIAMETER_RATIO = 1.4
LOAD_SHARE = 0.13  # of the external load, which reaches a preloaded bolt
HEAD_PRESSURE_MPA = {"normalised": 400, "tempered": 620}


def pull_kn(block: Block, per_moment: Array) -> Array:
    """max(0, 4000·M/Df + A): n times the load on the most loaded bolt."""
    return np.maximum(block.loads.moment_knm * per_moment + block.loads.lift_kn, 0.0)


class Bolts:
    """u = 1.6·max(0, 4000·M/Df + A) / n / (Fv − 0.08 s), on the worse circle."""

    def __init__(self, block: Block, grade: Grade) -> None:
        self.block, self.grade, rings, loads = block, grade, block.rings, block.loads
        holding = rings.holding_force_kn[GRADES.index(grade)]
        self.circles = [pull_kn(block, rings.bolt_lift_per_moment[side]) / holding[side] for side in (0, 1)]
        self.utilisation: Array = np.maximum(*self.circles)
        for column in np.flatnonzero(rings.has_own_curves):
            if curve := rings.ring[column].bolt_curve(grade):
                # A maker's curve is for a seated ring. Where Fa lifts, the formula must hold too.
                seated = ray_ratio(curve, loads.axial_kn[:, 0], loads.moment_knm[:, 0])
                self.utilisation[:, column] = np.maximum(seated, self.utilisation[:, column] * loads.lifting[:, 0])

    def steps(self, case: int, column: int) -> list[Step]:
        at, loads, ring = (case, column), self.block.loads, self.block.rings.ring[column]
        side = int(self.circles[1][at] > self.circles[0][at])
        moment, used = loads.moment_knm[case, 0], self.utilisation[at]
        if used != self.circles[side][at]:
            symbol, value = ("M", moment) if moment else ("Fa", loads.axial_kn[case, 0])
            return [step(f"u = {symbol} / {symbol}*", "{} / {}", (value, value / used if used else 1), used)]
        circle = bolt_circles(ring)[side]
        pull = used * circle.holding_force_kn(self.grade)
        values = (TIGHTENING_FACTOR, pull, circle.count, preload_kn(circle.thread, self.grade), circle.settling_kn)
        return [
            _pull_step("Df", moment, circle.circle_mm, loads.lift_kn[case, 0], pull),
            step("u = 1.6·F / n / (Fv − 0.08·s)", "{} × {} / {} / ({} − {})", values, used),
        ]


class BoltFatigue:
    """u = 2.25·(max(0, 4000·M/D + A) / n + 0.08 s) / Fv, on the worse circle."""

    def __init__(self, block: Block, grade: Grade) -> None:
        self.block, self.grade, rings = block, grade, block.rings
        scale = FATIGUE_FACTOR / rings.preload_kn[GRADES.index(grade)]
        self.pull_kn = pull_kn(block, lift_per_moment(rings.raceway_mm))
        slope, offset = scale / rings.bolt_count, scale * rings.settling_kn
        self.circles = [self.pull_kn * slope[side] + offset[side] for side in (0, 1)]
        self.utilisation: Array = np.maximum(*self.circles)

    def steps(self, case: int, column: int) -> list[Step]:
        at, loads, ring = (case, column), self.block.loads, self.block.rings.ring[column]
        circle, pull = bolt_circles(ring)[int(self.circles[1][at] > self.circles[0][at])], self.pull_kn[at]
        values = (FATIGUE_FACTOR, pull, circle.count, circle.settling_kn, preload_kn(circle.thread, self.grade))
        return [
            _pull_step("D", loads.moment_knm[case, 0], ring.raceway_mm, loads.lift_kn[case, 0], pull),
            step("u = 2.25·(F/n + 0.08·s) / Fv", "{} × ({} / {} + {}) / {}", values, self.utilisation[at]),
        ]


def _pull_step(symbol: str, moment: float, diameter: float, lift: float, pull: float) -> Step:
    formula = f"F = max(0, 4000·M/{symbol} + A)"
    return step(formula, "max(0, 4000 × {} / {} + {})", (moment, diameter, lift), pull, "kN")


def friction_limit_kn(ring: Ring, grade: Grade) -> float:
    """0.07·n·Fv: the radial load that the weaker joint holds without a spigot."""
    return FRICTION_SHARE * min(circle.count * preload_kn(circle.thread, grade) for circle in bolt_circles(ring))


def head_pressure_mpa(ring: Ring, grade: Grade, pull: float) -> float:
    """(Fv + 0.13·bolt load) over the ring between the hole and 1.4 s; infinite where the hole is that wide."""
    pressures = []
    for circle in bolt_circles(ring):
        area = math.pi / 4 * ((HEAD_DIAMETER_RATIO * circle.size_mm) ** 2 - ring.hole_mm**2)
        force = preload_kn(circle.thread, grade) + LOAD_SHARE * pull / circle.count
        pressures.append(1000 * force / area if area > 0 else math.inf)
    return max(pressures)
