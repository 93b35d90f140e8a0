"""The section that a request's pages get once it can be quoted, or has been."""

from typing import Any

from django.http import HttpRequest
from django.template.loader import render_to_string

from orders.views.answers import AnswerForms
from selection.access.roles import SELL
from selection.models import Request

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
