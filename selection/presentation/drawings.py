"""The bar that shows how much of a capacity is used."""

from catalogue.rings.drawings.svg import ACCENT, ALERT, INK, STEEL, Svg
from catalogue.text import utilisation_figure

_BAR_FULL = 1.15  # the utilisation at the end of a bar's track


def utilisation_bar(value: float) -> Svg:
    svg = Svg(200, 14, utilisation_figure(value))
    svg.add("rect", x=0, y=3, width=200, height=8, fill=STEEL)
    svg.add("rect", x=0, y=3, width=200 * min(value / _BAR_FULL, 1), height=8, fill=ALERT if value > 1 else ACCENT)
    svg.line([(200 / _BAR_FULL, 0), (200 / _BAR_FULL, 14)], INK, 1.5)
    return svg
