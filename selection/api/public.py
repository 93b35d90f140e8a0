"""Selections and requests, open to anyone."""

import hashlib
import json

from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.translation import get_language
from ninja import Header, Query, Router

from catalogue.store import current_catalogue
from selection import workflow
from selection.access.rate_limits import count_preview, count_stored
from selection.api.schemas import NewRequest, Receipt, Refusal, body_of, takes
from selection.engine.input_errors import FieldError, InputError, validated
from selection.engine.result import Result
from selection.engine.selection import select
from selection.engine.sheet import Sheet
from selection.engine.validation import check_sheet, read_sheet
from selection.request_records import Filing

router = Router(tags=["Selection"])
REFUSALS = dict.fromkeys((400, 413, 422, 429), Refusal)


@router.post(
    "/selections",
    response={200: Result, **REFUSALS},
    operation_id="select",
    summary="Select a ring",
    openapi_extra=takes(Sheet),
)
def select_a_ring(request: HttpRequest, all_rings: bool = Query(False, alias="all")) -> HttpResponse:
    """Sheet in, result out. Nothing is stored. `all=true` adds every candidate under `rings`."""
    count_preview(request)
    catalogue = current_catalogue()
    result = select(read_sheet(body_of(request), catalogue), catalogue, all_rings=all_rings)
    return HttpResponse(result.model_dump_json(), content_type="application/json")


@router.post(
    "/requests",
    response={201: Receipt, **REFUSALS},
    operation_id="submit",
    summary="Submit a request",
    openapi_extra=takes(NewRequest),
)
def submit_a_request(
    request: HttpRequest,
    key: str = Header("", alias="Idempotency-Key", max_length=255),
) -> HttpResponse:
    """Stores a request for R&D. The same `Idempotency-Key` with the same email address returns the first request."""
    count_preview(request)
    catalogue, body = current_catalogue(), validated(NewRequest, body_of(request))
    sheet = body.sheet.with_default_basis(catalogue.default_basis)
    try:
        check_sheet(sheet, catalogue)
    except InputError as error:
        raise InputError(FieldError(("sheet", *found.path), found.message) for found in error.faults) from None
    # With the address in the key, a stranger who picks the same key does not get this private link.
    digest = hashlib.sha256(json.dumps([key, body.contact.email.lower()]).encode()).hexdigest() if key else ""
    filing = Filing(sheet, select(sheet, catalogue), body.contact, body.language or get_language(), digest)
    selection_request, is_new = workflow.submit(filing, admit=lambda: count_stored(request))
    receipt = Receipt(
        reference=selection_request.reference,
        url=request.build_absolute_uri(selection_request.private_path),
        pdf_url=request.build_absolute_uri(reverse("request_pdf", args=[selection_request.token])),
        repeated=not is_new,
    )
    return HttpResponse(receipt.model_dump_json(), content_type="application/json", status=201)
