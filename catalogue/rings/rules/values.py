"""Each field by itself. The other rules divide by these values, so they run only once these pass."""

from collections.abc import Iterator

from catalogue.rings.bolts import THREADS
from catalogue.rings.curves import curve_fault
from catalogue.rings.ring import GEARS, STRUCTURES, Curve, Ring
from catalogue.rings.rules.finding import Finding, finding
from catalogue.text import gettext as _

_DIAMETER = (10, 30_000)
_FORCE = (0.1, 10_000_000)
RANGES: dict[str, tuple[float, float]] = {
    "raceway_mm": _DIAMETER,
    "element_mm": (2, 300),
    "outer_mm": _DIAMETER,
    "inner_mm": _DIAMETER,
    "height_mm": (5, 2000),
    "outer_bolt_circle_mm": _DIAMETER,
    "inner_bolt_circle_mm": _DIAMETER,
    "outer_bolts": (3, 1000),
    "inner_bolts": (3, 1000),
    "hole_mm": (5, 100),
    "module_mm": (0.5, 60),
    "teeth": (10, 5000),
    "tip_mm": _DIAMETER,
    "face_width_mm": (2, 2000),
    "shift": (-1, 2),
    "tooth_force_normalized_kn": _FORCE,
    "tooth_force_tempered_kn": _FORCE,
    "mass_kg": (0.1, 1_000_000),
    "static_capacity_kn": _FORCE,
    "dynamic_capacity_kn": _FORCE,
}
GEAR_FIELDS = (
    "module_mm",
    "teeth",
    "tip_mm",
    "face_width_mm",
    "shift",
    "tooth_force_normalized_kn",
    "tooth_force_tempered_kn",
)
CURVE_FIELDS = ("static_curve", "dynamic_curve", "bolt_curve_8_8", "bolt_curve_10_9", "bolt_curve_12_9")
MOST_POINTS = 100
_CHOICES = {"structure": STRUCTURES, "gear": GEARS, "outer_thread": THREADS, "inner_thread": THREADS}


def check_values(ring: Ring) -> Iterator[Finding]:
    name = ring.designation
    if not name.strip(". ") or name != name.strip() or not name.isprintable() or "/" in name or "\\" in name:
        yield finding(
            "designation",
            _("Enter the designation on one line, without a slash: it is part of the ring's web address."),
        )
    for field, known in _CHOICES.items():
        if (value := getattr(ring, field)) not in known:
            yield finding(field, _("“%(value)s” is not one of: %(known)s."), value=value, known=", ".join(known))
    for field, (least, most) in RANGES.items():
        value = getattr(ring, field)
        if value is None:
            continue
        if not least <= value <= most:  # NaN fails this too
            yield finding(field, _("Enter a number from %(least)s to %(most)s."), least=least, most=most)
        elif field in GEAR_FIELDS and not ring.is_geared:
            yield finding(field, _("A ring without gear has no gear data."))
    for field in CURVE_FIELDS:
        if (curve := getattr(ring, field)) and (error := _curve_error(curve, closed=not field.startswith("bolt"))):
            yield finding(field, error)


def _curve_error(curve: Curve, *, closed: bool) -> str | None:
    if len(curve) > MOST_POINTS:
        return _("A curve has at most %(most)s points.") % {"most": MOST_POINTS}
    if error := curve_fault(curve):
        return error
    if max(map(max, curve)) > _FORCE[1]:
        return _("A curve's values cannot exceed %(most)s.") % {"most": _FORCE[1]}
    if closed and curve[-1][1] != 0:
        return _("This curve must end on the Fa axis: its last point has M = 0.")
    return None
