"""The stored catalogue as plain objects, read again only when its edition changes."""

from collections.abc import Mapping
from dataclasses import fields
from typing import Any, TypeVar

from django.db.models import JSONField, Model

from catalogue import models
from catalogue.rings.catalogue import Catalogue, Machine, Rating, Series
from catalogue.rings.ring import Ring

Row = TypeVar("Row", Ring, Series, Rating, Machine)

_cached: tuple[str, Catalogue] | None = None


def current_catalogue() -> Catalogue:
    """Costs one small query, so an edit reaches every process with its next request."""
    global _cached
    stamp = models.Edition.current()
    while _cached is None or _cached[0] != stamp:
        catalogue = _read()
        # An edit between the queries would mix two editions.
        before = stamp
        stamp = models.Edition.current()
        if before == stamp:
            _cached = stamp, catalogue
    return _cached[1]


def model_values(values: Mapping[str, Any]) -> dict[str, Any]:
    """A plain row's values as its model takes them."""
    return {"series_id" if name == "series" else name: value for name, value in values.items()}


def _read() -> Catalogue:
    rings = _rows(models.Ring, Ring)
    return Catalogue(
        rings=tuple(ring for ring in rings if not ring.is_special),
        special_rings=tuple(ring for ring in rings if ring.is_special),
        default_basis=models.Maker.objects.values_list("default_basis", flat=True).first() or "standard",
        series={row.key: row for row in _rows(models.Series, Series)},
        ratings={(row.basis, row.series, row.structure): row for row in _rows(models.Rating, Rating)},
        machines={row.key: row for row in _rows(models.Machine, Machine)},
    )


def _rows(model: type[Model], row_type: type[Row]) -> list[Row]:
    rows = list(model._default_manager.values(*(field.name for field in fields(row_type))))
    curves = [field.name for field in model._meta.fields if isinstance(field, JSONField)]
    return [row_type(**row | {name: frozen(row[name]) for name in curves if name in row}) for row in rows]


def frozen(value: Any) -> Any:
    """A curve as the plain rows hold it, from the lists of JSON."""
    return tuple(map(frozen, value)) if isinstance(value, list) else value
