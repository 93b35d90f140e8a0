"""Likely slips in a sheet. Each gets a question, never a refusal."""

from collections.abc import Iterator

from catalogue.text import gettext_noop
from selection.engine.application import Application
from selection.engine.remarks import Remark, remark

_CARRIES_A_BOOM = ("crane", "excavator", "dragline", "aerial_platform", "concrete_pump", "bucket_wheel", "reclaimer")
# M / Fa is the reach of the resultant. Real machines lie well inside these bounds.
_LONGEST_REACH_M, _SHORTEST_CRANE_REACH_M = 100, 0.02
_LEAST_RUNNING_PERCENT = 2
_LIGHTEST_CRANE_KN, _HEAVIEST_KN, _LARGEST_KNM = 8, 100_000, 500_000


def questions(application: Application) -> Iterator[Remark]:
    sheet, loads = application.sheet, application.loads
    axial, radial, moment = (float(column.max()) for column in (loads.axial_kn, loads.radial_kn, loads.moment_knm))
    crane = any(word in application.machine.key for word in _CARRIES_A_BOOM)
    if crane and not moment:
        text = gettext_noop(
            "No case has a tilting moment, which usually decides the ring on such a machine. Is it missing?"
        )
        yield remark("no_moment", text)
    if radial > 2 * axial and sheet.axis == "vertical":
        text = gettext_noop(
            "The radial load is far above the axial load. On a vertical axis that is rare: are they swapped?"
        )
        yield remark("swapped", text)
    if axial > _HEAVIEST_KN or moment > _LARGEST_KNM:
        text = gettext_noop("These loads look a thousand times too large. Are they in N or N·m, not kN or kN·m?")
        yield remark("too_large", text)
    elif crane and max(axial, moment) < _LIGHTEST_CRANE_KN:
        text = gettext_noop("These loads look a thousand times too small for such a machine. Is the unit right?")
        yield remark("too_small", text)
    elif axial > 1e-9 and moment and not (_SHORTEST_CRANE_REACH_M * crane <= moment / axial <= _LONGEST_REACH_M):
        text = gettext_noop(
            "Moment and axial load together put the weight %(reach)s m from the axis. "
            "Is one of them a thousand times off?"
        )
        yield remark("odd_reach", text, reach=moment / axial)
    test, working = ~(loads.in_service | loads.destroy), loads.in_service
    if not working.any():
        text = gettext_noop("No case is a working load, so bolt fatigue and life are not checked. Is one missing?")
        yield remark("no_working_load", text)
    if working.any() and any(case.kind == "test" for case in sheet.cases):  # a built one cannot be swapped
        column = loads.moment_knm if moment else loads.axial_kn
        if column[test].max() < column[working].max():
            yield remark("low_test_load", gettext_noop("The test load is below the working load. Are they swapped?"))
    share = sum(case.time_percent or 0 for case in sheet.cases if case.kind == "duty")
    if loads.duty.any() and share < _LEAST_RUNNING_PERCENT:
        text = gettext_noop(
            "The shares of time add up to only %(share)s %%, so the life counts the rest as standstill. "
            "Are they fractions, not percentages?"
        )
        yield remark("fractions", text, share=share)
    if loads.duty.any() and not any(case.has_load for case in sheet.cases if case.kind == "duty"):
        text = gettext_noop("The load spectrum holds no load, so the life comes out endless. Are its loads missing?")
        yield remark("empty_spectrum", text)
    if any(item.kind == "payload" for item in sheet.load_items) and not sheet.hoisting_factor:
        text = gettext_noop(
            "The payload has no hoisting factor. JB/T 2300 asks for 1.25: is that in the payload already?"
        )
        yield remark("no_hoisting_factor", text)
    for mean, peak, code, text in (
        (
            sheet.mean_rpm,
            sheet.max_rpm,
            "mean_speed",
            gettext_noop("The mean speed is above the maximum. Are they swapped?"),
        ),
        (
            sheet.mean_torque_knm,
            sheet.max_torque_knm,
            "mean_torque",
            gettext_noop("The mean torque is above the maximum. Are they swapped?"),
        ),
    ):
        if mean and peak and mean > peak:
            yield remark(code, text)
