"""CSV, TSV and cells pasted from a spreadsheet."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from catalogue.reading import cells
from catalogue.reading.cells import Cell, Grid, GridError
from catalogue.reading.numbers import plain
from catalogue.text import gettext as _

# The comma is last but for its Chinese twin, because it also stands inside numbers.
SEPARATORS = "\t;|；,，"
SPACES = " "
MOST_EMPTY_LINES = 100_000
_NUMERIC = re.compile(r"[-+]?[0-9](?:[0-9.,' ]*[0-9])?(?:[eE][-+]?[0-9]+)?[^0-9,;]{0,8}")
_LABELLED = re.compile(r"[^0-9:：=\t;|,]+([:：=])\s*[-+]?[0-9][^:：=\t;|]*$")  # "Axial load: 1685 kN"
_GAP = re.compile(" {2,}")


def read_delimited(text: str, max_rows: int) -> Grid:
    text = text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a\x00")
    if re.search("[\x00-\x08\ud800-\udfff]", text):
        raise GridError(_("This is not a table that can be read. Save it as XLSX or CSV."))
    if text.count("\n") > max_rows + MOST_EMPTY_LINES:
        raise cells.too_many_rows(max_rows)
    if declared := re.match(r'"?sep=([^\n"])"?[^\w\n]*\n', text, re.IGNORECASE):
        # The line stays, empty, so that row numbers match the file's.
        text, separator = text[declared.end() - 1 :], declared[1]
    else:
        separator = _separator(text)
    rows: list[list[Cell]] = []
    numbers, lengths = [], []
    for number, record in enumerate(_records(text, separator), 1):
        joined = "".join(record)
        if not joined.strip():
            continue
        if len(rows) == max_rows:
            raise cells.too_many_rows(max_rows)
        if "".join(record[cells.MOST_COLUMNS :]).strip():
            raise cells.too_many_columns()
        if len(joined) > cells.LONGEST_CELL and max(map(len, record)) > cells.LONGEST_CELL:
            raise cells.cell_too_long()
        if "\n" in joined and _swallows_a_row(record, separator):
            raise _open_quote(number)
        row: list[Cell] = [cell.strip() for cell in record[: cells.MOST_COLUMNS]]
        while not row[-1]:
            row.pop()
        rows.append(row)
        numbers.append(number)
        lengths.append(len(record))
    return Grid("", rows, numbers, separator, lengths=lengths)


def _open_quote(row_number: int) -> GridError:
    return GridError(
        _("Row %(row)s has a quotation mark that does not enclose a whole cell. Remove it.") % {"row": row_number}
    )


def _swallows_a_row(record: list[str], separator: str | None) -> bool:
    """Two stray quotation marks, such as ditto marks, turn the rows between them into one cell."""
    enough = max(2, len(record) - 1)
    return separator is not None and any("\n" in cell and cell.count(separator) >= enough for cell in record)


def _records(text: str, separator: str | None) -> Iterator[list[str]]:
    if separator is None:
        yield from ([line.strip().strip('"')] for line in text.split("\n"))
        return
    if separator == SPACES:
        gap = _GAP if _GAP.search(text) else re.compile(" ")
        yield from (gap.split(line.strip(), cells.MOST_COLUMNS) for line in text.split("\n"))
        return
    # Padding after a closing quote is harmless, but a strict reader would stop at it.
    text = re.sub(rf'" +(?={re.escape(separator)}|\n|\Z)', '"', text)
    number = 0
    try:
        for record in csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True):
            number += 1
            yield record
    except csv.Error as error:
        raise (cells.cell_too_long() if "field limit" in str(error) else _open_quote(number + 1)) from None


def _separator(text: str) -> str | None:
    """The first separator that sets numbers apart in about as many lines as any other does."""
    lines = list(islice((line[:2000] for line in io.StringIO(text) if line.strip(" \n\t;,")), 100))
    if len(lines) > 1 and not set(lines[0]) & set(SEPARATORS) and _one_column(lines[1:]):
        return None
    labelled = [_LABELLED.match(line) for line in lines]
    if len(lines) > 1 and all(labelled) and len(signs := {match[1] for match in labelled if match}) == 1:
        return signs.pop()
    gaps = {len(_GAP.findall(line.strip())) for line in lines}
    if 0 not in gaps and len(gaps) == 1 and not any(re.search(r"[\t;|；，]|,[^0-9]|[^0-9],", line) for line in lines):
        return SPACES
    tables = {
        separator: [row for line in lines if len(row := next(csv.reader([line], delimiter=separator))) > 1]
        for separator in SEPARATORS
    }
    scores = {
        separator: sum(any(_NUMERIC.fullmatch(plain(cell)) for cell in row) for row in rows)
        for separator, rows in tables.items()
    }
    if not any(scores.values()):
        scores = {separator: len(rows) for separator, rows in tables.items() if 2 * len(rows) >= len(lines)}
    best = max(scores.values(), default=0)
    if best:
        return next(separator for separator, score in scores.items() if 2 * score >= best)
    return None if _one_column(lines[1:]) else SPACES


def _one_column(lines: list[str]) -> bool:
    return all(re.fullmatch(r'"?-?[0-9]+(?:[., ][0-9]{3})*(?:[.,][0-9]+)?"?', line.strip()) for line in lines)
