"""What an order settles beyond shape and steel: heat treatment, seals, gear accuracy and surface protection."""

from bisect import bisect_left
from collections.abc import Collection
from dataclasses import dataclass, fields

from catalogue.text import gettext_noop

SEAL_TYPES = {
    "single": gettext_noop("Single seal"),
    "double": gettext_noop("Double seal"),
    "none": gettext_noop("No seal"),
}
# Chenghui's catalogue, 2.6.
SEAL_MATERIALS = {
    "nitrile": gettext_noop("Nitrile rubber (NBR)"),
    "resistant": gettext_noop("Chemically resistant NBR"),
    "fluoro": gettext_noop("Fluoro rubber (FKM)"),
}
# JB/T 2300-2011, 5.1.5.4.
TOOTH_HARDENINGS = {
    "none": gettext_noop("Teeth not hardened"),
    "flanks": gettext_noop("Tooth flanks hardened"),
    "flanks_and_roots": gettext_noop("Tooth flanks and roots hardened"),
    "whole": gettext_noop("Teeth hardened throughout"),
}
TOOTH_HARDNESS_HRC = (50, 60)
# Of GB/T 10095, where a lower grade is finer. JB/T 2300-2011, 5.1.5.3, takes 10 unless the order names another.
GEAR_GRADES = range(6, 13)
# Chenghui's catalogue, 2.7. Every ring is oiled for delivery: JB/T 2300-2011, 8.2.1.
PROTECTIONS = {
    "oiled": gettext_noop("Rust-preventive oil"),
    "painted": gettext_noop("Painted"),
    "galvanised": gettext_noop("Galvanised"),
    "nickel": gettext_noop("Nickel-plated"),
    "sprayed": gettext_noop("Metal-sprayed"),
}

# JB/T 2300-2011, table 8: up to each module, the minimum hardened depth of flank and root in mm.
_TOOTH_DEPTHS = {6: (1.2, 0.6), 12: (2.2, 1.2), 18: (3.2, 1.5), 25: (4.0, 2.0)}


@dataclass(frozen=True, kw_only=True)
class Finish:
    """`None` is a choice that is not stated, or that the ring has no use for."""

    hardened_depth_mm: float | None = None
    core_hardness_hb: float | None = None
    seal: str | None = None
    seal_material: str | None = None
    tooth_hardening: str | None = None
    flank_depth_mm: float | None = None
    root_depth_mm: float | None = None
    gear_accuracy: int | None = None
    protection: str | None = None

    @property
    def hardens_flanks(self) -> bool:
        return self.tooth_hardening not in (None, "none")

    @property
    def hardens_roots(self) -> bool:
        return self.tooth_hardening in ("flanks_and_roots", "whole")


FINISH_FIELDS = tuple(field.name for field in fields(Finish))
# What an order code stands for when it says nothing.
STANDARD = Finish(seal="single", seal_material="nitrile", tooth_hardening="none", gear_accuracy=10, protection="oiled")


def tooth_depths_mm(module_mm: float | None) -> tuple[float, float] | None:
    """The minimum hardened depth of flank and root (JB/T 2300-2011, table 8). None where the table has no column.

    >>> tooth_depths_mm(6), tooth_depths_mm(14), tooth_depths_mm(28)
    ((1.2, 0.6), (3.2, 1.5), None)
    """
    modules = list(_TOOTH_DEPTHS)
    if module_mm is None or module_mm > modules[-1]:
        return None
    return _TOOTH_DEPTHS[modules[bisect_left(modules, module_mm)]]


def suggested_for(environment: Collection[str], needs_fluoro: bool = False) -> Finish:
    """Seals and surface protection for the air around the machine.

    Chenghui's catalogue, 2.6 and 2.7, advises more than one seal against sand and water, a resistant rubber against
    chemicals, and a coating at sea. Which coating goes with which air is our own choice.

    >>> salty = suggested_for(["saline"])
    >>> salty.seal, salty.seal_material, salty.protection
    ('double', 'resistant', 'galvanised')
    """
    seal = "double" if {"dusty", "humid", "saline"} & set(environment) else STANDARD.seal
    material = STANDARD.seal_material
    protection = STANDARD.protection
    if "saline" in environment:
        material = "resistant"
        protection = "galvanised"
    elif "humid" in environment:
        protection = "painted"
    return Finish(seal=seal, seal_material="fluoro" if needs_fluoro else material, protection=protection)
