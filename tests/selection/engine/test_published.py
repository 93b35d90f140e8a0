"""The example sheets, and the worked examples of the catalogues."""

import json
from dataclasses import replace
from pathlib import Path

import pytest
from pytest import approx

from tests.selection.engine.helpers import CATALOGUE, answer, case, on_ring, only, sheet

EXAMPLES = Path(__file__).parents[2] / "examples"
EXPECTED = json.loads((EXAMPLES / "expected.json").read_text())
PORTAL_CRANE_ITEMS = [
    {"kind": "payload", "force_kn": 260, "arm_m": 23},
    {"kind": "boom", "force_kn": 75, "arm_m": 11},
    {"kind": "other", "force_kn": 450, "arm_m": -0.75},
    {"kind": "counterweight", "force_kn": 900, "arm_m": -3},
    {"kind": "wind", "force_kn": 27, "arm_m": 6.5},
]


def example(name):
    return json.loads((EXAMPLES / f"{name}.json").read_text())


@pytest.mark.parametrize("name", sorted({path.stem for path in EXAMPLES.glob("*.json")} - {"expected"}))
def test_example_sheet(name):
    ring, expected = answer(example(name)).recommended, EXPECTED[name]
    if expected is None:
        assert ring is None
    else:
        found = ring.model_dump(include=set(expected))
        found["utilisation"] = {key: used for key, used in ring.utilisation.items() if key not in ("core", "lower_row")}
        assert found == expected | {"utilisation": approx(expected["utilisation"], abs=6e-5)}


def test_tonglis_limit_curve():
    ring = on_ring(("Q", "QU1000.32"), sheet(rating_basis="tongli"))
    assert ring.static_capacity_kn == 4800
    assert ring.rating.curve == ((0, approx(1098, abs=0.5)), (4800, 0))


def test_the_portal_cranes_weights_give_chenghuis_loads():
    windy, calm, overload, *_ = answer({"machine": "grab_crane", "load_items": PORTAL_CRANE_ITEMS}).cases
    assert (windy.kind, windy.axial_kn, windy.radial_kn, windy.moment_knm) == ("working", 1685, 27, 3943)
    assert (calm.kind, calm.axial_kn, calm.radial_kn, calm.moment_knm) == ("working", 1685, 0, 3767.5)
    # The catalogue prints 5566.3: it takes 45 kN for 450.
    assert (overload.kind, overload.axial_kn, overload.moment_knm) == ("test", 1750, 5262.5)


def test_the_portal_cranes_reference_point_and_bolts():
    ring = answer(example("portal-crane")).recommended
    assert ring.chart.reference_points[1] == approx((2537.5, 8071.1), abs=0.05)
    assert (ring.designation, ring.lowest_bolt_grade) == ("131.45.2000", "10.9")


def test_grade_8_8_fails_on_the_portal_crane():
    ring = on_ring(("13", "131.45.2000"), example("portal-crane") | {"bolt_grade": "8.8"})
    assert (ring.status, ring.governing_key) == ("fail", "bolts")


def test_under_the_leaflet_the_portal_crane_needs_a_larger_ring():
    ring = answer(example("portal-crane") | {"rating_basis": "leaflet", "series": ["13"]}).recommended
    assert ring.designation == "131.45.2500"


def test_chenghuis_drive_torque():
    data = sheet(case(73, 0, 7.5), max_rpm=6, speed_change_rpm=4, inertia_kgm2=14725, acceleration_time_s=20)
    drive = on_ring(("01", "010.40.2000"), data).drive
    assert drive.friction_torque_knm == approx(0.536, abs=5e-4)
    assert drive.starting_torque_knm == approx(1.536, abs=5e-4)
    assert drive.inertia_torque_knm == approx(0.3084, abs=5e-5)
    assert drive.accelerating_torque_knm == approx(1.845, abs=5e-4)
    assert drive.power_kw == approx(1.845 * 6 / 9.549, abs=1e-3)


@pytest.mark.parametrize(("designation", "axial", "moment"), [("011.45.1250", 511, 630), ("011.45.1400", 660, 960)])
@pytest.mark.parametrize("machine", ["tower_crane_top_light", "tower_crane_top", "tower_crane_top_heavy"])
def test_the_rings_that_tower_cranes_are_built_with_pass(designation, axial, moment, machine):
    assert on_ring(("01", designation), sheet(case(axial, 0, moment), machine=machine)).status == "pass"


def life_load_kn(life, exponent):
    return life.dynamic_capacity_kn * (1e6 / life.full_load_revolutions) ** (1 / exponent)


def test_the_life_of_inas_crossed_roller_ring():
    ring = replace(CATALOGUE.by_key["11", "110.25.500"], raceway_mm=544, element_mm=14, dynamic_capacity_kn=270)
    life = on_ring(ring.key, sheet(case(80, 40, 32), mean_rpm=2), only(ring)).life
    # INA's catalogue 404, page 19, has 264 kN and 8,980 h.
    assert (life_load_kn(life, 10 / 3), life.hours) == (approx(259, abs=0.5), approx(9580, rel=0.002))


# The figures from here on come from a separate implementation of the method, not from a maker.


@pytest.mark.parametrize(
    ("key", "factor", "axial", "moment", "lower_row", "static"),
    [
        (("13", "131.45.2000"), 1.45, 1750, 5566.3, 0.941, 1.000),
        (("13", "131.45.2000"), 1.45, 300, 5566.3, 1.095, 0.898),
        (("13", "131.45.2000"), 1.45, 0, 5566.3, 1.127, 0.877),
        (("02", "021.40.1600"), 1.25, 100, 1700, 1.140, 0.882),
    ],
)
def test_the_lower_row(key, factor, axial, moment, lower_row, static):
    used = on_ring(key, sheet(case(axial, 0, moment), safety_factor=factor)).utilisation
    assert (used["lower_row"], used["static"]) == approx((lower_row, static), abs=1e-3)


def test_the_life_load_of_a_triple_row_ring():
    life = on_ring(("13", "131.45.2000"), sheet(case(1685, 0, 3943))).life
    assert (life_load_kn(life, 10 / 3), life.dynamic_capacity_kn) == (approx(7964, rel=1e-3), approx(3728, abs=0.5))


@pytest.mark.parametrize(
    ("key", "exponent", "constant"), [(("01", "010.40.1000"), 3, 3160), (("11", "110.28.1000"), 10 / 3, 3314)]
)
def test_the_life_load_of_a_pure_moment_on_equal_rows(key, exponent, constant):
    assert life_load_kn(on_ring(key, sheet(case(0, 0, 100))).life, exponent) == approx(constant / 10, abs=0.1)


def test_ca_of_a_single_row_ball_ring():
    assert on_ring(("01", "010.40.1120"), sheet()).life.dynamic_capacity_kn == approx(669.9, abs=0.05)


def test_the_filler_plug_costs_a_small_ring_its_bolt_fatigue():
    ring = on_ring(("01", "011.20.200"), sheet(case(2, 0, 17.6), machine="turntable"))
    assert (ring.status, ring.utilisation["bolt_fatigue"]) == ("fail", approx(1.02, abs=0.005))
