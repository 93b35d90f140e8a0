"""The torque that turns the ring (Chenghui's catalogue, 2.5), and the mesh with the customer's pinion."""

import math

import numpy as np

from catalogue.rings.ring import Ring
from selection.engine.application import PRESSURE_ANGLE_DEG, Block, Cell
from selection.engine.arrays import Real
from selection.engine.result import Drive, Mesh
from selection.engine.sheet import GearData, Sheet
from selection.engine.steps import Step, step

_BALL_FRICTION = (13.11, 3.0, 11.34)
_ROLLER_FRICTION = (15.3, 3.75, 8.19)
_IDLE = 0.25


def friction_torque_knm(
    *, rollers: bool, raceway_m: float, axial_kn: Real, radial_kn: Real, moment_knm: Real, factor: float = 1.0
) -> Real:
    """Crc = (a·M/D + b·Fa + c·Fr)·D / 1000 (Chenghui's catalogue, 2.5). `factor` is the series' own.

    >>> round(friction_torque_knm(rollers=False, raceway_m=2, axial_kn=73, radial_kn=0, moment_knm=7.5), 3)
    0.536
    """
    per_moment, per_axial, per_radial = _ROLLER_FRICTION if rollers else _BALL_FRICTION
    load_kn = per_moment * moment_knm / raceway_m + per_axial * axial_kn + per_radial * radial_kn
    return factor * load_kn * raceway_m / 1000


def idle_torque_knm(raceway_m: float) -> float:
    """0.25·D²: an estimate through the one printed point of a chart that is lost."""
    return _IDLE * raceway_m**2


def inertia_torque_knm(inertia_kgm2: float, speed_change_rpm: float, seconds: float) -> float:
    """π·Δn·I / (30 t) / 1000.

    >>> round(inertia_torque_knm(14725, 4, 20), 4)
    0.3084
    """
    return math.pi * speed_change_rpm * inertia_kgm2 / (30 * seconds) / 1000


def drive(block: Block, column: int) -> Drive | None:
    """For the working or duty case with the most friction. None when the sheet has neither."""
    loads = block.loads
    sheet = block.application.sheet
    ring = block.rings.ring[column]
    if not loads.in_service.any():
        return None
    factor = block.rings.series[column].friction_factor
    diameter = ring.raceway_mm / 1000
    frictions = friction_torque_knm(
        rollers=ring.has_rollers,
        raceway_m=diameter,
        axial_kn=loads.axial_kn[:, 0],
        radial_kn=block.radial_kn[:, column],
        moment_knm=loads.moment_knm[:, 0],
        factor=factor,
    )
    in_service = np.where(loads.in_service[:, 0], frictions, -1)
    case = int(in_service.argmax())
    friction = float(in_service[case])
    idle = idle_torque_knm(diameter)
    starting = friction + idle
    steps = [
        _friction_step(block.cell(case, column), factor, friction),
        step(f"Ts = Tf + {_IDLE:g}·D²", "{} + {} × {}²", (friction, _IDLE, diameter), starting, "kN·m"),
    ]
    inertia = accelerating = power = None
    change = sheet.speed_change_rpm or loads.top_rpm
    if sheet.inertia_kgm2 and sheet.acceleration_time_s and change:
        inertia = inertia_torque_knm(sheet.inertia_kgm2, change, sheet.acceleration_time_s)
        accelerating = starting + inertia
        motion = (starting, change, sheet.inertia_kgm2, sheet.acceleration_time_s)
        steps.append(
            step("Ta = Ts + π·Δn·I / (30000·t)", "{} + π × {} × {} / (30000 × {})", motion, accelerating, "kN·m")
        )
    if rpm := loads.top_rpm:
        power = (accelerating or starting) * rpm * math.pi / 30
        steps.append(step("P = T·n·π / 30", "{} × {} × π / 30", (accelerating or starting, rpm), power, "kW"))
    return Drive(
        case=case,
        friction_torque_knm=friction,
        idle_torque_knm=idle,
        starting_torque_knm=starting,
        inertia_torque_knm=inertia,
        accelerating_torque_knm=accelerating,
        power_kw=power,
        steps=steps,
    )


def _friction_step(cell: Cell, factor: float, torque_knm: float) -> Step:
    a, b, c = _ROLLER_FRICTION if cell.ring.has_rollers else _BALL_FRICTION
    diameter = cell.ring.raceway_mm / 1000
    formula = f"({a:g}·M/D + {b:g}·Fa + {c:g}·Fr)·D / 1000"
    numbers = "({} × {} / {} + {} × {} + {} × {}) × {} / 1000"
    given = (a, cell.moment_knm, diameter, b, cell.axial_kn, c, cell.radial_kn, diameter)
    if factor == 1:
        return step(f"Tf = {formula}", numbers, given, torque_knm, "kN·m")
    return step(f"Tf = {factor:g}·{formula}", "{} × " + numbers, (factor, *given), torque_knm, "kN·m")


def centre_distance_mm(module_mm: float, teeth_sum: int, shift_sum: float) -> float | None:
    """Without backlash: inv αw = inv α + 2·tan α·Σx / Σz, and a = m·Σz/2 · cos α / cos αw (ISO 21771).

    For an internal gear both sums are differences.

    >>> centre_distance_mm(3, 36, 0), round(centre_distance_mm(3, 36, 0.96), 2)
    (54.0, 56.5)
    """
    angle = math.radians(PRESSURE_ANGLE_DEG)
    if teeth_sum <= 0 or (involute := math.tan(angle) * (1 + 2 * shift_sum / teeth_sum) - angle) <= 0:
        return None
    low, high = 0.0, math.pi / 2
    for _ in range(50):
        working = (low + high) / 2
        low, high = (working, high) if math.tan(working) - working < involute else (low, working)
    return round(module_mm * teeth_sum / 2 * math.cos(angle) / math.cos(low), 6)


def least_teeth(pinion: GearData) -> int:
    """Fewer than 2·(ha − x) / sin²α teeth are undercut: 17 for a standard pinion.

    >>> least_teeth(GearData()), least_teeth(GearData(shift=0.5))
    (17, 9)
    """
    sine = math.sin(math.radians(pinion.pressure_angle_deg or PRESSURE_ANGLE_DEG))
    return max(0, round(2 * ((pinion.addendum or 1) - (pinion.shift or 0)) / sine**2))


def mesh(sheet: Sheet, ring: Ring, top_rpm: float) -> Mesh | None:
    """None unless the teeth of both gears are known."""
    pinion = sheet.pinion
    if not (pinion.teeth and ring.teeth and ring.module_mm):
        return None
    ratio = ring.teeth / pinion.teeth
    sign = -1 if ring.gear == "internal" else 1
    shifts = (ring.shift or 0) + sign * (pinion.shift or 0)
    distance = centre_distance_mm(ring.module_mm, ring.teeth + sign * pinion.teeth, shifts)
    return Mesh(
        ratio=ratio,
        centre_distance_mm=distance if pinion.module_mm in (None, ring.module_mm) else None,
        pinion_torque_knm=sheet.drive_torque_knm / ratio / sheet.pinions or None,
        pinion_rpm=top_rpm * ratio or None,
        least_teeth=least_teeth(pinion),
    )
