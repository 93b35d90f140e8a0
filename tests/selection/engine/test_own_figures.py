"""A maker's own capacities and curves replace the calculated ones."""

from pytest import approx

from tests.selection.engine.helpers import GEARED, PLAIN, answer, case, codes, on_ring, sheet, with_ring

CURVE = ((0, 1000), (2000, 800), (4000, 0))


def used(check, data, **figures):
    return approx(on_ring(PLAIN, data, with_ring(PLAIN, **figures)).utilisation[check], abs=2e-6)


def test_own_static_capacity():
    ring = on_ring(PLAIN, sheet(case(200, 0, 100)), with_ring(PLAIN, static_capacity_kn=3000))
    assert (ring.static_capacity_kn, ring.rating.evidence) == (3000, "own")
    assert ring.utilisation["static"] == approx(1.25 * 637 / 3000, abs=2e-6)
    assert ring.static_safety == approx(3000 / 637)


def test_own_dynamic_capacity():
    # Ca is twice the load: eight million revolutions, at 600 an hour.
    data = sheet(case(200), mean_rpm=10, required_life_hours=10_000)
    assert used("life", data, dynamic_capacity_kn=400) == 0.75


def test_own_static_curve():
    # Times 1.25, the load lies halfway to the corner.
    assert used("static", sheet(case(800, 0, 320)), static_curve=CURVE) == 0.5
    assert used("static", sheet(case(0, 0, 1100, "destroy")), static_curve=CURVE) == 1.1


def test_one_rings_curves_leave_the_others_alone():
    catalogue = with_ring(PLAIN, static_curve=CURVE, dynamic_curve=CURVE, bolt_curve_10_9=CURVE)
    before, after = (
        {(ring.series, ring.designation): ring for ring in result.rings}
        for result in (answer(sheet(), all_rings=True), answer(sheet(), catalogue, all_rings=True))
    )
    assert [key for key in before if before[key] != after[key]] == [PLAIN]


def test_own_dynamic_curve_makes_a_check_of_the_working_cases():
    data = sheet(case(1000, 0, 400), case(1200, 0, 500, "test"))
    assert used("dynamic", data, dynamic_curve=CURVE) == 1.55 / 2
    assert on_ring(PLAIN, data, with_ring(PLAIN, dynamic_curve=((0, 500), (2000, 0)))).status == "fail"
    without = on_ring(PLAIN, data)
    assert "dynamic" not in without.utilisation
    assert without.chart.dynamic_points == [(1550, 620), None]


def test_a_dynamic_curve_without_a_factor_goes_to_review():
    ring = on_ring(PLAIN, sheet(machine="deck_crane"), with_ring(PLAIN, dynamic_curve=CURVE))
    assert ring.review_codes == ["dynamic_unchecked"]
    assert "dynamic" in codes(ring.not_checked)


def test_the_dynamic_check_has_a_say_in_the_contact_angle():
    catalogue = with_ring(PLAIN, dynamic_curve=((0, 400), (1700, 0)))
    only_60 = case(1000)  # 1550 kN at 60°, 1899 at 45°
    ring = on_ring(PLAIN, sheet(only_60), catalogue)
    assert (ring.status, ring.needs_60_degrees) == ("pass", True)
    assert on_ring(PLAIN, sheet(only_60, case(0, 1000, kind="destroy")), catalogue).governing_key == "contact_angle"


def test_own_bolt_curve_serves_its_grade_only():
    curve = ((0, 500), (2000, 900))
    assert used("bolts", sheet(case(500, 0, 350)), bolt_curve_10_9=curve) == 0.5
    by_formula = 1.6 * (4000 * 350 / 922 - 500) / 36 / (109.76 - 1.6)
    assert used("bolts", sheet(case(500, 0, 350), bolt_grade="8.8"), bolt_curve_10_9=curve) == by_formula


def test_a_hanging_load_gets_no_relief_from_a_bolt_curve():
    by_formula = 1.6 * (4000 * 350 / 922 + 500) / 36 / (154.35 - 1.6)
    assert by_formula > 0.5
    assert used("bolts", sheet(case(-500, 0, 350)), bolt_curve_10_9=((0, 500), (2000, 900))) == by_formula


def test_the_lowest_grade_heeds_a_bolt_curve():
    assert on_ring(GEARED, sheet()).lowest_bolt_grade == "8.8"
    catalogue = with_ring(GEARED, bolt_curve_8_8=((0, 50), (2000, 90)))
    assert on_ring(GEARED, sheet(), catalogue).lowest_bolt_grade == "10.9"
