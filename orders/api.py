"""Read access to quotations and orders for staff systems, with the rights of the token's account."""

from datetime import date, datetime
from decimal import Decimal
from typing import Any, Literal

from django.contrib.auth.models import User
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404
from django.urls import reverse
from ninja import Field, Query, Router, Schema
from pydantic import BaseModel

from orders.listing import in_group, search
from orders.models import Quotation, SerialRing
from orders.roles import ANY_ROLE, sees_prices, visible_quotations
from orders.views.customer import quotation_response
from orders.views.ring_page import certificate_response
from selection.api.schemas import PdfState
from selection.api.staff import PDF_RESPONSE, REFUSALS, Token


class OrdersToken(Token):
    def admits(self, user: User) -> bool:
        return any(map(user.has_perm, ANY_ROLE))


router = Router(tags=["Orders"], auth=OrdersToken())


class OrderQuery(Schema):
    q: str = Field("", max_length=200, description="Words in the numbers, company or order code; or a serial number")
    group: Literal["open", "expiring", "won", "lost"] | None = None
    limit: int = Field(100, ge=1, le=1000)
    offset: int = Field(0, ge=0, le=10_000_000)


class PriceLine(BaseModel):
    description: str
    quantity: int
    unit_price: Decimal
    amount: Decimal


class Prices(BaseModel):
    currency: str
    lines: list[PriceLine] = Field(description="The rings come first")
    total: Decimal
    terms: str


class OrderItem(BaseModel):
    number: str
    reference: str = Field(description="Of the request")
    revision: int = Field(description="Of the proposal that was quoted")
    state: Literal["open", "expiring", "accepted", "declined", "expired", "void", "replaced"]
    company: str
    order_code: str
    quantity: int
    lead_time_weeks: int
    issued_at: datetime
    valid_until: date
    answered_at: datetime | None
    order_number: str = Field(description="The customer's")
    prices: Prices | None = Field(description="Null for Quality")


class OrderPage(BaseModel):
    items: list[OrderItem]
    count: int


class WarrantyClaim(BaseModel):
    number: int
    filed_at: datetime
    late: bool
    outcome: str | None = Field(description="repair, replacement, refund or refusal; null until it is decided")


class OrderedRing(BaseModel):
    serial: str
    certified: bool
    certificate_url: str | None
    delivered_on: date | None
    installed_on: date | None
    warranty_until: date | None
    claims: list[WarrantyClaim]


class OrderDetail(OrderItem):
    pdf_url: str | None = Field(description="Of the quotation; null for Quality, and after erasure")
    rings: list[OrderedRing]


def _prices(quotation: Quotation) -> Prices:
    lines = [
        PriceLine(
            description=line.description,
            quantity=line.quantity,
            unit_price=line.unit_price.amount,
            amount=line.amount.amount,
        )
        for line in quotation.lines
    ]
    return Prices(currency=quotation.currency, lines=lines, total=quotation.total.amount, terms=quotation.terms)


def _item(request: HttpRequest, quotation: Quotation) -> dict[str, Any]:
    derived = {
        "reference": quotation.request.reference,
        "revision": quotation.proposal.revision,
        "state": quotation.standing,
        "prices": _prices(quotation) if sees_prices(request.user) else None,
    }
    return {name: getattr(quotation, name) for name in OrderItem.model_fields if name not in derived} | derived


def _ring(request: HttpRequest, ring: SerialRing) -> OrderedRing:
    certificate_url = request.build_absolute_uri(
        reverse("api:get_a_certificate", args=[ring.order.number, ring.serial])
    )
    return OrderedRing(
        serial=ring.serial,
        certified=ring.certified,
        certificate_url=certificate_url if ring.certified and not ring.order.request.erased_at else None,
        delivered_on=ring.delivered_on,
        installed_on=ring.installed_on,
        warranty_until=ring.warranty_until,
        claims=[
            WarrantyClaim(
                number=claim.number, filed_at=claim.filed_at, late=claim.is_late, outcome=claim.outcome or None
            )
            for claim in ring.claims.all()
        ],
    )


@router.get("/orders", response={200: OrderPage, **REFUSALS}, operation_id="list_orders", summary="List orders")
def list_orders(request: HttpRequest, query: Query[OrderQuery]) -> dict[str, Any]:
    """Quotations and orders, the latest first. A Quality token sees accepted ones only, without prices."""
    found = in_group(search(visible_quotations(request.user), query.q), query.group or "")
    large = ("letterhead", "plan_data", "proposal__letterhead", "proposal__approval_data", "proposal__replacement_data")
    page = found.select_related("request", "proposal").defer(*large)[query.offset : query.offset + query.limit]
    return {"items": [_item(request, quotation) for quotation in page], "count": found.count()}


@router.get(
    "/orders/{number}", response={200: OrderDetail, **REFUSALS}, operation_id="get_order", summary="Read an order"
)
def get_an_order(request: HttpRequest, number: str) -> dict[str, Any]:
    """With each ring's certificate, warranty and claims."""
    quotation = get_object_or_404(visible_quotations(request.user), number=number)
    has_pdf = sees_prices(request.user) and not quotation.request.erased_at
    return _item(request, quotation) | {
        "pdf_url": request.build_absolute_uri(reverse("api:get_a_quotation", args=[number])) if has_pdf else None,
        "rings": [_ring(request, ring) for ring in quotation.rings.prefetch_related("claims")],
    }


@router.get(
    "/orders/{number}/quotation",
    response={202: PdfState, **REFUSALS},
    operation_id="get_quotation",
    summary="Fetch a quotation",
    auth=Token(),
    openapi_extra={"responses": {200: PDF_RESPONSE}},
)
def get_a_quotation(request: HttpRequest, number: str) -> HttpResponseBase:
    """202 until the PDF exists, then the PDF."""
    quotations = visible_quotations(request.user).filter(request__erased_at=None)
    return quotation_response(request, get_object_or_404(quotations, number=number))


@router.get(
    "/orders/{number}/rings/{serial}/certificate",
    response={202: PdfState, **REFUSALS},
    operation_id="get_certificate",
    summary="Fetch a certificate of conformity",
    openapi_extra={"responses": {200: PDF_RESPONSE}},
)
def get_a_certificate(request: HttpRequest, number: str, serial: str) -> HttpResponseBase:
    """Of a ring whose latest inspection passed: 202 until the PDF exists, then the PDF."""
    certified = SerialRing.objects.filter(certified=True, order__request__erased_at=None)
    ring = get_object_or_404(certified, order__number=number, serial=serial)
    return certificate_response(request, ring.inspections.all()[0])
