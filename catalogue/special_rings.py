"""Stores special rings, each under a number that is never given twice."""

from collections.abc import Mapping
from typing import Any

from django.db import transaction
from django.db.models import Max
from django.utils.translation import gettext as _

from catalogue import models
from catalogue.models.history import save_change
from catalogue.rings.ring import Ring
from catalogue.rings.rules.finding import Finding
from catalogue.rings.special import broken_special_rules, derive_special_ring, special_designation
from catalogue.store import current_catalogue, model_values


class SpecialRingError(ValueError):
    """The ring breaks a rule. Each finding names its field, or "" for the whole ring."""

    def __init__(self, findings: list[Finding]) -> None:
        super().__init__(" ".join(found.message for found in findings))
        self.findings = findings


@transaction.atomic
def create_special_ring(parent: Ring, changes: Mapping[str, Any], user: Any = None) -> models.Ring:
    """Derives a ring from `parent`, checks it and stores it with history. Raises SpecialRingError."""
    models.Edition.current(lock=True)
    ring = derive_special_ring(parent, changes, _next_number())
    if broken := broken_special_rules(parent, ring, current_catalogue()):
        raise SpecialRingError(broken)
    row = models.Ring(**model_values(vars(ring)))
    save_change(row, _("Derived from %(ring)s") % {"ring": parent.designation}, user)
    return row


def _next_number() -> int:
    # The history remembers the numbers of deleted rings too.
    number: int = (models.Ring.history.aggregate(last=Max("special_number"))["last"] or 0) + 1
    while models.Ring.objects.filter(designation=special_designation(number)).exists():
        number += 1
    return number
