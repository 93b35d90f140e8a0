"""The staff's list: which quotations each view holds, search, and totals for each currency."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from django.db.models import BooleanField, Count, ExpressionWrapper, Q, QuerySet, Sum
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from orders.models import Quotation, SerialRing, Tally
from orders.models.quotation import EXPIRES_SOON, can_be_accepted
from orders.rules.money import Money
from selection.models.search import containing, search_words

State = Quotation.State
GROUPS = {
    "open": _("Open quotations"),
    "expiring": _("Expiring within 7 days"),
    "won": _("Won"),
    "lost": _("Lost"),
}
TO_INSPECT = "inspect"
_COLUMNS = {"Q": "number", "SR": "request__reference", "SN": "rings__serial"}  # by a number's prefix


class Total(NamedTuple):
    quotations: int
    money: Money


def _expires_soon() -> Q:
    return Q(valid_until__lte=timezone.localdate() + EXPIRES_SOON)


def in_group(quotations: QuerySet[Quotation], group: str) -> QuerySet[Quotation]:
    """Open includes expiring. Lost is declined, expired or without its proposal. A replaced one is in no group."""
    if group == TO_INSPECT:
        uncertified = SerialRing.objects.filter(certified=False).values("order")
        return quotations.filter(pk__in=uncertified, request__erased_at=None)
    conditions = {
        "open": can_be_accepted(),
        "expiring": can_be_accepted() & _expires_soon(),
        "won": Q(state=State.ACCEPTED),
        "lost": ~Q(state__in=[State.ACCEPTED, State.REPLACED]) & ~can_be_accepted(),
    }
    return quotations.filter(conditions[group]) if group else quotations


def search(quotations: QuerySet[Quotation], text: str) -> QuerySet[Quotation]:
    """An exact quotation number, request reference or serial number, or else words."""
    words = search_words(text)
    if len(words) == 1 and (named := _named_exactly(words[0].upper())):
        return quotations.filter(pk__in=named)
    return containing(quotations, words)


def _named_exactly(name: str) -> list[int]:
    column = _COLUMNS.get(name.partition("-")[0])
    return list(Quotation.objects.filter(**{column: name}).order_by().values_list("pk", flat=True)) if column else []


def totals_of(quotations: QuerySet[Quotation]) -> dict[str, list[Total]]:
    """By group, from the rows themselves: for the matches of a search."""
    by_state = list(quotations.order_by().values_list("state", "currency").annotate(Count("id"), Sum("total_minor")))
    issued = [(State.OPEN.value, *row[1:]) for row in by_state]
    return _grouped(quotations, [*issued, *(row for row in by_state if row[0] != State.OPEN)])


def all_totals() -> dict[str, list[Total]]:
    """The same for every quotation. It reads only the tallies and the open ones, however long the history grows."""
    return _grouped(
        Quotation.objects.all(), list(Tally.objects.values_list("state", "currency", "count", "total_minor"))
    )


def _grouped(quotations: QuerySet[Quotation], tallies: list[tuple[str, str, int, int]]) -> dict[str, list[Total]]:
    """The tallies are those of `Tally`, for these quotations."""
    soon = ExpressionWrapper(_expires_soon(), BooleanField())
    still_open = in_group(quotations, "open").order_by().values_list(soon, "currency")
    open_sums = list(still_open.annotate(Count("id"), Sum("total_minor")))

    def tallied(state: str, sign: int) -> list[tuple[str, int, int]]:
        return [(currency, sign * count, sign * minor) for of, currency, count, minor in tallies if of == state]

    # Lost is all that was issued, less what was won, was replaced or is still open.
    lost = [*tallied(State.OPEN, 1), *tallied(State.ACCEPTED, -1), *tallied(State.REPLACED, -1)]
    return {
        "open": _totals(row[1:] for row in open_sums),
        "expiring": _totals(row[1:] for row in open_sums if row[0]),
        "won": _totals(tallied(State.ACCEPTED, 1)),
        "lost": _totals([*lost, *((currency, -count, -minor) for _soon, currency, count, minor in open_sums)]),
    }


def _totals(sums: Iterable[tuple[str, int, int]]) -> list[Total]:
    counts: Counter[str] = Counter()
    amounts: Counter[str] = Counter()
    for currency, count, minor in sums:
        counts[currency] += count
        amounts[currency] += int(minor)
    return [Total(counts[currency], Money(amounts[currency], currency)) for currency in sorted(+counts)]
