"""Filters that every template has: numbers, the labels of keys, and drawings."""

import math

from django import template
from django.template.base import FilterExpression, Parser, Token
from django.utils.safestring import SafeString, mark_safe

from catalogue import audience, output_units, text
from catalogue.rings import provenance
from catalogue.rings.catalogue import BASES, DUTIES, EVIDENCE, METHODS
from catalogue.rings.drawings.svg import Svg
from catalogue.rings.ring import GEARS, STRUCTURES
from catalogue.text import gettext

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
    return text.measure(value, unit) if unit else text.figure(value)


@register.filter
def dimension(millimetres: float | str | None, decimals: int | None = None) -> str:
    """A mounting dimension, which keeps its millimetres beside the inches."""
    if millimetres is None or isinstance(millimetres, str):
        return gettext("unknown")
    return text.dimension(millimetres, decimals)


@register.filter
def rough(value: float, unit: str) -> str:
    """An estimate with its unit, as a whole number."""
    shown = round(output_units.shown_value(value, unit))
    number = output_units.us_figure(shown, 3) if output_units.converts(unit) else shown
    return f"{number}\N{NO-BREAK SPACE}{output_units.shown_unit(unit)}"


@register.filter
def number_in(value: float | str | None, unit: str) -> str:
    """A metric value as a bare number in the output units, under a heading that has `"kN"|unit`."""
    return "–" if value is None or isinstance(value, str) else text.shown_figure(value, unit)


@register.filter
def exact_in(value: float | str | None, unit: str) -> str:
    """As `exact`, for a metric value in the output units."""
    if value is None or isinstance(value, str) or not output_units.converts(unit):
        return exact(value)
    return output_units.exact_us_figure(output_units.shown_value(value, unit))


@register.filter
def in_output_units(sentence: str) -> str:
    """A sentence with fixed metric figures, each followed by its unit."""
    return output_units.converted_sentence(str(sentence), {})


@register.filter
def converted(figure_with_unit: str) -> str:
    """A printed metric result such as "12 kN" in the output units, or nothing where they are the same."""
    shown = in_output_units(figure_with_unit)
    return "" if shown == figure_with_unit else shown


register.filter("unit", output_units.shown_unit)
register.simple_tag(audience.for_staff)


class _UnitsNode(template.Node):
    def __init__(self, system: FilterExpression, nodelist: template.NodeList) -> None:
        self.system = system
        self.nodelist = nodelist

    def render(self, context: template.Context) -> str:
        with output_units.shown_in(self.system.resolve(context)):
            return self.nodelist.render(context)


@register.tag
def units(parser: Parser, token: Token) -> template.Node:
    """`{% units sheet.output_units %}…{% endunits %}` shows the figures and sentences inside in those units."""
    _tag, system = token.split_contents()
    nodelist = parser.parse(("endunits",))
    parser.delete_first_token()
    return _UnitsNode(parser.compile_filter(system), nodelist)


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
    """An estimate, to three digits. Millions are grouped by spaces, which nobody takes for a decimal mark."""
    if value is None or isinstance(value, str):
        return "–"
    value = float(f"{value:.3g}")
    return f"{value:,.0f}".replace(",", "\N{NO-BREAK SPACE}") if 1e6 <= value < 1e12 else text.figure(value)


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
