"""Decimal money, rounded to the smallest unit of its currency."""

from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal

# The decimals of each currency, by ISO 4217.
DECIMALS = {
    **dict.fromkeys(("CLP", "ISK", "JPY", "KRW", "VND"), 0),
    **dict.fromkeys(("AED", "ARS", "AUD", "BDT", "BRL", "CAD", "CHF", "CNY", "COP", "CZK", "DKK", "EGP", "EUR"), 2),
    **dict.fromkeys(("GBP", "HKD", "HUF", "IDR", "ILS", "INR", "KZT", "MXN", "MYR", "NGN", "NOK", "NZD", "PEN"), 2),
    **dict.fromkeys(("PHP", "PKR", "PLN", "QAR", "RON", "RUB", "SAR", "SEK", "SGD", "THB", "TRY", "TWD", "UAH"), 2),
    **dict.fromkeys(("USD", "ZAR"), 2),
    **dict.fromkeys(("BHD", "JOD", "KWD", "OMR", "TND"), 3),
}
LARGEST_AMOUNT = 10**12


@dataclass(frozen=True)
class Money:
    """Held as a whole number of the currency's smallest unit, which every database adds up exactly.

    >>> str(Money.of(Decimal("1234.565"), "EUR") * 3), str(Money.of(Decimal("1234.5"), "JPY"))
    ('EUR 3,703.71', 'JPY 1,235')
    """

    minor: int
    currency: str

    @classmethod
    def of(cls, amount: Decimal, currency: str) -> "Money":
        """Rounds half away from zero, as commerce does."""
        return cls(int(amount.scaleb(DECIMALS[currency]).to_integral_value(ROUND_HALF_UP)), currency)

    @property
    def amount(self) -> Decimal:
        return Decimal(self.minor).scaleb(-DECIMALS[self.currency])

    @property
    def figure(self) -> str:
        return f"{self.amount:,}".replace("-", "\N{MINUS SIGN}")

    @property
    def as_typed(self) -> str:
        """For a form's field. Three decimals could be read as thousands, so they get a fourth."""
        return f"{self.amount:.4f}" if DECIMALS[self.currency] == 3 else str(self.amount)

    def __mul__(self, quantity: int) -> "Money":
        return Money(self.minor * quantity, self.currency)

    def __str__(self) -> str:
        return f"{self.currency} {self.figure}"


@dataclass(frozen=True)
class Line:
    """A line of a quotation. The unit price is rounded first, so that the printed figures add up."""

    description: str
    quantity: int
    unit_price: Money

    @property
    def amount(self) -> Money:
        return self.unit_price * self.quantity


def total_of(lines: list[Line]) -> Money:
    return Money(sum(line.amount.minor for line in lines), lines[0].unit_price.currency)
