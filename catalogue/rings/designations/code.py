"""A designation taken apart, and what its letters and digits stand for."""

from dataclasses import dataclass, field
from typing import Literal

from catalogue.rings.designations.options import Options
from catalogue.rings.ring import Gear, Structure

# By shape: 014.40.1000, C.013.25.800, QW1250.40A, LW414.20 and HSW.25.625A.
System = Literal["numeric", "marine", "lettered", "flanged", "h"]

ANY_GEAR = "*"
JBT2300_FAMILIES: dict[str, Structure] = {
    "01": "single_row_ball",
    "02": "two_diameter_ball",
    "11": "cross_roller",
    "13": "triple_row_roller",
}
LETTERED_FAMILIES: dict[str, Structure] = {"Q": "single_row_ball", "J": "cross_roller", "S": "triple_row_roller"}
FAMILIES: dict[str, Structure] = {
    **JBT2300_FAMILIES,
    **LETTERED_FAMILIES,
    "06": "single_row_ball",
    "07": "double_row_ball",
    "L": "single_row_ball",
    "HS": "single_row_ball",
    "HJ": "cross_roller",
}
GEAR_DIGITS: dict[str, Gear] = {"0": "none", "1": "external", "2": "external", "3": "internal", "4": "internal"}
GEAR_LETTERS: dict[str, Gear] = {"U": "none", "B": "none", "W": "external", "N": "internal"}
# The thin series has one module per size, so its 2 is an internal gear.
_THIN_GEAR_DIGITS: dict[str, Gear] = {"0": "none", "1": "external", "2": "internal"}


def can_exist(element_mm: float, raceway_mm: float) -> bool:
    """Published rings have raceways from 10 times their rolling element, and elements up to about 100 mm.

    >>> can_exist(20, 200), can_exist(644, 200)
    (True, False)
    """
    return element_mm <= 150 and raceway_mm >= 8 * element_mm


@dataclass(frozen=True, kw_only=True)
class Code:
    system: System
    family: str
    gear_mark: str
    element_mm: int
    raceway_mm: int
    large_module: bool = False  # the closing A of the systems with letters
    options: Options = field(default_factory=Options)
    series: str | None = None  # when the text names the standard
    mark: str = ""  # what follows the code and belongs to no system that we know

    @property
    def structure(self) -> Structure | None:
        return FAMILIES.get(self.family)

    @property
    def gear(self) -> Gear | None:
        if self.structure is None:
            return None
        return (_THIN_GEAR_DIGITS if self.family == "06" else GEAR_DIGITS | GEAR_LETTERS).get(self.gear_mark)

    @property
    def is_jbt2300(self) -> bool:
        return self.system == "numeric" and self.family in JBT2300_FAMILIES

    @property
    def is_special(self) -> bool:
        """Whether the ring may differ from the standard one in ways that only its drawing tells."""
        return bool(self.mark) or self.options.fit in ("special", "plain_gear_ring")

    @property
    def size(self) -> tuple[str, str, int, int]:
        """What a ring shares with its other gear forms."""
        return self.system, self.family, self.element_mm, self.raceway_mm

    @property
    def designation(self) -> str:
        return self.spelt()

    def spelt(self, hole_letter: str = "") -> str:
        head, tail = self.family + self.gear_mark + hole_letter, "A" * self.large_module
        if self.system in ("lettered", "flanged"):
            return f"{head}{self.raceway_mm}.{self.element_mm}{tail}"
        return f"{'C.' * (self.system == 'marine')}{head}.{self.element_mm}.{self.raceway_mm}{tail}"

    def covers(self, other: "Code") -> bool:
        """Whether this code, which may leave the gear open, names the ring that `other` designates."""
        if self.size != other.size:
            return False
        if self.gear_mark == ANY_GEAR:
            return other.large_module or not self.large_module
        return (self.gear_mark, self.large_module) == (other.gear_mark, other.large_module)
