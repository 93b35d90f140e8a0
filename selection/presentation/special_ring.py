"""What R&D sees of a special ring: how it differs from its parent, and whose it is."""

from dataclasses import dataclass

from catalogue import models
from catalogue.rings.catalogue import Catalogue
from catalogue.rings.ring import GEARS, Ring
from catalogue.rings.special import changed_fields, dropped_figures
from catalogue.text import figure, gettext
from selection.models.special_rings import SpecialRingTie


@dataclass(frozen=True)
class ShownSpecialRing:
    ring: Ring
    changed: list[tuple[str, str, str]]  # label, the parent's value and its own
    dropped: list[str]
    ties: list[SpecialRingTie]


def shown_special_ring(ring: Ring, catalogue: Catalogue) -> ShownSpecialRing | None:
    """None for a catalogue ring."""
    if not ring.is_special:
        return None
    parent = catalogue.by_key.get((ring.series, ring.parent), ring)
    ties = SpecialRingTie.objects.filter(ring__series=ring.series, ring__designation=ring.designation)
    return ShownSpecialRing(
        ring=ring,
        changed=[(_label(name), _value(parent, name), _value(ring, name)) for name in changed_fields(parent, ring)],
        dropped=[_label(name) for name in dropped_figures(parent, ring)],
        ties=list(ties.select_related("request")),
    )


def _label(name: str) -> str:
    return str(models.Ring._meta.get_field(name).verbose_name)  # type: ignore[union-attr]


def _value(ring: Ring, name: str) -> str:
    value = getattr(ring, name)
    if value is None:
        return "–"
    return gettext(GEARS.get(value, value)) if isinstance(value, str) else figure(value)
