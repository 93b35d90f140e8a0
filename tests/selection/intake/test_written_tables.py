"""Known loads, written in random layouts, languages and formats, and then damaged as people damage them."""

import csv
import io
import math
import random
from dataclasses import dataclass, field

import pytest

from selection.intake.load_files import Choices, read_loads
from tests.catalogue.reading.books import ods_workbook, workbook, xls_workbook

HEADINGS = {
    "name": ["Case", "Load case", "Lastfall", "工况", "Condition"],
    "axial": ["Fa", "Axial load", "Axialkraft", "轴向力", "Vertical load V", "Осевая сила"],
    "radial": ["Fr", "Radial force", "Radialkraft", "径向力", "Horizontal load H"],
    "moment": ["M", "Tilting moment", "Kippmoment", "倾覆力矩", "Overturning moment M"],
    "rpm": ["Speed", "n", "Drehzahl", "转速"],
    "remark": ["Remarks", "Bemerkung", "备注"],
}
COMPONENTS = [
    ["Fx", "Fy", "Fz", "Mx", "My", "Mz"],
    ["F1", "F2", "F3", "M1", "M2", "M3"],
    ["FORCE-X", "FORCE-Y", "FORCE-Z", "MOM-X", "MOM-Y", "MOM-Z"],
]
UNITS = [("kN", "kNm", 1, 1), ("N", "N·m", 1e-3, 1e-3), ("t", "t·m", 9.80665, 9.80665), ("кН", "кН·м", 1, 1)]
NAMES = ["Full", "Half load", "Leer", "满载", "LC 4", "Travel", "Boom out"]
WORKBOOKS = {"xlsx": workbook, "xls": xls_workbook, "ods": ods_workbook}
FORMATS = [";", ",", "\t", "aligned", *WORKBOOKS]


@dataclass
class Written:
    rows: list
    first: int
    """The row of the first case."""
    load_columns: list
    cases: list
    format: str
    mark: str
    choices: Choices
    transposed: bool = False
    merges: list = field(default_factory=list)

    def content(self):
        rows = [list(line) for line in zip(*self.rows, strict=True)] if self.transposed else self.rows
        if self.format == "xlsx":
            return workbook(rows, lambda sheet: [sheet.merge_cells(None, *area) for area in self.merges])
        if self.format in WORKBOOKS:
            return WORKBOOKS[self.format](rows)
        texts = [[self.text(cell) for cell in row] for row in rows]
        if self.format == "aligned":
            return "\n".join("".join(text.rjust(30) for text in row) for row in texts).encode()
        buffer = io.StringIO()
        csv.writer(buffer, delimiter=self.format).writerows(texts)
        return buffer.getvalue().encode("utf-16" if self.format == "\t" else "utf-8")

    def text(self, cell):
        return f"{cell:.1f}".replace(".", self.mark) if isinstance(cell, float) else cell or ""


def crane_table(chance):
    """The loads of one machine: each stays within a factor of two or so from case to case."""
    force_unit, moment_unit, to_kn, to_knm = chance.choice(UNITS)
    count = chance.randint(2, 5)

    def column(low, high, factor, signed=False):
        sign = (lambda: chance.choice((1, -1))) if signed else (lambda: 1)
        return [sign() * round(chance.uniform(low, high) / factor, 1) for _ in range(count)]

    choices, sign = Choices(), 1
    if chance.random() < 0.35:
        axis, sign = chance.randrange(3), chance.choice((1, -1))
        names = chance.choice(COMPONENTS)
        forces = [column(20, 40, to_kn, True) for _ in range(2)]
        moments = [column(2000, 4000, to_knm, True) for _ in range(2)]
        fa = column(1000, 1800, to_kn)
        fr, m = list(map(math.hypot, *forces)), list(map(math.hypot, *moments))
        forces.insert(axis, [sign * value for value in fa])
        moments.insert(axis, column(60, 120, to_knm, True))
        loads = list(zip(names, [force_unit] * 3 + [moment_unit] * 3, forces + moments, strict=True))
        choices = Choices(axis="xyz"[axis], compression="positive" if sign > 0 else "negative")
    else:
        fa, fr, m = column(1000, 1800, to_kn), column(20, 40, to_kn), column(2000, 4000, to_knm)
        parts = (("axial", force_unit, fa), ("radial", force_unit, fr), ("moment", moment_unit, m))
        loads = [(chance.choice(HEADINGS[role]), unit, cells) for role, unit, cells in parts]
        chance.shuffle(loads)
    columns = [(chance.choice(HEADINGS["name"]), "", chance.sample(NAMES, count)), *loads]
    if chance.random() < 0.4:
        columns.append((chance.choice(HEADINGS["rpm"]), "rpm", column(0.5, 1.5, 1)))
    if chance.random() < 0.3:
        columns.append((chance.choice(HEADINGS["remark"]), "", [chance.choice(("new", None)) for _ in range(count)]))
    if chance.random() < 0.5:
        head = [[f"{name} [{unit}]" if unit else name for name, unit, _cells in columns]]
    else:
        head = [[name for name, _unit, _cells in columns], [unit and f"({unit})" for _name, unit, _cells in columns]]
    body = [list(row) for row in zip(*(cells for _name, _unit, cells in columns), strict=True)]
    cases = [(a * to_kn, r * to_kn, moment * to_knm) for a, r, moment in zip(fa, fr, m, strict=True)]
    file_format = chance.choice(FORMATS)
    mark = "." if file_format == "," else chance.choice(".,")
    return Written(head + body, len(head), list(range(1, len(loads) + 1)), cases, file_format, mark, choices)


def with_title_and_footer(chance, table):
    blank = [None] * (len(table.rows[0]) - 2)
    if chance.random() < 0.4:
        table.rows.insert(0, [chance.choice(("Loads of crane 4", "回转支承载荷表")), None, *blank])
        table.first += 1
    if chance.random() < 0.3:
        table.rows.append(["Date", "2026-03-01", *blank])
    return table


def drop(chance, table, row, column):
    del table.rows[row][column]


def empty(chance, table, row, column):
    is_radial = any(str(table.rows[line][column]).startswith(tuple(HEADINGS["radial"])) for line in range(table.first))
    if not is_radial:  # no reader can tell that from a case without a radial load
        table.rows[row][column] = None


def merge(chance, table, row, column):
    column = min(column, table.load_columns[-2])
    if table.format == "xlsx":
        table.merges.append((row + 1, column + 1, row + 1, column + 2))
    else:
        cells = table.rows[row]
        between = " / " if table.format == "aligned" else chance.choice(("\n", " / ", "  "))
        cells[column : column + 2] = [table.text(cells[column]) + between + table.text(cells[column + 1]), None]


def shift(chance, table, row, column):
    table.rows[row].insert(column, None)


def annotate(chance, table, row, column):
    note = chance.choice(("{}¹", "{}*", "ca. {}", "{} (1)", "({})", "<{}", "{}?", "{} max", "{} +10%"))
    table.rows[row][column] = note.format(table.text(table.rows[row][column]))


def split(chance, table, row, column):
    whole, tenths = f"{table.rows[row][column]:.1f}".split(".")
    table.rows[row][column : column + 1] = [float(whole), float(tenths)]


def read(table):
    found = read_loads(table.content(), table.choices)
    loads = [(case.get("axial_kn"), case.get("radial_kn"), case.get("moment_knm")) for case in found.cases]
    return found, loads == [pytest.approx(case) for case in table.cases]


def test_a_sound_table_reads_exactly_and_without_a_question(rounds=250):
    for seed in range(rounds):
        chance = random.Random(seed)
        table = crane_table(chance)
        table.transposed = table.format != "aligned" and chance.random() < 0.25
        found, is_right = read(table if table.transposed else with_title_and_footer(chance, table))
        assert (found.faults, found.doubts, is_right) == ([], [], True), (seed, table.rows, table.format)


@pytest.mark.parametrize("damage", [drop, empty, merge, shift, annotate, split])
def test_a_damaged_table_gives_the_right_loads_or_a_question(damage, rounds=80):
    for seed in range(rounds):
        chance = random.Random(seed)
        table = with_title_and_footer(chance, crane_table(chance))
        damage(chance, table, table.first + chance.randrange(len(table.cases)), chance.choice(table.load_columns))
        found, is_right = read(table)
        assert is_right or found.faults or found.doubts, (seed, table.rows, table.format)
