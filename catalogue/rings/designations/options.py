"""The choices that an order code adds to a designation, and the marks that each system has for them."""

from dataclasses import dataclass, field

from catalogue.rings.finish import SEAL_TYPES, TOOTH_HARDENINGS, Finish
from catalogue.text import gettext_noop

HOLE_TYPES: dict[str, str] = {
    "through": gettext_noop("Through holes in both rings"),
    "threaded": gettext_noop("Threaded holes in both rings"),
    "inner_threaded": gettext_noop("Only the inner ring threaded"),
    "outer_threaded": gettext_noop("Only the outer ring threaded"),
}
# JB/T 2300-2011, 4.1.4, and Tongli's key to JB/T 10837-10839. The last two are crossed: 2 is D and 3 is C.
HOLE_DIGITS = {"through": "0", "threaded": "1", "inner_threaded": "2", "outer_threaded": "3"}
HOLE_LETTERS = {"through": "A", "threaded": "B", "outer_threaded": "C", "inner_threaded": "D"}
HOLE_WORDS = {
    "through": "through-holes",
    "threaded": "threaded-holes",
    "inner_threaded": "inner-threaded",
    "outer_threaded": "outer-threaded",
}

FITS = {
    "plain": gettext_noop("Without spigot"),
    "spigot": gettext_noop("With spigot"),
    "special": gettext_noop("Special design, made to a drawing"),
    "plain_gear_ring": gettext_noop("Geared ring without spigot"),
}
# 0 to 2 are from JB/T 2300-2011, 4.1.3; Chenghui's catalogue adds 3.
FIT_DIGITS = {"plain": "0", "spigot": "1", "special": "2", "plain_gear_ring": "3"}

STEELS: dict[str, str] = {
    "42CrMoT": gettext_noop("42CrMo, quenched and tempered"),
    "42CrMoZ": gettext_noop("42CrMo, normalised"),
    "50MnT": gettext_noop("50Mn, quenched and tempered"),
    "50MnZ": gettext_noop("50Mn, normalised"),
}

# The rest of the long form, keyed by its digits; Chenghui's catalogue, 4.1.
STEEL_DIGITS = {"42CrMoT": "03", "42CrMoZ": "04", "50MnT": "11", "50MnZ": "12", "S48C": "15"}
SEAL_DIGITS = {"none": "0", "single": "1", "double": "2"}
HARDENING_DIGITS = {"none": "0", "flanks": "1", "flanks_and_roots": "2", "whole": "3"}
SEALS = {digit: SEAL_TYPES[key] for key, digit in SEAL_DIGITS.items()}
HARDENINGS = {digit: TOOTH_HARDENINGS[key] for key, digit in HARDENING_DIGITS.items()}
ACCURACIES = {
    "4": gettext_noop("Standard accuracy"),
    "3": gettext_noop("High accuracy"),
    "2": gettext_noop("Precision grade"),
}

# Two series share the Q designations, so only the standard's name tells their rings apart.
STANDARDS = {"Q": "JB/T 10839-2023", "Q-JG36": "JG36-99"}


@dataclass(frozen=True, kw_only=True)
class Options:
    """`None` is a choice that the code does not state."""

    fit: str | None = None
    holes: str | None = None
    steel: str | None = None
    # The digits of the long form.
    seal: str | None = None
    hardening: str | None = None
    accuracy: str | None = None
    # What follows a code in words.
    finish: Finish = field(default_factory=Finish)
    at_60_degrees: bool = False

    @property
    def spigot(self) -> bool:
        return self.fit == "spigot"


def key_of(marks: dict[str, str], mark: str | None) -> str | None:
    """The choice that a digit or letter stands for."""
    return next((key for key, value in marks.items() if value == mark), None)


def is_tempered(steel: str) -> bool:
    """T (调质) is quenched and tempered, Z (正火) normalised.

    >>> is_tempered("50MnT"), is_tempered("42CrMoZ")
    (True, False)
    """
    return steel in STEELS and steel.endswith("T")
