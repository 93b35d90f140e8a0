"""The rules that send a ring to an engineer although no check fails."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

import numpy as np

from catalogue.text import gettext, gettext_noop
from selection.engine.application import PRESSURE_ANGLE_DEG
from selection.engine.arrays import Array, Mask
from selection.engine.assessment import Assessment
from selection.engine.candidates import MISFITS, misfits
from selection.engine.loads import required_life_hours
from selection.engine.remarks import Remark, remark
from selection.engine.sheet import Sheet

LOWEST_TEMPERATURE_C, HIGHEST_TEMPERATURE_C = -25, 70
LEAST_SHARE_OF_USUAL_REVOLUTIONS = 0.1
_NO_APPROVAL = {"", "no", "none", "n/a", "-", "无", "否"}

# For the queue: a short name, then the reason in the customer's terms.
RULES = {
    "hanging": (
        gettext_noop("Hanging load"),
        gettext_noop(
            "The load hangs from the ring. Catalogue ratings are for a seated ring, so Fa and Fr were raised by a "
            "fifth, and an engineer must confirm the raceway and the bolts."
        ),
    ),
    "axis": (
        gettext_noop("Axis not vertical"),
        gettext_noop("The axis is not vertical, while catalogue ratings are for a ring that lies flat."),
    ),
    "special_standard": (
        gettext_noop("Special standard"),
        gettext_noop("This kind of machine has a standard of its own, which the catalogue method does not cover."),
    ),
    "temperature": (
        gettext_noop("Temperature"),
        gettext_noop("The temperature lies outside −25 to +70 °C, the range of the standard steel, seals and grease."),
    ),
    "approval": (
        gettext_noop("Class approval"),
        gettext_noop("Approval by %(society)s brings rules of its own for loads, steel and testing."),
    ),
    "life_unchecked": (
        gettext_noop("Life not checked"),
        gettext_noop("A life is asked for, but there is no working load or spectrum to calculate it from."),
    ),
    "life_in_swings": (
        gettext_noop("Life in swings"),
        gettext_noop("A life is asked for as a number of swings, which an engineer must assess."),
    ),
    "special_gear": (
        gettext_noop("Special gear"),
        gettext_noop("The gear data ask for other than the catalogue's straight teeth with a 20° pressure angle."),
    ),
    "low_safety_factor": (
        gettext_noop("Low safety factor"),
        gettext_noop("The safety factor of %(own)s is below the %(table)s that the table gives for this machine."),
    ),
    "radial_load": (
        gettext_noop("High radial load"),
        gettext_noop(
            "The radial load exceeds a tenth of the axial load. The catalogues give no formula for that on a "
            "two-diameter ball ring, so a cautious one was used."
        ),
    ),
    "contact_angle": (
        gettext_noop("Contact angle"),
        gettext_noop(
            "One load case passes only with a 45° contact angle and another only with 60°. A ring has one angle, "
            "so an engineer must find one that serves both."
        ),
    ),
    "gear_unknown": (
        gettext_noop("Gear data unknown"),
        gettext_noop("The catalogue lacks gear data for this ring, so its teeth could not be checked."),
    ),
    "narrow_pinion": (
        gettext_noop("Narrow pinion"),
        gettext_noop("The pinion is narrower than the ring's teeth, whose rating assumes their whole width."),
    ),
    "size_unknown": (
        gettext_noop("Diameter unknown"),
        gettext_noop("The catalogue lacks this ring's diameter over the teeth, which may break your size limit."),
    ),
    "speed": (
        gettext_noop("High speed"),
        gettext_noop("The speed n·D is %(speed)s rpm·mm, above the %(limit)s that standard grease takes for granted."),
    ),
    "short_life": (
        gettext_noop("Short life"),
        gettext_noop(
            "At full load the estimated life is %(life)s revolutions, under a tenth of the %(usual)s that such a "
            "machine usually needs."
        ),
    ),
    # The one rule that only a reviewer's own changes can set off.
    "fails_as_received": (
        gettext_noop("Fails as received"),
        gettext_noop(
            "With the sheet as the customer gave it, this ring fails with a utilisation of %(worst)s. "
            "It passes only after R&D's changes."
        ),
    ),
    "dynamic_unchecked": (
        gettext_noop("No dynamic factor"),
        gettext_noop("This ring has a dynamic curve, but the table has no dynamic factor for this machine."),
    ),
} | {code: (gettext_noop("Departs from the sheet"), reason) for code, reason in MISFITS.items()}


def short_reasons(codes: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(gettext(RULES[code][0]) for code in codes if code in RULES))


@dataclass(frozen=True)
class Review:
    code: str
    applies: Mask | bool
    values: dict[str, Array | float | str] = field(default_factory=dict)

    def reason(self, column: int) -> Remark | None:
        if not (self.applies[column] if isinstance(self.applies, np.ndarray) else self.applies):
            return None
        values = {name: v[column] if isinstance(v, np.ndarray) else v for name, v in self.values.items()}
        return remark(self.code, RULES[self.code][1], **values)


def reviews(assessment: Assessment) -> list[Review]:
    return [*_of_the_sheet(assessment), *_of_each_ring(assessment)]


def departures(assessment: Assessment) -> list[Review]:
    """For a ring that someone named, which need not be a candidate."""
    application = assessment.application
    found = misfits(application.sheet, application.machine, application.rings)
    return [Review(code, broken) for code, broken in found.items()]


def _of_the_sheet(assessment: Assessment) -> Iterator[Review]:
    application = assessment.application
    sheet = application.sheet
    temperatures = [value for value in (sheet.min_temperature_c, sheet.max_temperature_c) if value is not None]
    yield Review("hanging", bool(application.loads.hanging.any()))
    yield Review("axis", sheet.axis != "vertical")
    yield Review("special_standard", application.machine.special_standard)
    yield Review("temperature", any(not LOWEST_TEMPERATURE_C <= t <= HIGHEST_TEMPERATURE_C for t in temperatures))
    yield Review("approval", sheet.approval.strip().lower() not in _NO_APPROVAL, {"society": sheet.approval})
    yield Review("life_unchecked", bool(required_life_hours(sheet)) and assessment.life is None)
    yield Review("life_in_swings", sheet.required_swings is not None)
    yield Review("special_gear", _has_special_gear(sheet))


def _has_special_gear(sheet: Sheet) -> bool:
    gears = (sheet.ring_gear, sheet.pinion)
    return any(gear.helix_angle_deg or gear.pressure_angle_deg not in (None, PRESSURE_ANGLE_DEG) for gear in gears)


def _of_each_ring(assessment: Assessment) -> Iterator[Review]:
    application, speed = assessment.application, assessment.speed
    sheet, rings = application.sheet, application.rings
    own, table = application.safety_factor, application.table_factor
    yield Review("low_safety_factor", own < table, {"own": own, "table": table})
    yield Review("radial_load", assessment.radial_counts & rings.is_structure("two_diameter_ball"))
    no_angle_serves = np.minimum(assessment.first_way, assessment.second_way) > 1
    yield Review("contact_angle", no_angle_serves & ~assessment.fails)
    unrated_teeth = (rings.gear != "none") & np.isnan(rings.tooth_force_kn) if sheet.drive_torque_knm else False
    yield Review("gear_unknown", rings.gear_unknown | unrated_teeth)
    if sheet.pinion.face_width_mm:
        widths = np.array([ring.face_width_mm for ring in rings.ring], dtype=float)
        yield Review("narrow_pinion", widths > sheet.pinion.face_width_mm)
    outer_unknown = np.isnan(rings.outer_mm) & bool(sheet.max_outer_mm)
    yield Review("size_unknown", outer_unknown | (np.isnan(rings.inner_mm) & bool(sheet.min_inner_mm)))
    yield Review("speed", speed.speed > speed.usual_limit, {"speed": speed.speed, "limit": speed.usual_limit})
    if assessment.life and (usual := application.machine.revolutions):
        life = assessment.life.full_load_revolutions
        short = life < LEAST_SHARE_OF_USUAL_REVOLUTIONS * usual
        yield Review("short_life", short, {"life": np.floor(life), "usual": usual})
    if "dynamic" in assessment.utilisation:
        has_curve = np.array([bool(ring.dynamic_curve) for ring in rings.ring], dtype=bool)
        yield Review("dynamic_unchecked", has_curve & np.isnan(application.dynamic_factor))
