"""Search and filters for the queue, the sales list and the API."""

import re
from collections.abc import Iterable
from functools import cached_property, reduce
from operator import or_
from typing import Any

from django import forms
from django.contrib.auth.models import User
from django.db.models import Q, QuerySet
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from catalogue.labels import choices
from selection.access import roles
from selection.engine.candidates import MISFITS
from selection.engine.ranking import STATUSES
from selection.engine.review import RULES
from selection.models import Request
from selection.models.request import NOT_CHECKED, searchable
from selection.models.search import containing, search_words

_FAILING = "no_longer_passes"
_REFERENCE = re.compile(r"SR-\d{4}-\d{6,}")


def search(requests: QuerySet[Request], text: str) -> QuerySet[Request]:
    """Every word must occur in the reference, company, name, email, machine, order code or approver."""
    if _REFERENCE.fullmatch(reference := searchable(text).strip().upper()):
        return requests.filter(reference=reference)
    return containing(requests, search_words(text))


def longest_waiting(requests: QuerySet[Request], rows_needed: int, *further: Q) -> QuerySet[Request]:
    """The open requests and any further ones. Each part has an index in this order; their OR would be sorted whole."""
    parts = [*(Q(state=state) for state in Request.OPEN_STATES), *further]
    keys = requests.order_by("state_since").values("pk")
    heads = (Q(pk__in=keys.filter(part)[:rows_needed]) for part in parts)
    return Request.objects.filter(reduce(or_, heads)).order_by("state_since", "pk")


def _choice(label: Any, blank: Any, options: Iterable[tuple[Any, Any]]) -> forms.ChoiceField:
    return forms.ChoiceField(label=label, required=False, choices=[("", blank), *options])


class _Filter(forms.Form):
    """`qs` gives the requests that match. A field with an error is shown as such, and filters nothing."""

    q = forms.CharField(label=_("Search"), max_length=200, required=False)

    def __init__(self, data: QueryDict, requests: QuerySet[Request]) -> None:
        super().__init__(data)
        self.requests = requests

    @cached_property
    def qs(self) -> QuerySet[Request]:
        self.is_valid()
        chosen = {name: self.cleaned_data.get(name, "") for name in self.fields}
        return self.narrowed(search(self.requests, chosen["q"]), chosen)

    def narrowed(self, requests: QuerySet[Request], chosen: dict[str, str]) -> QuerySet[Request]:
        return requests

    def latest_first(self, requests: QuerySet[Request]) -> QuerySet[Request]:
        # A search may have to read every row, which is quickest in the order in which they are stored.
        return requests.order_by("-pk" if self.cleaned_data.get("q") else "-state_since")


class QueueFilter(_Filter):
    state = _choice(_("State"), _("Open"), [*Request.State.choices, ("all", _("All"))])
    assignee = _choice(_("Assignee"), _("Anyone"), [("none", _("Nobody"))])
    status = _choice(
        _("Result"),
        _("Any"),
        [*choices(STATUSES), (NOT_CHECKED, _("No load checked")), (_FAILING, _("No longer passes"))],
    )
    reason = _choice(
        _("Needs an engineer for"),
        _("Any"),
        choices({code: names[0] for code, names in RULES.items() if code not in MISFITS}),
    )

    def __init__(self, data: QueryDict, requests: QuerySet[Request], *, rows_needed: int) -> None:
        super().__init__(data, requests)
        self.rows_needed = rows_needed
        self.reviewers = {person.pk: roles.staff_name(person) for person in roles.reviewers()}
        self.fields["assignee"].choices += [(str(pk), name) for pk, name in self.reviewers.items()]  # type: ignore[attr-defined]

    def staff_names(self, rows: Iterable[Request]) -> dict[int, str]:
        """Of these requests' assignees, also of one who has left R&D since."""
        former = {row.assignee_id for row in rows if row.assignee_id} - self.reviewers.keys()
        return {pk: roles.staff_name(person) for pk, person in User.objects.in_bulk(former).items()} | self.reviewers

    def narrowed(self, requests: QuerySet[Request], chosen: dict[str, str]) -> QuerySet[Request]:
        state, assignee, status, reason = (chosen[name] for name in ("state", "assignee", "status", "reason"))
        if state not in ("", "all"):
            requests = requests.filter(state=state)
        if assignee:
            requests = requests.filter(assignee=None if assignee == "none" else int(assignee))
        if status:
            requests = requests.filter(no_longer_passes=True) if status == _FAILING else requests.filter(status=status)
        if reason:
            requests = requests.filter(review_codes__contains=f" {reason} ")
        if state in Request.OPEN_STATES:
            return requests.order_by("state_since")
        # Whoever searches wants to find a closed request too.
        if chosen["q"] or state or status == _FAILING:
            return self.latest_first(requests)
        return longest_waiting(requests, self.rows_needed, Q(has_news=True))


class SalesFilter(_Filter):
    sent = _choice(_("Sent to the customer"), _("Any"), [("no", _("Not yet")), ("yes", _("Sent"))])

    def narrowed(self, requests: QuerySet[Request], chosen: dict[str, str]) -> QuerySet[Request]:
        return self.latest_first(requests.filter(is_held=chosen["sent"] == "no") if chosen["sent"] else requests)


class ComingFilter(_Filter):
    """The open requests, for Sales."""
