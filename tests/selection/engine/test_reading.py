import math

import pytest

from selection.engine.input_errors import InputError
from selection.engine.validation import read_sheet
from tests.selection.engine.helpers import CATALOGUE, case, sheet


def faults(data):
    with pytest.raises(InputError) as raised:
        read_sheet(data, CATALOGUE)
    return {fault.field: fault.message for fault in raised.value.faults}


def duty(percent, **more):
    return case(100, kind="duty", time_percent=percent, **more)


@pytest.mark.parametrize(
    ("data", "field", "words"),
    [
        ([], "", "Must be an object"),
        ({"cases": [case(1)]}, "machine", "required"),
        (sheet(machine="crane"), "machine", "grab_crane"),
        ({"machine": "jib_crane"}, "cases", "at least one load"),
        (sheet(case(), case(rpm=1)), "cases", "at least one load"),
        (sheet(case(1, moment_kn=5)), "cases[0].moment_kn", "Did you mean moment_knm?"),
        (sheet(zzz=1), "zzz", "Unknown key."),
        (sheet(case(math.nan)), "cases[0].axial_kn", "finite"),
        (sheet(case(1), case(1, math.inf)), "cases[1].radial_kn", "finite"),
        (sheet(case("100")), "cases[0].axial_kn", "without quotes"),
        (sheet(case(True)), "cases[0].axial_kn", "Must be a number"),
        (sheet(case(None, 0, 5)), "cases[0].axial_kn", "Must be a number"),
        (sheet(case(1, 0, 1.1e7)), "cases[0].moment_knm", "at most 10000000"),
        (sheet(case(1, kind="storm")), "cases[0].kind", "'destroy'"),
        (sheet(case(1, name="a\x00")), "cases[0].name", "cannot be stored"),
        (sheet(*[case(1)] * 10_001), "cases", "At most 10000 entries"),
        (sheet(case(1, 0, 50, moment_from_axial_knm=40, moment_from_radial_knm=20)), "cases[0].moment_knm", "60 kN·m"),
        (sheet(duty(None)), "cases[0].time_percent", "Enter the time share"),
        (sheet(duty(60), duty(40.1)), "cases[1].time_percent", "100.1 %"),
        (sheet(duty(60), case(1, time_percent=50)), "cases[1].time_percent", "110 %"),
        (sheet(required_life_hours=100), "mean_rpm", "without a speed"),
        (sheet(motion="continuous", mean_rpm=0), "motion", "needs a speed"),
        (sheet(duty(50, rpm=0), required_life_hours=100, mean_rpm=1), "required_life_hours", "needs a speed"),
        (sheet(max_rpm=-1), "max_rpm", "at least 0"),
        (sheet(safety_factor=0.99), "safety_factor", "at least 1"),
        (sheet(pinions=1.5), "pinions", "whole number"),
        (sheet(bolt_grade="9.8"), "bolt_grade", "'12.9'"),
        (sheet(series=["01", "1"]), "series[1]", "Q-JG36"),
        (sheet(structures=["ball"]), "structures[0]", "cross_roller"),
        (sheet(max_outer_mm=0), "max_outer_mm", "above 0"),
        (sheet(max_outer_mm=900, min_inner_mm=900), "min_inner_mm", "below the outer"),
        (sheet(min_temperature_c=10, max_temperature_c=5), "max_temperature_c", "below the lowest"),
        (sheet(pinion={"module_mm": 8}, ring_gear={"module_mm": 10}), "pinion.module_mm", "same module"),
        (sheet(gear="none", ring_gear={"teeth": 90}), "gear", "without gear"),
        (sheet(inertia_kgm2=100), "acceleration_time_s", "Enter the acceleration time"),
        (sheet(load_items=[{"kind": "boom", "force_kn": 1e6, "arm_m": 11}]), "load_items", "above 10⁷"),
    ],
)
def test_a_refusal_names_the_field_and_the_cause(data, field, words):
    assert words in faults(data)[field]


def test_every_fault_is_reported_at_once():
    assert set(faults(sheet(case(), machine="crane", series=["X"]))) == {"machine", "series[0]", "cases"}


def test_shares_that_make_100_but_for_rounding_are_accepted():
    assert len(read_sheet(sheet(*[duty(100 / 7)] * 7), CATALOGUE).cases) == 7


def test_a_grade_may_be_a_number():
    assert read_sheet(sheet(bolt_grade=8.8), CATALOGUE).bolt_grade == "8.8"
