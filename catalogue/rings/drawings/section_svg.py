"""The dimensioned half-section.

Every diameter has a line of its own, the smallest nearest to the ring, so no extension line crosses a label.
"""

from collections.abc import Iterable

from catalogue.rings.drawings.polygons import hatching
from catalogue.rings.drawings.section import Diameter, section
from catalogue.rings.drawings.svg import ACCENT, INK, MUTED, PAPER, STEEL, Point, Svg, text_width
from catalogue.rings.ring import Ring
from catalogue.text import figure
from catalogue.text import gettext as _

_TEXT = 13
_ROW = 22
_AXIS = 8
_CHAIN = "10 2.5 2 2.5"
_ELEMENT = "#cfe3f1"


def section_svg(ring: Ring, width: float = 520) -> Svg:
    return _Drawing(ring, width).svg


class _Drawing:
    def __init__(self, ring: Ring, width: float) -> None:
        self.ring, self.section = ring, section(ring)
        above = [diameter for diameter in self.section.diameters if diameter.above]
        below = [diameter for diameter in self.section.diameters if not diameter.above]
        self._fit(width)
        self.top = 12 + _ROW * len(above)
        self.base = self.top + self.scale * ring.height_mm
        notes_from = self.base + _ROW * len(below) + 26
        title = _("Section of %(designation)s, in mm") % {"designation": ring.designation}
        self.svg = Svg(width, round(notes_from + 17 * len(self.section.notes) - 8), title)
        self._parts()
        self.svg.line([(_AXIS, 2), (_AXIS, notes_from - 16)], MUTED, 0.8, _CHAIN)
        for level, diameter in enumerate(above, 1):
            self._diameter(diameter, self.top + 6 - _ROW * level)
        for level, diameter in enumerate(below, 1):
            self._diameter(diameter, self.base + 2 + _ROW * level)
        self._heights()
        for line, note in enumerate(self.section.notes):
            self.svg.text((_AXIS, notes_from + 17 * line), note, _TEXT, fill=MUTED)

    def _fit(self, width: float) -> None:
        """The largest scale that leaves every label its room between the axis and its extension line."""
        radii = [radius for radius, _z in self.section.points]
        self.outermost = max(radii)
        margin = 58 if self.ring.gear == "external" else 34
        needs = [(diameter.at[0], 24 + text_width(diameter.label, _TEXT)) for diameter in self.section.diameters]
        needs.append((min(radii), 62))
        limits = [(width - margin - room) / (self.outermost - at) for at, room in needs if at < self.outermost]
        self.scale = max(1e-9, min([230 / self.ring.height_mm, *limits]))
        leftmost = max(room + self.scale * (self.outermost - at) for at, room in needs)
        centred = (width + self.scale * (self.outermost - min(radii))) / 2 + 30
        self.right = min(width - margin, max(leftmost, centred))

    def _place(self, point: Point) -> Point:
        return self.right - self.scale * (self.outermost - point[0]), self.base - self.scale * point[1]

    def _placed(self, points: Iterable[Point]) -> list[Point]:
        return [self._place(point) for point in points]

    def _parts(self) -> None:
        svg, parts = self.svg, self.section
        for hole in parts.holes:
            svg.polygon(self._placed(hole.outline), PAPER, INK, 1.3)
        if teeth := parts.teeth:
            svg.line(self._placed(teeth.outline), INK, 1.3, None if teeth.known else "4 3")
        for steel in parts.steel:
            outline = self._placed(steel.outline)
            svg.polygon(outline, STEEL)
            # Plain lines, not a pattern: they come out the same in every browser and in print.
            lines = hatching(outline, 6.5 * steel.spacing, -steel.slope)
            path = "".join(f"M{x0:.1f} {y0:.1f}L{x1:.1f} {y1:.1f}" for (x0, y0), (x1, y1) in lines)
            svg.add("path", d=path or None, stroke=MUTED, stroke_width=0.55, fill="none")
            svg.polygon(outline, "none", INK, 1.3)
        for hole in parts.holes:
            if hole.tapped:
                for side in (-1, 1):
                    core = hole.circle.circle_mm / 2 + side * 0.4 * hole.diameter_mm
                    svg.line(self._placed([(core, hole.bottom), (core, hole.top)]), INK, 0.7)
        for centre, radius in parts.balls:
            svg.circle(self._place(centre), radius * self.scale, _ELEMENT, INK, 1.2)
        for roller in parts.rollers:
            svg.polygon(self._placed(roller), _ELEMENT, INK, 1.2)
        for seal in parts.seals:
            svg.polygon(self._placed(seal), INK)
        for axis in parts.axes:
            svg.line(self._placed(axis), ACCENT, 0.6, _CHAIN)
        if teeth and teeth.pitch and teeth.known:
            (x, bottom), (_x, top) = self._placed([(teeth.pitch, 0), (teeth.pitch, teeth.width)])
            svg.line([(x, bottom + 4), (x, top - 4)], ACCENT, 0.7, _CHAIN)

    def _diameter(self, diameter: Diameter, y: float) -> None:
        x, start = self._place(diameter.at)
        onwards = -1 if diameter.above else 1
        if diameter.kind in {"bolts", "raceway"}:
            start = (self.base if diameter.kind == "raceway" else start) - 5 * onwards
            self.svg.line([(x, start), (x, y + 4 * onwards)], ACCENT, 0.7, _CHAIN)
        else:
            self.svg.line([(x, start + 2 * onwards), (x, y + 4 * onwards)], ACCENT, 0.7)
        # The kink says that the line is shortened: the axis is much further away than drawn.
        kink = [(_AXIS + 4, y), (_AXIS + 6, y - 3), (_AXIS + 9, y + 3), (_AXIS + 11, y)]
        self.svg.line([(_AXIS, y), *kink, (x, y)], ACCENT, 0.7)
        self._arrow((x, y), 1, 0)
        self.svg.text((x - 9, y - 4), diameter.label, _TEXT, "end", INK if diameter.known else MUTED)

    def _heights(self) -> None:
        ring, teeth, x = self.ring, self.section.teeth, self.right + 26
        if teeth:
            label = figure(ring.face_width_mm) if ring.face_width_mm else _("unknown")
            ends = [(teeth.tip, 0), (teeth.tip, teeth.width)]
            if ring.gear == "external":
                self._height(ends, x, label)
                x += 24
            else:
                self._height(ends, self._place(ends[0])[0] - 16, label)
        self._height(self.section.outer_corners, x, figure(ring.height_mm))

    def _height(self, ends: Iterable[Point], x: float, label: str) -> None:
        bottom, top = self._placed(ends)
        for (start, y), pointing in ((bottom, 1), (top, -1)):
            onwards = 1 if x > start else -1
            self.svg.line([(start + 2 * onwards, y), (x + 4 * onwards, y)], ACCENT, 0.7)
            self._arrow((x, y), 0, pointing)
        self.svg.line([(x, bottom[1]), (x, top[1])], ACCENT, 0.7)
        self.svg.text((x - 5, (bottom[1] + top[1]) / 2), label, _TEXT, "middle", rotate=-90)

    def _arrow(self, tip: Point, dx: int, dy: int) -> None:
        x, y = tip[0] - 8 * dx, tip[1] - 8 * dy
        self.svg.polygon([tip, (x + 2.2 * dy, y + 2.2 * dx), (x - 2.2 * dy, y - 2.2 * dx)], ACCENT)
