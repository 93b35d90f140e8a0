"""What one cell holds."""

import re

from catalogue.reading.cells import DITTO, IN_THOUSANDS, STRUCK, Cell, Formatted, cell_text
from catalogue.reading.numbers import NumberError, decimal_mark, excerpt, read_number, split_number, why_not_a_number
from catalogue.text import gettext as _
from selection.intake.units import PERCENT, Reading, Unit, converted, is_unit, split_quantity

DASHES = frozenset(("-", "–", "—", "−", "－", "--", "——", "/"))
DITTOS = frozenset((DITTO, '"', "''", "″", "”", "“", '-"-', "同上", "ditto", "Ditto", "dito", "dto."))
_EITHER_SIGN = re.compile(r"(?:±|∓|\+/-|\+-) ?")
_BARE = re.compile("-?[0-9]{1,15}(?:[.,][0-9]{1,20})?")
_RAISED = re.compile(f"[⁽⁰¹²³⁴⁵⁶⁷⁸⁹₀-₉{STRUCK}]")
_JOINER = "\u200d"  # holds emoji and some scripts together


def _spellings(factors: dict[str, float]) -> dict[str, float]:
    return {word: factor for words, factor in factors.items() for word in words.split()}


HOURS = _spellings(
    {
        "ms": 1 / 3_600_000,
        "s sec secs second seconds sek 秒 с": 1 / 3600,
        "min mins minute minutes minuten 分 分钟 мин": 1 / 60,
        "h hr hrs hour hours std stunden 小时 小時 ч": 1,
        "d day days tage 天": 24,
    }
)
REVOLUTIONS = _spellings({"rev revs u r 转 圈": 1, "10^3 10³ 1e3": 1e3, "万转": 1e4, "10^6 10⁶ 1e6 million mio": 1e6})
COUNTED = {"duration": HOURS, "clock": HOURS, "revolutions": REVOLUTIONS}
"""The roles that are counted in units which the sheet does not have."""


def count_factor(text: str, role: str) -> float | None:
    """
    >>> count_factor("min", "duration") == 1 / 60, count_factor("×10⁶", "revolutions")
    (True, 1000000.0)
    """
    return COUNTED[role].get(text.lower().strip(" .×x"))


def is_time_unit(text: str) -> bool:
    return count_factor(text, "duration") is not None


def is_blank(cell: Cell) -> bool:
    return cell == "" or cell in DASHES


def is_number(cell: Cell) -> bool:
    """Whether a cell holds a number, with or without a unit."""
    if not isinstance(cell, str):
        return True
    number, rest = split_number(cell.removeprefix("±"))
    if not number or not rest:
        return bool(number)
    return is_time_unit(rest) or (is_unit(rest) and ("e" in number.lower() or not is_unit(cell)))


def is_digits(cell: Cell) -> bool:
    """Digits with marks that no reader takes, such as "(1685)", are still not words."""
    return bool(re.fullmatch(r"[\W_]*\d[\d\W_]*", str(cell)[:100]))


def lacks_unit(cell: Cell) -> bool:
    if not isinstance(cell, str):
        return not isinstance(cell, Formatted)
    number, rest = split_number(without_either_sign(cell))
    return bool(number) and not rest


def without_either_sign(text: str) -> str:
    return text[sign.end() :] if (sign := _EITHER_SIGN.match(text)) else text


def rough(cell: Cell) -> float:
    """For heuristics only, before the decimal mark is known: a lone mark counts as decimal, and text as 0."""
    if not isinstance(cell, str):
        return cell
    if _BARE.fullmatch(cell):
        return float(cell.replace(",", "."))
    number = split_number(without_either_sign(cell))[0]
    try:
        return read_number(number, decimal_mark([number]) or ("," if "," in number else "."))
    except NumberError:
        return 0


def printable(cell: Cell) -> str:
    text = " ".join(cell_text(cell).split())
    return text if text.isprintable() else "".join(char for char in text if char.isprintable() or char == _JOINER)


def read_value(cell: Cell, quantity: str, unit: Unit, decimal: str | None, signed: bool = True) -> Reading:
    """The cell in the quantity's base unit. Where it is not `signed`, ± changes nothing."""
    if isinstance(cell, Formatted):
        _refuse_thousands(cell)
        one, written = split_quantity(f"1 {cell.suffix}", quantity)
        if one != "1":  # the format adds digits, as "×10³" does
            raise NumberError(_("Its format shows another number than the one stored. Give it a plain format."))
        number = float(f"{cell * 100:.15g}") if written == PERCENT else float(cell)
        return converted(number, f"{number:.15g}", written or unit)
    if not isinstance(cell, str):
        return converted(cell, f"{cell:.15g}", unit)
    magnitude = without_either_sign(cell)
    if signed and magnitude != cell:
        message = _("“%(text)s” stands for two loads, one of each sign. Give each its own row.")
        raise NumberError(message % {"text": excerpt(cell)})
    if _RAISED.match(split_number(magnitude)[1]):
        raise NumberError(why_not_a_number(cell))
    digits, written = split_quantity(magnitude, quantity)
    return converted(read_number(digits, decimal, assume_point=False), digits, written or unit)


def read_count(cell: Cell, role: str, factor: float | None, decimal: str | None) -> Reading:
    """Hours or revolutions. `factor` is the column's unit, and None if it states none that is known."""
    if isinstance(cell, str):
        digits, suffix = split_number(cell)
        if not digits:
            raise NumberError(why_not_a_number(cell))
        number = read_number(digits, decimal, assume_point=False)
    else:
        _refuse_thousands(cell)
        number = float(cell)
        suffix = cell.suffix if isinstance(cell, Formatted) else ""
    if suffix and (factor := count_factor(suffix, role)) is None:
        raise NumberError(why_not_a_number(cell_text(cell)))
    return converted(number, cell_text(cell), Unit("", "", factor or 1))


def _refuse_thousands(cell: float) -> None:
    if isinstance(cell, Formatted) and cell.suffix == IN_THOUSANDS:
        raise NumberError(_("Its format shows this number in thousands. Give it a plain format."))
