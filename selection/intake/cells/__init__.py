"""Step 1: the file's cells, within the limits."""

from catalogue.reading.cells import MEGABYTE, MOST_BYTES, Grid, GridError, LimitError, TooLargeError, TooManyRowsError
from catalogue.reading.delimited import read_head
from catalogue.reading.grids import as_text, is_workbook, read_grids
from catalogue.text import gettext as _
from selection.engine.sheet import MOST_CASES

MOST_ROWS = MOST_CASES + 200  # room for titles and totals
MOST_SERIES_BYTES = 20 * MEGABYTE
MOST_SERIES_ROWS = 200_000
MOST_CHANNELS = 3000
KEY_HEADER = "slewpoint_key"
_HEAD_ROWS = 300  # a title block, and enough steps to tell a clock and a decimal mark


def read_cells(content: bytes | str) -> list[Grid]:
    """A table over a limit comes with its first rows, since it may be a time series or an unrelated worksheet."""
    try:
        grids = read_grids(content, MOST_ROWS, keep_oversized=True)
    except LimitError as error:
        grids = [_head_of_text(content, error)]
    return [grid for grid in grids if not is_field_sheet(grid)]


def _head_of_text(content: bytes | str, over_limit: LimitError) -> Grid:
    if is_workbook(content) or len(content) > MOST_SERIES_BYTES:
        raise limit_error(over_limit)
    try:
        text, guessed_encoding = as_text(content)
        grid = read_head(text, _HEAD_ROWS, MOST_CHANNELS)
    except GridError:
        raise limit_error(over_limit) from None
    grid.guessed_encoding = guessed_encoding
    grid.over_limit = over_limit
    return grid


def limit_error(error: LimitError) -> LimitError:
    """The limit in the terms of load files."""
    if isinstance(error, TooManyRowsError):
        return too_many_cases()
    if isinstance(error, TooLargeError):
        message = _(
            "The file is larger than %(limit)s MB. Only a time series in a text file may have up to %(most)s MB."
        )
        return TooLargeError(message % {"limit": MOST_BYTES // MEGABYTE, "most": MOST_SERIES_BYTES // MEGABYTE})
    return error


def too_many_cases() -> LimitError:
    message = _(
        "The table has more than %(limit)s load cases. Only a time series in a text file may have up to %(most)s rows."
    )
    return TooManyRowsError(message % {"limit": MOST_CASES, "most": MOST_SERIES_ROWS})


def is_field_sheet(grid: Grid) -> bool:
    """Whether this is one of our own workbook's worksheets that hold no loads."""
    return any(KEY_HEADER in row for row in grid.rows[:10])
