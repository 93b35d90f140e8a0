"""Units of the sheet's quantities: those that menus offer, and the many ways in which people write them."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache

from catalogue.reading.numbers import (
    SUPERSCRIPTS,
    NumberError,
    excerpt,
    plain,
    read_number,
    split_number,
    why_not_a_number,
)
from catalogue.text import gettext as _

# All are exact by definition. Forces are in kN and lengths in m.
TONNE_FORCE = 9.80665
POUND_KG = 0.45359237
POUND_FORCE = POUND_KG * TONNE_FORCE / 1000
FOOT = 0.3048
SLUG_KG = POUND_FORCE * 1000 / FOOT


@dataclass(frozen=True)
class Unit:
    key: str
    symbol: str
    factor: float
    """How many of the quantity's base unit one of this unit is."""

    @property
    def is_us(self) -> bool:
        return any(word in self.symbol for word in ("lb", "kip", "ft", "mph")) or self.symbol == "in"

    def to_base(self, number: float) -> float:
        # Fifteen digits drop the binary noise: 27500 N is 27.5 kN, not 27.500000000000004.
        return number if self.factor == 1 else float(f"{number * self.factor:.15g}")


@dataclass(frozen=True)
class Reading:
    value: float
    typed: str
    converted: bool


# Spellings are in lower case, without spaces or multiplication signs.
_FORCES = {
    Unit("kN", "kN", 1): "kn kns кн kilonewton kilonewtons 千牛 千牛顿",
    Unit("N", "N", 1e-3): "n н newt newton newtons 牛 牛顿",
    Unit("1e4N", "×10⁴ N", 10): "万牛 万牛顿",
    Unit("t", "t", TONNE_FORCE): "t tf te tonf mton metricton metrictons т тс tonne tonnes tonnen 吨 吨力 公吨 噸",
    Unit("kgf", "kgf", TONNE_FORCE / 1000): "kgf kg kgs kp kilogram kilograms кг кгс 千克 千克力 公斤 公斤力",
    Unit("lbf", "lbf", POUND_FORCE): "lbf lb lbs poun pound pounds 磅 磅力",
    Unit("kip", "kip", 1000 * POUND_FORCE): "kip kips klbf klb klbs kipf",
    Unit("MN", "MN", 1000): "mn mns мн 兆牛",
    Unit("daN", "daN", 0.01): "dan дан",
}
_LENGTHS = {
    Unit("m", "m", 1): "m м mete metre metres meter meters 米",
    Unit("ft", "ft", FOOT): "ft foot feet 英尺",
    Unit("mm", "mm", 1e-3): "mm mms мм millimetre millimetres millimeter millimeters 毫米",
    Unit("cm", "cm", 0.01): "cm cms см 厘米",
    Unit("in", "in", FOOT / 12): 'in inch inches " ″ ” zoll 英寸',
}
_SPEEDS = {
    Unit("rpm", "rpm", 1): "rpm r/min 1/min /min min^-1 min-1 rmin^-1 rmin-1 u/min upm rev/min revs/min tr/min r/m "
    "об/мин мин-1 мин^-1 转/分 转/分钟 转每分钟",
    Unit("r/s", "r/s", 60): "r/s rps rev/s u/s 转/秒",
    Unit("r/h", "r/h", 1 / 60): "r/h rph rev/h u/h 转/小时",
    Unit("rad/s", "rad/s", 30 / math.pi): "rad/s 弧度/秒",
    Unit("deg/s", "°/s", 1 / 6): "°/s deg/s 度/秒",
    Unit("deg/min", "°/min", 1 / 360): "°/min deg/min 度/分",
}
_INERTIAS = {
    Unit("kgm2", "kg·m²", 1): "kgm^2 kgm2 千克米^2 千克平方米",
    Unit("tm2", "t·m²", 1000): "tm^2 tm2",
    Unit("lbft2", "lb·ft²", POUND_KG * FOOT**2): "lbft^2 lbft2 lbsft^2 lbsft2 lbmft^2 lbmft2",
    Unit("slugft2", "slug·ft²", SLUG_KG * FOOT**2): "slugft^2 slugft2 slugsft^2 slugsft2 lbffts^2 lbffts2",
    Unit("lbin2", "lb·in²", POUND_KG * (FOOT / 12) ** 2): "lbin^2 lbin2 lbmin^2 lbmin2",
}
_AREAS = {
    Unit("m2", "m²", 1): "m^2 m2 sqm 平方米",
    Unit("ft2", "ft²", FOOT**2): "ft^2 ft2 sqft 平方英尺",
}
_WIND_SPEEDS = {
    Unit("m/s", "m/s", 1): "m/s 米/秒",
    Unit("km/h", "km/h", 1 / 3.6): "km/h kmh kph 公里/小时",
    Unit("mph", "mph", 5280 * FOOT / 3600): "mph mi/h",
}
PERCENT = Unit("percent", "%", 1)
FRACTION = Unit("fraction", "×100 %", 100)


def _spellings(table: dict[Unit, str]) -> dict[str, Unit]:
    return {spelling: unit for unit, spellings in table.items() for spelling in spellings.split()}


def _moments() -> dict[str, Unit]:
    moments = {}
    for force_word, force in _spellings(_FORCES).items():
        for arm_word, arm in _spellings(_LENGTHS).items():
            unit = Unit(force.key + arm.key, f"{force.symbol}·{arm.symbol}", force.factor * arm.factor)
            moments[force_word + arm_word] = unit
            if arm.key in ("ft", "in") or arm_word + force_word in ("mt", "mkn", "mkg", "mkp", "mdan"):
                moments[arm_word + force_word] = unit
    return moments


def _weights() -> dict[str, Unit]:
    """The forces as what a scale shows, in kg."""
    masses = {"kgf": ("kg", 1.0), "t": ("t", 1000.0), "lbf": ("lb", POUND_KG)}
    return {
        word: Unit(unit.key, *masses.get(unit.key, (unit.symbol, unit.factor * 1000 / TONNE_FORCE)))
        for word, unit in _spellings(_FORCES).items()
    }


def _menus(keys_by_quantity: dict[str, str]) -> dict[str, dict[str, Unit]]:
    known = {quantity: {unit.key: unit for unit in units.values()} for quantity, units in _WRITTEN.items()}
    return {
        quantity: {key: known[quantity][key] for key in keys.split()} for quantity, keys in keys_by_quantity.items()
    }


_WRITTEN = {
    "force": _spellings(_FORCES),
    "moment": _moments(),
    "length": {
        word: Unit(unit.key, unit.symbol, round(unit.factor * 1000, 9)) for word, unit in _spellings(_LENGTHS).items()
    },
    "arm": _spellings(_LENGTHS),
    "speed": _spellings(_SPEEDS),
    "share": _spellings({PERCENT: "% percent pct prozent 百分比", FRACTION: "fraction"}),
    "inertia": _spellings(_INERTIAS),
    "weight": _weights(),
    "distance": _spellings(_LENGTHS),
    "area": _spellings(_AREAS),
    "wind": _spellings(_WIND_SPEEDS),
}
# The quantities that a load table can hold. The first unit of a menu is the base unit.
UNITS = _menus(
    {
        "force": "kN N 1e4N t kgf lbf kip",
        "moment": "kNm Nm 1e4Nm tm lbfft kipft",
        "length": "mm in",
        "arm": "m ft",
        "speed": "rpm",
        "share": "percent",
    }
)
# With those that only the form asks for.
MENUS = UNITS | _menus(
    {
        "inertia": "kgm2 tm2 lbft2 slugft2",
        "weight": "kgf t lbf kN",
        "distance": "m ft",
        "area": "m2 ft2",
        "wind": "m/s km/h mph",
    }
)
_SCALE = re.compile(r"[x×*·]?(?:10\^\(?(?P<power>[0-9])\)?|1e\+?0?(?P<exponent>[0-9]))|[x×*]1(?P<zeros>0{1,6})|万")


def base_unit(quantity: str) -> Unit:
    return next(iter(MENUS[quantity].values()))


@lru_cache(maxsize=1024)
def find_unit(text: str, quantity: str) -> Unit | None:
    """The unit that a key, symbol or spelling stands for. A bare "ton" is none: it has three sizes.

    >>> find_unit("10^4N·m", "moment").key, find_unit("ft-lbs", "moment").key, find_unit("kN", "moment")
    ('1e4Nm', 'lbfft', None)
    """
    text = re.sub("[⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda raised: "^" + raised[0].translate(SUPERSCRIPTS), plain(text[:60]))
    if re.match(r"M[ ·*._-]+N|M[tT]$", text):
        return None  # The symbol of a moment, not a prefix or a metre.
    text = text.replace(" ", "")
    scale = _SCALE.match(text.lower())
    word = text[scale.end() :] if scale else text
    if re.match("[·*×]?(m[Nn]|м[Нн])", word):
        return None  # Millinewtons, or a careless MN.
    word = re.sub(r"[·⋅•∙・*×._]|-(?!1)", "", word).lower()
    unit = _WRITTEN[quantity].get(word)
    if not unit or not scale:
        return unit
    power = len(scale["zeros"]) if scale["zeros"] else int(scale["power"] or scale["exponent"] or 4)
    factor = unit.factor * 10**power
    named = (known for known in _WRITTEN[quantity].values() if math.isclose(known.factor, factor))
    symbol = f"×10{'⁰¹²³⁴⁵⁶⁷⁸⁹'[power]} {unit.symbol}"
    return next(named, Unit(f"1e{power}{unit.key}", symbol, factor))


def is_unit(text: str) -> bool:
    return any(find_unit(text, quantity) for quantity in UNITS)


def unit_symbols(quantity: str) -> str:
    return ", ".join(unit.symbol for unit in MENUS[quantity].values())


def split_quantity(text: str, quantity: str) -> tuple[str, Unit | None]:
    """The number in a text, still unread, and the unit that is written after it."""
    number, rest = split_number(text, with_power=False)
    if number and rest and not find_unit(rest, quantity):
        number, rest = split_number(text)
    if number and not rest:
        return number, None
    if number and (unit := find_unit(rest, quantity)):
        return number, unit
    if not number or not (is_unit(rest) or re.fullmatch(r"[^\W\d][^\d]*", rest)) or re.search(r"\d-[A-Z]", text):
        raise NumberError(why_not_a_number(text))
    values = {"text": excerpt(rest), "units": unit_symbols(quantity)}
    if is_unit(rest):
        raise NumberError(_("“%(text)s” is the unit of another quantity. Use one of: %(units)s.") % values)
    raise NumberError(_("“%(text)s” is not a known unit. Use one of: %(units)s.") % values)


def converted(number: float, typed: str, unit: Unit) -> Reading:
    value = unit.to_base(number)
    if not math.isfinite(value):
        raise NumberError(_("“%(text)s” is too large.") % {"text": excerpt(typed)})
    return Reading(value, f"{typed} {unit.symbol}", unit.factor != 1)


def read_quantity(text: str, quantity: str, unit_key: str, decimal: str | None = None) -> Reading:
    """A value in the quantity's base unit. A unit that is written after the number wins over `unit_key`.

    >>> read_quantity("168,5", "force", "1e4N")
    Reading(value=1685.0, typed='168,5 ×10⁴ N', converted=True)
    """
    number, written = split_quantity(text, quantity)
    unit = written or find_unit(unit_key, quantity)
    if not unit:
        values = {"text": excerpt(unit_key), "units": unit_symbols(quantity)}
        raise NumberError(_("“%(text)s” is not a known unit. Use one of: %(units)s.") % values)
    return converted(read_number(number, decimal), number, unit)


def file_units(quantity: str) -> list[Unit]:
    """The units that a file's column may be given: the sheet's, and those that only programs write."""
    moments = _WRITTEN["moment"]
    extras = {"share": [FRACTION], "moment": [moments["nmm"], moments["lbfin"]]}
    return [*UNITS[quantity].values(), *extras.get(quantity, [])]
