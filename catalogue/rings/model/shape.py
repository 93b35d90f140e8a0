"""All that a 3D model shows, as plain numbers in mm. Rings of one shape share one model, whatever their names."""

import hashlib
import math
from dataclasses import dataclass
from itertools import groupby

from pydantic import TypeAdapter

from catalogue.rings.designations.options import Options
from catalogue.rings.drawings.bodies import Bearing, Body
from catalogue.rings.drawings.svg import Point
from catalogue.rings.model.teeth import Gear
from catalogue.rings.ring import Ring

_LEAD_IN_MM = 1.0  # the chamfer of a spigot
_RIM_MM = 0.5  # less than the steel between teeth and holes
_RUN_OUT_MM = 0.5  # the groove between the teeth and a ring that overhangs them

# A corner of an outline as (radius, height), and a point on the arc that leads to it, or None for a straight line.
Corner = tuple[Point, Point | None]


@dataclass(frozen=True, kw_only=True)
class Holes:
    """Evenly spaced, the first on the x axis."""

    count: int
    circle_mm: float
    diameter_mm: float
    bottom_mm: float
    top_mm: float


@dataclass(frozen=True, kw_only=True)
class Part:
    name: str
    outline: list[Corner]  # turned about the z axis; it ends at the gear's rim
    holes: Holes
    gear: Gear | None


@dataclass(frozen=True)
class Shape:
    parts: list[Part]

    @property
    def fingerprint(self) -> str:
        return hashlib.sha256(SHAPE.dump_json(self)).hexdigest()


SHAPE = TypeAdapter(Shape)


def ring_shape(ring: Ring, options: Options | None = None) -> Shape:
    """The outer and the inner ring, standing on z = 0, with the holes and spigots of `options`."""
    bearing = Bearing(ring, options)
    balls = [(bearing.placed([centre])[0], radius) for centre, radius in bearing.raceway.balls]
    return Shape([_part(ring, body, balls) for body in bearing.bodies])


def _part(ring: Ring, body: Body, balls: list[tuple[Point, float]]) -> Part:
    hole = body.hole
    gear = _gear(ring, body)
    return Part(
        name=_name(ring, body, gear),
        outline=_corners(_outline(body, gear), balls),
        holes=Holes(
            count=hole.circle.count,
            circle_mm=float(hole.circle.circle_mm),
            diameter_mm=float(hole.diameter_mm),
            bottom_mm=float(hole.bottom),
            top_mm=float(hole.top),
        ),
        gear=gear,
    )


def _name(ring: Ring, body: Body, gear: Gear | None) -> str:
    """Carries into CAD what a solid cannot show. In ASCII, which every STEP reader takes."""
    words = ["Outer ring" if body.is_outer else "Inner ring"]
    if body.hole.tapped:
        words.append(f"tapped {body.hole.circle.thread}")
    if spigot := body.spigot:
        words.append(f"spigot {spigot.diameter_mm:g} {spigot.fit.replace('–', '-')}")
    if body.teeth and not gear:
        words.append("teeth unknown and not modelled")
    elif body.teeth and ring.gear_reconstructed:
        words.append("teeth reconstructed")
    return ", ".join(words)


def _gear(ring: Ring, body: Body) -> Gear | None:
    if not (body.teeth and ring.module_mm and ring.teeth and ring.tip_mm):
        return None
    return Gear(
        module_mm=float(ring.module_mm),
        teeth=ring.teeth,
        shift=float(ring.shift or 0),
        rim_mm=body.teeth.root + (-_RIM_MM if body.is_outer else _RIM_MM),
        root_mm=body.teeth.root,
        tip_mm=body.teeth.tip,
        width_mm=float(body.teeth.width),
    )


def _outline(body: Body, gear: Gear | None) -> list[Point]:
    face = list(body.face)
    back = _back_to_rim(body, gear) if gear else list(body.back)
    if spigot := body.spigot:
        # The face runs downwards and the back upwards, so each meets the seat at one of its ends.
        side = back if spigot.on_back else face
        at_start = spigot.on_back == body.is_low
        radius, z = side[0 if at_start else -1]
        on_seat = (radius + (_LEAD_IN_MM if spigot.is_bore else -_LEAD_IN_MM), z)
        on_spigot = (radius, z + (_LEAD_IN_MM if body.is_low else -_LEAD_IN_MM))
        side[:] = [on_seat, on_spigot, *side[1:]] if at_start else [*side[:-1], on_spigot, on_seat]
    return face + back


def _back_to_rim(body: Body, gear: Gear) -> list[Point]:
    rim = [(gear.rim_mm, 0.0), (gear.rim_mm, gear.width_mm)]
    edge, top = body.back[-1]
    if top == gear.width_mm:
        return rim
    if (edge - gear.rim_mm) * (gear.tip_mm - gear.rim_mm) < 0:
        return [*rim, (edge, gear.width_mm), (edge, top)]
    if not body.back_mm:
        return [*rim, (gear.rim_mm, top)]
    clear = (gear.width_mm + min(top, gear.width_mm + 2 * _RUN_OUT_MM)) / 2
    return [*rim, (gear.rim_mm, clear), (edge, clear), (edge, top)]


def _corners(outline: list[Point], balls: list[tuple[Point, float]]) -> list[Corner]:
    """Joins the points that lie round one ball into a true arc, and drops points that repeat."""

    def ball_at(point: Point) -> Point | None:
        return next((centre for centre, radius in balls if math.isclose(math.dist(point, centre), radius)), None)

    corners: list[Corner] = []
    for centre, group in groupby(outline, ball_at):
        points = [point for point, _same in groupby((round(float(r), 6), round(float(z), 6)) for r, z in group)]
        if centre and len(points) > 2:
            corners += [(points[0], None), (points[-1], points[len(points) // 2])]
        else:
            corners += [(point, None) for point in points]
    return corners
