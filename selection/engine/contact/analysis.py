"""From the balance of the rings to the pressure on each element and the stress under it."""

import math
from typing import Literal

import numpy as np

from catalogue.rings.ring import ROLLER_STRUCTURES
from selection.engine.contact import hertz, subsurface
from selection.engine.contact.equilibrium import Balance, find_balance
from selection.engine.contact.hertz import Array, Patch
from selection.engine.contact.inputs import ContactInput
from selection.engine.contact.results import Analysis, Contact, RowResult, Subsurface
from selection.engine.contact.rows import BallRow, RollerRow, Rows, rows_of

# ISO 76: the pressures that leave a dent of 0.0001 of the element's diameter.
BALL_LIMIT_MPA = 4200.0
ROLLER_LIMIT_MPA = 4000.0
# In half-widths of the contact: close steps through the peak, then widening ones.
_DEPTHS = np.concatenate([np.linspace(0, 1, 40, endpoint=False), np.geomspace(1, 400, 80)])


def analyse(given: ContactInput) -> Analysis:
    """Raises ContactError when the element forces cannot be brought to balance the loads."""
    rows = rows_of(given)
    direction, balance, patches = _worse_direction(given, rows)
    results = [_row_result(given, *parts) for parts in zip(rows, balance.loads_n, balance.angles, patches, strict=True)]
    angles = [contact.angle_deg for row in results for contact in row.contacts if contact.angle_deg is not None]
    axial, radial, rim = balance.shifts.tolist()
    return Analysis(
        input=given,
        max_element_load_kn=max(float(loads.max()) for loads in balance.loads_n) / 1000,
        max_pressure_mpa=_peak(patches),
        max_contact_angle_deg=max(angles, default=math.degrees(min(row.angle for row in rows if row.side))),
        pressure_limit_mpa=ROLLER_LIMIT_MPA if given.structure in ROLLER_STRUCTURES else BALL_LIMIT_MPA,
        axial_shift_mm=axial,
        radial_shift_mm=radial,
        tilt_mrad=2000 * rim / given.raceway_mm,
        radial_direction_deg=direction,
        raceway_strength_mpa=subsurface.raceway_strength_mpa(given.raceway_hardness_hrc),
        core_strength_mpa=float(subsurface.core_strength_mpa(given.core_hardness_hb)),
        rows=results,
    )


def _worse_direction(given: ContactInput, rows: Rows) -> tuple[Literal[0, 180], Balance, list[Patch]]:
    """A load case does not say which way its radial load points, so both ways in the moment's plane are solved."""

    def solve(sign: int) -> tuple[Balance, list[Patch]]:
        loads = [given.axial_kn, sign * abs(given.radial_kn), 2000 * abs(given.moment_knm) / given.raceway_mm]
        balance = find_balance(rows, 1000 * np.array(loads))
        return balance, [_patch(given, *parts) for parts in zip(rows, balance.loads_n, balance.angles, strict=True)]

    towards = solve(1)
    if given.radial_kn and _peak((away := solve(-1))[1]) > _peak(towards[1]) * (1 + 1e-6):
        return 180, *away
    return 0, *towards


def _peak(patches: list[Patch]) -> float:
    return max(float(patch.pressure.max()) for patch in patches)


def _patch(given: ContactInput, row: BallRow | RollerRow, loads_n: Array, angles: Array) -> Patch:
    gamma = row.element_mm * np.abs(np.cos(angles)) / given.raceway_mm
    if isinstance(row, RollerRow):
        return hertz.roller_patch(loads_n, row.element_mm, row.length_mm, gamma)
    return hertz.ball_patch(loads_n, row.element_mm, given.curvature_ratio, gamma)


def _row_result(
    given: ContactInput, row: BallRow | RollerRow, loads_n: Array, angles: Array, patch: Patch
) -> RowResult:
    columns = np.array([row.positions_deg, loads_n / 1000, np.degrees(angles), *patch])
    contacts = [
        Contact(
            position_deg=position,
            load_kn=load,
            angle_deg=angle if load else None,
            half_length_mm=length,
            half_width_mm=width,
            area_mm2=area,
            pressure_mpa=pressure,
        )
        for position, load, angle, length, width, area, pressure in columns.T.tolist()
    ]
    heaviest = contacts[int(loads_n.argmax())]
    return RowResult(
        key=row.key,
        side=row.side,
        element_mm=row.element_mm,
        free_angle_deg=math.degrees(row.angle),
        groove_deg=row.groove_deg if isinstance(row, BallRow) else None,
        ellipses_deg=_ellipse_reach(row, angles, patch) if isinstance(row, BallRow) and heaviest.load_kn else None,
        contacts=contacts,
        subsurface=_subsurface(given, row, heaviest) if heaviest.load_kn else None,
    )


def _ellipse_reach(row: BallRow, angles: Array, patch: Patch) -> tuple[float, float]:
    """An ellipse covers α ± asin(2a/d) of the ball."""
    loaded = patch.half_length > 0
    spread = np.arcsin(np.minimum(1, 2 * patch.half_length[loaded] / row.element_mm))
    return math.degrees((angles[loaded] - spread).min()), math.degrees((angles[loaded] + spread).max())


def _subsurface(given: ContactInput, row: BallRow | RollerRow, contact: Contact) -> Subsurface:
    hardened = given.depth_mm(row.key, row.element_mm)
    depths = np.union1d(_DEPTHS * contact.half_width_mm, [hardened])
    relative = depths / contact.half_width_mm
    stresses = contact.pressure_mpa * (
        subsurface.stress_under_roller(relative)
        if isinstance(row, RollerRow)
        else subsurface.stress_under_ball(relative, contact.half_length_mm / contact.half_width_mm)
    )
    peak = int(stresses.argmax())
    core_strength = float(subsurface.core_strength_mpa(given.core_hardness_hb))
    core_stress = float(stresses[depths >= hardened].max())
    needed = np.interp(-core_strength, -stresses[peak:], depths[peak:]) if stresses[peak] > core_strength else 0
    return Subsurface(
        depth_mm=depths.tolist(),
        stress_mpa=stresses.tolist(),
        peak_mpa=stresses[peak],
        peak_depth_mm=depths[peak],
        hardening_depth_mm=hardened,
        core_stress_mpa=core_stress,
        needed_depth_mm=math.ceil(10 * needed) / 10,
        raceway_utilisation=stresses[peak] / subsurface.raceway_strength_mpa(given.raceway_hardness_hrc),
        core_utilisation=core_stress / core_strength,
    )
