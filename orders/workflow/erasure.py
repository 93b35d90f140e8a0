"""An order's share in the erasure of a request. The figures stay, and all that was typed goes."""

from typing import Any

from orders.models import Claim, ClaimPhoto, Inspection, Quotation, SerialRing
from orders.workflow.quoting import search_text
from selection.models import Request
from selection.models.request import new_token
from selection.models.search import purge_index


def blank_orders(selection_request: Request, **signal: Any) -> None:
    """The PDFs and photos lie in the request's folder, and go with it."""
    quotations = selection_request.quotations.all()
    for quotation in quotations:
        blanks = dict.fromkeys(("company", "contact_name", "terms", "order_number", "decline_reason", "form_key"), "")
        vars(quotation).update(blanks)
        Quotation.objects.filter(pk=quotation.pk).update(
            **blanks,
            further_lines=[["", quantity, price] for _text, quantity, price in quotation.further_lines],
            plan_data=[item | {"text": ""} for item in quotation.plan_data],
            search_text=search_text(quotation),
        )
    if quotations:
        purge_index(Quotation)
    rings = SerialRing.objects.filter(order__request=selection_request)
    for ring in rings:
        ring.token = new_token()
        ring.save()
    for inspection in Inspection.objects.filter(ring__in=rings):
        inspection.remarks = inspection.drawing = inspection.form_key = ""
        for finding in inspection.findings_data:
            finding["item"]["text"] = ""
        inspection.save()
    Claim.objects.filter(ring__in=rings).update(description="", finding="", form_key="")
    ClaimPhoto.objects.filter(claim__ring__in=rings).delete()
