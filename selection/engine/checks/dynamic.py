"""Dynamic reference points, JB/T 2300-2011, A.1.2. They are a check only against a maker's own dynamic curve."""

from functools import cached_property

import numpy as np

from selection.engine.arrays import Array
from selection.engine.checks.raceway import Point, Raceway, curve_steps, load_steps
from selection.engine.steps import Step


class Dynamic:
    """The working cases by the static formulas, with fd in place of fs."""

    def __init__(self, raceway: Raceway) -> None:
        self.raceway, self.block = raceway, raceway.block
        self.factor = self.block.application.dynamic_factor
        first, second = raceway.reference.against(self._ratio)
        self.first_way, self.second_way = first * self.factor, second * self.factor
        self.utilisation: Array = np.minimum(self.first_way, self.second_way)

    def _ratio(self, point: Point) -> Array:
        unchecked = np.full(point[0].shape, np.nan)
        return self.raceway.reference.own_curve_ratio(unchecked, point, lambda ring: ring.dynamic_curve)

    @cached_property
    def points(self) -> Point:
        # Without a curve to choose by, a point follows the way that the static check took.
        as_static = self.raceway.second_way < self.raceway.first_way
        second = np.where(np.isnan(self.first_way), as_static, self.second_way < self.first_way)
        return self.raceway.reference.plotted(second, self.factor)

    def steps(self, case: int, column: int) -> list[Step]:
        at = (case, column)
        return [
            *load_steps(self.block, case, column),
            *curve_steps("fd", self.factor[column], self.points, at, self.utilisation[at]),
        ]
