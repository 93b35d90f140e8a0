"""Titles, footnotes and remarks. Skipping one is safe only if it neither changes the numbers nor adds a load."""

import re
from collections.abc import Iterable

from catalogue.reading.cells import Cell
from catalogue.reading.numbers import plain
from catalogue.text import gettext as _
from selection.intake.headers import read_heading
from selection.intake.layout import Layout, is_number
from selection.intake.load_table import LOAD_ROLES, MOST_FAULTS, Choices, Column, LoadTable
from selection.intake.units import find_unit
from selection.intake.vocabulary import NAMED_LOAD, SCALE_REMARK, UNIT_REMARK

_LONGEST = 300
_POWER = r"(?:[x×*] ?)?10(?:\^\d|[²³⁴⁵⁶]) ?"
# A word that follows a number, as in "Crane 50 t", is that number's unit and not the table's.
_FREE_WORD = re.compile(rf"(?<![\w·*.-])(?<!\d )(?:{_POWER})?[^\W\d]+(?:[·⋅*.-][^\W\d]+)?")
_ENCLOSED = re.compile(r"^\w{1,4}$|(?<=[(\[])[^()\[\]]{1,12}(?=[)\]])")
_LOAD_QUANTITIES = ("force", "moment")


def _text(cells: Iterable[Cell]) -> str:
    return plain(" ".join(dict.fromkeys(cell for cell in cells if isinstance(cell, str)))[:_LONGEST])


def _units(words: Iterable[str]) -> dict[str, set[str]]:
    words = list(words)
    return {q: {unit.key for word in words if (unit := find_unit(word, q))} for q in _LOAD_QUANTITIES}


def _unit_pair(text: str) -> dict[str, set[str]]:
    """A lone "t" or "N" may be anything, but a force's unit beside a moment's is no accident."""
    found = _units(_FREE_WORD.findall(UNIT_REMARK.sub(r" \1", text)))
    return found if all(found.values()) else _units(())


def _named_units(text: str) -> dict[str, set[str]]:
    enclosed = [word for word in _ENCLOSED.findall(text) if len(word) > 1 or not word.isupper()]
    announced, pair = _units([*UNIT_REMARK.findall(text), *enclosed]), _unit_pair(text)
    return {quantity: announced[quantity] | pair[quantity] for quantity in _LOAD_QUANTITIES}


def units_of_the_title(layout: Layout) -> dict[str, str]:
    """By quantity, from a title such as "Loads in kN and kNm"."""
    found = _unit_pair(_text(cell for line in layout.lines[: layout.header] for cell in line))
    return {quantity: min(keys) for quantity, keys in found.items()} if all(len(k) == 1 for k in found.values()) else {}


def _changes_the_numbers(text: str, columns: list[Column]) -> bool:
    for quantity, named in _named_units(text).items():
        used = {column.unit for column in columns if column.quantity == quantity}
        if used and named and not used & named:
            return True
    return bool(columns and SCALE_REMARK.search(text))


def _states_a_load(text: str) -> bool:
    return any(not unit or any(_units([unit]).values()) for unit in NAMED_LOAD.findall(text))


def check_titles(layout: Layout, table: LoadTable) -> None:
    loads = [column.index for column in table.columns if column.role in LOAD_ROLES]
    for index, line in enumerate(layout.lines[: layout.header]):
        labelled = any(isinstance(cell, str) and read_heading(cell).role in LOAD_ROLES for cell in line)
        if sum(is_number(line[column]) for column in loads) > 1 or (labelled and any(map(is_number, line))):
            message = _("This seems to hold loads, but stands before the header. Move it into the table or delete it.")
            table.fault(layout.line_place(index), message)


def check_asides(layout: Layout, choices: Choices, table: LoadTable) -> None:
    """A line such as "All loads in t" must not be skipped while the columns are read in kN."""
    loads = [column for column in table.columns if column.role in LOAD_ROLES]
    with_unit = [column for column in loads if column.unit]
    # A unit that the user chose answers a line about the whole table, but not a remark on one case.
    unanswered = [column for column in with_unit if column.index not in choices.units]
    # A spare column of text stands in for the names, whatever it holds.
    texts = [column for column in table.columns if column.role in ("ignore", "name")]
    left_out = [column.index for column in texts if read_heading(column.header).role != "name"]
    other_unit = _("This names another unit than the columns are read in. Correct one, or delete this text.")
    seen: set[Cell] = {""}
    for index, line in enumerate(layout.lines):
        if len(table.faults) > MOST_FAULTS:
            return
        if layout.header <= index < layout.first:
            continue
        if index < layout.header or not any(is_number(line[column.index]) for column in loads):
            text = _text(line)
            if _changes_the_numbers(text, unanswered):
                table.fault(layout.line_place(index), other_unit)
            elif _states_a_load(text):
                message = _("This text seems to hold loads. Give them a row of the table, or delete it.")
                table.fault(layout.line_place(index), message)
            continue
        for column in left_out:
            if line[column] not in seen and _changes_the_numbers(_text([line[column]]), with_unit):
                table.fault(layout.cell(index, column), other_unit)
            seen.add(line[column])
