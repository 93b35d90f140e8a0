"""Turns plain data into a `Sheet` that can be answered, or says what stops that."""

import math
from collections.abc import Iterator
from typing import Any

from catalogue.rings.catalogue import Catalogue
from catalogue.text import figure
from catalogue.text import gettext as _
from selection.engine.builder import build_cases
from selection.engine.input_errors import FieldError, InputError, validated
from selection.engine.loads import Loads, required_life_hours
from selection.engine.sheet import LARGEST_LOAD, Sheet


def read_sheet(data: Any, catalogue: Catalogue) -> Sheet:
    """Raises `InputError` with every error that it finds. A sheet without a basis gets the operator's."""
    sheet = validated(Sheet, data).with_default_basis(catalogue.default_basis)
    check_sheet(sheet, catalogue)
    return sheet


def check_sheet(sheet: Sheet, catalogue: Catalogue) -> None:
    """What the fields cannot tell one by one."""
    errors = [*_unknown_keys(sheet, catalogue), *_load_errors(sheet), *_share_errors(sheet), *_contradictions(sheet)]
    if errors or (errors := list(_life_errors(sheet))):
        raise InputError(errors)


def _unknown_keys(sheet: Sheet, catalogue: Catalogue) -> Iterator[FieldError]:
    one_of = _("Must be one of: %(choices)s.")
    if sheet.machine not in catalogue.machines:
        yield FieldError(("machine",), one_of % {"choices": ", ".join(catalogue.machines)})
    for index, key in enumerate(sheet.series):
        if key not in catalogue.series:
            yield FieldError(("series", index), one_of % {"choices": ", ".join(catalogue.series_on_offer)})


def _load_errors(sheet: Sheet) -> Iterator[FieldError]:
    if not sheet.load_items and not any(case.has_load for case in sheet.cases):
        yield FieldError(("cases",), _("Give at least one load case with an axial load, a radial load or a moment."))
    for index, case in enumerate(sheet.cases):
        parts = abs((case.moment_from_axial_knm or 0) + (case.moment_from_radial_knm or 0))
        if parts > 1.005 * abs(case.moment_knm):
            message = _("The total moment is less than its parts, which add up to %(sum)s kN·m.")
            yield FieldError(("cases", index, "moment_knm"), message % {"sum": figure(parts)})
    if any(max(case.axial_kn, case.radial_kn, case.moment_knm) > LARGEST_LOAD for case in build_cases(sheet)):
        yield FieldError(("load_items",), _("These weights give a load above 10⁷ kN or kN·m."))


def _share_errors(sheet: Sheet) -> Iterator[FieldError]:
    for index, case in enumerate(sheet.cases):
        if case.kind == "duty" and case.time_percent is None:
            yield FieldError(
                ("cases", index, "time_percent"), _("Enter the time share of this row of the load spectrum.")
            )
    total = math.fsum(case.time_percent or 0 for case in sheet.cases)
    if total > 100 + 1e-6:
        last = max(index for index, case in enumerate(sheet.cases) if case.time_percent)
        message = _("The time shares add up to %(total)s %%. They must not exceed 100 %%.")
        yield FieldError(("cases", last, "time_percent"), message % {"total": f"{total:.10g}"})


def _contradictions(sheet: Sheet) -> Iterator[FieldError]:
    low = sheet.min_temperature_c
    high = sheet.max_temperature_c
    if low is not None and high is not None and low > high:
        yield FieldError(("max_temperature_c",), _("The highest temperature is below the lowest."))
    if sheet.max_outer_mm and sheet.min_inner_mm and sheet.min_inner_mm >= sheet.max_outer_mm:
        yield FieldError(("min_inner_mm",), _("The inner diameter must be below the outer diameter."))
    if sheet.pinion.module_mm and sheet.pinion.module_mm != sheet.wanted_module_mm:
        yield FieldError(("pinion", "module_mm"), _("The pinion and the ring gear must have the same module."))
    if sheet.gear == "none" and (sheet.wanted_module_mm or sheet.ring_gear.teeth):
        yield FieldError(("gear",), _("A ring without gear was chosen, but gear data are given."))
    if sheet.inertia_kgm2 and not sheet.acceleration_time_s:
        yield FieldError(
            ("acceleration_time_s",),
            _("Enter the acceleration time: the accelerating torque needs it as well as the inertia."),
        )


def _life_errors(sheet: Sheet) -> Iterator[FieldError]:
    if required_life_hours(sheet) and not Loads.of(sheet).revolutions_per_hour:
        field = "required_life_hours" if sheet.required_life_hours else "motion"
        message = _(
            "Life cannot be checked without a speed. Give the mean speed, or a speed for each row of the spectrum."
        )
        yield FieldError(("mean_rpm",), message)
        yield FieldError((field,), _("This requires a life check, which needs a speed."))
