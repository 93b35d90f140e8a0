"""Finds where one rigid ring comes to rest on the other.

The unknowns are the axial shift, the radial shift and the tilt times the raceway radius, all in mm; their loads are
Fa, Fr and M over that radius, in N. The potential energy Σ c·δ^(n+1) / (n+1) − loads·shifts is convex, so Newton steps
that only go downhill reach its minimum, where the element forces balance the loads.
"""

from dataclasses import dataclass

import numpy as np

from catalogue.text import gettext as _
from selection.engine.contact.hertz import Array
from selection.engine.contact.rows import Rows

MOST_STEPS = 200
_TOLERANCE = 1e-9  # of the load
_USUAL_STEPS = 40
_LEAST_FORCE_N = 1e-7  # under a minute load, rounding in the shifts can leave this much unbalanced
_LIGHTENING = 30.0


class ContactError(Exception):
    """No balance was found, so there is no result."""


@dataclass(frozen=True)
class Balance:
    shifts: Array
    loads_n: list[Array]  # per row and element
    angles: list[Array]  # in radians


class _Bearing:
    def __init__(self, rows: Rows) -> None:
        self.rows = rows
        # How far each element's raceways close, axially and radially, per mm of each shift.
        self.levers = []
        for row in rows:
            cosine = np.cos(np.radians(row.positions_deg))
            zero = np.zeros_like(cosine)
            self.levers.append((row.side * np.array([zero + 1, zero, cosine]), np.array([zero, cosine, zero])))

    def respond(self, shifts: Array) -> tuple[Array, Array]:
        """The three loads that the elements return at these shifts, and their derivatives."""
        forces, stiffness = np.zeros(3), np.zeros((3, 3))
        for row, (axial, radial) in zip(self.rows, self.levers, strict=True):
            approach, sine, cosine, turning = row.squeeze(shifts @ axial, shifts @ radial)
            approach = np.maximum(approach, 0)
            secant = row.stiffness * approach ** (row.exponent - 1)
            load = secant * approach
            normal, tangent = axial * sine + radial * cosine, axial * cosine - radial * sine
            forces += normal @ load
            stiffness += (normal * (row.exponent * secant)) @ normal.T + (tangent * (load * turning)) @ tangent.T
        return forces, stiffness

    def balance(self, shifts: Array) -> Balance:
        loads, angles = [], []
        for row, (axial, radial) in zip(self.rows, self.levers, strict=True):
            approach, sine, cosine, _turning = row.squeeze(shifts @ axial, shifts @ radial)
            # Rounding alone must not load an element that only touches.
            loads.append(row.stiffness * np.where(approach > 1e-14, approach, 0) ** row.exponent)
            angles.append(np.arctan2(sine, cosine))
        return Balance(shifts, loads, angles)


def find_balance(rows: Rows, loads: Array) -> Balance:
    bearing, shifts = _Bearing(rows), np.zeros(3)
    size = float(np.linalg.norm(loads))
    if size > _LEAST_FORCE_N:
        first = rows[0]
        row_stiffness = first.stiffness * len(first.positions_deg) / 4
        clearance = max(row.clearance_mm for row in rows)
        reach = clearance + (size / row_stiffness) ** (1 / first.exponent)
        # Under a light load the ring slides far along hard, curved grooves, where Newton's steps are tiny.
        # So a load that squeezes the elements by a part of the clearance goes first, and is then eased off.
        heavier = row_stiffness * (clearance / 30) ** first.exponent
        while heavier > size * _LIGHTENING:
            shifts = _descend(bearing, shifts, loads * heavier / size, reach, 1e-3 * heavier)
            heavier /= _LIGHTENING
        shifts = _descend(bearing, shifts, loads, reach, _TOLERANCE * size)
    return bearing.balance(shifts)


def _descend(bearing: _Bearing, shifts: Array, loads: Array, reach: float, tolerance: float) -> Array:
    forces, stiffness = bearing.respond(shifts)
    for count in range(MOST_STEPS):
        imbalance = float(np.linalg.norm(loads - forces))
        if imbalance <= tolerance or (count > _USUAL_STEPS and imbalance <= _LEAST_FORCE_N):
            return shifts
        # Within the clearance nothing is stiff; the damping then keeps the step to `reach`, which grows with success.
        damping = imbalance / reach + 1e-14 * np.trace(stiffness)
        step = np.linalg.solve(stiffness + damping * np.eye(3), loads - forces)
        share, forces, stiffness = _downhill(bearing, shifts, step, loads, float((loads - forces) @ step))
        shifts = shifts + share * step
        reach = 4 * reach if share == 1 else reach / 2
    raise ContactError(
        _("The analysis found no balance between the loads and the element forces. Check the loads and the geometry.")
    )


def _downhill(bearing: _Bearing, start: Array, step: Array, loads: Array, descent: float) -> tuple[float, Array, Array]:
    """The whole step, or the share of it where the energy stops falling. Its slope rounds better than itself."""
    short, long, share = 0.0, 1.0, 1.0
    forces, stiffness = bearing.respond(start + step)
    for _trial in range(50):
        left = float((loads - forces) @ step)
        if left >= -0.2 * descent and (share == 1 or left <= 0.5 * descent):
            break
        short, long = (share, long) if left > 0 else (short, share)
        share = (short + long) / 2
        forces, stiffness = bearing.respond(start + share * step)
    return share, forces, stiffness
