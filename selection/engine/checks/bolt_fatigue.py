"""The minimum preload against fatigue of the bolts, after Chenghui's catalogue, 2.2.3."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from catalogue.audience import two_wordings
from catalogue.rings.bolts import GRADES, SETTLING_KN_PER_MM, Grade
from catalogue.text import gettext_noop
from selection.engine.application import Block, Cell
from selection.engine.arrays import Array, Mask, Real
from selection.engine.check import NO_WORKING_LOAD, CaseCheck
from selection.engine.checks.bolts import pull_kn, pull_step
from selection.engine.remarks import Remark, remark
from selection.engine.steps import Step, step

FATIGUE_FACTOR = 2.25

_METHOD = two_wordings(
    customer=gettext_noop(
        "The minimum preload against fatigue, by a published method. The more highly loaded bolt circle is shown."
    ),
    staff=gettext_noop(
        "The minimum preload against fatigue, to Chenghui's catalogue, 2.2.3. The more highly loaded bolt circle is "
        "shown."
    ),
)


def fatigue_utilisation(*, pull_kn: Real, count: Real, preload_kn: Real, settling_kn: Real) -> Real:
    """2.25·(F/n + 0.08 s) / Fv: the preload that the bolt needs, over the one it has (Chenghui's catalogue, 2.2.3).

    >>> round(fatigue_utilisation(pull_kn=6201, count=60, preload_kn=353.43, settling_kn=2.4), 3)
    0.673
    """
    return (pull_kn / count + settling_kn) * (FATIGUE_FACTOR / preload_kn)


def _by_circle(block: Block, grade: Grade) -> list[Array]:
    rings = block.rings
    pull = pull_kn(moment_knm=block.loads.moment_knm, lift_kn=block.loads.lift_kn, circle_mm=rings.raceway_mm)
    return [
        np.asarray(
            fatigue_utilisation(
                pull_kn=pull,
                count=rings.bolt_count[side],
                preload_kn=rings.preload_kn[GRADES.index(grade), side],
                settling_kn=rings.settling_kn[side],
            )
        )
        for side in (0, 1)
    ]


class BoltFatigue(CaseCheck):
    """On the worse circle. Its remedy, a higher grade, is the advice of `Bolts`."""

    key = "bolt_fatigue"
    title = gettext_noop("Bolt fatigue")

    def cases(self) -> Mask:
        return self.loads.in_service[:, 0]

    def by_case(self, block: Block) -> Real:
        return self.with_grade(block, self.sheet.bolt_grade)

    def with_grade(self, block: Block, grade: Grade) -> Array:
        return np.maximum(*_by_circle(block, grade))

    @cached_property
    def _inner_is_worse(self) -> Mask:
        outer, inner = _by_circle(self.application.whole, self.sheet.bolt_grade)
        return inner > outer

    def case_steps(self, cell: Cell, utilisation: float) -> list[Step]:
        rings = self.rings
        at = (int(self._inner_is_worse[cell.case, cell.column]), cell.column)
        pull, line = pull_step(cell, "D", cell.ring.raceway_mm)
        preload = rings.preload_kn.item(GRADES.index(self.sheet.bolt_grade), *at)
        given = (FATIGUE_FACTOR, pull, rings.bolt_count.item(at), rings.settling_kn.item(at), preload)
        formula = f"u = {FATIGUE_FACTOR:g}·(F/n + {SETTLING_KN_PER_MM:g}·s) / Fv"
        return [line, step(formula, "{} × ({} / {} + {}) / {}", given, utilisation)]

    def explanation(self, column: int) -> Iterator[Remark]:
        yield remark("bolt_fatigue", _METHOD)

    def why_not_checked(self, column: int) -> str:
        return NO_WORKING_LOAD
