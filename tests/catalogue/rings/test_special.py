from dataclasses import replace

import pytest

from catalogue.rings.bundled import bundled_catalogue
from catalogue.rings.special import broken_special_rules, derive_special_ring, dropped_figures

CATALOGUE = bundled_catalogue()
RACEWAY = {"static_capacity_kn", "dynamic_capacity_kn", "static_curve", "dynamic_curve"}
BOLTS = {"bolt_curve_10_9"}
TEETH = {"tooth_force_normalized_kn", "tooth_force_tempered_kn"}
PARENT = replace(
    CATALOGUE.by_key["01", "011.45.1250"],
    static_capacity_kn=6000,
    dynamic_capacity_kn=800,
    static_curve=((0, 1700), (6000, 0)),
    dynamic_curve=((0, 900), (2500, 0)),
    bolt_curve_10_9=((0, 1600), (3000, 2400)),
)


@pytest.mark.parametrize(
    ("changes", "dropped"),
    [
        ({"outer_bolts": 48}, BOLTS),
        ({"hole_mm": 27}, BOLTS),
        ({"module_mm": 10, "teeth": 142}, TEETH),
        ({"face_width_mm": 80}, TEETH),
        ({"gear": "none"}, TEETH),
        ({"height_mm": 120}, set()),
        ({"height_mm": 100}, RACEWAY | BOLTS | TEETH),
        ({"inner_mm": 1120}, RACEWAY | BOLTS | TEETH),
        ({"raceway_mm": 1255}, RACEWAY | BOLTS),
        ({"element_mm": 40}, RACEWAY | BOLTS),
    ],
    ids=lambda value: str(value) if isinstance(value, dict) else None,
)
def test_only_the_figures_that_stay_true_are_kept(changes, dropped):
    ring = derive_special_ring(PARENT, changes, 7)
    assert broken_special_rules(PARENT, ring, CATALOGUE) == []
    assert set(dropped_figures(PARENT, ring)) == dropped
    assert (ring.key, ring.parent, ring.is_special) == (("01", "SP-0007"), "011.45.1250", True)


def test_a_new_gear_gets_its_tip_and_loses_the_printed_mass():
    ring = derive_special_ring(PARENT, {"module_mm": 10, "teeth": 142}, 1)
    assert (ring.tip_mm, ring.mass_kg) == (10 * (142 + 2 + 2 * 0.5), None)
    assert derive_special_ring(PARENT, {"outer_bolts": 48}, 1).mass_kg == 420


def test_a_gear_made_to_order_is_no_longer_a_reconstruction():
    parent = CATALOGUE.by_key["Q", "QN1000.25"]
    assert derive_special_ring(parent, {"outer_bolts": 40}, 1).gear_reconstructed
    assert not derive_special_ring(parent, {"teeth": 107}, 1).gear_reconstructed


def test_a_doubt_goes_with_the_value_that_it_is_about():
    parent = CATALOGUE.by_key["02", "021.40.1400"]
    assert "1272" in derive_special_ring(parent, {"outer_bolts": 48}, 1).doubt
    assert derive_special_ring(parent, {"inner_bolt_circle_mm": 1276}, 1).doubt == ""


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({}, ""),
        ({"height_mm": 110}, ""),
        ({"outer_bolts": 400}, "outer_bolts"),
        ({"gear": "internal"}, "teeth"),
        ({"face_width_mm": None}, "face_width_mm"),
        ({"raceway_mm": float("nan")}, "raceway_mm"),
        ({"outer_thread": "M30"}, "hole_mm"),
    ],
    ids=str,
)
def test_a_ring_that_cannot_be_made_is_refused(changes, field):
    ring = derive_special_ring(PARENT, changes, 1)
    assert field in [found.field for found in broken_special_rules(PARENT, ring, CATALOGUE)]


def test_a_capacity_cannot_be_given():
    with pytest.raises(ValueError, match="static_capacity_kn"):
        derive_special_ring(PARENT, {"static_capacity_kn": 9000}, 1)
