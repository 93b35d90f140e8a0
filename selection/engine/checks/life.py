"""Rating life by ISO 281. The catalogues leave life to R&D, so this is an estimate."""

import numpy as np

from catalogue.rings.dynamic import LIFE_MOMENT_CONSTANT
from selection.engine.application import Application, Block
from selection.engine.arrays import Array
from selection.engine.checks.raceway import load_steps
from selection.engine.loads import required_life_hours
from selection.engine.steps import Step, step

RADIAL_SHARE = 0.75


class LifeLoad:
    """P = Fa + 0.75·Fr + 2500·M/D, and at least 1.18·Fr for balls at 45° or 1.5·Fr for cross rollers."""

    def __init__(self, block: Block) -> None:
        self.block, rings, loads = block, block.rings, block.loads
        # A triple-row ring takes Fr on a row of its own.
        self.radial_share = np.where(rings.is_structure("triple_row_roller"), 0.0, RADIAL_SHARE)
        self.least_share = rings.by_structure(single_row_ball=1.18, double_row_ball=1.18, cross_roller=1.5)
        tilt = LIFE_MOMENT_CONSTANT / rings.raceway_mm * loads.moment_knm
        combined = loads.axial_kn + self.radial_share * block.radial_kn + tilt
        self.equivalent_kn: Array = np.maximum(combined, self.least_share * block.radial_kn)

    def damage_per_hour(self) -> Array:
        """Of each row of the spectrum: its revolutions over its life."""
        return self.block.loads.turns_per_hour * damage_per_revolution(self.block.application, self.equivalent_kn)

    def steps(self, case: int, column: int) -> list[Step]:
        block, load = self.block, self.equivalent_kn[case, column]
        radial, least = block.radial_kn[case, column], self.least_share[column]
        axial, tilt = block.loads.axial_kn[case, 0], (block.loads.moment_knm[case, 0], block.rings.raceway_mm[column])
        if load and load == least * radial:
            line = step(f"P = {least:g}·Fr", "{} × {}", (least, radial), load, "kN")
        elif self.radial_share[column]:
            numbers = "{} + 0.75 × {} + 2500 × {} / {}"
            line = step("P = Fa + 0.75·Fr + 2500·M/D", numbers, (axial, radial, *tilt), load, "kN")
        else:
            return [step("P = Fa + 2500·M/D", "{} + 2500 × {} / {}", (axial, *tilt), load, "kN")]
        return [*load_steps(block, case, column, for_raceway=False), line]


def damage_per_revolution(application: Application, load_kn: Array) -> Array:
    """1 / L10, with L10 = 10⁶·(Ca/P)^p revolutions."""
    rings = application.rings
    damage: Array = (load_kn / rings.dynamic_capacity_kn) ** rings.life_exponent * 1e-6
    return damage


class Life:
    """The spectrum's damage summed, or without a spectrum the worst working case all the time."""

    def __init__(self, application: Application, full_load_kn: Array, spectrum_damage: Array) -> None:
        loads = application.loads
        self.full_load_kn, self.required_hours = full_load_kn, required_life_hours(application.sheet)
        full_load_damage = damage_per_revolution(application, full_load_kn)
        self.damage_per_hour = spectrum_damage if loads.duty.any() else full_load_damage * loads.revolutions_per_hour
        with np.errstate(divide="ignore", over="ignore"):
            self.full_load_revolutions: Array = 1 / full_load_damage
            self.hours: Array = 1 / self.damage_per_hour
        self.utilisation: Array | None = self.damage_per_hour * self.required_hours if self.required_hours else None
