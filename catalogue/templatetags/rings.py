"""The parts of a ring's description that pages and PDFs share. None of them touches the database."""

from dataclasses import MISSING, fields
from typing import Any

from django import template

from catalogue.audience import for_staff
from catalogue.output_units import converts, shown_value
from catalogue.rings.designations.options import Options
from catalogue.rings.details import ring_details
from catalogue.rings.drawings.bodies import Bearing
from catalogue.rings.drawings.section_svg import section_svg
from catalogue.rings.drawings.star import star_svg
from catalogue.rings.limit_curve import limit_curve
from catalogue.rings.mounting import STANDARD_HRC, MountingData
from catalogue.rings.ratings import StaticRating
from catalogue.rings.ring import Ring
from catalogue.rings.tolerances import Span, dimension_tolerances
from catalogue.text import dimension, figure
from catalogue.text import gettext as _

register = template.Library()


@register.filter
def whole(value: float) -> int:
    return round(value)


@register.filter
def limit_moment(ring: Ring, rating: StaticRating) -> float:
    """Where the limit curve meets the M axis, with the lower row's limit in it."""
    return limit_curve(ring, rating)[0][1]


@register.filter
def clearance(span: Span) -> str:
    """A range in mm, with inches before it where those are asked for."""
    least, most = span
    if not least:
        return f"≤ {dimension(most)}"
    metric = f"{figure(least, 2)}–{figure(most, 2)}\N{NO-BREAK SPACE}mm"
    if not converts("mm"):
        return metric
    inches = "–".join(figure(shown_value(value, "mm"), 4) for value in span)
    return f"{inches}\N{NO-BREAK SPACE}in ({metric})"


@register.inclusion_tag("catalogue/parts/section.html")
def ring_section(ring: Ring, compact: bool = False, options: Options | None = None) -> dict[str, Any]:
    """`compact` keeps the text legible in one column of a printed page; `options` are the holes and spigots ordered."""
    sizes = {"narrow": section_svg(ring, 350, options), "wide": None if compact else section_svg(ring, options=options)}
    return {"ring": ring, "sizes": sizes, "compact": compact, "details": ring_details(ring)}


@register.inclusion_tag("catalogue/parts/data.html")
def ring_data(ring: Ring, options: Options | None = None) -> dict[str, Any]:
    bodies = Bearing(ring, options).bodies
    return {
        "ring": ring,
        "holes": [body.hole for body in bodies],
        "has_through_holes": not all(body.hole.tapped for body in bodies),
    }


@register.inclusion_tag("catalogue/parts/details.html")
def drawing_details(ring: Ring) -> dict[str, Any]:
    """The figures beyond the catalogue's columns, and the spigots and threads that can be ordered."""
    bearing = Bearing(ring, Options(fit="spigot", holes="threaded"))
    holes = {body.hole.circle.thread: body.hole for body in bearing.bodies if body.hole.printed_depth_mm}
    return {"ring": ring, "details": bearing.details, "bodies": bearing.bodies, "threaded_holes": holes.values()}


@register.inclusion_tag("catalogue/parts/bolts.html")
def bolt_tightening(ring: Ring, mounting: MountingData) -> dict[str, Any]:
    sequences = {circle.count: circle.sequence for circle in mounting.bolts}
    stars = [(count, star_svg(sequence)) for count, sequence in sequences.items()]
    torques = [circle.torque_nm for circle in mounting.bolts]
    return {"ring": ring, "mounting": mounting, "stars": stars, "torqued": any(torques), "tensioned": not all(torques)}


@register.inclusion_tag("catalogue/parts/mounting.html")
def mounting_and_care(ring: Ring, mounting: MountingData, seal: bool = True) -> dict[str, Any]:
    """`seal=False` leaves the seal material to an order that states it."""
    tolerances = dimension_tolerances(ring)
    outer, inner = tolerances.outer_bolt_circle_mm, tolerances.inner_bolt_circle_mm
    circles = [(_("Outer bolt circle"), outer), (_("Inner bolt circle"), inner)]
    return {
        "ring": ring,
        "mounting": mounting,
        "seal": seal,
        "tolerances": tolerances,
        "bolt_circle_tolerances": [(_("Bolt circles"), outer)] if outer == inner else circles,
        "highest_hrc": STANDARD_HRC[1],
        "staff": for_staff(),
    }


@register.inclusion_tag("catalogue/parts/guide.html")
def care_guide() -> dict[str, Any]:
    """What holds for every ring, with the intervals that its mounting data have."""
    return {field.name: field.default for field in fields(MountingData) if field.default is not MISSING}
