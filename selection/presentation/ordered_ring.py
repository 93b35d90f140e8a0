"""The ring that a proposal stands for, as its drawing and its model show it."""

from dataclasses import dataclass

from catalogue.rings.designations.options import Options
from catalogue.rings.ring import Ring
from selection.models import Proposal
from selection.order_rows import order_options


@dataclass(frozen=True)
class OrderedRing:
    ring: Ring
    options: Options


def ordered_ring(proposal: Proposal) -> OrderedRing | None:
    """From the stored data alone. None where the proposal recommends no ring."""
    if approval := proposal.approval or proposal.replacement:
        return OrderedRing(proposal.ring, order_options(approval))
    recommended = proposal.result.recommended
    if recommended is None:
        return None
    fit = "spigot" if recommended.needs_spigot else "plain"
    return OrderedRing(recommended.ring, Options(fit=fit, holes="through"))
