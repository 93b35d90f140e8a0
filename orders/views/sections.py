"""What orders add to the pages of requests: their quotations, and the claims that wait on R&D's queue."""

from typing import Any

from django.http import HttpRequest
from django.template.loader import render_to_string

from orders.models import Claim
from orders.views.answers import AnswerForms
from selection.access.roles import SELL
from selection.models import Request
from selection.views.paging import PAGE_SIZE

_RINGS_SHOWN = 10


def for_the_customer(request: HttpRequest, selection_request: Request, **signal: Any) -> str | None:
    """Each quotation that is open or accepted. Of the others, only one that is the latest."""
    quotations = list(selection_request.quotations.all())
    shown = [quotation for quotation in quotations if quotation.is_order or quotation == quotations[0]]
    if not shown:
        return None
    rows = [(quotation, quotation.rings.all()[:_RINGS_SHOWN]) for quotation in shown]
    return render_to_string("orders/customer/_section.html", {"rows": rows, "answers": AnswerForms(request)}, request)


def for_staff(request: HttpRequest, selection_request: Request, **signal: Any) -> str | None:
    quotations = list(selection_request.quotations.all())
    proposal = selection_request.proposal
    quotable = proposal is not None and proposal.is_in_force and request.user.has_perm(SELL)
    if not (quotations or quotable):
        return None
    context = {"selection_request": selection_request, "quotations": quotations, "quotable": quotable}
    return render_to_string("orders/staff/_section.html", context, request)


def undecided_claims() -> list[Claim]:
    undecided = Claim.objects.filter(decided_at=None)
    if not undecided.exists():  # usually, and much quicker to ask
        return []
    return list(
        undecided.filter(ring__order__request__erased_at=None).select_related("ring__order").order_by("id")[:PAGE_SIZE]
    )


def for_the_queue(request: HttpRequest, **signal: Any) -> str | None:
    claims = undecided_claims()
    return render_to_string("orders/staff/_claims.html", {"claims": claims}, request) if claims else None
