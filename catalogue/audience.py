"""Who reads the text being written. Customers are told of no other maker; staff get the full source."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Literal

Audience = Literal["customer", "staff"]

_audience: ContextVar[Audience] = ContextVar("audience", default="customer")
_staff_wordings: dict[str, str] = {}


@contextmanager
def written_for(audience: Audience) -> Iterator[None]:
    """Outside any such block the reader is a customer, so that a slip hides a source and never shows one."""
    token = _audience.set(audience)
    try:
        yield
    finally:
        _audience.reset(token)


def switch_to_staff() -> None:
    """Until the enclosing `written_for` block ends: for an API call, whose token is checked inside the view."""
    _audience.set("staff")


def for_staff() -> bool:
    return _audience.get() == "staff"


def two_wordings(*, customer: str, staff: str) -> str:
    """Pairs two untranslated wordings with the same placeholders, and returns the customer's.

    Only that one is stored or sent; `catalogue.text.gettext` swaps it when staff read. Call this at module level,
    so that every process knows the pair.

    >>> sentence = two_wordings(customer="A published limit.", staff="The limit in clause 3.6.")
    >>> with written_for("staff"):
    ...     wording(sentence)
    'The limit in clause 3.6.'
    >>> wording(sentence)
    'A published limit.'
    """
    if _staff_wordings.setdefault(customer, staff) != staff:
        raise ValueError(f"Two staff wordings share the customer's wording {customer!r}")
    return customer


def wording(text: str) -> str:
    """The untranslated wording of `text` for the present reader."""
    return _staff_wordings.get(text, text) if for_staff() else text
