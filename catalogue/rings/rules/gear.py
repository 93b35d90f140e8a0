"""The gear against the ring that carries it, against its own formula, and against its tooth forces."""

from collections.abc import Iterator

from catalogue.rings.gears import NORMALISED_FACTOR, TEMPERED_FACTOR, UNSHIFTED_SHARE
from catalogue.rings.ring import Ring
from catalogue.rings.rules.finding import Finding, finding
from catalogue.rings.rules.values import RANGES
from catalogue.text import gettext as _


def full_tip_mm(module_mm: float, teeth: int, shift: float, *, external: bool) -> float:
    """da = m·(z ± 2 + 2x) before trimming, with the sign of x as JB/T 2300-2011 has it.

    Its table gives 011.20.280, with untrimmed and unshifted teeth, as:

    >>> full_tip_mm(4, 94, 0, external=True)
    384
    """
    return module_mm * (teeth + (2 if external else -2) + 2 * shift)


def check_gear_size(ring: Ring) -> Iterator[Finding]:
    if not ring.is_geared:
        return
    if ring.face_width_mm and not ring.height_mm / 5 <= ring.face_width_mm <= ring.height_mm:
        text = _("A face width of %(width)s mm does not suit a ring that is %(height)s mm high.")
        yield finding("face_width_mm", text, width=ring.face_width_mm, height=ring.height_mm)
    yield from list(_check_place(ring)) or _check_tip(ring)


def _check_place(ring: Ring) -> Iterator[Finding]:
    """The teeth stand beyond the bolt holes of their own side, and not far beyond."""
    external = ring.gear == "external"
    sign = 1 if external else -1
    circle = ring.outer_bolt_circle_mm if external else ring.inner_bolt_circle_mm
    edge = ring.outer_mm if external else ring.inner_mm
    reach = 10 * ring.hole_mm + 5 * (ring.module_mm or ring.hole_mm)
    least, most = sorted((circle + sign * ring.hole_mm, max(0, circle + sign * reach)))
    if ring.pitch_mm and not least <= ring.pitch_mm <= most:
        text = _("Module × teeth is %(pitch)s mm, but this ring's gear must lie between %(least)s and %(most)s mm.")
        yield finding("teeth", text, pitch=ring.pitch_mm, least=least, most=most)
    if ring.tip_mm and not least <= ring.tip_mm <= most:
        text = _("The tip diameter is %(tip)s mm, but this ring's gear must lie between %(least)s and %(most)s mm.")
        yield finding("tip_mm", text, tip=ring.tip_mm, least=least, most=most)
    elif ring.tip_mm and edge and sign * (ring.tip_mm - edge) < 0:
        text = _("Teeth with a tip diameter of %(tip)s mm would lie inside the ring's body, which ends at %(edge)s mm.")
        yield finding("tip_mm", text, tip=ring.tip_mm, edge=edge)


def _check_tip(ring: Ring) -> Iterator[Finding]:
    """Trimming shortens the teeth by up to 0.2 m, so 0.4 m on the diameter. An unknown shift may be any."""
    if not (ring.module_mm and ring.teeth and ring.tip_mm):
        return
    external = ring.gear == "external"
    shifts = RANGES["shift"] if ring.shift is None else (ring.shift,)
    tips = [full_tip_mm(ring.module_mm, ring.teeth, shift, external=external) for shift in shifts]
    trimmed = [(tip - ring.tip_mm) * (1 if external else -1) / ring.module_mm for tip in tips]
    excess = max(min(trimmed) - 0.4, -max(trimmed))
    if excess > 0.05:
        yield finding(
            "tip_mm",
            _("The tip diameter is %(tip)s mm, where module, teeth and shift give %(expected)s mm before trimming."),
            refuses=excess > 0.25,
            tip=ring.tip_mm,
            expected=full_tip_mm(ring.module_mm, ring.teeth, ring.shift or 0, external=external),
        )


def check_tooth_forces(ring: Ring) -> Iterator[Finding]:
    normalised, tempered = ring.tooth_force_normalized_kn, ring.tooth_force_tempered_kn
    if normalised and tempered and normalised > tempered:
        yield finding("tooth_force_normalized_kn", _("The normalised tooth force cannot exceed the tempered one."))
    if not ring.module_mm:
        return
    # Where the face width is unknown, the height bounds it.
    area = ring.module_mm * (ring.face_width_mm or ring.height_mm)
    share = 1.0 if (ring.shift or 0) > 0 else UNSHIFTED_SHARE
    lowest_usual = 0.93 * share if ring.face_width_mm and ring.shift is not None else 0.4
    for field, force, factor, text in (
        (
            "tooth_force_normalized_kn",
            normalised,
            NORMALISED_FACTOR,
            _("The normalised tooth force is %(force)s kN, where module and face width suggest %(rule)s kN."),
        ),
        (
            "tooth_force_tempered_kn",
            tempered,
            TEMPERED_FACTOR,
            _("The tempered tooth force is %(force)s kN, where module and face width suggest %(rule)s kN."),
        ),
    ):
        if force and not lowest_usual <= (ratio := force / (factor * area)) <= 1.05:
            rule = float(f"{factor * share * area:.3g}")
            yield finding(field, text, refuses=not 0.25 <= ratio <= 1.75, force=force, rule=rule)
