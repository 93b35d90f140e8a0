"""The row of smaller elements that holds down the lifting side of a two-diameter or triple-row ring."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from catalogue.rings.limit_curve import lower_element_capacity_kn
from catalogue.rings.row_loads import DIRECTIONS, combined_load_kn, direction
from catalogue.text import gettext_noop
from selection.engine.application import Block, Cell
from selection.engine.arrays import Array, Mask, Real, interpolate
from selection.engine.check import NOT_APPLICABLE, CaseCheck
from selection.engine.remarks import Remark, remark
from selection.engine.shared_steps import combined_load_step
from selection.engine.steps import Step, step
from selection.engine.table import RingTable


def lower_row_utilisation(*, static_factor: Real, element_load_kn: Real, element_capacity_kn: Real) -> Real:
    """The lower row may reach the pressure that the upper row has under C0. No catalogue checks it; the rule is ours.

    >>> round(lower_row_utilisation(static_factor=1.45, element_load_kn=66.14, element_capacity_kn=85.1), 3)
    1.127
    """
    return static_factor * element_load_kn / element_capacity_kn


class _ElementLoad(NamedTuple):
    combined_kn: Array  # F
    spread: Array  # K′
    load_kn: Array  # Q′


def _element_load(block: Block) -> _ElementLoad:
    rings = block.rings
    axial_kn = block.loads.signed_axial_kn
    combined = combined_load_kn(axial_kn=axial_kn, moment_knm=block.loads.moment_knm, raceway_mm=rings.raceway_mm)
    directions = direction(axial_kn=axial_kn, combined_kn=combined)
    spread = interpolate(rings.raceways.lower_peaks, rings.raceway_number, (DIRECTIONS, directions))
    return _ElementLoad(combined, spread, spread * combined / rings.lower_count)


def _capacity_kn(rings: RingTable) -> Array:
    return np.asarray(
        lower_element_capacity_kn(
            capacity_kn=rings.static_capacity_kn, count=rings.upper_count, size_ratio=rings.size_ratio
        )
    )


class LowerRow(CaseCheck):
    """u = fs·Q′ / (C0/Z·(d′/d)²). A ring's own static curve covers its seated cases."""

    key = "lower_row"
    title = gettext_noop("Lower row")

    def applies(self) -> Mask:
        return (self.rings.size_ratio < 1) & (~self.rings.has_static_curve | self.loads.hanging.any())

    def by_case(self, block: Block) -> Real:
        element = self._whole if block is self.application.whole else _element_load(block)
        used = lower_row_utilisation(
            static_factor=block.static_factor,
            element_load_kn=element.load_kn,
            element_capacity_kn=_capacity_kn(block.rings),
        )
        return np.where(block.rings.has_static_curve & ~block.loads.hanging, NOT_APPLICABLE, used)

    @cached_property
    def _whole(self) -> _ElementLoad:
        return _element_load(self.application.whole)

    @cached_property
    def _allowed_kn(self) -> Array:
        return _capacity_kn(self.rings)

    def steps(self, column: int) -> Iterator[Step]:
        rings = self.rings
        upper_mm = rings.element_mm[column]
        given = (rings.static_capacity_kn[column], rings.upper_count[column], rings.size_ratio[column] * upper_mm)
        yield step("Q′max = C0/Z·(d′/d)²", "{} / {} × ({} / {})²", (*given, upper_mm), self._allowed_kn[column], "kN")

    def case_steps(self, cell: Cell, utilisation: float) -> list[Step]:
        combined, spread, load = (values.item(cell.case, cell.column) for values in self._whole)
        compared = (cell.static_factor, load, self._allowed_kn.item(cell.column))
        return [
            combined_load_step(cell, combined),
            step("Q′ = K′·F / Z′", "{} × {} / {}", (spread, combined, self.rings.lower_count[cell.column]), load, "kN"),
            step("u = fs·Q′ / Q′max", "{} × {} / {}", compared, utilisation),
        ]

    def explanation(self, column: int) -> Iterator[Remark]:
        text = gettext_noop(
            "The lifting side is held by a lower row of Z′ smaller elements of diameter d′ (JB/T 2300, 4.1.1). Their "
            "highest load Q′ may cause the same pressure as C0 causes in the upper row. K′ is calculated for rigid "
            "rings without clearance. Include the unloaded case: a low axial load can govern this row."
        )
        yield remark("lower_row", text)

    def covered_by(self, column: int) -> str | None:
        if self.rings.size_ratio[column] == 1 or not self.rings.has_static_curve[column] or self.loads.hanging.all():
            return None
        if self.checked[column]:
            return gettext_noop("The seated cases are covered by our own static curve for this ring.")
        return gettext_noop("Covered by our own static curve for this ring.")
