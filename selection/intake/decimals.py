"""Whether 1.685 in a table is 1685 or a little under two."""

import re

from catalogue.reading.numbers import NumberError, could_be_thousands, decimal_mark, excerpt, read_number, split_number
from catalogue.text import gettext as _
from selection.intake.layout import Layout
from selection.intake.load_table import LOAD_ROLES, LoadTable

_OUT_OF_LINE = 50


def find_decimal(layout: Layout, lines: list[int], table: LoadTable) -> str | None:
    """The decimal mark, where a cell needs one and the table leaves no doubt of it."""
    numeric = [column for column in table.columns if column.quantity]
    texts = {
        column.index: {cell for line in lines if isinstance(cell := layout.lines[line][column.index], str)}
        for column in numeric
    }
    every = set().union(*texts.values())
    doubtful = set(filter(could_be_thousands, every))
    if not doubtful:
        return None
    mark = decimal_mark(every)
    if mark is None and layout.grid.separator == "," and not any("," in text for text in every):
        mark = "."
    if mark is None:
        return None
    small = {text for text in doubtful if mark in split_number(text)[0]}
    loads = [texts[column.index] for column in numeric if column.role in LOAD_ROLES]
    writes_three_decimals = any(re.search(rf"[{mark}][0-9]{{3}}", text) for text in every - doubtful)
    if not writes_three_decimals and any(_out_of_line(column, small, mark) for column in loads):
        return None
    if grouped := doubtful - small:
        message = _("The other cells show which mark is the decimal one, so the mark in “%(text)s” groups thousands.")
        table.notes.append(message % {"text": excerpt(min(grouped))})
    if small_loads := small & set().union(*loads):
        message = _("“%(text)s” is read as a number under a thousand, with three decimals. Is that right?")
        table.notes.append(message % {"text": excerpt(min(small_loads))})
    return mark


def _out_of_line(column: set[str], small: set[str], mark: str) -> bool:
    """3.943 above 780 is most likely 3943, whatever one 0.8 elsewhere in the file says about the mark."""

    def largest(texts: set[str]) -> float:
        try:
            return max((abs(read_number(n, mark)) for text in texts if (n := split_number(text)[0])), default=0)
        except NumberError:
            return 0  # the cell gets a fault of its own

    return bool(column & small) and largest(column - small) > _OUT_OF_LINE * largest(column & small)
