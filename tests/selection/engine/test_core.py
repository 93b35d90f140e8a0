"""The core check against the contact solver, and what an order changes in it.

CORE_SHEETS=500 runs the long comparison.
"""

import os
import random
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from catalogue.rings.ring import STRUCTURES
from selection.engine import RacewayOrder, loaded_rows, read_sheet
from selection.engine.contact import analyse, input_for_ring, spread
from selection.engine.contact.tabulate import solved_spread
from selection.engine.contact_check import check_contact
from tests.selection.engine.helpers import (
    CATALOGUE,
    PLAIN,
    answer,
    case,
    codes,
    on_ring,
    only,
    sheet,
    text_of,
    with_ring,
    with_series,
)
from tests.selection.engine.sheets import random_cases

BIG_BALLS = ("01", "010.60.2000")  # C0 = 12,960 kN
EXCAVATOR = sheet(case(555, 28, 3928), machine="excavator", gear="internal")
DEPTHS = ("depth_up_to_30_mm", "depth_up_to_40_mm", "depth_up_to_50_mm", "depth_over_50_mm")


def solved(ring, series, loads, angle=None, **changes):
    given = input_for_ring(ring, *loads, angle, series=series).model_copy(update=changes)
    return max(below.core_utilisation for _row, below in analyse(given).stressed_rows)


def any_specification(draw):
    """Within the limits of the admin's form, their ends included."""
    return {name: draw.uniform(1, draw.choice([5, 12])) for name in DEPTHS} | {
        "curvature_ratio": draw.choice([1.02, 1.12, draw.uniform(1.02, 1.12)]),
        "core_tempered_hb": draw.uniform(150, 350),
    }


@pytest.mark.parametrize("seed", range(int(os.environ.get("CORE_SHEETS", 24))))
@pytest.mark.parametrize("structure", STRUCTURES)
def test_near_its_limit_the_core_is_within_the_band_of_the_solver(structure, seed):
    draw = random.Random(f"{structure} {seed}")
    ring = draw.choice([ring for ring in CATALOGUE.rings if ring.structure == structure])
    catalogue = only(ring, with_series(ring.series, **any_specification(draw) if seed % 2 else {}))
    shares = [draw.choice([0, draw.random(), draw.random(), draw.random() ** 3]) for _ in range(3)]
    scales = [draw.choice([1, 1, -1]), draw.choice([0.05, 0.3, 1]), ring.raceway_mm / 4000]
    loads = np.array(shares if any(shares) else [1, 1, 1]) * scales * 0.1 * ring.raceway_mm * ring.element_mm
    used = 1
    for _ in range(4):
        loads = loads * min(used**-1.3, 9e6 / abs(loads).max())
        result = on_ring(ring.key, sheet(case(*loads.tolist())), catalogue, brief=True)
        used = result.utilisation["core"]
    angle = 60.0 if result.needs_60_degrees else None
    assert 0.93 <= solved(ring, catalogue.series[ring.series], loads, angle) / used <= 1.02


def test_the_tables_are_the_solvers():
    draw = random.Random(1)
    axes = (spread.ROW_KINDS, spread.DIRECTIONS, spread.RADIAL_SHARES, spread.LOG_LEVELS)
    assert spread.spread_tables().shape == tuple(map(len, axes))
    for kind in list(range(len(spread.ROW_KINDS))) * 8:
        cell = (kind, *(draw.randrange(len(axis)) for axis in axes[1:]))
        expected = solved_spread(*(axis[index] for axis, index in zip(axes, cell, strict=True)))
        assert spread.spread_tables()[cell] == approx(expected, abs=6e-4)


def test_the_excavator_no_longer_gets_a_ring_whose_core_is_overloaded():
    for basis in ("standard", "tongli"):
        ring = answer(EXCAVATOR | {"rating_basis": basis}).recommended
        angle = 60.0 if ring.needs_60_degrees else None
        assert solved(ring.ring, CATALOGUE.series[ring.series], (555, 28, 3928), angle) <= 1
    overloaded = on_ring(("Q", "QU2000.50"), EXCAVATOR | {"rating_basis": "tongli", "gear": "any"})
    assert (overloaded.status, overloaded.utilisation["core"]) == ("fail", approx(913 / 716, rel=0.02))


def test_the_loads_carry_the_mesh_but_no_factor_and_extreme_ones_do_not_count():
    geared = ("01", "011.40.1000")

    def core(*cases, **keys):
        return on_ring(geared, sheet(*cases, **keys)).check("core").by_case

    plain = core(case(500, 100, 200))[0]
    assert core(case(500, 100, 200), mounting="suspended", safety_factor=1.4) == [approx(plain, abs=2e-6)]
    # 58 kN·m on 1160 mm are 100 kN, and 106.4 kN along the line of action.
    meshed = core(case(500, 0, 200), case(500, 106.418, 200, "test"), case(9, kind="destroy"), max_torque_knm=58)
    assert meshed == [approx(meshed[1], abs=1e-5), meshed[1], None]
    assert codes(on_ring(PLAIN, sheet(case(500, kind="destroy"))).not_checked)[0] == "core"


def test_a_ring_takes_45_degrees_if_it_can_and_60_if_only_the_core_needs_it():
    ring = CATALOGUE.by_key[BIG_BALLS]
    shallow = with_series("01", depth_over_50_mm=4)
    series = shallow.series["01"]
    for axial, angle in ((5000, 45.0), (6000, 60.0)):
        result = on_ring(BIG_BALLS, sheet(case(axial, kind="test")), only(ring, shallow))
        assert (solved(ring, series, (axial, 0, 0)) <= 1) == (angle == 45)
        assert (result.status, result.raceway.contact_angle_deg, result.needs_60_degrees) == (
            "pass",
            angle,
            angle == 60,
        )
        assert result.utilisation["core"] == approx(solved(ring, series, (axial, 0, 0), angle), rel=0.02)
        assert result.utilisation["static"] == approx(1.25 * axial / 12960, abs=2e-6)


def test_a_ring_fails_if_static_holds_only_at_45_degrees_and_the_core_only_at_60():
    ring = CATALOGUE.by_key[BIG_BALLS]
    data = sheet(case(6000, kind="test"), case(0, 3000, kind="destroy"))  # 5.046 × 3000 is above C0
    result = on_ring(BIG_BALLS, data, only(ring, with_series("01", depth_over_50_mm=4)))
    assert (result.status, result.governing_key, result.needs_60_degrees) == ("fail", "core", False)


def test_a_ring_fails_if_its_cases_need_different_angles():
    # At 60° and at 45°, the first needs 3900 and 4778 kN; the second 5046 and 2676.
    result = on_ring(PLAIN, sheet(case(3900, kind="destroy"), case(0, 1000, kind="destroy")))
    assert result.status == "fail"
    assert result.utilisation["static"] == approx(3900 / 4320, abs=2e-6)
    assert result.utilisation["contact_angle"] == approx(1.225 * 3900 / 4320, abs=2e-6)


@pytest.mark.parametrize(
    ("order", "changes"),
    [
        (RacewayOrder(hardened_depth_mm=6), {"hardening_depth_mm": 6}),
        (RacewayOrder(core_hardness_hb=260), {"core_hardness_hb": 260}),
        (RacewayOrder(normalised=True), {"core_hardness_hb": 187}),
    ],
)
@pytest.mark.parametrize("key", [("Q", "QU1000.32"), ("02", "020.40.1600"), ("13", "130.32.1000")])
def test_an_order_changes_the_check_and_the_contact_analysis_alike(key, order, changes):
    data = sheet(case(300, 40, 700))
    ring = on_ring(key, data, order=order)
    expected = solved(ring.ring, CATALOGUE.series[key[0]], (300, 40, 700), **changes)
    assert ring.utilisation["core"] == approx(expected, rel=0.025)
    analysis = check_contact(read_sheet(data, CATALOGUE), CATALOGUE, ring).analysis
    assert max(below.core_utilisation for _row, below in analysis.stressed_rows) == approx(expected)
    assert ring.mounting.hardening_depth_mm == ring.raceway.row_depths_mm[0]


def test_an_order_does_not_let_alternatives_and_other_wanted_models_pass():
    deeper = RacewayOrder(hardened_depth_mm=8)
    data = EXCAVATOR | {"gear": "none", "wanted_series": "Q"}
    result = answer(data | {"wanted_model": "QU2240.50"}, chosen=("Q", "QU2500.60"), order=deeper)
    assert result.wanted[0].status == "fail"
    assert result.alternatives
    for other in result.alternatives:
        assert other.utilisation == on_ring(other.ring.key, data).utilisation
    saved = answer(data | {"wanted_model": "QU2240.50"}, chosen=("Q", "QU2240.50"), order=deeper)
    assert saved.recommended.status == saved.wanted[0].status == "pass"


def test_a_note_says_when_only_a_tempered_core_passes():
    ring = CATALOGUE.by_key["Q", "QU2500.50"]
    softened = 1.01 * solved(ring, CATALOGUE.series["Q"], (555, 28, 3928), core_hardness_hb=187)
    note = text_of("tempered_core", on_ring(ring.key, EXCAVATOR).notes)
    assert float(note.rstrip(".").split()[-1]) == approx(softened, abs=0.005)
    assert "tempered_core" not in codes(on_ring(ring.key, EXCAVATOR, order=RacewayOrder(hardened_depth_mm=5)).notes)


def test_normalised_steel_lowers_the_limit_under_the_bolt_heads():
    assert "limit 620 MPa" in text_of("washers", on_ring(PLAIN, sheet(bolt_grade="12.9")).notes)
    normalised = on_ring(PLAIN, sheet(bolt_grade="8.8"), order=RacewayOrder(normalised=True))
    assert "limit 400 MPa" in text_of("washers", normalised.notes)


def test_each_row_takes_the_depth_of_its_own_size():
    catalogue = with_series("13", depth_up_to_30_mm=2, depth_up_to_40_mm=5, depth_up_to_50_mm=6, raceway_hrc=46)
    ring = on_ring(("13", "131.45.2000"), sheet(), catalogue)
    analysis = check_contact(read_sheet(sheet(case(200, 10, 900)), catalogue), catalogue, ring).analysis
    assert (
        ring.raceway.row_depths_mm == [below.hardening_depth_mm for _row, below in analysis.stressed_rows] == [6, 5, 2]
    )


def test_the_advised_depth_is_the_least_that_saves_the_lighter_ring():
    data = EXCAVATOR | {"rating_basis": "tongli"}
    result = answer(data)
    saved = result.deeper_layer
    assert saved.mass_kg < result.recommended.mass_kg
    assert f"{saved.depth_mm:g} mm" in saved.remark.text

    def status(depth_mm):
        return on_ring((saved.series, saved.designation), data, order=RacewayOrder(hardened_depth_mm=depth_mm)).status

    assert (status(saved.depth_mm - 0.1), status(saved.depth_mm)) == ("fail", "pass")
    assert answer(sheet()).deeper_layer is None


def test_no_depth_is_advised_for_a_ring_that_its_short_life_would_still_hold_back():
    data = sheet(case(300, 0, 5000), machine="dragline")
    lighter = on_ring(("Q", "QU2500.50"), data, order=RacewayOrder(hardened_depth_mm=6))
    result = answer(data)
    assert (lighter.review_codes, result.recommended.status) == (["short_life"], "pass")
    assert lighter.mass_kg < result.recommended.mass_kg
    assert result.deeper_layer is None or result.deeper_layer.designation != lighter.designation


def test_the_needed_depth_is_the_solvers_and_is_the_advice_when_nothing_passes():
    ring = CATALOGUE.by_key["Q", "QU2000.50"]
    result = answer(EXCAVATOR | {"rating_basis": "tongli", "gear": "any"}, only(ring))
    needed = max(below.needed_depth_mm for _row, below in analyse(input_for_ring(ring, 555, 28, 3928)).stressed_rows)
    assert result.nearest.raceway.needed_depth_mm == approx(needed, abs=0.11)
    assert ring.designation in text_of("hardened_depth", result.advice)


@pytest.mark.parametrize(
    ("order", "covered"),
    [
        (RacewayOrder(), True),
        (RacewayOrder(hardened_depth_mm=3.5, core_hardness_hb=230), True),
        (RacewayOrder(hardened_depth_mm=3.4), False),
        (RacewayOrder(normalised=True), False),
    ],
)
def test_an_own_curve_covers_the_core_of_a_ring_made_as_specified(order, covered):
    ring = replace(CATALOGUE.by_key[PLAIN], static_curve=((0, 1000), (4000, 0)))
    result = on_ring(PLAIN, sheet(), only(ring), order=order)
    assert (codes(result.covered) == ["core"], "core" in result.utilisation) == (covered, not covered)
    assert "core" not in codes(result.not_checked)
    assert "core" in on_ring(PLAIN, sheet(), with_ring(PLAIN, static_capacity_kn=4000)).utilisation


@pytest.mark.parametrize("seed", range(6))
def test_sifting_a_long_spectrum_changes_no_verdict(seed, monkeypatch):
    data = sheet(*random_cases(random.Random(seed), 200), max_torque_knm=10 * (seed % 2))
    sifted = answer(data, all_rings=True, brief=True).rings
    monkeypatch.setattr(loaded_rows, "_FEW_CASES", 200)
    whole = answer(data, all_rings=True, brief=True).rings
    assert [(ring.designation, ring.status) for ring in sifted] == [(ring.designation, ring.status) for ring in whole]
    assert [ring.utilisation["core"] for ring in sifted] == approx([r.utilisation["core"] for r in whole], rel=0.01)
