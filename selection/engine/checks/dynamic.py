"""Dynamic reference points, JB/T 2300-2011, A.1.2. They are a check only against a maker's own dynamic curve."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from catalogue.text import gettext_noop
from selection.engine.application import Block, Cell
from selection.engine.arrays import Array, Mask, Real
from selection.engine.check import NO_WORKING_LOAD, CaseCheck
from selection.engine.checks.static import Static
from selection.engine.reference_loads import ByAngle, ReferenceLoads
from selection.engine.remarks import Remark, remark
from selection.engine.shared_steps import ALONG_THE_RAY
from selection.engine.steps import Step


def _utilisations(block: Block) -> tuple[Array, Array, Array]:
    """At the better angle, at 45° and at 60°."""
    ratios = ByAngle(*np.full((2, len(block.loads), len(block.rings)), np.nan))
    ReferenceLoads(block).put_own_curves(ratios, block.rings.has_dynamic_curve, lambda ring: ring.dynamic_curve)
    at_45, at_60 = (block.application.dynamic_factor * ratio for ratio in ratios)
    return np.minimum(at_45, at_60), at_45, at_60


class Dynamic(CaseCheck):
    """The working cases by the static formulas, with fd in place of fs."""

    key = "dynamic"
    title = gettext_noop("Raceway, dynamic")

    def cases(self) -> Mask:
        return self.loads.working[:, 0]

    def applies(self) -> Mask:
        return self.rings.has_dynamic_curve & ~np.isnan(self.application.dynamic_factor)

    def by_case(self, block: Block) -> Real:
        return _utilisations(block)[0]

    def calculate(self) -> Real:
        return self._worst[0]

    @property
    def by_angle(self) -> ByAngle:
        """Each ring's worst case, if all cases must take the same angle."""
        return ByAngle(*self._worst[1:])

    def points(self, column: int) -> Array:
        """Every case's point (Fa′, M′). NaN where the machine has no dynamic factor."""
        factor = self.application.dynamic_factor[column]
        return self.others[Static].reference_loads.plotted(self._takes_45[:, column], factor, column)

    @cached_property
    def _worst(self) -> Array:
        return self.worst_of(_utilisations)

    @cached_property
    def _takes_45(self) -> Mask:
        """Without a curve to choose by, a point takes the angle that it has in the static check."""
        as_static = self.others[Static].takes_45
        if not self.checked.any():
            return as_static
        _better, at_45, at_60 = _utilisations(self.application.whole)
        return np.where(self.checked, at_45 < at_60, as_static)

    def case_steps(self, cell: Cell, utilisation: float) -> list[Step]:
        factor = self.application.dynamic_factor.item(cell.column)
        takes_45 = self._takes_45.item(cell.case, cell.column)
        return self.others[Static].reference_loads.curve_steps(cell, takes_45, "fd", factor, utilisation)

    def explanation(self, column: int) -> Iterator[Remark]:
        yield remark("own_curve", ALONG_THE_RAY)
        text = gettext_noop("fd = %(factor)s is the standard dynamic factor for this machine.")
        yield remark("dynamic_factor", text, factor=self.application.dynamic_factor[column])

    def why_not_checked(self, column: int) -> str | None:
        if not self.rings.has_dynamic_curve[column]:
            return None
        if np.isnan(self.application.dynamic_factor[column]):
            return gettext_noop("There is no standard dynamic factor for this machine.")
        return NO_WORKING_LOAD
