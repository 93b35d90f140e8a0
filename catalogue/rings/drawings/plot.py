"""Axes, grid, curves and a legend: what every chart shares."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from catalogue.rings.drawings.polygons import cut
from catalogue.rings.drawings.svg import INK, MUTED, Point, Svg, text_width
from catalogue.text import figure

_ROW = 19
_TEXT = 12.5
_SHADE = "#dcebf5"
_GRID = "#ccd6df"


@dataclass(frozen=True)
class Style:
    """How a curve or a kind of point looks. Shape and dash carry the meaning, so that it survives a grey print."""

    colour: str = INK
    width: float = 1.5
    dash: str | None = None
    marker: str | None = None  # circle, square, diamond or cross
    fill: str | None = None
    shaded: bool = False  # for a curve: the region under it is allowed


def round_ticks(low: float, high: float, count: int = 5) -> list[float]:
    """Round steps that cover the range.

    >>> round_ticks(0, 9200)
    [0, 2000, 4000, 6000, 8000, 10000]
    """
    span = max(high - low, 1e-9)
    scale = 10 ** math.floor(math.log10(span / count))
    step = next(scale * multiple for multiple in (1, 2, 2.5, 5, 10) if scale * multiple * (count + 1) >= span)
    return [step * index for index in range(math.floor(low / step), math.ceil((low + span) / step - 1e-9) + 1)]


class Plot:
    def __init__(
        self,
        title: str,
        x_label: str,
        y_label: str,
        x_ticks: Sequence[float],
        y_ticks: Sequence[float],
        legend: Sequence[tuple[str, Style]] = (),
        size: Point = (640, 380),
        tick_text: Callable[[float], str] = figure,
        allowed: Sequence[Point] = (),
    ) -> None:
        """`allowed` is a curve under which the frame is shaded."""
        width, height = size
        self._tick_text = tick_text
        self.x_range, self.y_range = (x_ticks[0], x_ticks[-1]), (y_ticks[0], y_ticks[-1])
        self.left = 34 + max(text_width(tick_text(tick), _TEXT) for tick in y_ticks)
        self.right = width - 4 - text_width(tick_text(x_ticks[-1]), _TEXT) / 2
        self.top = 12.0
        self.bottom = height - 46
        entries = list(_flow([label for label, _ in legend], width))
        self.svg = Svg(width, height + (entries[-1][1] + _ROW + 4 if entries else 0), title)
        if allowed:
            self._shade(allowed)
        self._axes(x_label, y_label, x_ticks, y_ticks)
        for (label, style), (x, y) in zip(legend, entries, strict=True):
            middle = height + y + 12
            if style.marker:
                self.marker((x + 12, middle), style)
            elif style.shaded:
                self.svg.add("rect", x=x, y=middle - 5, width=24, height=12, fill=_SHADE)
                self.svg.line([(x, middle - 5), (x + 24, middle - 5)], style.colour, style.width, style.dash)
            else:
                self.svg.line([(x, middle), (x + 24, middle)], style.colour, style.width, style.dash)
            self.svg.text((x + 30, middle + 4), label, _TEXT)

    def place(self, x: float, y: float) -> Point:
        """The position on the page of a pair of values."""
        (x_low, x_high), (y_low, y_high) = self.x_range, self.y_range
        return (
            self.left + (x - x_low) / (x_high - x_low) * (self.right - self.left),
            self.bottom - (y - y_low) / (y_high - y_low) * (self.bottom - self.top),
        )

    def curve(self, points: Iterable[Point], style: Style) -> None:
        """Draws values as a line, cut off at the frame."""
        runs: list[list[Point]] = []
        for start, end in pairwise(points):
            if visible := self._clip(start, end):
                if not runs or runs[-1][-1] != visible[0]:
                    runs.append([visible[0]])
                runs[-1].append(visible[1])
        for run in runs:
            self.svg.line([self.place(*point) for point in run], style.colour, style.width, style.dash)

    def marker(self, at: Point, style: Style, radius: float = 4.5) -> None:
        x, y = at
        fill = style.fill or style.colour
        if style.marker == "cross":
            span = 2 * radius
            arms = f"M{x - radius:.1f} {y - radius:.1f}l{span} {span}m0 {-span}l{-span} {span}"
            self.svg.add("path", d=arms, stroke=style.colour, stroke_width=2.6, fill="none")
            return
        if style.marker == "circle":
            self.svg.circle(at, radius, fill, style.colour, 1.4)
            return
        side = radius * 0.9
        tip = radius * 1.25
        square = [(x - side, y - side), (x + side, y - side), (x + side, y + side), (x - side, y + side)]
        diamond = [(x, y - tip), (x + tip, y), (x, y + tip), (x - tip, y)]
        self.svg.polygon(square if style.marker == "square" else diamond, fill, style.colour, 1.4)

    def _shade(self, points: Sequence[Point]) -> None:
        """Fills the part of the frame that lies below a curve."""
        (left, right), (floor, ceiling) = self.x_range, self.y_range
        outline = [*points, (points[-1][0], floor), (points[0][0], floor)]
        for axis, edge, keep in ((0, left, 1), (0, right, -1), (1, ceiling, -1)):
            outline = cut(outline, axis, edge, keep)
        self.svg.polygon([self.place(*corner) for corner in outline], _SHADE)

    def _axes(self, x_label: str, y_label: str, x_ticks: Sequence[float], y_ticks: Sequence[float]) -> None:
        svg = self.svg
        grid = [f"M{self.place(tick, 0)[0]:.1f} {self.top:.1f}V{self.bottom:.1f}" for tick in x_ticks]
        grid += [f"M{self.left:.1f} {self.place(0, tick)[1]:.1f}H{self.right:.1f}" for tick in y_ticks]
        svg.add("path", d="".join(grid), stroke=_GRID, fill="none")  # one element prints faster than a dozen
        for tick in x_ticks:
            x = self.place(tick, 0)[0]
            svg.text((x, self.bottom + 18), self._tick_text(tick), _TEXT, "middle", MUTED)
        for tick in y_ticks:
            y = self.place(0, tick)[1]
            svg.text((self.left - 7, y + 4), self._tick_text(tick), _TEXT, "end", MUTED)
        svg.line([(self.left, self.top), (self.left, self.bottom), (self.right, self.bottom)], MUTED)
        svg.text(((self.left + self.right) / 2, self.bottom + 38), x_label, 13, "middle")
        svg.text((14, (self.top + self.bottom) / 2), y_label, 13, "middle", rotate=-90)

    def _clip(self, start: Point, end: Point) -> tuple[Point, Point] | None:
        enter, leave = 0.0, 1.0
        for origin, target, (low, high) in zip(start, end, (self.x_range, self.y_range), strict=True):
            if origin != target:
                near, far = sorted(((low - origin) / (target - origin), (high - origin) / (target - origin)))
                enter, leave = max(enter, near), min(leave, far)
            elif not low <= origin <= high:
                return None
        if enter >= leave:
            return None

        def along(share: float) -> Point:
            return start[0] * (1 - share) + end[0] * share, start[1] * (1 - share) + end[1] * share

        return along(enter), along(leave)


def _flow(labels: Sequence[str], width: float) -> Iterable[Point]:
    x, y = 8.0, 0.0
    for label in labels:
        length = 42 + text_width(label, _TEXT) * 0.94
        if x > 8 and x + length > width:
            x, y = 8.0, y + _ROW
        yield x, y
        x += length
