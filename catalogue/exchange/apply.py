"""Writes a previewed import: all of it, or nothing."""

from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _
from simple_history.utils import bulk_create_with_history, bulk_update_with_history

from catalogue import models
from catalogue.exchange.columns import PRICE_COLUMNS
from catalogue.exchange.prices import Price, Prices, stored_prices
from catalogue.models.history import keep_originals
from catalogue.rings.ring import Ring
from catalogue.store import current_catalogue, model_values

BATCH = 200


class StalePreviewError(Exception):
    """Its text is a translated message."""


@transaction.atomic
def apply_import(
    rings: list[Ring], edition: str, file_name: str, user: Any = None, prices: Prices | None = None
) -> None:
    """Stores the new and changed rings of a plan without problems, unless the catalogue has left its edition."""
    if models.Edition.current(lock=True) != edition:
        raise StalePreviewError(
            _("The catalogue has changed since the preview, so nothing was imported. Preview the file again.")
        )
    catalogue = current_catalogue()
    reason = _("Import of %(file)s") % {"file": file_name}
    history = {"default_user": user, "default_change_reason": reason[:100], "batch_size": BATCH}
    new_series = sorted({ring.series for ring in rings} - set(catalogue.series))
    bulk_create_with_history([models.Series(key=key, name=key) for key in new_series], models.Series, **history)

    ids = {(series, name): pk for series, name, pk in models.Ring.objects.values_list("series", "designation", "pk")}
    all_prices = stored_prices() | (prices or {})
    rows = [
        models.Ring(pk=ids.get(ring.key), **model_values(vars(ring)), **vars(all_prices.get(ring.key, Price())))
        for ring in rings
    ]
    added = [row for row in rows if row.pk is None]
    changed = [row for row in rows if row.pk is not None]
    columns = {
        column
        for ring in rings
        if ring.key in ids
        for column, value in vars(ring).items()
        if value != getattr(catalogue.by_key[ring.key], column)
    }
    keep_originals(models.Ring, [row.pk for row in changed])
    bulk_update_with_history(changed, models.Ring, [*columns, *PRICE_COLUMNS], **history)
    bulk_create_with_history(added, models.Ring, **history)
