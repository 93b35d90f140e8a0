"""The selection engine, without Django: `select(read_sheet(data, catalogue), catalogue)` gives a `Result`."""

from selection.engine.input_errors import InputError
from selection.engine.raceway_order import RacewayOrder
from selection.engine.result import Result
from selection.engine.selection import select
from selection.engine.sheet import Sheet
from selection.engine.validation import read_sheet

__all__ = ["InputError", "RacewayOrder", "Result", "Sheet", "read_sheet", "select"]
