"""A special ring: a catalogue ring with other bolts, gear, diameters or height, made for one request."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from catalogue.rings.catalogue import Catalogue
from catalogue.rings.consistency import BUNDLED_DOUBTS, broken_rules
from catalogue.rings.ratings import static_rating
from catalogue.rings.ring import Ring
from catalogue.rings.rules.finding import Finding, finding
from catalogue.rings.rules.gear import full_tip_mm
from catalogue.rings.rules.values import GEAR_FIELDS
from catalogue.text import gettext as _

RACEWAY_FIELDS = ("raceway_mm", "element_mm")
SECTION_FIELDS = ("outer_mm", "inner_mm", "height_mm")
BOLT_FIELDS = (
    "outer_bolt_circle_mm",
    "inner_bolt_circle_mm",
    "outer_bolts",
    "inner_bolts",
    "outer_thread",
    "inner_thread",
    "hole_mm",
)
TOOTH_FIELDS = ("gear", "module_mm", "teeth", "shift", "tip_mm", "face_width_mm")
CHANGEABLE_FIELDS = (*RACEWAY_FIELDS, *SECTION_FIELDS, *BOLT_FIELDS, *TOOTH_FIELDS)

_NO_RACEWAY_FIGURES: dict[str, Any] = {
    "static_capacity_kn": None,
    "dynamic_capacity_kn": None,
    "static_curve": (),
    "dynamic_curve": (),
}
_NO_BOLT_CURVES: dict[str, Any] = {"bolt_curve_8_8": (), "bolt_curve_10_9": (), "bolt_curve_12_9": ()}
_NO_TOOTH_FORCES: dict[str, Any] = {"tooth_force_normalized_kn": None, "tooth_force_tempered_kn": None}


def special_designation(number: int) -> str:
    """
    >>> special_designation(7)
    'SP-0007'
    """
    return f"SP-{number:04}"


def is_special_designation(designation: str) -> bool:
    """Such names are kept for special rings, so that none can be taken for a catalogue ring."""
    return re.fullmatch(r"SP-\d{4,}", designation, re.IGNORECASE) is not None


def derive_special_ring(parent: Ring, changes: Mapping[str, Any], number: int) -> Ring:
    """The parent with `changes` to its `CHANGEABLE_FIELDS`, and without the figures that those make untrue.

    A new gear whose tip diameter is not given gets untrimmed teeth. Check the ring with `broken_special_rules`.
    """
    if unknown := set(changes) - set(CHANGEABLE_FIELDS):
        raise ValueError(f"A special ring cannot change {', '.join(sorted(unknown))}.")
    ring = _with_whole_gear(parent, replace(parent, **changes), changes)
    changed = set(changed_fields(parent, ring))
    weakened = bool(changed.intersection(RACEWAY_FIELDS)) or _is_thinner(parent, ring)
    if weakened:
        ring = replace(ring, **_NO_RACEWAY_FIGURES)
    if weakened or changed.intersection(BOLT_FIELDS):
        ring = replace(ring, **_NO_BOLT_CURVES)
    if changed.intersection(TOOTH_FIELDS) or _is_thinner(parent, ring):
        ring = replace(ring, **_NO_TOOTH_FORCES)
    doubts = [line for line in parent.doubt.splitlines() if BUNDLED_DOUBTS.get(line) not in changed]
    return replace(
        ring,
        designation=special_designation(number),
        special_number=number,
        parent=parent.parent or parent.designation,
        mass_kg=parent.mass_kg if changed <= set(BOLT_FIELDS) else None,
        thread_inferred=parent.thread_inferred and not {"outer_thread", "inner_thread"} <= changed,
        gear_reconstructed=parent.gear_reconstructed and not changed & {"gear", "module_mm", "teeth"},
        note="",
        doubt="\n".join(doubts),
        retired=False,
    )


def changed_fields(parent: Ring, ring: Ring) -> list[str]:
    """The dimensions in which a special ring differs from its parent."""
    return [name for name in CHANGEABLE_FIELDS if getattr(ring, name) != getattr(parent, name)]


def dropped_figures(parent: Ring, ring: Ring) -> list[str]:
    """The parent's own capacities, curves and tooth forces that the special ring has calculated instead."""
    names = (*_NO_RACEWAY_FIGURES, *_NO_BOLT_CURVES, *_NO_TOOTH_FORCES)
    return [name for name in names if getattr(parent, name) and not getattr(ring, name)]


def broken_special_rules(parent: Ring, ring: Ring, catalogue: Catalogue) -> list[Finding]:
    """Why the special ring cannot be made: the rules of every ring, then its own. A field of "" means the whole."""
    if broken := broken_rules(ring, catalogue):
        return broken
    changed = changed_fields(parent, ring)
    if not changed:
        return [finding("", _("A special ring must differ from the catalogue ring. Change at least one value."))]
    if static_rating(ring, catalogue) is None:
        text = _("The catalogue ring's own capacity does not hold for these dimensions, and its series has no rating.")
        return [finding("", text)]
    if ring.is_geared and set(changed).intersection(TOOTH_FIELDS):
        text = _("A changed gear needs its module, number of teeth and face width.")
        return [finding(name, text) for name in ("module_mm", "teeth", "face_width_mm") if not getattr(ring, name)]
    return []


def _with_whole_gear(parent: Ring, ring: Ring, changes: Mapping[str, Any]) -> Ring:
    if not ring.is_geared:
        return replace(ring, **dict.fromkeys(GEAR_FIELDS))  # type: ignore[arg-type]
    new_teeth = any(getattr(ring, name) != getattr(parent, name) for name in ("gear", "module_mm", "teeth", "shift"))
    if not (new_teeth and ring.module_mm and ring.teeth) or changes.get("tip_mm"):
        return ring
    shift = ring.shift or 0.0
    tip_mm = full_tip_mm(ring.module_mm, ring.teeth, shift, external=ring.gear == "external")
    return replace(ring, shift=shift, tip_mm=round(tip_mm, 2))


def _is_thinner(parent: Ring, ring: Ring) -> bool:
    """Less steel behind the raceway bends more, so what was measured on the parent no longer holds."""
    parent_outer, parent_inner = parent.body_diameters_mm
    outer, inner = ring.body_diameters_mm
    return ring.height_mm < parent.height_mm or outer < parent_outer or inner > parent_inner
