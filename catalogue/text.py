"""Text and figures as people read them, without Django, which plugs its translator in at start-up."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from unicodedata import east_asian_width

from catalogue.audience import wording
from catalogue.output_units import converted_sentence, converts, shown_unit, shown_value, us_figure


@dataclass
class _Translator:
    translate: Callable[[str], str] = str
    language: Callable[[], str | None] = str


_translator = _Translator()


def use_translator(translate: Callable[[str], str], language: Callable[[], str | None]) -> None:
    _translator.translate = translate
    _translator.language = language


def gettext(text: str) -> str:
    """In the reader's language, and in the wording for that audience."""
    return _translator.translate(wording(text))


def gettext_noop(text: str) -> str:
    """Marks text for the translation files; `gettext` translates it when it is shown."""
    return text


def localised(english: str, chinese: str) -> str:
    """Picks between the two wordings that staff keep for a name in the catalogue."""
    return chinese if chinese and (_translator.language() or "").startswith("zh") else english


@dataclass(frozen=True)
class Message:
    """A sentence, stored in English and metric, and read in any language and units. Values may be messages."""

    template: str
    values: "dict[str, str | Message]" = field(default_factory=dict)

    def __str__(self) -> str:
        text = converted_sentence(gettext(self.template), self.values)
        return text % self.values if self.values else text


def figure(value: float, decimals: int | None = None) -> str:
    """A number as engineers print it: no thousands mark to misread, no idle zeros unless decimals are asked for.

    >>> figure(20700.0), figure(8071.135), figure(0.30841), figure(1.5, 2), figure(-0.0001, 1)
    ('20700', '8071.1', '0.3084', '1.50', '0.0')
    """
    if abs(value) >= 1e12 or not math.isfinite(value):
        return f"{value:.3g}"
    if decimals is not None:
        return f"{value:z.{decimals}f}"
    if value == 0:
        return "0"
    places = min(9, max(1, 3 - math.floor(math.log10(abs(value)))))
    if abs(value) >= 100:
        places = 2 if abs(value) < 1000 and round(value, 2) == value else 1
    return f"{value:z.{places}f}".rstrip("0").rstrip(".")


def shown_figure(value: float, unit: str) -> str:
    """A metric value as a number in the output units, for a column whose heading names the unit."""
    return us_figure(shown_value(value, unit)) if converts(unit) else figure(value)


def measure(value: float, unit: str) -> str:
    """A metric value with its unit, in the output units."""
    return f"{shown_figure(value, unit)}\N{NO-BREAK SPACE}{shown_unit(unit)}"


def dimension(millimetres: float, decimals: int | None = None) -> str:
    """A length that parts are made to: in inches, the exact millimetres stand beside it."""
    metric = f"{figure(millimetres, decimals)}\N{NO-BREAK SPACE}mm"
    if not converts("mm"):
        return metric
    inches = shown_value(millimetres, "mm")
    return f"{figure(inches, 3 if inches >= 0.1 else 4)}\N{NO-BREAK SPACE}in ({metric})"


def utilisation_figure(value: float) -> str:
    """Three decimals, or as many more as it takes to tell a near miss from a pass.

    >>> utilisation_figure(0.78381), utilisation_figure(0.99988), utilisation_figure(1.00004)
    ('0.784', '0.9999', '1.00004')
    """
    places = next((places for places in range(3, 7) if round(value, places) != 1), 3)
    return figure(value, places if value < 100 else 0)


def display_width(text: str) -> int:
    """In a terminal's or a spreadsheet's columns, of which a Chinese character takes two.

    >>> display_width("Fa 轴向力")
    9
    """
    return sum(2 if east_asian_width(character) in "WF" else 1 for character in text)
