"""Which lines are cases, and whether each has its values under the right headings."""

import re

from catalogue.reading.cells import Cell
from catalogue.reading.numbers import split_number
from catalogue.text import gettext as _
from selection.intake.cells.values import DITTOS, is_number
from selection.intake.load_table import LOAD_ROLES, NUMBER_ROLES, LoadTable, listed
from selection.intake.table.layout import Layout
from selection.intake.vocabulary import REFERENCE, TITLE_BLOCK, is_total

_WORDS_OF_A_SENTENCE = 5  # "Storm wind, see below" is a case whose loads are missing
_PAGE_HEAD = re.compile(r"\*{3,}|PAGE NO\.")


def sort_lines(layout: Layout, table: LoadTable) -> None:
    """Every line under the header becomes a case, the header over again, or a remark."""
    ledger = layout.ledger
    ledger.heading_lines.update(range(layout.header, layout.first))
    repeated = [line for line in layout.lines[: layout.first] if not any(map(is_number, line))]
    remarks = []
    for index in range(layout.first, len(layout.lines)):
        line = layout.lines[index]
        if index in ledger.heading_lines or line.count("") == len(line):
            continue
        if line in repeated or _is_comment(line):
            remarks.append(index)
        else:
            layout.case_lines.append(index)
    while len(layout.case_lines) > 1 and _is_footer(layout.lines[layout.case_lines[-1]]):
        remarks.append(layout.case_lines.pop())
    for index in sorted(remarks):
        layout.skip(index, _("Skipped as a title or remark."), table)
    ledger.case_lines.update(layout.case_lines)
    _resolve_dittos(layout, table)


def _is_comment(line: list[Cell]) -> bool:
    first = line[0]
    if not isinstance(first, str) or first[:1].isalnum():
        return isinstance(first, str) and line.count("") == len(line) - 1 and bool(_PAGE_HEAD.search(first))
    texts = "".join(map(str, line))
    if re.search("---|===", texts) and not texts.strip("-:=+ "):
        return True  # a ruled line
    return first.startswith(("# ", "// ", "***")) and not any(map(is_number, line))


def _is_footer(line: list[Cell]) -> bool:
    """A sentence from the first cell on, a numbered note, or an entry of a title block such as "Date; 2026-03-01"."""
    filled = [cell for cell in line if cell != ""]
    label = filled[0]
    if len(line) > 2 and filled == line[:2] and _is_note(*filled):
        return True
    if len(line) == 1 or not isinstance(label, str):
        return False
    if TITLE_BLOCK.fullmatch(re.split("[:：]", label)[0].strip(" .")):
        return sum(map(is_number, filled)) <= 1
    return filled == line[:1] and label[:1].isalpha() and not split_number(label)[0]


def _is_note(first: Cell, second: Cell) -> bool:
    """A sentence that a comma has split in two, or that follows its number. A case would hold a number."""
    if not isinstance(second, str) or not second[:1].isalpha():
        return False
    if is_number(first):
        return len(second.split()) >= _WORDS_OF_A_SENTENCE
    has_digits = any(map(str.isdecimal, second)) and not REFERENCE.search(second)
    return len(f"{first} {second}".split()) >= _WORDS_OF_A_SENTENCE and not has_digits


def _resolve_dittos(layout: Layout, table: LoadTable) -> None:
    if layout.transposed:
        return  # there the cell above is another load
    resolved = []
    for above, index in zip(layout.case_lines, layout.case_lines[1:], strict=False):
        line = layout.lines[index]
        if DITTOS.isdisjoint(line):
            continue
        for column, cell in enumerate(line):
            if cell in DITTOS and layout.lines[above][column] != "":
                line[column] = layout.lines[above][column]
                resolved.append(layout.address(index, column))
    if resolved:
        table.notes.append(_("Ditto marks repeat the cell above: %(cells)s.") % {"cells": listed(resolved)})


def check_widths(layout: Layout, table: LoadTable) -> None:
    """A missing or extra separator moves every later value into its neighbour's column."""
    lengths = layout.grid.lengths
    if not lengths:
        return
    if layout.transposed:
        _check_transposed_widths(layout, table)
        return
    numeric = [column.index for column in table.columns if column.role in NUMBER_ROLES]
    with_numbers = [line for line in layout.case_lines if any(is_number(layout.lines[line][at]) for at in numeric)]
    shortest = min((lengths[line] for line in with_numbers), default=0)
    expected = max(lengths[layout.header : layout.first], default=shortest)
    for line in with_numbers:
        row = layout.lines[line]
        length = lengths[line]
        if length < expected:
            sound = _lacks_only_text(layout, table, row, length)
        else:
            # Commas and spaces also stand inside numbers and names, so one too many may have split a cell.
            in_doubt = layout.grid.separator in (",", " ") or any(map(is_number, row[expected - 1 :]))
            spills = any(map(is_number, row[expected:])) and layout.grid.separator in (",", " ")
            harmless = not any(row[expected:]) and layout.grid.separator not in (",", " ") and expected - 1 in numeric
            sound = length == expected or harmless or not ((in_doubt and length > shortest) or spills)
        if not sound and not table.is_full_of_errors:
            layout.refuse_line(line, width_error(length, expected), table)


def width_error(length: int, expected: int) -> str:
    message = _(
        "The number of cells is %(count)s, not %(expected)s, so values may be in the wrong columns. "
        "Give every cell, also an empty one, and put any that holds a comma in quotation marks."
    )
    return message % {"count": length, "expected": expected}


def _lacks_only_text(layout: Layout, table: LoadTable, row: list[Cell], length: int) -> bool:
    """People leave off an empty remark at the end of a row, and the empty cells of a total."""
    missing = [column for column in table.columns if column.index >= length]
    if isinstance(row[0], str) and is_total(row[0]):
        return not any(column.role in LOAD_ROLES for column in missing)
    if any(column.role in NUMBER_ROLES or _holds_numbers(layout, column.index) for column in missing):
        return False
    return row[length - 1] != "" or not missing


def _holds_numbers(layout: Layout, column: int) -> bool:
    cells = layout.filled[column][:20]
    return 2 * sum(map(is_number, cells)) > len(cells)


def _check_transposed_widths(layout: Layout, table: LoadTable) -> None:
    """There each load is a row of the file, and a cell too few gives its values to the wrong cases."""
    lengths = layout.grid.lengths
    last = max(layout.case_lines) + 1
    for column in table.columns:
        if column.role in NUMBER_ROLES and column.samples and lengths[column.index] < last:
            table.fault(column.place, width_error(lengths[column.index], last))


def check_merges(layout: Layout, table: LoadTable) -> None:
    """A number merged over several cases counts for each. One merged over several loads cannot be any of them."""
    grid = layout.grid
    across = {
        (row, column): (row, left) for (row, left), last in grid.spans.items() for column in range(left + 1, last + 1)
    }
    down = {(row, column): (row - 1, column) for row, column in grid.repeats}
    numeric = {column.index for column in table.columns if column.role in NUMBER_ROLES}
    for (row, column), (from_row, from_column) in (down if layout.transposed else across).items():
        line, at, source = (column, row, from_row) if layout.transposed else (row, column, from_column)
        is_load = line in layout.ledger.case_lines and is_number(grid.rows[from_row][from_column])
        headed = at in numeric and (source in numeric or not layout.headers[source])
        if is_load and headed and not table.is_full_of_errors:
            message = _("This number is merged across columns of different loads. Give each its own cell.")
            layout.refuse_cell(line, source, message, table)
