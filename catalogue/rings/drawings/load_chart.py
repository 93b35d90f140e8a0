"""The catalogue's load chart: tilting moment over axial load."""

from collections.abc import Sequence
from dataclasses import dataclass

from catalogue.output_units import converts, shown_unit, shown_value, us_figure
from catalogue.rings.drawings.plot import Plot, Style, round_ticks
from catalogue.rings.drawings.svg import ACCENT, MUTED, Point, Svg, text_width
from catalogue.rings.ring import Curve
from catalogue.text import figure
from catalogue.text import gettext as _

LIMIT = Style(ACCENT, 2.4)
DYNAMIC = Style(ACCENT, 1.3, "2 3")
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
    *,
    axial_label: str | None = None,
) -> Svg:
    """The frame holds every point, every curve that sets the scale, and at least `reach`.

    Values are in kN and kN·m, and are drawn in the output units. `axial_label` has a placeholder for the unit.
    """
    framed = [point for curve in curves if curve.sets_scale for point in curve.points]
    framed += [point[:2] for group in groups for point in group.points]
    framed += [point for group in groups for point in group.cloud]
    axials, moments = zip(*framed, strict=True)
    left, _floor = _shown((1.2 * min(0, *axials), 0))
    right, top = _shown((max(reach[0], 1.02 * max(axials)), max(reach[1], 1.06 * max(moments))))
    plot = Plot(
        title,
        (axial_label or _("Axial load Fa, %(unit)s")) % {"unit": shown_unit("kN")},
        _("Tilting moment M, %(unit)s") % {"unit": shown_unit("kN·m")},
        round_ticks(left, right, 5 if size[0] > 500 else _narrow_tick_count(right - left)),
        round_ticks(0, top),
        [(curve.label, curve.style) for curve in curves] + [(group.label, group.style) for group in groups],
        size,
        us_figure if converts() else figure,
        next(([*map(_shown, curve.points)] for curve in curves if curve.style.shaded), ()),
    )
    for curve in reversed(curves):
        plot.curve(map(_shown, curve.points), curve.style)
    for group in groups:
        _cloud(plot, group)
    placed = [(plot.place(*_shown(point[:2])), point[2], group) for group in groups for point in group.points]
    for at, _tag, group in placed:
        plot.marker(at, group.style)
    taken = [(x - 5, y - 5, x + 5, y + 5) for (x, y), _tag, _group in placed]
    for at, tag, group in placed:
        if tag:
            _tag_point(plot, at, tag, group.style.colour, taken)
    return plot.svg


def _shown(point: Point) -> Point:
    return shown_value(point[0], "kN"), shown_value(point[1], "kN·m")


def _narrow_tick_count(span: float) -> int:
    """Long figures need room."""
    return 4 if span < 50_000 else 2


def _cloud(plot: Plot, group: ChartPoints) -> None:
    places = (plot.place(*_shown(point)) for point in group.cloud)
    # One dot per cell of the page keeps ten thousand cases to a small file.
    cells = sorted({(round(x / 3) * 3, round(y / 3) * 3) for x, y in places})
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
