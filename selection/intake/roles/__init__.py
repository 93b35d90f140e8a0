"""Step 4: the role and unit of each column, or the question to ask about it."""

import re
from collections import defaultdict

from catalogue.reading.cells import cell_text
from catalogue.reading.numbers import excerpt
from catalogue.text import gettext as _
from selection.intake.ledger import Meaning
from selection.intake.load_table import (
    LOAD_ROLES,
    NUMBER_ROLES,
    QUANTITIES,
    ROLES,
    Choices,
    Column,
    LoadTable,
    Question,
    at,
    listed,
)
from selection.intake.roles.bearings import pick_channels
from selection.intake.roles.column_units import ColumnUnits
from selection.intake.roles.columns import find_role, pick_name
from selection.intake.table.layout import Layout
from selection.intake.units import find_unit
from selection.intake.vocabulary import MULTIPLIER

SAMPLES = 3
_MOST_NAMED = 6  # more columns that are left out get one note together
_USUAL_ROLES = ("axial", "radial", "moment", "rpm", "time", "duration", "name")
_COMPONENT = re.compile(r"(?<![A-Za-z])[FM][xyzXYZ](?![A-Za-z])")
_MEANINGS = {None: Meaning.OPEN, "ignore": Meaning.LEFT_OUT, "name": Meaning.NAME, "kind": Meaning.NAME}


def assign_roles(layout: Layout, choices: Choices, table: LoadTable) -> None:
    table.columns = [
        Column(
            index,
            layout.letter(index),
            layout.headers[index],
            [excerpt(cell_text(cell)) for cell in cells[:SAMPLES]],
            layout.column_place(index),
        )
        for index, cells in enumerate(layout.filled)
        if cells or layout.meanings[index] in LOAD_ROLES
    ]
    has_channels = pick_channels(layout, choices, table)
    for column in table.columns:
        column.role = choices.roles.get(column.index) or find_role(layout, column.index, table.kind)
    _leave_out_others(layout, choices, table, has_channels)
    pick_name(layout, choices, table)
    _ask_open_roles(layout, table)
    _check_twins(table)
    ColumnUnits(layout, choices, table).pick()
    _note_left_out(table)
    layout.ledger.columns = {column.index: _MEANINGS.get(column.role, Meaning.VALUE) for column in table.columns}


def _fitting_roles(layout: Layout, index: int) -> list[str]:
    """The roles that the column's unit allows."""
    units = layout.headings[index].units
    return [role for role, quantity in QUANTITIES.items() if any(find_unit(unit, quantity) for unit in units)]


def _hinted_roles(header: str) -> list[str]:
    """Worth offering, though not sure: "Tower top Fx" may be the ring's Fx, or act elsewhere."""
    components = [symbol.lower() for symbol in _COMPONENT.findall(header)]
    return components[:1] or (["factor"] if MULTIPLIER.search(header) else [])


def _leave_out_others(layout: Layout, choices: Choices, table: LoadTable, has_channels: bool) -> None:
    """The user may leave out the rest. A simulation's other channels go unasked, once the bearing's are found."""
    roles = {column.role for column in table.columns}
    is_complete = roles & {"axial", "axial_up", "fz"} and ("moment" in roles or {"mx", "my"} <= roles)
    if not (choices.ignore_other_columns or has_channels or (table.kind == "series" and is_complete)):
        return
    chosen = set(choices.roles.values()) & NUMBER_ROLES if choices.ignore_other_columns else set()
    maybe_loads = []
    for column in table.columns:
        if column.role is None or (column.role in chosen and column.index not in choices.roles):
            column.role = "ignore"
            if not has_channels and LOAD_ROLES.intersection(_fitting_roles(layout, column.index)):
                maybe_loads.append(excerpt(column.header))
    if maybe_loads:
        message = _("These columns hold forces or moments, and were left out: %(names)s. Does any act on the ring?")
        table.doubts.append(message % {"names": listed(maybe_loads)})


def _ask_open_roles(layout: Layout, table: LoadTable) -> None:
    open_columns = [column for column in table.columns if column.role is None]
    for column in open_columns:
        if layout.meanings[column.index] in ("torque", "mz"):
            message = _(
                "This is a torque about the ring's axis, and the table has no tilting moment. Add the tilting moment, "
                "or say what this column is."
            )
            roles = ["torque", "moment"]
        else:
            message = _("It is not clear what these numbers are. Say what they are, or leave them out.")
            allowed = (*_USUAL_ROLES, "radius", "capacity") if table.kind == "chart" else _USUAL_ROLES
            roles = [role for role in _fitting_roles(layout, column.index) if role in allowed] or list(_USUAL_ROLES)
            roles = [*_hinted_roles(column.header), *roles]
        options = {role: _(ROLES[role]) for role in (*roles, "ignore")}
        if len(open_columns) > 1:
            options["rest"] = _("Leave out the rest (%(count)s columns)") % {"count": len(open_columns)}
        hint = _(
            'Say what a column holds with --column "HEADING=ROLE", or leave out all such columns with '
            "--ignore-other-columns. The roles are: %(roles)s."
        )
        table.ask(
            Question(f"role_{column.index}", at(column.place, message), options), hint % {"roles": ", ".join(ROLES)}
        )
    wanted = {"capacity"} if table.kind == "chart" else LOAD_ROLES
    if not open_columns and not any(table.column(role) for role in wanted):
        table.faults.append(_("No column holds an axial load, a radial load or a tilting moment."))


def _check_twins(table: LoadTable) -> None:
    twins = defaultdict(list)
    for column in table.columns:
        if column.role not in (None, "ignore", "capacity", "torque", "factor") and column.samples:
            twins["axial" if column.role == "axial_up" else column.role or ""].append(column)
    # Beside Fa, two components are the radial ones. With one or three, Fz is a second axial load.
    if "axial" in twins and "fz" in twins and len(twins.keys() & {"fx", "fy"}) != 1:
        twins["axial"] += twins.pop("fz")
    for role, columns in twins.items():
        if len(columns) > 1:
            message = _(
                "Each of these is read as “%(role)s”. If they belong to different load cases, give each case a row "
                "of its own. Otherwise keep one and leave out the rest."
            ) % {"role": _(ROLES[role])}
            shown = columns[:_MOST_NAMED]
            options = {str(column.index): _("Leave out: %(column)s") % {"column": column.place} for column in shown}
            hint = _('Leave a column out with --column "HEADING=ignore". Its letter may stand for the heading.')
            table.ask(Question("leave", at(", ".join(column.place for column in shown), message), options), hint)


def _note_left_out(table: LoadTable) -> None:
    left_out = [column for column in table.columns if column.role == "ignore"]
    if len(left_out) > _MOST_NAMED:
        names = listed([excerpt(column.header) or column.letter for column in left_out])
        table.notes.append(_("These columns are left out: %(names)s.") % {"names": names})
        return
    for column in left_out:
        table.note(column.place, _("Left out."))
