from dataclasses import replace

import pytest
from pytest import approx

from catalogue.rings.bundled import bundled_catalogue
from catalogue.rings.curves import curve_fault
from catalogue.rings.dynamic import ball_fc, dynamic_capacity_kn, dynamic_curve, roller_fc
from tests.selection.engine import scalar

RINGS = bundled_catalogue().by_key


@pytest.mark.parametrize(
    ("factor", "angle", "printed"),
    [(ball_fc, 45, (42.1, 51.7, 67.3)), (ball_fc, 90, (36.7, 45.2, 59.5)), (roller_fc, 90, (105.4, 122.9, 150.7))],
)
def test_the_tables_of_iso_281(factor, angle, printed):
    assert [factor(gamma, angle) for gamma in (0.01, 0.02, 0.05)] == approx(printed, abs=0.06)


def test_every_rings_capacity_against_the_scalar_loop():
    rings = RINGS.values()
    assert [dynamic_capacity_kn(ring) for ring in rings] == approx([scalar.dynamic_capacity(ring) for ring in rings])


@pytest.mark.parametrize(("key", "exponent"), [(("01", "010.40.1000"), 3), (("13", "130.32.1000"), 10 / 3)])
def test_the_curve_is_the_load_for_30000_revolutions(key, exponent):
    ring = replace(RINGS[key], dynamic_capacity_kn=500)
    curve = dynamic_curve(ring)
    assert curve_fault(curve) is None
    assert 1e6 * (500 / curve[-1][0]) ** exponent == approx(30_000, rel=1e-5)
    weight = scalar.dynamic_capacity(ring) / scalar.dynamic_capacity(ring, scalar.lower_size(ring))
    for axial, moment in curve:
        upper, lower, _peak = scalar.row_loads(ring, axial, moment)
        assert 1 / scalar.damage_per_revolution(ring, 500, upper, weight * lower, 0) == approx(30_000, rel=0.002)


def test_an_own_curve_is_kept():
    own = ((0, 600), (2500, 0))
    assert dynamic_curve(replace(RINGS["01", "010.40.1000"], dynamic_curve=own)) == own
