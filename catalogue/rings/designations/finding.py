"""The rings that a text names, and the nearest ones when it names none."""

import math
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from catalogue.rings.designations.code import Code
from catalogue.rings.designations.options import STANDARDS
from catalogue.rings.designations.other_makers import ForeignCode, read_foreign
from catalogue.rings.designations.parsing import code_of, normalise, read_codes
from catalogue.rings.ring import Ring

_TOKEN = re.compile(r"[0-9]+|[A-Z]+|[^\W_]")
_RUNS_ON = re.compile(r"[A-Z0-9]|\.[0-9]")


@dataclass(frozen=True)
class _Index:
    """Places in the list of rings."""

    by_size: dict[tuple[str, str, int, int], list[tuple[int, Code]]]
    by_text: dict[str, list[int]]  # designations that follow no known system
    longest_text: int


def find_rings(text: str, rings: Sequence[Ring], series: str = "") -> list[Ring]:
    """Every ring that the text names, in the order of `rings`.

    A designation of two rings gives both, unless one of them is of `series`.
    """
    index = _index(tuple(ring.designation for ring in rings))
    places, rest = _find_by_text(normalise(text), index)
    for code in read_codes(rest):
        places.update(_places(code, index, rings))
    named = [rings[place] for place in sorted(places)]
    return [ring for ring in named if ring.series == series] or named


def is_spelling_of(text: str, ring: Ring) -> bool:
    """Whether the text is the ring's designation and nothing more, however it is spelt."""
    typed = _TOKEN.findall(normalise(text))
    own = _TOKEN.findall(normalise(ring.designation))
    return _text_key(typed) == _text_key(own) or "".join(typed) == "".join(own)


def foreign_code(text: str, rings: Sequence[Ring]) -> ForeignCode | None:
    """Another maker's code in the text, unless staff have listed a ring under that very name."""
    index = _index(tuple(ring.designation for ring in rings))
    return read_foreign(_find_by_text(normalise(text), index)[1])


def rings_of(code: Code, rings: Sequence[Ring]) -> list[Ring]:
    return [rings[place] for place in _places(code, _index(tuple(ring.designation for ring in rings)), rings)]


def nearest_rings(code: Code, rings: Sequence[Ring], count: int = 6) -> list[Ring]:
    """Rings of the code's structure and gear side first, then by the ratio of their diameters to the code's.

    Another numbering system counts like 4 % of raceway diameter, and another module like 2 %.
    """

    def distance(ring: Ring) -> tuple[bool, bool, float]:
        own = code_of(ring.designation)
        raceway, element = ring.raceway_mm / code.raceway_mm, ring.element_mm / code.element_mm
        other_system = own is None or (own.system, own.family) != (code.system, code.family)
        other_form = own is None or (own.gear_mark, own.large_module) != (code.gear_mark, code.large_module)
        return (
            code.structure not in (None, ring.structure),
            code.gear not in (None, ring.gear),
            abs(math.log(raceway)) + abs(math.log(element)) / 4 + 0.04 * other_system + 0.02 * other_form,
        )

    return sorted(rings, key=distance)[:count]


def _places(code: Code, index: _Index, rings: Sequence[Ring]) -> list[int]:
    other_standards = STANDARDS.keys() - {code.series} if code.series else set()
    return [
        place
        for place, own in index.by_size.get(code.size, ())
        if code.covers(own) and rings[place].series not in other_standards
    ]


@lru_cache(maxsize=8)
def _index(designations: tuple[str, ...]) -> _Index:
    by_size, by_text = defaultdict(list), defaultdict(list)
    for place, designation in enumerate(designations):
        tokens = _TOKEN.findall(normalise(designation))
        # Staff may store a known designation in another spelling, such as 060.20.0544.
        code = next(iter(read_codes(designation)), None)
        if code and code.gear and _text_key(_TOKEN.findall(code.designation)) == _text_key(tokens):
            by_size[code.size].append((place, code))
            continue
        for key in {_text_key(tokens), _text_key(_TOKEN.findall("".join(tokens)))}:
            by_text[key].append(place)
    return _Index(dict(by_size), dict(by_text), max(map(len, by_text), default=0))


def _text_key(tokens: list[str]) -> str:
    """Only a gap between two numbers counts: X1.23 is not X12.3.

    >>> _text_key(["M", "T", "0475", "20", "B"])
    'MT475.20B'
    """
    spelt = " ".join(token.lstrip("0") or "0" for token in tokens)
    return re.sub(r"(?<=\d) (?=\d)", ".", spelt).replace(" ", "")


def _find_by_text(text: str, index: _Index) -> tuple[set[int], str]:
    """The rings of no known system, and the text without them, so that a part is not read as another ring's code."""
    places: set[int] = set()
    tokens = list(_TOKEN.finditer(text)) if index.by_text else []
    taken = 0
    for first, start in enumerate(token.start() for token in tokens):
        if start < taken or (start and _RUNS_ON.match(text[start - 1]) and tokens[first][0].isascii()):
            continue
        longest: tuple[list[int], int] | None = None
        for last in range(first, len(tokens)):
            key = _text_key([token[0] for token in tokens[first : last + 1]])
            if len(key) > index.longest_text:
                break
            if key in index.by_text and not _RUNS_ON.match(text, tokens[last].end()):
                longest = index.by_text[key], tokens[last].end()
        if longest:
            places.update(longest[0])
            taken = longest[1]
            text = text[:start] + "|" * (taken - start) + text[taken:]
    return places, text
