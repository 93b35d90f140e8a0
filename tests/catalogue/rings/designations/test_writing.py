from dataclasses import replace
from itertools import cycle, product

import pytest

from catalogue.rings.bundled import bundled_catalogue
from catalogue.rings.designations import HOLE_TYPES, STEELS, find_rings, order_code
from catalogue.rings.designations.explaining import explain
from catalogue.rings.designations.options import Options
from catalogue.rings.designations.parsing import code_of, read_codes, read_options
from catalogue.rings.designations.writing import in_other_system, long_form, write

CATALOGUE = bundled_catalogue()
CHOICES = list(product([False, True], HOLE_TYPES, [None, *STEELS]))


def test_every_designation_survives_parse_and_format():
    for ring in CATALOGUE.rings:
        (code,) = read_codes(ring.designation)
        assert code.designation == ring.designation
        assert (code.structure, code.gear) == (ring.structure, ring.gear)
        assert (code.raceway_mm, code.element_mm) == (ring.raceway_mm, ring.element_mm)


def test_every_order_code_reads_back_to_its_ring_and_choices():
    one_per_series = {ring.series: ring for ring in CATALOGUE.rings}.values()
    for ring, choices in [*zip(CATALOGUE.rings, cycle(CHOICES)), *product(one_per_series, CHOICES)]:
        text = order_code(ring, *choices)
        (code,) = read_codes(text)
        assert find_rings(text, CATALOGUE.rings) == [ring], text
        assert (code.options.spigot, code.options.holes, code.options.steel) == choices, text
        assert not code.is_special


def test_an_unknown_system_says_its_choices_in_words():
    ring = replace(CATALOGUE.rings[0], series="MT", designation="MT475")
    for choices in CHOICES:
        text = order_code(ring, *choices)
        options = read_options(text)
        assert find_rings(text, [*CATALOGUE.rings, ring]) == [ring]
        assert (options.spigot, options.holes, options.steel) == choices


@pytest.mark.parametrize(
    ("key", "choices", "text"),
    [
        (("01", "014.40.1000"), (True, "through"), "014.40.1000.10"),  # JB/T 2300-2011, 4.3.2
        (("01", "014.40.1120"), (True, "through"), "014.40.1120.10"),  # the distributor's leaflet
        (("Q", "QW1250.40A"), (False, "outer_threaded"), "QWC1250.40A JB/T 10839-2023"),  # Tongli's catalogue
        (("Q-JG36", "QN1000.32"), (True, "inner_threaded"), "QND1000.32 spigot JG36-99"),
        (("13", "131.45.2000"), (False, "inner_threaded", "42CrMoT"), "131.45.2000.02 42CrMoT"),
        (("HS", "HSN.30.820A"), (True, "threaded", "50MnZ"), "HSN.30.820A spigot threaded-holes 50MnZ"),
    ],
)
def test_order_codes(key, choices, text):
    assert order_code(CATALOGUE.by_key[key], *choices) == text


@pytest.mark.parametrize(
    ("numeric", "lettered"),
    [
        ("010.40.1250.00", "QUA1250.40"),
        ("011.40.1250.01", "QWB1250.40"),
        ("012.40.1250.03", "QWC1250.40A"),
        ("114.40.1250.02", "JND1250.40A"),
        ("133.40.1250.03", "SNC1250.40"),
    ],
)
def test_hole_letters_and_digits_cross(numeric, lettered):
    assert write(in_other_system(read_codes(numeric)[0])) == lettered
    assert write(in_other_system(read_codes(lettered)[0])) == numeric


@pytest.mark.parametrize("text", ["021.25.500", "HSB.25.625", "13*.45.2000", "QU1000.32A", "015.22.0223"])
def test_some_codes_have_no_form_in_the_other_system(text):
    assert in_other_system(read_codes(text)[0]) is None


def test_chenghuis_printed_example():
    (code,) = read_codes("011.35.1000.101.04.11")
    assert [(part.mark, part.meaning) for part in explain(code)] == [
        ("01", "Single-row ball"),
        ("1", "External gear, smaller module"),
        ("35", "35 mm"),
        ("1000", "1000 mm"),
        ("1", "With spigot"),
        ("0", "Through holes in both rings"),
        ("1", "Single seal"),
        ("0", "Teeth not hardened"),
        ("4", "Standard accuracy"),
        ("11", "50Mn, quenched and tempered"),
    ]
    assert long_form(code) == "011.35.1000.101.04.11"


def test_the_seal_is_the_last_of_three_digits():
    # Chenghui's 13*.45.2000.002: its key has a seal 2, but no spigot 2.
    assert read_codes("13*.45.2000.002")[0].options == Options(fit="plain", holes="through", seal="2")


def test_the_long_form_reads_back():
    for holes, steel in product(HOLE_TYPES, [None, *STEELS]):
        options = Options(fit="spigot", holes=holes, steel=steel, seal="2", hardening="3", accuracy="2")
        code = replace(code_of("013.30.500"), options=options)
        assert long_form(code).startswith("013.30.0500.1")
        assert read_codes(long_form(code)) == [code]


def test_tonglis_printed_example():
    assert [(part.mark, part.meaning) for part in explain(read_codes("slewing ring QWC1250.40A.")[0])] == [
        ("Q", "Single-row ball"),
        ("W", "External gear"),
        ("C", "Only the outer ring threaded"),
        ("1250", "1250 mm"),
        ("40", "40 mm"),
        ("A", "Larger module"),
    ]


@pytest.mark.parametrize("text", ["014.40.1000.20", "014.40.1000.99", "014.40.1000K", "QWC1250.40A-T2"])
def test_a_special_version_is_flagged(text):
    assert read_codes(text)[0].is_special


@pytest.mark.parametrize("text", ["014.40.1000 10 pcs", "014.40.1000，12套"])
def test_a_quantity_is_not_a_suffix(text):
    assert read_codes(text)[0].options == Options()


@pytest.mark.parametrize(("words", "spigot"), [("without a spigot", False), ("无止口", False), ("带止口", True)])
def test_a_spigot_in_words(words, spigot):
    assert read_codes(f"QW1250.40 {words}")[0].options.spigot is spigot
