"""What an approval orders, in words: for the proposal, the review and the inspection."""

from dataclasses import replace
from typing import NamedTuple

from catalogue.rings.designations import HOLE_TYPES, STEELS
from catalogue.rings.designations.finish_words import describe
from catalogue.rings.designations.options import FITS, Options
from catalogue.text import gettext as _
from selection.decision import Approval
from selection.enquiry import Replacement


class OrderRow(NamedTuple):
    label: str
    value: str


def order_options(approval: Approval | Replacement) -> Options:
    """The choices that the order code stands for, as drawings and models take them."""
    if isinstance(approval, Replacement):
        return replace(approval.decision.options(), at_60_degrees=approval.at_60_degrees)
    return approval.decision.options(approval.result.recommended)


def order_rows(approval: Approval | Replacement) -> list[OrderRow]:
    """The same in the active language. What an approval of release 1.0.0 did not settle gets no row."""
    options = order_options(approval)
    assert options.fit and options.holes and options.steel
    rows = [
        OrderRow(_("Spigot"), _(FITS[options.fit])),
        OrderRow(_("Mounting holes"), _(HOLE_TYPES[options.holes])),
        OrderRow(_("Steel"), _(STEELS[options.steel])),
    ]
    if options.at_60_degrees:
        rows.append(OrderRow(_("Contact angle"), "60°"))
    return rows + [OrderRow(part.name, part.meaning) for part in describe(options.finish)]
