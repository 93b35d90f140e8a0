"""Which rings a sheet allows."""

import numpy as np

from catalogue.rings.catalogue import Machine
from catalogue.text import gettext_noop
from selection.engine.arrays import Mask
from selection.engine.sheet import Sheet
from selection.engine.table import STRUCTURE_KEYS, RingTable

MISFITS = {
    "not_on_offer": gettext_noop("This ring has been discontinued."),
    "out_of_scope": gettext_noop("This series is not normally used on this type of machine."),
    "other_series": gettext_noop("This ring is not from a requested series."),
    "other_structure": gettext_noop("This ring does not have a requested structure."),
    "other_gear": gettext_noop("This ring does not have the requested gear type."),
    "other_module": gettext_noop("The module differs from the requested one, so the pinion will not mesh."),
    "other_teeth": gettext_noop("The number of teeth differs from the requested one."),
    "too_wide": gettext_noop("The outer diameter is above the requested maximum."),
    "bore_too_small": gettext_noop("The inner diameter is below the requested minimum."),
    "too_high": gettext_noop("The height is above the requested maximum."),
}
SIZE_LIMITS = ("too_wide", "bore_too_small", "too_high")


def needs_gear(sheet: Sheet) -> bool:
    return bool(sheet.drive_torque_knm or sheet.wanted_module_mm or sheet.ring_gear.teeth or sheet.pinion.teeth)


def misfits(sheet: Sheet, machine: Machine, rings: RingTable) -> dict[str, Mask]:
    """For each demand of the sheet, the rings that certainly break it. An unknown value is left to review."""
    found = {"not_on_offer": ~rings.on_offer}
    if sheet.series:
        found["other_series"] = ~np.isin(rings.series_key, sheet.series)
    else:
        found["out_of_scope"] = rings.scope == "on_request" if machine.takes_light_rings else rings.scope != "general"
    if sheet.structures:
        found["other_structure"] = ~np.isin(rings.structure, [STRUCTURE_KEYS.index(key) for key in sheet.structures])
    if sheet.gear != "any":
        found["other_gear"] = rings.gear != sheet.gear
    elif needs_gear(sheet):
        found["other_gear"] = rings.gear == "none"
    if sheet.wanted_module_mm:
        found["other_module"] = abs(rings.module_mm - sheet.wanted_module_mm) > 1e-6
    if sheet.ring_gear.teeth:
        found["other_teeth"] = abs(rings.teeth - sheet.ring_gear.teeth) > 0
    if sheet.max_outer_mm:
        found["too_wide"] = rings.least_outer_mm > sheet.max_outer_mm
    if sheet.min_inner_mm:
        found["bore_too_small"] = rings.most_inner_mm < sheet.min_inner_mm
    if sheet.max_height_mm:
        found["too_high"] = rings.height_mm > sheet.max_height_mm
    return found


def fitting(found: dict[str, Mask], waived: tuple[str, ...] = ()) -> Mask:
    """The rings that break no demand, other than the waived ones."""
    mask: Mask = ~np.logical_or.reduce([broken for code, broken in found.items() if code not in waived])
    return mask
