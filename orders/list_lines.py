"""The lines of the staff's list as plain text, from only the columns that it shows."""

from collections import defaultdict
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from orders.models import Quotation, SerialRing
from orders.models.quotation import STANDINGS, STYLES, standing_of
from orders.models.ring import milestone_of
from orders.rules.money import Money
from selection.presentation.lists import Line, address_maker, day_maker

_RINGS_SHOWN = 3


def list_columns(quotations: QuerySet[Quotation]) -> QuerySet[Any]:
    own = ("id", "number", "company", "order_number", "quantity", "order_code", "currency", "total_minor")
    standing = ("state", "valid_until", "answered_at", "proposal__superseded_at")
    return quotations.values_list(*own, *standing, "request__reference", named=True)


def order_lines(rows: list[Any]) -> list[Line]:
    """Of rows from `list_columns`. An order of more than three rings links to its page in place of them."""
    address, day, today = address_maker("orders:order"), day_maker(), timezone.localdate()
    labels = {standing: str(label) for standing, label in STANDINGS.items()}
    valid_until, all_rings = _("Valid until"), _("All %(count)s rings")
    rings = _rings([row.id for row in rows if row.quantity <= _RINGS_SHOWN])

    def line(row: Any) -> Line:
        standing = standing_of(row.state, row.proposal__superseded_at is not None, row.valid_until - today)
        has_many = standing == "accepted" and row.quantity > _RINGS_SHOWN
        return {
            "number": row.number,
            "address": address(row.number),
            "reference": row.request__reference,
            "company": row.company,
            "order_number": row.order_number,
            "what": f"{row.quantity} × {row.order_code}",
            "standing": standing,
            "style": STYLES.get(standing, ""),
            "label": labels[standing],
            "day": day(row.answered_at) if row.answered_at else f"{valid_until} {row.valid_until}",
            "rings": [(address(row.number), all_rings % {"count": row.quantity}, None)] if has_many else rings[row.id],
            "total": str(Money(row.total_minor, row.currency)),
        }

    return [line(row) for row in rows]


def _rings(orders: list[int]) -> dict[int, list[tuple[str, str, tuple[str, str] | None]]]:
    address = address_maker("orders:ring")
    rings = defaultdict(list)
    columns = ("order", "serial", "certified", "delivered_on", "installed_on")
    for order, serial, *progress in SerialRing.objects.filter(order__in=orders).values_list(*columns):
        rings[order].append((address(serial), serial, milestone_of(*progress)))
    return rings
