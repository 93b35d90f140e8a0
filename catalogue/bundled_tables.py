"""The four bundled tables, and how each of their rows is found in the database."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, fields
from typing import Any

from catalogue import models
from catalogue.rings import catalogue as plain
from catalogue.rings.ring import Ring
from catalogue.store import frozen, model_values

Values = dict[str, Any]


@dataclass(frozen=True)
class BundledTable:
    model: Any
    row_type: Any
    key_fields: tuple[str, ...]
    rows: Callable[[plain.Catalogue], Iterable[Any]]
    together: frozenset[str] = frozenset()  # values that are true only as a set
    citing: frozenset[str] = frozenset()  # texts about the row's figures, untrue if a figure is held back

    def key_of(self, values: Values) -> str:
        """The key of the row's `BundledRow`."""
        return "/".join([self.model.__name__, *(values[name] for name in self.key_fields)])

    def values_by_key(self, catalogue: plain.Catalogue) -> dict[str, Values]:
        return {self.key_of(vars(row)): vars(row) for row in self.rows(catalogue)}

    def values_of(self, stored: Any) -> Values:
        return {field.name: frozen(stored.serializable_value(field.name)) for field in fields(self.row_type)}

    def stored(self, key: str) -> Any:
        """The stored row, also when staff have renamed it. None when they have deleted it."""
        identity = model_values(dict(zip(self.key_fields, key.split("/")[1:], strict=True)))
        pk_name = self.model._meta.pk.name
        first_bearer = self.model.history.filter(**identity).values_list(pk_name, flat=True).last()
        return self.model.objects.filter(pk=first_bearer).first() or self.model.objects.filter(**identity).first()


RINGS = BundledTable(
    models.Ring,
    Ring,
    ("series", "designation"),
    lambda catalogue: catalogue.rings,
    together=frozenset({"module_mm", "teeth", "tip_mm", "gear_reconstructed"}),
    citing=frozenset({"source", "note", "doubt"}),
)
# Series come first, since ratings and rings refer to them.
TABLES = (
    BundledTable(models.Series, plain.Series, ("key",), lambda catalogue: catalogue.series.values()),
    BundledTable(
        models.Rating,
        plain.Rating,
        ("basis", "series", "structure"),
        lambda catalogue: catalogue.ratings.values(),
        citing=frozenset({"evidence", "source", "source_zh"}),
    ),
    BundledTable(models.Machine, plain.Machine, ("key",), lambda catalogue: catalogue.machines.values()),
    RINGS,
)


def table_of(key: str) -> BundledTable:
    return next(table for table in TABLES if key.startswith(f"{table.model.__name__}/"))
