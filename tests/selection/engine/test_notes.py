"""Notes and questions, which change no status."""

import pytest

from tests.selection.engine.helpers import GEARED, PLAIN, answer, case, codes, on_ring, sheet, text_of, with_ring

CROSS = ("11", "110.28.1000")
INTERNAL = ("01", "013.40.1000")

# The note, the ring, a sheet that gets it and one that does not.
RING_NOTES = [
    # C0 = 0.083 × 1000 × 28 = 2324 kN; nine tenths of it over fs are 1673 kN.
    ("estimated_rating", CROSS, sheet(case(1680, kind="test")), sheet(case(1670, kind="test"))),
    # Without Fa, 5566.3 kN·m at fs = 1.45 use the lower row to 1.127, so 5156 at 1.25 to 0.9; `static` is at 0.7.
    ("estimated_rating", ("13", "131.45.2000"), sheet(case(0, 0, 5180)), sheet(case(0, 0, 5130))),
    # 4320 / 1.225 = 3527 kN at 45°.
    ("contact_angle_60", PLAIN, sheet(case(3530, kind="destroy")), sheet(case(3520, kind="destroy"))),
    # 69 balls stand 5.2° apart.
    ("false_brinelling", PLAIN, sheet(swing_deg=5.1), sheet(swing_deg=5.3)),
    # 0.07 × 36 × 154.35 = 389 kN.
    ("spigot", PLAIN, sheet(case(200, 390, kind="test")), sheet(case(200, 388, kind="test"))),
    ("spigot", PLAIN, sheet(axis="inclined"), sheet()),
    # 100 kN on normalised teeth at a pitch diameter of 1160 mm are 58 kN·m.
    ("tempered", GEARED, sheet(max_torque_knm=58.1), sheet(max_torque_knm=57.9)),
    ("normalised", GEARED, sheet(mean_torque_knm=28.9), sheet(mean_torque_knm=29.1)),
    # 1.911 + 0.25 kN·m, and the mesh adds 0.0208 of the torque.
    ("weak_drive", GEARED, sheet(max_torque_knm=2.2), sheet(max_torque_knm=2.22)),
    ("undercut", GEARED, sheet(pinion={"teeth": 16}), sheet(pinion={"teeth": 17})),
    ("undercut", GEARED, sheet(pinion={"teeth": 12}), sheet(pinion={"teeth": 12, "shift": 0.5})),
    ("no_mesh", INTERNAL, sheet(pinion={"teeth": 90}), sheet(pinion={"teeth": 20})),
]


@pytest.mark.parametrize(("code", "key", "gets", "clear"), RING_NOTES, ids=[row[0] for row in RING_NOTES])
def test_note_by_the_sheet(code, key, gets, clear):
    assert code in codes(on_ring(key, gets).notes)
    assert code not in codes(on_ring(key, clear).notes)


@pytest.mark.parametrize(
    ("code", "changes"),
    [
        ("estimated_tooth_force", {"tooth_force_tempered_kn": None}),
        ("inferred_thread", {"thread_inferred": True}),
        ("doubtful_data", {"doubt": "The bore may be misprinted."}),
    ],
)
def test_note_by_the_rings_data(code, changes):
    ring = on_ring(GEARED, sheet(max_torque_knm=10), with_ring(GEARED, **changes))
    assert code in codes(ring.notes)
    assert ring.status == "pass"
    assert code not in codes(on_ring(GEARED, sheet(max_torque_knm=10)).notes)


def test_tonglis_rule_of_thumb():
    assert "more than one row" in text_of("rule_of_thumb", on_ring(("01", "010.40.2000"), sheet()).notes)
    assert "single-row ball" in text_of("rule_of_thumb", on_ring(("13", "130.32.1000"), sheet()).notes)
    assert "rule_of_thumb" not in codes(on_ring(("01", "010.45.1800"), sheet()).notes)


def test_the_designation_says_when_a_spigot_is_needed():
    plain, spigot = on_ring(PLAIN, sheet()), on_ring(PLAIN, sheet(axis="horizontal"))
    assert (plain.needs_spigot, spigot.needs_spigot) == (False, True)
    assert plain.order_code != spigot.order_code


def test_the_pressure_under_a_bolt_head():
    # (154.35 + 0.13 × 200 / 36) kN on π/4 × (28² − 22²) mm².
    assert "658 MPa" in text_of("washers", on_ring(PLAIN, sheet()).notes)
    # Grade 8.8 has 109.76 kN.
    assert "469 MPa" in text_of("washers_if_normalised", on_ring(PLAIN, sheet(bolt_grade="8.8")).notes)
    assert "as wide as" in text_of("washers", on_ring(PLAIN, sheet(), with_ring(PLAIN, hole_mm=28)).notes)


@pytest.mark.parametrize(
    ("code", "gets", "clear"),
    [
        ("any_gear", sheet(), sheet(mean_torque_knm=5)),
        ("factored_loads", sheet(loads_factored=True), sheet()),
        ("unused_share", sheet(case(200, time_percent=50)), sheet(case(200, kind="duty", time_percent=50))),
        ("unused_speed", sheet(case(200, rpm=5), mean_rpm=1), sheet(case(200, rpm=5))),
    ],
)
def test_note_on_the_whole_sheet(code, gets, clear):
    assert code in codes(answer(gets).notes)
    assert code not in codes(answer(clear).notes)


@pytest.mark.parametrize(
    ("data", "asked"),
    [
        (sheet(case(500, 20, 1100), case(520, 0, 1300, "test"), mean_rpm=1, max_rpm=2), []),
        (sheet(case(500)), ["no_moment"]),
        (sheet(case(500), machine="turntable"), ["no_moment"]),
        (sheet(case(20, 500, 1100)), ["swapped"]),
        (sheet(case(20, 500, 1100), axis="horizontal"), []),
        (sheet(case(500_000, 0, 1_100_000)), ["too_large"]),
        (sheet(case(0.5, 0, 1.1)), ["too_small"]),
        (sheet(case(0.5, 0, 1100)), ["odd_reach"]),
        (sheet(case(500, 0, 1.1)), ["odd_reach"]),
        (sheet(case(500, 0, 1300), case(500, 0, 1100, "test")), ["low_test_load"]),
        (sheet(case(500, 0, 300), case(kind="duty", time_percent=100)), ["empty_spectrum"]),
        (sheet(mean_rpm=2, max_rpm=1), ["mean_speed"]),
        (sheet(mean_torque_knm=20, max_torque_knm=10), ["mean_torque"]),
    ],
)
def test_a_likely_slip_gets_a_question(data, asked):
    assert codes(answer(data).questions) == asked


@pytest.mark.parametrize(
    "name", ["Storm", "LC3 out-of-service wind", "Sturm von hinten", "Außer Betrieb", "非工作状态"]
)
def test_a_storm_that_is_not_marked_extreme_gets_a_question(name):
    def asked(kind):
        return answer(sheet(case(500, 20, 1100), case(400, 60, 1500, kind, name=name)), brief=True).questions

    assert name in text_of("storm_case", asked("working"))
    assert asked("destroy") == []
