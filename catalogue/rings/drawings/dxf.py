"""A ring for CAD: the hole pattern about the origin, and the full section below it, at 1:1 in mm."""

import io
import math
from collections.abc import Iterable

import ezdxf
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new

from catalogue.rings.drawings.section import section
from catalogue.rings.drawings.svg import Point
from catalogue.rings.ring import Ring
from catalogue.text import figure
from catalogue.text import gettext as _

# Each layer's colour index and line type.
LAYERS = {
    "OUTLINE": (7, "Continuous"),
    "HOLES_OUTER": (3, "Continuous"),
    "HOLES_INNER": (3, "Continuous"),
    "BOLT_CIRCLES": (1, "CHAIN"),
    "RACEWAY": (1, "CHAIN"),
    "GEAR_PITCH": (1, "CHAIN"),
    "CENTRE": (1, "CHAIN"),
    "SECTION": (7, "Continuous"),
    "HATCH": (8, "Continuous"),
    "ELEMENTS": (5, "Continuous"),
    "SEALS": (8, "Continuous"),
    "UNKNOWN": (6, "BROKEN"),
    "DIMENSIONS": (5, "Continuous"),
    "TEXT": (7, "Continuous"),
}


def ring_dxf(ring: Ring) -> bytes:
    document = _Drawing(ring).document
    text = io.StringIO()
    document.write(text)
    return document.encode(text.getvalue())


class _Drawing:
    def __init__(self, ring: Ring) -> None:
        self.ring, self.section = ring, section(ring)
        self.radius = max(radius for radius, _z in self.section.points)
        self.text = max(2.5, round(self.radius / 45))
        self.row = 2.6 * self.text
        self.base = -round(self.radius + 7 * self.row + ring.height_mm)
        self.document = new("R2010", units=ezdxf.units.MM)
        self.space = self.document.modelspace()
        self._tables()
        self._plan()
        for side in (-1, 1):
            self._half_section(side)
        self._dimensions()
        bottom = self._notes()
        self.document.set_modelspace_vport(1.1 * (self.radius - bottom), (0, (self.radius + bottom) / 2))

    def _tables(self) -> None:
        size, document = self.text, self.document
        document.linetypes.add("CHAIN", [size * length for length in (3, 2, -0.4, 0.2, -0.4)])
        document.linetypes.add("BROKEN", [size * length for length in (0.6, 0.4, -0.2)])
        for name, (colour, line_type) in LAYERS.items():
            document.layers.add(name, color=colour, linetype=line_type)
        document.styles.add("RING", font="arial.ttf")
        style = {"dimtxt": size, "dimasz": size, "dimexe": size / 2, "dimexo": size / 4, "dimgap": size / 3}
        document.dimstyles.add("RING", dxfattribs={**style, "dimtad": 1, "dimtxsty": "RING", "dimtih": 0, "dimtoh": 0})

    def _plan(self) -> None:
        """Only known diameters are drawn here, since a frame may be made from this view."""
        ring, reach = self.ring, self.radius + self.row
        circles = [
            ("OUTLINE", each.at[0]) for each in self.section.diameters if each.known and each.kind in {"body", "tip"}
        ]
        circles += [("RACEWAY", ring.raceway_mm / 2)] + ([("GEAR_PITCH", ring.pitch_mm / 2)] if ring.pitch_mm else [])
        circles += [("BOLT_CIRCLES", hole.circle.circle_mm / 2) for hole in self.section.holes]
        for layer, radius in circles:
            self.space.add_circle((0, 0), radius, {"layer": layer})
        for hole in self.section.holes:
            radius, layer = hole.circle.circle_mm / 2, f"HOLES_{hole.circle.side.upper()}"
            for index in range(hole.circle.count):
                angle = 2 * math.pi * index / hole.circle.count
                centre = radius * math.cos(angle), radius * math.sin(angle)
                self.space.add_circle(centre, hole.diameter_mm / 2, {"layer": layer})
        self.space.add_line((-reach, 0), (reach, 0), {"layer": "CENTRE"})
        self.space.add_line((0, -reach), (0, reach), {"layer": "CENTRE"})
        self._centre_line(0)

    def _half_section(self, side: int) -> None:
        def placed(points: Iterable[Point]) -> list[Point]:
            return [(side * radius, self.base + z) for radius, z in points]

        def outline(layer: str, points: list[Point]) -> None:
            self.space.add_lwpolyline(placed(points), close=True, dxfattribs={"layer": layer})

        parts = self.section
        for steel in parts.steel:
            outline("SECTION", steel.outline)
            hatch = self.space.add_hatch(color=ezdxf.const.BYLAYER, dxfattribs={"layer": "HATCH"})
            scale = steel.spacing * self.ring.height_mm / 60
            hatch.set_pattern_fill("ANSI31", ezdxf.const.BYLAYER, angle=0 if steel.slope > 0 else 90, scale=scale)
            hatch.paths.add_polyline_path(placed(steel.outline))
        for hole in parts.holes:
            outline("SECTION", hole.outline)
            self._centre_line(side * hole.circle.circle_mm / 2)
        self._centre_line(side * self.ring.raceway_mm / 2)
        if parts.teeth:
            outline("SECTION" if parts.teeth.known else "UNKNOWN", parts.teeth.outline)
        for centre, radius in parts.balls:
            self.space.add_circle(placed([centre])[0], radius, {"layer": "ELEMENTS"})
        for roller in parts.rollers:
            outline("ELEMENTS", roller)
        for seal in parts.seals:
            outline("SEALS", seal)

    def _centre_line(self, x: float) -> None:
        overrun = self.text / 2
        self.space.add_line(
            (x, self.base - overrun), (x, self.base + self.ring.height_mm + overrun), {"layer": "CENTRE"}
        )

    def _dimensions(self) -> None:
        height = self.ring.height_mm
        for above, start, row in ((True, height, self.row), (False, 0, -self.row)):
            for level, diameter in enumerate((each for each in self.section.diameters if each.above == above), 1):
                radius, z = diameter.at
                if diameter.kind in {"bolts", "raceway"}:
                    z = start  # their centre lines run through the steel
                self._dimension((0, start + row * (level + 0.3)), (-radius, z), (radius, z), diameter.label)
        x = self.radius + self.row
        if (teeth := self.section.teeth) and self.ring.face_width_mm:
            line = x if self.ring.gear == "external" else teeth.tip - self.row / 2
            self._dimension((line, 0), (teeth.tip, 0), (teeth.tip, teeth.width), figure(self.ring.face_width_mm), 90)
        self._dimension((x + self.row, 0), *self.section.outer_corners, figure(height), 90)

    def _dimension(self, line: Point, start: Point, end: Point, text: str, angle: float = 0) -> None:
        base, p1, p2 = ((x, self.base + z) for x, z in (line, start, end))
        self.space.add_linear_dim(
            base, p1, p2, text=text, angle=angle, dimstyle="RING", dxfattribs={"layer": "DIMENSIONS"}
        ).render()

    def _notes(self) -> float:
        """Writes the notes under the section, and returns where they end."""
        lines = [
            self.ring.designation,
            *self.section.notes,
            _("In mm, at 1:1. What is not dimensioned, and the angle between the two hole patterns, is schematic."),
            _("Ask for the order drawing before you machine a frame."),
        ]
        y = self.base - 4 * self.row
        for line in lines:
            y -= 0.8 * self.row
            text = self.space.add_text(line, height=self.text, dxfattribs={"layer": "TEXT", "style": "RING"})
            text.set_placement((0, y), align=TextEntityAlignment.CENTER)
        return y
