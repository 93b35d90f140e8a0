"""A ring for CAD: the hole pattern about the origin, and the full section below it, at 1:1 in mm."""

import io
import math
from collections.abc import Iterable, Iterator

import ezdxf
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new

from catalogue.rings.designations.options import Options
from catalogue.rings.details import ring_details
from catalogue.rings.drawings.section import section
from catalogue.rings.drawings.svg import Point
from catalogue.rings.ring import Ring
from catalogue.rings.tolerances import dimension_tolerances
from catalogue.text import figure
from catalogue.text import gettext as _

# Each layer's colour index and line type. All text has colour 7, which CAD shows white on dark and black on light.
LAYERS = {
    "OUTLINE": (7, "Continuous"),
    "HOLES_OUTER": (3, "Continuous"),
    "HOLES_INNER": (3, "Continuous"),
    "BOLT_CIRCLES": (1, "CHAIN"),
    "RACEWAY": (1, "CHAIN"),
    "GEAR_PITCH": (1, "CHAIN"),
    "CENTRE": (1, "CHAIN"),
    "SPIGOTS": (7, "Continuous"),
    "GREASE_HOLES": (30, "BROKEN"),
    "SECTION": (7, "Continuous"),
    "HATCH": (8, "Continuous"),
    "ELEMENTS": (150, "Continuous"),
    "SEALS": (8, "Continuous"),
    "UNKNOWN": (6, "BROKEN"),
    "DIMENSIONS": (7, "Continuous"),
    "TEXT": (7, "Continuous"),
}
_PLAN_LAYERS = {
    "body": "OUTLINE",
    "wall": "OUTLINE",
    "tip": "OUTLINE",
    "raceway": "RACEWAY",
    "bolts": "BOLT_CIRCLES",
    "spigot": "SPIGOTS",
}


def ring_dxf(ring: Ring, options: Options | None = None) -> bytes:
    """The drawing's file, with the holes and spigots of `options`."""
    document = _Drawing(ring, options).document
    text = io.StringIO()
    document.write(text)
    return document.encode(text.getvalue())


class _Drawing:
    def __init__(self, ring: Ring, options: Options | None) -> None:
        self.ring = ring
        self.section = section(ring, options)
        self.radius = max(radius for radius, _z in self.section.points)
        self.text = max(2.5, round(self.radius / 45))
        self.row = 2.6 * self.text
        self.base = -round(self.radius + 8 * self.row + ring.height_mm)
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
        size = self.text
        document = self.document
        document.linetypes.add("CHAIN", [size * length for length in (3, 2, -0.4, 0.2, -0.4)])
        document.linetypes.add("BROKEN", [size * length for length in (0.6, 0.4, -0.2)])
        for name, (colour, line_type) in LAYERS.items():
            document.layers.add(name, color=colour, linetype=line_type)
        document.styles.add("RING", font="arial.ttf")
        style = {"dimtxt": size, "dimasz": size, "dimexe": size / 2, "dimexo": size / 4, "dimgap": size / 3}
        document.dimstyles.add("RING", dxfattribs={**style, "dimtad": 1, "dimtxsty": "RING", "dimtih": 0, "dimtoh": 0})

    def _plan(self) -> None:
        """Only known diameters are drawn here, since a frame may be made from this view."""
        reach = self.radius + self.row
        circles = [(_PLAN_LAYERS[each.kind], each.at[0]) for each in self.section.diameters if each.known]
        if (teeth := self.section.teeth) and teeth.known and teeth.pitch:
            circles.append(("GEAR_PITCH", teeth.pitch))
        for layer, radius in circles:
            self.space.add_circle((0, 0), radius, {"layer": layer})
        for hole in self.section.holes:
            radius = hole.circle.circle_mm / 2
            layer = f"HOLES_{hole.circle.side.upper()}"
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
        if parts.grease_hole:
            outline("GREASE_HOLES", parts.grease_hole)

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
        bore = min(radius for radius, _z in self.section.points)
        for each in self.section.heights:
            x = self.radius + self.row * each.column if each.outside else bore - self.row * (each.column - 0.5)
            if each.known:
                shift = self._clear_of_its_lines(each.bottom[1], each.top[1], each.label)
                self._dimension((x, 0), each.bottom, each.top, each.label, 90, shift)

    def _clear_of_its_lines(self, bottom: float, top: float, label: str) -> float:
        """How far to move a height's figure that has no room between its extension lines, past the nearer face."""
        width = 0.7 * len(label) * self.text
        if width + self.text / 2 <= top - bottom:
            return 0
        shift = (top - bottom + width) / 2 + self.text / 3
        return shift if bottom + top >= self.ring.height_mm else -shift

    def _dimension(self, line: Point, start: Point, end: Point, text: str, angle: float = 0, shift: float = 0) -> None:
        base, p1, p2 = ((x, self.base + z) for x, z in (line, start, end))
        dimension = self.space.add_linear_dim(
            base, p1, p2, text=text, angle=angle, dimstyle="RING", dxfattribs={"layer": "DIMENSIONS"}
        )
        if shift:
            dimension.shift_text(shift, 0)
        dimension.render()

    def _notes(self) -> float:
        """Writes the notes under the section, and returns where they end."""
        lines = [
            self.ring.designation,
            *self.section.notes,
            *_tolerance_notes(self.ring),
            _("In mm, at 1:1. What is not dimensioned, and the angle between the two hole patterns, is schematic."),
            _("Ask for the order drawing before you machine a frame."),
        ]
        if ring_details(self.ring).source:
            lines.append(_("Ring heights, spigots, thread depths and grease holes: model-transcribed from tables."))
        y = self.base - (1 + sum(not diameter.above for diameter in self.section.diameters)) * self.row
        for line in lines:
            y -= 0.8 * self.row
            text = self.space.add_text(line, height=self.text, dxfattribs={"layer": "TEXT", "style": "RING"})
            text.set_placement((0, y), align=TextEntityAlignment.CENTER)
        return y


def _tolerance_notes(ring: Ring) -> Iterator[str]:
    allowed = dimension_tolerances(ring)
    diameters = [
        (ring.outer_mm, allowed.outer_mm),
        (ring.outer_bolt_circle_mm, allowed.outer_bolt_circle_mm),
        (ring.inner_bolt_circle_mm, allowed.inner_bolt_circle_mm),
        (ring.inner_mm, allowed.inner_mm),
    ]
    sizes = [f"Ø{figure(diameter)} ±{figure(tolerance)}" for diameter, tolerance in diameters if diameter and tolerance]
    sizes.append(f"{figure(ring.height_mm)} ±{figure(allowed.height_mm)}")
    yield _("Tolerances without a fit: %(sizes)s") % {"sizes": "; ".join(sizes)}
    yield _("Height of each ring: 0 / −%(tolerance)s") % {"tolerance": figure(allowed.ring_height_mm)}
    if allowed.outer_bolt_circle_mm and allowed.inner_bolt_circle_mm:
        yield _("Position of the holes: within Ø%(outer)s in the outer ring and Ø%(inner)s in the inner ring") % {
            "outer": figure(allowed.outer_bolt_circle_mm),
            "inner": figure(allowed.inner_bolt_circle_mm),
        }
