"""What is shown beside the recommendation, and catalogues other than the bundled one."""

import random
from dataclasses import replace

import pytest
from pytest import approx

from selection.engine import InputError, Sheet, read_sheet, select
from selection.engine.selection import margins_by_basis
from tests.selection.engine import scalar
from tests.selection.engine.helpers import (
    CATALOGUE,
    GEARED,
    PLAIN,
    answer,
    case,
    codes,
    on_ring,
    sheet,
    text_of,
    with_ring,
)
from tests.selection.engine.sheets import random_sheet

CRANE = sheet(case(500, 20, 1100), gear="external")


def bearing(ring):
    return ring.structure, ring.raceway_mm, ring.element_mm


@pytest.mark.parametrize("seed", range(100, 120))
def test_each_alternative_is_what_its_role_says(seed):
    data = random_sheet(random.Random(seed), CATALOGUE)
    result = answer(data, all_rings=True)
    verdicts = scalar.rank(data, CATALOGUE, result.rings)
    holding = [v for v in verdicts if v.status != "fail" and not (scalar.torque(data) and v.ring.gear_unknown)]
    worst = {(ring.series, ring.designation): ring.worst for ring in result.rings}
    shown = [bearing(verdict.ring) for verdict in holding[:1]]
    for other in result.alternatives:
        left = [verdict for verdict in holding if bearing(verdict.ring) not in shown]
        if other.role.code == "structure":
            assert other.ring == next(v.ring for v in holding if v.ring.structure == other.ring.structure)
        elif other.role.code == "smallest":
            assert other.ring.overall_outer_mm == min(filter(None, (v.ring.overall_outer_mm for v in holding)))
        else:
            assert other.ring == next(v.ring for v in left if worst[v.ring.key] <= 0.8 and not v.ring.gear_unknown)
        assert bearing(other.ring) not in shown
        shown.append(bearing(other.ring))
    assert {structure for structure, *_ in shown} == {verdict.ring.structure for verdict in holding}


def test_a_crane_gets_all_three_kinds_of_alternative():
    assert {other.role.code for other in answer(sheet(case(500, 20, 700), gear="external")).alternatives} == {
        "smallest",
        "margin",
        "structure",
    }


def test_the_next_smaller_ring_is_the_closest_miss_of_its_series():
    result = answer(sheet(case(1685, 0, 3943), case(1750, 0, 5566.3, "test"), machine="grab_crane", gear="external"))
    smaller = result.next_smaller
    assert (result.recommended.designation, smaller.designation, smaller.status) == (
        "131.45.2000",
        "131.40.1800",
        "fail",
    )
    assert smaller.utilisation["static"] == approx(1.45 * (1750 + 4500 * 5566.3 / 1800) / (0.23 * 1800 * 40), abs=2e-6)


def test_the_smallest_ring_has_none_below_it():
    assert answer(sheet(case(1))).next_smaller is None


ONE_SIZE = {"series": ["01"], "max_outer_mm": 1200, "min_inner_mm": 878}  # only 01x.30.1000 and 01x.40.1000


@pytest.mark.parametrize(
    ("data", "stopped_by", "code", "words"),
    [
        # 4000 × 700 / 922 = 3037 kN; 36 bolts hold 2434 in 8.8 and 3437 in 10.9.
        (sheet(case(0, 0, 700, "destroy"), bolt_grade="8.8", **ONE_SIZE), "bolts", "bolt_grade", "grade 10.9"),
        (sheet(max_torque_knm=120, **ONE_SIZE), "gear", "pinions", "With 2 pinions"),
        (sheet(max_rpm=130, **ONE_SIZE), "speed", "speed", "allows 50 %"),
        (sheet(case(643.7), mean_rpm=10, required_life_hours=4000, **ONE_SIZE), "life", "life", "reaches 41 %"),
        (sheet(case(5000, kind="destroy"), **ONE_SIZE), "static", "envelope", "Without the size limits"),
        (sheet(case(4000, kind="test"), series=["L"]), "static", "other_series", "any series"),
        (
            sheet(case(9000, kind="test"), pinion={"module_mm": 4}, series=["01"]),
            "static",
            "other_gear",
            "another gear",
        ),
        (sheet(case(1e6, kind="test")), "static", "special_design", "special ring"),
    ],
)
def test_when_every_ring_fails_the_nearest_comes_with_advice(data, stopped_by, code, words):
    result = answer(data, all_rings=True)
    assert (result.recommended, result.alternatives, result.nearest.governing_key) == (None, [], stopped_by)
    assert result.nearest.worst == min(ring.worst for ring in result.rings) > 1
    assert words in text_of(code, result.advice)


def test_unknown_teeth_are_never_recommended_for_a_torque():
    # 300 kN·m on a pitch diameter under 1.5 m are over 400 kN on one tooth.
    result = answer(sheet(case(300, 0, 500), max_torque_knm=300, max_outer_mm=1500), all_rings=True)
    first_left = next(ring for ring in result.rings if ring.status != "fail")
    assert "gear_unknown" in first_left.review_codes
    assert (result.recommended, result.alternatives) == (None, [])
    assert (result.nearest.governing_key, result.nearest.ring.gear_unknown) == ("gear", False)
    assert first_left.designation in text_of("gear_to_order", result.advice)


def test_a_special_ring_is_checked_when_chosen_and_never_offered():
    special = replace(CATALOGUE.by_key[PLAIN], designation="SP-0001", special_number=1, parent=PLAIN[1], mass_kg=1)
    catalogue = replace(CATALOGUE, special_rings=(special,))
    assert "SP-0001" not in {ring.designation for ring in answer(sheet(), catalogue, all_rings=True).rings}
    ring = on_ring(special.key, sheet(), catalogue)
    assert (ring.status, ring.utilisation) == ("pass", on_ring(PLAIN, sheet()).utilisation)


def test_the_operators_basis_applies_to_a_sheet_that_names_none():
    catalogue = replace(CATALOGUE, default_basis="tongli")
    assert read_sheet(sheet(), catalogue).rating_basis == "tongli"
    assert select(Sheet(**sheet()), catalogue, chosen=PLAIN).recommended.static_capacity_kn == 6000
    assert on_ring(PLAIN, sheet(rating_basis="standard"), catalogue).static_capacity_kn == 4320


def test_limits_that_no_ring_meets():
    result = answer(sheet(max_height_mm=1))
    assert (result.candidates, result.featured, codes(result.advice)) == (0, None, ["envelope"])


def test_a_wanted_model_is_checked_beside_the_recommendation():
    result = answer(CRANE | {"wanted_model": "011.40.1000", "wanted_series": "01"})
    assert [(ring.ring.key, ring.status) for ring in result.wanted] == [(GEARED, "fail")]
    assert result.wanted[0].chart is not None
    assert result.recommended == answer(CRANE).recommended


def test_a_wanted_model_of_two_series_is_checked_in_both_until_one_is_named():
    def series(**keys):
        return {ring.series for ring in answer(sheet(wanted_model="QU1000.32", **keys)).wanted}

    assert (series(), series(wanted_series="Q")) == ({"Q", "Q-JG36"}, {"Q"})


def test_an_unknown_wanted_model_is_said_to_be_unchecked():
    result = answer(sheet(wanted_model="XYZ 12"))
    assert result.wanted == []
    assert "XYZ 12" in text_of("wanted_unknown", result.notes)


def test_a_chosen_ring_is_recommended_with_the_first_as_an_alternative():
    result = answer(sheet(), chosen=PLAIN)
    assert result.recommended.ring.key == PLAIN
    first = result.alternatives[0]
    assert (first.role.code, first.ring) == ("first", answer(sheet()).recommended.ring)


def test_a_chosen_ring_that_fails_is_never_recommended():
    result = answer(CRANE, chosen=GEARED)
    assert (result.recommended, result.nearest.ring.key, result.advice) == (None, GEARED, [])


def test_a_chosen_ring_must_exist():
    with pytest.raises(InputError, match="not in the catalogue"):
        answer(sheet(), chosen=("01", "nothing"))


def test_margins_under_each_basis_that_rates_the_ring():
    def margins(key):
        found = margins_by_basis(read_sheet(sheet(case(1000, 10, 100)), CATALOGUE), CATALOGUE, key)
        return {margin.rating.basis: margin.utilisation for margin in found}

    # The capacity method takes the top of the medium duty class.
    by_capacity = 1.3 * (1000 + 34.4 + 437)
    expected = {
        "standard": 1.25 * (1000 + 50.46 + 437) / 4320,
        "leaflet": by_capacity / 4320,
        "tongli": by_capacity / 6000,
    }
    assert margins(PLAIN) == approx(expected, abs=2e-6)
    assert list(margins(("11", "110.28.1000"))) == ["standard"]


def test_a_series_without_a_rating_is_passed_over():
    catalogue = replace(CATALOGUE, ratings={key: row for key, row in CATALOGUE.ratings.items() if row.series != "01"})
    result = answer(sheet(wanted_model=PLAIN[1], wanted_series="01"), catalogue, all_rings=True)
    assert result.recommended and "01" not in {ring.series for ring in result.rings}
    assert "wanted_unknown" in codes(result.notes)
    with pytest.raises(InputError, match="no rating"):
        answer(sheet(), catalogue, chosen=PLAIN)


def test_an_empty_catalogue():
    data = sheet(max_torque_knm=5, mean_rpm=1, motion="continuous", wanted_model=PLAIN[1], series=["01"])
    result = answer(data, replace(CATALOGUE, rings=()), all_rings=True)
    assert (result.featured, result.rings, codes(result.advice)) == (None, [], ["special_design"])


def test_a_retired_ring_is_not_offered_but_can_be_checked():
    first = answer(CRANE).recommended.ring.key
    catalogue = with_ring(first, retired=True)
    assert first not in {(ring.series, ring.designation) for ring in answer(CRANE, catalogue, all_rings=True).rings}
    assert on_ring(first, CRANE, catalogue).review_codes == ["not_on_offer"]


def test_a_series_off_offer():
    catalogue = replace(CATALOGUE, series=CATALOGUE.series | {"01": replace(CATALOGUE.series["01"], on_offer=False)})
    assert answer(sheet(series=["01"]), catalogue).candidates == 0
