"""Every row of rolling elements of some rings under a sheet's loads, with the stress that reaches its core."""

from functools import cached_property
from typing import NamedTuple, Protocol

import numpy as np

from selection.engine.application import CELLS_PER_BLOCK, Application
from selection.engine.arrays import Array, Indices, Mask, Real, in_any_row
from selection.engine.contact import fast_form
from selection.engine.contact.subsurface import core_strength_mpa
from selection.engine.governing import unexceeded
from selection.engine.raceways import NO_ROW

# More load of one kind can relieve an element a little, as the contact angle moves; by far less than this margin.
_CLOSE_CALL = 0.95
_FEW_CASES = 30  # sifting them would take longer than calculating them


class Criterion(Protocol):
    def __call__(self, *, stress_mpa: Real, strength_mpa: Real) -> Real: ...


class EveryCase(NamedTuple):
    """Arrays with a line per case and a column per row of elements."""

    element: fast_form.ElementLoad
    stress: fast_form.Stress
    stress_mpa: Array
    utilisation: Array


class LoadedRows:
    """Rings with the same raceway and mesh force share their rows. An index is a position among the rows."""

    def __init__(self, application: Application, cases: Mask, criterion: Criterion) -> None:
        distinct, ring_columns = application.distinct
        raceways = distinct.rings.raceways
        in_catalogue = raceways.row_indices[distinct.rings.raceway_number].T
        exists = in_catalogue != NO_ROW
        # Only annex A offers the second contact angle.
        exists[1] &= distinct.rings.two_angles | ~distinct.rings.is_structure("single_row_ball")
        numbers = np.where(exists, exists.cumsum().reshape(exists.shape) - 1, NO_ROW)
        self._indices: Indices = numbers[:, ring_columns]
        self._mesh_force_kn = np.broadcast_to(distinct.mesh_force_kn, exists.shape)[exists]
        self._application = application
        self._cases = cases
        self._criterion = criterion
        self._needed_mm: dict[int, float] = {}
        self.table = raceways.rows.take(in_catalogue[exists])
        self.depth_mm = application.order.depths_mm(self.table.depth_mm)
        self.core_hb = application.order.cores_hb(self.table.tempered_hb, self.table.normalised_hb)
        self.strength_mpa = core_strength_mpa(self.core_hb)

    def by_ring(self, values: Array | Mask) -> Array:
        """Values of the rows, laid out as each ring's three; 0 for a row that a ring does not have."""
        return np.where(self._indices == NO_ROW, 0, values.take(self._indices, axis=-1))

    def index(self, place: int, column: int) -> int:
        """Of a ring's upper, lower or radial row."""
        return int(self._indices[place, column])

    def indices_of(self, column: int, places: Mask) -> list[int]:
        return [index for index in self._indices[places, column].tolist() if index != NO_ROW]

    def meet_specification(self) -> Mask:
        """The rings whose order has at least the depth and the core hardness of their series."""
        falls_short = (self.depth_mm < self.table.depth_mm) | (self.core_hb < self.table.tempered_hb)
        return ~in_any_row(self.by_ring(falls_short) > 0)

    @cached_property
    def every_case(self) -> EveryCase:
        element = self._element_load(self.table, self._mesh_force_kn, slice(None))
        stress = fast_form.stress_at_depth(self.table, element.load_kn, self.depth_mm)
        return EveryCase(element, stress, stress.mpa, self._utilisation(stress))

    @cached_property
    def worst_utilisation(self) -> Array:
        return self._utilisation(self._worst_stress)

    def needed_depth_mm(self, index: int) -> float:
        """The hardened depth at which this row just passes."""
        if index not in self._needed_mm:
            allowed_mpa = float(1 / self._criterion(stress_mpa=1, strength_mpa=self.strength_mpa.item(index)))
            self._needed_mm[index] = fast_form.depth_of_stress_mm(self.table, self._worst_stress, index, allowed_mpa)
        return self._needed_mm[index]

    def _utilisation(self, stress: fast_form.Stress) -> Array:
        return np.asarray(self._criterion(stress_mpa=stress.mpa, strength_mpa=self.strength_mpa))

    @cached_property
    def _worst_stress(self) -> fast_form.Stress:
        """The stress grows with the element's load, so only each row's highest load is carried further."""
        if self._application.in_detail:
            load_kn = self.every_case.element.load_kn[self._cases].max(axis=0, initial=0)
        elif len(self._cases) <= _FEW_CASES:
            load_kn = self._highest_load_kn(np.arange(len(self.table)), self._cases)
        else:
            load_kn = self._highest_of_many_kn()
        return fast_form.stress_at_depth(self.table, load_kn, self.depth_mm)

    def _highest_of_many_kn(self) -> Array:
        """Only cases that no other exceeds are calculated, except for a row that then comes close to its limit."""
        loads = self._application.loads
        seated = loads.signed_axial_kn[:, 0]
        # Fa relieves a lower row. It loads an upper row, and equal rows whichever way it points.
        wanted = (
            (self.table.is_lower, self._unexceeded(-seated)),
            (~self.table.is_lower, self._unexceeded(seated) | self._unexceeded(np.abs(seated))),
        )
        load_kn = np.zeros(len(self.table))
        for rows, cases in wanted:
            load_kn[rows] = self._highest_load_kn(np.flatnonzero(rows), cases)
        used = self._utilisation(fast_form.stress_at_depth(self.table, load_kn, self.depth_mm))
        close = np.flatnonzero((used > _CLOSE_CALL) & (used <= 1))
        load_kn[close] = self._highest_load_kn(close, self._cases)
        return load_kn

    def _unexceeded(self, axial_kn: Array) -> Mask:
        loads = self._application.loads
        columns = np.array([axial_kn, loads.radial_kn[:, 0], loads.moment_knm[:, 0], loads.in_service[:, 0]])
        kept = np.zeros_like(self._cases)
        kept[self._cases] = unexceeded(*columns[:, self._cases])
        return kept

    def _highest_load_kn(self, indices: Indices, cases: Mask) -> Array:
        rows = self.table.take(indices)
        numbers = np.flatnonzero(cases)
        step = max(1, CELLS_PER_BLOCK // max(1, len(indices)))
        highest = np.zeros(len(indices))
        for start in range(0, len(numbers), step):
            element = self._element_load(rows, self._mesh_force_kn[indices], numbers[start : start + step])
            highest = np.maximum(highest, element.load_kn.max(axis=0))
        return highest

    def _element_load(self, rows: fast_form.RowTable, mesh_kn: Array, cases: Indices | slice) -> fast_form.ElementLoad:
        loads = self._application.loads
        return fast_form.highest_element_load(
            rows,
            axial_kn=loads.signed_axial_kn[cases],
            radial_kn=loads.radial_kn[cases] + loads.in_service[cases] * mesh_kn,
            moment_knm=loads.moment_knm[cases],
        )
