from dataclasses import replace

import pytest

from catalogue.rings.bundled import bundled_catalogue
from catalogue.rings.replacement import compare, find_replacements, known_of, known_with_measurements

CATALOGUE = bundled_catalogue()
RING = CATALOGUE.by_key["01", "011.40.1000"]
# JB/T 2300-2011, table 2: the 30 and the 40 mm ball share this row.
MEASURED = {
    "outer_bolt_circle_mm": 1078,
    "inner_bolt_circle_mm": 922,
    "outer_bolts": 36,
    "inner_bolts": 36,
    "gear": "external",
    "module_mm": 10,
    "teeth": 116,
}


def search(old):
    return find_replacements(old, CATALOGUE.rings)


def names(candidates):
    return {candidate.ring.designation for candidate in candidates}


def keys(rows):
    return {row.feature.key for row in rows}


def test_measurements_find_both_ball_sizes_and_keep_other_gears_apart():
    found = search(MEASURED)
    assert {"011.30.1000", "011.40.1000"} <= names(found.fitting)
    assert {candidate.ring.teeth for candidate in found.fitting} == {116}
    other_module = next(one for one in found.near_misses if one.ring.designation == "012.40.1000")
    assert other_module.only_gear_differs
    assert keys(other_module.blockers) == {"module_mm", "teeth"}


def test_a_smaller_ball_is_shown_as_a_difference():
    candidate = compare(known_of(RING), CATALOGUE.by_key["01", "011.30.1000"])
    assert [(row.feature.key, row.change) for row in candidate.differences] == [("element_mm", -10)]
    assert candidate.is_lighter
    assert not compare(known_of(candidate.ring), RING).is_lighter


def test_near_misses_keep_the_gear_side_first():
    assert search(known_of(RING)).near_misses[0].ring.designation == "012.40.1000"


@pytest.mark.parametrize(("circle", "state"), [(1078, "same"), (1079, "close"), (1077, "close"), (1079.1, "differs")])
def test_the_tolerance_of_a_bolt_circle(circle, state):
    candidate = compare(MEASURED | {"outer_bolt_circle_mm": circle}, RING)
    assert candidate.comparisons[0].state == state
    assert bool(candidate.blockers) == (state == "differs")


@pytest.mark.parametrize(
    "change",
    [{"inner_bolts": 35}, {"teeth": 117}, {"gear": "internal"}, {"hole_mm": 26}, {"inner_thread": "M24"}, {"shift": 0}],
)
def test_what_stops_a_fit(change):
    assert keys(compare(MEASURED | change, RING).blockers) == change.keys()


def test_height_is_shown_but_does_not_stop_a_fit():
    candidate = compare(MEASURED | {"height_mm": 90}, RING)
    assert not candidate.blockers
    assert [row.change for row in candidate.differences] == [10]


@pytest.mark.parametrize("missing", MEASURED)
def test_what_was_not_measured_is_never_a_match(missing):
    found = search({key: value for key, value in MEASURED.items() if key != missing})
    assert found.fitting == []
    assert "011.40.1000" in names(found.unconfirmed)


def test_unknown_gear_data_is_never_a_match_even_with_itself():
    ring = replace(RING, module_mm=None, teeth=None, tip_mm=None)
    for old in (MEASURED, known_of(ring)):
        found = find_replacements(old, [ring])
        assert found.fitting == []
        assert keys(found.unconfirmed[0].to_confirm) == {"module_mm", "teeth"}


def test_counted_teeth_rule_out_a_ring_without_gear():
    old = {key: value for key, value in MEASURED.items() if key != "gear"}
    assert keys(compare(old, CATALOGUE.by_key["01", "010.40.1000"]).blockers) == {"gear"}


@pytest.mark.parametrize("outer", [1122, 1188])
def test_the_outline_alone_finds_a_ring_over_or_beside_the_teeth(outer):
    found = search({"outer_mm": outer, "inner_mm": 878, "height_mm": 100})
    assert "011.40.1000" in names(found.unconfirmed)
    assert {candidate.ring.height_mm for candidate in found.unconfirmed} == {100}


def test_a_ring_with_no_comparable_diameter_is_not_listed():
    assert find_replacements({"outer_mm": 1122}, [replace(RING, outer_mm=None, tip_mm=None)]).unconfirmed == []


def test_measured_teeth_overrule_the_code_and_its_tip_diameter():
    old = known_with_measurements(RING, {"module_mm": 12, "teeth": 96})
    assert "tip_mm" not in old
    assert "012.40.1000" in names(search(old).fitting)


def test_every_ring_replaces_itself_unless_its_gear_is_unknown_or_reconstructed():
    for ring in CATALOGUE.rings:
        found = find_replacements(known_of(ring), [ring])
        is_unsure = ring.gear_unknown or ring.gear_reconstructed
        assert (len(found.fitting), len(found.unconfirmed)) == ((0, 1) if is_unsure else (1, 0)), ring.key
