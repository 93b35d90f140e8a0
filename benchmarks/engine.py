"""Times the selection engine against a plain scalar loop. Run: python -m benchmarks.engine

Times are the processor's, not the clock's.
"""

import random
import statistics
import time
import tracemalloc
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from catalogue.rings.bundled import bundled_catalogue
from catalogue.rings.catalogue import Catalogue
from selection.engine.ranking import Ranking
from selection.engine.selection import apply_sheet, select
from selection.engine.validation import read_sheet
from tests.selection.engine import scalar


def crane_sheet(catalogue: Catalogue, count: int) -> dict[str, Any]:
    """A working, a test and a destroy load, then a spectrum. It names every series, so every ring is a candidate."""
    draw = random.Random(count)
    spectrum = [
        {
            "kind": "duty",
            "axial_kn": draw.uniform(300, 500),
            "radial_kn": draw.uniform(0, 30),
            "moment_knm": draw.uniform(100, 1000),
            "rpm": draw.uniform(0.2, 1),
            "time_percent": 100 / count,
        }
        for _ in range(count - 3)
    ]
    extremes = [
        {"kind": "working", "axial_kn": 500, "radial_kn": 20, "moment_knm": 1100},
        {"kind": "test", "axial_kn": 520, "moment_knm": 1300},
        {"kind": "destroy", "axial_kn": 420, "radial_kn": 90, "moment_knm": 1650},
    ]
    series = list(catalogue.series)
    return {"machine": "tower_crane_top", "series": series, "required_life_hours": 5000, "cases": extremes + spectrum}


def median_ms(*works: Callable[[], object], rounds: int) -> list[float]:
    """The works take turns, so that a busy moment slows them all."""
    times: list[list[float]] = [[] for _ in works]
    for _ in range(rounds):
        for work, taken in zip(works, times, strict=True):
            start = time.process_time()
            work()
            taken.append(1000 * (time.process_time() - start))
    return [statistics.median(taken) for taken in times]


def short_sheet(catalogue: Catalogue) -> dict[str, float]:
    data = crane_sheet(catalogue, 13)
    sheet = read_sheet(data, catalogue)
    copies = [replace(ring, designation=f"{ring.designation}-{n}") for ring in catalogue.rings for n in range(10)]
    tenfold = replace(catalogue, rings=tuple(copies))
    loop, ranking, whole, larger = median_ms(
        lambda: scalar.rank(data, catalogue),
        lambda: Ranking(apply_sheet(sheet, catalogue)),
        lambda: select(sheet, catalogue),
        lambda: select(sheet, tenfold),
        rounds=31,
    )
    return {
        "engine_13_cases_scalar_loop_ms": loop,
        "engine_13_cases_ranking_ms": ranking,
        "engine_13_cases_ranking_speedup": loop / ranking,
        "engine_13_cases_with_report_ms": whole,
        "engine_13_cases_with_report_speedup": loop / whole,
        "engine_tenfold_rings_time_ratio": larger / whole,
    }


def long_spectrum(catalogue: Catalogue) -> dict[str, float]:
    data = crane_sheet(catalogue, 10_000)
    (whole,) = median_ms(lambda: select(read_sheet(data, catalogue), catalogue), rounds=5)
    tracemalloc.start()
    select(read_sheet(data, catalogue), catalogue, all_rings=True)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    shorter = crane_sheet(catalogue, 1000)  # the loop would take minutes over all 10,000
    rings = select(read_sheet(shorter, catalogue), catalogue, all_rings=True).rings
    return {
        "engine_10000_cases_ms": whole,
        "engine_10000_cases_peak_allocated_mb": peak / 1e6,
        "engine_1000_cases_differences_from_loop": len(scalar.differences(rings, scalar.rank(shorter, catalogue))),
    }


def measure() -> dict[str, float]:
    catalogue = bundled_catalogue()
    return short_sheet(catalogue) | long_spectrum(catalogue)


if __name__ == "__main__":
    for name, value in measure().items():
        print(f"{name}: {value:.2f}")
