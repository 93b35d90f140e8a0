"""Reads a table, and gives its loads as Fa, Fr and M, or its questions."""

import pytest

from selection.intake.load_files import Choices, read_loads
from tests.selection.intake.test_load_files import values

TWO_CASES = [(500, 5, 1000), (450, 0, 300)]


def read(content, **choices):
    return read_loads(content, Choices(**choices))


def loads(content, **choices):
    found = values(read(content, **choices), "axial_kn", "radial_kn", "moment_knm")
    return [pytest.approx(tuple(load or 0 for load in case)) for case in found]


def asked(content, **choices):
    return [(question.subject, question.stops) for question in read(content, **choices).questions]
