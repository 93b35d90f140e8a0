"""The radial row of a triple-row ring. The catalogues let any Fr pass; this estimate closes the gap."""

from collections.abc import Iterator

from catalogue.rings.elements import RADIAL_ROW_FACTOR, element_count, radial_roller_mm
from catalogue.text import gettext_noop
from selection.engine.application import Block, Cell
from selection.engine.arrays import Mask, Real
from selection.engine.check import CaseCheck
from selection.engine.remarks import Remark, remark
from selection.engine.shared_steps import raised_load_steps
from selection.engine.steps import Step, step


def radial_row_utilisation(*, static_factor: Real, radial_kn: Real, capacity_kn: Real) -> Real:
    """u = fs·Fr / Cr, with Cr by ISO 76.

    >>> radial_row_utilisation(static_factor=1.25, radial_kn=444, capacity_kn=2220)
    0.25
    """
    return static_factor * radial_kn / capacity_kn


class RadialRow(CaseCheck):
    key = "radial_row"
    title = gettext_noop("Radial row")

    def applies(self) -> Mask:
        return self.rings.is_structure("triple_row_roller")

    def by_case(self, block: Block) -> Real:
        _axial_kn, radial_kn = block.raised_loads_kn
        return radial_row_utilisation(
            static_factor=block.static_factor, radial_kn=radial_kn, capacity_kn=block.rings.radial_capacity_kn
        )

    def steps(self, column: int) -> Iterator[Step]:
        ring = self.rings.ring[column]
        roller_mm = radial_roller_mm(ring.element_mm)
        given = (RADIAL_ROW_FACTOR, element_count(ring.raceway_mm, roller_mm), roller_mm)
        capacity_kn = self.rings.radial_capacity_kn[column]
        yield step(f"Cr = {RADIAL_ROW_FACTOR:g}·Z·r²", "{} × {} × {}²", given, capacity_kn, "kN")

    def case_steps(self, cell: Cell, utilisation: float) -> list[Step]:
        given = (cell.static_factor, cell.hanging_factor * cell.radial_kn, self.rings.radial_capacity_kn[cell.column])
        return [*raised_load_steps(cell), step("u = fs·Fr / Cr", "{} × {} / {}", given, utilisation)]

    def explanation(self, column: int) -> Iterator[Remark]:
        text = gettext_noop("Cr is estimated to ISO 76 at 2700 MPa, for Z radial rollers of diameter r.")
        yield remark("radial_row", text)
