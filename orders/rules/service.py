"""When a ring in service is next greased, and its bolts next checked."""

from dataclasses import dataclass
from datetime import date, timedelta

_LONGEST_FORECAST_DAYS = 3650


@dataclass(frozen=True)
class Due:
    hours: int  # operating hours since installation
    overdue: bool  # by the hours that were read, or by the forecast
    around: date | None  # at the use so far; None before any use, and once the hours are reached


def next_greasing_hours(greased_at: list[int], interval: int) -> int:
    """A ring is greased when it is installed.

    >>> next_greasing_hours([], 100), next_greasing_hours([90, 210], 100)
    (100, 310)
    """
    return max(greased_at, default=0) + interval


def next_bolt_check_hours(checked_at: list[int], first: int, interval: int) -> int:
    """A check before the bolts have settled does not stand in for the first one.

    >>> next_bolt_check_hours([20], 100, 500), next_bolt_check_hours([20, 110], 100, 500)
    (100, 610)
    """
    latest = max(checked_at, default=0)
    return latest + interval if latest >= first else first


def due(hours: int, *, installed_on: date, read_on: date, hours_run: int, today: date) -> Due:
    """Forecasts the day from the latest reading of the hours, and the mean use until then.

    >>> use = {"installed_on": date(2026, 1, 1), "read_on": date(2026, 1, 21), "hours_run": 200}
    >>> due(300, **use, today=date(2026, 1, 30))
    Due(hours=300, overdue=False, around=datetime.date(2026, 1, 31))
    >>> due(300, **use, today=date(2026, 1, 31)).overdue
    True
    """
    if hours_run >= hours:
        return Due(hours, overdue=True, around=None)
    days_run = (read_on - installed_on).days
    if not (hours_run and days_run):
        return Due(hours, overdue=False, around=None)
    days_left = (hours - hours_run) * days_run // hours_run
    around = read_on + timedelta(days_left) if days_left <= _LONGEST_FORECAST_DAYS else None
    return Due(hours, overdue=around is not None and around <= today, around=around)
