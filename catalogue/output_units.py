"""The units in which figures are shown. Everything is calculated, stored and sent as JSON in metric units."""

import math
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

# Exact by definition.
_POUND_KG = 0.45359237
_POUND_FORCE_N = _POUND_KG * 9.80665
_INCH_MM = 25.4
_FOOT_M = 0.3048


@dataclass(frozen=True)
class UsUnit:
    symbol: str
    per_metric_unit: float
    offset: float = 0.0


US_UNITS = {
    "kN": UsUnit("lbf", 1000 / _POUND_FORCE_N),
    "kN·m": UsUnit("ft·lbf", 1000 / _POUND_FORCE_N / _FOOT_M),
    "N·m": UsUnit("ft·lbf", 1 / _POUND_FORCE_N / _FOOT_M),
    "mm": UsUnit("in", 1 / _INCH_MM),
    "m": UsUnit("ft", 1 / _FOOT_M),
    "kg": UsUnit("lb", 1 / _POUND_KG),
    "t": UsUnit("lb", 1000 / _POUND_KG),
    "kg·m²": UsUnit("lb·ft²", 1 / _POUND_KG / _FOOT_M**2),
    "MPa": UsUnit("ksi", _INCH_MM**2 / _POUND_FORCE_N / 1000),
    "kW": UsUnit("hp", 1000 / (550 * _FOOT_M * _POUND_FORCE_N)),
    "m/s": UsUnit("ft/min", 60 / _FOOT_M),
    "cm³": UsUnit("fl oz", 128 / 231 / (_INCH_MM / 10) ** 3),  # a US gallon has 231 in³ and 128 fl oz
    "°C": UsUnit("°F", 1.8, 32),
}
_UNIT = "|".join(re.escape(unit) for unit in sorted(US_UNITS, key=len, reverse=True))
_FIGURE_WITH_UNIT = re.compile(
    r"(?:%\((?P<name>\w+)\)s|(?<![A-Za-z0-9.])(?<!e[-+])(?P<number>[-−]?\d+(?:\.\d+)?))"
    rf"(?P<space>\s)(?P<unit>{_UNIT})(?![A-Za-z·/²³])"
)

_system: ContextVar[str] = ContextVar("output_units", default="metric")


@contextmanager
def shown_in(system: str) -> Iterator[None]:
    """`system` is a sheet's `output_units`. Wrap what people read, never what is stored or sent as JSON."""
    token = _system.set(system)
    try:
        yield
    finally:
        _system.reset(token)


def converts(unit: str = "kN") -> bool:
    """Whether figures of this metric unit are shown in another."""
    return _system.get() == "us" and unit in US_UNITS


def shown_unit(unit: str) -> str:
    return US_UNITS[unit].symbol if converts(unit) else unit


def shown_value(value: float, unit: str) -> float:
    """
    >>> with shown_in("us"):
    ...     round(shown_value(1, "kN"), 4), round(shown_value(1, "kN·m"), 4), shown_value(-40, "°C")
    (224.8089, 737.5621, -40.0)
    """
    if not converts(unit):
        return value
    return value * US_UNITS[unit].per_metric_unit + US_UNITS[unit].offset


def us_figure(value: float, digits: int = 4) -> str:
    """To so many significant digits, with the thousands commas that readers of US units expect.

    >>> us_figure(4105499.2), us_figure(78.74016), us_figure(0.0125), us_figure(123456.0, 7)
    ('4,105,000', '78.74', '0.0125', '123,456')
    """
    if not math.isfinite(value) or abs(value) >= 1e15:
        return f"{value:.3g}"
    return f"{float(f'{value:.{digits}g}'):z,.9f}".rstrip("0").rstrip(".")


def exact_us_figure(value: float) -> str:
    """With all its digits if someone could have typed them, and rounded if a conversion made them.

    >>> exact_us_figure(123456.00000001), exact_us_figure(393415.6504)
    ('123,456', '393,400')
    """
    typed = math.isclose(float(f"{value:.7g}"), value, rel_tol=1e-11)
    return us_figure(value, 7 if typed else 4)


def converted_sentence(template: str, values: Mapping[str, object]) -> str:
    """Converts each number or placeholder that a metric unit follows. A gear's module is metric everywhere.

    >>> with shown_in("us"):
    ...     converted_sentence("%(load)s kN on %(ring)s, module %(module)s mm, over 254 mm", {"load": "10"})
    '2,248 lbf on %(ring)s, module %(module)s mm, over 10 in'
    """

    def convert(found: re.Match[str]) -> str:
        name, unit = found["name"] or "", found["unit"]
        if name.startswith("module"):
            return found[0]
        try:
            value = float(str(found["number"] or values.get(name)).replace("−", "-"))
        except ValueError:
            return found[0]
        return f"{us_figure(shown_value(value, unit))}{found['space']}{shown_unit(unit)}"

    return _FIGURE_WITH_UNIT.sub(convert, template) if converts() else template
