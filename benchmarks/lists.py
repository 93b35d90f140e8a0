"""Times the staff's lists over 100,000 requests."""

import json
import statistics

from benchmarks.serving import client_of, served, times_ms

PAGES = {
    "queue": ("engineer", "/staff/"),
    "queue_last_page": ("engineer", "/staff/?state=all&page=2500"),
    "search": ("engineer", "/staff/?q=hoists"),
    "search_common": ("engineer", "/staff/?q=example"),
    "reference": ("engineer", "/staff/?q={reference}"),
    "sales": ("sales", "/staff/sales/"),
    "orders": ("sales", "/staff/orders/"),
    "orders_search": ("sales", "/staff/orders/?q=shipyard"),
    "orders_reference": ("sales", "/staff/orders/?q={reference}"),
    "api_list": ("engineer", "/api/v1/requests"),
}
_FLAT = ("queue", "reference", "sales", "orders", "orders_reference")


def _medians(count: int, rounds: int) -> dict[str, float]:
    with served("--demo", "--only", "web") as stack, client_of(stack) as client:
        command = f"from benchmarks.many_requests import prepare; prepare({count})"
        prepared = json.loads(stack.manage("shell", "--verbosity", "0", "--command", command, timeout=1800).stdout)
        [(reference,)] = stack.sql(
            "SELECT reference FROM selection_request WHERE id >= 1000 AND state = 'approved' ORDER BY id LIMIT 1"
        )
        figures = {"stored_requests": prepared["count"]}
        for name, (account, pattern) in PAGES.items():
            if name.startswith("orders") and not (stack.root / "orders").exists():  # release 1.0.0
                continue
            path = pattern.format(reference=reference)
            client.headers = prepared["headers"][account]
            if "SR-" not in client.get(path).text:
                raise RuntimeError(f"{path} lists no request.")
            times = times_ms(lambda number, path=path: client.get(path), rounds, 3)  # type: ignore[misc]
            figures[f"{name}_ms"] = statistics.median(times)
    before, after = prepared["before"], prepared["after"]
    return figures | {"extra_queries": max(after[name] - before[name] for name in after)}


def measure(quick: bool = False) -> dict[str, float]:
    count, rounds = (20_000, 5) if quick else (100_000, 40)
    tenth, figures = _medians(count // 10, rounds), _medians(count, rounds)
    ratios = (figures[key] / tenth[key] for name in _FLAT if (key := f"{name}_ms") in figures)
    return figures | {"tenfold_rows_ratio": max(ratios)}
