"""Times a submission until its PDF is downloaded, and watches the worker's memory."""

import statistics
import time

import httpx
import psutil

from benchmarks.serving import client_of, served
from benchmarks.web import sheet
from tests.stack import Stack, wait_for

CONTACTS = {
    "en": {"company": "Example Cranes Ltd", "name": "Design office", "email": "design@example.com"},
    "zh-hans": {"company": "示例港口机械有限公司", "name": "设计部", "email": "design@example.com"},
}


def _seconds_to_pdf(client: httpx.Client, number: int, language: str) -> float:
    start = time.perf_counter()
    body = {"sheet": sheet(number), "contact": CONTACTS[language], "language": language}
    address = client.post("/api/v1/requests", json=body).raise_for_status().json()["pdf_url"]
    wait_for(lambda: client.get(address).content.startswith(b"%PDF"), what="the PDF")  # asks every 0.1 s
    return time.perf_counter() - start


def _printing_process(stack: Stack) -> psutil.Process | None:
    worker = next(child for child in psutil.Process(stack.processes[0].pid).children() if "celery" in child.cmdline())
    return next((child for child in worker.children() if child.status() != psutil.STATUS_ZOMBIE), None)


def measure(quick: bool = False, count: int = 200) -> dict[str, float]:
    """One process makes every PDF, in the two languages by turns, each from an idle start."""
    count = 8 if quick else count
    seconds, megabytes, processes = [], [], set()
    with served("--worker-processes", "1") as stack, client_of(stack) as client:
        wait_for(lambda: client.get("/healthz").json()["worker"] == "running", what="the worker")
        for number in range(count):
            seconds.append(_seconds_to_pdf(client, number, list(CONTACTS)[number % 2]))
            wait_for(lambda: not stack.sql("SELECT id FROM selection_job WHERE state <> 'done'"), what="the mails")
            process = wait_for(lambda: _printing_process(stack), what="the worker's process")
            megabytes.append(process.memory_info().rss / 1e6)
            processes.add(process.pid)
    early, late = max(megabytes[: count // 4]), max(megabytes[-count // 4 :])
    return {
        "pdf_first_s": seconds[0],
        "pdf_en_s": statistics.median(seconds[0::2]),
        "pdf_zh-hans_s": statistics.median(seconds[1::2]),
        "pdf_slowest_s": max(seconds),
        "pdf_count": count,
        "worker_early_mb": early,
        "worker_late_mb": late,
        "worker_growth_percent": 100 * (late / early - 1),
        "worker_recycled": len(processes) - 1,
    }
