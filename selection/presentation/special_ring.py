"""What R&D sees of a special ring: how it differs from its parent, and whose it is."""

from dataclasses import dataclass

from catalogue import models
from catalogue.rings.catalogue import Catalogue
from catalogue.rings.ring import Ring
from catalogue.rings.special import changed_fields, dropped_figures
from selection.models.special_rings import SpecialRingTie


@dataclass(frozen=True)
class ShownSpecialRing:
    ring: Ring
    changed: list[str]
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
        changed=_field_labels(changed_fields(parent, ring)),
        dropped=_field_labels(dropped_figures(parent, ring)),
        ties=list(ties.select_related("request")),
    )


def _field_labels(names: list[str]) -> list[str]:
    return [str(models.Ring._meta.get_field(name).verbose_name) for name in names]  # type: ignore[union-attr]
