from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError
from hypothesis import given
from hypothesis import strategies as st

from catalogue.forms.fields import NumberField
from catalogue.reading.numbers import NumberError, could_be_thousands, decimal_mark, read_number

FULL_WIDTH = str.maketrans("0123456789.,-", "０１２３４５６７８９．，－")
STYLES = [
    (mark, group) for mark in ".," for group in ("", ".", ",", " ", "\u00a0", "\u202f", "'", "’") if group != mark
]
decimals = st.builds(
    lambda whole, places: Decimal(whole).scaleb(-places), st.integers(-(10**12), 10**12), st.integers(0, 6)
)


def written(value, mark, group):
    return f"{value:,f}".translate({ord(","): group, ord("."): mark})


@pytest.mark.parametrize(
    ("text", "value"),
    {
        "27,5": 27.5, "1.685,0": 1685, "1,685.5": 1685.5, "1,685,000": 1685000, "1.685.000": 1685000,
        "1 685": 1685, "1'685.5": 1685.5, "0,685": 0.685, "1234,567": 1234.567, "1.685": 1.685, ".5": 0.5,
        "−12": -12, "+ 12": 12, "１６８５．５": 1685.5, "1。5": 1.5, "1.5e3": 1500, "1,685E+03": 1685,
        "10⁴": 10000, "2×10⁻³": 0.002, "1,5 x 10^4": 15000, "\u200b12\u00a0": 12,
    }.items(),
)  # fmt: skip
def test_spellings(text, value):
    assert read_number(text) == value


@pytest.mark.parametrize(
    "text",
    ["", "nan", "inf", "1e999", "2³", "½", "①", "1_000", "0x10", "1,2,3", "1 5", "12 34", "1-2", "(12)", "12-", "1.2.3",
     "1,68.5", "1\n685 0", "\x00", "9" * 400, "5 kN", "1,685 000"],
)  # fmt: skip
def test_what_is_no_number_is_refused(text):
    with pytest.raises(NumberError):
        read_number(text)


def test_an_undecided_comma_offers_both_readings_and_a_way_to_write_each():
    with pytest.raises(NumberError, match=r"1685 or 1\.685\. Write 1685 .* 1,6850"):
        read_number("1,685")
    assert (read_number("1,6850"), read_number("1,685", "."), read_number("1,685", ",")) == (1.685, 1685, 1.685)


def test_a_number_that_contradicts_the_known_mark_is_refused():
    with pytest.raises(NumberError, match="decimal comma"):
        read_number("27.5", ",")


@pytest.mark.parametrize(
    ("texts", "mark"),
    [(["1,685", "2,5"], ","), (["1,685", "2.5"], "."), (["1,5", "2.5"], None), (["1.", "01.05.2026", "1,685"], None)],
)
def test_what_texts_prove(texts, mark):
    assert decimal_mark(texts) == mark


@given(decimals, st.sampled_from(STYLES), st.booleans())
def test_every_format_round_trips_or_asks(value, style, wide):
    text = written(value, *style)
    text = text.translate(FULL_WIDTH) if wide else text
    assert read_number(text, style[0]) == float(value)
    if could_be_thousands(text):
        with pytest.raises(NumberError, match="may mean"):
            read_number(text, assume_point=False)
    else:
        assert read_number(text) == float(value)


@given(st.floats(allow_nan=False, allow_infinity=False), st.sampled_from(".,"))
def test_exponents_round_trip(value, mark):
    assert read_number(f"{value:.17E}".replace(".", mark)) == value


def test_the_form_field():
    field = NumberField(min_value=0, max_value=2000, required=False)
    assert (field.clean("1.685,5"), field.clean(" "), field.clean(12.5)) == (1685.5, None, 12.5)
    assert 'type="text"' in field.widget.render("fa", "") and field.widget.attrs["inputmode"] == "decimal"
    for text, message in (
        ("1,685", "may mean"),
        ("-1", "greater than"),
        ("2001", "less than"),
        ("nan", "not a number"),
    ):
        with pytest.raises(ValidationError, match=message):
            field.clean(text)


@pytest.mark.parametrize(("typed", "advice"), [("45,000", "45,0"), ("12.250", "12.25"), ("1,685", "1,6850")])
def test_the_advice_for_an_ambiguous_number_is_its_shortest_clear_form(typed, advice):
    with pytest.raises(NumberError, match=f"or {advice} for the second"):
        read_number(typed, assume_point=False)
    assert read_number(advice, assume_point=False) == float(advice.replace(",", "."))
