"""Size and gear from the codes of other makers' thin and flanged rings. docs/designations.md gives the sources."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from catalogue.rings.designations.code import can_exist
from catalogue.rings.ring import ROLLER_STRUCTURES, Gear, Ring, Structure

THIN = "06"
FLANGED = "L"
# SKF's flanged rings have raceways 3 mm under everyone else's.
_SAME_SIZE_MM = 3

_START = r"(?<![A-Z0-9])"
_GAP = r"[ .,_/-]{0,3}"
_SIZE = rf"(?P<element>[1-9]\d){_GAP}(?P<raceway>\d{{3,4}})(?!\d)"
_GEAR_DIGITS: dict[str, Gear] = {"0": "none", "1": "external", "2": "internal"}
_INA_GEARS: dict[str, Gear] = {"U": "none", "A": "external", "I": "internal"}
_SKF_LIGHT_GEARS: dict[str, Gear] = {"3": "none", "1": "external", "2": "internal"}
# The first two digits of a drawing number: balls or rollers, then the rows.
_DESIGNS: dict[str, Structure] = {
    "06": "single_row_ball",
    "01": "two_diameter_ball",
    "16": "cross_roller",
    "19": "triple_row_roller",
}


@dataclass(frozen=True, kw_only=True)
class ForeignCode:
    """`None` is what the code does not tell us. Without a `maker`, only its digits look like one of our sizes."""

    span: tuple[int, int]  # where it stands in the text
    maker: str = ""
    structure: Structure | None = None
    gear: Gear | None = None
    element_mm: int | None = None
    raceway_mm: int | None = None
    series: tuple[str, ...] = ()  # ours that are built like it

    @property
    def has_rollers(self) -> bool:
        return self.structure in ROLLER_STRUCTURES

    def rings_of_its_size(self, rings: Sequence[Ring]) -> list[Ring]:
        """The same size is no promise of the same holes and teeth."""
        if self.raceway_mm is None:
            return []
        return [
            ring
            for ring in rings
            if ring.series in self.series
            and self.gear in (None, ring.gear)
            and abs(ring.raceway_mm - self.raceway_mm) <= _SAME_SIZE_MM
            and (self.maker or ring.element_mm == self.element_mm)
        ]


def _ina(match: re.Match[str]) -> ForeignCode:
    series = {"S": (THIN,), "L": (FLANGED,), "": ()}[match["build"]]
    return ForeignCode(
        span=match.span(),
        maker="INA",
        structure="single_row_ball" if match["kind"] == "V" else "cross_roller",
        gear=_INA_GEARS[match["gear"]],
        element_mm=int(match["element"]),
        raceway_mm=int(match["raceway"]),
        series=series,
    )


def _skf_light(match: re.Match[str]) -> ForeignCode:
    return ForeignCode(
        span=match.span(),
        maker="SKF",
        structure="single_row_ball",
        gear=_SKF_LIGHT_GEARS[match["gear"]],
        element_mm=20,
        raceway_mm=int(match["raceway"]),
        series=(FLANGED,),
    )


def _drawing_number(match: re.Match[str]) -> ForeignCode:
    """rothe erde's system, which SKF's medium series shares."""
    maker = "SKF" if match[0].startswith("RKS") else "rothe erde"
    if (structure := _DESIGNS.get(match["design"])) is None:  # the digits of a profile bearing are no diameters
        return ForeignCode(span=match.span())
    return ForeignCode(
        span=match.span(),
        maker=maker,
        structure=structure,
        gear=_GEAR_DIGITS[match["gear"]],
        element_mm=int(match["element"]),
        raceway_mm=int(match["raceway"]),
        series=(THIN,) if match["design"] in ("06", "16") else (),
    )


def _size_only(match: re.Match[str]) -> ForeignCode:
    return ForeignCode(
        span=match.span(),
        element_mm=int(match["element"]),
        raceway_mm=int(match["raceway"]),
        series=(FLANGED,) if match["head"] in ("23", "EBL", "ZBL", "NBL") else (THIN,),
    )


_NUMBER = rf"(?P<design>\d\d)(?P<gear>[0-2]){_GAP}{_SIZE}"
_SYSTEMS: tuple[tuple[str, Callable[[re.Match[str]], ForeignCode]], ...] = (
    (rf"{_START}(?P<kind>[VX])(?P<build>[SL]?)(?P<gear>[UAI]){_GAP}{_SIZE}", _ina),
    (rf"{_START}RKS{_GAP}2(?P<gear>[1-3]){_GAP}(?P<raceway>\d{{3,4}})(?!\d)", _skf_light),
    (rf"{_START}RKS{_GAP}{_NUMBER}", _drawing_number),
    # Only the whole number tells it from a code of JB/T 2300, where 011 is another ring.
    (rf"(?<!\d){_NUMBER}[ .]\d{{3}}[ .]\d\d[ .]\d{{4}}(?!\d)", _drawing_number),
    # ISB's, and Longwei's "light type I", for which we have no key.
    (rf"{_START}(?P<head>[EZN][BR][L12]|23(?=\D)){_GAP}{_SIZE}", _size_only),
)
_SHAPES = [(re.compile(pattern, re.ASCII), read) for pattern, read in _SYSTEMS]


def read_foreign(normalised: str) -> ForeignCode | None:
    """The other maker's code in a normalised text.

    >>> code = read_foreign("INA VSI 20 0544-N")
    >>> code.maker, code.gear, code.raceway_mm
    ('INA', 'internal', 544)
    """
    codes = (read(match) for shape, read in _SHAPES if (match := shape.search(normalised)))
    code = next(codes, None)
    if code and code.element_mm and code.raceway_mm and not can_exist(code.element_mm, code.raceway_mm):
        return ForeignCode(span=code.span)
    return code
