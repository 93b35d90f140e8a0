"""A finish as the words of an order code: written, read back and explained."""

import re
from dataclasses import replace
from typing import Any

from catalogue.rings.designations.part import Part
from catalogue.rings.finish import (
    FINISH_FIELDS,
    PROTECTIONS,
    SEAL_MATERIALS,
    SEAL_TYPES,
    STANDARD,
    TOOTH_HARDENINGS,
    TOOTH_HARDNESS_HRC,
    Finish,
)
from catalogue.text import figure
from catalogue.text import gettext as _

# The standard choices have no word.
_CHOICE_WORDS = {
    "seal": {"none": "no-seal", "double": "double-seal"},
    "seal_material": {"resistant": "resistant-NBR", "fluoro": "FKM"},
    "tooth_hardening": {"flanks": "hard-flanks", "flanks_and_roots": "hard-flanks-roots", "whole": "hard-teeth"},
    "protection": {
        "painted": "painted",
        "galvanised": "galvanised",
        "nickel": "nickel-plated",
        "sprayed": "metal-sprayed",
    },
}
# What stands before and after the number.
_NUMBER_WORDS = {
    "hardened_depth_mm": ("raceway", "mm"),
    "core_hardness_hb": ("core", "HB"),
    "flank_depth_mm": ("flank", "mm"),
    "root_depth_mm": ("root", "mm"),
    "gear_accuracy": ("gear-grade", ""),
}


def _loosely(word: str) -> str:
    return word.upper().replace("-", "[ -]").replace("ISED", "I[SZ]ED")


# "Hard-flanks-roots" is tried before "hard-flanks", and "not painted" is no order to paint.
_CHOICE_PATTERNS = {
    name: {value: re.compile(rf"(?<!NOT[ -])\b{_loosely(word)}\b", re.ASCII) for value, word in reversed(words.items())}
    for name, words in _CHOICE_WORDS.items()
}
# A depth needs its "=", since "raceway 1000 mm" is a diameter.
_NUMBER_PATTERNS = {
    name: re.compile(rf"\b{_loosely(before)} ?= ?(\d{{1,3}}(?:[.,]\d{{1,4}})?) ?{after.upper()}\b", re.ASCII)
    for name, (before, after) in _NUMBER_WORDS.items()
}


def write_finish(finish: Finish) -> list[str]:
    """The words for all that is not standard.

    >>> write_finish(Finish(hardened_depth_mm=5.5, seal="double", gear_accuracy=10, protection="painted"))
    ['raceway=5.5mm', 'double-seal', 'painted']
    """
    return [word for name in FINISH_FIELDS if (word := _word(finish, name))]


def read_finish(words: str) -> Finish:
    """The choices that a normalised text states.

    >>> finish = read_finish("CORE=260HB HARD-FLANKS FLANK=2.2MM")
    >>> finish.core_hardness_hb, finish.tooth_hardening, finish.flank_depth_mm
    (260.0, 'flanks', 2.2)
    """
    stated: dict[str, Any] = {}
    for name, patterns in _CHOICE_PATTERNS.items():
        stated[name] = next((value for value, pattern in patterns.items() if pattern.search(words)), None)
    for name, pattern in _NUMBER_PATTERNS.items():
        if match := pattern.search(words):
            stated[name] = float(match[1].replace(",", "."))
    finish = Finish(**stated)
    return replace(finish, gear_accuracy=int(finish.gear_accuracy)) if finish.gear_accuracy else finish


def describe(finish: Finish) -> list[Part]:
    """Each stated choice with its word, its name and its meaning."""
    parts = []
    for name in FINISH_FIELDS:
        if (value := getattr(finish, name)) is not None:
            label, meaning = _meaning(name, value)
            parts.append(Part(_word(finish, name) or "–", label, meaning))
    return parts


def _word(finish: Finish, name: str) -> str:
    value = getattr(finish, name)
    if value in (None, getattr(STANDARD, name)):
        return ""
    if name in _CHOICE_WORDS:
        return _CHOICE_WORDS[name][value]
    before, after = _NUMBER_WORDS[name]
    return f"{before}={value:g}{after}"


def _meaning(name: str, value: Any) -> tuple[str, str]:
    match name:
        case "hardened_depth_mm":
            return _("Hardened depth of the raceways"), f"≥ {figure(value)} mm"
        case "core_hardness_hb":
            return _("Core hardness"), f"≥ {figure(value)} HB"
        case "seal":
            return _("Seal"), _(SEAL_TYPES[value])
        case "seal_material":
            return _("Seal material"), _(SEAL_MATERIALS[value])
        case "tooth_hardening":
            hardness = "" if value == "none" else " ({}–{} HRC)".format(*TOOTH_HARDNESS_HRC)
            return _("Tooth hardening"), _(TOOTH_HARDENINGS[value]) + hardness
        case "flank_depth_mm":
            return _("Hardened depth of the tooth flanks"), f"≥ {figure(value)} mm"
        case "root_depth_mm":
            return _("Hardened depth of the tooth roots"), f"≥ {figure(value)} mm"
        case "gear_accuracy":
            return _("Gear accuracy"), _("Grade %(grade)s to GB/T 10095") % {"grade": value}
        case _:
            return _("Surface protection"), _(PROTECTIONS[value])
