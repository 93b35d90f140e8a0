"""Load cases from weights and their radii, after the portal crane in Chenghui's catalogue, 2.1.8."""

from collections.abc import Iterator, Sequence

from catalogue.text import Message, figure, gettext, gettext_noop
from selection.engine.remarks import Remark, remark
from selection.engine.sheet import CaseKind, LoadCase, LoadItem, Sheet

HOISTING_FACTOR = 1.25  # JB/T 2300-2011, annex A
TEST_OVERLOAD = 1.25
KN_PER_TONNE = 9.80665
TOWER_CRANE_ROWS = ("tower_crane_top_light", "tower_crane_top", "tower_crane_top_heavy")

Lift = list[LoadItem]  # the payloads that hang on the machine at one time

_UNLOADED = "Unloaded, back moment"  # as results store it
_UNLOADED_TITLE = gettext_noop("Unloaded, counter-moment")
_WORKING_WITH_WIND = gettext_noop("Working, with wind")
_WORKING = gettext_noop("Working, no wind")
_TEST = gettext_noop("Test, 1.25 × payload")
_AT = " @ "  # between a case's name and the radius of its lift, in metres


def reach_m(item: LoadItem, *, unloaded: bool = False) -> float:
    """The item's signed radius: negative behind the axis."""
    arm = item.unloaded_arm_m if unloaded and item.unloaded_arm_m is not None else item.arm_m
    # People give a counterweight's distance with either sign.
    return -abs(arm) if item.kind == "counterweight" else arm


def _payloads(sheet: Sheet) -> list[LoadItem]:
    return [item for item in sheet.load_items if item.kind == "payload"]


def has_several_payloads(sheet: Sheet) -> bool:
    """Whether it matters if the payloads are lifted together. A load chart counts as one payload."""
    return len(_payloads(sheet)) + bool(sheet.load_chart) > 1


def lifts(sheet: Sheet) -> list[Lift]:
    """Each point of a load chart is a lift of its own. Payloads hang together unless the sheet says otherwise."""
    payloads = _payloads(sheet)
    points = [LoadItem(kind="payload", force_kn=point.capacity_kn, arm_m=point.radius_m) for point in sheet.load_chart]
    if sheet.payloads == "separate":
        return [[payload] for payload in (*points, *payloads)]
    if points:
        return [[point, *payloads] for point in points]
    return [payloads] if payloads else []


def _resultant(sheet: Sheet, lift: Lift, payload_factor: float = 1, *, unloaded: bool = False) -> tuple[float, float]:
    """Fa = ΣF and M = ΣF·a of the machine's own weights and one lift. Unloaded, the boom is drawn in."""
    own = [item for item in sheet.load_items if item.kind not in ("payload", "wind")]
    weights = [(item.force_kn * payload_factor, item.arm_m) for item in lift]
    weights += [(item.force_kn, reach_m(item, unloaded=unloaded)) for item in own]
    return sum(force for force, _ in weights), sum(force * arm for force, arm in weights)


def _case(name: str, kind: CaseKind, weights: tuple[float, float], wind: Sequence[LoadItem] = ()) -> LoadCase:
    axial, moment = weights
    # The machine slews, so the wind comes from whichever side is worse.
    moment = abs(moment) + abs(sum(item.force_kn * item.arm_m for item in wind))
    radial = sum(item.force_kn for item in wind)
    return LoadCase.model_construct(
        name=name, kind=kind, axial_kn=float(axial), radial_kn=float(radial), moment_knm=float(moment)
    )


def build_cases(sheet: Sheet) -> list[LoadCase]:
    """The cases that the sheet's weights and load chart give. `case_title` translates their names."""
    if not sheet.load_items:
        return []
    wind = [item for item in sheet.load_items if item.kind == "wind"]
    hoisted = HOISTING_FACTOR if sheet.hoisting_factor else 1.0
    all_lifts = lifts(sheet)
    if len(all_lifts) > 1:
        named = [(f"{_AT}{figure(lift[0].arm_m)}", lift) for lift in all_lifts]
        working = _WORKING_WITH_WIND if wind else _WORKING  # wind only adds to a case, so one for each lift will do
        cases = [_case(working + at, "working", _resultant(sheet, lift, hoisted), wind) for at, lift in named]
    else:
        named = [("", lift) for lift in all_lifts]
        loaded = _resultant(sheet, all_lifts[0] if all_lifts else [], hoisted)
        cases = [_case(_WORKING_WITH_WIND, "working", loaded, wind)] if wind else []
        cases.append(_case(_WORKING, "working", loaded))
    cases += [_case(_TEST + at, "test", _resultant(sheet, lift, TEST_OVERLOAD)) for at, lift in named]
    if all_lifts:
        unloaded = _resultant(sheet, [], unloaded=True)
        cases.append(_case(_UNLOADED, "working", unloaded))
        if wind:
            cases.append(_case(gettext_noop("Unloaded, with wind"), "working", unloaded, wind))
    return cases


def parked_case(name: str, items: Sequence[LoadItem], storm: LoadItem) -> LoadCase:
    """The machine without its payload in a storm, as an extreme load, with the boom wherever it is worse."""
    sheet = Sheet.model_construct(machine="", load_items=list(items))
    positions = (_resultant(sheet, []), _resultant(sheet, [], unloaded=True))
    return _case(name, "destroy", max(positions, key=lambda weights: abs(weights[1])), [storm])


def case_title(name: str) -> str:
    """A built case's name in the reader's language and units.

    >>> case_title("Working, no wind @ 18")
    'Working, no wind, radius 18 m'
    >>> case_title("Unloaded, back moment")
    'Unloaded, counter-moment'
    """
    key, _at, radius = name.partition(_AT)
    if not radius:
        return gettext(_UNLOADED_TITLE if key == _UNLOADED else key)
    return str(Message(gettext_noop("%(case)s, radius %(radius)s m"), {"case": Message(key), "radius": radius}))


def builder_questions(sheet: Sheet) -> Iterator[Remark]:
    """What the weights leave open."""
    if has_several_payloads(sheet) and sheet.payloads is None:
        text = gettext_noop(
            "Several payloads were added up, as if they were lifted at the same time. Are they? If they are points of "
            "a load chart, state that they are lifted one at a time (“payloads”: “separate”)."
        )
        yield remark("several_payloads", text)
    if (sheet.load_chart or _payloads(sheet)) and not sheet.hoisting_factor:
        text = gettext_noop(
            "The payload has no hoisting factor. JB/T 2300 asks for 1.25: is that in the payload already?"
        )
        yield remark("no_hoisting_factor", text)
    if len(lifts(sheet)) > 1 and all(item.kind in ("payload", "wind") for item in sheet.load_items):
        text = gettext_noop("Only payloads are listed. Are the boom and the other slewing weights missing?")
        yield remark("no_own_weights", text)
    if sheet.load_items and sheet.axis != "vertical":
        text = gettext_noop(
            "The weights were taken to act along the axis, but the axis is not vertical. "
            "Do your load cases cover the tilted position, with the weight as a radial load?"
        )
        yield remark("weights_on_tilted_axis", text)


def back_moment_ratio(sheet: Sheet) -> float | None:
    """Mf / M: the unloaded machine's backward moment over its largest working moment. None without a payload."""
    if not (all_lifts := lifts(sheet)):
        return None
    working = max(_resultant(sheet, lift)[1] for lift in all_lifts)
    unloaded = _resultant(sheet, [], unloaded=True)[1]
    return max(0.0, -unloaded) / working if working > 0 else 1.0


def machine_sizes(sheet: Sheet) -> dict[str, float]:
    """A crane's size as the trade gives it: capacity in t and load moment in t·m. Empty without a payload."""
    if not (all_lifts := lifts(sheet)):
        return {}
    return {
        "capacity": max(sum(item.force_kn for item in lift) for lift in all_lifts) / KN_PER_TONNE,
        "load_moment": max(sum(item.force_kn * item.arm_m for item in lift) for lift in all_lifts) / KN_PER_TONNE,
    }


def machine_key(sheet: Sheet) -> str:
    """The sheet's machine, unless it is a top-slewing tower crane whose weights pick its row of table A.1."""
    if sheet.machine not in TOWER_CRANE_ROWS or (ratio := back_moment_ratio(sheet)) is None:
        return sheet.machine
    light, medium, heavy = TOWER_CRANE_ROWS
    if ratio <= 0.5:
        return light
    return medium if ratio < 0.8 else heavy
