"""Finds the codes in a text, however they are spelt."""

import re
import unicodedata
from dataclasses import replace
from functools import lru_cache

from catalogue.rings.designations.code import ANY_GEAR, FAMILIES, Code, System, can_exist
from catalogue.rings.designations.finish_words import read_finish
from catalogue.rings.designations.options import (
    FIT_DIGITS,
    HOLE_DIGITS,
    HOLE_LETTERS,
    HOLE_WORDS,
    STEEL_DIGITS,
    Options,
    key_of,
)
from catalogue.rings.designations.other_makers import THIN, read_foreign

MAX_LENGTH = 500

_LOOK_ALIKES = str.maketrans("。·•・‧∙×✕∗−", "......XX*-")
_GAP = r"[ .,_/-]{1,3}"
_MAY_GAP = r"[ .,_/-]{0,3}"
_ANY = r"*X?"
_ELEMENT = r"0{0,2}(?P<element>[1-9]\d{1,2})"
_RACEWAY = r"0{0,2}(?P<raceway>[1-9]\d{2,4})"
_START = r"(?<![A-Z0-9])"
_MARINE = rf"(?:{_START}(?P<marine>C){_MAY_GAP})?(?<!\d)"
_MODULE = rf"(?!\d)(?P<module>A|{_GAP}A(?![A-Z]))?"
_LETTERS = rf"{_START}(?P<family>[QSJL]){_MAY_GAP}(?P<gear>[WNU{_ANY}]|(?<=Q)){_MAY_GAP}(?P<holes>[A-D])?{_MAY_GAP}"
_H = rf"{_START}(?P<family>H ?[SJ]){_MAY_GAP}(?P<gear>[WNB{_ANY}]?){_MAY_GAP}"
_NUMERIC_FAMILY = "|".join(family for family in FAMILIES if family.isdigit())

# A date before a code must not swallow its first group, nor a code the count or the code after it.
_NOT_NEXT_CODE = rf"(?!(?:{_NUMERIC_FAMILY})[0-4]{_GAP}\d\d{_GAP}\d{{3}})"
_NOT_COUNT = r"(?!\d+ ?(?:PCS?\b|PIECES|SETS|OFF\b|UNITS|[件套个台只]))"
_SUFFIX = (
    rf"{_NOT_NEXT_CODE}{_NOT_COUNT}(?P<fit>[0-3])(?P<hole_digit>[0-3])"
    rf"(?:(?P<seal>[0-2])(?:{_GAP}(?P<hardening>[0-3])(?P<accuracy>[2-4])"
    rf"(?:{_GAP}(?P<steel>{'|'.join(STEEL_DIGITS.values())}))?)?)?"
)

# Where two start at the same place the earlier wins, so the forms without separators come last.
_PATTERNS: tuple[tuple[System, str], ...] = (
    ("h", rf"{_H}{_ELEMENT}{_GAP}{_RACEWAY}{_MODULE}"),
    ("lettered", rf"{_LETTERS}{_RACEWAY}(?:{_GAP}|[X*]){_ELEMENT}{_MODULE}"),
    (
        "numeric",
        rf"{_MARINE}(?:(?P<twin>\d{{3}})/)?0??(?P<family>\d\d)(?P<gear>[\d{_ANY}]?){_GAP}{_ELEMENT}{_GAP}"
        rf"{_NOT_NEXT_CODE}{_RACEWAY}(?:{_GAP}{_SUFFIX})?(?!\d)",
    ),
    ("h", rf"{_H}(?P<element>[1-9]\d)0?(?P<raceway>[1-9]\d{{2,3}}){_MODULE}"),
    ("lettered", rf"{_LETTERS}0?(?P<raceway>[1-9]\d{{2,3}})(?P<element>[1-9]\d){_MODULE}"),
    (
        "numeric",
        rf"{_MARINE}(?P<family>{_NUMERIC_FAMILY}){_MAY_GAP}(?P<gear>[0-4{_ANY}]){_MAY_GAP}(?P<element>[1-9]\d)"
        rf"{_MAY_GAP}0?(?P<raceway>[1-9]\d{{2,3}})(?:{_MAY_GAP}(?P<fit>[0-2])(?P<hole_digit>[0-3]))?(?!\d)",
    ),
)
_SHAPES = [(system, re.compile(pattern, re.ASCII)) for system, pattern in _PATTERNS]
_MARK = re.compile(r"(?:[./-]?[A-Z0-9]+)(?:[./-][A-Z0-9]+)*")
_ARTICLE = re.compile(r" A [A-Z]")

_WORDS: dict[str, dict[str, re.Pattern[str]]] = {
    choice: {value: re.compile(pattern, re.ASCII) for value, pattern in patterns.items()}
    for choice, patterns in {
        "fit": {"plain": r"\b(?:NO|WITHOUT)[ -](?:A )?SPIGOT|[无不]带?止口", "spigot": r"\bSPIGOT\b|[有带]止口"},
        # "Inner-threaded holes" must not be read as "threaded holes".
        "holes": {key: rf"\b{word.upper().replace('-', '[ -]')}\b" for key, word in reversed(HOLE_WORDS.items())},
        "steel": {steel: rf"\b{steel.upper()}\b" for steel in STEEL_DIGITS},
    }.items()
}
_STEEP = re.compile("\N{GREEK CAPITAL LETTER ALPHA} ?= ?60(?![0-9])")
_STANDARDS = {"Q": re.compile(r"10839[ -]{1,3}2023"), "Q-JG36": re.compile(r"JG[ /T-]{0,3}36(?!\d)")}


def normalise(text: str) -> str:
    """Capitals, ASCII digits and plain separators, without invisible characters.

    >>> normalise("ｑｗ１２５０。４０ａ \\u200b\\t– new")
    'QW1250.40A - NEW'
    """
    folded = unicodedata.normalize("NFKC", text[:MAX_LENGTH])[:MAX_LENGTH].upper().translate(_LOOK_ALIKES)
    return " ".join("".join(map(_plain, folded)).split())


def _plain(character: str) -> str:
    category = unicodedata.category(character)
    if category == "Nd":
        return str(unicodedata.digit(character))
    return {"Pd": "-", "Cf": "", "Cc": " "}.get(category, character)


def read_codes(text: str) -> list[Code]:
    """Every well-formed code in the text, stocked or not. A spelling with two readings gives both.

    >>> [code.designation for code in read_codes("回转支承 014-40-1000-10, or qwc 1250 40a")]
    ['014.40.1000', 'QW1250.40A']
    """
    text = _without_foreign(normalise(text))
    found = _matches(text)
    codes: list[Code] = []
    for place, (system, match) in enumerate(found):
        after = text[match.end() : found[place + 1][1].start() if place + 1 < len(found) else None]
        # With one code in the text, words on either side belong to it.
        words = f"{text[: match.start()]} {after}" if len(found) == 1 else after
        codes += _readings(_code(system, match, after, words), match)
    return [code for code in dict.fromkeys(codes) if can_exist(code.element_mm, code.raceway_mm)]


@lru_cache(maxsize=20_000)
def code_of(designation: str) -> Code | None:
    """A ring's own designation taken apart, or None when it follows no system that we know."""
    codes = read_codes(designation)
    if len(codes) == 1 and codes[0].gear and codes[0].designation == designation:
        return codes[0]
    return None


def read_options(words: str) -> Options:
    """The choices that are said in words, because a system has no place for them."""
    words = normalise(words)
    said = {
        choice: next((value for value, pattern in patterns.items() if pattern.search(words)), None)
        for choice, patterns in _WORDS.items()
    }
    return Options(**said, finish=read_finish(words), at_60_degrees=bool(_STEEP.search(words)))


def _without_foreign(text: str) -> str:
    """Another maker's digits mean other things, except in the thin ball series, which all number alike."""
    foreign = read_foreign(text)
    if foreign is None or (foreign.series == (THIN,) and foreign.structure == "single_row_ball"):
        return text
    start, end = foreign.span
    return text[:start] + "|" + text[end:]


def _matches(text: str) -> list[tuple[System, re.Match[str]]]:
    found: list[tuple[System, re.Match[str]]] = []
    position = 0
    while hits := [(system, match) for system, shape in _SHAPES if (match := shape.search(text, position))]:
        found.append(min(hits, key=lambda hit: hit[1].start()))
        position = found[-1][1].end()
    return found


def _code(system: System, match: re.Match[str], after: str, words: str) -> Code:
    part = match.groupdict().get
    family = match["family"].replace(" ", "")
    if part("marine"):
        system = "marine"
    elif family == "L":
        system = "flanged"
    said = read_options(words)
    standards = [series for series, name in _STANDARDS.items() if family == "Q" and name.search(words)]
    mark = _MARK.match(after)
    return Code(
        system=system,
        family=family,
        gear_mark=ANY_GEAR if match["gear"] in _ANY else match["gear"],
        element_mm=int(match["element"]),
        raceway_mm=int(match["raceway"]),
        large_module=bool(part("module")),
        options=Options(
            fit=key_of(FIT_DIGITS, part("fit")) or said.fit,
            holes=key_of(HOLE_DIGITS, part("hole_digit")) or key_of(HOLE_LETTERS, part("holes")) or said.holes,
            steel=key_of(STEEL_DIGITS, part("steel")) or said.steel,
            seal=part("seal"),
            hardening=part("hardening"),
            accuracy=part("accuracy"),
            finish=said.finish,
            at_60_degrees=said.at_60_degrees,
        ),
        series=standards[0] if len(standards) == 1 else None,
        mark=mark[0].lstrip("./-") if mark and read_options(mark[0]) == Options() else "",
    )


def _readings(code: Code, match: re.Match[str]) -> list[Code]:
    part = match.groupdict().get
    if twin := part("twin"):  # 011/012.30.500, as tables print two rings in one row
        return [replace(code, family=twin[:2], gear_mark=twin[2]), code]
    if code.family.isdigit() and not match["gear"]:  # 11.25.500 has lost either its leading zero or its gear digit
        padded = replace(code, family="0" + code.family[0], gear_mark=code.family[1])
        return [reading for reading in (padded, code) if reading.structure]
    if part("module") and _ARTICLE.match(match.string, match.start("module")):  # "is QW1250.40 a match?"
        return [code, replace(code, large_module=False)]
    return [code]
