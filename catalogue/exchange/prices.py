"""List prices in a ring table. They travel beside the rings, whose plain form is public."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalogue import models
from catalogue.exchange.columns import FIELDS
from catalogue.models.ring import CENT, NO_CURRENCY
from catalogue.reading.cells import Cell, Formatted, cell_text
from catalogue.reading.numbers import NumberError, excerpt, plain, read_number

_SIGNS = {
    "CNY": ("¥", "￥", "元", "RMB", "CN¥"),
    "EUR": ("€",),
    "GBP": ("£",),
    "JPY": ("¥", "￥"),
    "USD": ("$", "US$"),
}
_BESIDE_A_SIGN = re.compile(r"(?P<before>[^\d.,+-]*)(?P<number>.*?)(?P<after>[^\d.,]*)", re.DOTALL)
_LARGEST = 9_999_999_999.99  # what the column's twelve digits hold


@dataclass(frozen=True)
class Price:
    list_price: Decimal | None = None
    currency: str = ""


Prices = dict[tuple[str, str], Price]  # by series and designation


class PriceError(ValueError):
    """Its text is a translated message about the cell in `column`."""

    def __init__(self, column: str, message: str) -> None:
        super().__init__(message)
        self.column = column


def stored_prices() -> Prices:
    rows = models.Ring.objects.exclude(list_price=None, currency="")
    return {
        (series, designation): Price(amount, currency)
        for series, designation, amount, currency in rows.values_list("series", "designation", "list_price", "currency")
    }


def read_price(cells: Mapping[str, Cell], stored: Price, decimal: str | None) -> Price:
    """The price that a row's cells give; a column that the file lacks keeps what is stored. Raises PriceError."""
    currency = _currency(cells["currency"]) if "currency" in cells else stored.currency
    if "list_price" not in cells and stored.list_price is not None and currency != stored.currency:
        raise PriceError("currency", _("The currency changes, so give the list price too."))
    amount = _amount(cells["list_price"], currency, decimal) if "list_price" in cells else stored.list_price
    return Price(amount, currency)


def _currency(cell: Cell) -> str:
    code = plain(cell_text(cell)).upper().replace("RMB", "CNY")
    try:
        return str(FIELDS["currency"].clean(code, None))
    except ValidationError as error:
        raise PriceError("currency", error.messages[0]) from None


def _amount(cell: Cell, currency: str, decimal: str | None) -> Decimal | None:
    """Rounded to cents, since a price list's formulas leave more decimals. A sign must be that of the currency."""
    text = plain(cell_text(cell))
    if not text:
        return None
    if not currency:
        raise PriceError("currency", str(NO_CURRENCY))
    parts = _BESIDE_A_SIGN.fullmatch(text)
    assert parts  # each of its parts may be empty
    sign = cell.suffix if isinstance(cell, Formatted) else parts["before"] + parts["after"]
    if plain(sign).upper() not in ("", currency, *_SIGNS.get(currency, ())):
        message = _("“%(text)s” is not a price in %(currency)s.") % {"text": excerpt(text), "currency": currency}
        raise PriceError("list_price", message)
    try:
        number = cell if isinstance(cell, float) else read_number(parts["number"], decimal, assume_point=False)
    except NumberError as error:
        raise PriceError("list_price", str(error)) from None
    if not float(CENT) <= number <= _LARGEST:
        message = _("Enter a number from %(least)s to %(most)s.") % {"least": CENT, "most": _LARGEST}
        raise PriceError("list_price", message)
    return Decimal(repr(float(number))).quantize(CENT, ROUND_HALF_UP)
