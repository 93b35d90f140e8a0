"""The lower row and the life against a plain calculation of every element, and the limit curve against the checks."""

import random
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from catalogue.rings.curves import curve_fault
from catalogue.rings.limit_curve import limit_curve, lower_row_curve
from catalogue.rings.ratings import static_rating
from catalogue.rings.ring import STRUCTURES
from tests.selection.engine import scalar
from tests.selection.engine.helpers import CATALOGUE, PLAIN, case, codes, on_ring, only, sheet

TRIPLE = ("13", "131.45.2000")
TWO_DIAMETER = ("02", "021.40.1600")


def element_loads(ring, axial, moment):
    """Q·sin α of each element in the upper and in the lower row, found by tilting the ring until the loads balance."""
    rollers = ring.structure in scalar.ROLLERS
    rows = []
    for side, size in ((1, ring.element_mm), (-1, scalar.lower_size(ring))):
        count = scalar.element_count(ring.raceway_mm, size) // (2 if ring.structure == "cross_roller" else 1)
        rows.append((side, size ** (8 / 9 if rollers else 0.5), side * np.cos(2 * np.pi * np.arange(count) / count)))
    low, high = 0, np.pi
    for _ in range(40):
        tilt = (low + high) / 2
        loads = [
            stiffness * np.maximum(side * (np.cos(tilt) + np.sin(tilt) * around), 0) ** (10 / 9 if rollers else 1.5)
            for side, stiffness, around in rows
        ]
        force = loads[0].sum() - loads[1].sum()
        tilting = (loads[0] @ rows[0][2] - loads[1] @ rows[1][2]) * ring.raceway_mm / 2000
        low, high = (tilt, high) if np.arctan2(tilting, force) < np.arctan2(moment, axial) else (low, tilt)
    return [load * np.hypot(axial, moment) / np.hypot(force, tilting) for load in loads]


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("structure", STRUCTURES)
def test_lower_row_and_life_agree_with_a_plain_calculation(structure, seed):
    draw = random.Random(f"{structure} {seed}")
    ring = draw.choice([ring for ring in CATALOGUE.rings if ring.structure == structure])
    capacity = static_rating(ring, CATALOGUE).capacity_kn
    axial = capacity * draw.choice([0, draw.uniform(-0.4, 0.4), draw.uniform(0, 0.1)])
    radial = capacity * draw.choice([0, draw.uniform(0, 0.05)])
    moment = capacity * ring.raceway_mm / 4000 * draw.uniform(0.02, 0.7)
    result = on_ring(ring.key, sheet(case(axial, radial, moment), safety_factor=1.3), only(ring), brief=True)
    upper, lower = element_loads(ring, axial, moment)

    lower_mm = scalar.lower_size(ring)
    if lower_mm < ring.element_mm:
        allowed = capacity / len(upper) * (lower_mm / ring.element_mm) ** 2
        assert result.utilisation["lower_row"] == approx(1.3 * lower.max() / allowed, rel=0.005, abs=0.002)
    else:
        assert "lower_row" not in result.utilisation
    weight = 4.5 if structure in scalar.ROLLERS else 10 / 3
    upper_kn, lower_kn = (len(row) * np.mean(row**weight) ** (1 / weight) for row in (upper, lower))
    ca = scalar.dynamic_capacity(ring)
    damage = scalar.damage_per_revolution(
        ring, ca, upper_kn, lower_kn * ca / scalar.dynamic_capacity(ring, lower_mm), radial
    )
    assert result.life.full_load_revolutions == approx(1 / damage, rel=0.01)


@pytest.mark.parametrize("key", [TRIPLE, TWO_DIAMETER])
def test_on_the_limit_curve_one_of_the_two_checks_is_fully_used(key):
    ring = CATALOGUE.by_key[key]
    curve = limit_curve(ring, static_rating(ring, CATALOGUE))
    assert curve_fault(curve) is None
    points = [*curve, *(np.add(curve[:-1], curve[1:]) / 2).tolist()]
    result = on_ring(key, sheet(*(case(axial, 0, moment, "destroy") for axial, moment in points)))
    assert np.maximum(result.check("static").by_case, result.check("lower_row").by_case) == approx(1, abs=0.002)
    assert result.chart.limit_curve == curve


def test_the_curve_of_a_hanging_load_is_the_lower_rows_limit():
    ring = CATALOGUE.by_key[TRIPLE]
    curve = lower_row_curve(ring, static_rating(ring, CATALOGUE), hanging=True)
    result = on_ring(
        TRIPLE, sheet(*(case(axial, 0, moment, "destroy") for axial, moment in curve), mounting="suspended")
    )
    assert result.check("lower_row").by_case == approx([1] * len(curve), abs=1e-4)
    assert result.chart.hanging_lower_row_curve == curve


def test_a_ring_with_equal_rows_keeps_the_straight_line():
    rating = static_rating(CATALOGUE.by_key[PLAIN], CATALOGUE)
    assert limit_curve(CATALOGUE.by_key[PLAIN], rating) == rating.curve


def test_an_own_curve_covers_the_lower_row_only_for_seated_cases():
    ring = replace(CATALOGUE.by_key[TRIPLE], static_curve=((0, 9000), (20000, 0)))
    seated = on_ring(TRIPLE, sheet(case(0, 0, 5566.3)), only(ring))
    assert ("lower_row" in seated.utilisation, codes(seated.covered)) == (False, ["core", "lower_row"])
    assert seated.chart.limit_curve == ring.static_curve
    mixed = on_ring(TRIPLE, sheet(case(0, 0, 5566.3), case(-1000)), only(ring))
    # 173 rollers of 32 mm against 123 of 45 mm.
    assert mixed.check("lower_row").by_case == [
        None,
        approx(1.25 * 1000 / 173 / (20000 / 123 * (32 / 45) ** 2), rel=1e-4),
    ]
