"""The columns of a ring table: one for each field of a ring, under the field's name, and the list price."""

from dataclasses import MISSING, fields
from decimal import Decimal
from typing import Any

from django.db.models import BooleanField, DecimalField, FloatField, IntegerField, JSONField
from django.utils.translation import gettext as _

from catalogue import models
from catalogue.exchange.notation import curve_text, number_text, read_curve
from catalogue.reading.cells import Cell, cell_text
from catalogue.reading.numbers import excerpt, plain, read_number, split_number
from catalogue.reading.workbooks import legal_text
from catalogue.rings.ring import Ring

KEY_COLUMNS = ("series", "designation")
COLUMNS = tuple(field.name for field in fields(Ring) if field.name not in ("special_number", "parent"))
DEFAULTS = {field.name: field.default for field in fields(Ring) if field.default is not MISSING}
REQUIRED = tuple(name for name in COLUMNS if name not in DEFAULTS)
PRICE_COLUMNS = ("list_price", "currency")
FIELDS: dict[str, Any] = {name: models.Ring._meta.get_field(name) for name in (*COLUMNS, *PRICE_COLUMNS)}
NUMBER_COLUMNS = frozenset(
    name for name in FIELDS if isinstance(FIELDS[name], DecimalField | FloatField | IntegerField)
)
_YES = {"yes", "y", "true", "1", "x", "是"}
_NO = {"no", "n", "false", "0", "否"}


def column_name(heading: Cell) -> str:
    return plain(cell_text(heading)).lower().replace(" ", "_")


def write_cell(value: Any) -> str | float | None:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, Decimal):
        return float(value)
    return curve_text(value) if isinstance(value, tuple) else value


def value_text(value: Any) -> str:
    cell = write_cell(value)
    if cell is None:
        return ""
    return cell if isinstance(cell, str) else number_text(cell)


def tidy_text(text: str) -> str:
    """Text as it comes back from either format: trimmed, with plain line ends and no control characters."""
    return legal_text(text).replace("\r\n", "\n").replace("\r", "\n").strip()


def read_cell(column: str, cell: Cell, decimal: str | None) -> Any:
    """The field's value; an empty cell is its default, which is "unknown". Raises ValueError with a message."""
    field = FIELDS[column]
    text = tidy_text(cell_text(cell))
    if not text:
        if column in REQUIRED:
            raise ValueError(_("This cell cannot be empty."))
        return DEFAULTS[column]
    if column in NUMBER_COLUMNS:
        return _number(column, cell, decimal)
    if isinstance(field, JSONField):
        return read_curve(text)
    if isinstance(field, BooleanField):
        if plain(text).lower() not in _YES | _NO:
            raise ValueError(_("“%(text)s” is neither yes nor no.") % {"text": excerpt(text)})
        return plain(text).lower() in _YES
    if field.choices:
        return next((key for key, _label in field.choices if key.lower() == column_name(text)), excerpt(text))
    if field.max_length and len(text) > field.max_length:
        raise ValueError(_("This cell holds at most %(most)s characters.") % {"most": field.max_length})
    return text


def _number(column: str, cell: Cell, decimal: str | None) -> float:
    figures, unit = split_number(cell_text(cell))
    unit_fits = bool(figures) and (not unit or column.endswith(f"_{unit.lower()}"))
    if isinstance(cell, float) and unit_fits:
        number = float(cell)
    else:
        number = read_number(figures if unit_fits else cell_text(cell), decimal, assume_point=False)
    if not isinstance(FIELDS[column], IntegerField):
        return number
    if not number.is_integer():
        raise ValueError(_("“%(text)s” is not a whole number.") % {"text": excerpt(cell_text(cell))})
    return int(number)
