"""What each figure is called, and what it should be."""

import operator
from typing import NamedTuple

_TESTS = {"under": operator.lt, "at most": operator.le, "at least": operator.ge}


class Target(NamedTuple):
    work: str
    unit: str = ""
    test: str = ""
    limit: float = 0
    gain: float = 0  # how many times as fast as release 1.0.0 it must be


LISTS = {
    "queue": "Queue",
    "queue_last_page": "Queue, last page of all states",
    "search": "Search for one company",
    "search_common": "Search for a common word",
    "reference": "Search for an exact reference",
    "sales": "Sales list",
    "orders": "Orders list",
    "orders_search": "Orders, search for one company",
    "orders_reference": "Orders, search for an exact reference",
    "api_list": "`GET /api/v1/requests`",
}
TARGETS = {
    "engine_13_cases_scalar_loop_ms": Target("Scalar loop, whole catalogue × 13 cases", "ms"),
    "engine_13_cases_ranking_ms": Target("Engine, the same ranking", "ms"),
    "engine_13_cases_ranking_speedup": Target("The ranking against the scalar loop", "×"),
    "engine_13_cases_with_report_ms": Target("A whole `select`, with the steps of the rings shown", "ms"),
    "engine_13_cases_with_report_speedup": Target("The same against the scalar loop", "×", "at least", 20),
    "engine_tenfold_rings_time_ratio": Target("Engine, time for ten times the rings", "×", "at most", 10),
    "engine_10000_cases_ms": Target("Engine, whole catalogue × 10,000 cases", "ms", gain=1 / 1.5),
    "engine_10000_cases_peak_allocated_mb": Target("The same, peak memory allocated", "MB", "under", 300),
    "engine_1000_cases_differences_from_loop": Target(
        "Differences from the scalar loop over 1,000 cases", "", "at most", 0
    ),
    "contact_solve_median_ms": Target("Contact analysis of 100 balls, median", "ms", "under", 10),
    "slowest_refusal_s": Target("Slowest refusal of input over a limit, 512 MB cap", "s", "under", 1),
    "read_10000_cases_csv_s": Target("Reading 10,000 cases from CSV", "s"),
    "read_10000_cases_xlsx_s": Target("Reading 10,000 cases from XLSX", "s"),
    "read_200000_steps_txt_s": Target("Reducing a time series of 200,000 rows, 512 MB cap", "s", "under", 10),
    "select_command_s": Target("`manage.py select` as a whole process", "s", gain=2),
    "api_median_ms": Target("`POST /api/v1/selections`, 13 cases, median", "ms", gain=1),
    "api_p95_ms": Target("The same, 95th percentile", "ms"),
    "preview_median_ms": Target("Live preview, 13 cases, median", "ms", gain=1),
    "preview_p95_ms": Target("The same, 95th percentile", "ms"),
    "crowd_per_second": Target("20 clients previewing at once", "requests/s", "at least", 60),
    "crowd_errors": Target("The same, errors", "", "at most", 0),
    "pdf_first_s": Target("Submission to finished PDF, the first after start-up", "s", "under", 3),
    "pdf_en_s": Target("Submission to finished PDF, English, median", "s", gain=1.5),
    "pdf_zh-hans_s": Target("Submission to finished PDF, Chinese, median", "s", gain=1.5),
    "pdf_slowest_s": Target("Submission to finished PDF, the slowest", "s"),
    "pdf_count": Target("PDFs made by a worker with one process"),
    "worker_early_mb": Target("Its peak memory over the first quarter of them", "MB"),
    "worker_late_mb": Target("Its peak memory over the last quarter", "MB"),
    "worker_growth_percent": Target("Its growth", "%"),
    "worker_recycled": Target("Times that its process was replaced", "", "at most", 2),
    "broker_down_answer_s": Target("Submission with the broker down, the slowest of 10", "s", "under", 2),
    "second_start_s": Target("A second start, until the site answers", "s"),
    "crash_recovery_s": Target("From restart after `kill -9` mid-render to PDF and mail", "s", "under", 60),
    "stored_requests": Target("Requests in the database"),
}
for _name, _work in LISTS.items():
    TARGETS[f"{_name}_ms"] = Target(f"{_work}, median", "ms", gain=0 if _name == "api_list" else 2)
TARGETS["tenfold_rows_ratio"] = Target(
    "First pages and exact reference: time for ten times the rows, the worst", "×", "under", 1.5
)
TARGETS["extra_queries"] = Target("Extra queries per page with 100,000 requests, against 5", "", "at most", 0)


def _figure(value: float | None, unit: str) -> str:
    if value is None:
        return ""
    return f"{value:,.0f} {unit}" if abs(value) >= 100 else f"{value:.3g} {unit}"


def _verdict(met: bool) -> str:
    return "yes" if met else "**no**"


def table_row(name: str, value: float, earlier: float | None = None) -> str:
    work, unit, test, limit, gain = TARGETS.get(name, Target(name))
    cells = [work, _figure(value, unit), _figure(earlier, unit), "", ""]
    if test:
        cells[3:] = f"{test} {limit:,g} {unit}", _verdict(_TESTS[test](value, limit))
    elif gain and earlier:
        cells[3:] = f"{gain:.2g} × as fast", f"{_verdict(earlier / value >= gain)}, {earlier / value:.2f} ×"
    return "| " + " | ".join(cell.strip() for cell in cells) + " |"
