"""Times `manage.py select` as a whole process, on a database that is already set up."""

import statistics
import tempfile
import time

from tests.stack import ROOT, Stack


def measure(quick: bool = False) -> dict[str, float]:
    seconds = []
    with tempfile.TemporaryDirectory() as folder, Stack(folder) as stack:
        for _ in range(4 if quick else 12):
            start = time.perf_counter()
            stack.manage("select", ROOT / "tests/examples/portal-crane.json")
            seconds.append(time.perf_counter() - start)
    return {"select_command_s": statistics.median(seconds[1:])}
