"""Search and filters for the queue, the sales list and the API."""

import re
from functools import reduce
from operator import or_
from typing import Any

import django_filters as filters
from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _

from catalogue.labels import choices
from selection.access import roles
from selection.engine.candidates import MISFITS
from selection.engine.ranking import STATUSES
from selection.engine.review import RULES
from selection.models import Request
from selection.models.request import NOT_CHECKED, searchable

_FAILING = "no_longer_passes"
_REFERENCE = re.compile(r"SR-\d{4}-\d{6,}")


def search(requests: QuerySet[Request], text: str) -> QuerySet[Request]:
    """Every word must occur in the reference, company, name, email, machine, order code or approver."""
    if _REFERENCE.fullmatch(reference := searchable(text).strip().upper()):
        return requests.filter(reference=reference)
    for word in searchable(text).replace("\x00", "").split()[:10]:
        requests = requests.filter(search_text__contains=word)
    return requests


def longest_waiting(requests: QuerySet[Request], rows_needed: int, *further: Q) -> QuerySet[Request]:
    """The open requests and any further ones. Each part has an index in this order; their OR would be sorted whole."""
    parts = [*(Q(state=state) for state in Request.OPEN_STATES), *further]
    heads = (requests.filter(part).order_by("state_since").values("pk")[:rows_needed] for part in parts)
    return Request.objects.filter(reduce(or_, (Q(pk__in=head) for head in heads))).order_by("state_since")


def _assignees() -> list[tuple[Any, Any]]:
    return [("none", _("Nobody")), *((person.pk, roles.staff_name(person)) for person in roles.reviewers())]


class _Searchable(filters.FilterSet):
    q = filters.CharFilter(label=_("Search"), method="by_words", max_length=200)

    def by_words(self, requests: QuerySet[Request], name: str, text: str) -> QuerySet[Request]:
        return search(requests, text)

    def latest_first(self, requests: QuerySet[Request]) -> QuerySet[Request]:
        # A search may have to read every row, which is quickest in the order in which they are stored.
        return requests.order_by("-pk" if self.form.cleaned_data.get("q") else "-state_since")


class QueueFilter(_Searchable):
    state = filters.ChoiceFilter(
        label=_("State"), choices=[*Request.State.choices, ("all", _("All"))], empty_label=_("Open"), method="by_state"
    )
    assignee = filters.ChoiceFilter(
        label=_("Assignee"), choices=_assignees, empty_label=_("Anyone"), method="by_assignee"
    )
    status = filters.ChoiceFilter(
        label=_("Result"),
        choices=[*choices(STATUSES), (NOT_CHECKED, _("No load checked")), (_FAILING, _("No longer passes"))],
        empty_label=_("Any"),
        method="by_status",
    )
    reason = filters.ChoiceFilter(
        label=_("Needs an engineer for"),
        choices=choices({code: names[0] for code, names in RULES.items() if code not in MISFITS}),
        empty_label=_("Any"),
        method="by_reason",
    )

    def __init__(self, *args: Any, rows_needed: int, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.rows_needed = rows_needed

    def filter_queryset(self, queryset: QuerySet[Request]) -> QuerySet[Request]:
        chosen = self.form.cleaned_data
        requests: QuerySet[Request] = super().filter_queryset(queryset)
        if chosen.get("state") in Request.OPEN_STATES:
            return requests.order_by("state_since")
        # Whoever searches wants to find a closed request too.
        if chosen.get("q") or chosen.get("state") or chosen.get("status") == _FAILING:
            return self.latest_first(requests)
        return longest_waiting(requests, self.rows_needed, Q(has_news=True))

    def by_status(self, requests: QuerySet[Request], name: str, status: str) -> QuerySet[Request]:
        return requests.filter(no_longer_passes=True) if status == _FAILING else requests.filter(status=status)

    def by_state(self, requests: QuerySet[Request], name: str, state: str) -> QuerySet[Request]:
        return requests if state == "all" else requests.filter(state=state)

    def by_assignee(self, requests: QuerySet[Request], name: str, assignee: str) -> QuerySet[Request]:
        return requests.filter(assignee=None if assignee == "none" else int(assignee))

    def by_reason(self, requests: QuerySet[Request], name: str, code: str) -> QuerySet[Request]:
        return requests.filter(review_codes__contains=f" {code} ")


class SalesFilter(_Searchable):
    sent = filters.ChoiceFilter(
        label=_("Sent to the customer"),
        choices=[("no", _("Not yet")), ("yes", _("Sent"))],
        empty_label=_("Any"),
        method="by_sent",
    )

    def by_sent(self, requests: QuerySet[Request], name: str, sent: str) -> QuerySet[Request]:
        return requests.filter(is_held=sent == "no")

    def filter_queryset(self, queryset: QuerySet[Request]) -> QuerySet[Request]:
        return self.latest_first(super().filter_queryset(queryset))


class ComingFilter(_Searchable):
    """The open requests, for Sales."""
