"""The ring that a proposal stands for, as its drawing and its model show it."""

from dataclasses import dataclass

from catalogue.rings.designations.options import Options
from catalogue.rings.ring import Ring
from selection.models import Proposal


@dataclass(frozen=True)
class OrderedRing:
    ring: Ring
    options: Options


def ordered_ring(proposal: Proposal) -> OrderedRing | None:
    """From the stored data alone. None where the proposal recommends no ring."""
    if proposal.approved:
        decision = proposal.decision
        has_spigot = proposal.approval.has_spigot if proposal.approval else bool(decision.spigot)
        return OrderedRing(proposal.ring, _options(has_spigot, decision.holes))
    recommended = proposal.result.recommended
    return OrderedRing(recommended.ring, _options(recommended.needs_spigot, "through")) if recommended else None


def _options(has_spigot: bool, holes: str) -> Options:
    return Options(fit="spigot" if has_spigot else "plain", holes=holes)
