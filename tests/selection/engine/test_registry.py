"""A check is one module and one line in the registry."""

import importlib

import pytest

from selection.engine import assessment, checks, read_sheet
from selection.engine.check import Check
from selection.engine.remarks import remark
from selection.engine.selection import apply_to_one
from selection.engine.steps import step
from tests.selection.engine.helpers import CATALOGUE, PLAIN, on_ring, sheet


class Height(Check):
    key = "height"
    title = "Height"

    def calculate(self):
        return self.rings.height_mm / 20

    def steps(self, column):
        yield step("u = H / 20", "{} / 20", (self.rings.height_mm[column],), self.utilisation[column])

    def explanation(self, column):
        yield remark("height", "Low rings only.")


def test_a_registered_check_decides_and_prints_its_own_steps(monkeypatch):
    monkeypatch.setattr(assessment, "REGISTRY", (*checks.REGISTRY, Height))
    ring = on_ring(PLAIN, sheet())
    assert (ring.status, ring.governing_key, ring.worst) == ("fail", "height", 5)
    assert (ring.governing.steps[0].numbers, ring.governing.basis[0].text) == ("100 / 20", "Low rings only.")


def test_a_figure_that_cannot_be_calculated_fails(monkeypatch):
    monkeypatch.setattr(assessment, "REGISTRY", (*checks.REGISTRY, Height))
    monkeypatch.setattr(Height, "calculate", lambda self: float("nan"))
    assert on_ring(PLAIN, sheet()).status == "fail"


def test_a_module_that_is_not_registered_raises(tmp_path):
    (tmp_path / "height.py").touch()
    source = importlib.util.find_spec(checks.__name__).loader.get_code(checks.__name__)
    with pytest.raises(ImportError, match="height"):
        exec(source, {"__path__": [*checks.__path__, str(tmp_path)]})


def test_asking_for_a_check_that_is_not_registered_raises():
    assessed = assessment.Assessment(apply_to_one(read_sheet(sheet(), CATALOGUE), CATALOGUE, PLAIN))
    with pytest.raises(LookupError, match="Height is not a registered check"):
        assessed[Height]
