"""A ring's half-section with its dimensions, for the SVG and the DXF alike. Points are (radius, height) in mm."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from catalogue.rings.designations.options import Options
from catalogue.rings.drawings.bodies import Bearing, Body, Hole, Teeth
from catalogue.rings.drawings.polygons import cut
from catalogue.rings.drawings.raceways import Line
from catalogue.rings.drawings.svg import Point
from catalogue.rings.ring import Ring
from catalogue.text import figure
from catalogue.text import gettext as _

Kind = Literal["body", "bolts", "raceway", "tip", "spigot", "wall"]


@dataclass(frozen=True)
class Steel:
    """One cut face. Neighbouring parts differ in the slope or the spacing of their hatching."""

    outline: list[Point]
    slope: int
    spacing: float = 1.0


@dataclass(frozen=True)
class Diameter:
    kind: Kind
    at: Point  # where its extension line starts
    above: bool
    known: bool
    label: str


@dataclass(frozen=True)
class Height:
    bottom: Point
    top: Point
    outside: bool  # else it stands in the bore
    column: int  # from 1, the nearest to the ring
    known: bool = True

    @property
    def label(self) -> str:
        return figure(self.top[1] - self.bottom[1]) if self.known else _("unknown")


@dataclass(frozen=True, kw_only=True)
class Section:
    steel: list[Steel]
    holes: list[Hole]
    teeth: Teeth | None
    balls: list[tuple[Point, float]]
    rollers: list[list[Point]]
    seals: list[list[Point]]
    grease_hole: list[Point]  # empty where their number is unknown
    axes: list[Line]
    diameters: list[Diameter]  # from the smallest to the largest
    heights: list[Height]
    notes: list[str]

    @property
    def points(self) -> list[Point]:
        return [point for part in self.steel for point in part.outline] + (self.teeth.outline if self.teeth else [])


def section(ring: Ring, options: Options | None = None) -> Section:
    """With the holes and spigots of `options`. Only printed figures get a dimension."""
    bearing = Bearing(ring, options)
    low, high = bearing.low, bearing.high
    way = bearing.raceway
    raceway_label = _("Raceway Ø%(diameter)s") % {"diameter": figure(ring.raceway_mm)}
    centre = Diameter("raceway", (ring.raceway_mm / 2, ring.height_mm / 2), True, True, raceway_label)
    diameters = [centre, *_diameters(ring, low), *_diameters(ring, high)]
    seal = min(ring.height_mm - low.top, high.bottom)
    return Section(
        steel=_drilled(low, 1) + _drilled(high, -1, way.split_z),
        holes=[low.hole, high.hole],
        teeth=low.teeth,
        balls=[(bearing.placed([at])[0], radius) for at, radius in way.balls],
        rollers=[bearing.placed(roller) for roller in way.rollers],
        seals=[
            _seal(high.face[0][0], low.face[0][0], low.top, seal, 1 if low.is_outer else -1),
            _seal(low.face[-1][0], high.face[-1][0], high.bottom, -seal, -1 if low.is_outer else 1),
        ],
        grease_hole=_grease_hole(bearing),
        axes=[(start, end) for start, end in (bearing.placed([*axis]) for axis in way.axes)],
        diameters=sorted(diameters, key=lambda diameter: diameter.at[0]),
        heights=_heights(bearing),
        notes=_notes(bearing),
    )


def _drilled(body: Body, slope: int, split_z: float | None = None) -> list[Steel]:
    """One ring's cut faces: either side of its hole, and above and below its split."""
    near_bottom, far_bottom, far_top, near_top = body.hole.outline
    outwards = 1 if body.is_outer else -1
    outline = body.face + body.back
    if body.hole.blind and body.is_low:
        outline = body.face + [near_bottom, near_top, far_top, far_bottom][::outwards] + body.back
    elif body.hole.blind:
        outline += [far_top, far_bottom, near_bottom, near_top][::outwards]
    parts = [Steel(outline, slope)]
    if split_z:
        parts = [Steel(cut(outline, 1, split_z, 1), slope), Steel(cut(outline, 1, split_z, -1), -slope, 0.6)]
    if body.hole.blind:
        return parts
    return [
        Steel(piece, part.slope, part.spacing)
        for part in parts
        for piece in (cut(part.outline, 0, near_bottom[0], -1), cut(part.outline, 0, far_bottom[0], 1))
        if piece
    ]


def _diameters(ring: Ring, body: Body) -> Iterator[Diameter]:
    """The outer ring's stand above the section and the inner ring's below, but each spigot at its own seat."""
    above = body.is_outer
    hole = body.hole
    spigot = body.spigot
    if teeth := body.teeth:
        wording = _("Tip Ø%(diameter)s") if teeth.known else _("Tip about Ø%(diameter)s")
        label = wording % {"diameter": figure(ring.tip_mm)} if ring.tip_mm else _("Tip Ø unknown")
        yield Diameter("tip", (teeth.tip, teeth.width if above else 0), above, teeth.known, label)
    if body.back_mm or not teeth:
        edge = body.back_mm / 2 if body.back_mm else body.seat[1][0]
        levels = [z for radius, z in body.back if radius == edge] or [body.top]
        label = f"Ø{figure(body.back_mm)}" if body.back_mm else _("Ø unknown")
        if spigot and spigot.on_back:
            label += f" {spigot.fit}"
        yield Diameter("body", (edge, max(levels) if above else min(levels)), above, bool(body.back_mm), label)
    if body.wall_mm:
        at = body.wall_mm / 2, body.top if body.is_low else body.bottom
        yield Diameter("wall", at, body.is_low, True, f"Ø{figure(body.wall_mm)}")
    if body.face_mm:
        label = f"Ø{figure(body.face_mm)} {spigot.fit}" if spigot else f"Ø{figure(body.face_mm)}"
        yield Diameter("spigot", body.seat[0], not body.is_low, True, label)
    size = hole.circle.thread if hole.tapped else f"Ø{figure(hole.diameter_mm)}"
    label = f"Ø{figure(hole.circle.circle_mm)}, {hole.circle.count} × {size}"
    yield Diameter("bolts", (hole.circle.circle_mm / 2, hole.bottom if above else hole.top), above, True, label)


def _heights(bearing: Bearing) -> list[Height]:
    """Each ring's on its own side, the shortest nearest to it, and the overall height last."""
    ring = bearing.ring
    details = bearing.details
    low, high = bearing.low, bearing.high
    heights: list[Height] = []

    def next_column(outside: bool) -> int:
        return 1 + max((height.column for height in heights if height.outside == outside), default=0)

    if teeth := low.teeth:
        heights.append(Height((teeth.tip, 0), (teeth.tip, teeth.width), low.is_outer, 1, bool(ring.face_width_mm)))
    for body in (low, high):
        if details.flange_mm and not body.teeth:
            edge = body.seat[1][0]
            heights.append(Height((edge, body.hole.bottom), (edge, body.hole.top), body.is_outer, 1))
    if details.step_mm:
        column = 1
        if not (teeth and teeth.width == low.top):
            column = next_column(low.is_outer)
            heights.append(Height(low.back[0], low.back[-1], low.is_outer, column))
        heights.append(Height(low.back[-1], high.face[0], low.is_outer, column))
    if details.ring_height_mm:
        heights.append(Height(high.back[0], high.back[-1], high.is_outer, next_column(high.is_outer)))
    return [*heights, Height(max(low.seat), max(high.seat), True, next_column(True))]


def _seal(holder: float, other: float, seat: float, size: float, towards: int) -> list[Point]:
    """A lip held in the face at `holder`, which bridges the gap and slides on the other ring at height `seat`."""
    reach = towards * abs(size)
    held = [(0.1, 0.45), (-0.25, 0.45), (-0.25, 0.75), (0.25, 0.75)]
    return [(holder + u * reach, seat + z * size) for u, z in held] + [(other + u * reach, seat) for u in (0.5, 0.25)]


def _grease_hole(bearing: Bearing) -> list[Point]:
    """Radially through the ring without teeth, behind the plane of the section. Its place is schematic."""
    if not bearing.details.grease_holes:
        return []
    body = bearing.high
    deepest = max(body.face) if body.is_outer else min(body.face)
    back = body.back[0][0]
    half = bearing.ring.element_mm / 12
    start, level = deepest
    return [(start, level - half), (back, level - half), (back, level + half), (start, level + half)]


def _notes(bearing: Bearing) -> list[str]:
    ring = bearing.ring
    details = bearing.details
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
        wording = _("Module %(module)s, teeth %(teeth)s")
        if ring.gear_reconstructed:
            wording = _("Module %(module)s, teeth %(teeth)s (reconstructed)")
        notes.append(wording % {"module": module, "teeth": teeth})
    depths = {body.hole.circle.thread: body.hole.printed_depth_mm for body in bearing.bodies if body.hole.blind}
    for thread, depth in depths.items():
        wording = _("Threads %(thread)s, %(depth)s deep") if depth else _("Threads %(thread)s: depth on request")
        notes.append(wording % {"thread": thread, "depth": figure(depth or 0)})
    if ring.plug_takes_hole:
        notes.append(_("One bolt hole fewer at the filling plug"))
    if details.grease_holes:
        holes = _("%(count)s grease holes") % {"count": details.grease_holes}
        notes.append(f"{holes} {details.grease_thread or ''}".strip())
    if bearing.options.spigot and not (bearing.low.spigot and bearing.high.spigot):
        notes.append(_("Geared ring's spigot: see the order drawing"))
    return notes
