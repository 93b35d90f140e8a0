"""A long time series is reduced. What the engine makes of all its steps is the reference."""

import numpy as np
import pytest

from catalogue.rings.bundled import bundled_catalogue
from selection.engine import read_sheet, select
from selection.intake.cases import reduction, series
from selection.intake.load_files import read_loads

HEADER = "Time\tFa\tFr\tM\tSpeed\tWind\n(s)\t(kN)\t(kN)\t(kN-m)\t(rpm)\t(m/s)\n"


def gusty(steps):
    """Wind on a light machine, which now and then lifts."""
    chance = np.random.default_rng(1)
    wind = chance.weibull(2, steps)
    return chance.normal(150, 70, steps), 20 * wind * chance.random(steps), 300 * wind**2, chance.normal(0, 1, steps)


def hoisting(steps):
    """Fa and M rise together, so that every step has the least Fa for its M."""
    payload = np.linspace(0, 260, steps)
    return 900 + payload, 30 + 0 * payload, 100 + 9 * payload, 1 + 0 * payload


def written(columns):
    rows = np.column_stack([np.arange(len(columns[0])) / 20, *columns, columns[0] * 0 + 11])
    return HEADER + "".join("\t".join(f"{value:.5E}" for value in row) + "\n" for row in rows.tolist())


def utilisations(cases):
    sheet = {"machine": "grab_crane", "cases": cases, "required_life_hours": 20_000, "max_torque_knm": 20}
    result = select(read_sheet(sheet, bundled_catalogue()), bundled_catalogue(), all_rings=True)
    return {(ring.series, ring.designation): ring.utilisation for ring in result.rings}


@pytest.mark.parametrize("loads", [gusty, hoisting])
def test_no_check_is_lower_than_on_all_steps_and_the_life_a_little_shorter(loads, monkeypatch):
    content = written(loads(1500))
    whole = utilisations(read_loads(content).cases)
    # The limits are scaled down with the series, as checking every step of a long one takes long.
    monkeypatch.setattr(series, "MOST_CASES", 1000)
    monkeypatch.setattr(reduction, "LEVELS", 300)
    monkeypatch.setattr(reduction, "MOST_STEPS_OF_A_FRONT", 200)
    monkeypatch.setattr(reduction, "MOST_BOUNDS_OF_A_FRONT", 100)
    cases = read_loads(content).cases
    assert len(cases) < 700
    for ring, reduced in utilisations(cases).items():
        assert 0.95 <= whole[ring].pop("life") / reduced.pop("life") <= 1, ring
        for check, value in whole[ring].items():
            assert value * (1 - 1e-9) <= reduced[check] <= value * 1.01 + 1e-3, (ring, check)


def test_ten_thousand_steps_are_kept_and_more_are_reduced_to_real_steps_and_a_spectrum():
    lines = written(gusty(12_000)).splitlines(keepends=True)
    assert len(read_loads("".join(lines[:10_002])).cases) == 10_000
    cases = read_loads("".join(lines)).cases
    steps = {(float(fa), float(fr), float(m)) for _time, fa, fr, m, *_rest in map(str.split, lines[2:])}
    governing = {(case["axial_kn"], case["radial_kn"], case["moment_knm"]) for case in cases if "kind" not in case}
    assert max(steps, key=lambda step: step[2]) in governing and governing < steps and len(cases) < 1500
    assert sum(case.get("time_percent", 0) for case in cases) == pytest.approx(100)


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("550.0\t150.0\t20.0\tNaN\t1.0\t11.0", "Cell D11003"),
        ("550.0\t150.0\t20.0\t\t1.0\t11.0", "has no value"),
        ("550.0\t150.0\t300.0\t1.0\t11.0", "Row 11003: The number of cells is 5, not 6"),
        ("(s)\t(N)\t(N)\t(N-m)\t(rpm)\t(m/s)", "another unit"),
    ],
)
def test_a_damaged_step_far_down_is_named(row, message):
    step = "\t150.0\t20.0\t300.0\t1.0\t11.0\n"
    content = HEADER + "".join(f"{time / 20}{step}" for time in range(11_000)) + row
    assert message in " ".join(read_loads(content).faults)


def test_a_series_may_have_hundreds_of_channels_but_not_any_length():
    names = ["Time", *(f"Ch{number}" for number in range(400)), "YawBrFzn", "YawBrMyn"]
    rows = [names, ["(s)", *["(m)"] * 400, "(kN)", "(kN-m)"], *([time, *["0"] * 400, "-500", "900"] for time in "012")]
    assert [case["axial_kn"] for case in read_loads("\n".join(map("\t".join, rows))).cases] == [500] * 3
    too_long = "Time [s];Fa [kN]\n" + "".join(f"{time};5\n" for time in range(200_001))
    assert read_loads(too_long).faults == ["A time series may have at most 200000 rows."]
