"""Read access for staff systems, with the rights of the token's account."""

from typing import Any

from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404
from django.urls import reverse
from ninja import Field, Query, Router, Schema
from ninja.security import HttpBearer
from pydantic import BaseModel

from catalogue.audience import switch_to_staff
from selection.access import roles
from selection.api import public
from selection.api.schemas import (
    EnquiryDetail,
    EnquiryItem,
    EnquiryPage,
    PdfState,
    ProposalItem,
    Refusal,
    RequestDetail,
    RequestItem,
    RequestPage,
    State,
)
from selection.forms.filters import search
from selection.models import ApiToken, Request
from selection.views.downloads import pdf_response


class Token(HttpBearer):
    def admits(self, user: User) -> bool:
        return roles.handles_requests(user)

    def authenticate(self, request: HttpRequest, token: str) -> User | None:
        valid = ApiToken.objects.filter(user__is_active=True).select_related("user")
        found = valid.filter(digest=ApiToken.digest_of(token.strip())).first()
        if found is None:
            return None
        if not self.admits(found.user):
            raise PermissionDenied
        request.user = found.user
        switch_to_staff()
        return found.user


router = Router(tags=["Staff"], auth=Token())
REFUSALS = dict.fromkeys((400, 401, 403, 404, 422), Refusal)
PDF_RESPONSE = {
    "description": "The PDF",
    "content": {"application/pdf": {"schema": {"type": "string", "format": "binary"}}},
}


class RequestQuery(Schema):
    q: str = Field("", max_length=200, description="Words in the reference, contact, machine or order code")
    state: State | None = None
    limit: int = Field(100, ge=1, le=1000)
    offset: int = Field(0, ge=0, le=10_000_000)


def _item(row: Request, schema: type[BaseModel]) -> dict[str, Any]:
    return {name: getattr(row, name) for name in schema.model_fields}


def _visible(request: HttpRequest, *, enquiries: bool) -> QuerySet[Request]:
    """Enquiries have routes of their own, as programs expect a sheet and a result of every request."""
    return roles.visible_requests(request.user).filter(is_enquiry=enquiries)


def _listed(request: HttpRequest, query: RequestQuery, *, enquiries: bool) -> dict[str, Any]:
    found = search(roles.visible_requests(request.user), query.q)
    found = found.filter(state=query.state) if query.state else found
    count = found.filter(is_enquiry=True).count()
    if not enquiries:
        count = found.count() - count  # both from an index, where counting the others would read every row
    rows = found.filter(is_enquiry=enquiries).order_by("-state_since", "-id")
    keys = (EnquiryItem if enquiries else RequestItem).model_fields
    return {"items": list(rows.values(*keys)[query.offset : query.offset + query.limit]), "count": count}


def _proposals(request: HttpRequest, row: Request) -> list[ProposalItem]:
    return [
        ProposalItem(
            revision=proposal.revision,
            approved=proposal.approved,
            superseded=proposal.superseded_at is not None,
            waits_for_sales=proposal.held,
            issued_at=proposal.issued_at,
            pdf_url=request.build_absolute_uri(reverse("api:get_a_proposal", args=[row.reference, proposal.revision])),
        )
        for proposal in roles.visible_proposals(request.user).filter(request=row, request__erased_at=None)
    ]


# One path answers from one router only, and POST /requests is on that one.
@public.router.get(
    "/requests",
    response={200: RequestPage, **REFUSALS},
    operation_id="list_requests",
    summary="List requests",
    auth=Token(),
    tags=["Staff"],
)
def list_requests(request: HttpRequest, query: Query[RequestQuery]) -> dict[str, Any]:
    """The latest change of state comes first. A Sales token sees approved requests only."""
    return _listed(request, query, enquiries=False)


@router.get(
    "/requests/{reference}",
    response={200: RequestDetail, **REFUSALS},
    operation_id="get_request",
    summary="Read a request",
)
def get_a_request(request: HttpRequest, reference: str) -> HttpResponse:
    """The latest sheet, the result of the latest revision, and the proposals."""
    row = get_object_or_404(_visible(request, enquiries=False), reference=reference)
    detail = RequestDetail(
        **_item(row, RequestItem), sheet=row.submission.sheet, result=row.result, proposals=_proposals(request, row)
    )
    return HttpResponse(detail.model_dump_json(), content_type="application/json")


@router.get(
    "/enquiries", response={200: EnquiryPage, **REFUSALS}, operation_id="list_enquiries", summary="List enquiries"
)
def list_enquiries(request: HttpRequest, query: Query[RequestQuery]) -> dict[str, Any]:
    """The requests without loads, which `/requests` leaves out."""
    return _listed(request, query, enquiries=True)


@router.get(
    "/enquiries/{reference}",
    response={200: EnquiryDetail, **REFUSALS},
    operation_id="get_enquiry",
    summary="Read an enquiry",
)
def get_an_enquiry(request: HttpRequest, reference: str) -> HttpResponse:
    """What the customer gave, and the proposals. No load was checked for any of them."""
    row = get_object_or_404(_visible(request, enquiries=True), reference=reference)
    detail = EnquiryDetail(
        **_item(row, EnquiryItem), enquiry=row.submission.enquiry, proposals=_proposals(request, row)
    )
    return HttpResponse(detail.model_dump_json(), content_type="application/json")


@router.get(
    "/requests/{reference}/proposals/{revision}",
    response={202: PdfState, **REFUSALS},
    operation_id="get_proposal",
    summary="Fetch a proposal",
    openapi_extra={"responses": {200: PDF_RESPONSE}},
)
def get_a_proposal(request: HttpRequest, reference: str, revision: int) -> HttpResponseBase:
    """202 until the PDF exists, then the PDF."""
    visible = roles.visible_proposals(request.user).filter(request__reference=reference, request__erased_at=None)
    return pdf_response(request, get_object_or_404(visible, revision=revision))
