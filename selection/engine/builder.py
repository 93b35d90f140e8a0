"""Load cases from weights and reaches, after the portal crane in Chenghui's catalogue, 2.1.8."""

from collections.abc import Sequence

from catalogue.text import gettext_noop
from selection.engine.sheet import CaseKind, LoadCase, LoadItem, Sheet

HOISTING_FACTOR = 1.25  # JB/T 2300-2011, annex A
TEST_OVERLOAD = 1.25
TOWER_CRANE_ROWS = ("tower_crane_top_light", "tower_crane_top", "tower_crane_top_heavy")


def reach_m(item: LoadItem, *, unloaded: bool = False) -> float:
    arm = item.unloaded_arm_m if unloaded and item.unloaded_arm_m is not None else item.arm_m
    # People give a counterweight's distance with either sign.
    return -abs(arm) if item.kind == "counterweight" else arm


def _resultant(items: Sequence[LoadItem], payload_factor: float) -> tuple[float, float]:
    """Fa = ΣF and M = ΣF·a of the weights. Without payload, the boom is drawn in."""
    weights = [
        (item.force_kn * (payload_factor if item.kind == "payload" else 1), reach_m(item, unloaded=not payload_factor))
        for item in items
        if item.kind != "wind"
    ]
    return sum(force for force, _ in weights), sum(force * arm for force, arm in weights)


def build_cases(sheet: Sheet) -> list[LoadCase]:
    """The names are translation keys."""
    items = sheet.load_items
    wind = [item for item in items if item.kind == "wind"]

    def case(name: str, kind: CaseKind, payload_factor: float, windy: bool = False) -> LoadCase:
        axial, moment = _resultant(items, payload_factor)
        gusts = wind if windy else []
        # The machine slews, so the wind comes from whichever side is worse.
        moment = abs(moment) + abs(sum(item.force_kn * item.arm_m for item in gusts))
        radial = sum(item.force_kn for item in gusts)
        return LoadCase.model_construct(
            name=name, kind=kind, axial_kn=float(axial), radial_kn=float(radial), moment_knm=float(moment)
        )

    if not items:
        return []
    hoisted = HOISTING_FACTOR if sheet.hoisting_factor else 1.0
    cases = [case(gettext_noop("Working, with wind"), "working", hoisted, windy=True)] if wind else []
    cases.append(case(gettext_noop("Working, no wind"), "working", hoisted))
    if any(item.kind == "payload" for item in items):
        cases.append(case(gettext_noop("Test, 1.25 × payload"), "test", TEST_OVERLOAD))
        cases.append(case(gettext_noop("Unloaded, back moment"), "working", 0))
        if wind:
            cases.append(case(gettext_noop("Unloaded, with wind"), "working", 0, windy=True))
    return cases


def back_moment_ratio(sheet: Sheet) -> float | None:
    """Mf / M: the unloaded machine's backward moment over its working moment. None without a payload."""
    if not any(item.kind == "payload" for item in sheet.load_items):
        return None
    working, unloaded = _resultant(sheet.load_items, 1)[1], _resultant(sheet.load_items, 0)[1]
    return max(0.0, -unloaded) / working if working > 0 else 1.0


def machine_key(sheet: Sheet) -> str:
    """The sheet's machine, unless it is a top-slewing tower crane whose weights pick its row of table A.1."""
    ratio = back_moment_ratio(sheet)
    if sheet.machine not in TOWER_CRANE_ROWS or ratio is None:
        return sheet.machine
    return TOWER_CRANE_ROWS[0 if ratio <= 0.5 else 1 if ratio < 0.8 else 2]
