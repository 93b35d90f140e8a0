"""What an approval orders, in words: for the proposal, the review and the inspection."""

from typing import NamedTuple

from catalogue.rings.designations import HOLE_TYPES, STEELS
from catalogue.rings.designations.finish_words import describe
from catalogue.rings.designations.options import FITS
from catalogue.text import gettext as _
from selection.decision import Approval, Decision
from selection.engine.result import RingResult


class OrderRow(NamedTuple):
    label: str
    value: str


def order_rows(approval: Approval) -> list[OrderRow]:
    """All that the order code stands for beyond the ring itself, in the active language."""
    assert approval.result.recommended
    return rows_for(approval.decision, approval.result.recommended)


def rows_for(decision: Decision, ring: RingResult) -> list[OrderRow]:
    """What the decision does not state, as in an approval of release 1.0.0, gets no row."""
    rows = [
        OrderRow(_("Spigot"), _(FITS["spigot" if decision.has_spigot(ring) else "plain"])),
        OrderRow(_("Mounting holes"), _(HOLE_TYPES[decision.holes])),
        OrderRow(_("Steel"), _(STEELS[decision.steel])),
    ]
    if ring.needs_60_degrees:
        rows.append(OrderRow(_("Contact angle"), "60°"))
    return rows + [OrderRow(part.name, part.meaning) for part in describe(decision.finish)]
