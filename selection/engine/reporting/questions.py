"""Likely mistakes in a sheet. Each gets a question, never a refusal."""

import re
from collections.abc import Iterator

from catalogue.text import gettext_noop
from selection.engine.application import Application
from selection.engine.builder import builder_questions
from selection.engine.loads import Loads
from selection.engine.remarks import Remark, remark
from selection.engine.sheet import Sheet

_CARRIES_A_BOOM = ("crane", "excavator", "dragline", "aerial_platform", "concrete_pump", "bucket_wheel", "reclaimer")
# M / Fa is the radius of the resultant. Real machines lie well inside these bounds.
_LONGEST_RADIUS_M = 100
_SHORTEST_CRANE_RADIUS_M = 0.02
_LEAST_RUNNING_PERCENT = 2
_LIGHTEST_CRANE_KN = 8
_HEAVIEST_KN = 100_000
_LARGEST_KNM = 500_000
_MOST_NAMES = 3
_STORM = re.compile(
    r"storm|hurricane|typhoon|out[\W_]*of[\W_]*(service|operation)|non[\W_]*operating|(?<![a-z])oos(?![a-z])"
    r"|sturm|orkan|au(ß|ss)er[\W_]*betrieb|暴风|风暴|台风|飓风|非工作",
    re.IGNORECASE,
)


def names_a_storm(name: str) -> bool:
    """Whether a case is called a storm or out of service, in English, German or Chinese.

    >>> [names_a_storm(name) for name in ("Out-of-service wind", "LF3 außer Betrieb", "非工作状态", "In service")]
    [True, True, True, False]
    """
    return _STORM.search(name) is not None


def questions(application: Application) -> Iterator[Remark]:
    sheet = application.sheet
    loads = application.loads
    crane = any(word in application.machine.key for word in _CARRIES_A_BOOM)
    yield from _sizes(sheet, loads, crane)
    yield from _kinds(sheet, loads)
    yield from _spectrum(sheet, loads)
    yield from builder_questions(sheet)
    if sheet.mean_rpm and sheet.max_rpm and sheet.mean_rpm > sheet.max_rpm:
        yield remark("mean_speed", gettext_noop("The mean speed is above the maximum. Are they swapped?"))
    if sheet.mean_torque_knm and sheet.max_torque_knm and sheet.mean_torque_knm > sheet.max_torque_knm:
        yield remark("mean_torque", gettext_noop("The mean torque is above the maximum. Are they swapped?"))


def _sizes(sheet: Sheet, loads: Loads, crane: bool) -> Iterator[Remark]:
    axial, radial, moment = (float(column.max()) for column in (loads.axial_kn, loads.radial_kn, loads.moment_knm))
    if not moment:
        text = gettext_noop(
            "No load case has a tilting moment, which usually decides the size of the ring. Can the load be "
            "off-centre? If so, enter its weight times its distance from the axis."
        )
        yield remark("no_moment", text)
    if radial > 2 * axial and sheet.axis == "vertical":
        text = gettext_noop(
            "The radial load is far above the axial load, which is unusual on a vertical axis. Are they swapped?"
        )
        yield remark("swapped", text)
    if axial > _HEAVIEST_KN or moment > _LARGEST_KNM:
        text = gettext_noop("These loads look a thousand times too large. Are they in N or N·m, not kN or kN·m?")
        yield remark("too_large", text)
    elif crane and max(axial, moment) < _LIGHTEST_CRANE_KN:
        text = gettext_noop("These loads look a thousand times too small for this type of machine. Is the unit right?")
        yield remark("too_small", text)
    elif axial > 1e-9 and moment and not (_SHORTEST_CRANE_RADIUS_M * crane <= moment / axial <= _LONGEST_RADIUS_M):
        text = gettext_noop(
            "The moment and the axial load put the centre of gravity %(reach)s m from the axis. "
            "Is one of them in the wrong unit?"
        )
        yield remark("odd_reach", text, reach=moment / axial)


def _kinds(sheet: Sheet, loads: Loads) -> Iterator[Remark]:
    storms = list(dict.fromkeys(c.name for c in sheet.cases if c.kind != "destroy" and names_a_storm(c.name)))
    if storms:
        text = gettext_noop(
            "Is “%(name)s” an extreme (survival) load? It was checked with the safety factor, which is on the safe "
            "side. If the ring only has to survive it at a standstill, mark the case as extreme."
        )
        yield from (remark("storm_case", text, name=name) for name in storms[:_MOST_NAMES])
    if not loads.in_service.any():
        text = gettext_noop("No case is a working load, so bolt fatigue and life are not checked. Is one missing?")
        yield remark("no_working_load", text)
    elif any(case.kind == "test" for case in sheet.cases):  # a built one cannot be swapped
        column = loads.moment_knm if loads.moment_knm.any() else loads.axial_kn
        if column[~(loads.in_service | loads.extreme)].max() < column[loads.in_service].max():
            yield remark("low_test_load", gettext_noop("The test load is below the working load. Are they swapped?"))


def _spectrum(sheet: Sheet, loads: Loads) -> Iterator[Remark]:
    if not loads.duty.any():
        return
    share = sum(case.time_percent or 0 for case in sheet.cases if case.kind == "duty")
    if share < _LEAST_RUNNING_PERCENT:
        text = gettext_noop(
            "The time shares add up to only %(share)s %%, and the rest counts as standstill. "
            "Did you enter fractions instead of percentages?"
        )
        yield remark("fractions", text, share=share)
    if not any(case.has_load for case in sheet.cases if case.kind == "duty"):
        text = gettext_noop("The load spectrum has no loads, so the calculated life is unlimited. Are they missing?")
        yield remark("empty_spectrum", text)
