"""The buttons for a proposal's drawing and 3D model."""

from typing import Any

from django import template
from django.urls import reverse

from catalogue.rings.model.export import can_make_models
from selection.models import Proposal
from selection.presentation.ordered_ring import ordered_ring

register = template.Library()


@register.inclusion_tag("selection/_cad_buttons.html")
def cad_buttons(proposal: Proposal | None, staff: bool = False) -> dict[str, Any]:
    """Nothing where there is no proposal, or where it recommends no ring."""
    if not proposal or ordered_ring(proposal) is None:
        return {}
    prefix = "staff" if staff else "request"
    arguments = proposal.request.reference if staff else proposal.request.token, proposal.revision
    return {
        "dxf_url": reverse(f"{prefix}_dxf", args=arguments),
        "model_url": reverse(f"{prefix}_model", args=arguments) if can_make_models() else None,
    }
