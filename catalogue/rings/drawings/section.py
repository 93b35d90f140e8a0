"""A ring's half-section as geometry, for the SVG and the DXF alike. Points are (radius, height) in mm."""

from dataclasses import dataclass
from typing import Literal

from catalogue.rings.bolts import BoltCircle, bolt_circles
from catalogue.rings.drawings.polygons import cut
from catalogue.rings.drawings.raceways import Line, raceway
from catalogue.rings.drawings.svg import Point
from catalogue.rings.ring import Ring
from catalogue.text import figure
from catalogue.text import gettext as _

FLANGED_SERIES = "L"
TOOTH_DEPTH = 2.25  # in modules

Kind = Literal["body", "bolts", "raceway", "tip"]


@dataclass(frozen=True)
class Steel:
    """One cut face. Neighbouring parts differ in the slope or the spacing of their hatching."""

    outline: list[Point]
    slope: int
    spacing: float = 1.0


@dataclass(frozen=True)
class Hole:
    circle: BoltCircle
    diameter_mm: float
    tapped: bool
    bottom: float
    top: float

    @property
    def outline(self) -> list[Point]:
        near, far = ((self.circle.circle_mm + side * self.diameter_mm) / 2 for side in (-1, 1))
        return [(near, self.bottom), (far, self.bottom), (far, self.top), (near, self.top)]


@dataclass(frozen=True)
class Teeth:
    root: float
    tip: float
    width: float
    pitch: float | None
    known: bool

    @property
    def outline(self) -> list[Point]:
        return [(self.root, 0), (self.tip, 0), (self.tip, self.width), (self.root, self.width)]


@dataclass(frozen=True)
class Diameter:
    kind: Kind
    at: Point  # where its extension line starts
    above: bool
    known: bool
    label: str


@dataclass(frozen=True, kw_only=True)
class Section:
    steel: list[Steel]
    holes: list[Hole]
    teeth: Teeth | None
    balls: list[tuple[Point, float]]
    rollers: list[list[Point]]
    seals: list[list[Point]]
    axes: list[Line]
    diameters: list[Diameter]  # from the smallest to the largest
    notes: list[str]

    @property
    def points(self) -> list[Point]:
        return [point for part in self.steel for point in part.outline] + (self.teeth.outline if self.teeth else [])

    @property
    def outer_corners(self) -> tuple[Point, Point]:
        """The outermost point of the bottom and of the top face, between which the height is measured."""
        points = self.points
        return max(points, key=lambda at: (-at[1], at[0])), max(points, key=lambda at: (at[1], at[0]))


def section(ring: Ring) -> Section:
    height, centre = ring.height_mm, ring.raceway_mm / 2
    step = max(0.04 * height, min(0.11 * height, 14, height - (ring.face_width_mm or 0)))
    outer, inner = bolt_circles(ring)
    low, high = (outer, inner) if ring.gear == "external" else (inner, outer)
    towards_low = _outwards(low)
    web = min(abs(circle.circle_mm - ring.raceway_mm) - _bore(ring, circle) for circle in (outer, inner)) / 2
    way = raceway(ring, step, web)

    def placed(points: list[Point]) -> list[Point]:
        return [(centre + towards_low * u, z) for u, z in points]

    teeth = _teeth(ring, low, height - step) if ring.is_geared else None
    steel, holes, diameters = [], [], [_diameter("raceway", (centre, height / 2), True, ring.raceway_mm)]
    for circle, face, bottom, top in ((low, way.low_face, 0, height - step), (high, way.high_face, step, height)):
        is_low, face = circle is low, placed(face)
        back, hole, sizes = _back(ring, circle, bottom, top, teeth if is_low else None)
        face = [(face[0][0], top), *face, (face[-1][0], bottom)]
        steel += _drilled(face, back, hole, 1) if is_low else _drilled(face, back, hole, -1, way.split_z)
        holes.append(hole)
        diameters += sizes
    return Section(
        steel=steel,
        holes=holes,
        teeth=teeth,
        balls=[(placed([at])[0], radius) for at, radius in way.balls],
        rollers=[placed(roller) for roller in way.rollers],
        seals=[
            placed(_seal(way.high_face[0][0], way.low_face[0][0], height - step, step)),
            placed(_seal(way.low_face[-1][0], way.high_face[-1][0], step, -step)),
        ],
        axes=[(start, end) for start, end in (placed([*axis]) for axis in way.axes)],
        diameters=sorted(diameters, key=lambda diameter: diameter.at[0]),
        notes=_notes(ring),
    )


def is_tapped(ring: Ring, circle: BoltCircle) -> bool:
    """The geared ring of a flanged bearing has blind, tapped holes; the row's hole size is that of the flange."""
    return ring.series == FLANGED_SERIES and ring.gear == ("external" if circle.side == "outer" else "internal")


def _drilled(face: list[Point], back: list[Point], hole: Hole, slope: int, split_z: float | None = None) -> list[Steel]:
    """One ring's cut faces: either side of its hole, and above and below its split."""
    near_mouth, far_mouth, far_end, near_end = hole.outline
    if hole.tapped:
        notch = [near_mouth, near_end, far_end, far_mouth][:: _outwards(hole.circle)]
        return [Steel(face + notch + back, slope)]
    parts = [Steel(face + back, slope)]
    if split_z:
        parts = [Steel(cut(face + back, 1, split_z, 1), slope), Steel(cut(face + back, 1, split_z, -1), -slope, 0.6)]
    return [
        Steel(piece, part.slope, part.spacing)
        for part in parts
        for piece in (cut(part.outline, 0, near_mouth[0], -1), cut(part.outline, 0, far_mouth[0], 1))
        if piece
    ]


def _bore(ring: Ring, circle: BoltCircle) -> float:
    return circle.size_mm if is_tapped(ring, circle) else ring.hole_mm


def _outwards(circle: BoltCircle) -> int:
    return 1 if circle.side == "outer" else -1


def _body_radius(ring: Ring, circle: BoltCircle) -> float:
    return ring.body_diameters_mm[0 if circle.side == "outer" else 1] / 2


def _teeth(ring: Ring, circle: BoltCircle, ring_height: float) -> Teeth:
    away = _outwards(circle)
    depth = TOOTH_DEPTH * (ring.module_mm or ring.element_mm / 4)
    tip = ring.tip_mm / 2 if ring.tip_mm else _body_radius(ring, circle) + away * depth
    clear_of_hole = away * circle.circle_mm / 2 + 0.6 * _bore(ring, circle)
    return Teeth(
        root=away * max(away * tip - depth, clear_of_hole),
        tip=tip,
        width=min(ring.face_width_mm or 0.8 * ring_height, ring_height),
        pitch=ring.pitch_mm / 2 if ring.pitch_mm else None,
        known=ring.tip_mm is not None,
    )


def _back(
    ring: Ring, circle: BoltCircle, bottom: float, top: float, teeth: Teeth | None
) -> tuple[list[Point], Hole, list[Diameter]]:
    """One ring's side away from the raceway, from the bottom up, with its hole and its diameters."""
    away, edge, above = _outwards(circle), _body_radius(ring, circle), circle.side == "outer"
    stated = ring.outer_mm if above else ring.inner_mm
    back = [(edge, bottom), (edge, top)]
    sizes = []
    if teeth:
        sizes.append(_diameter("tip", (teeth.tip, teeth.width if above else 0), above, ring.tip_mm))
        if away * (teeth.tip - edge) <= 0:  # the catalogue's diameter is the one over the teeth
            edge, stated = teeth.root, None
        back = [(teeth.root, 0), (teeth.root, teeth.width), (edge, teeth.width), (edge, top)]
    elif ring.series == FLANGED_SERIES:
        clear_of_head = abs(circle.circle_mm - ring.raceway_mm) / 2 - 0.85 * ring.hole_mm
        wall = ring.raceway_mm / 2 + away * max(0.7 * ring.element_mm, min(ring.element_mm, clear_of_head))
        flange = 0.22 * ring.height_mm
        if bottom:
            back = [(wall, bottom), (wall, top - flange), (edge, top - flange), (edge, top)]
            bottom = top - flange
        else:
            back = [(edge, 0), (edge, flange), (wall, flange), (wall, top)]
            top = flange
    if stated or not teeth:
        start = top if above else teeth.width if teeth else bottom
        sizes.append(_diameter("body", (edge, start), above, stated))
    if tapped := is_tapped(ring, circle):
        top = min(1.8 * circle.size_mm, 0.8 * top)
    hole = Hole(circle, _bore(ring, circle), tapped, bottom, top)
    size = circle.thread if hole.tapped else f"Ø{figure(hole.diameter_mm)}"
    label = f"Ø{figure(circle.circle_mm)}, {circle.count} × {size}"
    sizes.append(Diameter("bolts", (circle.circle_mm / 2, bottom if above else top), above, True, label))
    return back, hole, sizes


def _diameter(kind: Kind, at: Point, above: bool, value: float | None) -> Diameter:
    if value is None:
        return Diameter(kind, at, above, False, _("Tip Ø unknown") if kind == "tip" else _("Ø unknown"))
    wording = {"tip": _("Tip Ø%(diameter)s"), "raceway": _("Raceway Ø%(diameter)s")}.get(kind, "Ø%(diameter)s")
    return Diameter(kind, at, above, True, wording % {"diameter": figure(value)})


def _seal(holder: float, other: float, seat: float, step: float) -> list[Point]:
    """A lip held in the face at `holder`, which bridges the gap and slides on the other ring at height `seat`."""
    reach = abs(step) if other > holder else -abs(step)
    held = [(0.1, 0.45), (-0.25, 0.45), (-0.25, 0.75), (0.25, 0.75)]
    return [(holder + u * reach, seat + z * step) for u, z in held] + [(other + u * reach, seat) for u in (0.5, 0.25)]


def _notes(ring: Ring) -> list[str]:
    elements = {
        "single_row_ball": _("Balls Ø%(size)s"),
        "double_row_ball": _("Two rows of balls Ø%(size)s"),
        "two_diameter_ball": _("Upper balls Ø%(size)s"),
        "cross_roller": _("Crossed rollers Ø%(size)s"),
        "triple_row_roller": _("Upper rollers Ø%(size)s"),
    }
    notes = [elements[ring.structure] % {"size": figure(ring.element_mm)}]
    if ring.is_geared:
        module, teeth = (figure(value) if value else _("unknown") for value in (ring.module_mm, ring.teeth))
        notes.append(_("Module %(module)s, teeth %(teeth)s") % {"module": module, "teeth": teeth})
    return notes
