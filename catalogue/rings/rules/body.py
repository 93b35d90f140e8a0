"""Diameters, rolling elements, bolts and mass. The limits lie just outside what the makers' catalogues print."""

import math
from collections.abc import Iterator

from catalogue.rings.bolts import bolt_circles
from catalogue.rings.ring import MULTI_ROW_STRUCTURES, Ring
from catalogue.rings.rules.finding import Finding, finding
from catalogue.text import gettext as _

THIN_BELOW_MM = 60
FLANGED_SERIES = "L"


def is_thin(ring: Ring) -> bool:
    """Thin and flanged rings are turned to a profile, and held by few, small bolts."""
    return ring.height_mm < THIN_BELOW_MM or ring.series == FLANGED_SERIES


def check_diameters(ring: Ring) -> Iterator[Finding]:
    """From the raceway out and in: the holes clear the rolling elements, and the edge clears the holes."""
    clear = ring.element_mm + ring.hole_mm
    for side, sign in ("outer", 1), ("inner", -1):
        circle, edge = getattr(ring, f"{side}_bolt_circle_mm"), getattr(ring, f"{side}_mm")
        if not clear <= sign * (circle - ring.raceway_mm) <= 6 * clear:
            least, most = sorted(max(0, ring.raceway_mm + sign * share * clear) for share in (1, 6))
            text = _(
                "With this raceway, rolling element and hole, the bolt circle must lie between %(least)s and "
                "%(most)s mm."
            )
            yield finding(f"{side}_bolt_circle_mm", text, least=least, most=most)
        elif edge is not None and not ring.hole_mm < sign * (edge - circle) <= 10 * ring.hole_mm:
            least, most = sorted(max(0, circle + sign * share * ring.hole_mm) for share in (1, 10))
            text = _(
                "With holes of %(hole)s mm on a circle of %(circle)s mm, this diameter must lie between %(least)s "
                "and %(most)s mm."
            )
            yield finding(f"{side}_mm", text, hole=ring.hole_mm, circle=circle, least=least, most=most)


def check_elements(ring: Ring) -> Iterator[Finding]:
    lowest = 3.0 if ring.structure in MULTI_ROW_STRUCTURES else 1.5  # the height, in element diameters
    least, most = ring.height_mm / 12, min(ring.height_mm / lowest, ring.raceway_mm / 5)
    if not least <= ring.element_mm <= most:
        text = _(
            "Rolling elements of %(size)s mm do not fit a ring of this structure that is %(height)s mm high, with a "
            "raceway of %(raceway)s mm."
        )
        yield finding("element_mm", text, size=ring.element_mm, height=ring.height_mm, raceway=ring.raceway_mm)


def check_holes(ring: Ring) -> Iterator[Finding]:
    """The hole is for the larger thread; a flanged ring's other circle may be tapped smaller."""
    smaller, larger = sorted(bolt_circles(ring), key=lambda circle: circle.size_mm)
    ratio = ring.hole_mm / larger.size_mm
    text = _("A hole of %(hole)s mm does not suit a thread of %(thread)s.")
    if not 1 < ratio <= 1.25:
        yield finding("hole_mm", text, hole=ring.hole_mm, thread=larger.thread)
    elif ring.hole_mm > 1.55 * smaller.size_mm:
        yield finding(f"{smaller.side}_thread", text, hole=ring.hole_mm, thread=smaller.thread)
    elif ratio > 1.17:
        text = _("A hole of %(hole)s mm is wide for a thread of %(thread)s.")
        yield finding("hole_mm", text, refuses=False, hole=ring.hole_mm, thread=larger.thread)


def check_bolt_spacing(ring: Ring) -> Iterator[Finding]:
    usual, widest = (15, 25) if is_thin(ring) else (10, 15)  # in thread diameters
    for circle in bolt_circles(ring):
        spacing = math.pi * circle.circle_mm / circle.count
        ratio = spacing / circle.size_mm
        if ratio < 2:
            text = _("%(count)s bolts of %(thread)s do not fit on a circle of %(circle)s mm.")
        elif ratio > usual:
            text = _("%(count)s bolts of %(thread)s are too few for a circle of %(circle)s mm: %(spacing)s mm apart.")
        else:
            continue
        yield finding(
            f"{circle.side}_bolts",
            text,
            refuses=not 2 <= ratio <= widest,
            count=circle.count,
            thread=circle.thread,
            circle=circle.circle_mm,
            spacing=round(spacing),
        )


def check_mass(ring: Ring) -> Iterator[Finding]:
    if ring.mass_kg is None:
        return
    ratio = ring.mass_kg / ring.estimated_mass_kg
    if not (0.4 if is_thin(ring) else 0.78) <= ratio <= 1.3:
        yield finding(
            "mass_kg",
            _("The mass is %(mass)s kg, where the volume of steel suggests about %(estimate)s kg."),
            refuses=not 0.3 <= ratio <= 1.6,
            mass=ring.mass_kg,
            estimate=float(f"{ring.estimated_mass_kg:.3g}"),
        )
