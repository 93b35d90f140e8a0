"""A crane's load chart as points for the load builder."""

import re

from catalogue.reading.cells import cell_text
from catalogue.reading.numbers import plain
from catalogue.text import gettext as _
from selection.engine.sheet import MOST_CHART_POINTS
from selection.intake.cases.numbers import Numbers
from selection.intake.cells.values import is_blank
from selection.intake.load_table import Question

# A tower crane lifts its full load over a range, as in "2.5~14.5".
_SPAN = re.compile(r"[\d.,]+ ?(?:[-~…]|\.\.\.?|to|bis) ?([\d.,]+(?: ?(?:m|ft))?)")


def read_chart(numbers: Numbers) -> None:
    """Takes the highest capacity at each radius. A chart alone gives no load on the ring, so it always stops."""
    table = numbers.table
    points = _points(numbers)
    if len(points) > MOST_CHART_POINTS:
        table.faults.append(_("A load chart may have at most %(limit)s radii.") % {"limit": MOST_CHART_POINTS})
    is_sound = bool(points) and not table.faults
    text = _(
        "This is a load chart. The loads on the ring also need the machine's own weights: boom, counterweight and "
        "upper structure, each with its radius."
    )
    hint = _("Give the machine's own weights as load_items in the sheet. Each point then becomes a load case.")
    table.ask(Question("chart", text, {"builder": _("Take it into the load builder")} if is_sound else {}), hint)
    if is_sound:
        table.chart = sorted(points.items())


def _points(numbers: Numbers) -> dict[float, float]:
    layout = numbers.layout
    table = numbers.table
    radii = table.column("radius")
    capacities = [column for column in numbers.columns if column.role == "capacity"]
    if len(capacities) > 1:
        table.notes.append(_("The chart has several columns of capacities. The highest at each radius is taken."))
    points: dict[float, float] = {}
    for line in layout.case_lines:
        if not radii or table.is_full_of_errors:
            break
        given = [column for column in capacities if not is_blank(layout.lines[line][column.index])]
        if not given:
            layout.skip(line, _("Skipped, because it holds no load."), table)
            continue
        cells = layout.lines[line]
        if span := _SPAN.fullmatch(plain(cell_text(cells[radii.index]))):
            cells[radii.index] = span[1]
            table.note(layout.cell_place(line, radii.index), _("Of a range of radii, the largest is taken."))
        radius = numbers.at(line, radii)
        loads = [reading.value for column in given if (reading := numbers.at(line, column))]
        if radius and any(loads):
            points[radius.value] = max(points.get(radius.value, 0), *loads)
    return points
