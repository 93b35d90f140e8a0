"""The lines of a table as load cases, once every column has its role."""

import math
from typing import Any

from catalogue.reading.cells import IN_THOUSANDS, Cell, Formatted, cell_text
from catalogue.reading.numbers import (
    AmbiguousNumberError,
    NumberError,
    excerpt,
    read_number,
)
from catalogue.text import figure
from catalogue.text import gettext as _
from selection.engine.sheet import LARGEST_LOAD
from selection.intake.decimals import find_decimal
from selection.intake.layout import Layout
from selection.intake.load_table import LOAD_ROLES, MOST_FAULTS, Column, LoadTable, listed
from selection.intake.summaries import Summaries, Verdict
from selection.intake.units import PERCENT, Reading, base_unit, converted, find_unit, split_quantity
from selection.intake.vocabulary import DASHES, TOTAL, kind_of

LONGEST_NAME = 200
JOINER = "\u200d"
KEYS = {"axial": "axial_kn", "radial": "radial_kn", "moment": "moment_knm", "rpm": "rpm", "time": "time_percent"}
COMPONENTS = {"radial": ("fx", "fy"), "moment": ("mx", "my")}


class Cases:
    def __init__(self, layout: Layout, lines: list[int], decimal: str | None, table: LoadTable) -> None:
        self.layout, self.lines, self.table = layout, lines, table
        filled = [column for column in table.columns if column.samples]
        self.index = {column.role: column.index for column in filled}
        self.numeric = [
            (column, column.role or "", quantity, find_unit(column.unit or "", quantity) or base_unit(quantity))
            for column in filled
            if (quantity := column.quantity)
        ]
        self.loads = [column for column in filled if column.role in LOAD_ROLES]
        self.decimal = decimal or find_decimal(layout, lines, table)
        self.summaries = Summaries(next((column.header for column in filled if column.role == "name"), ""))
        self.blanks: list[str] = []
        self.named_like_kinds: list[str] = []
        self.shortened: list[str] = []

    def read(self) -> None:
        table = self.table
        for line in self.lines:
            if len(table.faults) > MOST_FAULTS:
                break
            self.read_line(line)
        if self.summaries.are_parts and not table.faults:
            message = _(
                "These look like the parts of one load, but each would be checked alone: %(names)s. Add them up into "
                "load cases, or add a column “Kind” if they are whole cases."
            )
            table.faults.append(message % {"names": listed([excerpt(name) for name in self.summaries.parts])})
        if self.blanks:
            table.notes.append(_("Cells without a load count as zero: %(cells)s.") % {"cells": listed(self.blanks)})
        if self.named_like_kinds:
            message = _("A name does not set the kind, so these are working loads: %(names)s. Add a column “Kind”.")
            table.notes.append(message % {"names": listed(self.named_like_kinds)})
        if self.shortened:
            message = _("Names are cut to %(limit)s characters: %(cells)s.")
            table.notes.append(message % {"limit": LONGEST_NAME, "cells": listed(self.shortened)})

    def text(self, row: list[Cell], role: str) -> str:
        text = " ".join(cell_text(row[self.index[role]]).split()) if role in self.index else ""
        return text if text.isprintable() else "".join(char for char in text if char.isprintable() or char == JOINER)

    def read_line(self, line: int) -> None:
        table, row = self.table, self.layout.lines[line]
        name, kind_text = self.text(row, "name"), self.text(row, "kind")
        first = next(cell for cell in row if cell != "")
        total_label = first if isinstance(first, str) and TOTAL.match(first[:20].lower()) else None
        if kind_text == total_label or kind_text in DASHES:
            kind_text = ""
        readings = self.readings(line, total_label)
        if readings is None:
            return
        if not readings and not total_label:
            table.note(self.layout.line_place(line), _("Skipped, because it holds no load."))
            return
        values = {role: reading.value for role, reading in readings.items()}
        verdict = self.summaries.judge(total_label or name, values, bool(kind_text))
        if verdict is Verdict.SUMMARY:
            table.note(self.layout.line_place(line), _("Skipped as a total or other summary of the cases before it."))
        elif verdict is Verdict.UNCLEAR:
            message = _(
                "This may be a total or a load case. Delete it if it is no load case; otherwise give it another name, "
                "and delete any parts that it adds up."
            )
            table.fault(self.layout.line_place(line), message)
        else:
            if verdict is Verdict.CASE_DESPITE_NAME:
                table.note(self.layout.line_place(line), _("Read as a load case, though it is named like a summary."))
            self.add_case(line, name, kind_text, readings)

    def readings(self, line: int, total_label: str | None) -> dict[str, Reading] | None:
        """The line's numbers by role; None when one of them cannot be read."""
        row, readings, sound = self.layout.lines[line], {}, True
        for column, role, quantity, unit in self.numeric:
            cell = row[column.index]
            if cell == "" or cell in DASHES or cell == total_label:
                continue
            if total_label and str(cell).upper().startswith("=SUM(") and not self.summaries.may_be_parts:
                continue
            try:
                if isinstance(cell, Formatted):
                    if cell.suffix == IN_THOUSANDS:
                        raise NumberError(_("Its format shows this number in thousands. Give it a plain format."))
                    _number, written = split_quantity(f"1 {cell.suffix}", quantity)
                    number = float(f"{cell * 100:.15g}") if written == PERCENT else float(cell)
                    readings[role] = converted(number, f"{number:.15g}", written or unit)
                elif isinstance(cell, str):
                    digits, written = split_quantity(cell, quantity)
                    readings[role] = converted(
                        read_number(digits, self.decimal, assume_point=False), digits, written or unit
                    )
                else:
                    readings[role] = converted(cell, f"{cell:.15g}", unit)
            except NumberError as error:
                sound = False
                self.refuse(line, column, error)
        return readings if sound else None

    def refuse(self, line: int, column: Column, error: NumberError) -> None:
        if isinstance(error, AmbiguousNumberError):
            if self.table.needs_decimal:
                return  # One answer settles them all.
            self.table.needs_decimal = True
            self.table.hint(_("Give the file's decimal mark with --decimal . or --decimal ,"))
        self.table.fault(self.layout.cell(line, column.index), str(error))

    def add_case(self, line: int, name: str, kind_text: str, readings: dict[str, Reading]) -> None:
        case: dict[str, Any] = {"name": name[:LONGEST_NAME].strip()} if name else {}
        if len(name) > LONGEST_NAME:
            self.shortened.append(self.layout.address(line, self.index["name"]))
        if kind := self.kind(line, kind_text, "time" in readings):
            case["kind"] = kind
        elif kind_of(name) in ("test", "destroy"):
            self.named_like_kinds.append(excerpt(name))
        self.check_ranges(line, readings)
        self.blanks += [self.layout.address(line, load.index) for load in self.loads if load.role not in readings]
        if up := readings.get("axial_up"):
            readings["axial"] = Reading(0 - up.value, up.typed, True)
        for role, parts in COMPONENTS.items():
            if components := [readings[part] for part in parts if part in readings]:
                readings[role] = self.resultant(line, role, components, readings.get(role))
        self.table.cases.append(case | {key: readings[role].value for role, key in KEYS.items() if role in readings})
        self.table.typed.append(
            {key: readings[role].typed for role, key in KEYS.items() if role in readings and readings[role].converted}
        )

    def kind(self, line: int, text: str, has_share: bool) -> str | None:
        if not text:
            return "duty" if has_share else None
        kind = kind_of(text)
        if kind is None:
            message = _("“%(text)s” is not a kind of load case. Write working, duty, test or destroy.")
            self.table.fault(self.layout.cell(line, self.index["kind"]), message % {"text": excerpt(text)})
        elif kind == "duty" and not has_share:
            self.table.fault(self.layout.line_place(line), _("A duty case needs its share of time."))
        return kind

    def check_ranges(self, line: int, readings: dict[str, Reading]) -> None:
        for role, reading in readings.items():
            if role in LOAD_ROLES and abs(reading.value) > LARGEST_LOAD:
                message = _("%(text)s is over the limit of %(limit)s kN or kN·m. Check the unit.")
            elif role == "rpm" and reading.value < 0:
                message = _("%(text)s is below zero. Give the speed without a sign.")
            elif role == "time" and not 0 <= reading.value <= 100:
                message = _("%(text)s is not a share of time between 0 and 100 percent.")
            else:
                continue
            values = {"text": reading.typed, "limit": figure(LARGEST_LOAD)}
            self.table.fault(self.layout.cell(line, self.index[role]), message % values)

    def resultant(self, line: int, role: str, components: list[Reading], stated: Reading | None) -> Reading:
        """R = √(x² + y²). A table that also states R must agree with it."""
        value = math.hypot(*(part.value for part in components))
        if stated is None:
            typed = " + ".join(f"({part.typed})²" for part in components)
            return Reading(value, f"√({typed})", True)
        if not math.isclose(abs(stated.value), value, rel_tol=0.01):
            message = _("%(text)s is not the resultant of the components beside it. Leave out one or the other.")
            self.table.fault(self.layout.cell(line, self.index[role]), message % {"text": stated.typed})
        return stated
