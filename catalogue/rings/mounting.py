"""How one ring is mounted and looked after, as plain numbers and keys."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from catalogue.rings import tolerances, wear
from catalogue.rings.bolts import BoltCircle, Grade, bolt_circles, preload_kn, tightening_torque_nm
from catalogue.rings.ring import Ring
from catalogue.rings.tolerances import Accuracy, Limit

Seal = Literal["nitrile", "fluoro"]
STANDARD_HRC = (55, 62)  # JB/T 2300-2011, 5.1.2.3


@dataclass(frozen=True, kw_only=True)
class Tightening:
    side: Literal["outer", "inner"]
    count: int
    circle_mm: float
    thread: str
    preload_kn: float
    torque_nm: float | None  # None for bolts that are tensioned to their preload
    clamp_length_mm: float
    washer_diameter_mm: float
    washer_thickness_mm: float
    sequence: tuple[int, ...]


@dataclass(frozen=True, kw_only=True)
class GearCare:
    backlash_soft_mm: float
    backlash_hard_mm: float
    wear_limit_mm: float


@dataclass(frozen=True, kw_only=True)
class MountingData:
    """None stands where no source covers the ring. The defaults hold for every ring."""

    grade: Grade
    bolts: tuple[Tightening, ...]
    flatness: Limit | None
    deflection: Limit | None
    frame_thickness_mm: float | None
    accuracy: Accuracy | None
    hardening_depth_mm: float
    gear: GearCare | None  # None without teeth, or when their module is unknown
    grease_cm3: float
    grease_interval_hours: int
    grease_suits_temperature: bool
    seal: Seal | None
    first_bolt_check_hours: int = 100
    bolt_check_interval_hours: int = 500
    seal_check_months: int = 6
    rust_protection_months: int = 6  # JB/T 2300-2011, 8.2.3; Chenghui allows 12
    storage_regrease_months: int = 18
    wear_watch: float = wear.WATCH_FROM
    wear_plan: float = wear.PLAN_FROM
    wear_replace: float = wear.REPLACE_FROM
    raceway_hrc: float = STANDARD_HRC[0]
    bolt_replacement_years: int = 7  # where regulations ask for it: Chenghui's catalogue, 3.6
    bolt_replacement_hours: int = 14_000


def mounting_data(
    ring: Ring,
    grade: Grade,
    min_temperature_c: float | None = None,
    max_temperature_c: float | None = None,
    *,
    hardened_depth_mm: float | None = None,
    raceway_hrc: float | None = None,
) -> MountingData:
    """Depth and hardness are those of the series or the order; without them, those of JB/T 2300."""
    temperatures = [value for value in (min_temperature_c, max_temperature_c) if value is not None]
    return MountingData(
        grade=grade,
        bolts=tuple(_tightening(circle, grade) for circle in bolt_circles(ring)),
        flatness=tolerances.flatness(ring),
        deflection=tolerances.deflection(ring),
        frame_thickness_mm=tolerances.frame_thickness_mm(ring),
        accuracy=tolerances.accuracy(ring),
        hardening_depth_mm=hardened_depth_mm or tolerances.hardening_depth_mm(ring.element_mm),
        raceway_hrc=raceway_hrc or STANDARD_HRC[0],
        gear=gear_care(ring.module_mm) if ring.is_geared and ring.module_mm else None,
        grease_cm3=grease_cm3(ring.raceway_mm, ring.height_mm),
        grease_interval_hours=50 if ring.has_rollers else 100,
        grease_suits_temperature=all(-30 <= value <= 120 for value in temperatures),  # Chenghui's catalogue, 3.6
        seal=seal_material(temperatures),
    )


def grease_cm3(raceway_mm: float, height_mm: float) -> float:
    """The minimum grease for one filling: Q = 0.005/3·D·H, in cm³ from mm. Chenghui's catalogue, 3.6.

    >>> round(grease_cm3(1200, 100))
    200
    """
    return 0.005 / 3 * raceway_mm * height_mm


def gear_care(module_mm: float) -> GearCare:
    """Backlash from 0.03 m (soft flanks) or 0.06 m (hardened), wear up to 0.15 m a flank. Tongli's catalogue."""
    return GearCare(
        backlash_soft_mm=0.03 * module_mm, backlash_hard_mm=0.06 * module_mm, wear_limit_mm=0.15 * module_mm
    )


def seal_material(temperatures_c: list[float]) -> Seal | None:
    """Nitrile rubber from −30 to 70 °C, fluoro rubber beyond, nothing from 200 °C. Chenghui's catalogue, 2.6."""
    if all(-30 <= value <= 70 for value in temperatures_c):
        return "nitrile"
    return "fluoro" if max(temperatures_c) < 200 else None


@lru_cache(maxsize=256)
def star_sequence(count: int) -> tuple[int, ...]:
    """The holes, numbered round the circle from 1, in the order of tightening.

    Bolts go in opposite pairs, each pair into the widest gap left. An odd count leaves one bolt over for the end.

    >>> star_sequence(12)
    (1, 7, 4, 10, 2, 8, 5, 11, 3, 9, 6, 12)
    """
    half = (count + 1) // 2
    room = dict.fromkeys(range(count // 2), half)  # for each pair still loose, the way to the nearest tight one
    from_last = dict(room)
    order: list[int] = []
    while room:
        pair = max(room, key=lambda other: (room[other], from_last[other]))
        order += [pair + 1, pair + half + 1]
        from_last = {other: min((other - pair) % half, (pair - other) % half) for other in room if other != pair}
        room = {other: min(room[other], way) for other, way in from_last.items()}
    return (*order, half) if count % 2 else tuple(order)


def _tightening(circle: BoltCircle, grade: Grade) -> Tightening:
    """Clamp length 5 s; washers 2 s across and 0.3 s thick. Chenghui's catalogue, 3.3."""
    return Tightening(
        side=circle.side,
        count=circle.count,
        circle_mm=circle.circle_mm,
        thread=circle.thread,
        preload_kn=preload_kn(circle.thread, grade),
        torque_nm=tightening_torque_nm(circle.thread, grade),
        clamp_length_mm=5 * circle.size_mm,
        washer_diameter_mm=2 * circle.size_mm,
        washer_thickness_mm=0.3 * circle.size_mm,
        sequence=star_sequence(circle.count),
    )
