"""Values that have slipped into a neighbour's column. A spreadsheet keeps the row's width, so only their size tells."""

from catalogue.text import gettext as _
from selection.intake.cases.rows import Row
from selection.intake.cells.values import is_number, rough
from selection.intake.load_table import LOAD_ROLES, NUMBER_ROLES, Column, LoadTable, listed
from selection.intake.table.layout import Layout

# Even a storm or a test is within a few times the other cases, while Fa, Fr, M and speed differ tenfold and more.
_FITS = 3
_STANDS_OUT = 10


class _Range:
    """The sizes of a column's numbers as they are written, in the rows that lack none."""

    def __init__(self, sizes: list[float]) -> None:
        self.low = min(sizes)
        self.high = max(sizes)

    def holds(self, size: float) -> bool:
        return self.low / _FITS <= size <= self.high * _FITS

    def is_far_below(self, size: float) -> bool:
        return size > self.high * _STANDS_OUT

    def is_far_above(self, size: float) -> bool:
        return 0 < size < self.low / _STANDS_OUT


def check_shifts(rows: list[Row], layout: Layout, table: LoadTable) -> None:
    columns = [column for column in table.columns if column.role in NUMBER_ROLES and column.samples]
    if not columns:
        return
    after = columns[-1].index + 1
    has_remarks = any(column.index == after and column.role == "ignore" for column in table.columns)
    has_remarks = has_remarks and 2 * sum(map(is_number, layout.filled[after])) <= len(rows)
    odd = {row.line for row in rows if len(row.readings) < len(columns)}
    odd |= {row.line for row in rows if has_remarks and is_number(layout.lines[row.line][after])}
    if not odd:
        return
    if layout.transposed or len(odd) == len(rows):
        # No whole row shows what fits a column, but a lost load still needs its question.
        given = {role for row in rows for role in row.readings}
        _doubt_gaps(rows, [column for column in columns if column.role in given], layout, table)
        return
    sound = [layout.lines[row.line] for row in rows if row.line not in odd]
    ranges = [_Range([abs(rough(line[column.index])) for line in sound]) for column in columns]
    first = columns[0].index
    names_are_text = first > 0 and not any(is_number(line[first - 1]) for line in sound)
    in_place = []
    unsure = []
    strays = []
    for row in rows:
        if row.line not in odd or table.is_full_of_errors:
            continue
        line = layout.lines[row.line]
        sizes = [abs(rough(line[column.index])) if column.role in row.readings else None for column in columns]
        lost_name = names_are_text and is_number(line[first - 1]) and sizes[-1] is None
        spilt = has_remarks and is_number(line[after]) and _has_spilt(sizes, abs(rough(line[after])), ranges)
        if spilt or (lost_name and ranges[0].holds(abs(rough(line[first - 1])))) or _has_slipped(sizes, ranges):
            message = _(
                "Its values seem to have slipped into the wrong columns. Check them, and write 0 in each cell "
                "that has no value."
            )
            layout.refuse_line(row.line, message, table)
        elif has_remarks and is_number(line[after]):
            strays.append(layout.address(row.line, after))
        elif columns[-1].role not in LOAD_ROLES and _may_have_slipped(sizes, ranges):
            unsure.append(layout.address(row.line, columns[-1].index))
        else:
            in_place.append(row)
    if strays:
        message = _("A number stands among the remarks, and is left out: %(cells)s. Does it belong to a load?")
        table.doubts.append(message % {"cells": listed(strays)})
    if unsure:
        message = _("A row ends one cell early: %(cells)s. Have its values slipped to the left?")
        table.doubts.append(message % {"cells": listed(unsure)})
    _doubt_gaps(in_place, columns, layout, table)


def _doubt_gaps(rows: list[Row], columns: list[Column], layout: Layout, table: LoadTable) -> None:
    """People leave out a radial load or write a dash for none. A main load, or a row's last, may have been lost."""
    gaps = [
        layout.address(row.line, column.index)
        for row in rows
        for column in columns
        if column.role in LOAD_ROLES
        and column.role not in row.readings
        and (column is columns[-1] or (column.role != "radial" and layout.lines[row.line][column.index] == ""))
    ]
    if gaps:
        message = _("A load that the other rows give is empty, and counts as zero: %(cells)s. Is a value missing?")
        table.doubts.append(message % {"cells": listed(gaps)})


def _has_slipped(sizes: list[float | None], ranges: list[_Range]) -> bool:
    """Whether a value stands out in its own column, and fits the next one on the side of an empty cell."""
    for at, size in enumerate(sizes):
        if size is None:
            continue
        too_large = ranges[at].is_far_below(size)
        # Small loads are common, so they count only where the row ends one cell early.
        too_small = ranges[at].is_far_above(size) and sizes[-1] is None and sizes.count(None) == 1
        if (too_large or too_small) and None in sizes[at:] and ranges[at + 1].holds(size):
            return True
        if too_large and None in sizes[:at] and ranges[at - 1].holds(size):
            return True
    return False


def _may_have_slipped(sizes: list[float | None], ranges: list[_Range]) -> bool:
    """Whether only the last cell is empty, and the value before it fits there better, as a speed under a small Fr."""
    if len(sizes) < 2 or sizes[-1] is not None or sizes.count(None) > 1:
        return False
    last = sizes[-2] or 0
    return last > 0 and ranges[-1].holds(last) and not ranges[-2].holds(last)


def _has_spilt(sizes: list[float | None], remark: float, ranges: list[_Range]) -> bool:
    """Whether a number among the remarks belongs to the row, whose own cells do not fit."""
    misfits = any(
        size is None or span.is_far_below(size) or span.is_far_above(size)
        for size, span in zip(sizes, ranges, strict=True)
    )
    return misfits or (ranges[-1].holds(remark) and not ranges[-1].holds(sizes[-1] or 0))
