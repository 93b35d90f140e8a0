"""Seeded mutations of good input. A reader may refuse, but only with its own kind of error."""

import json
import math
import random
from contextlib import suppress

import pytest

from catalogue.reading.numbers import NumberError
from selection.engine.input_errors import InputError
from selection.intake.json_files import read_json
from selection.intake.load_files import ROLES, Choices, read_loads
from selection.intake.sheet_workbook import read_template_fields
from selection.intake.units import UNITS, read_quantity
from tests.catalogue.reading.books import rewritten, workbook
from tests.selection.intake.test_load_files import SAMPLES

PIECES = [
    *"0123456789.,;'\"\t\n\r -+eE%()[]{}<>=#/\\\x00⁴×１，−",
    *("10^", "e999", "e308", "nan", "kN", "Nm", "Total", "Max", "Fa", "Mx", "Fz", "轴向力", "sep=", "\\ud800", "1,685"),
]
CELLS = [
    *("", "", "1", "2", "3", "100", "0,5", "1.685", "1e308", "-1e308", "-", "20%", "5 t", "Total", "Max", "A", "duty"),
    *("Case", "Kind", "Fa [kN]", "Fa", "M", "M [kNm]", "Mx [Nm]", "My [Nm]", "Fz [t]", "n", "Time", "%", "kN", "(x)"),
]


def mutated(chance, content):
    content = bytearray(content)
    for _ in range(chance.randint(1, 4)):
        start = chance.randrange(len(content) + 1)
        piece = chance.choice(PIECES).encode() if chance.random() < 0.85 else chance.randbytes(2)
        content[start : start + chance.choice((0, 0, 1, 2, 9))] = piece
    return bytes(content)


def check(chance, content):
    choices = Choices(
        roles={chance.randrange(5): chance.choice([*ROLES, "?"]) for _ in range(chance.choice((0, 0, 4)))},
        units={chance.randrange(5): chance.choice(["kN", "Nm", "fraction", "?"])},
        quantity_units=chance.choice([{}, {"force": "t", "moment": "Nm"}, {"force": "?"}]),
        decimal=chance.choice([None, None, ".", ","]),
    )
    table = read_loads(content, choices)
    assert bool(table.faults) != bool(table.cases) and len(table.typed) == len(table.cases)
    json.dumps([table.cases, table.typed, table.faults, table.notes], allow_nan=False, ensure_ascii=False).encode()


def test_numbers(rounds=5000):
    chance = random.Random(1)
    for _ in range(rounds):
        text, quantity = "".join(chance.choices(PIECES, k=chance.randint(0, 7))), chance.choice(list(UNITS))
        with suppress(NumberError):
            reading = read_quantity(
                text, quantity, chance.choice(list(UNITS[quantity])), chance.choice([None, ".", ","])
            )
            assert math.isfinite(reading.value)


def test_json(rounds=2000):
    chance = random.Random(2)
    for _ in range(rounds):
        with suppress(InputError):
            data = read_json(mutated(chance, b'{"machine": "a", "cases": [{"name": "b", "axial_kn": 1685.5}]}'))
            json.dumps(data, ensure_ascii=False).encode()


def test_text_files(rounds=1000):
    chance, samples = random.Random(3), [path.read_bytes() for path in sorted(SAMPLES.glob("[a-z]*"))]
    for _ in range(rounds):
        check(chance, mutated(chance, chance.choice(samples)))


def test_scrambled_tables(rounds=1500):
    chance = random.Random(4)
    for _ in range(rounds):
        width = chance.randint(1, 5)
        rows = [
            chance.choices(chance.choice((CELLS, CELLS[:17], CELLS[17:])), k=width) for _ in range(chance.randint(1, 5))
        ]
        check(chance, "\n".join(map("\t".join, rows)))


@pytest.mark.parametrize("part", [None, "xl/worksheets/sheet1.xml", "xl/workbook.xml", "xl/styles.xml", "_rels/.rels"])
def test_workbooks(part, rounds=80):
    def edit(sheet):
        sheet["C2"].number_format = "0.0%"
        sheet.merge_cells("A2:A3")

    chance = random.Random(5)
    good = workbook([["Case", "Fa [kN]", "Time"], ["A", 1.5, 0.2], [None, "=B2", 30]], edit)
    for _ in range(rounds):
        content = rewritten(good, lambda xml: mutated(chance, xml), part) if part else mutated(chance, good)
        check(chance, content)
        assert read_template_fields(content) == {}
