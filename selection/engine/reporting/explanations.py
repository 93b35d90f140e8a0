"""Where each check's capacity and factors come from, and why a check did not run."""

import math
from collections.abc import Iterator

from catalogue.rings.bolts import bolt_circles, preload_kn
from catalogue.rings.elements import carrying_elements, element_count, radial_roller_mm
from catalogue.text import gettext_noop
from selection.engine.application import Application
from selection.engine.loads import CONTINUOUS_LIFE_HOURS, is_swinging
from selection.engine.remarks import Remark, remark
from selection.engine.steps import Step, step

Basis = Iterator[Remark | Step]

_ALONG_THE_RAY = gettext_noop(
    "The maker's own curve applies. The starred value is where the ray from the origin through the load meets it."
)


def check_basis(key: str, application: Application, column: int) -> Basis:
    writers = {
        "static": _static,
        "radial_row": _radial_row,
        "bolts": _bolts,
        "bolt_fatigue": _bolt_fatigue,
        "gear": _gear,
        "speed": _speed,
        "life": _life,
        "dynamic": _dynamic,
    }
    return writers[key](application, column)


def _static(application: Application, column: int) -> Basis:
    ring, rating = application.rings.ring[column], application.rings.rating[column]
    factor = application.safety_factor[column]
    if rating.factor is not None:
        given = (rating.factor, ring.raceway_mm, ring.element_mm)
        yield step("C0 = f·D·d", "{} × {} × {}", given, rating.capacity_kn, "kN")
    if rating.own_curve:
        yield remark("own_curve", _ALONG_THE_RAY)
    if application.sheet.safety_factor is not None:
        origin = gettext_noop("fs = %(factor)s was set for this request. A destroy load takes 1.")
    elif factor == application.machine_factor[column]:
        origin = gettext_noop("fs = %(factor)s is the table's value for this machine. A destroy load takes 1.")
    else:
        origin = gettext_noop("fs = %(factor)s is the top of this machine's duty class. A destroy load takes 1.")
    yield remark("safety_factor", origin, factor=factor)
    if force := application.mesh_force_kn[column]:
        text = gettext_noop(
            "The gear mesh adds Fz = %(force)s kN to the sheet's radial load Fr₀ in working and spectrum cases: "
            "2000·T / (m·z) / cos 20°, summed as vectors where the pinions' spacing is known."
        )
        yield remark("mesh_force", text, force=force)


def _radial_row(application: Application, column: int) -> Basis:
    ring = application.rings.ring[column]
    roller = radial_roller_mm(ring.element_mm)
    given = (element_count(ring.raceway_mm, roller), roller)
    yield step("Cr = 0.016·Z·r²", "0.016 × {} × {}²", given, application.rings.radial_capacity_kn[column], "kN")
    text = gettext_noop("An estimate by ISO 76 at 2700 MPa, for Z radial rollers of diameter r. Catalogues give none.")
    yield remark("radial_row", text)


def _bolts(application: Application, column: int) -> Basis:
    ring, grade = application.rings.ring[column], application.sheet.bolt_grade
    wordings = (
        gettext_noop(
            "Outer ring: n = %(count)s bolts %(thread)s, grade %(grade)s, Df = %(circle)s mm, Fv = %(preload)s kN."
        ),
        gettext_noop(
            "Inner ring: n = %(count)s bolts %(thread)s, grade %(grade)s, Df = %(circle)s mm, Fv = %(preload)s kN."
        ),
    )
    for circle, text in zip(bolt_circles(ring), wordings, strict=True):
        preload = preload_kn(circle.thread, grade)
        yield remark(
            circle.side,
            text,
            count=circle.count,
            thread=circle.thread,
            grade=grade,
            circle=circle.circle_mm,
            preload=preload,
        )
    if ring.bolt_curve(grade):
        yield remark("own_curve", _ALONG_THE_RAY)
    text = gettext_noop(
        "After Chenghui's catalogue, 2.2.3, without a safety factor (JB/T 2300, A.5). The worse ring is shown. Fv is "
        "the preload and s the thread size; A is −Fa on a seated ring with a vertical axis, and +Fa otherwise."
    )
    yield remark("bolts", text)


def _bolt_fatigue(application: Application, column: int) -> Basis:
    text = gettext_noop(
        "The least preload against fatigue, after Chenghui's catalogue, 2.2.3. The worse ring is shown."
    )
    yield remark("bolt_fatigue", text)


def _gear(application: Application, column: int) -> Basis:
    ring, rating = application.rings.ring[column], application.rings.tooth_rating[column]
    if rating.estimate_factor:
        given = (rating.estimate_factor, ring.module_mm, ring.face_width_mm)
        yield step(f"F = {rating.estimate_factor:.4g}·m·b", "{} × {} × {}", given, rating.tempered_kn, "kN")
    text = gettext_noop(
        "F = %(force)s kN is the most that a tooth of tempered steel takes; the mean torque may use half of it "
        "(Longwei's catalogue, 5.2). np is the number of pinions."
    )
    yield remark("tooth_force", text, force=rating.tempered_kn)


def _speed(application: Application, column: int) -> Basis:
    yield remark(
        "speed", gettext_noop("The highest speed on the sheet, with standard grease (Longwei's catalogue, 3.6).")
    )


def _life(application: Application, column: int) -> Basis:
    ring, sheet = application.rings.ring[column], application.sheet
    capacity = application.rings.dynamic_capacity_kn[column]
    if ring.dynamic_capacity_kn:
        yield remark("own_capacity", gettext_noop("Ca = %(capacity)s kN is the maker's own figure."), capacity=capacity)
    else:
        text = gettext_noop(
            "Ca = %(capacity)s kN is estimated by ISO 281 for %(count)s carrying elements of %(size)s mm at 55 HRC."
        )
        yield remark("capacity", text, capacity=capacity, count=carrying_elements(ring), size=ring.element_mm)
    text = gettext_noop("L is the life under one case, in revolutions, and N that case's revolutions in an hour.")
    yield remark("life_symbols", text)
    if not application.loads.duty.any():
        yield remark("no_spectrum", gettext_noop("Without a load spectrum, the worst working case runs all the time."))
    if is_swinging(sheet):
        yield remark("swinging", gettext_noop("Swinging counts 0.6 of its speed (Chenghui's catalogue, 2.1.9)."))
    if sheet.motion == "continuous" and not sheet.required_life_hours:
        text = gettext_noop("Continuous rotation without a stated life is checked against %(hours)s h.")
        yield remark("default_life", text, hours=CONTINUOUS_LIFE_HOURS)


def _dynamic(application: Application, column: int) -> Basis:
    yield remark("own_curve", _ALONG_THE_RAY)
    text = gettext_noop("fd = %(factor)s is the table's value for this machine.")
    yield remark("dynamic_factor", text, factor=application.dynamic_factor[column])


def not_checked(application: Application, column: int, ran: dict[str, float]) -> Iterator[Remark]:
    """One remark for each check that this ring could have but did not get. Its code is the check's key."""
    ring, sheet = application.rings.ring[column], application.sheet
    no_service = gettext_noop("The sheet has no working load.")
    if "bolt_fatigue" not in ran:
        yield remark("bolt_fatigue", no_service)
    if ring.is_geared and "gear" not in ran:
        lacking = gettext_noop("The catalogue lacks this ring's gear data.")
        yield remark("gear", lacking if sheet.drive_torque_knm else gettext_noop("The sheet gives no drive torque."))
    if "speed" not in ran:
        yield remark("speed", gettext_noop("The sheet gives no speed."))
    if "life" not in ran:
        serves = application.loads.in_service.any()
        in_swings = gettext_noop("Only a life in hours can be checked.")
        unasked = in_swings if sheet.required_swings else gettext_noop("The sheet asks for no life.")
        yield remark("life", unasked if serves else no_service)
    if ring.dynamic_curve and "dynamic" not in ran:
        no_factor = gettext_noop("The table has no dynamic factor for this machine.")
        yield remark("dynamic", no_factor if math.isnan(application.dynamic_factor[column]) else no_service)
