"""What the bolted joint needs besides its bolts: a spigot, and hardened washers."""

import math
from collections.abc import Iterator

from catalogue.rings.bolts import Grade, bolt_circles, preload_kn
from catalogue.rings.ring import Ring
from catalogue.text import gettext_noop
from selection.engine.remarks import Remark, remark
from selection.engine.result import RingResult
from selection.engine.sheet import Sheet

FRICTION_SHARE = 0.07  # of the total preload; INA's limit for a joint without spigot
HEAD_DIAMETER_RATIO = 1.4
LOAD_SHARE = 0.13  # of the external load, which reaches a preloaded bolt
NORMALISED_LIMIT_MPA = 400
TEMPERED_LIMIT_MPA = 620


def friction_limit_kn(ring: Ring, grade: Grade) -> float:
    """0.07·n·Fv: the radial load that the weaker joint holds without a spigot."""
    return FRICTION_SHARE * min(circle.fitted_count * preload_kn(circle.thread, grade) for circle in bolt_circles(ring))


def head_pressure_mpa(ring: Ring, grade: Grade, pull_kn: float) -> float:
    """(Fv + 0.13·bolt load) over the ring between the hole and 1.4 s (Chenghui's catalogue, 2.2.4).

    Infinite where the hole is that wide.
    """
    pressures = []
    for circle in bolt_circles(ring):
        area = math.pi / 4 * ((HEAD_DIAMETER_RATIO * circle.size_mm) ** 2 - ring.hole_mm**2)
        force = preload_kn(circle.thread, grade) + LOAD_SHARE * pull_kn / circle.fitted_count
        pressures.append(1000 * force / area if area > 0 else math.inf)
    return max(pressures)


def joint_notes(sheet: Sheet, result: RingResult, radial_kn: float, pull_kn: float) -> Iterator[Remark]:
    """`radial_kn` and `pull_kn` are the largest of any case."""
    if sheet.axis != "vertical":
        yield remark("spigot", gettext_noop("A centring spigot is required, because the axis is not vertical."))
    elif result.needs_spigot:
        text = gettext_noop(
            "A centring spigot is required: the radial load is %(load)s kN, and friction in the bolted joint holds "
            "%(limit)s kN."
        )
        yield remark("spigot", text, load=radial_kn, limit=friction_limit_kn(result.ring, sheet.bolt_grade))
    pressure = head_pressure_mpa(result.ring, sheet.bolt_grade, pull_kn)
    limit = NORMALISED_LIMIT_MPA if result.raceway and result.raceway.normalised else TEMPERED_LIMIT_MPA
    if math.isinf(pressure):
        yield remark("washers", gettext_noop("Hardened washers are required: the holes are as wide as the bolt heads."))
    elif pressure > limit:
        text = gettext_noop(
            "Hardened washers are required: the pressure under the bolt head is %(pressure)s MPa (limit %(limit)s MPa)."
        )
        yield remark("washers", text, pressure=round(pressure), limit=limit)
    elif pressure > NORMALISED_LIMIT_MPA:
        text = gettext_noop(
            "With normalised steel, hardened washers are required: the pressure under the bolt head is "
            "%(pressure)s MPa (limit %(limit)s MPa)."
        )
        yield remark("washers_if_normalised", text, pressure=round(pressure), limit=NORMALISED_LIMIT_MPA)
