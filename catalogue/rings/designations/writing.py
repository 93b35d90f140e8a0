"""Writes order codes."""

from dataclasses import replace

from catalogue.rings.designations.code import GEAR_DIGITS, JBT2300_FAMILIES, LETTERED_FAMILIES, Code
from catalogue.rings.designations.finish_words import write_finish
from catalogue.rings.designations.options import (
    FIT_DIGITS,
    HOLE_DIGITS,
    HOLE_LETTERS,
    HOLE_WORDS,
    STANDARDS,
    STEEL_DIGITS,
    Options,
)
from catalogue.rings.designations.parsing import code_of
from catalogue.rings.finish import Finish
from catalogue.rings.ring import Ring

# A JB/T 2300 gear digit as a letter, and whether the code closes with A.
_LETTERED_GEARS = {"0": ("U", False), "1": ("W", False), "2": ("W", True), "3": ("N", False), "4": ("N", True)}


def order_code(
    ring: Ring,
    spigot: bool,
    holes: str = "through",
    steel: str | None = None,
    *,
    at_60_degrees: bool = False,
    finish: Finish | None = None,
) -> str:
    """The full order code in the ring's own system. Choices for which that has no digit are added as words."""
    fit = "spigot" if spigot else "plain"
    options = Options(fit=fit, holes=holes, steel=steel, finish=finish or Finish(), at_60_degrees=at_60_degrees)
    return order_code_with(ring, options)


def order_code_with(ring: Ring, options: Options) -> str:
    options = replace(options, fit="spigot" if options.spigot else "plain")
    if code := code_of(ring.designation):
        return write(replace(code, options=options, series=ring.series))
    return _with_finish(_with_words(ring.designation, options), options)


def write(code: Code) -> str:
    """The order code for a code's options; unstated ones are written as through holes and no spigot."""
    options = code.options
    holes = options.holes or "through"
    if code.is_jbt2300:
        digits = FIT_DIGITS[options.fit or "plain"] + HOLE_DIGITS[holes]
        written = _with_words(f"{code.designation}.{digits}", Options(steel=options.steel))
    elif code.system == "lettered":
        written = _with_words(code.spelt(HOLE_LETTERS[holes]), replace(options, holes=None))
        if code.series in STANDARDS:
            written += f" {STANDARDS[code.series]}"
    else:
        written = _with_words(code.designation, replace(options, holes=holes))
    return _with_finish(written, options)


def long_form(code: Code) -> str | None:
    """Chenghui's form of a JB/T 2300 code, as far as its choices are made. Each group needs those before it."""
    options = code.options
    if not code.is_jbt2300 or options.seal is None:
        return None
    groups = [
        code.family + code.gear_mark,
        str(code.element_mm),
        f"{code.raceway_mm:04}",
        FIT_DIGITS[options.fit or "plain"] + HOLE_DIGITS[options.holes or "through"] + options.seal,
    ]
    if options.hardening is None or options.accuracy is None:
        written = _with_words(".".join(groups), Options(steel=options.steel))
        return _with_finish(written, replace(options, finish=replace(options.finish, seal=None)))
    groups.append(options.hardening + options.accuracy)
    if options.steel:
        groups.append(STEEL_DIGITS[options.steel])
    without_digits = replace(options.finish, seal=None, tooth_hardening=None)
    return _with_finish(".".join(groups), replace(options, finish=without_digits))


def in_other_system(code: Code) -> Code | None:
    """The same structure, gear form and diameters in the other standard. That is another ring, or none at all."""
    if code.is_jbt2300 and code.gear_mark in GEAR_DIGITS:
        letter, large = _LETTERED_GEARS[code.gear_mark]
        for family, structure in LETTERED_FAMILIES.items():
            if structure == code.structure:
                return replace(code, system="lettered", family=family, gear_mark=letter, large_module=large, mark="")
    if code.system == "lettered":
        family = next(family for family, structure in JBT2300_FAMILIES.items() if structure == code.structure)
        for digit, form in _LETTERED_GEARS.items():
            if form == (code.gear_mark, code.large_module):
                return replace(
                    code, system="numeric", family=family, gear_mark=digit, large_module=False, series=None, mark=""
                )
    return None


def _with_words(head: str, options: Options) -> str:
    words = ("spigot" if options.spigot else None, options.holes and HOLE_WORDS[options.holes], options.steel)
    return " ".join([head, *filter(None, words)])


def _with_finish(head: str, options: Options) -> str:
    """Whoever copies the code into an order must not lose a condition that the ring needs to pass."""
    angle = ["α=60°"] if options.at_60_degrees else []
    return " ".join([head, *write_finish(options.finish), *angle])
