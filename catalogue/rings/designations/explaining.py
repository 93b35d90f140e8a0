"""A code, part by part, in words."""

from catalogue.audience import two_wordings
from catalogue.rings.designations.code import ANY_GEAR, Code
from catalogue.rings.designations.finish_words import describe
from catalogue.rings.designations.options import (
    ACCURACIES,
    FIT_DIGITS,
    FITS,
    HARDENINGS,
    HOLE_DIGITS,
    HOLE_LETTERS,
    HOLE_TYPES,
    HOLE_WORDS,
    SEALS,
    STANDARDS,
    STEEL_DIGITS,
    STEELS,
)
from catalogue.rings.designations.part import Part
from catalogue.rings.ring import GEARS, STRUCTURES
from catalogue.text import gettext as _
from catalogue.text import gettext_noop

_SYSTEMS = {
    "06": gettext_noop("Thin series"),
    "07": gettext_noop("Double-row ball series"),
    "HS": gettext_noop("HS series"),
    "HJ": gettext_noop("HJ series"),
    "L": gettext_noop("Flanged series"),
}
_LONG_FORM = two_wordings(
    customer=gettext_noop("JB/T 2300, long form"), staff=gettext_noop("JB/T 2300, in Chenghui's long form")
)
GEARS_WITH_MODULE = {
    "1": gettext_noop("External gear, smaller module"),
    "2": gettext_noop("External gear, larger module"),
    "3": gettext_noop("Internal gear, smaller module"),
    "4": gettext_noop("Internal gear, larger module"),
}


def system_name(code: Code) -> str:
    if code.system == "marine":
        return _("Marine series")
    if code.system == "lettered":
        return "JB/T 10837–10839"
    if code.is_jbt2300:
        return _(_LONG_FORM) if code.options.seal else "JB/T 2300"
    return _(_SYSTEMS[code.family]) if code.family in _SYSTEMS else _("A maker's own series")


def explain(code: Code) -> list[Part]:
    """The parts in the order in which the code has them."""
    head = [Part("C", _("Use"), _("Marine"))] if code.system == "marine" else []
    head += [Part(code.family, _("Structure"), _structure(code)), Part(code.gear_mark, _("Gear"), _gear(code))]
    size = [
        Part(str(code.element_mm), _("Rolling element diameter"), f"{code.element_mm} mm"),
        Part(str(code.raceway_mm), _("Raceway diameter"), f"{code.raceway_mm} mm"),
    ]
    if code.system in ("lettered", "flanged"):
        size.reverse()
    if code.system == "lettered":
        parts = [*head, *_holes(code), *size, *_module(code), *_fit(code)]
    else:
        parts = [*head, *size, *_module(code), *_fit(code), *_holes(code)]
    parts += _make(code)
    if code.series in STANDARDS:
        parts.append(Part(STANDARDS[code.series], _("Governing standard"), _("The table that gives the dimensions")))
    if code.mark:
        parts.append(Part(code.mark, _("Special mark"), _("Not defined by the standard")))
    return parts


def _structure(code: Code) -> str:
    return _(STRUCTURES[code.structure]) if code.structure else _("Not defined by the standard")


def _gear(code: Code) -> str:
    if code.gear_mark == ANY_GEAR:
        return _("Left open: any gear form")
    if code.gear is None:
        return _("Not defined by the standard")
    if code.is_jbt2300 and code.gear_mark in GEARS_WITH_MODULE:
        return _(GEARS_WITH_MODULE[code.gear_mark])
    return _(GEARS[code.gear])


def _module(code: Code) -> list[Part]:
    if code.large_module:
        has_teeth = code.gear != "none"
        return [Part("A", _("Module"), _("Larger module") if has_teeth else _("Not defined for a ring without gear"))]
    if code.system in ("lettered", "h") and code.gear in ("external", "internal"):
        return [Part("–", _("Module"), _("No closing A: smaller module"))]
    return []


def _fit(code: Code) -> list[Part]:
    if not (fit := code.options.fit):
        return []
    word = "spigot" if code.options.spigot else "–"
    return [Part(FIT_DIGITS[fit] if code.system in ("numeric", "marine") else word, _("Spigot"), _(FITS[fit]))]


def _holes(code: Code) -> list[Part]:
    if not (holes := code.options.holes):
        return []
    marks = {"lettered": HOLE_LETTERS, "numeric": HOLE_DIGITS, "marine": HOLE_DIGITS}.get(code.system, HOLE_WORDS)
    return [Part(marks[holes], _("Mounting holes"), _(HOLE_TYPES[holes]))]


def _make(code: Code) -> list[Part]:
    options = code.options
    parts = [
        Part(digit, name, _(meanings[digit]))
        for digit, name, meanings in (
            (options.seal, _("Seal"), SEALS),
            (options.hardening, _("Tooth hardening"), HARDENINGS),
            (options.accuracy, _("Accuracy"), ACCURACIES),
        )
        if digit
    ]
    if steel := options.steel:
        mark = STEEL_DIGITS[steel] if options.accuracy else steel
        parts.append(Part(mark, _("Steel"), _(STEELS[steel]) if steel in STEELS else steel))
    parts += describe(options.finish)
    if options.at_60_degrees:
        parts.append(Part("α=60°", _("Contact angle"), "60°"))
    return parts
