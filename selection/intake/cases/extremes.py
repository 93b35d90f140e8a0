"""Extremes of single components. Nothing says which act together, so the safe reading lets them all."""

from catalogue.text import gettext as _
from selection.intake.cases.rows import Row
from selection.intake.load_table import LOAD_ROLES, Choices, LoadTable, Question
from selection.intake.vocabulary import STATISTIC


def combined(rows: list[Row], table: LoadTable) -> list[Row]:
    """For each kind of case: the largest of every component, with the highest and with the lowest axial load."""
    table.notes.append(_("The extremes are combined as if they acted at the same time."))
    kinds = dict.fromkeys("" if row.kind == "duty" else row.kind for row in rows)
    return [
        case
        for kind in kinds
        for case in _combined([row for row in rows if ("" if row.kind == "duty" else row.kind) == kind], kind, table)
    ]


def _combined(rows: list[Row], kind: str, table: LoadTable) -> list[Row]:
    roles = {role for row in rows for role in row.readings if role in LOAD_ROLES or role == "rpm"} - {"axial"}
    largest = {
        role: max((row.readings[role] for row in rows if role in row.readings), key=lambda found: abs(found.value))
        for role in roles
    }
    # A zero beside another component's extreme only fills the cell.
    axial = [
        row.readings["axial"]
        for row in rows
        if "axial" in row.readings and (row.readings["axial"].value or _loads_given(row) != 1)
    ]
    axial.sort(key=lambda found: found.value)
    line = rows[0].line
    if axial and axial[0].value != axial[-1].value:
        return [
            Row(line, _("Extremes, highest axial load"), kind, largest | {"axial": axial[-1]}),
            Row(line, _("Extremes, lowest axial load"), kind, largest | {"axial": axial[0]}),
        ]
    doubt = _("The extremes give no lowest axial load, which can govern the bolts. Can the axial load be lower?")
    if axial and doubt not in table.doubts:
        table.doubts.append(doubt)
    return [Row(line, _("Extremes combined"), kind, largest | ({"axial": axial[0]} if axial else {}))]


def _loads_given(row: Row) -> int:
    return sum(bool(reading.value) for role, reading in row.readings.items() if role in LOAD_ROLES)


def doubt_envelope(rows: list[Row], choices: Choices, table: LoadTable) -> None:
    """Rows that are only called Max and Min may be load cases, or the envelope of each column."""
    if len(rows) > 1 and not choices.table and all(STATISTIC.fullmatch(row.name.lower().strip(" .")) for row in rows):
        message = _(
            "The rows are named like extremes, and are read as whole load cases. Can the lowest axial load act "
            "together with the largest moment?"
        )
        options = {"extremes": _("Extremes: combine them (the safe reading)"), "cases": _("Whole load cases")}
        hint = _("Give --table extremes to combine them, or --table cases if each row is a whole load case.")
        table.ask(Question("table", message, options, stops=False), hint)
