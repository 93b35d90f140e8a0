"""The sketch beside “Work them out with me”. Distances are to scale; what is not answered yet shows as “?”."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _

from catalogue.output_units import converts
from catalogue.rings.drawings.svg import ACCENT, INK, MUTED, PAPER, STEEL, Point, Svg, text_width
from catalogue.text import measure

_WIDTH = 420
_HEIGHT = 236
_DECK = 168  # the top of the ring
_TEXT = 13
_MARGIN = 34


class _Sketch:
    def __init__(self, answers: Mapping[str, Any]) -> None:
        self.answers = answers
        self.svg = Svg(_WIDTH, _HEIGHT, _("Your machine, with the weights and distances given so far"))
        self.axis = 0.0
        self.scale = 1.0
        self.boom: tuple[Point, Point]  # its foot and its tip

    def given(self, name: str, stand_in: float) -> float:
        """An answer. The stand-in only gives the picture a shape, and is never shown as a figure."""
        return float(self.answers.get(name, stand_in))

    def length(self, name: str) -> str:
        return measure(self.answers[name], "m") if name in self.answers else "?"

    def weight(self, name: str) -> str:
        if name not in self.answers:
            return "?"
        kg = self.answers[name]
        return measure(kg / 1000, "t") if kg >= 10_000 and not converts() else measure(kg, "kg")

    def span(self, behind_m: float, ahead_m: float) -> None:
        """Sets the scale, and draws the axis, the ring and its base."""
        left = max(behind_m / (behind_m + ahead_m), 0.14)
        self.axis = _MARGIN + min(left, 0.8) * (_WIDTH - 2 * _MARGIN)
        self.scale = (_WIDTH - _MARGIN - self.axis) / ahead_m
        if behind_m:
            self.scale = min(self.scale, (self.axis - _MARGIN) / behind_m)
        self.svg.line([(self.axis, 20), (self.axis, _HEIGHT - 6)], MUTED, 0.8, "8 3 2 3")
        self.box(self.axis - 30, _DECK + 9, 60, 13)
        self.svg.add("rect", x=self.axis - 24, y=_DECK, width=48, height=9, fill=ACCENT, rx=2)

    def x(self, radius_m: float) -> float:
        return self.axis + radius_m * self.scale

    def box(self, x: float, y: float, width: float, height: float, fill: str = STEEL) -> None:
        self.svg.add("rect", x=x, y=y, width=width, height=height, fill=fill, stroke=INK)

    def say(self, at: Point, text: str, fill: str = INK) -> None:
        """Centred, but never beyond the frame."""
        half = text_width(text, _TEXT) / 2
        self.svg.text((min(max(at[0], half), _WIDTH - half), at[1]), text, _TEXT, "middle", fill)

    def centre_of_gravity(self, at: Point) -> None:
        self.svg.circle(at, 4.5, PAPER, INK, 1.2)
        self.svg.circle(at, 1.8, INK)

    def dimension(self, start: float, end: float, y: float, text: str) -> None:
        self.svg.line([(start, y), (end, y)], MUTED)
        for x in (start, end):
            self.svg.line([(x, y - 4), (x, y + 4)], MUTED)
        half = text_width(text, _TEXT) / 2
        # The figure of a short distance stands clear of the axis.
        offset = max(abs(end - start) / 2, half + 4 if start == self.axis else 0)
        self.say((start + offset if end >= start else start - offset, y - 4), text, MUTED)

    def hanging_load(self, x: float, top: float, y: float, text: str) -> None:
        self.svg.line([(x, top), (x, y)], INK, 1.2)
        self.box(x - 11, y, 22, 18, ACCENT)
        self.say((x, y + 33), text)

    def wind(self) -> None:
        if self.answers.get("site") != "outdoors":
            return
        self.svg.line([(2, 10), (26, 10)], MUTED, 2)
        self.svg.polygon([(34, 10), (25, 6), (25, 14)], MUTED)
        text = _("Wind at a height of %(height)s") % {"height": self.length("wind_height_m")}
        self.svg.text((38, 14), text, _TEXT, fill=MUTED)

    def turntable(self) -> None:
        radius = self.given("diameter_m", 2 * self.given("offset_m", 0) + self.given("load_width_m", 2)) / 2
        offset = self.given("offset_m", radius / 3)
        half_load = self.given("load_width_m", radius * 0.8) / 2
        self.span(max(radius, half_load - offset), max(radius, offset + half_load))
        self.box(self.x(-radius), _DECK - 12, 2 * radius * self.scale, 12)
        self.box(self.x(offset - half_load), 96, 2 * half_load * self.scale, _DECK - 108, PAPER)
        self.svg.line([(self.axis, 96), (self.axis, _DECK)], MUTED, 0.8, "8 3 2 3")
        self.svg.line([(self.x(offset), 52), (self.x(offset), 120)], ACCENT, 1.6)
        self.centre_of_gravity((self.x(offset), 126))
        self.say((self.x(offset), 42), f"{_('Payload')} {self.weight('load_kg')}")
        self.dimension(self.axis, self.x(offset), 78, self.length("offset_m"))
        table = f"{_('Rotating table')} Ø {self.length('diameter_m')}, {self.weight('table_kg')}"
        self.svg.add("rect", x=self.axis - 2, y=204, width=4, height=_HEIGHT - 204, fill=PAPER)
        self.dimension(self.x(-radius), self.x(radius), 226, table)

    def jib(self) -> None:
        radius = self.given("radius_m", 2 * self.given("boom_centre_m", 2))
        centre = self.given("boom_centre_m", radius / 2)
        self.span(0, max(radius, centre))
        self.box(self.axis - 8, 52, 16, _DECK - 52)
        self.box(self.axis - 8, 52, radius * self.scale + 20, 10)
        self.centre_of_gravity((self.x(centre), 57))
        self.say((self.x(centre), 43), f"{_('Jib')} {self.weight('boom_kg')}")
        self.box(self.x(radius) - 8, 62, 16, 10)
        self.hanging_load(self.x(radius), 72, 118, self.weight("load_kg"))
        self.dimension(self.axis, self.x(centre), 206, self.length("boom_centre_m"))
        self.dimension(self.axis, self.x(radius), 228, self.length("radius_m"))

    def _boom(self) -> Point:
        """The counterweight, frame and boom of a crane or a platform. Returns the boom's tip."""
        radius = self.given("radius_m", max(2 * self.given("boom_centre_m", 6), self.given("load_radius_m", 0)))
        centre = self.given("boom_centre_m", radius / 2)
        behind = self.given("counterweight_m", radius / 5)
        self.span(behind, max(radius, centre))
        rear = min(self.x(-behind), self.axis - 20)
        self.box(rear - 10, _DECK - 12, self.axis + 34 - rear, 12)
        if self.answers.get("counterweight_kg") != 0:
            self.box(self.x(-behind) - 10, _DECK - 36, 20, 24, MUTED)
            self.say((self.x(-behind), _DECK - 43), self.weight("counterweight_kg"))
            self.dimension(self.axis, self.x(-behind), 228, self.length("counterweight_m"))
        is_fixed = self.answers.get("boom_raised_m") == centre
        foot = (self.axis, 48.0 if is_fixed else _DECK - 16)
        tip = (self.x(radius), 48.0 if is_fixed else 34.0)
        self.boom = (foot, tip)
        self.svg.line([(self.axis, _DECK - 12), foot, tip], INK, 7)
        self.svg.line([(self.axis, _DECK - 12), foot, tip], STEEL, 5)
        at = (self.x(centre), self._on_boom(self.x(centre)))
        self.centre_of_gravity(at)
        label_at = (at[0], at[1] - 12) if is_fixed else (at[0] - 40, at[1] - 26)
        self.say(label_at, f"{_('Boom')} {self.weight('boom_kg')}")
        self.dimension(self.axis, at[0], 206, self.length("boom_centre_m"))
        self.dimension(self.axis, tip[0], 228, self.length("radius_m"))
        return tip

    def _on_boom(self, x: float) -> float:
        foot, tip = self.boom
        share = min(1.0, (x - self.axis) / (tip[0] - self.axis))
        return foot[1] * (1 - share) + tip[1] * share

    def crane(self) -> None:
        tip = self._boom()
        self.hanging_load(tip[0], tip[1], 76, self.weight("tip_load_kg"))
        inner = self.x(self.answers["load_radius_m"]) if "load_radius_m" in self.answers else (self.axis + tip[0]) / 2
        self.svg.line([(inner, self._on_boom(inner)), (inner, 150)], INK, 1.2, "3 3")
        self.box(inner - 11, 150, 22, 18, ACCENT)
        text = f"{self.weight('load_kg')}, {self.length('load_radius_m')}"
        self.say((max(inner, self.axis + 36 + text_width(text, _TEXT) / 2), 184), text)

    def platform(self) -> None:
        x, y = self._boom()
        self.box(x - 26, y - 10, 26, 20, PAPER)
        self.svg.circle((x - 13, y - 24), 4, ACCENT, "none")
        self.svg.line([(x - 13, y - 18), (x - 13, y + 6)], ACCENT, 5)
        self.say((x, y + 52), self.weight("load_kg"))
        self.svg.line([(x + 12, y - 10), (x + 12, y + 36)], MUTED)
        self.svg.line([(x + 12, y + 60), (x + 12, _DECK)], MUTED)
        self.svg.text((x + 7, 140), self.length("height_m"), _TEXT, "end", MUTED)


def machine_sketch(guide: str, answers: Mapping[str, Any]) -> Svg:
    """`guide` is the key of a set of questions, and `answers` are those that could be read, in kg and m."""
    sketch = _Sketch(answers)
    {"turntable": sketch.turntable, "jib": sketch.jib, "crane": sketch.crane, "platform": sketch.platform}[guide]()
    sketch.wind()
    return sketch.svg
