"""The solver's core stress, fast enough for every ring and case: the spread from tables, then Hertz's formulas."""

import math
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from catalogue.rings import elements
from catalogue.rings.catalogue import Series
from catalogue.rings.ring import Ring
from catalogue.rings.row_loads import combined_load_kn, direction
from selection.engine.arrays import Array, Columns, Indices, Mask, Real, interpolate
from selection.engine.contact import hertz, spread, subsurface
from selection.engine.contact.spread import RowKind

_LOG_DEPTHS = np.linspace(math.log(0.25), math.log(400), 150)  # of z/b, from above the stress's peak
_NO_LOAD_KN = 1e-12  # keeps a row without load out of a division by zero


class ContactRow(NamedTuple):
    """A row of rolling elements of one ring, at one contact angle."""

    ring: Ring
    series: Series
    kind: RowKind
    element_mm: float


def contact_rows(ring: Ring, series: Series) -> list[ContactRow]:
    """Upper, lower and radial row. Equal rows count as one, which a single-row ball ring has at 45° and at 60°."""
    size = ring.element_mm
    if ring.structure == "cross_roller":
        return [ContactRow(ring, series, RowKind("cross_roller", "both", 45), size)]
    if ring.structure not in spread.SAMPLE_ELEMENTS_MM:
        angles = (45, 60) if ring.structure == "single_row_ball" else (45,)
        return [ContactRow(ring, series, RowKind("single_row_ball", "both", angle), size) for angle in angles]
    lower_mm = elements.lower_element_mm(ring.structure, size)
    ratio = round(lower_mm / size, 3)
    rows = [
        ContactRow(ring, series, RowKind(ring.structure, "upper", 90, ratio), size),
        ContactRow(ring, series, RowKind(ring.structure, "lower", 90, ratio), lower_mm),
    ]
    if ring.structure == "triple_row_roller":
        rows.append(ContactRow(ring, series, RowKind(ring.structure, "radial", 90), elements.radial_roller_mm(size)))
    return rows


class StressCurves(NamedTuple):
    shares: Array  # von Mises stress over p₀ at `_LOG_DEPTHS`, for each shape of contact


class RowTable(Columns):
    """What the fast form needs of each `ContactRow`."""

    row: NDArray[np.object_]
    spread_table: Indices
    is_lower: Mask
    raceway_mm: Array
    count: Array  # of the elements that share the row's load
    squeezing_load_kn: Array  # the unit of the level
    depth_mm: Array  # as specified for the series, like the next two
    tempered_hb: Array
    normalised_hb: Array
    unit_pressure_mpa: Array  # p₀ and b under 1 kN, which grow with the load to the power `growth`
    unit_half_width_mm: Array
    growth: Array
    stress_curve: Indices
    stress_curves: StressCurves


def row_table(rows: Sequence[ContactRow]) -> RowTable:
    size = np.array([row.element_mm for row in rows], dtype=float)
    upper_size = np.array([row.ring.element_mm for row in rows], dtype=float)
    raceway = np.array([row.ring.raceway_mm for row in rows], dtype=float)
    curvature = np.array([row.series.curvature_ratio for row in rows], dtype=float)
    rollers = np.array([row.ring.has_rollers for row in rows], dtype=bool)
    cosine = np.cos(np.radians([0 if row.kind.row == "radial" else row.kind.angle_deg for row in rows]))
    gamma = size * cosine / raceway
    balls = hertz.ball_patch(1000, size, curvature, gamma)
    cylinders = hertz.roller_patch(1000, size, elements.ROLLER_LENGTH_RATIO * size, gamma)
    # An ellipse's shape in steps of 0.5 %, so that similar ones share a curve. 0 stands for a roller's strip.
    shapes = np.where(rollers, 0, np.exp(np.round(200 * np.log(balls.half_length / balls.half_width)) / 200))
    distinct_shapes, stress_curve = np.unique(shapes, return_inverse=True)
    upper_count = np.array([_count(row.ring, row.ring.element_mm) for row in rows], dtype=float)
    stiffness = hertz.ball_stiffness(upper_size, curvature, gamma)
    return RowTable(
        len(rows),
        row=np.fromiter(rows, dtype=object, count=len(rows)),
        spread_table=np.array([spread.ROW_KINDS.index(row.kind) for row in rows], dtype=np.intp),
        is_lower=np.array([row.kind.row == "lower" for row in rows], dtype=bool),
        raceway_mm=raceway,
        count=np.array([_count(row.ring, row.element_mm) for row in rows], dtype=float),
        squeezing_load_kn=upper_count * stiffness * ((curvature - 1) * upper_size) ** hertz.BALL_EXPONENT / 1000,
        depth_mm=np.array([row.series.hardened_depth_mm(row.element_mm) for row in rows], dtype=float),
        tempered_hb=np.array([row.series.core_tempered_hb for row in rows], dtype=float),
        normalised_hb=np.array([row.series.core_normalised_hb for row in rows], dtype=float),
        unit_pressure_mpa=np.where(rollers, cylinders.pressure, balls.pressure),
        unit_half_width_mm=np.where(rollers, cylinders.half_width, balls.half_width),
        growth=np.where(rollers, 1 / 2, 1 / 3),
        stress_curve=stress_curve,
        stress_curves=StressCurves(np.array([_stress_shares(shape) for shape in distinct_shapes.tolist()])),
    )


def _count(ring: Ring, element_mm: float) -> int:
    rows = 2 if ring.structure == "double_row_ball" else 1
    return rows * elements.carrying_count(ring.structure, ring.raceway_mm, element_mm)


@cache
def _stress_shares(axis_ratio: float) -> Array:
    """At each depth, the highest stress there or further down."""
    depths = np.exp(_LOG_DEPTHS)
    shares = subsurface.stress_under_ball(depths, axis_ratio) if axis_ratio else subsurface.stress_under_roller(depths)
    return np.maximum.accumulate(shares[::-1])[::-1]


class ElementLoad(NamedTuple):
    size_kn: Array  # F
    spread: Array  # K
    load_kn: Array  # Q


def highest_element_load(rows: RowTable, *, axial_kn: Real, radial_kn: Real, moment_knm: Real) -> ElementLoad:
    """Q = K·F / Z. Fa is negative when the load hangs."""
    without_radial = combined_load_kn(axial_kn=axial_kn, moment_knm=moment_knm, raceway_mm=rows.raceway_mm)
    radial = spread.RADIAL_WEIGHT * radial_kn
    size = without_radial + radial
    divisor = size + _NO_LOAD_KN
    factor = interpolate(
        spread.spread_tables(),
        rows.spread_table,
        (spread.DIRECTIONS, direction(axial_kn=axial_kn, combined_kn=without_radial)),
        (spread.RADIAL_SHARES, radial / divisor),
        (spread.LOG_LEVELS, np.log10(divisor / rows.squeezing_load_kn)),
    )
    return ElementLoad(size, factor, factor * size / rows.count)


class Stress(NamedTuple):
    pressure_mpa: Array  # p₀
    half_width_mm: Array  # b
    share: Array  # of p₀, at the depth

    @property
    def mpa(self) -> Array:
        return self.share * self.pressure_mpa


def stress_at_depth(rows: RowTable, load_kn: Array, depth_mm: Real) -> Stress:
    """The von Mises stress under an element with this load."""
    grown = load_kn**rows.growth
    half_width = rows.unit_half_width_mm * grown
    log_depth = np.log(depth_mm / (half_width + _NO_LOAD_KN))
    share = interpolate(rows.stress_curves.shares, rows.stress_curve, (_LOG_DEPTHS, log_depth))
    return Stress(rows.unit_pressure_mpa * grown, half_width, share)


def depth_of_stress_mm(rows: RowTable, stress: Stress, index: int, allowed_mpa: float) -> float:
    """For one row: the depth from which the stress stays within `allowed_mpa`, rounded up to 0.1 mm."""
    stresses = stress.pressure_mpa[index] * rows.stress_curves.shares[rows.stress_curve[index]]
    if stresses[0] <= allowed_mpa:
        return 0.0
    depth = stress.half_width_mm[index] * math.exp(np.interp(-allowed_mpa, -stresses, _LOG_DEPTHS))
    return math.ceil(10 * depth + 1e-6) / 10
