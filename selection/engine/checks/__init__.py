"""One module per check, and the registry that runs them. Results list the checks in this order."""

from pkgutil import iter_modules

from selection.engine.check import Check
from selection.engine.checks import (
    bolt_fatigue,
    bolts,
    contact_angle,
    core,
    dynamic,
    gear,
    life,
    lower_row,
    radial_row,
    speed,
    static,
)

REGISTRY: tuple[type[Check], ...] = (
    static.Static,
    core.Core,
    contact_angle.ContactAngle,
    lower_row.LowerRow,
    radial_row.RadialRow,
    bolts.Bolts,
    bolt_fatigue.BoltFatigue,
    gear.GearTeeth,
    speed.Speed,
    life.Life,
    dynamic.Dynamic,
)
CHECKS = {check.key: check.title for check in REGISTRY}

# A check that never ran would let a ring pass, so a module here that is not registered stops the program.
if _unmatched := {module.name for module in iter_modules(__path__)} ^ set(CHECKS):
    raise ImportError(f"Each check needs a module named as its key, and a line in REGISTRY: {sorted(_unmatched)}")
