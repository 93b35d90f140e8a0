"""A slewing ring as the catalogue describes it. `None` is an unknown cell, never a zero."""

import math
from dataclasses import dataclass
from typing import Literal

from catalogue.text import gettext_noop

Structure = Literal["single_row_ball", "double_row_ball", "two_diameter_ball", "cross_roller", "triple_row_roller"]
Gear = Literal["none", "external", "internal"]
Curve = tuple[tuple[float, float], ...]  # (Fa in kN, M in kN·m), from the M axis towards the Fa axis

STRUCTURES: dict[str, str] = {
    "single_row_ball": gettext_noop("Single-row ball"),
    "double_row_ball": gettext_noop("Double-row ball"),
    "two_diameter_ball": gettext_noop("Two-diameter ball"),
    "cross_roller": gettext_noop("Crossed roller"),
    "triple_row_roller": gettext_noop("Triple-row roller"),
}
GEARS: dict[str, str] = {
    "none": gettext_noop("Without gear"),
    "external": gettext_noop("External gear"),
    "internal": gettext_noop("Internal gear"),
}
ROLLER_STRUCTURES = frozenset({"cross_roller", "triple_row_roller"})
MULTI_ROW_STRUCTURES = frozenset({"double_row_ball", "two_diameter_ball", "triple_row_roller"})
STEEL_KG_PER_MM3 = 7.85e-6


@dataclass(frozen=True, kw_only=True)
class Ring:
    series: str
    designation: str
    structure: Structure
    gear: Gear
    raceway_mm: float
    element_mm: float
    outer_mm: float | None = None
    inner_mm: float | None = None
    height_mm: float
    outer_bolt_circle_mm: float
    inner_bolt_circle_mm: float
    outer_bolts: int
    inner_bolts: int
    hole_mm: float
    outer_thread: str
    inner_thread: str
    thread_inferred: bool = False  # the source prints only the hole
    plug_takes_hole: bool = False  # the filler plug stands in the place of one of the bolts counted
    module_mm: float | None = None
    teeth: int | None = None
    tip_mm: float | None = None
    face_width_mm: float | None = None
    shift: float | None = None
    tooth_force_normalized_kn: float | None = None
    tooth_force_tempered_kn: float | None = None
    gear_reconstructed: bool = False  # module, teeth and tip are pieced together, not read from a table
    mass_kg: float | None = None
    # The maker's own figures, which replace the series' rating.
    static_capacity_kn: float | None = None
    dynamic_capacity_kn: float | None = None
    static_curve: Curve = ()
    dynamic_curve: Curve = ()
    bolt_curve_8_8: Curve = ()
    bolt_curve_10_9: Curve = ()
    bolt_curve_12_9: Curve = ()
    source: str = ""
    note: str = ""
    doubt: str = ""
    retired: bool = False
    # A special ring is made for one request, from the catalogue ring of its series that `parent` names.
    special_number: int | None = None
    parent: str = ""

    @property
    def key(self) -> tuple[str, str]:
        return self.series, self.designation

    @property
    def is_special(self) -> bool:
        return self.special_number is not None

    @property
    def has_rollers(self) -> bool:
        return self.structure in ROLLER_STRUCTURES

    @property
    def is_geared(self) -> bool:
        return self.gear != "none"

    @property
    def pitch_mm(self) -> float | None:
        """The gear's reference diameter m·z."""
        return self.module_mm * self.teeth if self.is_geared and self.module_mm and self.teeth else None

    @property
    def gear_unknown(self) -> bool:
        return self.is_geared and self.pitch_mm is None

    @property
    def overall_outer_mm(self) -> float | None:
        """The outer diameter over the teeth."""
        if self.gear != "external":
            return self.outer_mm
        return max(self.tip_mm, self.outer_mm or 0) if self.tip_mm else None

    @property
    def overall_inner_mm(self) -> float | None:
        """The clear bore inside the teeth."""
        if self.gear != "internal":
            return self.inner_mm
        return min(self.tip_mm, self.inner_mm or math.inf) if self.tip_mm else None

    @property
    def body_diameters_mm(self) -> tuple[float, float]:
        """Outer and inner diameter without the teeth; an unknown one mirrors the other about the raceway."""
        twice = 2 * self.raceway_mm
        outer = self.outer_mm or (
            twice - self.inner_mm if self.inner_mm else self.outer_bolt_circle_mm + 2 * self.hole_mm
        )
        return outer, self.inner_mm or twice - outer

    @property
    def estimated_mass_kg(self) -> float:
        """0.9 of the solid steel cylinder."""
        outer, inner = self.body_diameters_mm
        return 0.9 * STEEL_KG_PER_MM3 * math.pi / 4 * (outer**2 - inner**2) * self.height_mm

    def bolt_curve(self, grade: str) -> Curve:
        return {"8.8": self.bolt_curve_8_8, "10.9": self.bolt_curve_10_9, "12.9": self.bolt_curve_12_9}[grade]
