"""Rows of numbers as the sheet's load cases."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from catalogue.reading.numbers import excerpt
from catalogue.text import gettext as _
from selection.engine.reporting.questions import names_a_storm
from selection.intake.cases.numbers import Numbers
from selection.intake.cases.rows import Row
from selection.intake.load_table import LOAD_ROLES, Choices, LoadTable, Question, listed
from selection.intake.roles.axes import COMPONENTS, compression_sign, note_missing_loads, settle_axis
from selection.intake.table.layout import Layout
from selection.intake.units import Reading
from selection.intake.vocabulary import FACTORED, kind_of

LONGEST_NAME = 200
KEYS = {"axial": "axial_kn", "radial": "radial_kn", "moment": "moment_knm", "rpm": "rpm", "time": "time_percent"}
RESULTANT_TOLERANCE = 0.01  # components and resultant are each rounded in print


def oriented(rows: list[Row], numbers: Numbers, choices: Choices) -> list[Row]:
    """The rows with the axial load positive where it presses, and the torque set apart."""
    layout = numbers.layout
    table = numbers.table
    loads = [column for column in numbers.columns if column.role in LOAD_ROLES]
    if table.kind == "cases":
        blanks = [
            layout.address(row.line, load.index) for row in rows for load in loads if load.role not in row.readings
        ]
        if blanks:
            table.notes.append(_("Cells without a load count as zero: %(cells)s.") % {"cells": listed(blanks)})
    values = {
        role: np.array([row.readings[role].value if role in row.readings else 0.0 for row in rows])
        for role in (column.role or "" for column in loads)
    }
    renamed = settle_axis(values, layout, choices, table) | {"axial_up": "axial"}
    if table.faults:
        return rows
    values = {renamed.get(role, role): column for role, column in values.items()}
    sign = compression_sign(values, layout, choices, table)
    note_missing_loads(layout, table)
    table.torque_knm = float(np.abs(values["torque"]).max()) if "torque" in values else numbers.largest_torque()
    turned = [
        replace(row, readings={renamed.get(role, role): found for role, found in row.readings.items()}) for row in rows
    ]
    for row in turned:
        if sign < 0 and (axial := row.readings.get("axial")):
            row.readings["axial"] = Reading(0 - axial.value, axial.typed, True)
    return turned


class CaseWriter:
    def __init__(self, layout: Layout, choices: Choices, table: LoadTable) -> None:
        self.layout = layout
        self.choices = choices
        self.table = table

    def settle_kinds(self, rows: list[Row]) -> None:
        """Turns each row's written kind into one of the sheet's, or "" for the default."""
        storms = []
        named_like_kinds = []
        for row in rows:
            if row.kind and not FACTORED.search(row.kind):
                row.kind = self._stated_kind(row)
            elif "time" in row.readings:
                row.kind = "duty"
            elif names_a_storm(row.name):
                row.kind = self.choices.storm or ""
                storms.append(excerpt(row.name))
            else:
                row.kind = ""
                if kind_of(row.name) in ("test", "destroy"):
                    named_like_kinds.append(excerpt(row.name))
        if named_like_kinds:
            message = _("A name does not set the kind, so these are working loads: %(names)s. Add a column “Kind”.")
            self.table.notes.append(message % {"names": listed(named_like_kinds)})
        if storms and not self.choices.storm:
            # The result asks this too, so it is no doubt of the file's.
            text = _("Are these working loads, or extreme loads that the ring need only survive? %(names)s")
            options = {"working": _("Working loads"), "destroy": _("Extreme (survival) loads")}
            self.table.questions.append(Question("storm", text % {"names": listed(storms)}, options, stops=False))

    def _stated_kind(self, row: Row) -> str:
        kind = kind_of(row.kind)
        column = self.table.column("kind")
        if kind is None and column and not self.table.is_full_of_errors:
            message = _("“%(text)s” is not a kind of load case. Write working, duty, test or extreme.")
            self.layout.refuse_cell(row.line, column.index, message % {"text": excerpt(row.kind)}, self.table)
        elif kind == "duty" and "time" not in row.readings and not self.table.faults:
            self.layout.refuse_line(row.line, _("A duty case needs its share of time."), self.table)
        return kind or ""

    def write(self, rows: list[Row]) -> None:
        for row in rows:
            readings = row.readings | {role: found for role in COMPONENTS if (found := self._resultant(row, role))}
            given = {key: readings[role] for role, key in KEYS.items() if role in readings}
            case: dict[str, Any] = {"name": row.name[:LONGEST_NAME].strip()} if row.name else {}
            if row.kind:
                case["kind"] = row.kind
            self.table.cases.append(case | {key: reading.value for key, reading in given.items()})
            self.table.typed.append({key: reading.typed for key, reading in given.items() if reading.converted})
        names = self.table.column("name")
        if names and (
            long := [self.layout.address(row.line, names.index) for row in rows if len(row.name) > LONGEST_NAME]
        ):
            message = _("Names are cut to %(limit)s characters: %(cells)s.")
            self.table.notes.append(message % {"limit": LONGEST_NAME, "cells": listed(long)})

    def _resultant(self, row: Row, role: str) -> Reading | None:
        """R = √(x² + y²). A table that also states R must agree with it, or with the sum over all three axes."""
        parts = [row.readings[part] for part in COMPONENTS[role] if part in row.readings]
        if not parts:
            return None
        value = math.hypot(*(part.value for part in parts))
        resultant = Reading(value, f"√({' + '.join(f'({part.typed})²' for part in parts)})", True)
        stated = row.readings.get(role)
        column = self.table.column(role)
        if not stated or not column:
            return resultant
        if math.isclose(abs(stated.value), value, rel_tol=RESULTANT_TOLERANCE):
            return stated
        if self.table.kind == "extremes":
            # The extreme of a resultant is what really acts, unless a single component exceeds it.
            return stated if abs(stated.value) >= max(abs(part.value) for part in parts) else resultant
        torque = row.readings.get("torque") if role == "moment" else None
        if torque and math.isclose(abs(stated.value), math.hypot(value, torque.value), rel_tol=RESULTANT_TOLERANCE):
            return resultant
        if not self.table.is_full_of_errors:
            self.layout.refuse_cell(row.line, column.index, not_the_resultant(stated.typed), self.table)
        return stated


def not_the_resultant(text: str) -> str:
    message = _("%(text)s is not the resultant of the components beside it. Leave out one or the other.")
    return message % {"text": text}
