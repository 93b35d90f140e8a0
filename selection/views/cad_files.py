"""Files for CAD: a catalogue ring's 3D model, and a proposal's model and drawing."""

from typing import Literal

from django.http import Http404, HttpRequest
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from catalogue.rings.model.export import can_make_models
from catalogue.rings.model.shape import Shape, ring_shape
from catalogue.views.ring import dxf_response, public_entry
from selection.access import roles
from selection.access.rate_limits import RateLimitError, count_stored
from selection.delivery.files import file_state, is_ordered
from selection.delivery.ring_models import MODEL, order_model, retry_model
from selection.models import Proposal
from selection.presentation.ordered_ring import ordered_ring
from selection.views.access import by_reference, by_token, staff_view
from selection.views.downloads import file_response
from selection.views.errors import refusal, too_many

Format = Literal["step", "dxf"]


@require_safe
def ring_model(request: HttpRequest, series: str, designation: str) -> HttpResponseBase:
    """A catalogue ring with through holes and without spigots; 202 until the worker has made it."""
    shape = ring_shape(public_entry(series, designation).ring)
    return _model(request, shape, f"{designation}_{series}.step")


@require_safe
def customer_file(request: HttpRequest, token: str, revision: int, file_format: Format) -> HttpResponseBase:
    """The model or the drawing of a proposal that the customer has been given."""
    proposal = get_object_or_404(by_token(token).proposals, revision=revision, held=False)
    return _proposal_file(request, proposal, file_format)


@staff_view(roles.REVIEW, roles.SELL)
@require_safe
def staff_file(request: HttpRequest, reference: str, revision: int, file_format: Format) -> HttpResponseBase:
    """The same, for those who may see the proposal's PDF."""
    proposals = roles.visible_proposals(request.user)
    proposal = get_object_or_404(proposals, request=by_reference(reference), revision=revision)
    return _proposal_file(request, proposal, file_format)


def _proposal_file(request: HttpRequest, proposal: Proposal, file_format: Format) -> HttpResponseBase:
    ordered = ordered_ring(proposal)
    if ordered is None:
        raise Http404
    name = f"{ordered.ring.designation}_{proposal.file_name.removesuffix('.pdf')}.{file_format}"
    if file_format == "dxf":
        return dxf_response(ordered.ring, name, ordered.options)
    return _model(request, ring_shape(ordered.ring, ordered.options), name)


def _model(request: HttpRequest, shape: Shape, name: str) -> HttpResponseBase:
    if not can_make_models():
        return refusal(request, 404, _("3D models are not available here. The DXF drawing has the same dimensions."))
    subject = shape.fingerprint
    if not is_ordered(MODEL.key, subject):
        try:
            count_stored(request, "model")
        except RateLimitError as error:
            return too_many(request, error)
        order_model(shape)
    elif file_state(MODEL.key, subject) == "failed":
        retry_model(shape)
    return file_response(request, MODEL.key, subject, name)
