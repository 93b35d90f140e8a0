"""Search and filters for the queue, the sales list and the API."""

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
from selection.models.request import searchable


def search(requests: QuerySet[Request], text: str) -> QuerySet[Request]:
    """Every word must occur in the reference, company, name, email, machine, order code or approver."""
    for word in searchable(text).replace("\x00", "").split()[:10]:
        requests = requests.filter(search_text__contains=word)
    return requests


def _assignees() -> list[tuple[Any, Any]]:
    return [("none", _("Nobody")), *((person.pk, roles.staff_name(person)) for person in roles.reviewers())]


class _Searchable(filters.FilterSet):
    q = filters.CharFilter(label=_("Search"), method="by_words", max_length=200)

    def by_words(self, requests: QuerySet[Request], name: str, text: str) -> QuerySet[Request]:
        return search(requests, text)


class QueueFilter(_Searchable):
    state = filters.ChoiceFilter(
        label=_("State"), choices=[*Request.State.choices, ("all", _("All"))], empty_label=_("Open"), method="by_state"
    )
    assignee = filters.ChoiceFilter(
        label=_("Assignee"), choices=_assignees, empty_label=_("Anyone"), method="by_assignee"
    )
    status = filters.ChoiceFilter(label=_("Result"), choices=choices(STATUSES), empty_label=_("Any"))
    reason = filters.ChoiceFilter(
        label=_("Needs an engineer for"),
        choices=choices({code: names[0] for code, names in RULES.items() if code not in MISFITS}),
        empty_label=_("Any"),
        method="by_reason",
    )

    def filter_queryset(self, queryset: QuerySet[Request]) -> QuerySet[Request]:
        state, searching = self.form.cleaned_data.get("state"), self.form.cleaned_data.get("q")
        requests: QuerySet[Request] = super().filter_queryset(queryset)
        # Whoever searches wants to find a closed request too.
        if not state and not searching:
            requests = requests.filter(Q(state__in=Request.OPEN_STATES) | Q(has_news=True))
        waiting = state in Request.OPEN_STATES or not (state or searching)
        return requests.order_by("state_since" if waiting else "-state_since")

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
        return requests.filter(sent_at__isnull=sent == "no")
