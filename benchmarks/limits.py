"""How quickly the readers refuse input over each limit under a 512 MB cap, and read the longest table allowed.

Run with `python -m benchmarks.limits`.
"""

import io
import json
import os
import random
import resource
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Iterator
from pathlib import Path

from catalogue.reading.workbooks import write_workbook
from selection.engine.input_errors import InputError
from selection.intake.json_files import read_json
from selection.intake.load_files import read_loads

MEMORY_CAP = 512 * 1024 * 1024
HEADER = ["Case", "Fa [kN]", "Fr [kN]", "M [kNm]", "Speed [rpm]", "Time [%]"]


def _spectrum(count: int) -> list[list]:
    return [HEADER, *([f"Case {row}", 1000 + row / 8, row / 100, 3000 - row / 4, 1.5, 0.01] for row in range(count))]


def _csv(count: int) -> bytes:
    return "\n".join(",".join(map(str, row)) for row in _spectrum(count)).encode()


def _time_series(count: int) -> bytes:
    """Gusts on a light machine, with three channels that are not loads: 18 MB for 200,000 steps."""
    draw = random.Random(count)
    lines = ["Time\tFa\tFr\tM\tSpeed\tWind\tPitch\tPower", "(s)\t(kN)\t(kN)\t(kN-m)\t(rpm)\t(m/s)\t(deg)\t(kW)"]
    for step in range(count):
        wind = draw.weibullvariate(1, 2)
        loads = draw.gauss(500, 70), 20 * wind * draw.random(), 300 * wind**2, draw.random()
        lines.append("\t".join([f"{step / 20:.2f}", *(f"{value:.5E}" for value in (*loads, 11 * wind, 3, 900))]))
    return "\n".join(lines).encode()


def _workbook(rows_xml: bytes) -> bytes:
    buffer = io.BytesIO()
    blank = zipfile.ZipFile(io.BytesIO(write_workbook({"Loads": []})))
    with blank, zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
        for name in blank.namelist():
            book.writestr(name, blank.read(name).replace(b"<sheetData/>", b"<sheetData>" + rows_xml + b"</sheetData>"))
    return buffer.getvalue()


def over_limit() -> Iterator[tuple[str, bytes]]:
    yield "over_5_mb.csv", b"1,2\n" * 1_400_000
    yield "one_case_too_many.csv", _csv(10_001)
    yield "million_rows.csv", b"1,2\n" * 1_000_000
    yield "million_columns.csv", b"1," * 1_000_000
    yield "enormous_cell.csv", b"Fa [kN],M [kNm]\n1," + b"9" * 5_000_000
    yield "one_case_too_many.xlsx", write_workbook({"Loads": _spectrum(10_001)})
    yield "zip_bomb.xlsx", _workbook(b" " * 60_000_000)
    yield "million_rows.xlsx", _workbook(b"<row><c><v>1</v></c></row>" * 1_000_000)
    yield "million_empty_rows.xlsx", _workbook(b'<row><c s="1"/></row>' * 1_000_000)
    yield "huge_dimensions.xlsx", _workbook(b'<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>')
    yield "enormous_cell.xlsx", _workbook(b'<row><c t="str"><v>' + b"x" * 40_000_000 + b"</v></c></row>")
    yield "over_5_mb.json", b" " * 5_300_000 + b"{}"
    yield "deep.json", b"[" * 200_000
    yield "million_values.json", b"[" + b"[]," * 1_500_000 + b"[]]"
    yield "enormous_number.json", b"9" * 5_000_000


def within_limit() -> Iterator[tuple[str, bytes]]:
    yield "10000_cases.csv", _csv(10_000)
    yield "10000_cases.xlsx", write_workbook({"Loads": _spectrum(10_000)})
    yield "200000_steps.txt", _time_series(200_000)


def read_capped(inputs: Iterator[tuple[str, bytes]]) -> dict[str, tuple[str, float]]:
    """The refusal, or "", and the seconds taken for each input, in a process of its own under the cap."""
    with tempfile.TemporaryDirectory() as folder:
        for name, content in inputs:
            Path(folder, name).write_bytes(content)
        # NumPy reserves address space for each core that it may use.
        environment = {**os.environ, "OPENBLAS_NUM_THREADS": "1"}
        command = [sys.executable, "-m", "benchmarks.limits", folder]
        output = subprocess.check_output(command, cwd=Path(__file__).parent.parent, env=environment, timeout=120)
    return {name: (refusal, seconds) for name, refusal, seconds in map(json.loads, output.splitlines())}


def _read_folder(folder: Path) -> None:
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))
    for path in sorted(folder.iterdir()):
        content, refusal, start = path.read_bytes(), "", time.perf_counter()
        if path.suffix == ".json":
            try:
                read_json(content)
            except InputError as error:
                refusal = str(error)
        else:
            refusal = " ".join(read_loads(content).faults)
        print(json.dumps([path.name, refusal, time.perf_counter() - start]))


def measure() -> dict[str, float]:
    """Seconds for each input."""
    figures = {}
    for verb, inputs in (("refuse", over_limit()), ("read", within_limit())):
        for name, (refusal, seconds) in read_capped(inputs).items():
            if bool(refusal) != (verb == "refuse"):
                raise RuntimeError(f"Failed to {verb} {name}. {refusal}")
            figures[f"{verb}_{name.replace('.', '_')}_s"] = seconds
    return figures


if __name__ == "__main__":
    if sys.argv[1:]:
        _read_folder(Path(sys.argv[1]))
    else:
        for label, figure in measure().items():
            print(f"{label:40} {figure:.3f}")
