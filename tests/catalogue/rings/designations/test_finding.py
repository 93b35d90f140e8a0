import random
from collections import Counter
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalogue.rings.bundled import bundled_catalogue
from catalogue.rings.designations import find_rings
from catalogue.rings.designations.explaining import explain, system_name
from catalogue.rings.designations.finding import nearest_rings
from catalogue.rings.designations.parsing import read_codes
from catalogue.rings.designations.writing import in_other_system, long_form, write

RINGS = bundled_catalogue().rings
FULL_WIDTH = {point: point + 0xFEE0 for point in range(0x21, 0x7F)}


def named(text, rings=RINGS):
    return {ring.designation for ring in find_rings(text, rings)}


@pytest.mark.parametrize(
    "spell",
    [
        str,
        str.lower,
        lambda code: code.replace(".", " "),
        lambda code: code.replace(".", " – "),
        lambda code: code.replace(".", ""),
        lambda code: code.replace(".", ".0"),
        lambda code: code.translate(FULL_WIDTH),
        lambda code: f"回转支承{code.replace('.', '。')}，2套",
        lambda code: f"2024-10-12 {code} slewing ring for a QTZ63, please.",
    ],
)
def test_each_designation_finds_its_own_rings_and_no_others(spell):
    assert [ring.key for ring in RINGS if named(spell(ring.designation)) != {ring.designation}] == []


def test_125_designations_name_two_rings():
    counts = Counter(len(find_rings(designation, RINGS)) for designation in {ring.designation for ring in RINGS})
    assert counts == {1: 1339 - 250, 2: 125}


@pytest.mark.parametrize(
    ("text", "series"),
    [
        ("QWC1250.40A", ["Q", "Q-JG36"]),
        ("QWC1250.40A JB/T 10839", ["Q", "Q-JG36"]),
        ("QWC1250.40A JB/T 10839-2023", ["Q"]),
        ("jg36-99 QW1250.40A", ["Q-JG36"]),
        ("QW1250.40A JG36-99 or JB/T 10839-2023", ["Q", "Q-JG36"]),
    ],
)
def test_only_a_named_standard_tells_the_q_series_apart(text, series):
    assert sorted(ring.series for ring in find_rings(text, RINGS)) == series


@pytest.mark.parametrize(
    "text", ["13*.45.2000", "13x.45.2000", "13× 45 2000", "13*.45.2000.002", "１３＊．４５．２０００"]
)
def test_a_wildcard_names_every_gear_form(text):
    assert named(text) == {f"13{gear}.45.2000" for gear in range(5)}


@pytest.mark.parametrize(
    ("text", "designations"),
    [
        ("回转支承 014.40.1000.10 JB/T 2300", {"014.40.1000"}),
        ("010.20.0200.001", {"010.20.200"}),
        ("011.35.1250.101.04.11", {"011.35.1250"}),
        ("01440100010", {"014.40.1000"}),
        ("14.40.1000", {"014.40.1000"}),
        ("-061.20.0414", {"061.20.414"}),
        ("011/012.30.500", {"011.30.500", "012.30.500"}),
        ("011.30.500 131.25.500", {"011.30.500", "131.25.500"}),
        ("c 013.25.800", {"C.013.25.800"}),
        ("abc 013.25.800", {"013.25.800"}),
        ("QW1250.40 and bolts", {"QW1250.40"}),
        ("is QW1250.40 a match?", {"QW1250.40", "QW1250.40A"}),
        ("hs*.25.625a", {"HSW.25.625A", "HSN.25.625A"}),
        ("DQW1250.40", set()),
        ("014.40.10000", set()),
        ("1014.40.1000", set()),
        ("QTZ63", set()),
        ("", set()),
    ],
)
def test_spellings(text, designations):
    assert named(text) == designations


NEW = [
    replace(RINGS[0], series="new", designation=designation)
    for designation in ("MT475", "MT475-B", "DQW1250.40", "X1.23", "X12.3", "Z-014.40.1000", "060.20.0544", "转盘7型")
]


@pytest.mark.parametrize(
    ("text", "designations"),
    [
        ("ring mt 0475, please", {"MT475"}),
        ("ＭＴ４７５ b", {"MT475-B"}),
        ("MT4750", set()),
        ("MT475C", set()),
        ("dqw 1250-40", {"DQW1250.40"}),
        ("dqw125040", {"DQW1250.40"}),
        ("x12 3", {"X12.3"}),
        ("z 014.40.1000", {"Z-014.40.1000"}),
        ("060.20.544", {"060.20.544", "060.20.0544"}),
        ("要转盘7型两个", {"转盘7型"}),
        ("MT475 or 014.40.1000", {"MT475", "014.40.1000"}),
    ],
)
def test_a_new_series_is_found_by_its_text(text, designations):
    assert named(text, [*RINGS, *NEW]) == designations


def test_nearest_rings_keep_structure_and_gear_side():
    nearest = nearest_rings(read_codes("131.36.2600")[0], RINGS)
    assert nearest[0].designation == "131.45.2500"
    assert {(ring.structure, ring.gear) for ring in nearest} == {("triple_row_roller", "external")}


def test_nearest_rings_prefer_the_codes_own_system():
    nearest = nearest_rings(read_codes("011.35.1000")[0], RINGS, 3)
    assert {ring.designation for ring in nearest} == {"011.30.1000", "011.32.1000", "011.40.1000"}


def survives(text):
    rings = [*RINGS, *NEW]
    assert all(ring in NEW or ring.key in bundled_catalogue().by_key for ring in find_rings(text, rings))
    for code in read_codes(text):
        assert system_name(code) and len(explain(code)) >= 4
        assert write(code).startswith(code.designation[:1])
        long_form(code), in_other_system(code), nearest_rings(code, RINGS[:5])


def test_fuzz_of_damaged_codes():
    chance = random.Random(2300)
    pieces = [*"0123456789.*xX?-/ ,ABCDQSJLHWNU\0\n²٣〇ß\ud800\u200b止口", "spigot", "50MnT", ".101.04.15", "9" * 40]
    for _ in range(1500):
        text = list(chance.choice(RINGS).designation + chance.choice(["", ".10", ".301.34.03"]))
        for _ in range(chance.randint(1, 4)):
            place = chance.randrange(len(text) + 1)
            text[place : place + chance.randint(0, 1)] = chance.choice(pieces)
        survives("".join(text))


@given(st.text())
def test_fuzz_of_any_text(text):
    survives(text)
