"""R&D's steps with special rings: making one for a request, and picking one that was made for another."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from django.contrib.auth.models import User
from django.utils.translation import gettext_lazy as _

from catalogue import models
from catalogue.rings.ring import Ring
from catalogue.rings.special import derive_special_ring
from catalogue.special_rings import create_special_ring
from catalogue.store import current_catalogue
from selection.access import roles
from selection.models import Request
from selection.models.special_rings import SpecialRingTie
from selection.models.timeline import Reader, register_event_kinds
from selection.workflow.steps import record, require, step

MADE = "special_ring_made"
register_event_kinds({MADE: _("Special ring created")}, Reader.RD)


def special_rings_of(request: Request) -> list[Ring]:
    by_key = current_catalogue().by_key
    return [by_key[key] for key in request.special_ring_ties.values_list("ring__series", "ring__designation")]


def add_special_ring(request: Request, user: User, parent: Ring, changes: Mapping[str, Any]) -> Ring:
    """Raises `SpecialRingError` for a ring that breaks a rule. The same changes again give the same ring."""
    require(user, roles.REVIEW)
    # The decision stays as it is, so a colleague's open page need not go stale.
    with step(request, counts=False) as request:
        for ring in special_rings_of(request):
            if ring.special_number and replace(ring, retired=False) == derive_special_ring(
                parent, changes, ring.special_number
            ):
                return ring
        row = create_special_ring(parent, changes, user)
        SpecialRingTie.objects.create(request=request, ring=row, is_origin=True)
        record(request, MADE, user, f"{parent.designation} → {row.designation}")
    return current_catalogue().by_key[parent.series, row.designation]


def tie_special_ring(request: Request, key: tuple[str, str] | None) -> None:
    """Inside a step that keeps R&D's choice of ring. It does nothing for a catalogue ring."""
    special = models.Ring.objects.filter(special_number__isnull=False)
    if key and (row := special.filter(series=key[0], designation=key[1]).first()):
        SpecialRingTie.objects.get_or_create(request=request, ring=row)
