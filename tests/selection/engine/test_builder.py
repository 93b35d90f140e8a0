import pytest

from selection.engine.builder import builder_questions
from selection.engine.input_errors import InputError
from selection.engine.sheet import Sheet
from tests.selection.engine.helpers import answer, case, codes


def item(kind, force, arm, **more):
    return {"kind": kind, "force_kn": force, "arm_m": arm, **more}


def built(*items, **keys):
    result = answer({"machine": "jib_crane", "load_items": list(items), **keys})
    return [(each.kind, each.axial_kn, each.radial_kn, each.moment_knm) for each in result.cases]


CRANE = [item("payload", 100, 10), item("boom", 20, 5, unloaded_arm_m=2), item("counterweight", 150, 2)]


def test_the_cases_of_a_crane_in_the_wind():
    assert built(*CRANE, item("wind", 10, 4)) == [
        ("working", 270, 10, 840),
        ("working", 270, 0, 800),
        ("test", 295, 0, 1050),
        ("working", 170, 0, 260),
        ("working", 170, 10, 300),
    ]


def test_the_hoisting_factor_raises_the_working_payload_only():
    assert built(*CRANE, hoisting_factor=True) == [
        ("working", 295, 0, 1050),
        ("test", 295, 0, 1050),
        ("working", 170, 0, 260),
    ]


def test_a_counterweight_is_behind_the_axis_with_either_sign():
    assert built(*CRANE[:2], item("counterweight", 150, -2)) == built(*CRANE)


def test_built_cases_follow_the_typed_ones():
    result = answer({"machine": "turntable", "cases": [case(5)], "load_items": [item("other", 40, 0.5)]})
    assert ([each.axial_kn for each in result.cases], result.built_cases) == ([5, 40], 1)


@pytest.mark.parametrize(
    ("back_knm", "row"),
    [
        (300, "tower_crane_top_light"),
        (301, "tower_crane_top"),
        (399, "tower_crane_top"),
        (400, "tower_crane_top_heavy"),
    ],
)
def test_the_back_moment_picks_the_tower_cranes_row(back_knm, row):
    # The working moment is 900 kN·m less the back moment: ratios of 0.5 and 0.8 at 300 and 400.
    items = [item("payload", 30, 30), item("counterweight", back_knm, 1)]
    result = answer({"machine": "tower_crane_top", "load_items": items})
    assert result.machine.key == row
    assert ("tower_crane_row" in codes(result.notes)) == (row != "tower_crane_top")
    assert answer({"machine": "tower_crane_bottom", "load_items": items}).machine.key == "tower_crane_bottom"


def test_the_builders_own_test_load_is_not_taken_for_a_slip():
    # The hoisting factor and the wind make the working moment 1090 kN·m, above the test's 1050.
    result = answer({"machine": "jib_crane", "load_items": [*CRANE, item("wind", 10, 4)], "hoisting_factor": True})
    assert [each.moment_knm for each in result.cases[:3]] == [1090, 1050, 1050]
    assert result.questions == []


CHART_AS_PAYLOADS = [item("payload", 7, 12), item("payload", 20, 6), item("payload", 45, 3)]
CHART = [{"radius_m": 12, "capacity_kn": 7}, {"radius_m": 3, "capacity_kn": 45}]


def asked(*items, **keys):
    return codes(builder_questions(Sheet(machine="truck_crane", load_items=list(items), **keys)))


def test_several_payloads_are_never_added_without_a_question():
    assert built(*CHART_AS_PAYLOADS)[0] == ("working", 72, 0, 339)
    assert "several_payloads" in asked(*CHART_AS_PAYLOADS)
    assert "several_payloads" in asked(*CRANE, load_chart=CHART)
    assert "several_payloads" not in asked(*CHART_AS_PAYLOADS, payloads="together")
    assert "several_payloads" not in asked(*CRANE)


def test_payloads_lifted_one_at_a_time_give_a_case_each():
    cases = built(*CHART_AS_PAYLOADS, payloads="separate")
    assert cases[:3] == [("working", 7, 0, 84), ("working", 20, 0, 120), ("working", 45, 0, 135)]
    assert "no_own_weights" in asked(*CHART_AS_PAYLOADS, payloads="separate")


def test_each_point_of_a_load_chart_is_lifted_with_the_machines_own_weights():
    # Own weights: 30 kN, and 20 × 5 − 10 × 2 = 80 kN·m; with the boom drawn in, 20 × 0.5 − 20 = −10.
    own = [item("boom", 20, 5, unloaded_arm_m=0.5), item("counterweight", 10, 2), item("wind", 2, 4)]
    assert built(*own, load_chart=CHART) == [
        ("working", 37, 2, 172),
        ("working", 75, 2, 223),
        ("test", 38.75, 0, 185),
        ("test", 86.25, 0, 248.75),
        ("working", 30, 0, 10),
        ("working", 30, 2, 18),
    ]


def test_a_payload_beside_a_load_chart_hangs_with_each_point_or_alone():
    own = [item("other", 30, 0), item("payload", 1, 10)]
    assert [case[3] for case in built(*own, load_chart=CHART, payloads="together")[:2]] == [94, 145]
    assert [case[3] for case in built(*own, load_chart=CHART, payloads="separate")[:3]] == [84, 135, 10]


def test_a_load_chart_without_the_machines_weights_is_refused():
    with pytest.raises(InputError, match="load_chart: A load chart holds only the payloads"):
        built(load_chart=CHART)


def test_the_largest_moment_of_a_load_chart_picks_the_tower_cranes_row():
    # 135 − 40 = 95 kN·m forward against 40 back is 0.42; the first point alone would give 40 / 44.
    sheet = {"machine": "tower_crane_top", "load_items": [item("counterweight", 40, 1)], "load_chart": CHART}
    assert answer(sheet).machine.key == "tower_crane_top_light"


def test_weights_on_an_axis_that_is_not_vertical_get_a_question():
    assert "weights_on_tilted_axis" in asked(item("other", 5, 1), axis="horizontal")
