import pytest

from catalogue.rings.bundled import bundled_catalogue
from catalogue.rings.designations import find_rings
from catalogue.rings.designations.finding import foreign_code
from catalogue.rings.designations.parsing import read_codes

RINGS = bundled_catalogue().rings


def offered(text):
    return {ring.designation for ring in foreign_code(text, RINGS).rings_of_its_size(RINGS)}


@pytest.mark.parametrize(
    ("text", "maker", "ours"),
    [
        ("VSA 20 0544", "INA", "061.20.544"),
        ("ina vsi200644-n", "INA", "062.20.644"),
        ("VLU 20 1094", "INA", "LU1094.20"),
        ("XSU 14 0414", "INA", "060.20.414"),
        ("RKS.061.20.0744", "SKF", "061.20.744"),
        ("SKF RKS.21 0641", "SKF", "LW644.20"),
        ("RKS.23 0411", "SKF", "LU414.20"),
        ("RKS.162.14.0944", "SKF", "062.20.944"),
        ("062.20.0844.500.01.1503", "rothe erde", "062.20.844"),
    ],
)
def test_size_and_gear_lead_to_our_ring(text, maker, ours):
    assert foreign_code(text, RINGS).maker == maker
    assert offered(text) == {ours}


@pytest.mark.parametrize(
    ("text", "ours"),
    [
        ("EB1.20.0644.200-1STPN", {"060.20.644", "061.20.644", "062.20.644"}),
        ("ZBL.20.0414.200", {"LU414.20", "LW414.20", "LN414.20"}),
        ("23.20.0414", {"LU414.20", "LW414.20", "LN414.20"}),
        ("NB1.22.0310.200", set()),
        ("231.20.0500.013.11.1504", set()),
    ],
)
def test_without_a_key_the_gear_stays_open(text, ours):
    code = foreign_code(text, RINGS)
    assert (code.maker, code.gear) == ("", None)
    assert offered(text) == ours
    assert read_codes(text) == []


def test_a_drawing_number_is_not_the_ring_of_jbt_2300_with_the_same_digits():
    # In "rothe erde Slewing Bearings", 01 is a double-row ring and the gear digit 2 an internal gear.
    text = "012.30.0710.000.11.1504"
    code = foreign_code(text, RINGS)
    assert (code.structure, code.gear) == ("two_diameter_ball", "internal")
    assert find_rings(text, RINGS) == []


@pytest.mark.parametrize("text", ["XY.20.0644.200", "011.644.200", "QW200.60", "VSA 99 0100"])
def test_a_ring_that_cannot_exist_is_not_read(text):
    foreign = foreign_code(text, RINGS)
    assert read_codes(text) == []
    assert foreign is None or foreign.raceway_mm is None


def test_none_of_our_codes_is_taken_for_another_makers():
    for text in [*(ring.designation for ring in RINGS), "011.35.1000.101.04.11", "06.20.0414"]:
        assert foreign_code(text, RINGS[:1]) is None, text
