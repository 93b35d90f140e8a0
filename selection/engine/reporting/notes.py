"""What the designer should know about a ring or a sheet. A note changes no status."""

import math
from collections.abc import Iterator
from functools import lru_cache

from catalogue.audience import two_wordings
from catalogue.rings.consistency import doubts
from catalogue.rings.elements import carrying_elements
from catalogue.rings.ring import MULTI_ROW_STRUCTURES, Ring
from catalogue.text import gettext_noop
from selection.engine.builder import back_moment_ratio, machine_key
from selection.engine.candidates import needs_gear
from selection.engine.loads import checks_swings, is_swinging
from selection.engine.remarks import Remark, remark
from selection.engine.result import RingResult
from selection.engine.sheet import Sheet

ESTIMATE_WARNING_LEVEL = 0.9
SINGLE_ROW_UP_TO_MM = 1800

_ESTIMATED_RATING = two_wordings(
    customer=gettext_noop(
        "The raceway is used to more than %(level)s %% of a rating that is estimated, not published. "
        "Allow more margin, or ask our engineers to confirm the rating."
    ),
    staff=gettext_noop(
        "The raceway is used to more than %(level)s %% of a rating that is estimated, not published. "
        "Makers' ratings differ by up to a factor of two."
    ),
)
_MORE_ROWS = two_wordings(
    customer=gettext_noop("Above a raceway diameter of 1800 mm, a ring with more than one row is usually preferred."),
    staff=gettext_noop("Above a raceway diameter of 1800 mm, Tongli's catalogue prefers more than one row."),
)
_ONE_ROW = two_wordings(
    customer=gettext_noop("Up to a raceway diameter of 1800 mm, a single-row ball ring is usually preferred."),
    staff=gettext_noop("Up to a raceway diameter of 1800 mm, Tongli's catalogue prefers a single row of balls."),
)


def ring_notes(sheet: Sheet, result: RingResult) -> list[Remark]:
    return [*_raceway(result), *_life(sheet, result), *_drive(sheet, result), *_data(result)]


def _raceway(result: RingResult) -> Iterator[Remark]:
    ring = result.ring
    against_rating = max(result.utilisation["static"], result.utilisation.get("lower_row", 0))
    if result.rating.evidence == "estimated" and against_rating > ESTIMATE_WARNING_LEVEL:
        yield remark("estimated_rating", _ESTIMATED_RATING, level=100 * ESTIMATE_WARNING_LEVEL)
    if result.needs_60_degrees and result.status != "fail":
        yield remark("contact_angle_60", gettext_noop("This ring must be made with a 60° contact angle."))
    if ring.structure == "single_row_ball" and ring.raceway_mm > SINGLE_ROW_UP_TO_MM:
        yield remark("rule_of_thumb", _MORE_ROWS)
    if ring.structure in MULTI_ROW_STRUCTURES and ring.raceway_mm <= SINGLE_ROW_UP_TO_MM:
        yield remark("rule_of_thumb", _ONE_ROW)


def _life(sheet: Sheet, result: RingResult) -> Iterator[Remark]:
    life = result.life
    unchecked = life and "life" not in result.utilisation
    if life and unchecked and (life.full_load_revolutions or math.inf) < (life.usual_revolutions or 0) / 2:
        text = gettext_noop(
            "At full load, the estimated life is less than half of what this type of machine usually needs. "
            "To have the life checked, specify a load spectrum and a required life."
        )
        yield remark("low_life", text)
    pitch_deg = 360 / carrying_elements(result.ring)
    if sheet.swing_deg and (is_swinging(sheet) or checks_swings(sheet)) and sheet.swing_deg < pitch_deg:
        text = gettext_noop(
            "A swing of ±%(swing)s° is less than the %(pitch)s° between rolling elements, which can cause false "
            "brinelling. Turn the ring through a larger angle at regular intervals, and grease it more often."
        )
        yield remark("false_brinelling", text, swing=sheet.swing_deg, pitch=round(pitch_deg, 1))


def _drive(sheet: Sheet, result: RingResult) -> Iterator[Remark]:
    if sheet.drive_torque_knm and result.ring.gear_unknown:
        text = gettext_noop("The gear data of this ring are unknown, so the checks do not include the gear mesh force.")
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
                "The drive torque of %(torque)s kN·m is below the %(needed)s kN·m needed to start this ring. "
                "A stronger drive also puts more load on the teeth."
            )
            yield remark("weak_drive", text, torque=sheet.drive_torque_knm, needed=needed)
    if result.mesh and sheet.pinion.teeth:
        if sheet.pinion.teeth < result.mesh.least_teeth:
            text = gettext_noop(
                "A pinion of %(teeth)s teeth is undercut. Give it at least %(least)s teeth, or more profile shift."
            )
            yield remark("undercut", text, teeth=sheet.pinion.teeth, least=result.mesh.least_teeth)
        if result.mesh.centre_distance_mm is None:
            yield remark("no_mesh", gettext_noop("The specified pinion cannot mesh with the teeth of this ring."))


def _data(result: RingResult) -> Iterator[Remark]:
    ring = result.ring
    if not ring.tooth_force_tempered_kn and "gear" in result.utilisation:
        text = gettext_noop("The permissible tooth force of this ring is estimated from its module and face width.")
        yield remark("estimated_tooth_force", text)
    if ring.thread_inferred:
        text = gettext_noop(
            "No bolt size is listed for this ring. The bolt check assumes the largest that fits the holes."
        )
        yield remark("inferred_thread", text)
    if _is_in_doubt(ring):
        text = gettext_noop("A catalogue value of this ring is in doubt. Confirm the dimensions on a drawing.")
        yield remark("doubtful_data", text)


@lru_cache(maxsize=2048)  # it runs every rule of a ring
def _is_in_doubt(ring: Ring) -> bool:
    return bool(doubts(ring))


def sheet_notes(sheet: Sheet) -> Iterator[Remark]:
    """How the sheet was read, where its author may expect otherwise."""
    if sheet.gear == "any" and not needs_gear(sheet):
        text = gettext_noop("No gear type or drive torque was specified, so rings without a gear are included.")
        yield remark("any_gear", text)
    if sheet.loads_factored:
        text = gettext_noop("Your loads already include safety factors. Our safety factor is applied on top of them.")
        yield remark("factored_loads", text)
    if any(case.time_percent and case.kind != "duty" for case in sheet.cases):
        text = gettext_noop("Time shares apply only to rows of the load spectrum. They were ignored on other cases.")
        yield remark("unused_share", text)
    usual_rpm = sheet.mean_rpm or sheet.max_rpm
    if usual_rpm and any(case.kind == "working" and (case.rpm or 0) > usual_rpm for case in sheet.cases):
        text = gettext_noop(
            "The speed of a working case is used in the speed check, but not for the life. To use it for the life, "
            "enter the case as a row of the load spectrum."
        )
        yield remark("unused_speed", text)
    if machine_key(sheet) != sheet.machine:
        text = gettext_noop(
            "The counter-moment when unloaded is %(ratio)s times the working moment, so the tower crane factors for "
            "that ratio were used."
        )
        yield remark("tower_crane_row", text, ratio=round(back_moment_ratio(sheet) or 0, 2))
