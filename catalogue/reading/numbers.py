"""Numbers as people write them. Where two readings are possible, neither is chosen."""

import math
import re
from collections.abc import Iterable

from catalogue.reading.cells import STRUCK
from catalogue.text import gettext as _

LONGEST_NUMBER = 100

# Not NFKC, which would flatten 10⁴ into 104.
_PLAIN = {
    **{code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)},
    **dict.fromkeys(map(ord, "\u00a0\u2002\u2003\u2007\u2008\u2009\u200a\u202f\u3000"), " "),
    **dict.fromkeys(map(ord, "\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u2060\ufeff\u00ad"), None),
    **dict.fromkeys(map(ord, "−–‒‐‑﹣"), "-"),
    **dict.fromkeys(map(ord, "’‘ʼ´"), "'"),
    ord("。"): ".",
}
SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0123456789+-")
_POWER = r"10(?P<power>\^[-+]?[0-9]+|\^\([-+]?[0-9]+\)|[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)"
_BARE_POWER = re.compile(rf"(?P<sign>[-+]?){_POWER}")
_NUMBER = re.compile(
    r"(?P<sign>[-+]?) ?(?P<digits>[.,]?[0-9][0-9.,']*(?: [0-9]{3}(?![0-9])[0-9.,']*)*)"
    rf"(?:[eE](?P<exponent>[-+]?[0-9]+)|(?P<times> ?[x×X*·⋅] ?{_POWER}|(?P<wan> ?万)))?"
)
# Most cells are as simple as this, and skip the full grammar. 1.685 is not, as its mark may group thousands.
_SIMPLE = re.compile(r"-?(?![1-9][0-9]{0,2}[.,][0-9]{3}$)[0-9]{1,15}(?:(?P<mark>[.,])[0-9]{1,20})?")
_SPELLINGS = {
    mark: re.compile(rf"(?:[0-9]*|[1-9][0-9]{{0,2}}([{other}' ])[0-9]{{3}}(?:\1[0-9]{{3}})*)(?:[{mark}][0-9]*)?")
    for mark, other in (".,", ",.")
}
# One space may group thousands. A line break or a wider gap parts two numbers.
_TWO_NUMBERS = re.compile(r"\d(?:[\n\r\t\v\u2028]|\s{2,})[-+]?\d")
_RAISED_DIGIT = re.compile(r"\d[⁽(]?[⁰¹²³⁴⁵⁶⁷⁸⁹₀-₉]|^[⁰¹²³⁴⁵⁶⁷⁸⁹₀-₉]")
_DATE = re.compile(
    r"[0-9]{1,4}([-/.])[0-9]{1,2}\1[0-9]{2,4}(?:[ T][0-9:]+)?|[0-9]+:[0-9:]+|[0-9]{1,2}[-. ]+[A-Z][a-zä]{2}"
)


class NumberError(ValueError):
    """Its text is a translated message for the person who wrote the number."""


class AmbiguousNumberError(NumberError):
    """The number can be read once the decimal mark is known."""


def plain(text: str) -> str:
    """Full-width forms, odd spaces, dashes and apostrophes as their ASCII twins, on one line."""
    return " ".join((text if text.isascii() else text.translate(_PLAIN)).split())


def excerpt(text: str, length: int = 40) -> str:
    """Someone's text, short and printable enough to quote in a message."""
    short = " ".join(text[: length * 2].split())
    short = short if len(short) <= length else short[: length - 1] + "…"
    return short if short.isprintable() else "".join(char if char.isprintable() else "�" for char in short)


def split_number(text: str, with_power: bool = True) -> tuple[str, str]:
    """The number that a text starts with, or "", and what follows it.

    >>> split_number("1 685,5 kN"), split_number("2×10⁴ N"), split_number("2×10⁴ N", with_power=False)
    (('1 685,5', 'kN'), ('2×10⁴', 'N'), ('2', '×10⁴ N'))
    """
    if _SIMPLE.fullmatch(text):
        return text, ""
    if len(text) > LONGEST_NUMBER or _TWO_NUMBERS.search(text):
        return "", text
    text = plain(text)
    if bare := _BARE_POWER.match(text):
        end = bare.end()
    elif match := _NUMBER.match(text):
        end = match.start("times") if match["times"] and not with_power else match.end()
    else:
        end = 0
    return text[:end], text[end:].strip()


def _readings(text: str) -> dict[str, float]:
    """The text's value under each decimal mark that it can be read with."""
    if simple := _SIMPLE.fullmatch(text):
        return dict.fromkeys(simple["mark"] or ".,", float(text.replace(",", ".")))
    if len(text) > LONGEST_NUMBER or _TWO_NUMBERS.search(text):
        return {}
    text = plain(text)
    match = _BARE_POWER.fullmatch(text) or _NUMBER.fullmatch(text)
    if not match:
        return {}
    parts = match.groupdict()
    digits = parts.get("digits", "1")
    power = parts["power"] or ("4" if parts.get("wan") else "0")
    exponent = parts.get("exponent") or power.translate(SUPERSCRIPTS).strip("^()")
    readings = {}
    for mark, spelling in _SPELLINGS.items():
        if spelt := spelling.fullmatch(digits):
            # Nobody groups thousands before an E: 1,685E+03 has a decimal comma.
            if parts.get("exponent") and spelt[1] in (".", ",") and digits.count(spelt[1]) == 1 and mark not in digits:
                continue
            ungrouped = digits.replace(spelt[1], "") if spelt[1] else digits
            readings[mark] = float(f"{parts['sign']}{ungrouped.replace(mark, '.')}e{exponent}")
    return readings


def read_number(text: str, decimal: str | None = None, *, assume_point: bool = True) -> float:
    """A finite number. `decimal` is the decimal mark, where it is known.

    Without it, 1.685 is read with a decimal point; a reader of files turns that off with `assume_point`.

    >>> read_number("1.685,5"), read_number("1 685"), read_number("1,685", ","), read_number("−２×10⁴")
    (1685.5, 1685.0, 1.685, -20000.0)
    """
    if (simple := _SIMPLE.fullmatch(text)) and (not decimal or simple["mark"] in (None, decimal)):
        return float(text.replace(",", ".")) + 0.0
    readings = _readings(text)
    if not readings:
        raise NumberError(why_not_a_number(text))
    if not all(map(math.isfinite, readings.values())):
        raise NumberError(_("“%(text)s” is too large.") % {"text": excerpt(text)})
    if decimal and decimal not in readings:
        if decimal == ",":
            raise NumberError(_("“%(text)s” is not written with a decimal comma.") % {"text": excerpt(text)})
        raise NumberError(_("“%(text)s” is not written with a decimal point.") % {"text": excerpt(text)})
    if decimal:
        return readings[decimal] + 0.0  # Adding zero turns -0 into 0.
    if len(set(readings.values())) > 1 and not (assume_point and "." in plain(text)):
        small, large = sorted(readings.values(), key=abs)
        values = {"text": excerpt(text), "large": f"{large:.15g}", "small": f"{small:.15g}"}
        # The advice keeps the writer's own mark, since in a file it will settle the other cells too.
        places = next(places for places in (1, 2, 4) if round(small, places) == small)  # three would be ambiguous again
        values["padded"] = f"{small:.{places}f}".replace(".", "," if "," in plain(text) else ".")
        raise AmbiguousNumberError(
            _("“%(text)s” may mean %(large)s or %(small)s. Write %(large)s for the first or %(padded)s for the second.")
            % values
        )
    return next(iter(readings.values())) + 0.0


def why_not_a_number(text: str) -> str:
    shown = {"text": excerpt(text)}
    if not shown["text"]:
        return _("Enter a number.")
    if STRUCK in text:
        return _("“%(text)s” has struck-out digits. Delete them, or remove the strike-through.") % shown
    if _TWO_NUMBERS.search(text):
        return _("“%(text)s” holds two numbers. Give each its own cell.") % shown
    if _RAISED_DIGIT.search(text):
        return _("“%(text)s” has a raised or lowered digit, such as a footnote mark. Remove it.") % shown
    if shown["text"].startswith("="):
        return _("“%(text)s” is a formula without a saved value. Enter its result, or save the workbook again.") % shown
    if re.fullmatch(r"#[A-Z/0!?]+", shown["text"]):
        return _("“%(text)s” is a spreadsheet error, not a number. Correct the formula or enter its value.") % shown
    if _DATE.fullmatch(shown["text"]):
        return _("“%(text)s” is a date or time, not a number. Format the cell as a number and enter it again.") % shown
    return _("“%(text)s” is not a number. Write one number, such as 1685 or 27.5.") % shown


def decimal_mark(texts: Iterable[str]) -> str | None:
    """The decimal mark that the texts prove; None when they prove none, or both. Units may follow the numbers.

    >>> decimal_mark(["1,685", "27.5 kN"]), decimal_mark(["1.685.000"]), decimal_mark(["1,685", "12"])
    ('.', ',', None)
    """
    proven: set[str] = set()
    for text in set(texts):
        if text.isdigit():
            continue
        number, rest = split_number(text)
        # "1." and "2," are list numbers as often as not, and "1.5.2" is no number at all.
        if number[-1:] not in ".," and not rest[:1].isdigit() and len(readings := _readings(number)) == 1:
            proven.update(readings)
    return proven.pop() if len(proven) == 1 else None


def could_be_thousands(text: str) -> bool:
    """Whether the number's one point or comma may as well group thousands.

    >>> could_be_thousands("1.685"), could_be_thousands("1.685 kN"), could_be_thousands("0.685")
    (True, True, False)
    """
    return not _SIMPLE.fullmatch(text) and len(set(_readings(split_number(text)[0]).values())) > 1
