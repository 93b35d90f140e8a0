import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalogue.reading.numbers import NumberError
from selection.intake.units import UNITS, Reading, read_quantity
from tests.catalogue.reading.test_numbers import STYLES, decimals, written

# Conversion factors to seven figures, as NIST Special Publication 811 has them.
FACTORS = {
    "force": {"kN": 1, "N": 0.001, "1e4N": 10, "t": 9.80665, "kgf": 0.00980665, "lbf": 0.004448222, "kip": 4.448222},
    "moment": {"kNm": 1, "Nm": 0.001, "1e4Nm": 10, "tm": 9.80665, "lbfft": 0.001355818, "kipft": 1.355818},
    "length": {"mm": 1, "in": 25.4},
    "arm": {"m": 1, "ft": 0.3048},
    "speed": {"rpm": 1},
    "share": {"percent": 1},
}


def test_the_menus_begin_with_the_base_unit():
    assert {name: list(units) for name, units in UNITS.items()} == {name: list(keys) for name, keys in FACTORS.items()}


@pytest.mark.parametrize(("quantity", "key"), [(quantity, key) for quantity in FACTORS for key in FACTORS[quantity]])
@given(value=decimals, style=st.sampled_from(STYLES), gap=st.sampled_from(["", " "]))
def test_every_unit_round_trips_in_every_format(quantity, key, value, style, gap):
    text, factor, other = written(value, *style), FACTORS[quantity][key], list(FACTORS[quantity])[-1]
    reading = read_quantity(text, quantity, key, style[0])
    assert reading.value == pytest.approx(float(value) * factor, rel=1e-6)
    assert reading.converted == (factor != 1)
    assert read_quantity(reading.typed, quantity, other, style[0]) == reading
    assert read_quantity(text + gap + UNITS[quantity][key].symbol, quantity, other, style[0]) == reading


@pytest.mark.parametrize(
    ("text", "quantity", "value"),
    [
        ("2 MN", "force", 2000), ("200daN", "force", 2), ("2吨", "force", 19.6133), ("2 千牛", "force", 2),
        ("2万牛", "force", 20), ("2 KN", "force", 2), ("2×10³ N", "force", 2), ("2 10^4 N", "force", 20),
        ("2e3 N", "force", 2), ("10⁴ N", "force", 10), ("2×10⁴", "force", 20000), ("2e6 N·mm", "moment", 2),
        ("2 kN-m", "moment", 2), ("2 kN.m", "moment", 2), ("2 吨·米", "moment", 19.6133), ("2 min⁻¹", "speed", 2),
        ("2 1/min", "speed", 2), ("12 °/s", "speed", 2), ("2 m", "length", 2000), ('2"', "length", 50.8),
    ],
)  # fmt: skip
def test_other_spellings(text, quantity, value):
    assert read_quantity(text, quantity, next(iter(FACTORS[quantity]))).value == value


@pytest.mark.parametrize(
    ("text", "message"),
    [("2 kNm", "another quantity"), ("2 tons", "not a known unit"), ("2 mN", "not a known unit"),
     ("1,685 kN", "may mean"), ("1e308 MN", "too large"), ("2-3 kN", "not a number"), ("kN", "not a number")],
)  # fmt: skip
def test_refusals(text, message):
    with pytest.raises(NumberError, match=message):
        read_quantity(text, "force", "kN")


def test_what_was_typed_is_kept():
    assert read_quantity("27 500", "force", "N") == Reading(27.5, "27 500 N", True)


@pytest.mark.parametrize(
    ("text", "quantity", "value"),
    [
        # The factors of NIST Special Publication 811, appendix B.
        ("1000 lb·ft²", "inertia", 42.14011),
        ("1000 lb-ft^2", "inertia", 42.14011),
        ("1000 slug·ft²", "inertia", 1355.818),
        ("1000 slug ft2", "inertia", 1355.818),
        ("14725 kg·m²", "inertia", 14725),
        ("2 t", "weight", 2000),
        ("1000 lbs", "weight", 453.5924),
        ("9.80665 kN", "weight", 1000),
        ("100 sq ft", "area", 9.290304),
        ("45 mph", "wind", 20.1168),
        ("12 кН", "force", 12),
        ("2 тс·м", "moment", 19.6133),
        ("3 KNS METE", "moment", 3),
        ("5 об/мин", "speed", 5),
    ],
)
def test_units_beyond_the_load_menus(text, quantity, value):
    assert read_quantity(text, quantity, "").value == pytest.approx(value, rel=1e-6)
