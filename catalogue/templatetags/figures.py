"""Filters that every template has: numbers, the labels of keys, and drawings."""

import math

from django import template
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext

from catalogue import text
from catalogue.rings import provenance
from catalogue.rings.catalogue import BASES, DUTIES, EVIDENCE, METHODS
from catalogue.rings.drawings.svg import Svg
from catalogue.rings.ring import GEARS, STRUCTURES

register = template.Library()
register.filter(provenance.source_text)
register.filter(provenance.note_text)

_LABELS = STRUCTURES | GEARS | BASES | METHODS | EVIDENCE | DUTIES


@register.filter
def figure(value: float | str | None, decimals: int | None = None) -> str:
    """A number, or a dash where there is none."""
    return "–" if value is None or isinstance(value, str) else text.figure(value, decimals)


@register.filter
def quantity(value: float | str | None, unit: str = "") -> str:
    """A catalogue value with its unit; an unknown one says so."""
    if value is None or isinstance(value, str):
        return gettext("unknown")
    return f"{text.figure(value)}\N{NO-BREAK SPACE}{unit}" if unit else text.figure(value)


@register.filter
def utilisation(value: float | str | None) -> str:
    return "–" if value is None or isinstance(value, str) else text.utilisation_figure(value)


@register.filter
def exact(value: float | str | None) -> str:
    """A number with all its digits if someone could have typed them, and rounded if a conversion made them."""
    if value is None or isinstance(value, str) or float(f"{value:.7g}") != round(value, 9):
        return figure(value)
    return f"{value:z.12g}"


@register.filter
def rounded(value: float | str | None) -> str:
    """An estimate, to three digits."""
    return "–" if value is None or isinstance(value, str) else text.figure(float(f"{value:.3g}"))


@register.filter
def margin(percent: float) -> str:
    """Rounded down, so that a margin is never overstated."""
    places = 2 if abs(percent) < 1 else 1
    return text.figure(math.floor(round(percent * 10**places, 6)) / 10**places, places)


@register.filter
def label(key: str) -> str:
    """The name of a structure, gear, rating basis, method, kind of evidence or duty class."""
    return gettext(_LABELS[key]) if key in _LABELS else key


@register.filter
def drawing(svg: Svg) -> SafeString:
    """Inlines a drawing. `Svg` escapes its own text, and nothing else gets through here."""
    return mark_safe(svg.markup() if isinstance(svg, Svg) else "")
