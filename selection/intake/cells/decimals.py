"""Whether 1.685 in a table is 1685 or a little under two."""

import re

from catalogue.reading.numbers import NumberError, could_be_thousands, decimal_mark, excerpt, read_number, split_number
from catalogue.text import gettext as _
from selection.intake.load_table import LoadTable

# Loads of one column seldom differ fifty times, and a misread mark makes them differ a thousand times.
_OUT_OF_LINE = 50


def find_decimal(loads: list[set[str]], others: set[str], separator: str | None, table: LoadTable) -> str | None:
    """The decimal mark, where the texts of the load columns and of the other numbers leave no doubt of it."""
    every = others.union(*loads)
    doubtful = set(filter(could_be_thousands, every))
    mark = decimal_mark(every)
    if mark is None and separator == "," and not any("," in text for text in every):
        mark = "."
    if mark is None or not doubtful:
        return None
    small = {text for text in doubtful if mark in split_number(text)[0]}
    writes_three_decimals = any(re.search(rf"[{mark}][0-9]{{3}}", text) for text in every - doubtful)
    if not writes_three_decimals and any(_out_of_line(column, small, mark) for column in loads):
        return None
    all_loads = set().union(*loads)
    is_ungrouped = any(re.match(r"\D*[0-9]{4}", text) for text in all_loads)
    has_decimals = any(mark in split_number(text)[0] for text in all_loads - small)
    may_group = not (writes_three_decimals or is_ungrouped or has_decimals)
    if may_group and _out_of_line(all_loads, small, mark):
        return None
    if grouped := doubtful - small:
        message = _("The other cells show which mark is the decimal one, so the mark in “%(text)s” groups thousands.")
        table.notes.append(message % {"text": excerpt(min(grouped))})
    if small_loads := small & all_loads:
        message = _("“%(text)s” is read as a number under a thousand, with three decimals. Is that right?")
        (table.doubts if may_group else table.notes).append(message % {"text": excerpt(min(small_loads))})
    return mark


def _out_of_line(column: set[str], small: set[str], mark: str) -> bool:
    """3.943 above 780 is most likely 3943, whatever one 0.8 elsewhere in the file says about the mark."""

    def largest(texts: set[str]) -> float:
        try:
            return max((abs(read_number(n, mark)) for text in texts if (n := split_number(text)[0])), default=0)
        except NumberError:
            return 0  # the cell gets an error of its own

    return bool(column & small) and largest(column - small) > _OUT_OF_LINE * largest(column & small)
