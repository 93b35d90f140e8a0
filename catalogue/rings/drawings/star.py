"""The order of tightening, drawn on a circle with the ring's own number of holes."""

import math
from collections.abc import Sequence

from catalogue.rings.drawings.svg import ACCENT, INK, PAPER, RULE, STEEL, Point, Svg
from catalogue.text import gettext as _

_SIZE = 340
_RADIUS = 138
_MARKED = 4  # the first cross is drawn, to show the way


def star_svg(sequence: Sequence[int]) -> Svg:
    count = len(sequence)
    svg = Svg(_SIZE, _SIZE, _("Order of tightening for %(count)s bolts") % {"count": count})
    pitch = 2 * math.pi * _RADIUS / max(count, 1)
    staggered = pitch < 19  # then every other number goes inside the circle
    size = min(13, pitch * (1.1 if count < 100 else 0.85)) if staggered else min(13, 0.58 * pitch)

    def at(hole: int, radius: float) -> Point:
        angle = 2 * math.pi * (hole - 1) / count
        return _SIZE / 2 + radius * math.sin(angle), _SIZE / 2 - radius * math.cos(angle)

    svg.circle((_SIZE / 2, _SIZE / 2), _RADIUS, stroke=STEEL, width=16)
    ends = [at(hole, _RADIUS - (32 if staggered else 12)) for hole in sequence[: 2 * _MARKED]]
    for pair in range(len(ends) // 2):
        marked = 2 * pair < _MARKED
        svg.line(ends[2 * pair : 2 * pair + 2], ACCENT if marked else RULE, 1.2 if marked else 1)
    for turn, hole in enumerate(sequence, 1):
        marked = turn <= _MARKED
        svg.circle(at(hole, _RADIUS), min(4.5, pitch / 3), ACCENT if marked else PAPER, ACCENT if marked else INK, 0.9)
        x, y = at(hole, _RADIUS + (-20 if staggered and hole % 2 == 0 else 20))
        svg.text((x, y + 0.35 * size), str(turn), size, "middle", ACCENT if marked else INK, bold=marked)
    return svg
