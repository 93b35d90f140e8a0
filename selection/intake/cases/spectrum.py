"""A spectrum in hours or revolutions, as shares of time."""

import math

from catalogue.reading.cells import Formatted, cell_text
from catalogue.reading.numbers import split_number
from catalogue.text import gettext as _
from selection.intake.cases.rows import Row
from selection.intake.cells.values import count_factor
from selection.intake.load_table import Column, LoadTable
from selection.intake.table.layout import Layout
from selection.intake.units import Reading


def work_out_shares(rows: list[Row], layout: Layout, table: LoadTable) -> None:
    """Gives each row that has a duration or revolutions its share, and the table their total."""
    column = table.column("duration") or table.column("revolutions")
    if not column or table.kind != "cases":
        return
    role = column.role or ""
    counted = [row for row in rows if role in row.readings]
    has_unit = _has_unit(column, layout, table)
    in_hours = role == "duration" or any("rpm" in row.readings for row in counted)
    amounts = [_hours(row, layout, table) if in_hours else row.readings[role].value for row in counted]
    total = sum(amounts)
    if table.faults or not counted:
        return
    if not 0 < total < math.inf:
        table.fault(column.place, _("These add up to no time at all, so they give no shares."))
        return
    if has_unit and in_hours:
        table.hours = total
    elif has_unit:
        table.revolutions = total
    if table.column("time"):
        return  # the table's own shares stand
    for row, amount in zip(counted, amounts, strict=True):
        row.readings["time"] = Reading(float(f"{amount / total * 100:.12g}"), "", False)
        turns = row.readings.get("revolutions")
        if role == "duration" and has_unit and turns and amount and "rpm" not in row.readings:
            row.readings["rpm"] = Reading(float(f"{turns.value / amount / 60:.12g}"), "", False)
    table.note(column.place, _("Each row's share of the time is worked out from these."))


def _has_unit(column: Column, layout: Layout, table: LoadTable) -> bool:
    """Shares need no unit, but they need the same one in every cell."""
    role = column.role or ""
    if units := layout.headings[column.index].units:
        in_heading = len(units) == 1 and count_factor(units[0], role) is not None
    else:
        in_heading = role == "revolutions"
    in_cells = {
        isinstance(cell, Formatted) or bool(split_number(cell_text(cell))[1])
        for cell in layout.filled[column.index]
        if split_number(cell_text(cell))[0]
    }
    if not in_heading and len(in_cells) > 1:
        table.fault(column.place, _("Only some of these have a unit. Put the unit in the heading."))
    return in_heading or in_cells == {True}


def _hours(row: Row, layout: Layout, table: LoadTable) -> float:
    if table.column("duration"):
        return row.readings["duration"].value
    turns = row.readings["revolutions"].value
    speed = row.readings.get("rpm")
    if speed and speed.value:
        return turns / speed.value / 60
    if turns:
        layout.refuse_line(
            row.line, _("It has revolutions but no speed. Give a speed in every row, or in none."), table
        )
    return 0
