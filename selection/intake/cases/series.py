"""A time series as load cases: every step while they fit, else the steps that govern and a spectrum."""

from datetime import datetime
from typing import Any

import numpy as np

from catalogue.reading.cells import Cell, cell_text
from catalogue.reading.numbers import excerpt
from catalogue.text import figure
from catalogue.text import gettext as _
from selection.engine.sheet import MOST_CASES
from selection.intake.cases.load_cases import RESULTANT_TOLERANCE, not_the_resultant
from selection.intake.cases.numbers import Numbers
from selection.intake.cases.reduction import governing_steps, spectrum
from selection.intake.cases.steps import Array, StepReader
from selection.intake.load_table import Choices
from selection.intake.roles.axes import COMPONENTS, compression_sign, note_missing_loads, settle_axis

_EVEN = 0.1  # steps that differ by less are equal, and the clock is rounded
_PAUSE = 100  # a step so many times the usual one is a pause in the recording


def read_series(numbers: Numbers, choices: Choices) -> None:
    layout = numbers.layout
    table = numbers.table
    if table.faults:
        return
    reader = StepReader(numbers)
    steps = reader.read()
    if table.faults or not steps.values:
        return
    renamed = settle_axis(steps.values, layout, choices, table) | {"axial_up": "axial"}
    if table.faults:
        return
    values = {renamed.get(role, role): column for role, column in steps.values.items()}
    count = len(next(iter(values.values())))
    axial = compression_sign(values, layout, choices, table) * values.get("axial", np.zeros(count))
    loads = np.column_stack([axial, *(_resultant(role, values, count, reader) for role in COMPONENTS)])
    note_missing_loads(layout, table)
    table.torque_knm = float(np.abs(values["torque"]).max()) if "torque" in values else numbers.largest_torque()
    speeds = np.abs(values["rpm"]) if "rpm" in values else None
    shares = _shares(steps.clock, count)
    units = layout.headings[reader.clock.index].units if reader.clock else ()
    names = _StepNames(steps.clock, excerpt(units[0], 10) if units else "")
    if count <= MOST_CASES:
        table.cases = [_case(names[step], loads[step], _at(speeds, step), shares[step]) for step in range(count)]
        table.notes.append(_("This is a time series. Each step is checked, and counts for its share of the time."))
    else:
        table.cases = _reduced(loads, speeds, shares, names)
        message = _(
            "This time series of %(count)s steps is reduced to the steps that govern and a load spectrum. "
            "No check comes out lower than on all steps, and the life at most 5 %% shorter."
        )
        table.notes.append(message % {"count": count})
    table.typed = [{} for _case in table.cases]


def _resultant(role: str, values: dict[str, Array], count: int, reader: StepReader) -> Array:
    parts = [values[part] for part in COMPONENTS[role] if part in values]
    stated = np.abs(values[role]) if role in values else None
    if not parts:
        return np.zeros(count) if stated is None else stated
    resultant = np.sqrt(sum(part**2 for part in parts))
    column = reader.table.column(role)
    if stated is not None and column:
        with_torque = np.hypot(resultant, values.get("torque", 0) if role == "moment" else 0)
        error = np.minimum(abs(stated - resultant), abs(stated - with_torque))
        if error.max() > RESULTANT_TOLERANCE * stated.max():
            step = int(error.argmax())
            reader.table.fault(reader.place(step, column), not_the_resultant(figure(stated[step])))
    return resultant


def _shares(clock: list[Cell], count: int) -> Array:
    """In percent. Each step lasts until the next; a clock that says nothing else makes them equal."""
    equal = np.full(count, 100 / count)
    try:
        steps = np.diff([_seconds(cell) for cell in clock])
    except ValueError:
        return equal
    forward = steps[steps > 0]
    if not len(forward) or not np.isfinite(steps).all():
        return equal
    usual = np.median(forward)
    steps = np.where((steps > 0) & (steps < _PAUSE * usual), steps, usual)
    if (abs(steps - usual) <= _EVEN * usual).all():
        return equal
    steps = np.append(steps, steps[-1])
    return steps / steps.sum() * 100


def _seconds(cell: Cell) -> float:
    """Or whatever unit the clock has: only the ratios of its steps count."""
    if not isinstance(cell, str):
        return cell
    text = cell.strip().replace(",", ".")
    if ":" not in text:
        return float(text)
    moment = datetime.fromisoformat(text if "-" in text else f"2000-01-01 {text}")
    return (moment.replace(tzinfo=None) - datetime.min).total_seconds()


class _StepNames:
    def __init__(self, clock: list[Cell], unit: str) -> None:
        self.clock = clock
        self.unit = unit

    def __getitem__(self, step: int) -> str:
        if not self.clock:
            return _("Step %(number)s") % {"number": step + 1}
        return f"t = {excerpt(cell_text(self.clock[step]))} {self.unit}".strip()


def _at(speeds: Array | None, step: int) -> float | None:
    return None if speeds is None else float(speeds[step])


def _case(name: str, load: Array, rpm: float | None, percent: float | None) -> dict[str, Any]:
    """Twelve digits drop the binary noise of a conversion."""
    axial, radial, moment = (float(f"{value:.12g}") + 0.0 for value in load.tolist())
    case: dict[str, Any] = {"name": name, "axial_kn": axial, "radial_kn": radial, "moment_knm": moment}
    if rpm is not None:
        case["rpm"] = float(f"{rpm:.12g}")
    if percent is not None:
        case |= {"kind": "duty", "time_percent": min(float(f"{percent:.12g}"), 100)}
    return case


def _reduced(loads: Array, speeds: Array | None, shares: Array, names: _StepNames) -> list[dict[str, Any]]:
    steps, bounds = governing_steps(loads)
    if speeds is not None:
        steps = sorted({*steps, int(speeds.argmax())})
    cases = [_case(names[step], loads[step], _at(speeds, step), None) for step in steps]
    for number, level in enumerate(spectrum(loads, shares, speeds), 1):
        cases.append(_case(_("Spectrum %(number)s") % {"number": number}, level.load, level.rpm, level.percent))
    # These take no time, so they are checked and leave the life alone.
    for number, bound in enumerate(bounds, 1):
        cases.append(_case(_("Envelope %(number)s") % {"number": number}, bound, None if speeds is None else 0, 0))
    return cases
