"""Lengths as they are read off a tape: in any usual unit, and inches with their fractions."""

import re
import unicodedata
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalogue.forms.fields import NumberField
from catalogue.reading.numbers import LONGEST_NUMBER, NumberError, excerpt, plain, read_number, split_number
from catalogue.rings.measuring import MM_PER_INCH

_MILLIMETRES = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": MM_PER_INCH, "ft": 12 * MM_PER_INCH}
_SPELLINGS = {
    "mm": "mm 毫米",
    "cm": "cm 厘米 公分",
    "m": "m 米",
    "in": "in in. inch inches \" '' ″ ” 英寸",
    "ft": "ft foot feet ' 英尺",
}
_UNITS = {word: unit for unit, words in _SPELLINGS.items() for word in words.split()}
_FRACTION = re.compile(r"(?:(?P<whole>\d{1,4})[ -]+)?(?P<over>\d{1,2})/(?P<under>2|4|8|16|32|64)(?!\d)", re.ASCII)
_VULGAR = re.compile("[¼½¾⅛⅜⅝⅞]")


def read_length(text: str, unit: str = "mm") -> tuple[float, str]:
    """Millimetres, and the unit that they were given in. One that is typed wins over `unit`.

    >>> read_length("85,3 cm"), read_length('33 1/2"'), read_length("3¼", "in")
    ((853.0, 'cm'), (850.9, 'in'), (82.55, 'in'))
    """
    spelt = _VULGAR.sub(lambda sign: " " + unicodedata.normalize("NFKC", sign[0]), text[: LONGEST_NUMBER + 1])
    spelt = plain(spelt).replace("⁄", "/").lstrip("Øø⌀Φφ ")
    if (fraction := _FRACTION.match(spelt)) and int(fraction["over"]) < int(fraction["under"]):
        number = int(fraction["whole"] or 0) + int(fraction["over"]) / int(fraction["under"])
        rest = spelt[fraction.end() :].strip()
    else:
        digits, rest = split_number(spelt)
        # An apostrophe may group thousands, but at the end it is a foot or half an inch mark.
        rest = digits[len(digits.rstrip("'")) :] + rest
        number = read_number(digits.rstrip("'") or spelt)
    if rest and rest.lower() not in _UNITS:
        message = _("“%(text)s” is not a length. Write one number and its unit, such as 853 mm or 33 5/8 in.")
        raise NumberError(message % {"text": excerpt(text)})
    unit = _UNITS[rest.lower()] if rest else unit
    return round(number * _MILLIMETRES[unit], 3), unit


class LengthField(NumberField):
    """Cleans to millimetres. A bare number is in `unit`; `typed_unit` is the one that was used."""

    unit = "mm"
    typed_unit = ""

    def __init__(self, label: Any, least: float, most: float) -> None:
        super().__init__(label=label, required=False)
        self.least = least
        self.most = most

    def to_python(self, value: Any) -> float | None:  # type: ignore[override]  # the stubs say int
        if value is None or not str(value).strip():
            return None
        try:
            millimetres, self.typed_unit = read_length(str(value), self.unit)
        except NumberError as error:
            raise ValidationError(str(error), code="invalid") from None
        if not self.least <= millimetres <= self.most:
            message = _("This is %(length)s mm, but must be from %(least)s to %(most)s mm. Check the unit.")
            raise ValidationError(message % {"length": f"{millimetres:g}", "least": self.least, "most": self.most})
        return millimetres
