"""A reader who types a printed step into a calculator gets its printed result."""

import math
import random
import re

import pytest

from tests.selection.engine.helpers import CATALOGUE, GEARED, answer, case, on_ring, sheet, with_ring
from tests.selection.engine.sheets import random_cases, random_sheet

PYTHON = {"10⁶": "1e6", "×": "*", "−": "-", "²": "**2", "³": "**3", "^": "**"}


def printed_steps(ring):
    for part in filter(None, (*ring.checks, ring.life)):
        yield from part.steps
        yield from (step for working in part.working for step in working.steps)
    yield from ring.drive.steps if ring.drive else ()


def assert_adds_up(step):
    expression = step.numbers
    for sign, python in PYTHON.items():
        expression = expression.replace(sign, python)
    printed = step.result.split()[0]

    def value(text):
        return eval(text, {"__builtins__": {"max": max, "min": min}, "π": math.pi})

    # Four digits are printed. A difference keeps the rounding of its terms, and a power triples it.
    scale = value(expression.replace(" - ", " + "))
    last_digit = 0.6 * 10 ** -len(printed.partition(".")[2]) if step.formula.startswith(("u ", "L")) else 1e-9
    assert value(expression) == pytest.approx(
        float(printed), abs=last_digit + (4e-3 if "**" in expression else 1.5e-3) * scale
    ), step


@pytest.mark.parametrize("seed", range(80))
def test_every_step_of_a_random_sheet(seed):
    draw = random.Random(seed)
    data = random_sheet(draw, CATALOGUE) | {"inertia_kgm2": 50_000, "acceleration_time_s": 6}
    steps = list(printed_steps(on_ring(draw.choice(CATALOGUE.rings).key, data)))
    assert len(steps) >= 5
    for step in steps:
        assert_adds_up(step)


@pytest.mark.parametrize("mounting", ["seated", "suspended"])
def test_every_step_against_a_makers_curves(mounting):
    curve = ((0, 900), (2000, 700), (4000, 0))
    catalogue = with_ring(GEARED, static_curve=curve, dynamic_curve=curve, bolt_curve_10_9=((0, 600), (3000, 1300)))
    cases = [case(500, 30, 400), case(900), case(0, 0, 300), case(), case(0, 40, kind="destroy")]
    steps = list(printed_steps(on_ring(GEARED, sheet(*cases, mounting=mounting), catalogue)))
    assert any(re.search(r"M\*", step.formula) for step in steps)
    for step in steps:
        assert_adds_up(step)


def test_every_step_of_cases_that_need_different_angles():
    ring = on_ring(GEARED, sheet(case(0, 1000, kind="destroy"), case(3900, kind="destroy")))
    assert_adds_up(ring.check("contact_angle").steps[0])


def test_a_cases_working_ends_in_its_utilisation():
    ring = on_ring(GEARED, sheet(case(500, 30, 400), case(100, 0, 600, "test"), max_torque_knm=30))
    for key in ("static", "core", "bolts", "bolt_fatigue"):
        check = ring.check(key)
        ends = {working.case: float(working.steps[-1].result) for working in check.working}
        assert ends == pytest.approx({i: used for i, used in enumerate(check.by_case) if used is not None}, abs=6e-4)


def test_a_long_spectrum_is_worked_only_for_its_worst_cases():
    check = answer(sheet(*random_cases(random.Random(2), 200))).featured.check("static")
    assert {working.case for working in check.working} == set(sorted(range(200), key=check.by_case.__getitem__)[-3:])
