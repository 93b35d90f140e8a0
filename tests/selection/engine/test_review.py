"""Each review rule, just inside and just outside its limit."""

import pytest

from selection.engine.review import RULES
from tests.selection.engine.helpers import GEARED, PLAIN, answer, case, codes, on_ring, sheet, text_of, with_ring

TWO_DIAMETER, ROLLERS, UNKNOWN_GEAR = ("02", "020.30.1000"), ("11", "110.28.1000"), ("Q", "QN224.16")
SMALL = case(20, 0, 2)

# The rule, the ring, a sheet that trips it and one that does not.
PAIRS = [
    ("hanging", PLAIN, sheet(mounting="suspended"), sheet()),
    ("hanging", PLAIN, sheet(case(200), case(-1, kind="destroy")), sheet(case(200, -5, -100))),
    ("axis", PLAIN, sheet(axis="horizontal"), sheet(axis="vertical")),
    ("axis", PLAIN, sheet(axis="inclined"), sheet()),
    ("special_standard", PLAIN, sheet(machine="offshore_crane"), sheet(machine="deck_crane")),
    ("temperature", PLAIN, sheet(min_temperature_c=-26), sheet(min_temperature_c=-25)),
    ("temperature", PLAIN, sheet(max_temperature_c=71), sheet(max_temperature_c=70)),
    ("approval", PLAIN, sheet(approval="DNV"), sheet(approval=" None ")),
    (
        "life_unchecked",
        PLAIN,
        sheet(case(9, kind="test"), motion="continuous", mean_rpm=1),
        sheet(case(9), motion="continuous", mean_rpm=1),
    ),
    ("life_in_swings", PLAIN, sheet(required_swings=1e5), sheet(swing_deg=90, required_swings=1e5)),
    ("special_gear", GEARED, sheet(pinion={"helix_angle_deg": 8}), sheet(pinion={"helix_angle_deg": 0})),
    ("special_gear", GEARED, sheet(ring_gear={"pressure_angle_deg": 25}), sheet(ring_gear={"pressure_angle_deg": 20})),
    ("low_safety_factor", PLAIN, sheet(safety_factor=1.24), sheet(safety_factor=1.25)),
    ("radial_load", TWO_DIAMETER, sheet(case(200, 20.1)), sheet(case(200, 20))),
    ("narrow_pinion", GEARED, sheet(pinion={"face_width_mm": 79}), sheet(pinion={"face_width_mm": 80})),
    ("speed", PLAIN, sheet(max_rpm=40.1), sheet(max_rpm=40)),
    ("speed", ROLLERS, sheet(case(200, rpm=24.1)), sheet(case(200, rpm=24))),
    # Ca is 643.7 kN, and 15,000 revolutions allow 4.055 times that.
    ("short_life", PLAIN, sheet(case(2615), machine="dragline"), sheet(case(2605), machine="dragline")),
    ("out_of_scope", ("L", "LU644.20"), sheet(case(20)), sheet(case(20), machine="turntable")),
    ("other_series", PLAIN, sheet(series=["02"]), sheet(series=["02", "01"])),
    ("other_structure", PLAIN, sheet(structures=["cross_roller"]), sheet(structures=["single_row_ball"])),
    ("other_gear", PLAIN, sheet(max_torque_knm=5), sheet()),
    ("other_module", GEARED, sheet(pinion={"module_mm": 12}), sheet(pinion={"module_mm": 10})),
    ("other_teeth", GEARED, sheet(ring_gear={"teeth": 117}), sheet(ring_gear={"teeth": 116})),
    ("too_wide", GEARED, sheet(max_outer_mm=1187), sheet(max_outer_mm=1188)),
    ("bore_too_small", ("01", "013.40.1000"), sheet(min_inner_mm=825), sheet(min_inner_mm=824)),
    ("too_high", PLAIN, sheet(max_height_mm=99), sheet(max_height_mm=100)),
]


@pytest.mark.parametrize(("code", "key", "trips", "clear"), PAIRS, ids=[pair[0] for pair in PAIRS])
def test_rule(code, key, trips, clear):
    reviewed, passed = on_ring(key, trips), on_ring(key, clear)
    assert (reviewed.status, reviewed.review_codes, codes(reviewed.review_reasons)) == ("review", [code], [code])
    assert "%(" not in reviewed.review_reasons[0].text
    assert (passed.status, passed.review_reasons) == ("pass", [])


def test_no_rule_is_without_a_test():
    elsewhere = {"gear_unknown", "size_unknown", "dynamic_unchecked", "not_on_offer", "fails_as_received"}
    elsewhere |= {"gear_reconstructed", "contact_angle"}  # the last is only in stored results
    assert {pair[0] for pair in PAIRS} | elsewhere == set(RULES)


def test_a_reason_gives_its_figures():
    reasons = on_ring(PLAIN, sheet(safety_factor=1.1, max_rpm=45, approval="100% DNV")).review_reasons
    assert "1.1 is below the standard factor of 1.25" in text_of("low_safety_factor", reasons)
    assert "45000 rpm·mm. Above 40000" in text_of("speed", reasons)
    assert "100% DNV" in text_of("approval", reasons)


def test_unknown_teeth_are_not_checked_and_never_pass():
    ring = on_ring(UNKNOWN_GEAR, sheet(SMALL, max_torque_knm=1))
    assert (ring.status, ring.review_codes) == ("review", ["gear_unknown"])
    assert "gear" not in ring.utilisation
    assert "not in the catalogue" in text_of("gear", ring.not_checked)
    assert "no_mesh_force" in codes(ring.notes)


def test_a_reconstructed_gear_is_checked_but_goes_to_review():
    ring = on_ring(("Q", "QN400.16"), sheet(SMALL, max_torque_knm=1))
    assert (ring.status, ring.review_codes) == ("review", ["gear_reconstructed"])
    # 104 teeth of module 3, 42 mm wide and not shifted.
    assert ring.utilisation["gear"] == pytest.approx(2000 / 312 / (0.174 * 0.83 * 3 * 42), abs=2e-6)


def test_teeth_that_nothing_rates_never_pass():
    catalogue = with_ring(GEARED, tooth_force_tempered_kn=None, tooth_force_normalized_kn=None, face_width_mm=None)
    assert on_ring(GEARED, sheet(max_torque_knm=10), catalogue).review_codes == ["gear_unknown"]


def test_an_unknown_diameter_goes_to_review_unless_the_bolt_holes_already_break_the_limit():
    catalogue = with_ring(GEARED, module_mm=None, teeth=None, tip_mm=None)

    def found(limit):
        rings = answer(sheet(SMALL, max_outer_mm=limit), catalogue, all_rings=True).rings
        return [ring.review_codes for ring in rings if (ring.series, ring.designation) == GEARED]

    assert found(1300) == [["gear_unknown", "size_unknown"]]
    assert found(1090) == []


def test_a_failing_ring_stays_failed_whatever_needs_review():
    assert on_ring(PLAIN, sheet(case(5000), mounting="suspended")).status == "fail"
