"""Both circles of bolts, after Chenghui's catalogue, 2.2. The loads take no safety factor (JB/T 2300-2011, A.5)."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from catalogue.audience import two_wordings
from catalogue.rings.bolts import GRADES, SETTLING_KN_PER_MM, TIGHTENING_FACTOR, Grade, bolt_circles, preload_kn
from catalogue.rings.curves import ray_ratio
from catalogue.text import gettext_noop
from selection.engine.application import Block, Cell
from selection.engine.arrays import Array, Real
from selection.engine.check import CaseCheck, Remedies
from selection.engine.remarks import Remark, remark
from selection.engine.shared_steps import ALONG_THE_RAY, ray_step
from selection.engine.steps import Step, step

_METHOD = two_wordings(
    customer=gettext_noop(
        "Calculated by a published method, without a safety factor (JB/T 2300, A.5). The more highly loaded bolt "
        "circle is shown. Fv is the preload and s the thread size. A is −Fa on a seated ring with a vertical axis, "
        "and +Fa otherwise."
    ),
    staff=gettext_noop(
        "Calculated to Chenghui's catalogue, 2.2.3, without a safety factor (JB/T 2300, A.5). The more highly loaded "
        "bolt circle is shown. Fv is the preload and s the thread size. A is −Fa on a seated ring with a vertical "
        "axis, and +Fa otherwise."
    ),
)
_CIRCLES = (
    gettext_noop(
        "Outer ring: n = %(count)s bolts %(thread)s, grade %(grade)s, Df = %(circle)s mm, Fv = %(preload)s kN."
    ),
    gettext_noop(
        "Inner ring: n = %(count)s bolts %(thread)s, grade %(grade)s, Df = %(circle)s mm, Fv = %(preload)s kN."
    ),
)


def pull_kn(*, moment_knm: Real, lift_kn: Real, circle_mm: Real) -> Real:
    """max(0, 4000·M/Df + A): n times the load on the most loaded bolt (Chenghui's catalogue, 2.2.3).

    >>> float(pull_kn(moment_knm=500, lift_kn=-300, circle_mm=1000))
    1700.0
    """
    return np.maximum(4000 / circle_mm * moment_knm + lift_kn, 0.0)


def bolt_utilisation(
    *, moment_knm: Real, lift_kn: Real, circle_mm: Real, count: Real, preload_kn: Real, settling_kn: Real
) -> Real:
    """The most loaded bolt against what is left of its preload (Chenghui's catalogue, 2.2.3).

    >>> bolts = {"circle_mm": 1845, "count": 60, "preload_kn": 353.43, "settling_kn": 2.4}
    >>> round(float(bolt_utilisation(moment_knm=5566.3, lift_kn=-1750, **bolts)), 3)
    0.784
    """
    holding_kn = count * (preload_kn - settling_kn) / TIGHTENING_FACTOR
    return pull_kn(moment_knm=moment_knm, lift_kn=lift_kn, circle_mm=circle_mm) / holding_kn


def pull_step(cell: Cell, symbol: str, circle_mm: float) -> tuple[Real, Step]:
    pull = pull_kn(moment_knm=cell.moment_knm, lift_kn=cell.lift_kn, circle_mm=circle_mm)
    given = (cell.moment_knm, circle_mm, cell.lift_kn)
    return pull, step(f"F = max(0, 4000·M/{symbol} + A)", "max(0, 4000 × {} / {} + {})", given, pull, "kN")


def _by_circle(block: Block, grade: Grade) -> list[Array]:
    rings = block.rings
    return [
        np.asarray(
            bolt_utilisation(
                moment_knm=block.loads.moment_knm,
                lift_kn=block.loads.lift_kn,
                circle_mm=rings.bolt_circle_mm[side],
                count=rings.bolt_count[side],
                preload_kn=rings.preload_kn[GRADES.index(grade), side],
                settling_kn=rings.settling_kn[side],
            )
        )
        for side in (0, 1)
    ]


class Bolts(CaseCheck):
    """u = 1.6·max(0, 4000·M/Df + A) / n / (Fv − 0.08 s), on the worse circle."""

    key = "bolts"
    title = gettext_noop("Bolts")

    def by_case(self, block: Block) -> Real:
        return self.with_grade(block, self.sheet.bolt_grade)

    def with_grade(self, block: Block, grade: Grade) -> Array:
        loads = block.loads
        used: Array = np.maximum(*_by_circle(block, grade))
        for column in np.flatnonzero(block.rings.has_bolt_curves):
            if curve := block.rings.ring[column].bolt_curve(grade):
                # A maker's curve is for a seated ring. Where Fa lifts, the formula must hold too.
                seated = ray_ratio(curve, loads.axial_kn[:, 0], loads.moment_knm[:, 0])
                used[:, column] = np.maximum(seated, used[:, column] * loads.lifting[:, 0])
        return used

    @cached_property
    def _circles(self) -> list[Array]:
        return _by_circle(self.application.whole, self.sheet.bolt_grade)

    def case_steps(self, cell: Cell, utilisation: float) -> list[Step]:
        outer, inner = (used.item(cell.case, cell.column) for used in self._circles)
        if utilisation != max(outer, inner):
            return [ray_step(cell.axial_kn, cell.moment_knm, utilisation)]
        rings = self.rings
        at = (int(inner > outer), cell.column)
        pull, line = pull_step(cell, "Df", rings.bolt_circle_mm.item(at))
        preload = rings.preload_kn.item(GRADES.index(self.sheet.bolt_grade), *at)
        given = (TIGHTENING_FACTOR, pull, rings.bolt_count.item(at), preload, rings.settling_kn.item(at))
        formula = f"u = {TIGHTENING_FACTOR:g}·F / n / (Fv − {SETTLING_KN_PER_MM:g}·s)"
        return [line, step(formula, "{} × {} / {} / ({} − {})", given, utilisation)]

    def explanation(self, column: int) -> Iterator[Remark]:
        ring = self.rings.ring[column]
        grade = self.sheet.bolt_grade
        for circle, text in zip(bolt_circles(ring), _CIRCLES, strict=True):
            bolts: dict[str, float | str] = {
                "count": circle.fitted_count,
                "thread": circle.thread,
                "circle": circle.circle_mm,
            }
            yield remark(circle.side, text, grade=grade, preload=preload_kn(circle.thread, grade), **bolts)
        if ring.plug_takes_hole:
            text = gettext_noop(
                "The filler plug takes the place of one bolt. It may be in either ring, so both are checked with one "
                "bolt fewer."
            )
            yield remark("filler_plug", text)
        if ring.bolt_curve(grade):
            yield remark("own_curve", ALONG_THE_RAY)
        yield remark("bolts", _METHOD)

    def advice(self, remedies: Remedies) -> Iterator[Remark]:
        stopped = remedies.stopped_only_by("bolts", "bolt_fatigue")
        for grade in GRADES[GRADES.index(self.sheet.bolt_grade) + 1 :]:
            if ring := remedies.first_with(stopped, bolt_grade=grade):
                text = gettext_noop("With bolts of grade %(grade)s, %(ring)s would carry the loads.")
                yield remark("bolt_grade", text, grade=grade, ring=ring)
                return
