"""Checks a traced curve against the rings that it is for, and stores it with its picture."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import timedelta
from typing import Any

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from catalogue import models
from catalogue.models.history import save_change
from catalogue.rings.catalogue import Catalogue
from catalogue.rings.consistency import findings
from catalogue.rings.ring import Curve, Ring
from catalogue.rings.rules.finding import Finding

UNUSED_PICTURES_STAY = timedelta(days=7)


@dataclass(frozen=True)
class Verdict:
    """What the consistency rules say of one ring with the curve, and did not say before."""

    ring: Ring
    findings: list[Finding]
    replaces_own: bool

    @property
    def refuses(self) -> bool:
        return any(found.refuses for found in self.findings)


def verdict(ring: Ring, field: str, curve: Curve, catalogue: Catalogue) -> Verdict:
    before = findings(ring, catalogue)
    after = findings(replace(ring, **{field: curve}), catalogue)  # type: ignore[arg-type]
    new = [found for found in after if found.field == field or found.refuses or found not in before]
    return Verdict(ring, new, replaces_own=getattr(ring, field) not in ((), curve))


@transaction.atomic
def keep_picture(ring: models.Ring, picture: str, file_name: str, user: Any) -> models.TracedCurve:
    """A record without points, until a curve is traced on it."""
    models.TracedCurve.objects.filter(field="", traced_at__lt=timezone.now() - UNUSED_PICTURES_STAY).delete()
    chart = models.TracedCurve.objects.create(
        picture=picture, file_name=file_name[:200], points=[], tracing={}, traced_by=user
    )
    chart.rings.add(ring)
    return chart


@transaction.atomic
def apply_curve(
    chart: models.TracedCurve, rings: Sequence[Ring], field: str, curve: Curve, tracing: dict[str, Any], user: Any
) -> models.TracedCurve:
    """Gives checked rings the curve, with history. Each curve from one picture gets a record of its own."""
    rows = [models.Ring.objects.get(series=ring.series, designation=ring.designation) for ring in rings]
    for row in rows:
        setattr(row, field, curve)
        save_change(row, _("Traced from %(file)s") % {"file": chart.file_name}, user)
    traced = models.TracedCurve.objects.create(
        picture=chart.picture, file_name=chart.file_name, field=field, points=curve, tracing=tracing, traced_by=user
    )
    traced.rings.set(rows)
    if not chart.field:
        chart.delete()
    return traced
