"""Where to measure a ring. The letters are those of the replacement form's fields."""

from catalogue.rings.drawings.svg import ACCENT, INK, MUTED, PAPER, STEEL, Point, Svg
from catalogue.text import gettext as _

_AXIS = 160
# Distances from the axis, and heights from the top of the picture.
_TIP = 150
_ROOT = 138
_OUTER_HOLE = 122
_RACEWAY = 98
_INNER_HOLE = 74
_BORE = 56
_TOP = 76
_STEP = 8
_BOTTOM = 126
_HOLE_RADIUS = 6
_CUT_STEEL = "#aebbc8"  # dark enough for the holes to stand out


def measuring_sketch() -> Svg:
    """A ring with external teeth, cut across its middle."""
    svg = Svg(350, 204, _("Section through a slewing ring, with the lengths A to F to measure"))
    svg.line([(_AXIS, _TOP - 14), (_AXIS, _BOTTOM + 12)], MUTED, 0.7, "8 3 2 3")
    for level in (_TOP, _BOTTOM - _STEP):
        svg.line([(_AXIS - _BORE, level), (_AXIS + _BORE, level)], MUTED, 0.7)
    for side in (-1, 1):
        _half(svg, side)
    _across(svg, "A", _TIP, _TOP + _STEP, 20)
    _across(svg, "E", _OUTER_HOLE, _TOP + _STEP, 46)
    _across(svg, "B", _BORE, _BOTTOM - _STEP, 156)
    _across(svg, "F", _INNER_HOLE, _BOTTOM - _STEP, 184)
    right = _AXIS + _TIP + 22
    svg.line([(_AXIS + _RACEWAY, _TOP), (right + 5, _TOP)], ACCENT, 0.6)
    svg.line([(_AXIS + _TIP, _BOTTOM), (right + 5, _BOTTOM)], ACCENT, 0.6)
    _dimension(svg, "C", (right, _TOP), (right, _BOTTOM))
    hole = _AXIS - _OUTER_HOLE
    for edge in (hole - _HOLE_RADIUS, hole + _HOLE_RADIUS):
        svg.line([(edge, _BOTTOM), (edge, 148)], ACCENT, 0.6)
    svg.line([(hole - _HOLE_RADIUS, 144), (hole + _HOLE_RADIUS, 144)], ACCENT, 1.4)
    _letter(svg, "D", (hole, 161))
    return svg


def _half(svg: Svg, side: int) -> None:
    def block(near: float, far: float, top: float, bottom: float, fill: str) -> None:
        left = _AXIS + side * near
        right = _AXIS + side * far
        svg.polygon([(left, top), (right, top), (right, bottom), (left, bottom)], fill, INK)

    outer = (_TOP + _STEP, _BOTTOM)
    inner = (_TOP, _BOTTOM - _STEP)
    block(_RACEWAY + 1.5, _ROOT, *outer, _CUT_STEEL)
    block(_ROOT, _TIP, *outer, STEEL)
    block(_BORE, _RACEWAY - 1.5, *inner, _CUT_STEEL)
    for centre, heights in ((_OUTER_HOLE, outer), (_INNER_HOLE, inner)):
        block(centre - _HOLE_RADIUS, centre + _HOLE_RADIUS, *heights, PAPER)
        svg.line([(_AXIS + side * centre, level) for level in heights], MUTED, 0.7, "6 2 1 2")
    svg.circle((_AXIS + side * _RACEWAY, (_TOP + _BOTTOM) / 2), 11, PAPER)


def _across(svg: Svg, letter: str, radius: float, start: float, level: float) -> None:
    beyond = level + (5 if level > start else -5)
    for side in (-1, 1):
        svg.line([(_AXIS + side * radius, start), (_AXIS + side * radius, beyond)], ACCENT, 0.6)
    _dimension(svg, letter, (_AXIS - radius, level), (_AXIS + radius, level))


def _dimension(svg: Svg, letter: str, start: Point, end: Point) -> None:
    svg.line([start, end], ACCENT, 1.4)
    for point in (start, end):
        svg.circle(point, 2, ACCENT, ACCENT)
    _letter(svg, letter, ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2))


def _letter(svg: Svg, letter: str, centre: Point) -> None:
    svg.circle(centre, 10, ACCENT, ACCENT)
    svg.text((centre[0], centre[1] + 4.5), letter, 13, "middle", PAPER, bold=True)
