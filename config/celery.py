"""The Celery application. Jobs live in the database, so the broker needs no durability and keeps no results."""

import gc
import os
import sys
import threading
import time
import warnings
from typing import Any

from celery import Celery, signals
from celery.exceptions import SecurityWarning
from django.conf import settings

from config.broker_tls import split_tls_options

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")

SWEEP_SECONDS = 3


def broker_settings() -> dict[str, Any]:
    url = settings.BROKER_URL
    if url.startswith(("redis", "amqp")):
        options: dict[str, Any] = {"max_retries": 0}
        if url.startswith("redis"):
            options |= {"socket_connect_timeout": 2, "socket_timeout": 5, "socket_keepalive": True}
        # One message at a time, so that a busy worker leaves the next to an idle one.
        limits = {"broker_transport_options": options, "worker_prefetch_multiplier": 1}
        # Celery prefers the environment's CELERY_BROKER_URL to `broker_url`, but not to these two.
        plain, tls = split_tls_options(url)
        return {"broker_read_url": plain, "broker_write_url": plain, "broker_use_ssl": tls or False, **limits}
    folder = settings.DATA_DIR / "queue"
    return {
        "broker_url": "filesystem://localhost",
        "broker_transport": "config.broker:Transport",
        "broker_transport_options": {"data_folder_in": folder, "data_folder_out": folder, "polling_interval": 0.1},
        # No limit: on this transport Celery pauses for two seconds each time that it reaches one.
        "worker_prefetch_multiplier": 0,
    }


app = Celery("slewpoint", include=["selection.delivery.tasks"])
app.conf.update(
    **broker_settings(),
    broker_connection_timeout=2,
    broker_connection_max_retries=None,
    broker_connection_retry_on_startup=True,
    task_default_queue=settings.QUEUE_NAME,
    task_ignore_result=True,
    task_time_limit=180,
    worker_enable_remote_control=False,
    # KiB, against the peak: a Chinese PDF briefly holds copies of its fonts, and reaches about 300 MB.
    worker_max_memory_per_child=420_000,
    worker_redirect_stdouts=False,
)
app.set_default()
# Celery's warning about root concerns pickled messages, and this application accepts JSON alone.
warnings.filterwarnings("ignore", category=SecurityWarning)


@signals.setup_logging.connect
def keep_djangos_logging(**kwargs: Any) -> None:
    """Celery leaves logging alone when this signal has a receiver, so private links stay redacted."""


@signals.worker_init.connect
def load_the_printer(**kwargs: Any) -> None:
    """Before the fork, so that a recycled process starts quickly and a missing library stops the worker at once."""
    try:
        import weasyprint  # noqa: F401
    except OSError as error:
        # Celery only logs what a receiver raises, and would go on to fail every PDF.
        print(f"The worker cannot print: {error}. Install Pango and HarfBuzz, as ./run does.", file=sys.stderr)
        sys.exit(os.EX_CONFIG)
    gc.freeze()  # a PDF makes so many objects that the collector runs often; spare it the loaded modules


@signals.worker_ready.connect
def start_sweeping(**kwargs: Any) -> None:
    """Every worker asks for sweeps, so no scheduler is needed. The thread stays off the database: its process forks."""
    from selection.delivery.queue import SWEEP_TASK, publish

    def ask() -> None:
        while True:
            time.sleep(SWEEP_SECONDS if publish(SWEEP_TASK, [()]) else 2 * SWEEP_SECONDS)

    threading.Thread(target=ask, daemon=True, name="sweeps").start()
