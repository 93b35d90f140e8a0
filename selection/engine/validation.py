"""Turns plain data into a `Sheet` that can be answered, or says what stops that."""

import math
from collections.abc import Iterator
from typing import Any

from catalogue.rings.catalogue import Catalogue
from catalogue.text import figure
from catalogue.text import gettext as _
from selection.engine.builder import build_cases
from selection.engine.input_errors import Fault, InputError, validated
from selection.engine.loads import Loads, required_life_hours
from selection.engine.sheet import LARGEST_LOAD, Sheet


def read_sheet(data: Any, catalogue: Catalogue) -> Sheet:
    """Raises `InputError` with every fault that it finds."""
    sheet = validated(Sheet, data)
    check_sheet(sheet, catalogue)
    return sheet


def check_sheet(sheet: Sheet, catalogue: Catalogue) -> None:
    """What the fields cannot tell one by one."""
    faults = [*_unknown_keys(sheet, catalogue), *_load_faults(sheet), *_share_faults(sheet), *_contradictions(sheet)]
    if faults or (faults := list(_life_faults(sheet))):
        raise InputError(faults)


def _unknown_keys(sheet: Sheet, catalogue: Catalogue) -> Iterator[Fault]:
    one_of = _("Must be one of: %(choices)s.")
    if sheet.machine not in catalogue.machines:
        yield Fault(("machine",), one_of % {"choices": ", ".join(catalogue.machines)})
    for index, key in enumerate(sheet.series):
        if key not in catalogue.series:
            yield Fault(("series", index), one_of % {"choices": ", ".join(catalogue.series)})


def _load_faults(sheet: Sheet) -> Iterator[Fault]:
    if not sheet.load_items and not any(case.has_load for case in sheet.cases):
        yield Fault(("cases",), _("Give at least one load case with an axial load, a radial load or a moment."))
    for index, case in enumerate(sheet.cases):
        parts = abs((case.moment_from_axial_knm or 0) + (case.moment_from_radial_knm or 0))
        if parts > 1.005 * abs(case.moment_knm):
            message = _("The total moment is less than its parts, which add up to %(sum)s kN·m.")
            yield Fault(("cases", index, "moment_knm"), message % {"sum": figure(parts)})
    if any(max(case.axial_kn, case.radial_kn, case.moment_knm) > LARGEST_LOAD for case in build_cases(sheet)):
        yield Fault(("load_items",), _("These weights give a load above 10⁷ kN or kN·m."))


def _share_faults(sheet: Sheet) -> Iterator[Fault]:
    for index, case in enumerate(sheet.cases):
        if case.kind == "duty" and case.time_percent is None:
            yield Fault(("cases", index, "time_percent"), _("A row of the load spectrum needs its share of time."))
    total = math.fsum(case.time_percent or 0 for case in sheet.cases)
    if total > 100 + 1e-6:
        last = max(index for index, case in enumerate(sheet.cases) if case.time_percent)
        message = _("The shares of time add up to %(total)s %%. They may not exceed 100 %%.")
        yield Fault(("cases", last, "time_percent"), message % {"total": f"{total:.10g}"})


def _contradictions(sheet: Sheet) -> Iterator[Fault]:
    low, high = sheet.min_temperature_c, sheet.max_temperature_c
    if low is not None and high is not None and low > high:
        yield Fault(("max_temperature_c",), _("The highest temperature is below the lowest."))
    if sheet.max_outer_mm and sheet.min_inner_mm and sheet.min_inner_mm >= sheet.max_outer_mm:
        yield Fault(("min_inner_mm",), _("The inner diameter must be below the outer diameter."))
    if sheet.pinion.module_mm and sheet.pinion.module_mm != sheet.wanted_module_mm:
        yield Fault(("pinion", "module_mm"), _("The pinion and the ring gear must have the same module."))
    if sheet.gear == "none" and (sheet.wanted_module_mm or sheet.ring_gear.teeth):
        yield Fault(("gear",), _("A ring without gear was chosen, but gear data are given."))
    if sheet.inertia_kgm2 and not sheet.acceleration_time_s:
        yield Fault(("acceleration_time_s",), _("The accelerating torque needs a time as well as the inertia."))


def _life_faults(sheet: Sheet) -> Iterator[Fault]:
    if required_life_hours(sheet) and not Loads.of(sheet).revolutions_per_hour:
        field = "required_life_hours" if sheet.required_life_hours else "motion"
        message = _(
            "Life cannot be checked without a speed. Give the mean speed, or a speed for each row of the spectrum."
        )
        yield Fault(("mean_rpm",), message)
        yield Fault((field,), _("This asks for a life check, which needs a speed."))
