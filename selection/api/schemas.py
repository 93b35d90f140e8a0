"""The shapes of bodies and answers."""

from collections.abc import Iterable
from datetime import datetime
from typing import Any, Literal

from django.http import HttpRequest
from django.utils.translation import gettext as _
from pydantic import BaseModel, Field

from catalogue.reading.cells import MOST_BYTES
from selection.contact_details import Contact
from selection.engine.input_errors import FieldError, Input, InputError
from selection.engine.result import Result, Status
from selection.engine.sheet import Sheet
from selection.enquiry import Enquiry
from selection.intake.json_files import read_json

State = Literal["submitted", "question", "approved", "declined"]


class NewRequest(Input):
    sheet: Sheet
    contact: Contact
    language: Literal["en", "zh-hans"] | None = Field(None, description="Of proposal and mails; else Accept-Language")


class Receipt(BaseModel):
    reference: str
    url: str = Field(description="The customer's private link")
    pdf_url: str = Field(description="202 until the PDF exists, then the revision in force")
    repeated: bool = Field(description="The key was used before: this is that first request, and nothing was stored")


class FieldFault(BaseModel):
    field: str = Field(description="Such as cases[0].axial_kn; empty for the call as a whole")
    message: str


class Refusal(BaseModel):
    detail: list[FieldFault]


class RequestItem(BaseModel):
    reference: str
    state: State
    company: str
    contact_name: str
    email: str
    created_at: datetime
    state_since: datetime
    status: Status
    order_code: str
    revision: int


class RequestPage(BaseModel):
    items: list[RequestItem]
    count: int


class ProposalItem(BaseModel):
    revision: int
    approved: bool
    superseded: bool
    waits_for_sales: bool = Field(False, description="Approved, but not in force at the customer's link")
    issued_at: datetime
    pdf_url: str


class RequestDetail(RequestItem):
    sheet: Sheet
    result: Result
    proposals: list[ProposalItem]


class EnquiryItem(BaseModel):
    """A request without loads. It has no sheet, no result and no verdict."""

    reference: str
    state: State
    company: str
    contact_name: str
    email: str
    created_at: datetime
    state_since: datetime
    order_code: str = Field(description="The ring asked about, or the approved replacement")
    revision: int


class EnquiryPage(BaseModel):
    items: list[EnquiryItem]
    count: int


class EnquiryDetail(EnquiryItem):
    enquiry: Enquiry
    proposals: list[ProposalItem]


class PdfState(BaseModel):
    state: Literal["waiting", "failed"] = Field(description="A failed PDF waits for staff to start it again")


_SHEET = {
    "machine": "grab_crane",
    "gear": "external",
    "cases": [
        {"name": "Working, with wind", "kind": "working", "axial_kn": 1685, "moment_knm": 3943},
        {"name": "Overload test", "kind": "test", "axial_kn": 1750, "moment_knm": 5566.3},
    ],
}
_CONTACT = {"company": "Example Cranes Ltd", "name": "Design office", "email": "design@example.com"}
# With an example each, or the docs page would make one up that fills every key with nonsense.
BODIES: dict[type[BaseModel], dict[str, Any]] = {Sheet: _SHEET, NewRequest: {"sheet": _SHEET, "contact": _CONTACT}}


class UnreadableError(InputError):
    """The body is too large, or no JSON."""

    def __init__(self, errors: Iterable[FieldError], status: int) -> None:
        super().__init__(errors)
        self.status = status


def body_of(request: HttpRequest) -> Any:
    # Many HTTP clients send JSON in chunks with no length, which Django takes for an empty body.
    chunked = request.META.get("wsgi.input_terminated") and not request.META.get("CONTENT_LENGTH")
    try:
        content = request.META["wsgi.input"].read(MOST_BYTES + 1) if chunked else request.body
    except OSError:
        raise UnreadableError([FieldError((), _("This request could not be read."))], 400) from None
    try:
        return read_json(content)
    except InputError as error:
        raise UnreadableError(error.faults, 413 if len(content) > MOST_BYTES else 400) from None


def takes(body: type[BaseModel]) -> dict[str, Any]:
    """Describes a body that the view reads itself."""
    described = {"schema": {"$ref": f"#/components/schemas/{body.__name__}"}, "example": BODIES[body]}
    return {"requestBody": {"required": True, "content": {"application/json": described}}}
