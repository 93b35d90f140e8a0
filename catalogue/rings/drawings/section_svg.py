"""The dimensioned half-section.

Every diameter has a line of its own, the smallest nearest to the ring, so no extension line crosses a label.
"""

from collections.abc import Callable, Iterable
from dataclasses import replace

from catalogue.rings.designations.options import Options
from catalogue.rings.drawings.polygons import hatching
from catalogue.rings.drawings.section import Diameter, Height, Section, section
from catalogue.rings.drawings.svg import ACCENT, INK, MUTED, PAPER, STEEL, Point, Svg, text_width
from catalogue.rings.ring import Ring
from catalogue.text import gettext as _

_TEXT = 13
_ROW = 22
_AXIS = 8
_COLUMN = 21
_CHAIN = "10 2.5 2 2.5"
_ELEMENT = "#cfe3f1"


def section_svg(ring: Ring, width: float = 520, options: Options | None = None) -> Svg:
    """The half-section in mm, with the holes and spigots of `options`."""
    return _Drawing(ring, width, options).svg


def sketch_svg(ring: Ring, width: float = 220, height: float = 130) -> Svg:
    """The half-section without dimensions, as a small picture."""
    parts = section(ring)
    radii = [radius for radius, _z in parts.points]
    scale = min((width - 8) / (max(radii) - min(radii)), (height - 8) / ring.height_mm)
    middle = (max(radii) + min(radii)) / 2

    def place(point: Point) -> Point:
        return width / 2 + scale * (point[0] - middle), height / 2 - scale * (point[1] - ring.height_mm / 2)

    svg = Svg(width, height, _("Section of %(designation)s") % {"designation": ring.designation})
    _draw_parts(svg, replace(parts, grease_hole=[]), place, scale)
    return svg


def _draw_parts(svg: Svg, parts: Section, place: Callable[[Point], Point], scale: float) -> None:
    def placed(points: Iterable[Point]) -> list[Point]:
        return [place(point) for point in points]

    for hole in parts.holes:
        svg.polygon(placed(hole.outline), PAPER, INK, 1.3)
    if teeth := parts.teeth:
        svg.line(placed(teeth.outline), INK, 1.3, None if teeth.known else "4 3")
    for steel in parts.steel:
        outline = placed(steel.outline)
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
                svg.line(placed([(core, hole.bottom), (core, hole.top)]), INK, 0.7)
    if parts.grease_hole:
        corners = placed(parts.grease_hole)
        for edge in (corners[:2], corners[2:]):
            svg.line(edge, INK, 0.7, "4 2")
    for centre, radius in parts.balls:
        svg.circle(place(centre), radius * scale, _ELEMENT, INK, 1.2)
    for roller in parts.rollers:
        svg.polygon(placed(roller), _ELEMENT, INK, 1.2)
    for seal in parts.seals:
        svg.polygon(placed(seal), INK)
    for axis in parts.axes:
        svg.line(placed(axis), ACCENT, 0.6, _CHAIN)
    if teeth and teeth.pitch and teeth.known:
        (x, bottom), (_x, top) = placed([(teeth.pitch, 0), (teeth.pitch, teeth.width)])
        svg.line([(x, bottom + 4), (x, top - 4)], ACCENT, 0.7, _CHAIN)


class _Drawing:
    def __init__(self, ring: Ring, width: float, options: Options | None) -> None:
        self.ring = ring
        self.section = section(ring, options)
        above = [diameter for diameter in self.section.diameters if diameter.above]
        below = [diameter for diameter in self.section.diameters if not diameter.above]
        self._fit(width)
        self.top = 12 + _ROW * len(above)
        self.base = self.top + self.scale * ring.height_mm
        notes_from = self.base + _ROW * len(below) + 26
        title = _("Section of %(designation)s, in mm") % {"designation": ring.designation}
        self.svg = Svg(width, round(notes_from + 17 * len(self.section.notes) - 8), title)
        _draw_parts(self.svg, self.section, self._place, self.scale)
        self.svg.line([(_AXIS, 2), (_AXIS, notes_from - 16)], MUTED, 0.8, _CHAIN)
        for level, diameter in enumerate(above, 1):
            self._diameter(diameter, self.top + 6 - _ROW * level)
        for level, diameter in enumerate(below, 1):
            self._diameter(diameter, self.base + 2 + _ROW * level)
        for height in self.section.heights:
            self._height(height)
        for line, note in enumerate(self.section.notes):
            self.svg.text((_AXIS, notes_from + 17 * line), note, _TEXT, fill=MUTED)

    def _fit(self, width: float) -> None:
        """The largest scale that leaves every label its room between the axis and its extension line."""
        radii = [radius for radius, _z in self.section.points]
        self.outermost = max(radii)
        self.innermost = min(radii)
        margin = 12 + self._room_for_heights(outside=True)
        needs = [(diameter.at[0], 24 + text_width(diameter.label, _TEXT)) for diameter in self.section.diameters]
        needs.append((self.innermost, 22 + self._room_for_heights(outside=False)))
        limits = [(width - margin - room) / (self.outermost - at) for at, room in needs if at < self.outermost]
        self.scale = max(1e-9, min([230 / self.ring.height_mm, *limits]))
        leftmost = max(room + self.scale * (self.outermost - at) for at, room in needs)
        centred = (width + self.scale * (self.outermost - self.innermost)) / 2 + 30
        self.right = min(width - margin, max(leftmost, centred))

    def _room_for_heights(self, *, outside: bool) -> float:
        return _COLUMN * max((height.column for height in self.section.heights if height.outside == outside), default=0)

    def _place(self, point: Point) -> Point:
        return self.right - self.scale * (self.outermost - point[0]), self.base - self.scale * point[1]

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

    def _height(self, height: Height) -> None:
        onwards = 1 if height.outside else -1
        x = self.right + 4 + _COLUMN * height.column
        if not height.outside:
            x = self._place((self.innermost, 0))[0] + 8 - _COLUMN * height.column
        bottom, top = self._place(height.bottom), self._place(height.top)
        is_long = bottom[1] - top[1] > 20
        for (start, y), pointing in ((bottom, 1), (top, -1)):
            self.svg.line([(start + 2 * onwards, y), (x + 3 * onwards, y)], ACCENT, 0.7)
            if is_long:
                self._arrow((x, y), 0, pointing)
            else:
                self.svg.line([(x - 2.5, y + 2.5), (x + 2.5, y - 2.5)], ACCENT, 1.1)
        self.svg.line([(x, bottom[1]), (x, top[1])], ACCENT, 0.7)
        size = _TEXT if is_long else _TEXT - 2
        self.svg.text((x - 4, (bottom[1] + top[1]) / 2), height.label, size, "middle", rotate=-90)

    def _arrow(self, tip: Point, dx: int, dy: int) -> None:
        x, y = tip[0] - 8 * dx, tip[1] - 8 * dy
        self.svg.polygon([tip, (x + 2.2 * dy, y + 2.2 * dx), (x - 2.2 * dy, y - 2.2 * dx)], ACCENT)
