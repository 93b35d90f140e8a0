"""What the designer should know about a ring or a sheet. A note changes no status."""

import math
from collections.abc import Iterator

from catalogue.rings.consistency import doubts
from catalogue.rings.elements import carrying_elements, lower_element_mm
from catalogue.rings.ring import MULTI_ROW_STRUCTURES
from catalogue.text import gettext_noop
from selection.engine.builder import back_moment_ratio, machine_key
from selection.engine.candidates import needs_gear
from selection.engine.checks.bolts import HEAD_PRESSURE_MPA, friction_limit_kn, head_pressure_mpa
from selection.engine.loads import is_swinging
from selection.engine.remarks import Remark, remark
from selection.engine.result import RingResult
from selection.engine.sheet import Sheet

ESTIMATE_WARNING_LEVEL = 0.9
SINGLE_ROW_UP_TO_MM = 1800


def ring_notes(sheet: Sheet, result: RingResult, radial_kn: float, pull_kn: float) -> list[Remark]:
    """`radial_kn` and `pull_kn` are the largest of any case."""
    return [
        *_raceway(sheet, result),
        *_lower_row(result, pull_kn),
        *_joint(sheet, result, radial_kn, pull_kn),
        *_drive(sheet, result),
        *_data(result),
    ]


def _raceway(sheet: Sheet, result: RingResult) -> Iterator[Remark]:
    ring = result.ring
    if result.rating.evidence == "estimated" and result.utilisation["static"] > ESTIMATE_WARNING_LEVEL:
        text = gettext_noop(
            "The raceway is used to more than nine tenths of a rating that is estimated, not published. "
            "Makers' ratings differ by up to a factor of two."
        )
        yield remark("estimated_rating", text)
    if result.needs_60_degrees:
        yield remark("contact_angle_60", gettext_noop("This ring must be made with a 60° contact angle."))
    if ring.structure == "single_row_ball" and ring.raceway_mm > SINGLE_ROW_UP_TO_MM:
        text = gettext_noop("Above a raceway diameter of 1800 mm, Tongli's catalogue prefers more than one row.")
        yield remark("rule_of_thumb", text)
    if ring.structure in MULTI_ROW_STRUCTURES and ring.raceway_mm <= SINGLE_ROW_UP_TO_MM:
        text = gettext_noop("Up to a raceway diameter of 1800 mm, Tongli's catalogue prefers a single row of balls.")
        yield remark("rule_of_thumb", text)
    life = result.life
    if life and life.full_load_revolutions and life.full_load_revolutions < (life.usual_revolutions or 0) / 2:
        text = gettext_noop(
            "At full load the estimated life is under half of what such a machine usually needs. "
            "To have life checked, give a load spectrum and a required life."
        )
        if "life" not in result.utilisation:
            yield remark("low_life", text)
    pitch_deg = 360 / carrying_elements(ring)
    if sheet.swing_deg and is_swinging(sheet) and sheet.swing_deg < pitch_deg:
        text = gettext_noop(
            "A swing of ±%(swing)s° is less than the %(pitch)s° between rolling elements, which risks false "
            "brinelling. Turn the ring further now and then, and grease it more often."
        )
        yield remark("false_brinelling", text, swing=sheet.swing_deg, pitch=round(pitch_deg, 1))


def _lower_row(result: RingResult, pull_kn: float) -> Iterator[Remark]:
    ring = result.ring
    lower_mm = lower_element_mm(ring.structure, ring.element_mm)
    if pull_kn > 0 and lower_mm < ring.element_mm:
        text = gettext_noop(
            "The lifting side is held by the smaller lower row (%(size)s mm), for which the catalogue method has no "
            "separate check. R&D's review includes a contact analysis of every row."
        )
        yield remark("lower_row", text, size=lower_mm)


def _joint(sheet: Sheet, result: RingResult, radial_kn: float, pull_kn: float) -> Iterator[Remark]:
    ring, grade = result.ring, sheet.bolt_grade
    if sheet.axis != "vertical":
        yield remark("spigot", gettext_noop("The ring needs a fitting spigot, because its axis is not vertical."))
    elif result.needs_spigot:
        text = gettext_noop(
            "The ring needs a fitting spigot: the radial load of %(load)s kN is above the %(limit)s kN that friction "
            "in the bolted joint holds."
        )
        yield remark("spigot", text, load=radial_kn, limit=friction_limit_kn(ring, grade))
    pressure = head_pressure_mpa(ring, grade, pull_kn)
    if math.isinf(pressure):
        yield remark("washers", gettext_noop("Hardened washers are a must: the holes are as wide as the bolt heads."))
    elif pressure > HEAD_PRESSURE_MPA["tempered"]:
        text = gettext_noop(
            "Hardened washers are a must: a bare bolt head would press with %(pressure)s MPa, and tempered steel "
            "takes 620."
        )
        yield remark("washers", text, pressure=round(pressure))
    elif pressure > HEAD_PRESSURE_MPA["normalised"]:
        text = gettext_noop(
            "On normalised steel, hardened washers are a must: a bare bolt head would press with %(pressure)s MPa, "
            "and that steel takes 400."
        )
        yield remark("washers_if_normalised", text, pressure=round(pressure))


def _drive(sheet: Sheet, result: RingResult) -> Iterator[Remark]:
    if sheet.drive_torque_knm and result.ring.is_geared and not result.ring.pitch_mm:
        text = gettext_noop("Without the ring's gear data, the raceway's figures leave out the force of the gear mesh.")
        yield remark("no_mesh_force", text)
    if result.utilisation.get("gear", math.inf) <= 1:
        if result.needs_tempered_steel:
            yield remark("tempered", gettext_noop("The teeth need tempered steel; normalised steel is not enough."))
        else:
            yield remark("normalised", gettext_noop("Normalised steel is enough for the teeth."))
    if result.drive and sheet.drive_torque_knm:
        needed = result.drive.accelerating_torque_knm or result.drive.starting_torque_knm
        if sheet.drive_torque_knm < needed:
            text = gettext_noop(
                "The drive torque of %(torque)s kN·m is below the %(needed)s kN·m that it takes to get this ring "
                "moving. A stronger drive also loads the teeth more."
            )
            yield remark("weak_drive", text, torque=sheet.drive_torque_knm, needed=needed)
    if result.mesh and sheet.pinion.teeth:
        if sheet.pinion.teeth < result.mesh.least_teeth:
            text = gettext_noop(
                "A pinion of %(teeth)s teeth is undercut. Give it at least %(least)s teeth, or more profile shift."
            )
            yield remark("undercut", text, teeth=sheet.pinion.teeth, least=result.mesh.least_teeth)
        if result.mesh.centre_distance_mm is None:
            yield remark("no_mesh", gettext_noop("The pinion on the sheet cannot mesh with this ring's teeth."))


def _data(result: RingResult) -> Iterator[Remark]:
    ring = result.ring
    if not ring.tooth_force_tempered_kn and "gear" in result.utilisation:
        text = gettext_noop("No tooth force is tabulated for this ring; it is estimated from module and face width.")
        yield remark("estimated_tooth_force", text)
    if ring.thread_inferred:
        text = gettext_noop(
            "The source prints no thread for this ring; the bolt check takes the largest that fits the hole."
        )
        yield remark("inferred_thread", text)
    if doubts(ring):
        text = gettext_noop("A value in this ring's catalogue row is in doubt. Confirm the dimensions on a drawing.")
        yield remark("doubtful_data", text)


def sheet_notes(sheet: Sheet) -> Iterator[Remark]:
    if sheet.gear == "any" and not needs_gear(sheet):
        text = gettext_noop("The sheet gives no gear type and no drive torque, so a ring without teeth was allowed.")
        yield remark("any_gear", text)
    if any(case.time_percent and case.kind != "duty" for case in sheet.cases):
        text = gettext_noop(
            "A share of time counts only on a row of the load spectrum. On other cases it was not used."
        )
        yield remark("unused_share", text)
    usual_rpm = sheet.mean_rpm or sheet.max_rpm
    if usual_rpm and any(case.kind == "working" and (case.rpm or 0) > usual_rpm for case in sheet.cases):
        text = gettext_noop(
            "A working case's own speed counts in the speed check, but not in the life. To count it there, make the "
            "case a row of the load spectrum."
        )
        yield remark("unused_speed", text)
    if machine_key(sheet) != sheet.machine:
        text = gettext_noop(
            "The back moment is %(ratio)s of the working moment, so the tower crane's row for that ratio was used."
        )
        yield remark("tower_crane_row", text, ratio=round(back_moment_ratio(sheet) or 0, 2))
