"""CSV, TSV, printed tables and cells pasted from a spreadsheet."""

import csv
import re
from collections.abc import Iterator
from itertools import islice

from catalogue.reading import cells
from catalogue.reading.aligned import Columns, pair_keys, pair_records
from catalogue.reading.cells import Cell, Grid, GridError, Record
from catalogue.reading.numbers import plain
from catalogue.text import gettext as _

# The comma is last but for its Chinese twin, because it also stands inside numbers.
SEPARATORS = "\t;|；,，"
SPACES = " "
_SAMPLE_LINES = 100  # more than any title block, and enough rows to outvote it
_SAMPLE_WIDTH = 2000
_NUMERIC = re.compile(r"[-+±]?[0-9](?:[0-9.,' ]*[0-9])?,?(?:[eE][-+]?[0-9]+)?[^0-9,;]{0,8}")
# "Axial load: 1685 kN" or "F1 = 5"
_LABELLED = re.compile(r"[^0-9:：=＝\t;|,]+(?:[0-9] *)?([:：=＝])\s*[-+−–－±]?[0-9][^:：=＝\t;|]*$")
_TWO_FIELDS_OF_NUMBERS = re.compile(r"(?:^|,) ?-?[0-9.]+, ?-?[0-9.]+(?:,|$)")
_GAP = re.compile(" {2,}")
_LINE = re.compile(r"[^\n]*\n|[^\n]+")


def read_delimited(text: str, max_rows: int) -> Grid:
    text, separator = _prepared(text)
    records = _filled(text, separator)
    grid = _grid(islice(records, max_rows), separator, cells.MOST_COLUMNS)
    if next(records, None):
        raise cells.too_many_rows(max_rows)
    return grid


def read_head(text: str, rows: int, max_columns: int) -> Grid:
    """The first rows of a long text. The others can be streamed from `Grid.rest`."""
    text, separator = _prepared(text)
    grid = _grid(islice(_filled(text, separator), rows), separator, max_columns)
    grid.rest = lambda: islice(_filled(text, separator), rows, None)
    return grid


def _prepared(text: str) -> tuple[str, str | None]:
    text = text.replace("\r\n", "\n").replace("\r", "\n").replace("\f", "").rstrip("\x1a\x00")
    if re.search("[\x00-\x08\ud800-\udfff]", text):
        raise GridError(_("This is not a table that can be read. Save it as XLSX or CSV."))
    if declared := re.match(r'"?sep=([^\n"])"?[^\w\n]*\n', text, re.IGNORECASE):
        # The line stays, empty, so that row numbers match the file's.
        return text[declared.end() - 1 :], declared[1]
    return text, _separator(_sample(text, _SAMPLE_WIDTH))


def _lines(text: str) -> Iterator[str]:
    return (line[0] for line in _LINE.finditer(text))


def _sample(text: str, width: int) -> list[str]:
    return list(islice((line[:width].rstrip("\n") for line in _lines(text) if line.strip(" \n\t;,")), _SAMPLE_LINES))


def _grid(records: Iterator[Record], separator: str | None, max_columns: int) -> Grid:
    rows: list[list[Cell]] = []
    numbers = []
    lengths = []
    for number, record in records:
        if "".join(record[max_columns:]).strip():
            raise cells.too_many_columns(max_columns)
        if max(map(len, record)) > cells.LONGEST_CELL:
            raise cells.cell_too_long()
        row: list[Cell] = [cell.strip() for cell in record[:max_columns]]
        while not row[-1]:
            row.pop()
        rows.append(row)
        numbers.append(number)
        lengths.append(len(record))
    return Grid("", rows, numbers, separator, lengths=lengths)


def _filled(text: str, separator: str | None) -> Iterator[Record]:
    for number, record in _records(text, separator):
        joined = "".join(record)
        if "\n" in joined and _swallows_a_row(record, separator):
            raise _open_quote(number)
        if joined.strip():
            yield number, record


def _open_quote(row_number: int) -> GridError:
    return GridError(
        _("Row %(row)s has a quotation mark that does not enclose a whole cell. Remove it.") % {"row": row_number}
    )


def _swallows_a_row(record: list[str], separator: str | None) -> bool:
    """Two stray quotation marks turn the rows between them into one cell."""
    enough = max(2, len(record) - 1)
    return separator is not None and any("\n" in cell and cell.count(separator) >= enough for cell in record)


def _records(text: str, separator: str | None) -> Iterator[Record]:
    if separator is None:
        return enumerate(([line.strip().strip('"')] for line in _lines(text)), 1)
    if separator != SPACES:
        return _separated(text, separator)
    longest = 10 * cells.LONGEST_CELL  # room for thousands of channels
    if any(len(line) > longest for line in _lines(text)):
        raise cells.cell_too_long()
    sample = _sample(text, longest)
    if keys := pair_keys(sample):
        return pair_records(_lines(text), keys)
    columns = Columns.of(sample)
    return enumerate((columns.split(line.rstrip()) if line.strip() else [] for line in _lines(text)), 1)


def _separated(text: str, separator: str) -> Iterator[Record]:
    lines = _lines(text)
    if '"' in text:
        # Padding after a closing quote is harmless, but a strict reader would stop at it.
        lines = _with_dittos(_lines(re.sub(rf'" +(?={re.escape(separator)}|\n|\Z)', '"', text)), separator)
    number = 0
    try:
        for number, record in enumerate(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True), 1):
            yield number, record
    except csv.Error as error:
        raise (cells.cell_too_long() if "field limit" in str(error) else _open_quote(number + 1)) from None


def _with_dittos(lines: Iterator[str], separator: str) -> Iterator[str]:
    """Quotation marks that each fill a cell, in a row as wide as the one above, are ditto marks.

    In the first cell, such a mark may as well close a quotation of several lines.
    """
    above = 0
    for line in lines:
        count = line.count(separator)
        if '"' in line and count == above:
            parts = [part.strip() for part in line.split(separator)]
            if parts[1:].count('"') == line.count('"'):
                line = line.replace('"', cells.DITTO)
        above = count
        yield line


def _separator(lines: list[str]) -> str | None:
    """The first separator that sets numbers apart in about as many lines as any other does."""
    if len(lines) > 1 and not set(lines[0]) & set(SEPARATORS) and _one_column(lines[1:]):
        return None
    signs = [match[1] for line in lines if (match := _LABELLED.match(line))]
    others = [line for line in lines if not _LABELLED.match(line)]
    with_numbers = [line for line in others if any(map(str.isdecimal, line))]  # not the greetings of a pasted mail
    has_table = any(set(line) & set("\t;|") or _TWO_FIELDS_OF_NUMBERS.search(line) for line in others)
    if len(signs) > max(1, len(with_numbers)) and len(set(signs)) == 1 and not has_table:
        return signs[0]
    if _is_printed(lines):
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


def _is_printed(lines: list[str]) -> bool:
    """Whether most lines with numbers have only spaces between them. A title may hold any punctuation."""
    with_numbers = [line for line in lines if any(_NUMERIC.fullmatch(word) for word in line.split()[1:])]
    spaced = [line for line in with_numbers if not re.search(r"[\t;|；，]|,[^0-9]|[^0-9],", line)]
    tabular = [line for line in spaced if _GAP.search(line.strip()) or all(map(_NUMERIC.fullmatch, line.split()))]
    separated = [line for line in lines if re.search(r"[\t;|；，,] *[-+]?[0-9]", line) and line not in tabular]
    return len(tabular) > len(separated) and 2 * len(tabular) >= len(with_numbers)


def _one_column(lines: list[str]) -> bool:
    return all(re.fullmatch(r'"?-?[0-9]+(?:[., ][0-9]{3})*(?:[.,][0-9]+)?"?', line.strip()) for line in lines)
