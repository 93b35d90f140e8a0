"""A sheet applied to some rings: the factors and forces that depend on both."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from catalogue.rings.catalogue import Machine
from selection.engine.arrays import Array, Indices
from selection.engine.loads import Loads
from selection.engine.raceway_order import STANDARD_ORDER, RacewayOrder
from selection.engine.sheet import Sheet
from selection.engine.table import RingTable

# The top of each duty class; table 1 of Tongli's catalogue.
DUTY_FACTORS = {"light": 1.15, "medium": 1.30, "heavy": 1.45, "extra_heavy": 1.70}
PRESSURE_ANGLE_DEG = 20.0
_CELLS_PER_BLOCK = 24_000  # keeps a block's arrays in the processor's cache


def tangential_force_kn(torque_knm: float, pitch_mm: Array) -> Array:
    """Ft = 2000·T / (m·z)."""
    return 2000 * torque_knm / pitch_mm


def pinion_resultant(pinions: int, spacing_deg: float | None) -> float:
    """The vector sum of the pinions' equal shares, as a fraction of the whole mesh force.

    >>> pinion_resultant(2, 180), pinion_resultant(2, 120), pinion_resultant(2, None)
    (0.0, 0.5, 1.0)
    """
    if spacing_deg is None:
        return 1.0
    total = sum(cmath.rect(1, math.radians(spacing_deg * index)) for index in range(pinions))
    return round(abs(total) / pinions, 12)  # balanced pinions must give nothing, or the rest would break ties


@dataclass(frozen=True)
class Application:
    sheet: Sheet
    machine: Machine
    loads: Loads
    rings: RingTable
    order: RacewayOrder = STANDARD_ORDER

    def narrowed(self, indices: Indices) -> "Application":
        return replace(self, rings=self.rings.take(indices))

    def _machine_column(self, single_ball: float | None, double_ball: float | None, roller: float | None) -> Array:
        return self.rings.by_structure(
            single_row_ball=single_ball,
            double_row_ball=double_ball,
            two_diameter_ball=double_ball,
            cross_roller=roller,
            triple_row_roller=roller,
        )

    @cached_property
    def machine_factor(self) -> Array:
        """fs as the machine's row has it; NaN for an empty cell."""
        return self._machine_column(self.machine.fs_single_ball, self.machine.fs_double_ball, self.machine.fs_roller)

    @cached_property
    def table_factor(self) -> Array:
        """The duty class fills an empty cell, and under the capacity method it also replaces a smaller one."""
        by_duty, cell = DUTY_FACTORS[self.machine.duty], self.machine_factor
        return np.where(self.rings.annex_a & ~np.isnan(cell), cell, np.fmax(cell, by_duty))

    @cached_property
    def safety_factor(self) -> Array:
        own = self.sheet.safety_factor
        return self.table_factor if own is None else np.full(len(self.rings), own)

    @cached_property
    def dynamic_factor(self) -> Array:
        return self._machine_column(self.machine.fd_single_ball, self.machine.fd_double_ball, self.machine.fd_roller)

    @cached_property
    def mesh_force_kn(self) -> Array:
        """Ft / cos 20°: what the drive adds to Fr. Zero for a ring without known teeth."""
        sheet = self.sheet
        share = pinion_resultant(sheet.pinions, sheet.pinion_spacing_deg) / math.cos(math.radians(PRESSURE_ANGLE_DEG))
        return np.nan_to_num(share * tangential_force_kn(sheet.drive_torque_knm, self.rings.pitch_mm))

    def whole(self) -> "Block":
        return Block(self, self.loads)

    def blocks(self) -> Iterator["Block"]:
        step = max(1, _CELLS_PER_BLOCK // max(1, len(self.rings)))
        for start in range(0, len(self.loads), step):
            yield Block(self, self.loads[start : start + step])


class Block:
    """Some cases on all the rings. The checks give arrays with a row per case and a column per ring."""

    def __init__(self, application: Application, loads: Loads) -> None:
        self.application, self.loads, self.rings = application, loads, application.rings
        self.radial_kn: Array = loads.radial_kn + loads.in_service * application.mesh_force_kn

    @cached_property
    def static_factor(self) -> Array:
        """fs, but 1 for a destroy load."""
        factor = self.application.safety_factor
        if not self.loads.destroy.any():
            return np.broadcast_to(factor, self.radial_kn.shape)
        return np.where(self.loads.destroy, 1.0, factor)

    @cached_property
    def raceway_loads_kn(self) -> tuple[Array, Array]:
        """Fa and Fr as the raceways see them: times 1.2 in a hanging case."""
        if not self.loads.hanging.any():
            return self.loads.axial_kn, self.radial_kn
        factor = self.loads.hanging_factor
        return self.loads.axial_kn * factor, self.radial_kn * factor
