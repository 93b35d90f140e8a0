"""Whether a column of times is a clock, the duration of each row, or its share."""

import math
import re
from itertools import pairwise

from catalogue.reading.cells import Cell, Formatted, cell_text
from catalogue.reading.numbers import split_number
from catalogue.text import gettext as _
from selection.intake.cells.values import count_factor, is_number, is_time_unit, rough
from selection.intake.load_table import Choices, LoadTable, Question, at
from selection.intake.table.headings import TIMES
from selection.intake.table.layout import Layout

TIME_STAMP = re.compile(
    r"(?:[0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]{1,4}[ T])?[0-9]{1,2}:[0-9]{2}(?::[0-9]{2}(?:[.,][0-9]+)?)?Z?"
)
_MANY_ROWS = 20  # so many durations do not come in rising order by chance
_SEVERAL_ROWS = 4  # three durations rise by chance one time in six
_RISING_SHARE = 0.9  # a clock may start again where runs were joined
_ROWS_LOOKED_AT = 300
_STEP_TOLERANCE = 0.05  # a printed clock is rounded


def settle_times(layout: Layout, choices: Choices, table: LoadTable) -> bool:
    """Gives each column of times the meaning "time" (a share), "duration" or "clock". True for a time series."""
    for index, meaning in enumerate(layout.meanings):
        if index in choices.roles:
            continue
        cells = layout.filled[index][:_ROWS_LOOKED_AT]
        if meaning in TIMES:
            layout.meanings[index] = _time_meaning(layout, index, cells, choices)
        elif meaning is None and index == 0 and len(cells) > 1 and all(map(_is_stamp, cells)):
            layout.meanings[index] = "clock"
    _doubt_rising_durations(layout, choices, table)
    clocks = layout.meaning("clock")
    if not clocks or choices.table:
        return False
    if layout.meaning("time", "duration", "revolutions", "kind"):
        return False  # the rows have shares or kinds of their own
    cells = layout.filled[clocks[0]][:_ROWS_LOOKED_AT]
    if clocks[0] in choices.roles or layout.grid.rest or all(map(_is_stamp, cells)) or _runs_like_a_clock(cells):
        return True
    if len(cells) > 1:
        message = _(
            "These may be load steps, a clock or durations. Each row is read as a working load, and the worst one "
            "sets the life. Is that right?"
        )
        table.doubts.append(at(layout.column_place(clocks[0]), message))
    return False


def _doubt_rising_durations(layout: Layout, choices: Choices, table: LoadTable) -> None:
    """Under the bare heading "Time", a few rising hours may be either."""
    for index in layout.meaning("duration"):
        times = [rough(cell) for cell in layout.filled[index][:_ROWS_LOOKED_AT]]
        is_open = layout.headings[index].meaning == "time" and not choices.table and index not in choices.roles
        if is_open and len(times) >= _SEVERAL_ROWS and _rises(times):
            message = _("These times rise from row to row, and are read as the duration of each. Are they a clock?")
            options = {"cases": _("Durations"), "series": _("Clock of a time series")}
            hint = _("Give --table series for a clock, or --table cases for durations.")
            table.ask(Question("table", at(layout.column_place(index), message), options, stops=False), hint)


def _is_stamp(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(TIME_STAMP.fullmatch(cell))


def _time_meaning(layout: Layout, index: int, cells: list[Cell], choices: Choices) -> str:
    heading = layout.headings[index]
    units = [*heading.units, *map(_unit_of, cells[:1])]
    hours = next((count_factor(unit, "duration") for unit in units if is_time_unit(unit)), None)
    per_year = any(is_time_unit(re.split("/| per ", unit)[0]) for unit in units)
    if heading.meaning == "clock" or (heading.meaning == "time" and cells and all(map(_is_stamp, cells))):
        return "clock"
    if "%" in units or (heading.meaning == "share" and hours is None) or index in choices.units:
        return "time"
    if heading.meaning != "time":
        return "duration" if per_year else "time"
    if choices.table == "series":
        return "clock"
    times = [rough(cell) for cell in cells if is_number(cell)]
    if not per_year:
        adds_up = any(math.isclose(sum(times), whole, rel_tol=0.015) for whole in (1, 100))
        counts_on = _rises(times) and (len(times) >= _MANY_ROWS or (len(times) > 2 and times[0] == 0))
        return "clock" if counts_on and not adds_up and not heading.units else "time"
    if not _rises(times):
        return "duration"
    # A simulation counts seconds, and a spectrum hours.
    in_seconds = hours is not None and hours <= 1 / 3600
    return "clock" if in_seconds or len(times) >= _MANY_ROWS or times[0] == 0 else "duration"


def _unit_of(cell: Cell) -> str:
    return cell.suffix if isinstance(cell, Formatted) else split_number(cell_text(cell))[1]


def _rises(times: list[float]) -> bool:
    if len(times) < _MANY_ROWS:
        return bool(times) and all(later > earlier for earlier, later in pairwise(times))
    rising = sum(later >= earlier for earlier, later in pairwise(times))
    return rising >= _RISING_SHARE * len(times) and len(set(times)) >= len(times) / 4


def _runs_like_a_clock(cells: list[Cell]) -> bool:
    """A few rows at 1, 2, 3 s are the load steps of a static analysis, and a few at 5, 20, 60 s may be durations."""
    times = [rough(cell) for cell in cells if is_number(cell)]
    if len(times) >= _MANY_ROWS:
        return True
    if len(times) < 2 or times == list(range(1, len(times) + 1)):
        return False
    steps = [later - earlier for earlier, later in pairwise(times)]
    is_even = max(steps) - min(steps) <= _STEP_TOLERANCE * max(steps)
    return times[0] == 0 or (is_even and max(steps) < 1)
