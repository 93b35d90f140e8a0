import math

import pytest

from selection.engine.input_errors import InputError
from selection.intake.json_files import read_json


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-le"])
def test_unicode_encodings(encoding):
    assert read_json('{"name": "满载", "axial_kn": 1685}'.encode(encoding)) == {"name": "满载", "axial_kn": 1685}


def test_nan_is_left_for_validation_to_name():
    assert math.isnan(read_json(b'{"a": NaN}')["a"])


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b" ", "empty"),
        (b'{\n "a": 1,5}', "line 2, column 9"),
        (b'{"a": [1', "ends too early"),
        (b'{"axial_kn": 1, "axial_kn": 2}', "“axial_kn” is given twice"),
        ('{\n"name": "满载"}'.encode("gbk"), "Line 2 is not valid UTF-8"),
        (b"[" * 30 + b"]" * 30, "nested"),
        (b"[" * 100_000, "nested"),
        (b"9" * 5000, "too large"),
        (b'{"cases": [{"name": "\\ud800"}]}', r"cases\[0\].name: Holds a character"),
        (b'{"\\ud800": 1}', "Holds a character"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals_name_the_cause(content, message):
    with pytest.raises(InputError, match=message):
        read_json(content)
