"""A small SVG writer. Styling is by attribute, as neither the content policy nor WeasyPrint lets CSS reach it."""

import re
from collections.abc import Iterable
from functools import lru_cache
from html import escape
from itertools import starmap
from unicodedata import east_asian_width

INK = "#1c2733"
MUTED = "#55626f"
RULE = "#dde3e9"
STEEL = "#e3e9ef"
ACCENT = "#0b5c8e"
ALERT = "#b3261e"
PAPER = "#ffffff"
# No space after a comma: WeasyPrint would take it for part of the name, and print Chinese in a Japanese face.
FONT = "Inter,'Noto Sans CJK SC',system-ui,sans-serif"

Point = tuple[float, float]
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def _escaped(text: str) -> str:
    return escape(_NOT_XML.sub("", text))


@lru_cache(maxsize=1024)  # most are colours and sizes, which every element repeats
def _attribute(name: str, value: str | float | None) -> str:
    if value is None:
        return ""
    return f' {name.replace("_", "-")}="{escape(value) if isinstance(value, str) else format(round(value, 2), "zg")}"'


class Svg:
    def __init__(self, width: float, height: float, title: str) -> None:
        self.width, self.height = width, height
        self.title = title
        self._elements: list[str] = []

    def add(self, tag: str, content: str = "", /, **attributes: str | float | None) -> None:
        """Appends an element; `stroke_width` becomes `stroke-width`, and None leaves an attribute out."""
        values = "".join(starmap(_attribute, attributes.items()))
        self._elements.append(f"<{tag}{values}>{_escaped(content)}</{tag}>" if content else f"<{tag}{values}/>")

    def line(self, points: Iterable[Point], stroke: str = INK, width: float = 1, dash: str | None = None) -> None:
        self.add(
            "polyline", points=_path(points), fill="none", stroke=stroke, stroke_width=width, stroke_dasharray=dash
        )

    def polygon(self, points: Iterable[Point], fill: str, stroke: str = "none", width: float = 1) -> None:
        self.add("polygon", points=_path(points), fill=fill, stroke=stroke, stroke_width=width)

    def circle(self, centre: Point, radius: float, fill: str = "none", stroke: str = INK, width: float = 1) -> None:
        self.add("circle", cx=centre[0], cy=centre[1], r=radius, fill=fill, stroke=stroke, stroke_width=width)

    def text(
        self,
        at: Point,
        text: str,
        size: float = 12,
        anchor: str = "start",
        fill: str = INK,
        bold: bool = False,
        rotate: float = 0,
    ) -> None:
        self.add(
            "text",
            text,
            x=at[0],
            y=at[1],
            font_size=size,
            text_anchor=anchor,
            fill=fill,
            font_weight="600" if bold else None,
            transform=f"rotate({rotate:g} {at[0]:.1f} {at[1]:.1f})" if rotate else None,
        )

    def markup(self) -> str:
        frame = f'viewBox="0 0 {self.width:g} {self.height:g}" font-family="{FONT}"'
        name = f'role="img" aria-label="{_escaped(self.title)}"'
        return f'<svg xmlns="http://www.w3.org/2000/svg" {frame} {name}>{"".join(self._elements)}</svg>'


def text_width(text: str, size: float) -> float:
    """A generous estimate, for keeping labels apart."""
    return size * sum(1.0 if east_asian_width(character) in "WF" else 0.58 for character in text)


def _path(points: Iterable[Point]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
