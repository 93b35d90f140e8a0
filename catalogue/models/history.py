from collections.abc import Iterable
from typing import Any

from django.utils.translation import gettext as _


def keep_originals(model: Any, keys: Iterable[Any]) -> None:
    """Bundled rows come without history. Call this before a change, so that the first one too can be undone."""
    wanted = list(keys)
    key = model._meta.pk.name
    recorded = set(model.history.filter(**{f"{key}__in": wanted}).values_list(key, flat=True))
    originals = list(model.objects.filter(pk__in=set(wanted) - recorded))
    for row in originals:
        row._history_user = None
    model.history.bulk_history_create(originals, default_change_reason=_("As bundled"))


def save_change(row: Any, reason: str, user: Any = None) -> None:
    """Saves a changed row so that its history shows the version before, the reason and the user."""
    keep_originals(type(row), [row.pk])
    row._history_user = user
    row._change_reason = reason[:100]
    row.save()
