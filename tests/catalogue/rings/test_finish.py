import random
from dataclasses import replace

import pytest

from catalogue.rings import finish as finishes
from catalogue.rings.bundled import bundled_catalogue
from catalogue.rings.designations import find_rings, order_code
from catalogue.rings.designations.parsing import read_codes
from catalogue.rings.finish import Finish, suggested_for
from catalogue.rings.finish_rules import impossible_values, settled, shortfalls

CATALOGUE = bundled_catalogue()
RING = CATALOGUE.by_key["01", "011.40.1000"]  # module 10


def test_standard_choices_add_nothing_to_the_code():
    assert order_code(RING, False, finish=settled(Finish(), RING)) == "011.40.1000.00"


def test_a_complete_order_code():
    chosen = Finish(hardened_depth_mm=4.5, core_hardness_hb=260, tooth_hardening="flanks_and_roots", gear_accuracy=8)
    finish = settled(chosen, RING, suggested_for(["saline"]))
    # JB/T 2300-2011, table 8, modules above 6 up to 12: 2.2 mm on the flank and 1.2 mm at the root.
    assert order_code(RING, True, "through", "42CrMoT", finish=finish) == (
        "011.40.1000.10 42CrMoT raceway=4.5mm core=260HB double-seal resistant-NBR hard-flanks-roots "
        "flank=2.2mm root=1.2mm gear-grade=8 galvanised"
    )


def test_every_order_reads_back():
    chance = random.Random(12)
    for ring in chance.sample(CATALOGUE.rings, 150):
        chosen = Finish(
            hardened_depth_mm=chance.choice([None, 5.25, 10]),
            core_hardness_hb=chance.choice([None, 241]),
            seal=chance.choice([*finishes.SEAL_TYPES]),
            seal_material=chance.choice([*finishes.SEAL_MATERIALS]),
            tooth_hardening=chance.choice([*finishes.TOOTH_HARDENINGS]),
            gear_accuracy=chance.choice(finishes.GEAR_GRADES),
            protection=chance.choice([*finishes.PROTECTIONS]),
        )
        finish = settled(chosen, ring)
        steep = chance.random() < 0.5
        text = order_code(ring, True, "threaded", "50MnZ", at_60_degrees=steep, finish=finish)
        (code,) = read_codes(text)
        assert find_rings(text, CATALOGUE.rings) == [ring], text
        assert (settled(code.options.finish, ring), code.options.at_60_degrees) == (finish, steep), text
        assert (code.options.spigot, code.options.holes, code.is_special) == (True, "threaded", False), text


def test_a_raceway_diameter_in_a_sentence_is_no_depth():
    assert read_codes("011.20.200, raceway 200 mm, not painted")[0].options.finish == Finish()


@pytest.mark.parametrize(
    ("environment", "expected"),
    [
        ([], ("single", "nitrile", "oiled")),
        (["clean"], ("single", "nitrile", "oiled")),
        (["dusty"], ("double", "nitrile", "oiled")),
        (["humid"], ("double", "nitrile", "painted")),
        (["humid", "saline"], ("double", "resistant", "galvanised")),
    ],
)
def test_the_air_suggests_seal_and_protection(environment, expected):
    suggested = suggested_for(environment)
    assert (suggested.seal, suggested.seal_material, suggested.protection) == expected


def test_a_ring_without_teeth_gets_no_gear_choices():
    finish = settled(Finish(tooth_hardening="whole", flank_depth_mm=3), CATALOGUE.by_key["01", "010.40.1000"])
    assert (finish.tooth_hardening, finish.flank_depth_mm, finish.gear_accuracy) == (None, None, None)


@pytest.mark.parametrize(
    ("chosen", "ring", "fields"),
    [
        (Finish(hardened_depth_mm=3.4), RING, ["hardened_depth_mm"]),  # table 7: 3.5 mm under balls of 40
        (Finish(hardened_depth_mm=3.5, core_hardness_hb=207), RING, []),
        (Finish(core_hardness_hb=200), RING, ["core_hardness_hb"]),
        (Finish(tooth_hardening="whole", root_depth_mm=1.1), RING, ["root_depth_mm"]),
        (Finish(tooth_hardening="flanks"), replace(RING, module_mm=28), ["flank_depth_mm"]),
    ],
)
def test_an_order_below_the_standard_is_named(chosen, ring, fields):
    found = shortfalls(settled(chosen, ring), "42CrMoT", ring, CATALOGUE.series["01"])
    assert [one.field for one in found] == fields


def test_normalised_steel_cannot_have_a_tempered_core():
    # JB/T 2300-2011, 5.1.2.2: 187 to 241 HBW normalised.
    assert [one.field for one in impossible_values(Finish(core_hardness_hb=250), "50MnZ")] == ["core_hardness_hb"]
    assert list(impossible_values(Finish(core_hardness_hb=250), "50MnT")) == []
