"""Rings as a file that `plan_import` reads back unchanged."""

import csv
import io
from collections.abc import Iterable
from typing import Any

from catalogue.exchange.columns import COLUMNS, NUMBER_COLUMNS, PRICE_COLUMNS, value_text, write_cell
from catalogue.exchange.notation import guard_text
from catalogue.exchange.prices import Price, Prices
from catalogue.reading.workbooks import XLSX_TYPE, legal_text, write_workbook
from catalogue.rings.ring import Ring

CONTENT_TYPES = {"csv": "text/csv; charset=utf-8", "xlsx": XLSX_TYPE}


def export_rings(rings: Iterable[Ring], file_format: str, prices: Prices | None = None) -> bytes:
    """Without `prices` the file has no price columns, so that importing it leaves the prices alone.

    Special rings are left out: in another installation they would become public.
    """
    columns = COLUMNS if prices is None else (*COLUMNS, *PRICE_COLUMNS)
    rows = [vars(ring) | vars((prices or {}).get(ring.key, Price())) for ring in rings if not ring.is_special]
    if file_format == "xlsx":
        return write_workbook({"Rings": [columns, *([write_cell(row[column]) for column in columns] for row in rows)]})
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(columns)
    writer.writerows([_csv_cell(column, row[column]) for column in columns] for row in rows)
    return text.getvalue().encode("utf-8-sig")  # Excel needs the byte-order mark to show Chinese


def _csv_cell(column: str, value: Any) -> str:
    text = value_text(value)
    return text if column in NUMBER_COLUMNS else guard_text(legal_text(text).strip())
