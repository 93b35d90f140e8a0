"""The catalogue's load chart: tilting moment over axial load."""

from collections.abc import Sequence
from dataclasses import dataclass

from catalogue.rings.drawings.plot import Plot, Style, round_ticks
from catalogue.rings.drawings.svg import ACCENT, INK, MUTED, Point, Svg, text_width
from catalogue.rings.ring import Curve
from catalogue.text import gettext as _

LIMIT = Style(ACCENT, 2.4)
DYNAMIC = Style(ACCENT, 1.3, "2 3")
CHOSEN_BOLTS = Style(INK, 1.7, "8 4")
BOLTS = {"8.8": Style(MUTED, 1, "3 3"), "10.9": Style(MUTED, 1, "8 4"), "12.9": Style(MUTED, 1, "10 3 2 3")}
_LABEL_SIZE = 12


@dataclass(frozen=True)
class ChartCurve:
    label: str
    points: Curve
    style: Style
    sets_scale: bool = True  # other curves are cut off at the frame


@dataclass(frozen=True)
class ChartPoints:
    label: str
    points: Sequence[tuple[float, float, str]]  # Fa, M and a tag to print beside the point
    style: Style
    cloud: Sequence[Point] = ()  # further points, drawn small and untagged


def load_chart(
    title: str,
    curves: Sequence[ChartCurve],
    groups: Sequence[ChartPoints] = (),
    size: Point = (640, 380),
    reach: Point = (0, 0),
) -> Svg:
    """The frame holds every point, every curve that sets the scale, and at least `reach`."""
    shown = [point for curve in curves if curve.sets_scale for point in curve.points]
    shown += [point[:2] for group in groups for point in group.points]
    shown += [point for group in groups for point in group.cloud]
    plot = Plot(
        title,
        _("Axial load Fa, kN"),
        _("Tilting moment M, kN·m"),
        round_ticks(0, max(reach[0], 1.02 * max(axial for axial, _moment in shown)), 5 if size[0] > 500 else 4),
        round_ticks(0, max(reach[1], 1.06 * max(moment for _axial, moment in shown))),
        [(curve.label, curve.style) for curve in curves] + [(group.label, group.style) for group in groups],
        size,
    )
    for curve in reversed(curves):
        plot.curve(curve.points, curve.style)
    for group in groups:
        _cloud(plot, group)
    placed = [(plot.place(axial, moment), tag, group) for group in groups for axial, moment, tag in group.points]
    for at, _tag, group in placed:
        plot.marker(at, group.style)
    taken = [(x - 5, y - 5, x + 5, y + 5) for (x, y), _tag, _group in placed]
    for at, tag, group in placed:
        if tag:
            _tag_point(plot, at, tag, group.style.colour, taken)
    return plot.svg


def _cloud(plot: Plot, group: ChartPoints) -> None:
    # One dot per cell of the page keeps ten thousand cases to a small file.
    cells = sorted({(round(x / 3) * 3, round(y / 3) * 3) for x, y in (plot.place(*point) for point in group.cloud)})
    if cells:
        dots = "".join(f"M{x - 1} {y - 1}h2v2h-2z" for x, y in cells)
        plot.svg.add("path", d=dots, fill=group.style.colour, fill_opacity=0.45)


def _tag_point(plot: Plot, at: Point, tag: str, colour: str, taken: list[tuple[float, float, float, float]]) -> None:
    """Prints the tag at the nearest free spot, with a leader when that is not right beside the point."""
    x, y = at
    width = text_width(tag, _LABEL_SIZE)
    for reach in (8, 20, 34, 50, 68):
        for dx, dy in ((1, 0), (-1, 0), (1, -1), (1, 1), (-1, -1), (-1, 1)):
            left, middle = x + (reach if dx > 0 else -reach - width), y + dy * reach
            box = (left, middle - 6, left + width, middle + 6)
            inside = plot.left < box[0] and box[2] < plot.svg.width and box[1] > 0 and box[3] < plot.bottom
            if inside and not any(box[0] < b[2] and b[0] < box[2] and box[1] < b[3] and b[1] < box[3] for b in taken):
                if reach > 8:
                    plot.svg.line([at, (x + dx * (reach - 2), middle)], colour, 0.5)
                plot.svg.text((left, middle + 4), tag, _LABEL_SIZE, fill=colour, bold=True)
                taken.append(box)
                return
