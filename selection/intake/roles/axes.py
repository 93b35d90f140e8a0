"""One axis and one sign for the whole file. Both need the numbers, so the last step calls them once it has those."""

import re
from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from catalogue.reading.numbers import excerpt
from catalogue.text import gettext as _
from selection.intake.load_table import AXES, FORCES, MOMENTS, ROLES, Choices, LoadTable, Question, at
from selection.intake.table.layout import Layout
from selection.intake.vocabulary import OTHER_AXIS, UPWARDS

Values = Mapping[str, NDArray[np.float64]]
"""Each column's numbers in kN or kN·m, by role."""
COMPONENTS = {"radial": FORCES, "moment": MOMENTS}
_USUAL_TORQUE = 0.4  # of the tilting moment, at most: a crane slews with about a tenth, an excavator a fifth
_LONGEST_REMARK = 300  # bounds the time that the search takes


def settle_axis(values: Values, layout: Layout, choices: Choices, table: LoadTable) -> dict[str, str]:
    """Turns the components along the axis into the axial load and the torque. Gives the new roles by the old."""
    columns = [column for column in table.columns if column.role in (*FORCES, *MOMENTS) and column.samples]
    if not columns:
        return {}
    axis = choices.axis or _stated_axis(values, layout, choices, table)
    if not axis and (doubt := _doubt_of_z(values, layout, table)):
        reason, stops = doubt
        question = _("Which axis of the file is the ring's axis?") if stops else _("Is z the ring's axis?")
        options = {axis: _("%(axis)s is the ring's axis") % {"axis": axis} for axis in AXES}
        hint = _("Give the ring's axis with --axis x, y or z. In headings, 1, 2 and 3 are x, y and z.")
        table.ask(Question("axis", f"{reason} {question}", options, stops), hint)
        if stops:
            return {}
    table.axis = axis or "z"
    renamed = {f"f{table.axis}": "axial", f"m{table.axis}": "torque"}
    if f"f{table.axis}" in values and values.keys() & {"axial", "axial_up"}:
        message = _("The force along this axis and the axial load are two columns. Leave out one of them.")
        table.faults.append(message)
    for column in columns:
        if column.role == f"f{table.axis}":
            table.note(
                column.place, _("Read as the axial load: the %(axis)s axis is the ring's.") % {"axis": table.axis}
            )
        column.role = renamed.get(column.role or "", column.role)
    return renamed


def _stated_axis(values: Values, layout: Layout, choices: Choices, table: LoadTable) -> str | None:
    """The axis that the headings leave no doubt of."""
    used = [column for column in table.columns if column.role in values]
    if any(layout.headings[column.index].channel for column in used):
        return "z"
    along = {
        column.role[1]
        for column in used
        if layout.headings[column.index].along_axis and column.role in (*FORCES, *MOMENTS)
    }
    if len(along) == 1:
        return along.pop()
    if any(
        heading.meaning == "mz" and choices.roles.get(index) in ("ignore", "torque")
        for index, heading in enumerate(layout.headings)
    ):
        return "z"
    forces = [force[1] for force in FORCES if force in values]
    if values.keys() & {"axial", "axial_up"} and len(forces) == 2:
        return next(axis for axis in AXES if axis not in forces)
    return None


def _doubt_of_z(values: Values, layout: Layout, table: LoadTable) -> tuple[str, bool] | None:
    """Why z may not be the axis, and whether that must be settled first.

    A table that gives Mx and My but no Mz was written for z, so there one odd row is only asked about.
    """
    zeros = np.zeros(len(next(iter(values.values()))))
    size = {role: np.abs(values.get(role, zeros)) for role in (*FORCES, *MOMENTS, "moment")}
    if table.kind == "extremes":
        size = {role: column.max(keepdims=True) for role, column in size.items()}
    written_for_z = {"mx", "my"} <= values.keys() and "mz" not in values
    has_axial = bool(values.keys() & {"axial", "axial_up"})
    if any(layout.headings[c.index].along_axis is False for c in table.columns if c.role in ("fz", "mz")):
        return _("A heading says that z lies across the ring's axis."), True
    if said := _remark(OTHER_AXIS, layout):
        return _("The table says “%(text)s”.") % {"text": excerpt(said)}, True
    fits_another = np.maximum(size["fx"], size["fy"]) > size["fz"]
    if not has_axial and fits_another.any() and not (written_for_z and "fz" not in values):
        reason = _("Fx or Fy is larger than Fz in at least one row, so z may not be the ring's axis.")
        larger = table.column("fx" if size["fx"].max() > size["fy"].max() else "fy")
        return at(larger.place, reason) if larger else reason, bool(fits_another.all()) or not written_for_z
    tilting = np.maximum.reduce([size["mx"], size["my"], size["moment"]])
    has_tilting = "moment" in values or {"mx", "my"} <= values.keys()
    if "mz" in values and "moment" not in values and (size["mz"] > tilting).any():
        reason = _("Mz is the largest moment in at least one row, and would be left out as a torque about z.")
        return reason, bool(size["mz"].max() > tilting.max()) or not has_tilting
    if size["mz"].any() and not has_tilting:
        return _("The table has Mz but not both Mx and My, so z may not be the ring's axis."), True
    if "moment" not in values and size["mz"].max() > _USUAL_TORQUE * tilting.max():
        return _("Mz is unusually large for a torque, and is left out of the tilting moment."), False
    return None


def _remark(pattern: re.Pattern[str], layout: Layout) -> str | None:
    """The first skipped text that has the pattern."""
    cells = (cell for line in layout.ledger.skipped_lines for cell in layout.lines[line])
    return next((cell for cell in cells if isinstance(cell, str) and pattern.search(cell[:_LONGEST_REMARK])), None)


def compression_sign(values: Values, layout: Layout, choices: Choices, table: LoadTable) -> int:
    """1 if the axial column is positive when it presses the ring onto its base, else -1."""
    column = table.column("axial") or table.column("axial_up")
    if not column:
        return 1
    heading = layout.headings[column.index]
    points_up = heading.channel and choices.compression != "positive"
    if column.role == "axial_up" or choices.compression == "negative" or points_up:
        table.note(column.place, _("Signs are reversed, so that a positive load presses the ring onto its base."))
        return -1
    if choices.compression or choices.suspended:
        return 1
    axial = values["axial"]
    is_component = heading.meaning in FORCES
    message = None
    if (axial < 0).any() and (is_component or not (axial > 0).any() or np.median(np.sign(axial)) == -1):
        message = _(
            "The axial loads are negative, so the ring is checked as hanging. If your axis points up and the load "
            "presses the ring onto its base, the signs must be reversed. Which sign presses the ring onto its base?"
        )
    elif said := _remark(UPWARDS, layout):
        message = _(
            "The table says “%(text)s”, but a positive load is read as pressing the ring onto its base. "
            "Which sign presses the ring onto its base?"
        ) % {"text": excerpt(said)}
    if message:
        options = {"negative": _("Negative presses the ring"), "positive": _("Positive presses the ring")}
        hint = _("Give the sign of a force that presses the ring with --compression positive or negative.")
        table.ask(Question("compression", at(column.place, message), options, stops=False), hint)
    elif is_component:
        table.note(column.place, _("Signs are as written: positive presses the ring onto its base."))
    return 1


def note_missing_loads(layout: Layout, table: LoadTable) -> None:
    """Says how each of the three loads comes about, where it has no column of its own."""
    # A simulated bearing bears all six components, so one that is missing was only left out of the output.
    is_simulated = any(layout.headings[column.index].channel for column in table.columns if column.role != "ignore")
    say = table.doubts.append if is_simulated else table.notes.append
    if torque := table.column("torque"):
        table.note(torque.place, _("Left out of the load cases, as a torque about the ring's axis."))
    for role, parts in {"axial": ("axial_up",), **COMPONENTS}.items():
        given = [column for part in parts if (column := table.column(part))]
        if table.column(role) or (role == "axial" and given):
            continue
        if not given:
            say(at(_(ROLES[role]), _("The table has none, so it is zero in every case.")))
        elif len(given) == 1:
            say(at(given[0].place, _("The table has no second component, so that is zero.")))
        else:
            message = _("Their resultant is read as “%(role)s”.") % {"role": _(ROLES[role])}
            table.note(", ".join(column.place for column in given), message)
