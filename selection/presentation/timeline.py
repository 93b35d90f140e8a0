"""A request's events, with each change under the label of its field."""

from collections.abc import Iterable
from typing import Any

from django.utils.translation import gettext as _

from selection.engine.review import RULES
from selection.forms.entries import FIELDS
from selection.forms.order import ORDER_FIELDS, choice_label
from selection.forms.quantities import QuantityField
from selection.forms.review import ReviewForm
from selection.forms.rows import CASE_KINDS, ITEM_KINDS, CaseRow, DutyRow, ItemRow
from selection.forms.sheet import GEAR_PARTS
from selection.models import Event
from selection.presentation.received import shown_value

_ROW_FIELDS = CaseRow.base_fields | DutyRow.base_fields | ItemRow.base_fields


def _label(path: str) -> str:
    first, *rest = path.split(".")
    if first in ("cases", "load_items") and len(rest) == 2:
        item = _ROW_FIELDS[rest[1]]
        name = f"{item.label}, {item.symbol}" if isinstance(item, QuantityField) else item.label
        row = _("Case %(number)s: %(field)s") if first == "cases" else _("Weight %(number)s: %(field)s")
        return row % {"number": int(rest[0]) + 1, "field": name}
    if first == "answers":
        return _("Answer on “%(reason)s”") % {"reason": _(RULES[rest[0]][0]) if rest[0] in RULES else rest[0]}
    if first in GEAR_PARTS:
        return f"{GEAR_PARTS[first]}: {FIELDS[path.replace('.', '__')].label}"
    if path == "annex":
        return _("Annex: contact analysis")
    others = {"order_code": _("Order code"), "revision": _("Revision"), "more": _("Further changes")}
    known = FIELDS.get(path) or ReviewForm.base_fields.get(path)
    return str(known.label) if known else others.get(path, path)


def _value(path: str, value: Any) -> str:
    if value in (None, ""):
        return "–"
    if path.endswith(".kind"):
        return str((CASE_KINDS | ITEM_KINDS)[value])
    if path in ORDER_FIELDS and (label := choice_label(path, value)):
        return label
    return shown_value(path.replace(".", "__"), value)


def timeline(events: Iterable[Event]) -> list[dict[str, Any]]:
    return [
        {
            "event": event,
            "changes": [(_label(path), _value(path, old), _value(path, new)) for path, old, new in event.changes],
        }
        for event in events
    ]
