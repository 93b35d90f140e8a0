"""The staff's list: which quotations each view holds, search, and totals for each currency."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from django.db.models import Count, Q, QuerySet, Sum
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from orders.models import Quotation, SerialRing, Tally
from orders.models.quotation import EXPIRES_SOON, can_be_accepted
from orders.rules.money import Money
from selection.models import Request
from selection.models.request import searchable

State = Quotation.State
GROUPS = {
    "open": _("Open quotations"),
    "expiring": _("Expiring within 7 days"),
    "won": _("Won"),
    "lost": _("Lost"),
}
TO_INSPECT = "inspect"


class Total(NamedTuple):
    quotations: int
    money: Money


def in_group(quotations: QuerySet[Quotation], group: str) -> QuerySet[Quotation]:
    """Open includes expiring. Lost is declined, expired or without its proposal. A replaced one is in no group."""
    uncertified = SerialRing.objects.filter(certified=False).values("order")
    conditions = {
        "open": can_be_accepted(),
        "expiring": can_be_accepted() & Q(valid_until__lte=timezone.localdate() + EXPIRES_SOON),
        "won": Q(state=State.ACCEPTED),
        "lost": ~Q(state__in=[State.ACCEPTED, State.REPLACED]) & ~can_be_accepted(),
        TO_INSPECT: Q(pk__in=uncertified, request__erased_at=None),
    }
    return quotations.filter(conditions[group]) if group else quotations


def search(quotations: QuerySet[Quotation], text: str) -> QuerySet[Quotation]:
    """An exact quotation number, request reference or serial number comes from an index. Words need a scan."""
    words = searchable(text).replace("\x00", "").split()[:10]
    if len(words) == 1 and (named := _named_exactly(words[0].upper())):
        return quotations.filter(pk__in=named)
    for word in words:
        quotations = quotations.filter(search_text__contains=word)
    return quotations


def _named_exactly(name: str) -> list[int]:
    references = Request.objects.filter(reference=name)
    return [
        *Quotation.objects.filter(number=name).values_list("pk", flat=True),
        *Quotation.objects.filter(request__in=references).values_list("pk", flat=True),
        *SerialRing.objects.filter(serial=name).values_list("order", flat=True),
    ]


def totals_of(quotations: QuerySet[Quotation]) -> dict[str, list[Total]]:
    """By group, from the rows themselves: for the matches of a search."""
    return {group: _totals(_sums(in_group(quotations, group))) for group in GROUPS}


def all_totals() -> dict[str, list[Total]]:
    """The same for every quotation. It reads only the tallies and the open ones, however long the history grows."""
    sums = {group: _sums(in_group(Quotation.objects.all(), group)) for group in ("open", "expiring")}
    tallies = list(Tally.objects.values_list("state", "currency", "count", "total_minor"))

    def tallied(state: str, sign: int) -> list[tuple[str, int, int]]:
        return [(currency, sign * count, sign * minor) for of, currency, count, minor in tallies if of == state]

    sums["won"] = tallied(State.ACCEPTED, 1)
    # Lost is all that was issued, less what was won, was replaced or is still open.
    sums["lost"] = [*tallied(State.OPEN, 1), *tallied(State.ACCEPTED, -1), *tallied(State.REPLACED, -1)]
    sums["lost"] += [(currency, -count, -minor) for currency, count, minor in sums["open"]]
    return {group: _totals(sums[group]) for group in GROUPS}


def _sums(quotations: QuerySet[Quotation]) -> list[tuple[str, int, int]]:
    return list(quotations.order_by().values_list("currency").annotate(Count("id"), Sum("total_minor")))


def _totals(sums: Iterable[tuple[str, int, int]]) -> list[Total]:
    counts: Counter[str] = Counter()
    amounts: Counter[str] = Counter()
    for currency, count, minor in sums:
        counts[currency] += count
        amounts[currency] += int(minor)
    return [Total(counts[currency], Money(amounts[currency], currency)) for currency in sorted(+counts)]
