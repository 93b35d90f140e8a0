"""The radial row of a triple-row ring. The catalogues let any Fr pass; this estimate closes the gap."""

from selection.engine.application import Block
from selection.engine.arrays import Array
from selection.engine.checks.raceway import load_steps
from selection.engine.steps import Step, step


class RadialRow:
    """u = fs·Fr / Cr."""

    def __init__(self, block: Block) -> None:
        self.block = block
        self.utilisation: Array = block.static_factor * block.raceway_loads_kn[1] / block.rings.radial_capacity_kn

    def steps(self, case: int, column: int) -> list[Step]:
        block, at = self.block, (case, column)
        values = (block.static_factor[at], block.raceway_loads_kn[1][at], block.rings.radial_capacity_kn[column])
        return [*load_steps(block, case, column), step("u = fs·Fr / Cr", "{} × {} / {}", values, self.utilisation[at])]
