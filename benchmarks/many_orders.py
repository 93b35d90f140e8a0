"""Gives the requests of `many_requests` their quotations, and the accepted ones their rings."""

import random
from datetime import timedelta

from django.db.models import Count, Sum
from django.utils import timezone

from orders.models import Quotation, SerialRing, Tally
from orders.workflow.quoting import search_text
from selection.models import Proposal, Request

# An open one lapses after 30 days.
STATE_SHARES = {"accepted": 40, "declined": 25, "open": 35}
_BATCH = 2000


def quote_all() -> None:
    """Each approved request gets a copy of the demo's order, on a proposal without a result."""
    order = Quotation.objects.filter(state="accepted").values()[0]
    proposal = Proposal.objects.filter(pk=order["proposal_id"]).values()[0] | {"id": None, "approval_data": None}
    approved = Request.objects.filter(state="approved", proposals=None).only("reference", "company", "state_since")
    requests = list(approved.order_by("pk"))
    draw = random.Random(len(requests))

    def quotation(request: Request, quoted: Proposal) -> Quotation:
        [state] = draw.choices(list(STATE_SHARES), list(STATE_SHARES.values()))
        when = request.state_since
        own = {"id": None, "number": f"Q{request.reference[2:]}", "company": request.company, "state": state}
        own |= {"issued_at": when, "answered_at": None if state == "open" else when}
        copy = Quotation(**order | own | {"valid_until": timezone.localdate(when) + timedelta(days=30)})
        copy.request, copy.proposal = request, quoted
        copy.search_text = search_text(copy)
        return copy

    for start in range(0, len(requests), _BATCH):
        batch = requests[start : start + _BATCH]
        proposals = Proposal.objects.bulk_create(Proposal(**proposal | {"request_id": row.pk}) for row in batch)
        SerialRing.objects.bulk_create(
            SerialRing(
                order=copy, serial=f"SN{copy.number[1:]}-{ring}", certified=copy.valid_until < timezone.localdate()
            )
            for copy in Quotation.objects.bulk_create(map(quotation, batch, proposals))
            for ring in range(copy.quantity if copy.is_order else 0)
        )
    _tally()


def _tally() -> None:
    Tally.objects.all().delete()
    for state in Quotation.State.values:
        reached = Quotation.objects.all() if state == "open" else Quotation.objects.filter(state=state)
        for currency, count, minor in (
            reached.order_by().values_list("currency").annotate(Count("id"), Sum("total_minor"))
        ):
            Tally.objects.create(state=state, currency=currency, count=count, total_minor=minor)
