"""The two rings of a bearing as outlines, for the drawings and the 3D model alike. Points are (radius, height) in mm.

The low ring stands on the base and has the teeth; the high ring carries the load.
"""

from dataclasses import dataclass

from catalogue.rings.bolts import BoltCircle, bolt_circles
from catalogue.rings.designations.options import Options
from catalogue.rings.details import Details, ring_details
from catalogue.rings.drawings.raceways import Lips, Raceway, raceway
from catalogue.rings.drawings.svg import Point
from catalogue.rings.ring import Ring

FLANGED_SERIES = "L"
TOOTH_DEPTH = 2.25  # in modules
_DEDENDUM = 1.25  # in modules, of the standard basic rack (ISO 53)
_TAPPED_SIDES = {"threaded": {"outer", "inner"}, "inner_threaded": {"inner"}, "outer_threaded": {"outer"}}


@dataclass(frozen=True)
class Hole:
    circle: BoltCircle
    diameter_mm: float
    tapped: bool
    bottom: float
    top: float
    blind: bool = False
    printed_depth_mm: float | None = None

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
class Spigot:
    """The diameter on which one ring is centred. JB/T 2300-2011, 5.1.2.5, gives its fit."""

    diameter_mm: float
    is_bore: bool
    on_back: bool

    @property
    def fit(self) -> str:
        return "H9–H10" if self.is_bore else "h9–h10"


@dataclass(frozen=True, kw_only=True)
class Body:
    """One ring, undrilled and without its teeth."""

    is_low: bool
    face: list[Point]  # towards the other ring, from the top down
    back: list[Point]  # from the bottom up
    hole: Hole
    teeth: Teeth | None
    # Printed diameters: None is one that is drawn by eye.
    back_mm: float | None
    face_mm: float | None
    wall_mm: float | None
    spigot: Spigot | None

    @property
    def is_outer(self) -> bool:
        return self.hole.circle.side == "outer"

    @property
    def bottom(self) -> float:
        return self.face[-1][1]

    @property
    def top(self) -> float:
        return self.face[0][1]

    @property
    def height_mm(self) -> float:
        return self.top - self.bottom

    @property
    def seat(self) -> tuple[Point, Point]:
        """The ends of the face that is bolted down: at the other ring, and at the back."""
        return (self.face[-1], self.back[0]) if self.is_low else (self.face[0], self.back[-1])


class Bearing:
    """A ring's geometry with the holes and spigots that were ordered; by default, through holes and no spigot."""

    def __init__(self, ring: Ring, options: Options | None = None) -> None:
        self.ring = ring
        self.options = options or Options()
        self.details = ring_details(ring)
        outer, inner = bolt_circles(ring)
        low, high = (outer, inner) if ring.gear == "external" else (inner, outer)
        self._towards_low = _outwards(low)
        low_top, high_bottom = _levels(ring, self.details)
        web = min(abs(circle.circle_mm - ring.raceway_mm) - self._bore(circle) for circle in (outer, inner)) / 2
        self.raceway: Raceway = raceway(ring, high_bottom, web, self._lips(low, high))
        self.low = self._body(low, self.raceway.low_face, 0, low_top)
        self.high = self._body(high, self.raceway.high_face, high_bottom, ring.height_mm)

    @property
    def bodies(self) -> tuple[Body, Body]:
        """The outer ring, then the inner one."""
        return (self.low, self.high) if self.low.is_outer else (self.high, self.low)

    def placed(self, points: list[Point]) -> list[Point]:
        """From the raceway's own (u, z) to (radius, height)."""
        return [(self.ring.raceway_mm / 2 + self._towards_low * u, z) for u, z in points]

    def _face_mm(self, circle: BoltCircle) -> float | None:
        return self.details.outer_ring_bore_mm if circle.side == "outer" else self.details.inner_ring_outside_mm

    def _lips(self, low: BoltCircle, high: BoltCircle) -> Lips | None:
        diameters = [diameter for circle in (low, high) if (diameter := self._face_mm(circle))]
        if not diameters:
            return None
        return Lips(*(self._towards_low * (diameter - self.ring.raceway_mm) / 2 for diameter in diameters))

    def _bore(self, circle: BoltCircle) -> float:
        return circle.size_mm if is_tapped(self.ring, circle, self.options) else self.ring.hole_mm

    def _body(self, circle: BoltCircle, face: list[Point], bottom: float, top: float) -> Body:
        ring = self.ring
        is_low = bottom == 0
        is_outer = circle.side == "outer"
        edge = ring.body_diameters_mm[0 if is_outer else 1] / 2
        back_mm = ring.outer_mm if is_outer else ring.inner_mm
        back = [(edge, bottom), (edge, top)]
        drilled = bottom, top
        teeth = self._teeth(circle, edge, top) if is_low and ring.is_geared else None
        wall_mm = None
        if teeth:
            if _outwards(circle) * (teeth.tip - edge) <= 0:  # the catalogue's diameter is the one over the teeth
                edge = teeth.root
                back_mm = None
            back = [(teeth.root, 0), (teeth.root, teeth.width), (edge, teeth.width), (edge, top)]
            if teeth.width >= top:
                back = back[:2]
        elif ring.series == FLANGED_SERIES:
            wall_mm = self.details.outer_wall_mm if is_outer else self.details.inner_wall_mm
            back, drilled = self._flanged_back(circle, edge, wall_mm, bottom, top)
        face = [point for point in self.placed(face) if bottom < point[1] < top]
        face_mm = self._face_mm(circle)
        return Body(
            is_low=is_low,
            face=[(face[0][0], top), *face, (face[-1][0], bottom)],
            back=back,
            hole=self._hole(circle, is_low, *drilled),
            teeth=teeth,
            back_mm=back_mm,
            face_mm=face_mm,
            wall_mm=wall_mm,
            spigot=_spigot(is_outer, face_mm, None if teeth else back_mm) if self.options.spigot else None,
        )

    def _flanged_back(
        self, circle: BoltCircle, edge: float, wall_mm: float | None, bottom: float, top: float
    ) -> tuple[list[Point], tuple[float, float]]:
        """The back with its flange at the seat, and the heights between which the flange lies."""
        ring = self.ring
        clear_of_head = abs(circle.circle_mm - ring.raceway_mm) / 2 - 0.85 * ring.hole_mm
        thickness = max(0.7 * ring.element_mm, min(ring.element_mm, clear_of_head))
        wall = wall_mm / 2 if wall_mm else ring.raceway_mm / 2 + _outwards(circle) * thickness
        flange = self.details.flange_mm or 0.22 * ring.height_mm
        if bottom:
            return [(wall, bottom), (wall, top - flange), (edge, top - flange), (edge, top)], (top - flange, top)
        return [(edge, 0), (edge, flange), (wall, flange), (wall, top)], (0, flange)

    def _hole(self, circle: BoltCircle, is_low: bool, bottom: float, top: float) -> Hole:
        """A tapped hole opens in the ring's seat, and goes right through a flange."""
        if not is_tapped(self.ring, circle, self.options):
            return Hole(circle, self.ring.hole_mm, False, bottom, top)
        printed = self.details.thread_depth_of(circle)
        depth = printed or 2 * circle.size_mm
        if depth >= top - bottom:
            return Hole(circle, circle.size_mm, True, bottom, top)
        ends = (bottom, bottom + depth) if is_low else (top - depth, top)
        return Hole(circle, circle.size_mm, True, *ends, blind=True, printed_depth_mm=printed)

    def _teeth(self, circle: BoltCircle, edge: float, ring_height: float) -> Teeth:
        ring = self.ring
        away = _outwards(circle)
        module = ring.module_mm or ring.element_mm / 4
        tip = ring.tip_mm / 2 if ring.tip_mm else edge + away * TOOTH_DEPTH * module
        root = tip - away * TOOTH_DEPTH * module
        if ring.pitch_mm:
            by_rack = ring.pitch_mm / 2 + ((ring.shift or 0) - away * _DEDENDUM) * module
            if away * (tip - by_rack) > module:
                root = by_rack
        clear_of_hole = away * circle.circle_mm / 2 + 0.6 * self._bore(circle)
        return Teeth(
            root=away * max(away * root, clear_of_hole),
            tip=tip,
            width=min(ring.face_width_mm or 0.8 * ring_height, ring_height),
            pitch=ring.pitch_mm / 2 if ring.pitch_mm else None,
            known=ring.tip_mm is not None and not ring.gear_reconstructed,
        )


def is_tapped(ring: Ring, circle: BoltCircle, options: Options | None = None) -> bool:
    """As ordered. The geared ring of a flanged bearing is always tapped: the row's hole size is that of the flange."""
    if options and circle.side in _TAPPED_SIDES.get(options.holes or "", ()):
        return True
    return ring.series == FLANGED_SERIES and ring.gear == ("external" if circle.side == "outer" else "internal")


def _outwards(circle: BoltCircle) -> int:
    return 1 if circle.side == "outer" else -1


def _levels(ring: Ring, details: Details) -> tuple[float, float]:
    """The top of the low ring and the bottom of the high one."""
    height = ring.height_mm
    by_eye = max(0.04 * height, min(0.11 * height, 14, height - (ring.face_width_mm or 0)))
    step = details.step_mm or by_eye
    high_bottom = height - details.ring_height_mm if details.ring_height_mm else min(step, 12)
    return height - step, high_bottom


def _spigot(is_outer: bool, face_mm: float | None, back_mm: float | None) -> Spigot | None:
    """On the printed spigot diameter, else on a plain back. None leaves it to the order drawing."""
    if face_mm:
        return Spigot(face_mm, is_bore=is_outer, on_back=False)
    return Spigot(back_mm, is_bore=not is_outer, on_back=True) if back_mm else None
