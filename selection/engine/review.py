"""The rules that send a ring to an engineer although no check fails."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from catalogue.text import gettext, gettext_noop
from selection.engine.application import PRESSURE_ANGLE_DEG, Application
from selection.engine.arrays import Array, Mask, in_any_row
from selection.engine.assessment import Assessment
from selection.engine.candidates import MISFITS, misfits
from selection.engine.checks.life import Life
from selection.engine.reference_loads import NEGLIGIBLE_RADIAL, radial_load_counts
from selection.engine.remarks import Remark, remark
from selection.engine.sheet import Sheet

LOWEST_TEMPERATURE_C = -25
HIGHEST_TEMPERATURE_C = 70
USUAL_BALL_SPEED = 40_000.0  # n·D
USUAL_ROLLER_SPEED = 24_000.0
LEAST_SHARE_OF_USUAL_REVOLUTIONS = 0.1
_NO_APPROVAL = {"", "no", "none", "n/a", "-", "无", "否"}

# For the queue: a short name, then the reason in the customer's terms.
RULES = {
    "hanging": (
        gettext_noop("Hanging load"),
        gettext_noop(
            "The load hangs from the ring. Catalogue ratings apply to a seated ring, so Fa and Fr were multiplied by "
            "1.2 in the static check, and an engineer must confirm the raceway and the bolts."
        ),
    ),
    "axis": (
        gettext_noop("Axis not vertical"),
        gettext_noop("The axis is not vertical. Catalogue ratings apply to a ring with a vertical axis."),
    ),
    "special_standard": (
        gettext_noop("Special standard"),
        gettext_noop("This type of machine has its own design standard, which our standard checks do not cover."),
    ),
    "temperature": (
        gettext_noop("Temperature"),
        gettext_noop("The temperature is outside the range of the standard steel, seals and grease: −25 °C to 70 °C."),
    ),
    "approval": (
        gettext_noop("Class approval"),
        gettext_noop("Class approval by %(society)s has its own rules for loads, material and testing."),
    ),
    "life_unchecked": (
        gettext_noop("Life not checked"),
        gettext_noop("A service life is required, but there is no working load or load spectrum to calculate it from."),
    ),
    "life_in_swings": (
        gettext_noop("Life in swings"),
        gettext_noop("A life in swings is required, but it cannot be checked without the swing angle."),
    ),
    "special_gear": (
        gettext_noop("Special gear"),
        gettext_noop("The specified gear differs from our standard: spur teeth with a 20° pressure angle."),
    ),
    "low_safety_factor": (
        gettext_noop("Low safety factor"),
        gettext_noop("The safety factor of %(own)s is below the standard factor of %(table)s for this machine."),
    ),
    "radial_load": (
        gettext_noop("High radial load"),
        gettext_noop(
            "The radial load is more than a tenth of the axial load. The standard gives no formula for this on a "
            "two-diameter ball ring, so a conservative one was used."
        ),
    ),
    "gear_unknown": (
        gettext_noop("Gear data unknown"),
        gettext_noop("The gear data of this ring are not in the catalogue, so its teeth could not be checked."),
    ),
    "gear_reconstructed": (
        gettext_noop("Gear data provisional"),
        gettext_noop(
            "The module and number of teeth of this ring are reconstructed from incomplete data. Our engineers must "
            "confirm them before you design the pinion."
        ),
    ),
    "narrow_pinion": (
        gettext_noop("Narrow pinion"),
        gettext_noop("The pinion is narrower than the ring gear. The tooth rating assumes the full face width."),
    ),
    "size_unknown": (
        gettext_noop("Diameter unknown"),
        gettext_noop("The tip diameter of this ring is not in the catalogue, and may be outside your size limit."),
    ),
    "speed": (
        gettext_noop("High speed"),
        gettext_noop("The speed n·D is %(speed)s rpm·mm. Above %(limit)s rpm·mm, an engineer must confirm the grease."),
    ),
    "short_life": (
        gettext_noop("Short life"),
        gettext_noop(
            "At full load, the estimated life is %(life)s revolutions: less than a tenth of the %(usual)s that this "
            "type of machine usually needs."
        ),
    ),
    "dynamic_unchecked": (
        gettext_noop("No dynamic factor"),
        gettext_noop("This ring has a dynamic load curve, but there is no standard dynamic factor for this machine."),
    ),
    # The one rule that only a reviewer's own changes can set off.
    "fails_as_received": (
        gettext_noop("Fails as received"),
        gettext_noop(
            "With the data as submitted, this ring fails with a utilisation of %(worst)s. "
            "It passes only with our engineer's changes."
        ),
    ),
    # Only in results of release 1.0.0. Such a ring now fails the check of this name.
    "contact_angle": (
        gettext_noop("Contact angle"),
        gettext_noop(
            "One load case passes only with a 45° contact angle and another only with 60°. A ring has one angle, "
            "so an engineer must find one that serves both."
        ),
    ),
} | {code: (gettext_noop("Differs from the request"), reason) for code, reason in MISFITS.items()}


def short_reasons(codes: Iterable[str]) -> list[str]:
    """The names of these rules in the reader's language, each once."""
    return list(dict.fromkeys(gettext(RULES[code][0]) for code in codes if code in RULES))


class Review(NamedTuple):
    code: str
    applies: Mask
    values: dict[str, Array | float | str]

    def reason(self, column: int) -> Remark:
        values = {name: v[column] if isinstance(v, np.ndarray) else v for name, v in self.values.items()}
        return remark(self.code, RULES[self.code][1], **values)


def reviews(assessment: Assessment) -> list[Review]:
    """The rules that apply to at least one ring."""
    every_ring = np.ones(len(assessment.application.rings), dtype=bool)
    values: dict[str, Array | float | str] = {"society": assessment.application.sheet.approval}
    of_the_sheet = [
        Review(code, every_ring, values if code == "approval" else {}) for code in _of_the_sheet(assessment)
    ]
    return [*of_the_sheet, *(review for review in _of_each_ring(assessment) if review.applies.any())]


def departures(application: Application) -> list[Review]:
    """For a ring that someone named, which need not be a candidate."""
    found = misfits(application.sheet, application.machine, application.rings)
    found["not_on_offer"] &= ~application.rings.is_special  # made for the request, so never on general offer
    return [Review(code, broken, {}) for code, broken in found.items() if broken.any()]


def _of_the_sheet(assessment: Assessment) -> list[str]:
    application = assessment.application
    sheet = application.sheet
    life = assessment[Life]
    temperatures = [value for value in (sheet.min_temperature_c, sheet.max_temperature_c) if value is not None]
    rules = {
        "hanging": application.loads.hanging.any(),
        "axis": sheet.axis != "vertical",
        "special_standard": application.machine.special_standard,
        "temperature": any(not LOWEST_TEMPERATURE_C <= value <= HIGHEST_TEMPERATURE_C for value in temperatures),
        "approval": sheet.approval.strip().lower() not in _NO_APPROVAL,
        "life_unchecked": (life.required_hours or life.required_swings) and not life.is_known,
        "life_in_swings": sheet.required_swings and not life.required_swings,
        "special_gear": _has_special_gear(sheet),
    }
    return [code for code, applies in rules.items() if applies]


def _has_special_gear(sheet: Sheet) -> bool:
    gears = (sheet.ring_gear, sheet.pinion)
    return any(gear.helix_angle_deg or gear.pressure_angle_deg not in (None, PRESSURE_ANGLE_DEG) for gear in gears)


def _of_each_ring(assessment: Assessment) -> Iterator[Review]:
    application = assessment.application
    sheet = application.sheet
    rings = application.rings
    if sheet.safety_factor:
        table = application.table_factor
        yield Review("low_safety_factor", sheet.safety_factor < table, {"own": sheet.safety_factor, "table": table})
    yield Review("radial_load", rings.is_structure("two_diameter_ball") & _has_high_radial_load(application), {})
    unrated_teeth = (rings.gear != "none") & np.isnan(rings.tooth_force_kn) if sheet.drive_torque_knm else False
    yield Review("gear_unknown", rings.gear_unknown | unrated_teeth, {})
    yield Review("gear_reconstructed", rings.gear_reconstructed, {})
    if sheet.pinion.face_width_mm:
        yield Review("narrow_pinion", rings.face_width_mm > sheet.pinion.face_width_mm, {})
    if sheet.max_outer_mm or sheet.min_inner_mm:
        outer_unknown = np.isnan(rings.outer_mm) & bool(sheet.max_outer_mm)
        yield Review("size_unknown", outer_unknown | (np.isnan(rings.inner_mm) & bool(sheet.min_inner_mm)), {})
    speed = application.loads.top_rpm * rings.raceway_mm
    usual_speed = np.where(rings.has_rollers, USUAL_ROLLER_SPEED, USUAL_BALL_SPEED)
    yield Review("speed", speed > usual_speed, {"speed": speed, "limit": usual_speed})
    if assessment[Life].is_known and (usual := application.machine.revolutions):
        life = assessment[Life].full_load_revolutions
        short = life < LEAST_SHARE_OF_USUAL_REVOLUTIONS * usual
        yield Review("short_life", short, {"life": np.floor(life), "usual": usual})
    if application.loads.working.any():
        yield Review("dynamic_unchecked", rings.has_dynamic_curve & np.isnan(application.dynamic_factor), {})


def _has_high_radial_load(application: Application) -> Mask:
    """The mesh force adds to every case in service alike, so of each sort only the case nearest the limit counts."""
    loads = application.loads
    excess = loads.radial_kn - NEGLIGIBLE_RADIAL * loads.axial_kn
    nearest = [int(np.where(sort, excess, -np.inf).argmax()) for sort in (loads.in_service, ~loads.in_service)]
    radial_kn = loads.radial_kn[nearest] + loads.in_service[nearest] * application.mesh_force_kn
    return in_any_row(radial_load_counts(axial_kn=loads.axial_kn[nearest], radial_kn=radial_kn))
