"""Loads the bundled tables into the database."""

from collections.abc import Iterable
from typing import Any

from django.db import transaction
from django.db.models import Model

from catalogue import models
from catalogue.rings.bundled import bundled_catalogue
from catalogue.usual_rings import load_usual_rings


@transaction.atomic
def load_catalogue() -> int:
    """Adds the bundled rows that this database has never seen, and returns how many. Touches nothing else."""
    bundled = bundled_catalogue()
    seen = set(models.BundledRow.objects.values_list("key", flat=True))
    added = (
        _load(models.Series, ("key",), bundled.series.values(), seen)
        + _load(models.Rating, ("basis", "series", "structure"), bundled.ratings.values(), seen)
        + _load(models.Machine, ("key",), bundled.machines.values(), seen)
        + _load(models.Ring, ("series", "designation"), bundled.rings, seen)
    )
    load_usual_rings(seen)
    return added


def _load(model: type[Model], key_fields: tuple[str, ...], rows: Iterable[Any], seen: set[str]) -> int:
    keyed = {"/".join([model.__name__, *(getattr(row, name) for name in key_fields)]): row for row in rows}
    unseen = {key: row for key, row in keyed.items() if key not in seen}
    if not unseen:
        return 0
    stored = {"/".join([model.__name__, *key]) for key in model._default_manager.values_list(*key_fields)}
    new = [
        model(**{"series_id" if name == "series" else name: value for name, value in vars(row).items()})
        for key, row in unseen.items()
        if key not in stored
    ]
    model._default_manager.bulk_create(new)
    models.BundledRow.objects.bulk_create(models.BundledRow(key=key) for key in unseen)
    return len(new)
