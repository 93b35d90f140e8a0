"""Programs written against a release keep working: its names, their arguments, and the paths of moved modules."""

import inspect
import re
from importlib import import_module
from pathlib import Path

import pytest

from catalogue.moved_modules import MOVED_MODULES

RELEASED = [
    line
    for path in sorted(Path(__file__).parent.glob("releases/*-names.txt"))
    for line in path.read_text().splitlines()
]


@pytest.mark.parametrize("line", RELEASED)
def test_a_released_name_takes_its_released_arguments(line):
    module, name, listed = re.fullmatch(r"([\w.]+):(\w+)(?:\((.*)\))?", line).groups()
    offered = getattr(import_module(module), name)
    if listed is None:
        return
    released = listed.split(", ") if listed else []
    signature = inspect.signature(offered)
    assert list(signature.parameters)[: len(released)] == released
    signature.bind(**dict.fromkeys(released))  # an argument added since must be optional


@pytest.mark.parametrize(("old", "new"), MOVED_MODULES.items())
def test_an_old_path_gives_the_moved_module_itself(old, new):
    module = import_module(old)
    assert module is import_module(new)
    assert module.__spec__.name == new
