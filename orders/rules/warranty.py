"""When a warranty ends."""

from calendar import monthrange
from datetime import date


def months_after(day: date, months: int) -> date:
    """The same day of the month, or the last day of a shorter month.

    >>> months_after(date(2026, 8, 31), 18)
    datetime.date(2028, 2, 29)
    """
    year, month_index = divmod(12 * day.year + day.month - 1 + months, 12)
    month = month_index + 1
    return date(year, month, min(day.day, monthrange(year, month)[1]))


def last_day(
    *, installed_on: date | None, months_installed: int, delivered_on: date | None, months_delivered: int
) -> date | None:
    """The last day covered: the earlier end of the two periods (Chenghui's catalogue, 5.3). None until one begins."""
    periods = ((installed_on, months_installed), (delivered_on, months_delivered))
    return min((months_after(start, months) for start, months in periods if start), default=None)
