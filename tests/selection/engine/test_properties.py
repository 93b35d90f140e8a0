import json
import random
import re
import warnings

import pytest
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st

from selection.engine import application
from selection.engine.input_errors import InputError
from selection.engine.result import Result
from tests.selection.engine.helpers import CATALOGUE, GEARED, answer, case, sheet, with_ring
from tests.selection.engine.sheets import random_cases, random_sheet

sheets = st.integers(1000, 10**9).map(lambda seed: random_sheet(random.Random(seed), CATALOGUE))
CURVES = with_ring(
    GEARED,
    static_curve=((0, 1000), (2000, 700), (4000, 0)),
    dynamic_curve=((0, 600), (2500, 0)),
    bolt_curve_10_9=((0, 700), (3000, 1300)),
)


def utilisations(data):
    return {(ring.series, ring.designation): ring.utilisation for ring in answer(data, CURVES, all_rings=True).rings}


@settings(max_examples=30)
@given(sheets, st.integers(0, 5), st.floats(0, 2000))
def test_a_larger_moment_never_lowers_a_utilisation(data, index, more):
    cases = [dict(each) for each in data["cases"]]
    grown = cases[index % len(cases)]
    grown["moment_knm"] = abs(grown["moment_knm"]) + more
    before, after = utilisations(data), utilisations(data | {"cases": cases})
    assert before.keys() == after.keys()
    # The core may pass to a better contact angle, and only a ring whose single cases pass has the angle check.
    steady = [(ring, key) for ring in before for key in before[ring] if key not in ("core", "contact_angle")]
    assert all(after[ring][key] >= before[ring][key] * 0.999 for ring, key in steady)


@settings(max_examples=30)
@given(sheets, st.floats(1, 1.5))
def test_more_load_never_turns_a_fail_into_a_pass(data, factor):
    def failing(cases):
        rings = answer(data | {"cases": cases}, all_rings=True, brief=True).rings
        return {(ring.series, ring.designation) for ring in rings if ring.status == "fail"}

    loads = ("axial_kn", "radial_kn", "moment_knm")
    data = {key: value for key, value in data.items() if "torque" not in key}  # so that all of Fr grows
    assert failing(data["cases"]) <= failing(
        [each | {key: factor * each[key] for key in loads} for each in data["cases"]]
    )


def assert_same_rings(first, second):
    assert [(ring.designation, ring.status) for ring in first] == [(ring.designation, ring.status) for ring in second]
    for one, other in zip(first, second, strict=True):
        # A sum of damage depends on its order in the last digit.
        assert one.utilisation == other.utilisation or one.utilisation == pytest.approx(
            other.utilisation, rel=1e-12, abs=1.1e-6
        )
        assert one.review_codes == other.review_codes


@settings(max_examples=30)
@given(sheets, st.randoms(use_true_random=False))
def test_the_order_of_cases_is_irrelevant(data, draw):
    shuffled = data | {"cases": draw.sample(data["cases"], len(data["cases"]))}
    assert_same_rings(answer(data, all_rings=True).rings, answer(shuffled, all_rings=True).rings)


@given(sheets)
def test_an_offered_ring_never_has_a_check_above_1(data):
    result = answer(data, all_rings=True)
    torque = data.get("mean_torque_knm") or data.get("max_torque_knm")
    unsuitable = [
        ring.status == "fail" or bool(torque and "gear_unknown" in ring.review_codes) for ring in result.rings
    ]
    assert (result.recommended is None) == all(unsuitable)
    for ring in filter(None, (result.recommended, *result.alternatives)):
        assert all(value <= 1 for check in ring.checks for value in (check.utilisation, *filter(None, check.by_case)))
        assert not (torque and ring.ring.gear_unknown)
        assert ring.status == ("review" if ring.review_reasons else "pass")


@pytest.mark.parametrize("seed", range(3))
def test_blocks_of_a_long_spectrum_give_the_answer_of_one_block(seed, monkeypatch):
    data = sheet(*random_cases(random.Random(seed), 150), mean_rpm=1, required_life_hours=2000, max_torque_knm=10)
    answers = []
    for cells in (1, 7000, 10**9):
        monkeypatch.setattr(application, "CELLS_PER_BLOCK", cells)
        answers.append(answer(data, CURVES, all_rings=True).rings)
    assert_same_rings(answers[0], answers[2])
    assert_same_rings(answers[1], answers[2])


def amount(most, least=0.0):
    """The ends of the range, the tiniest numbers there are, and anything between."""
    tiny = [value for value in (5e-324, 1e-310, 1e-300, 1e-150, 1e-100, 1e-95, 1e-30, 1e-9) if value >= least]
    return st.sampled_from([least, most, max(least, 1), *tiny]) | st.floats(least, most)


loads = amount(1e7) | amount(1e7).map(lambda value: -value)
extreme_cases = st.fixed_dictionaries(
    {"kind": st.sampled_from(["working", "duty", "test", "destroy"]), "time_percent": amount(33)},
    optional={"axial_kn": loads, "radial_kn": loads, "moment_knm": loads, "rpm": amount(1e4)},
)
extreme_items = st.fixed_dictionaries(
    {
        "kind": st.sampled_from(["payload", "boom", "counterweight", "wind"]),
        "force_kn": amount(1e4, 5e-324),
        "arm_m": amount(100) | st.just(-100),
    }
)
extreme_sheets = st.fixed_dictionaries(
    {
        "machine": st.sampled_from(["tower_crane_top", "turntable", "offshore_crane"]),
        "cases": st.lists(extreme_cases, min_size=1, max_size=3),
    },
    optional={
        "load_items": st.lists(extreme_items, max_size=3),
        "mounting": st.just("suspended"),
        "motion": st.just("continuous"),
        "wanted_model": st.just(GEARED[1]),
        "mean_rpm": amount(1e4),
        "max_rpm": amount(1e4),
        "mean_torque_knm": amount(1e7),
        "max_torque_knm": amount(1e7),
        "pinions": st.sampled_from([2, 64]),
        "pinion_spacing_deg": amount(360),
        "pinion": st.fixed_dictionaries({"teeth": st.sampled_from([5, 5000]), "shift": st.sampled_from([-2, 2])}),
        "inertia_kgm2": amount(1e12),
        "required_life_hours": amount(1e7, 5e-324),
        "swing_deg": amount(360, 5e-324),
        "required_swings": amount(1e10, 5e-324),
        "safety_factor": amount(100, 1),
        "min_inner_mm": amount(4000),
    },
).map(lambda data: data | {"acceleration_time_s": 0.01})


@settings(max_examples=100)
@given(extreme_sheets)
@example(sheet(case(5e-324, 0, 100)))
@example(sheet(case(0, 1e7, rpm=5e-324), motion="continuous"))
@example(sheet(case(1e-9), swing_deg=1e-300, required_swings=1))
@example(sheet(case(1e7, 1e7, 1e7), mean_rpm=1e4, required_life_hours=1e7, max_torque_knm=1e7, safety_factor=100))
def test_any_accepted_sheet_gives_strict_json_that_reads_back(data):
    with warnings.catch_warnings(action="error"):
        try:
            result = answer(data, CURVES)
        except InputError:
            assume(False)
        text = json.dumps(result.model_dump(), allow_nan=False)
    assert not re.search(r"\b(nan|inf)\b", text)
    assert Result.model_validate_json(text).model_dump_json() == result.model_dump_json()
