"""Every candidate's utilisations, review reasons, status and place, against the scalar loop.

SCALAR_SHEETS=1000 runs the long comparison.
"""

import os
import random

import pytest

from tests.selection.engine import scalar
from tests.selection.engine.helpers import CATALOGUE, answer, case, sheet
from tests.selection.engine.sheets import random_cases, random_sheet


def differences(data):
    rings = answer(data, all_rings=True).rings
    return scalar.differences(rings, scalar.rank(data, CATALOGUE, rings))


@pytest.mark.parametrize("seed", range(int(os.environ.get("SCALAR_SHEETS", 40))))
def test_a_random_sheet(seed):
    assert differences(random_sheet(random.Random(seed), CATALOGUE)) == []


def test_a_spectrum_of_several_blocks():
    cases = random_cases(random.Random(1), 60)
    assert differences(sheet(*cases, mean_rpm=1, required_life_hours=5000, max_torque_knm=20)) == []


def test_balanced_pinions_leave_ties_to_the_designation():
    assert differences(sheet(case(1), max_torque_knm=50, pinions=2, pinion_spacing_deg=180)) == []


def test_the_comparison_notices_another_answer():
    rings = answer(sheet(case(200, 0, 100.1), series=["07"]), all_rings=True).rings
    assert scalar.differences(rings, scalar.rank(sheet(case(200, 0, 100), series=["07"]), CATALOGUE))
