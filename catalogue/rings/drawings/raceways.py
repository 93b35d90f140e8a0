"""The rolling elements of each structure, and the faces of the two rings that enclose them.

Points are (u, z) in mm: z up from the base, u from the raceway circle towards the low ring, which stands on the base
and has the teeth. The high ring carries the load, and is the one that is split where a structure needs that.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

from catalogue.rings.drawings.svg import Point
from catalogue.rings.elements import ROLLER_LENGTH_RATIO, lower_element_mm, radial_roller_mm
from catalogue.rings.ring import Ring

Line = tuple[Point, Point]
_GAP = 0.14  # between the rings, in element diameters


@dataclass(frozen=True, kw_only=True)
class Raceway:
    """Both faces run downwards, and carry straight on to their ring's top and bottom."""

    low_face: list[Point]
    high_face: list[Point]
    balls: tuple[tuple[Point, float], ...] = ()  # centre and radius
    rollers: tuple[list[Point], ...] = ()
    axes: tuple[Line, ...] = ()  # of rollers, and through the contacts of balls
    split_z: float | None = None


@dataclass(frozen=True)
class Lips:
    """Where the low and the high ring end towards each other, as u."""

    low: float
    high: float


def raceway(ring: Ring, step: float, web: float, lips: Lips | None = None) -> Raceway:
    """`step` is the high ring's height above the base, and `web` the steel between the raceway circle and a hole.

    Without `lips`, the gap between the rings is schematic.
    """
    build, width, height = _STRUCTURES[ring.structure]
    # Elements are to scale, unless a row's numbers leave them no room.
    size = min(ring.element_mm, max(web / width, ring.height_mm / 20), ring.height_mm / height)
    return build(ring, size, step, lips)


def _arc(z: float, radius: float, start: float, end: float) -> list[Point]:
    angles = (start + (end - start) * index / 24 for index in range(25))
    return [(radius * math.cos(angle), z + radius * math.sin(angle)) for angle in angles]


def _mirrored(face: list[Point]) -> list[Point]:
    return [(-u, z) for u, z in face]


def _box(left: float, right: float, bottom: float, top: float) -> list[Point]:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def _diagonal(z: float, reach: float, slope: int) -> Line:
    return (-reach, z - slope * reach), (reach, z + slope * reach)


def _either_side(size: float) -> Lips:
    return Lips(_GAP * size / 2, -_GAP * size / 2)


def _opening(lip: float, radius: float) -> float:
    """The angle at which a groove meets its lip."""
    return math.acos(min(1, lip / radius))


def _equal_balls(ring: Ring, size: float, _step: float, lips: Lips | None) -> Raceway:
    lips = lips or _either_side(size)
    offsets = (0.0,) if ring.structure == "single_row_ball" else (0.7 * size, -0.7 * size)
    rows = [ring.height_mm / 2 + offset for offset in offsets]

    def face(lip: float) -> list[Point]:
        edge = _opening(lip, size / 2)
        return [point for z in rows for point in _arc(z, size / 2, edge, -edge)]

    return Raceway(
        low_face=face(lips.low),
        high_face=_mirrored(face(-lips.high)),
        balls=tuple(((0, z), size / 2) for z in rows),
        axes=tuple(_diagonal(z, 0.42 * size, slope) for z in rows for slope in (1, -1)),
    )


def _cross_rollers(ring: Ring, size: float, _step: float, lips: Lips | None) -> Raceway:
    lips = lips or _either_side(size)
    z = ring.height_mm / 2
    corner = size / math.sqrt(2)

    def face(lip: float) -> list[Point]:
        return [(lip, z + corner - lip), (corner, z), (lip, z - corner + lip)]

    return Raceway(
        low_face=face(lips.low),
        high_face=_mirrored(face(-lips.high)),
        rollers=([(0, z + corner), (corner, z), (0, z - corner), (-corner, z)],),
        axes=(_diagonal(z, 0.46 * size, 1), _diagonal(z, 0.46 * size, -1)),
        split_z=z,
    )


def _two_rows(ring: Ring, upper: float, step: float) -> tuple[float, float, float]:
    """The lower element's size, and the heights of the upper and lower row, with the low ring's nose between."""
    lower = lower_element_mm(ring.structure, ring.element_mm) * upper / ring.element_mm
    steel = ring.height_mm - step - upper - lower
    return lower, ring.height_mm - 0.37 * steel - upper / 2, step + 0.29 * steel + lower / 2


def _two_diameter_balls(ring: Ring, size: float, step: float, lips: Lips | None) -> Raceway:
    lower, top, bottom = _two_rows(ring, size, step)
    big = size / 2
    small = lower / 2
    gap = _GAP * size
    lips = lips or Lips(big, big - gap)
    nose = -0.7 * small
    return Raceway(
        low_face=[
            *_arc(top, big, 0, -_opening(nose, big)),
            *_arc(bottom, small, _opening(nose, small), 0),
            (lips.low, bottom),
        ],
        high_face=[
            *_arc(top, big, _opening(lips.high, big), math.pi),
            (-big, bottom),
            *_arc(bottom, small, -math.pi, -_opening(small - gap, small)),
        ],
        balls=(((0, top), big), ((0, bottom), small)),
        axes=tuple(((0, z - 1.2 * radius), (0, z + 1.2 * radius)) for z, radius in ((top, big), (bottom, small))),
        split_z=(top - big + bottom + small) / 2,
    )


def _triple_rollers(ring: Ring, size: float, step: float, lips: Lips | None) -> Raceway:
    lower, top, bottom = _two_rows(ring, size, step)
    radial = radial_roller_mm(ring.element_mm) * size / ring.element_mm
    long, short, upright = (ROLLER_LENGTH_RATIO * diameter / 2 for diameter in (size, lower, radial))
    roof, nose_top = top + size / 2, top - size / 2
    nose_bottom, floor = bottom + lower / 2, bottom - lower / 2
    middle = (nose_top + nose_bottom) / 2
    gap = _GAP * size
    lips = lips or Lips(long + gap / 2, long - gap / 2)
    nose = -long
    wall = nose - gap
    pocket = nose - radial
    return Raceway(
        low_face=[(lips.low, nose_top), (nose, nose_top), (nose, nose_bottom), (lips.low, nose_bottom)],
        high_face=[
            *((u, roof) for u in (lips.high, wall)),
            *((u, middle + upright) for u in (wall, pocket)),
            *((u, middle - upright) for u in (pocket, wall)),
            *((u, floor) for u in (wall, lips.high)),
        ],
        rollers=(
            _box(-long, long, nose_top, roof),
            _box(-short, short, floor, nose_bottom),
            _box(pocket, nose, middle - upright, middle + upright),
        ),
        axes=(
            ((wall, top), (long + gap, top)),
            ((wall, bottom), (long + gap, bottom)),
            ((nose - radial / 2, middle - 1.3 * upright), (nose - radial / 2, middle + 1.3 * upright)),
        ),
        split_z=middle - upright,
    )


# For each structure: how it is built, and the web and the height that it needs, in element diameters.
_STRUCTURES: dict[str, tuple[Callable[[Ring, float, float, Lips | None], Raceway], float, float]] = {
    "single_row_ball": (_equal_balls, 0.52, 1.6),
    "double_row_ball": (_equal_balls, 0.52, 3.3),
    "cross_roller": (_cross_rollers, 0.75, 2.0),
    "two_diameter_ball": (_two_diameter_balls, 0.55, 3.2),
    "triple_row_roller": (_triple_rollers, 1.15, 4.0),
}
