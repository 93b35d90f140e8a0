"""A result names no other maker to customers, and one stored by release 1.0.0 reads in today's words."""

import ast
import json
import random
import re
import zipfile
from functools import cache
from pathlib import Path

import pytest

from catalogue.audience import written_for
from catalogue.rings.provenance import names_other_maker
from selection.engine import Result
from selection.engine.remarks import Remark
from tests.selection.engine.helpers import CATALOGUE, answer, case, on_ring, sheet, text_of
from tests.selection.engine.sheets import random_sheet

ROOT = Path(__file__).parents[3]
RELEASED = Path(__file__).with_name("sentences-1.0.0.txt").read_text().splitlines()


@cache
def translated_templates():
    calls = (node for path in (ROOT / "selection").rglob("*.py") for node in ast.walk(ast.parse(path.read_text())))
    marked = (node for node in calls if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "gettext_noop")
    return {node.args[0].value for node in marked if isinstance(node.args[0], ast.Constant)}


def texts(data, key=""):
    """Every string of some JSON but the key of the rating basis, which programs send and expect back."""
    if isinstance(data, dict):
        return [text for key, value in data.items() for text in texts(value, key)]
    if isinstance(data, list):
        return [text for value in data for text in texts(value)]
    return [data] if isinstance(data, str) and key != "basis" else []


def keys(data, path=""):
    if isinstance(data, dict):
        return {path} | {key for name, value in data.items() for key in keys(value, f"{path}.{name}")}
    return {path}.union(*(keys(value, path) for value in data)) if isinstance(data, list) else {path}


def test_every_sentence_of_release_1_0_0_has_a_translated_wording_that_names_no_maker():
    for template in RELEASED:
        values = {name: f"<{name}>" for name in re.findall(r"%\((\w+)\)s", template)}
        remark = Remark(code="any", template=template, values=values)
        assert remark.template in translated_templates(), template
        assert all(value in remark.text for value in values.values()), template
        assert not names_other_maker(remark.text)
        if names_other_maker(template):
            with written_for("staff"):
                assert names_other_maker(remark.text)


def test_the_stored_results_of_release_1_0_0_keep_every_key_and_name_no_maker():
    with zipfile.ZipFile(ROOT / "tests/releases/1.0.0.zip") as archive:
        lines = archive.read("tables/selection_submission.jsonl").decode().splitlines()
        header = json.loads(archive.read("manifest.json"))["tables"]["selection_submission"]["columns"]
    rows = list(map(json.loads, lines))
    assert rows
    for row in rows:
        stored = row[header.index("result_data")]
        stored = json.loads(stored) if isinstance(stored, str) else stored
        served = Result.model_validate(stored).model_dump(mode="json")
        assert any(map(names_other_maker, texts(stored)))
        assert keys(stored) <= keys(served)
        assert not [text for text in texts(served) if names_other_maker(text)]


@pytest.mark.parametrize("series", CATALOGUE.series)
def test_a_customers_json_names_no_maker(series):
    draw = random.Random(series)
    rings = [ring for ring in CATALOGUE.rings if ring.series == series]
    ring = max(draw.sample(rings, len(rings)), key=lambda ring: (bool(ring.doubt), bool(ring.note), ring.is_geared))
    data = random_sheet(draw, CATALOGUE) | {"max_torque_knm": 5, "max_rpm": 1, "swing_deg": 30}
    assert not [
        text for text in texts(answer(data, chosen=ring.key).model_dump(mode="json")) if names_other_maker(text)
    ]


def test_staff_keep_the_full_sources():
    ring = on_ring(("Q", "QU1000.32"), sheet(case(200, 0, 100), rating_basis="tongli"))
    with written_for("staff"):
        dumped = ring.model_dump()
        assert "Chenghui's catalogue, 2.2.3" in text_of("bolts", ring.check("bolts").basis)
    assert "Tongli" in dumped["rating"]["source"]
    assert dumped["ring"]["source"] == ring.ring.source
