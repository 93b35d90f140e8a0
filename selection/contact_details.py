"""Who asks."""

from datetime import date
from typing import Annotated

from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.utils.translation import gettext as _
from pydantic import AfterValidator, Field

from selection.engine.input_errors import Input
from selection.engine.sheet import Line


def _filled(text: str) -> str:
    if not text.strip():
        raise ValueError(_("This is required."))
    return text.strip()


def _email(text: str) -> str:
    try:
        validate_email(text.strip())
    except ValidationError:
        raise ValueError(_("Enter a valid email address.")) from None
    return text.strip()


def _day(text: str) -> str:
    try:
        return date.fromisoformat(text).isoformat() if text else text
    except ValueError:
        raise ValueError(_("Write the date as year-month-day, such as 2026-03-31.")) from None


class Contact(Input):
    company: Annotated[Line, AfterValidator(_filled)] = Field(examples=["Example Cranes Ltd"])
    name: Annotated[Line, AfterValidator(_filled)] = Field(examples=["Design office"])
    email: Annotated[Line, AfterValidator(_email)] = Field(examples=["design@example.com"])
    department: Line = ""
    phone: Line = ""
    fax: Line = ""
    signatory: Line = ""
    signed_on: Annotated[Line, AfterValidator(_day)] = Field("", description="A date such as 2026-03-31")
