"""Tells whole load cases from the parts of one load by their numbers: every whole case holds the machine's weight."""

from catalogue.text import gettext as _
from selection.intake.cases.rows import Row, ask_about_parts
from selection.intake.load_table import FORCES, MOMENTS, Choices, LoadTable, Question
from selection.intake.vocabulary import BASIC_LOAD, DEAD_LOAD, LOAD_PART, WHOLE_CASE

# Codes combine at least 0.6 of the dead load, so a row with under half of another's axial load may lack it.
_LEAST_SHARE_OF_WEIGHT = 0.5
_TELLING_PARTS = 3  # two, such as "Boom up" and "Wind", may still be names of cases
_LONGEST_NAME = 60  # bounds the time that the patterns take


def doubt_whole_cases(rows: list[Row], choices: Choices, table: LoadTable) -> None:
    """Takes rows whose axis is settled. One with a kind, a speed or a share of time is a whole case."""
    if table.kind != "cases" or choices.table or len(rows) < 2:
        return
    roles = {column.role for column in table.columns if column.samples}
    are_whole = bool(roles & {"kind", "rpm", "time", "duration", "revolutions", "clock"})
    are_called_cases = are_whole or _are_called_cases(rows, table)
    may_be_parts = _differ_in_weight(rows) and not are_called_cases
    if not roles.intersection(("moment", "torque", *MOMENTS)) and (roles.intersection(FORCES) or not are_called_cases):
        reason = _(
            "The rows give forces but no tilting moment. If they are reactions at several supports, we need their "
            "total force and moment about the centre of the ring. Is each row a whole load case?"
        )
    elif are_whole:
        return
    elif _lack_the_dead_load(rows) or (may_be_parts and _name_several_parts(rows)):
        ask_about_parts([row.name for row in rows], table)
        return
    elif may_be_parts:
        reason = _(
            "The axial loads differ widely from row to row. If the rows are single weights, or reactions at several "
            "supports, we need their total about the centre of the ring. Is each row a whole load case?"
        )
    else:
        return
    hint = _("If each row is a whole load case, give --table cases.")
    table.ask(Question("table", reason, {"cases": _("Whole load cases")}, stops=False), hint)


def _axial(row: Row) -> float:
    return row.readings["axial"].value if "axial" in row.readings else 0.0


def _lack_the_dead_load(rows: list[Row]) -> bool:
    """A row DEAD, and no other that is heavy enough to be a combination with it."""
    dead = [row for row in rows if BASIC_LOAD.fullmatch(row.name[:_LONGEST_NAME]) and DEAD_LOAD.search(row.name)]
    weight = max((abs(_axial(row)) for row in dead), default=0)
    others = [row for row in rows if not BASIC_LOAD.fullmatch(row.name[:_LONGEST_NAME])]
    return bool(weight) and all(abs(_axial(row)) < _LEAST_SHARE_OF_WEIGHT * weight for row in others)


def _name_several_parts(rows: list[Row]) -> bool:
    parts = {found[0].lower() for row in rows if (found := LOAD_PART.search(row.name[:_LONGEST_NAME]))}
    return len(parts) >= _TELLING_PARTS


def _differ_in_weight(rows: list[Row]) -> bool:
    loads = [_axial(row) for row in rows]
    heaviest = max(loads, key=abs)
    return bool(heaviest) and any(load / heaviest < _LEAST_SHARE_OF_WEIGHT for load in loads)


def _are_called_cases(rows: list[Row], table: LoadTable) -> bool:
    """Nobody lists weights without naming them, but programs do list reactions under bare numbers."""
    names = table.column("name")
    words = [row.name[:_LONGEST_NAME] for row in rows if row.name and not row.name.isdecimal()]
    if names and any(WHOLE_CASE.search(text) for text in (names.header, *words)):
        return True
    return not words and not table.axis
