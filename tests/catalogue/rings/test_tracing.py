import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalogue.rings.bundled import bundled_catalogue
from catalogue.rings.curves import curve_fault
from catalogue.rings.tracing import FORCE_UNITS_KN, MOMENT_UNITS_KNM, Axis, TracingError, gear_variants, traced_curve

AXIAL, MOMENT = Axis((0, 500), (1000, 500), 0, 10_000), Axis((0, 500), (0, 0), 0, 2500)
CURVE = [(0, 1500), (1000, 1580), (2500, 1250), (6000, 0)]


@given(
    st.floats(0, 2 * math.pi),
    st.floats(-0.2, 0.2),
    st.floats(0.1, 0.4),
    st.sampled_from([1, -1]),
    st.permutations(CURVE),
)
def test_a_turned_sheared_or_mirrored_chart_reads_true_in_any_order(turn, shear, scale, mirror, points):
    def pixel(axial, moment):
        x, y = scale * axial + shear * moment * 0.3, mirror * moment * 0.3
        return 900 + x * math.cos(turn) - y * math.sin(turn), 700 + x * math.sin(turn) + y * math.cos(turn)

    axial, moment = Axis(pixel(8000, 0), pixel(2000, 0), 8000, 2000), Axis(pixel(0, 500), pixel(0, 2000), 500, 2000)
    assert list(traced_curve(axial, moment, [pixel(*point) for point in points], closed=True)) == CURVE


def test_double_clicks_and_a_wandering_vertical_give_a_sound_curve_inside_the_clicks():
    clicks = [(-3, 200), (2, 201), (300, 250), (300, 250), (603, 350), (598, 420), (601, 502)]
    curve = traced_curve(AXIAL, MOMENT, clicks, closed=True)
    assert curve == ((0, 1495), (3000, 1250), (5980, 750), (5980, 400), (6010, 0))
    assert curve_fault(curve) is None


def test_a_bolt_curve_stays_open():
    assert traced_curve(AXIAL, MOMENT, [(0, 300), (400, 100)], closed=False) == ((0, 1000), (4000, 2000))


@pytest.mark.parametrize(
    ("moment", "clicks", "message"),
    [
        (MOMENT, [(0, 200), (0, 200)], "at least two"),
        (MOMENT, [(100, 200), (600, 500)], "meets the moment axis"),
        (MOMENT, [(0, 200), (600, 560)], "beyond an axis"),
        (MOMENT, [(0, 500), (0, 200), (600, 500)], "origin"),
        (Axis((0, 500), (0, 0), 5, 5), [(0, 200), (600, 500)], "different values"),
        (Axis((0, 500), (0, 470), 0, 150), [(0, 200), (600, 500)], "too close"),
        (Axis((0, 500), (600, 200), 0, 1500), [(0, 200), (600, 500)], "right angle"),
    ],
)
def test_a_tracing_that_cannot_be_read_says_why(moment, clicks, message):
    with pytest.raises(TracingError, match=message):
        traced_curve(AXIAL, moment, clicks, closed=True)


def test_the_units_are_those_of_nist_sp_811():
    assert FORCE_UNITS_KN["1000 lbf"] == pytest.approx(4.448222)
    assert MOMENT_UNITS_KNM["1000 ft·lbf"] == pytest.approx(1.355818)
    assert MOMENT_UNITS_KNM["in·lbf"] == pytest.approx(1.129848e-4)


def test_a_bolt_curve_goes_only_to_variants_with_the_same_bolts():
    catalogue = bundled_catalogue()
    ring = catalogue.by_key["L", "LW744.20"]
    assert {each.designation for each in gear_variants(ring, catalogue, "static_curve")} == {
        "LU744.20",
        "LW744.20",
        "LN744.20",
    }
    assert gear_variants(ring, catalogue, "bolt_curve_10_9") == [ring]
