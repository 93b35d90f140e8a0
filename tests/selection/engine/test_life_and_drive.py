import math

import pytest
from pytest import approx

from tests.selection.engine.helpers import GEARED, PLAIN, answer, case, codes, on_ring, sheet, with_ring, with_series

RATED = with_ring(PLAIN, dynamic_capacity_kn=400)


def duty(axial, percent, **more):
    return case(axial, kind="duty", time_percent=percent, **more)


def life(*cases, **keys):
    return on_ring(PLAIN, sheet(*cases, **keys), RATED).life


def test_a_spectrum_shares_out_the_damage():
    # Lives of 1 and 8 million revolutions, at 60 and 120 revolutions an hour; the rest is standstill.
    found = life(duty(400, 50, rpm=2), duty(200, 20), case(800), mean_rpm=10)
    assert found.hours == approx(1e6 / 75)
    assert found.revolutions == approx(180e6 / 75)
    assert found.damage_percent == [80, 20, None]
    assert (found.full_load_revolutions, found.usual_revolutions) == (approx(125_000), 45_000)


def test_without_a_spectrum_the_worst_working_case_runs_all_the_time():
    found = life(case(200), case(400), case(800, kind="test"), mean_rpm=2, max_rpm=5)
    assert (found.hours, found.damage_percent) == (approx(1e6 / 120), [None, 100, None])


def test_swinging_counts_less_only_where_the_maximum_speed_stands_in():
    assert life(case(400), max_rpm=2, swing_deg=30).hours == approx(1e6 / 72)
    assert life(case(400), mean_rpm=2, max_rpm=5, swing_deg=30).hours == approx(1e6 / 120)
    assert life(duty(400, 100, rpm=2), max_rpm=5, swing_deg=30).hours == approx(1e6 / 120)
    continuous = life(case(400), max_rpm=2, swing_deg=30, motion="continuous")
    assert (continuous.hours, continuous.required_hours) == (approx(1e6 / 120), 6000)


def test_a_life_in_swings_counts_the_angle_travelled_and_needs_no_speed():
    # A million revolutions, and ±45° there and back is half of one.
    ring = on_ring(PLAIN, sheet(case(400), swing_deg=45, required_swings=2.5e6), RATED)
    assert (ring.status, ring.utilisation["life"]) == ("fail", approx(1.25, abs=2e-6))
    assert (ring.life.swings, ring.life.headline, ring.life.hours) == (approx(2e6), "swings", None)


def test_without_speeds_a_spectrum_shares_the_swings_by_time():
    found = life(duty(400, 10), duty(200, 40), swing_deg=90, required_swings=1000)
    assert found.swings == approx(1e6 / (0.2 + 0.8 / 8))


def test_of_a_life_in_hours_and_one_in_swings_the_harder_counts():
    def used(swings):
        data = sheet(case(400), mean_rpm=1, required_life_hours=5000, swing_deg=90, required_swings=swings)
        return on_ring(PLAIN, data, RATED).utilisation["life"]

    assert (used(1e5), used(5e5)) == approx((0.3, 0.5), abs=2e-6)


@pytest.mark.parametrize(
    ("cases", "keys", "headline"),
    [
        ([case(400)], {"mean_rpm": 2}, "full_load_revolutions"),
        ([duty(400, 50)], {}, "full_load_revolutions"),
        ([duty(400, 50)], {"mean_rpm": 2}, "hours"),
        ([case(400)], {"mean_rpm": 2, "required_life_hours": 100}, "hours"),
        ([case(400)], {"mean_rpm": 2, "motion": "continuous"}, "hours"),
    ],
)
def test_hours_lead_only_where_they_do_not_assume_full_load_without_pause(cases, keys, headline):
    found = life(*cases, **keys)
    assert found.headline == headline
    assert any(step.result.endswith(" h") for step in found.steps) == (headline == "hours")


def test_a_spectrum_is_offered_where_a_life_at_full_load_decides():
    crane = sheet(case(300, 0, 500), mean_rpm=1)
    long_life = answer(crane | {"required_life_hours": 50_000}, brief=True)
    assert long_life.recommended.mass_kg > answer(crane).recommended.mass_kg
    assert "Add a load spectrum" in long_life.spectrum_offer.text
    assert answer(crane | {"required_life_hours": 1}).spectrum_offer is None
    with_spectrum = sheet(case(300, 0, 500, "duty", time_percent=100), mean_rpm=1, required_life_hours=50_000)
    assert answer(with_spectrum).spectrum_offer is None


def test_ca_follows_the_series_raceway_specification():
    def capacity(**specification):
        return on_ring(PLAIN, sheet(), with_series("01", **specification)).life.dynamic_capacity_kn

    assert capacity(raceway_hrc=60) / capacity() == approx((58 / 55) ** 3.6)
    assert capacity(curvature_ratio=1.07) / capacity() == approx((1.07 / 0.07 / 26) ** 0.41)


def test_thin_rings_have_more_friction():
    drive = on_ring(("L", "LU544.20"), sheet(case(20, 0, 5), machine="turntable")).drive
    assert drive.friction_torque_knm == approx(1.67 * (13.11 * 5 / 0.544 + 3 * 20) * 0.544 / 1000)


def test_no_speed_or_no_load_gives_no_hours():
    assert (life(case(400)).hours, life(case(400)).full_load_revolutions) == (None, approx(1e6))
    assert life(duty(0, 100), case(400, kind="test"), mean_rpm=1).hours is None


def test_a_check_without_its_input_is_listed_as_not_checked():
    assert codes(on_ring(GEARED, sheet()).not_checked) == ["gear", "speed", "life"]
    ring = on_ring(PLAIN, sheet(case(400, kind="test")))
    assert codes(ring.not_checked) == ["bolt_fatigue", "speed", "life"]
    assert (list(ring.utilisation), ring.life, ring.drive) == (["static", "core", "bolts"], None, None)


def test_friction_of_rollers_takes_the_worst_running_case_with_its_mesh_force():
    data = sheet(case(100), case(300, 10, 200), case(900, 0, 900, "test"), max_torque_knm=11.9)
    drive = on_ring(("13", "131.32.1000"), data).drive
    radial = 10 + 20 / math.cos(math.radians(20))
    assert drive.case == 1
    assert drive.friction_torque_knm == approx((15.3 * 200 + 3.75 * 300 + 8.19 * radial) / 1000)
    assert (drive.idle_torque_knm, drive.accelerating_torque_knm, drive.power_kw) == (0.25, None, None)


def test_a_pinion_on_an_external_gear():
    # The shifts cancel, so the centre distance is m·(z1 + z2) / 2.
    data = sheet(max_torque_knm=58, max_rpm=2, pinions=2, pinion={"teeth": 29, "shift": -0.5})
    mesh = on_ring(GEARED, data).mesh
    assert (mesh.ratio, mesh.pinion_rpm, mesh.pinion_torque_knm) == (4, 8, 7.25)
    assert mesh.centre_distance_mm == approx(725)


def test_a_pinion_in_an_internal_gear():
    mesh = on_ring(("01", "013.40.1000"), sheet(pinion={"teeth": 17, "shift": 0.5})).mesh
    assert (mesh.centre_distance_mm, mesh.pinion_torque_knm) == (approx(10 * (83 - 17) / 2), None)


def test_shifts_that_add_up_widen_the_centre_distance():
    distance = on_ring(GEARED, sheet(pinion={"teeth": 14, "shift": 0.5})).mesh.centre_distance_mm
    # Back from the distance to the working pressure angle, and from that to the sum of the shifts.
    angle = math.radians(20)
    working = math.acos(650 * math.cos(angle) / distance)
    assert 130 * (math.tan(working) - working - math.tan(angle) + angle) / (2 * math.tan(angle)) == approx(1)


def test_a_pinion_of_another_module_has_no_centre_distance():
    assert on_ring(GEARED, sheet(pinion={"teeth": 17, "module_mm": 12})).mesh.centre_distance_mm is None
