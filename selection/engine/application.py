"""A sheet applied to some rings: the factors and forces that depend on both."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from catalogue.rings.catalogue import Machine
from catalogue.rings.ring import Ring
from selection.engine.arrays import Array, Indices, Mask, Real
from selection.engine.loads import Loads
from selection.engine.raceway_order import STANDARD_ORDER, RacewayOrder
from selection.engine.sheet import Sheet
from selection.engine.table import RingTable

# The top of each duty class; table 1 of Tongli's catalogue.
DUTY_FACTORS = {"light": 1.15, "medium": 1.30, "heavy": 1.45, "extra_heavy": 1.70}
PRESSURE_ANGLE_DEG = 20.0
CELLS_PER_BLOCK = 24_000  # keeps a block's arrays in the processor's cache


def tangential_force_kn(*, torque_knm: float, pitch_mm: Real) -> Real:
    """Ft = 2000·T / (m·z).

    >>> tangential_force_kn(torque_knm=58, pitch_mm=1160)
    100.0
    """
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
    in_detail: bool = False  # keep every case's figures, for the few rings that are shown

    def narrowed(self, indices: Indices) -> "Application":
        return replace(self, rings=self.rings.take(indices))

    @cached_property
    def distinct(self) -> tuple["Application", Indices]:
        """One ring for each raceway and mesh force, and for every ring the column of the one that stands for it."""
        if self.in_detail:
            return self, np.arange(len(self.rings))
        numbers = self.rings.geared_raceway_number if self.sheet.drive_torque_knm else self.rings.raceway_number
        _, firsts, columns = np.unique(numbers, return_index=True, return_inverse=True)
        return self.narrowed(firsts), columns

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
        cell = self.machine_factor
        return np.where(self.rings.annex_a & ~np.isnan(cell), cell, np.fmax(cell, DUTY_FACTORS[self.machine.duty]))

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
        if not sheet.drive_torque_knm:
            return np.zeros(len(self.rings))
        share = pinion_resultant(sheet.pinions, sheet.pinion_spacing_deg) / math.cos(math.radians(PRESSURE_ANGLE_DEG))
        return np.fmax(share * tangential_force_kn(torque_knm=sheet.drive_torque_knm, pitch_mm=self.rings.pitch_mm), 0)

    @cached_property
    def whole(self) -> "Block":
        return Block(self, self.loads)

    def blocks(self, cases: Mask) -> Iterator["Block"]:
        """These cases, a few at a time."""
        step = max(1, CELLS_PER_BLOCK // max(1, len(self.rings)))
        loads = self.loads if cases.all() else self.loads[cases]
        if loads is self.loads and len(loads) <= step:
            yield self.whole
        else:
            yield from (Block(self, loads[start : start + step]) for start in range(0, len(loads), step))


class Cell(NamedTuple):
    """One case on one ring, as plain numbers for the printed steps."""

    case: int
    column: int
    ring: Ring
    axial_kn: float
    sheet_radial_kn: float
    radial_kn: float  # with the gear mesh
    moment_knm: float
    lift_kn: float
    hanging_factor: float
    static_factor: float


class Block:
    """Some cases on all the rings. The checks give arrays with a row per case and a column per ring."""

    def __init__(self, application: Application, loads: Loads) -> None:
        self.application = application
        self.loads = loads
        self.rings = application.rings
        self._cells: dict[tuple[int, int], Cell] = {}

    @cached_property
    def radial_kn(self) -> Array:
        """Fr, with the gear mesh in working and duty cases."""
        return self.loads.radial_kn + self.loads.in_service * self.application.mesh_force_kn

    @cached_property
    def static_factor(self) -> Array:
        """fs, but 1 for an extreme load."""
        factor = self.application.safety_factor
        if not self.loads.extreme.any():
            return np.broadcast_to(factor, (len(self.loads), len(self.rings)))
        return np.where(self.loads.extreme, 1.0, factor)

    @cached_property
    def raised_loads_kn(self) -> tuple[Array, Array]:
        """Fa and Fr, times 1.2 in a hanging case."""
        if not self.loads.hanging.any():
            return self.loads.axial_kn, self.radial_kn
        factor = self.loads.hanging_factor
        return self.loads.axial_kn * factor, self.radial_kn * factor

    def cell(self, case: int, column: int) -> Cell:
        if (case, column) not in self._cells:
            loads = self.loads
            self._cells[case, column] = Cell(
                case=case,
                column=column,
                ring=self.rings.ring[column],
                axial_kn=loads.axial_kn.item(case),
                sheet_radial_kn=loads.radial_kn.item(case),
                radial_kn=self.radial_kn.item(case, column),
                moment_knm=loads.moment_knm.item(case),
                lift_kn=loads.lift_kn.item(case),
                hanging_factor=loads.hanging_factor.item(case),
                static_factor=self.static_factor.item(case, column),
            )
        return self._cells[case, column]
