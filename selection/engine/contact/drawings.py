"""The charts of an analysis, in one size that reads on a phone, in half a page and in half an A4 sheet."""

from collections.abc import Callable, Sequence
from itertools import groupby

from catalogue.rings.drawings.plot import Plot, Style, round_ticks
from catalogue.rings.drawings.svg import ACCENT, ALERT, INK, MUTED, STEEL, Point, Svg
from catalogue.text import figure
from catalogue.text import gettext as _
from selection.engine.contact.results import Analysis, Contact, RowResult, Subsurface

_SIZE = (440, 270)
_POSITIONS = (-180, -90, 0, 90, 180)
_ROW_STYLES = (Style(ACCENT, 2.2), Style(INK, 1.5, "7 3"), Style(MUTED, 1.8, "2 3"), Style(MUTED, 1.1, "9 3 2 3"))
_LIMIT = Style(ALERT, 1.3, "12 4")


def plots(analysis: Analysis) -> list[tuple[str, Svg]]:
    """Captions and drawings. A ring without load has nothing to draw."""
    stressed = analysis.stressed_rows
    if not stressed:
        return []
    row, below = max(stressed, key=lambda pair: max(pair[1].core_utilisation, pair[1].raceway_utilisation))
    return [_loads(analysis), _pressures(analysis), _angles(analysis), _stress(analysis, row, below)]


def _loads(analysis: Analysis) -> tuple[str, Svg]:
    caption = _("Element load around the ring. The moment presses down at 0°.")
    ticks = _ticks_to(analysis.max_element_load_kn)
    return caption, _around(analysis, caption, _("Element load, kN"), ticks, lambda contact: contact.load_kn).svg


def _pressures(analysis: Analysis) -> tuple[str, Svg]:
    caption = _("Contact pressure around the ring, against its limit.")
    limit = analysis.pressure_limit_mpa
    plot = _around(
        analysis,
        caption,
        _("Contact pressure, MPa"),
        _ticks_to(max(limit, analysis.max_pressure_mpa)),
        lambda contact: contact.pressure_mpa,
        [(_("Limit, %(limit)s MPa") % {"limit": figure(limit)}, _LIMIT)],
    )
    plot.curve([(-180, limit), (180, limit)], _LIMIT)
    return caption, plot.svg


def _angles(analysis: Analysis) -> tuple[str, Svg]:
    caption = _("Contact angle of the loaded elements around the ring.")
    angles = [contact.angle_deg or 0 for row in analysis.rows for contact in row.loaded]
    ticks = round_ticks(max(0, min(angles) - 2), max(angles) + 2)
    return caption, _around(analysis, caption, _("Contact angle, °"), ticks, lambda contact: contact.angle_deg).svg


def _ticks_to(highest: float) -> list[float]:
    return round_ticks(0, max(1.04 * highest, 0.01))


def _around(
    analysis: Analysis,
    title: str,
    label: str,
    ticks: Sequence[float],
    value: Callable[[Contact], float | None],
    legend: Sequence[tuple[str, Style]] = (),
) -> Plot:
    rows = [(row, style) for row, style in zip(analysis.rows, _ROW_STYLES, strict=False) if row.loaded]
    entries = [*((row.name, style) for row, style in rows), *legend]
    plot = Plot(title, _("Position on the ring, °"), label, _POSITIONS, ticks, entries, _SIZE)
    for row, style in rows:
        # Two turns, so that the curve runs through both edges of the frame.
        turns = [(contact.position_deg + turn, value(contact)) for turn in (-360, 0) for contact in row.contacts]
        for _has_value, run in groupby(turns, key=lambda point: point[1] is not None):
            points: list[Point] = [(x, y) for x, y in run if y is not None]
            plot.curve(points, style)
            if len(points) == 1 and abs(points[0][0]) <= 180:
                plot.svg.circle(plot.place(*points[0]), 2, style.colour, style.colour)
    return plot


def _stress(analysis: Analysis, row: RowResult, below: Subsurface) -> tuple[str, Svg]:
    caption = _("%(row)s: stress under the most loaded element. The hardened layer is shaded.") % {"row": row.name}
    hardened, raceway, core = below.hardening_depth_mm, analysis.raceway_strength_mpa, analysis.core_strength_mpa
    depths = round_ticks(0, max(2 * hardened, 1.2 * below.needed_depth_mm))
    stresses = _ticks_to(max(raceway, below.peak_mpa))
    legend = [(_("Von Mises stress"), _ROW_STYLES[0]), (_("Tensile strength"), _LIMIT)]
    plot = Plot(caption, _("Depth under the raceway, mm"), _("Stress, MPa"), depths, stresses, legend, _SIZE)
    (left, top), (right, bottom) = plot.place(0, stresses[-1]), plot.place(hardened, 0)
    plot.svg.add("rect", x=left, y=top, width=right - left, height=bottom - top, fill=STEEL, fill_opacity=0.55)
    plot.curve([(0, raceway), (hardened, raceway), (hardened, core), (depths[-1], core)], _LIMIT)
    plot.curve(zip(below.depth_mm, below.stress_mpa, strict=True), _ROW_STYLES[0])
    return caption, plot.svg
