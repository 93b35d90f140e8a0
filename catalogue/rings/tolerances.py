"""Published limits for a ring and its frame, in mm, by raceway diameter. None where no source covers the ring."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from catalogue.rings.details import ring_details
from catalogue.rings.ring import Ring

Cell = TypeVar("Cell")
Span = tuple[float, float]


@dataclass(frozen=True)
class Limit:
    mm: float
    source: str  # tongli, longwei or chenghui; published in a customer's JSON


@dataclass(frozen=True)
class Accuracy:
    """Of the assembled ring as delivered: minimum and maximum clearance, and maximum run-out."""

    axial_clearance_mm: Span
    radial_clearance_mm: Span
    axial_runout_mm: float
    radial_runout_mm: float
    gear_runout_mm: float | None
    own_clearances: bool = False  # the series prints its own maxima, and no minimum


@dataclass(frozen=True, kw_only=True)
class DimensionTolerances:
    """Of the dimensions without a fit. Each is ±, unless it says otherwise."""

    outer_mm: float | None
    inner_mm: float | None
    height_mm: float
    ring_height_mm: float  # of each single ring, which may be lower by this much and never higher
    # Of the circle's diameter, and the diameter of the zone in which each hole's centre lies.
    outer_bolt_circle_mm: float | None
    inner_bolt_circle_mm: float | None


# Up to each diameter: single-row ball, two rows of balls, rollers. Tongli's table 2 is Longwei's up to 4000.
_FLATNESS: dict[str, dict[int, tuple[float, float, float]]] = {
    "longwei": {
        1000: (0.15, 0.20, 0.10),
        1500: (0.19, 0.25, 0.12),
        2000: (0.22, 0.30, 0.15),
        2500: (0.25, 0.35, 0.17),
        4000: (0.30, 0.40, 0.20),
        6000: (0.40, 0.50, 0.30),
        8000: (0.50, 0.60, 0.40),
    },
    # Its rows above 1000 repeat Longwei's.
    "chenghui": {500: (0.10, 0.15, 0.10), 750: (0.12, 0.17, 0.10), 1000: (0.15, 0.20, 0.12)},
}
# Up to each diameter. Below 4000, Longwei's table 2 is nowhere stricter than Tongli's table 3.
_DEFLECTION: dict[str, dict[int, float]] = {
    "tongli": {1000: 0.6, 1500: 0.8, 2000: 1.0, 2500: 1.2, 3000: 1.5, 3500: 2.0, 4000: 2.5},
    "longwei": {4500: 3.0, 5000: 3.6, 5500: 4.2, 6000: 4.8, 7000: 5.8, 8000: 7.0},
}
# Chenghui's catalogue, 3.1, gives single diameters; a ring between two takes the stricter neighbour.
_FRAME_DIAMETERS = (500, 750, 1000, 1250, 1500, 2000, 2500, 3000)
_FRAME_THICKNESS = (25, 30, 35, 40, 50, 60, 70, 80)
_FRAME_DEFLECTION = (0.25, 0.3, 0.35, 0.45, 0.55, 0.65, 0.8, 1.0)

# JB/T 2300-2011, table 9, whose first band ends just under 500. It has no column for two equal rows of balls.
_ACCURACY_BANDS = (math.nextafter(500, 0), 710, 1120, 1800, 2800, 4500)
_ACCURACY: dict[str, tuple[tuple[Span, Span, float, float, float] | None, ...]] = {
    "single_row_ball": (
        ((0.04, 0.20), (0.04, 0.20), 0.10, 0.15, 0.30),
        ((0.04, 0.25), (0.04, 0.25), 0.12, 0.20, 0.35),
        ((0.06, 0.30), (0.06, 0.30), 0.15, 0.30, 0.40),
        ((0.08, 0.45), (0.08, 0.45), 0.25, 0.40, 0.50),
        ((0.10, 0.55), (0.10, 0.55), 0.30, 0.50, 0.65),
        ((0.12, 0.65), (0.12, 0.65), 0.35, 0.60, 0.80),
    ),
    "cross_roller": (
        None,
        ((0.0, 0.02), (0.0, 0.02), 0.12, 0.20, 0.25),
        ((0.02, 0.04), (0.02, 0.04), 0.14, 0.30, 0.30),
        ((0.02, 0.07), (0.02, 0.07), 0.16, 0.35, 0.40),
        ((0.04, 0.10), (0.04, 0.10), 0.25, 0.45, 0.50),
        ((0.06, 0.15), (0.06, 0.15), 0.30, 0.55, 0.60),
    ),
    "two_diameter_ball": (
        None,
        ((0.10, 0.20), (0.10, 0.70), 0.40, 0.50, 0.60),
        ((0.10, 0.30), (0.20, 0.90), 0.50, 0.60, 0.80),
        ((0.10, 0.40), (0.20, 1.00), 0.60, 0.80, 1.00),
        ((0.10, 0.50), (0.20, 1.10), 0.70, 1.00, 1.20),
        ((0.10, 0.60), (0.30, 1.30), 0.80, 1.20, 1.40),
    ),
    "triple_row_roller": (
        None,
        ((0.03, 0.06), (0.03, 0.15), 0.08, 0.25, 0.30),
        ((0.03, 0.08), (0.04, 0.20), 0.12, 0.30, 0.35),
        ((0.03, 0.10), (0.06, 0.25), 0.15, 0.35, 0.40),
        ((0.04, 0.15), (0.07, 0.30), 0.20, 0.40, 0.60),
        ((0.05, 0.20), (0.08, 0.35), 0.25, 0.45, 0.75),
    ),
}

# Chenghui's catalogue, 2.4: up to each diameter.
_FREE_DIAMETER = {315: 1.6, 1000: 2.0, 2000: 3.0, 4000: 4.0}
_BOLT_CIRCLE = {1250: 0.6, 2500: 0.65, 3550: 0.8}


def flatness(ring: Ring) -> Limit | None:
    """The frame's greatest deviation from a plane, its tilt across the seat included."""
    column = {"single_row_ball": 0, "double_row_ball": 1, "two_diameter_ball": 1}.get(ring.structure, 2)
    rows = {source: _up_to(ring.raceway_mm, [*table], [*table.values()]) for source, table in _FLATNESS.items()}
    return _strictest({source: row[column] for source, row in rows.items() if row})


def deflection(ring: Ring) -> Limit | None:
    """How far the frame may bend under the greatest load."""
    limits = {source: _up_to(ring.raceway_mm, [*table], [*table.values()]) for source, table in _DEFLECTION.items()}
    if ring.raceway_mm <= _FRAME_DIAMETERS[-1]:
        limits["chenghui"] = _FRAME_DEFLECTION[max(0, bisect_right(_FRAME_DIAMETERS, ring.raceway_mm) - 1)]
    return _strictest({source: limit for source, limit in limits.items() if limit})


def frame_thickness_mm(ring: Ring) -> float | None:
    """The minimum thickness of the seat."""
    return _up_to(ring.raceway_mm, _FRAME_DIAMETERS, _FRAME_THICKNESS)


def accuracy(ring: Ring) -> Accuracy | None:
    """By JB/T 2300-2011, table 9, with the series' own clearances where it has them."""
    row = _up_to(ring.raceway_mm, _ACCURACY_BANDS, _ACCURACY.get(ring.structure, ()))
    if not row:
        return None
    standard = Accuracy(*row[:4], row[4] if ring.is_geared else None)
    own = ring_details(ring)
    if not (own.axial_clearance_mm and own.radial_clearance_mm):
        return standard
    return replace(
        standard,
        axial_clearance_mm=(0.0, own.axial_clearance_mm),
        radial_clearance_mm=(0.0, own.radial_clearance_mm),
        own_clearances=True,
    )


def dimension_tolerances(ring: Ring) -> DimensionTolerances:
    """Chenghui's catalogue, 2.4. A tip diameter has none here: the gear's accuracy grade governs it."""

    def of_diameter(diameter_mm: float | None, table: dict[int, float]) -> float | None:
        if diameter_mm is None or diameter_mm == ring.tip_mm:
            return None
        return _up_to(diameter_mm, [*table], [*table.values()])

    def of_height(height_mm: float) -> float:
        return 1.0 if height_mm <= 100 else 1.5

    return DimensionTolerances(
        outer_mm=of_diameter(ring.outer_mm, _FREE_DIAMETER),
        inner_mm=of_diameter(ring.inner_mm, _FREE_DIAMETER),
        height_mm=of_height(ring.height_mm),
        ring_height_mm=of_height(ring_details(ring).ring_height_mm or ring.height_mm),
        outer_bolt_circle_mm=of_diameter(ring.outer_bolt_circle_mm, _BOLT_CIRCLE),
        inner_bolt_circle_mm=of_diameter(ring.inner_bolt_circle_mm, _BOLT_CIRCLE),
    )


def hardening_depth_mm(element_mm: float) -> float:
    """The minimum depth of raceway at 48 HRC or more, by the rolling element: JB/T 2300-2011, table 7."""
    return _up_to(element_mm, (30, 40, 50), (3.0, 3.5, 4.0)) or 5.0


def _up_to(size: float, tops: Sequence[float], cells: Sequence[Cell]) -> Cell | None:
    band = bisect_left(tops, size)
    return cells[band] if band < len(cells) else None


def _strictest(limits: dict[str, float]) -> Limit | None:
    return min((Limit(mm, source) for source, mm in limits.items()), key=lambda limit: limit.mm, default=None)
