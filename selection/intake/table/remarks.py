"""Titles, footnotes and remarks. Skipping one is safe only if it neither changes the numbers nor adds a load."""

import re
from collections.abc import Iterable

from catalogue.reading.cells import Cell
from catalogue.reading.numbers import excerpt, plain
from catalogue.text import gettext as _
from selection.intake.cells.values import is_number, rough
from selection.intake.load_table import LOAD_ROLES, Choices, Column, LoadTable, at
from selection.intake.table.headings import read_heading
from selection.intake.table.layout import Layout
from selection.intake.units import find_unit
from selection.intake.vocabulary import (
    ABOUT_LOADS,
    AS_ASSUMED,
    FACTORED,
    MULTIPLIER,
    NAMED_LOAD,
    PART_OF_MODEL,
    REFERENCE,
    SCALE_REMARK,
    STATED_FACTOR,
    TITLE_BLOCK,
    UNIT_REMARK,
    UPWARDS,
)

_LONGEST = 300  # of a text that is searched; bounds the time that the patterns take
_POWER = r"(?:[x×*] ?)?10(?:\^\d|[²³⁴⁵⁶]) ?"
# A word that follows a number, as in "Crane 50 t", is that number's unit and not the table's.
_FREE_WORD = re.compile(rf"(?<![\w·*.-])(?<!\d )(?:{_POWER})?[^\W\d]+(?:[·⋅*.-][^\W\d]+)?")
_ENCLOSED = re.compile(r"^\w{1,4}$|(?<=[(\[])[^()\[\]]{1,12}(?=[)\]])")
# Frame programs name a force and a length: "UNIT KN METE", "Units: kN, m, C".
_FORCE_AND_LENGTH = re.compile(r"(?:units?(?: are)?|单位)[\W_]+([^\W\d]+)[ ,;]+([^\W\d]+)", re.IGNORECASE)
# A row that was written with another separator than the rest, and so landed in one cell.
_RUN_OF_NUMBERS = re.compile(r"(?:[ ;|]++-?\d[\d.,]*+(?<!,)){2}[ ;|]*$|(?:, ?-?\d[\d.]*+){2},*$")
_UNIT_AFTER_NUMBER = re.compile(r"\d ?([^\W\d]+)(?![\w·⋅*.-]\w| m\b)")
_MOST_ASKED = 3
_QUANTITIES = ("force", "moment")

Units = dict[str, set[str]]


def _text(cells: Iterable[Cell]) -> str:
    return plain(" ".join(dict.fromkeys(cell for cell in cells if isinstance(cell, str)))[:_LONGEST])


def _units(words: Iterable[str]) -> Units:
    words = list(words)
    return {quantity: {unit.key for word in words if (unit := find_unit(word, quantity))} for quantity in _QUANTITIES}


def _unit_pair(text: str) -> Units:
    """A lone "t" or "N" may be anything, but a force's unit beside a moment's or a length's is no accident."""
    words = _FREE_WORD.findall(UNIT_REMARK.sub(r" \1", text))
    for force, length in _FORCE_AND_LENGTH.findall(text):
        if find_unit(force, "force") and find_unit(length, "arm"):
            words = [force, f"{force}·{length}"]
    found = _units(words)
    return found if all(found.values()) else _units(())


def _named_units(text: str) -> Units:
    enclosed = [word for word in _ENCLOSED.findall(text) if len(word) > 1 or not word.isupper()]
    announced = _units([*UNIT_REMARK.findall(text), *enclosed])
    pair = _unit_pair(text)
    return {quantity: announced[quantity] | pair[quantity] for quantity in _QUANTITIES}


def units_of_the_title(layout: Layout) -> dict[str, str]:
    """By quantity, from the nearest title such as "Loads in kN and kNm"."""
    titles = layout.lines[: layout.header]
    for text in (*map(_text, reversed(titles)), _text(cell for line in titles for cell in line)):
        found = _unit_pair(text)
        if all(len(keys) == 1 for keys in found.values()):
            return {quantity: min(keys) for quantity, keys in found.items()}
    if layout.meaning("radius") and not layout.meaning(*LOAD_ROLES):
        # A load chart has no moment: "Capacities in tonnes".
        forces = set().union(*(_named_units(_text(line))["force"] for line in titles))
        return {"force": forces.pop()} if len(forces) == 1 else {}
    return {}


def changes_the_numbers(cells: Iterable[Cell], columns: list[Column]) -> bool:
    text = _text(cells)
    for quantity, named in _named_units(text).items():
        used = {column.unit for column in columns if column.quantity == quantity}
        if used and named and not used & named:
            return True
    return bool(columns and SCALE_REMARK.search(text))


def states_a_load(cells: Iterable[Cell]) -> bool:
    return any(not unit or any(_units([unit]).values()) for unit in NAMED_LOAD.findall(_text(cells)))


def remark_error(cells: list[Cell], columns: list[Column], among_cases: bool = True) -> str | None:
    """Why a line of text cannot be skipped: "All loads in t" must not be, while the columns are read in kN."""
    if changes_the_numbers(cells, columns):
        return _other_unit()
    texts = [_text([cell]) for cell in cells] if among_cases else []
    runs = (text for text in texts if _RUN_OF_NUMBERS.search(text))
    if states_a_load(cells) or any(not (TITLE_BLOCK.match(text) or REFERENCE.search(text)) for text in runs):
        return _("This text seems to hold loads. Give them a row of the table, or delete it.")
    return None


def _other_unit() -> str:
    return _("This names another unit than the columns are read in. Correct one, or delete this text.")


def check_remarks(layout: Layout, choices: Choices, table: LoadTable) -> None:
    loads = [column for column in table.columns if column.role in LOAD_ROLES]
    with_unit = [column for column in loads if column.unit]
    # A unit that the user chose answers a line about the whole table, but not a remark on one case.
    unanswered = [column for column in with_unit if column.index not in choices.units]
    to_read = []
    for index, line in enumerate(layout.lines):
        if table.is_full_of_errors:
            break
        is_title = index < layout.header
        if index in layout.ledger.heading_lines or (not is_title and _has_number(line, loads)):
            continue
        if error := remark_error(line, unanswered, among_cases=not is_title):
            layout.refuse_line(index, error, table)
        elif is_title and line.count("") < len(line) and _is_title(line, loads):
            layout.skip(index, _("Skipped as a title or remark."), table)
        if index in layout.ledger.skipped_lines and _names_a_factor(line):
            _doubt_factor(layout.line_place(index), table)
        elif index in layout.ledger.skipped_lines and _may_change_loads(layout, index):
            to_read.append(index)
    if to_read:
        message = _("The loads are read as written, without this remark. Does it change them, or add a load?")
        table.doubts += [at(layout.line_place(index), message) for index in to_read[:_MOST_ASKED]]
    _check_text_columns(layout, with_unit, table)
    _find_factors(layout, table)


def _may_change_loads(layout: Layout, index: int) -> bool:
    """No reader can follow every remark, so one that speaks of the loads is put to the user.

    A title speaks of them as a matter of course, and may name the machine's tonnage. It counts only with a force.
    """
    line = layout.lines[index]
    text = _text(line)
    if PART_OF_MODEL.search(text):
        return True
    if index < layout.header:
        units = (find_unit(word, "force") for word in _UNIT_AFTER_NUMBER.findall(text))
        return any(unit and unit.key in ("kN", "kip", "lbf") for unit in units)
    if line in layout.lines[: layout.first] or TITLE_BLOCK.match(text) or FACTORED.search(text):
        return False
    only_gives_units = any(_named_units(text).values()) and not any(map(str.isdecimal, text))
    return bool(ABOUT_LOADS.search(text)) and not (only_gives_units or UPWARDS.search(text) or AS_ASSUMED.search(text))


def _has_number(line: list[Cell], columns: list[Column]) -> bool:
    return any(is_number(line[column.index]) for column in columns)


def _is_title(line: list[Cell], loads: list[Column]) -> bool:
    """A title may hold a number beside its label, as in "Project; 4711", but nothing that reads as loads."""
    labels = [cell for cell in line if isinstance(cell, str) and cell and not is_number(cell)]
    if not any(map(is_number, line)):
        return True
    if any(read_heading(label).meaning in LOAD_ROLES for label in labels):
        return False
    of_title_block = sum(bool(TITLE_BLOCK.fullmatch(label.strip(" :：."))) for label in labels)
    return sum(is_number(line[column.index]) for column in loads) <= max(of_title_block, bool(labels))


def _names_a_factor(cells: list[Cell]) -> bool:
    text = _text(cells)
    factors = [*filter(is_number, cells), *([] if FACTORED.search(text) else STATED_FACTOR.findall(text))]
    return bool(MULTIPLIER.search(text)) and any(rough(factor) != 1 for factor in factors)


def _doubt_factor(place: str, table: LoadTable) -> None:
    table.doubts.append(at(place, _("The loads are read as written, without this factor. Is it already in them?")))


def _check_text_columns(layout: Layout, with_unit: list[Column], table: LoadTable) -> None:
    """A spare column of text may stand in for the names, whatever it holds, so that one is searched too."""
    with_loads = []
    with_factors = []
    for column in table.columns:
        if column.role not in ("ignore", "name") or layout.headings[column.index].meaning == "name":
            continue
        if all(map(is_number, layout.filled[column.index][:20])):
            continue
        seen: set[Cell] = {""}
        for line in layout.case_lines:
            cell = layout.lines[line][column.index]
            if cell in seen or line in layout.ledger.wrong_lines or table.is_full_of_errors:
                continue
            seen.add(cell)
            if changes_the_numbers([cell], with_unit):
                layout.refuse_cell(line, column.index, _other_unit(), table)
            elif states_a_load([cell]):
                with_loads.append(layout.cell_place(line, column.index))
            elif column.role == "ignore" and _names_a_factor([cell]):
                with_factors.append(layout.cell_place(line, column.index))
    if with_factors:
        _doubt_factor(with_factors[0], table)
    if with_loads:
        message = _("This remark seems to name a load, which was not checked. Does it need a row of its own?")
        table.doubts.append(at(with_loads[0], message))


def _find_factors(layout: Layout, table: LoadTable) -> None:
    """Loads that hold safety factors are read as written. Dividing them out would be a guess."""
    factors = [layout.filled[column.index] for column in table.columns if column.role == "factor"]
    said = next((layout.headers[index] for index in layout.meaning("factor")), "")
    if not any(rough(cell) not in (0, 1) for cells in factors for cell in cells):
        outside = (line for index, line in enumerate(layout.lines) if index not in layout.ledger.case_lines)
        text_columns = [column.index for column in table.columns if column.role in ("name", "kind", "ignore")]
        cells = [layout.grid.name, *(cell for line in outside for cell in line)]
        cells += [
            cell
            for index in text_columns
            if not all(map(is_number, layout.filled[index][:20]))
            for cell in layout.filled[index]
        ]
        said = next((cell for cell in cells if isinstance(cell, str) and FACTORED.search(cell[:_LONGEST])), "")
        if not said:
            return
    table.factored = True
    message = _(
        "The table says “%(text)s”, so its loads seem to include safety factors. They are read as written, and our "
        "safety factor comes on top. Can you give the loads without factors?"
    )
    table.doubts.append(message % {"text": excerpt(said)})
