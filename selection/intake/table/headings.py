"""What a heading positively says. One unknown word leaves it unrecognised: "Wind moment" is not the tilting moment."""

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import lru_cache

from catalogue.reading.numbers import plain
from selection.intake.cells.values import is_time_unit
from selection.intake.load_table import AXES, FORCES, MOMENTS, QUANTITIES
from selection.intake.table.channels import Channel, find_channel
from selection.intake.units import find_unit, is_unit
from selection.intake.vocabulary import MISLEADING, PHRASES, REFINEMENTS, SYMBOLS, WORDS

LONGEST_HEADING = 100
_LONGEST_UNIT = 24
TEXTS = frozenset(("name", "kind", "type", "serial", "step", "node", "remark"))
"""The meanings of columns that hold no quantity."""
TIMES = frozenset(("time", "share", "duration", "clock"))
_WEAK = frozenset(("force", "load", "turning", "factored", "letter"))  # these only colour another meaning
_TAKE_A_LETTER = frozenset(("axial", "radial", "radius", "capacity", "load"))
_WORD = re.compile("|".join(sorted(WORDS, key=len, reverse=True)))
_TOKEN = re.compile(r"r?[fmv][123](?![0-9])|[a-zäöüß]+|[а-яё]+|[\u4e00-\u9fff]+|[^\s_.,:;/*\-()\[\]]")
_BRACKETS = re.compile(r"\[([^\[\]]*)\]|\(((?:[^()]|\([^()]*\))*)\)|【([^【】]*)】|\{([^{}]*)\}|<([^<>]*)>")
_LOOSE_UNITS = {
    "%": re.compile(r"%|(?<![a-z])(?:percent(?:age)?|pct|prozent)(?![a-z])|百分比", re.IGNORECASE),
    "rpm": re.compile(r"(?<![a-z])(?:rpm|revolutions? per minute)(?![a-z])|每分钟转[数速]", re.IGNORECASE),
    "h": re.compile(r"(?<![a-z])(?:hours|hrs)(?![a-z])|stunden|小时数?", re.IGNORECASE),
}
_SCALE = re.compile(r"10\^|10[²³⁴⁵⁶]|00|1e[0-9]|[万千]|thousand|tausend", re.IGNORECASE)
# A raised digit that is no power: those follow 10, a minus sign or a length.
_FOOTNOTE = re.compile(r"(?<![0-9⁻])(?<![^a-z]m)(?<!mm)[¹²³⁴⁵⁶⁷⁸⁹][⁾)]?(?= |$)|(?<=[\])])[¹²³⁴⁵⁶⁷⁸⁹][⁾)]?$")


@dataclass(frozen=True)
class Heading:
    meaning: str | None = None
    """A role, one of TEXTS or TIMES, or "force", "load" or "coordinate"."""
    units: tuple[str, ...] = ()
    """Whatever stands where a unit would, known or not."""
    channel: Channel | None = None
    along_axis: bool | None = None
    """Whether a component's heading says that it lies along the ring's axis, or across it."""


def _words(text: str) -> set[str] | None:
    """The meanings of a text's words; None when one of them is unknown."""
    text = re.sub(r"(?<=[a-z]{3})(?=[A-Z])", " ", unicodedata.normalize("NFKC", text)).lower().strip()
    text = re.sub(r"(?<![a-z])([fm])[ _.-]([arkxyzvh])(?![a-z])", r"\1\2", text)
    for phrase, word in PHRASES.items():
        text = phrase.sub(word, text)
    found = set()
    for token in _TOKEN.findall(text):
        if (symbol := token.removesuffix("max")) in SYMBOLS:
            found.add(SYMBOLS[symbol])
        elif "".join(words := _WORD.findall(token)) == token:
            found.update(WORDS[word] for word in words)
        else:
            return None
    return found - {""}


def _meaning(text: str) -> str | None:
    words = _words(text) or set()
    found = words - _WEAK
    if len(axes := found & set(AXES)) == 1:
        axis = axes.pop()
        found.remove(axis)
        if found & {"moment", "tilting", "torque"}:
            found.add(f"m{axis}")
        elif words & {"force", "load", "axial", "radial"}:
            found.add(f"f{axis}")
        else:
            found.add("coordinate")
    if "turning" in words and found == {"moment"}:
        return "torque"
    found -= {general for general, special in REFINEMENTS if special in found}
    found = found or words & {"force"} or words & {"load"}
    if len(found) != 1 or ("letter" in words and not found <= _TAKE_A_LETTER):
        return None
    return "moment" if found == {"tilting"} else found.pop()


def _along_axis(name: str, meaning: str | None) -> bool | None:
    words = _words(name) or set()
    if meaning not in (*FORCES, *MOMENTS):
        return None
    if words & {"radial", "tilting"}:
        return False
    return True if words & {"axial", "torque"} else None


def _name_and_unit(text: str) -> tuple[str, str]:
    """Splits off the shortest unit that leaves a known name, so that "Moment M Nm" is not in MN·m."""
    first_word = "".join(_TOKEN.findall(text.lower())[:1])
    if _meaning(text) or (len(first_word) > 5 and not _WORD.match(first_word) and not text.startswith("Yaw")):
        return text, ""
    for cut in range(len(text) - 1, max(0, len(text) - _LONGEST_UNIT), -1):
        name = text[:cut]
        unit = text[cut:].strip(" _,:")
        if re.search(r"(?<![A-Za-z])[A-Za-z]{1,3}$", name) and text[cut].isascii() and text[cut].isalpha():
            continue  # "Fat" is not Fa in tonnes.
        if not unit.startswith("/") and is_unit(unit) and (_meaning(name) or find_channel(name.strip(" _,"))):
            return name, unit
        if is_time_unit(unit) and not name[-1].isalpha() and _meaning(name) in TIMES:
            return name, unit
    return text, ""


def _bracketed(text: str) -> list[str]:
    parts = [part.strip() for groups in _BRACKETS.findall(text) for part in groups if part.strip(" -")]
    parts = [re.sub(r"^(?:in |units? ?:? ?|单位 ?:? ?)", "", part) for part in parts]
    parts = [re.sub(r"^([^\W\d][\w·.-]*) [x×] ?(10{3,6})$", r"×\2 \1", part) for part in parts]  # "lb x1000"
    return [f"×{part}" if re.match("(?i)10 ?kN|1000 ?(?:ft.?)?lb", part) else part for part in parts]


@lru_cache(maxsize=4096)
def _read(text: str) -> Heading:
    bracketed = _bracketed(text)
    rest = _BRACKETS.sub(" ", text)
    units = [unit for unit, spelling in _LOOSE_UNITS.items() if spelling.search(rest)]
    for spelling in _LOOSE_UNITS.values():
        rest = spelling.sub(" ", rest)
    name, suffix = _name_and_unit(rest.strip())
    # In "Axial force N [kN]" and "Torque T [kNm]", the letter is the symbol.
    if suffix and not (suffix in ("N", "T") and any(map(is_unit, bracketed))):
        units.append(suffix)
    if channel := find_channel(name.strip(" _,"), text):
        return Heading(channel.role, (*units, *(part for part in bracketed if "axes" not in part.lower())), channel)
    quantity = QUANTITIES.get(_meaning(name) or "")
    unknown = []
    for part in bracketed:
        # "(N)" after a force is its unit; after "Speed" it is the symbol.
        is_symbol = quantity and not find_unit(part, quantity) and _meaning(f"{name} {part}")
        if (is_unit(part) or is_time_unit(part)) and not is_symbol:
            units.append(part)
        elif _words(part) is not None:
            name += f" {part}"
        else:
            unknown.append(part)
    meaning = None if text == "N" else _meaning_with_units(name, units)
    if meaning == "rpm" and any(find_unit(unit, "force") for unit in units):
        meaning = None  # N [kN] is a normal force
    if meaning in TEXTS:
        return Heading(None if units else meaning, tuple(units))
    if meaning and not (unknown and units):
        return Heading(meaning, (*dict.fromkeys(units), *unknown), along_axis=_along_axis(name, meaning))
    # The user will be asked for the role. Until then keep the unit, and anything that may scale it.
    words = re.split("[ _/,]", name)
    if not units and len(words) > 1 and is_unit(words[-1]) and words[-1].lower() not in SYMBOLS:
        units.append(words[-1])
    return Heading(None, (*units, *(part for part in (name, *unknown) if _SCALE.search(part))))


def _meaning_with_units(name: str, units: list[str]) -> str | None:
    """A unit can say what the words leave open, as in "Revolutions [1/min]" or "Operating hours"."""
    if MISLEADING.search(name.lower().strip()):
        return None
    words = _words(name)
    says_nothing = words is not None and words <= _WEAK | {"revolutions", "serial"}
    if units and says_nothing and all(find_unit(unit, "speed") for unit in units):
        return "rpm"
    if units == ["%"] and says_nothing and "duty" in name.lower():
        return "share"
    if units and all(map(is_time_unit, units)) and name.strip() == "t":
        return "time"
    if units and all(map(is_time_unit, units)) and says_nothing:
        return "duration"
    return _meaning(name)


def read_heading(text: str) -> Heading:
    """
    >>> [read_heading(text).meaning for text in ("倾覆力矩 M（10⁴N·m）", "Moment (slewing)", "MOM-X", "Axial play")]
    ['moment', 'torque', 'mx', None]
    """
    return _read(_FOOTNOTE.sub("", plain(text))) if len(text) <= LONGEST_HEADING else Heading()


def with_partners(headings: list[Heading], headers: list[str]) -> list[Heading]:
    """Letters that say nothing alone, but do in their usual company: V and H, a member's P or N, a chart's Q."""
    letters = [bare_name(header) for header in headers]
    if {"V2", "V3"} & set(letters):
        meanings = {"P": "fx", "T": "mx"}
    elif {"N", "Vy", "Vz"} <= set(letters):
        meanings = {"N": "fx", "Mt": "mx", "MT": "mx"}
    elif {"V", "H"} <= set(letters):
        meanings = {"V": "axial", "H": "radial"}
    elif "R" in letters and any(find_unit(unit, "arm") for unit in headings[letters.index("R")].units):
        meanings = {"R": "radius", "Q": "capacity"} if "Q" in letters else {}
    else:
        return headings
    return [
        replace(heading, meaning=meanings.get(letter, heading.meaning))
        for heading, letter in zip(headings, letters, strict=True)
    ]


def bare_name(header: str) -> str:
    """The heading without what stands in brackets."""
    return _BRACKETS.sub(" ", plain(header[:LONGEST_HEADING])).strip()


def only_unit(text: str) -> bool:
    """Whether a cell holds a unit and nothing else. Brackets mark one even if it is unknown."""
    if len(text) > LONGEST_HEADING:
        return False
    text = plain(text).removeprefix("in ")
    in_brackets = _BRACKETS.fullmatch(text) and not re.fullmatch(r"\([-\d.,' ]*\d[-\d.,' ]*\)", text)
    return bool(in_brackets) or is_unit(text) or (is_time_unit(text) and text.islower())
