"""Measures every speed target and prints a Markdown table.

Run: python -m benchmarks [--quick] [--beside DIR] [part ...]

TEST_DATABASE_URL and TEST_BROKER_URL put the served parts on PostgreSQL and Redis.
"""

import argparse
import os
import platform
import re
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from urllib.parse import urlsplit

import psutil

from benchmarks import command, contact, engine, faults, limits, lists, pdf, web
from benchmarks.targets import table_row
from catalogue.rings.bundled import bundled_catalogue
from tests.stack import ROOT, Stack

PARTS: dict[str, Callable[[bool], dict[str, float]]] = {
    "engine": lambda quick: engine.short_sheet(bundled_catalogue()) if quick else engine.measure(),
    "contact": lambda quick: contact.measure(),
    "limits": lambda quick: _slowest(limits.measure()),
    "command": command.measure,
    "web": web.measure,
    "pdf": pdf.measure,
    "lists": lists.measure,
    "faults": faults.measure,
}


def _slowest(figures: dict[str, float]) -> dict[str, float]:
    refusals = {name: seconds for name, seconds in figures.items() if name.startswith("refuse")}
    return {"slowest_refusal_s": max(refusals.values())} | {
        name: figures[name] for name in figures if name not in refusals
    }


def _measured_on(checkout: Path | None, part: str, quick: bool) -> dict[str, float]:
    """The parts that start the product can start another release of it."""
    if checkout and part == "engine" and not quick:
        return _engine_of(checkout)
    if checkout is None or part not in ("command", "web", "pdf", "lists"):
        return {}
    Stack.root = checkout.resolve()
    try:
        return pdf.measure(quick, count=60) if part == "pdf" else PARTS[part](quick)
    finally:
        Stack.root = ROOT


def _engine_of(checkout: Path) -> dict[str, float]:
    """The other release's own benchmark, which times the same sheets."""
    arguments = [sys.executable, "-m", "benchmarks.engine"]
    printed = subprocess.run(arguments, cwd=checkout, capture_output=True, text=True, check=True).stdout
    return {name: float(value) for name, value in (line.split(": ") for line in printed.splitlines())}


def hardware() -> str:
    details = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.+)", details.read_text()) if details.exists() else None
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    database = "PostgreSQL" if os.environ.get("TEST_DATABASE_URL") else "SQLite"
    broker = urlsplit(os.environ.get("TEST_BROKER_URL", "")).scheme or "filesystem"
    return (
        f"{named[1] if named else platform.machine()}, {cores} cores, {psutil.virtual_memory().total / 2**30:.0f} GiB; "
        f"{platform.system()}, Python {platform.python_version()}, {database}, {broker} broker. "
        f"Load average at the start: {os.getloadavg()[0]:.1f}."
    )


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="part", help=f"{', '.join(PARTS)}; all by default")
    parser.add_argument("--quick", action="store_true", help="fewer rounds and no long spectrum: for a rough look")
    parser.add_argument("--beside", type=Path, metavar="DIR", help="a checkout of another release, to compare with")
    options = parser.parse_args()
    if unknown := set(options.parts) - PARTS.keys():
        parser.error(f"no part is named {', '.join(sorted(unknown))}")
    print(hardware() + (" A quick run, so the figures are rough." if options.quick else ""))
    print("\n| Work | Figure | Beside it | Target | Met |\n|---|--:|--:|--:|---|", flush=True)
    for part in options.parts or PARTS:
        if sys.stderr.isatty() and not sys.stdout.isatty():
            print(f"Measuring {part}", file=sys.stderr)
        earlier = _measured_on(options.beside, part, options.quick)
        for name, value in PARTS[part](options.quick).items():
            print(table_row(name, value, earlier.get(name)), flush=True)


if __name__ == "__main__":
    main()
