"""Records jobs, and nudges a worker once they are committed."""

import logging
import os
import threading
from datetime import timedelta
from functools import cache
from queue import SimpleQueue
from typing import Any

from celery import current_app
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from selection.models import Job

RUN_TASK, SWEEP_TASK = "selection.run_job", "selection.sweep"
NUDGE_AGAIN_AFTER = timedelta(seconds=8)
# RabbitMQ stops reading from publishers while it is short of memory or disk.
_AMQP_TIMEOUTS = {"read_timeout": 5, "write_timeout": 5}

log = logging.getLogger(__name__)


def enqueue(kind: str, **fields: Any) -> None:
    job = Job.objects.create(kind=kind, due_at=timezone.now() + NUDGE_AGAIN_AFTER, **fields)
    _nudge_after_commit([job.pk])


def shown_state(state: str | None) -> str:
    """A job's state as pages and the API name it."""
    return {Job.State.DONE.value: "ready", Job.State.FAILED.value: "failed"}.get(state or "", "waiting")


def start_again(jobs: QuerySet[Job]) -> int:
    """Gives finished or failed jobs a fresh set of attempts."""
    now, ended = timezone.now(), jobs.filter(state__in=[Job.State.DONE, Job.State.FAILED])
    ids = list(ended.values_list("pk", flat=True))
    count = ended.update(
        state=Job.State.WAITING, attempts=0, error="", queued_at=now, not_before=now, due_at=now + NUDGE_AGAIN_AFTER
    )
    _nudge_after_commit(ids)
    return count


def publish(task: str, calls: list[tuple[int, ...]]) -> bool:
    """Never raises: what the broker misses, the sweep publishes again."""
    try:
        with current_app.connection_for_write(transport_options=_AMQP_TIMEOUTS) as broker:
            broker.ensure_connection(max_retries=0)
            for arguments in calls:
                current_app.send_task(task, arguments, connection=broker, retry=False, ignore_result=True)
    except Exception as error:
        log.warning("The broker took no message (%s). Jobs wait in the database until it is back.", error)
        return False
    return True


@cache
def _outbox(process_id: int) -> SimpleQueue[int]:
    """Emptied by a thread, so that a broker that hangs delays neither a customer nor a shutdown.

    One for each process, as a thread does not survive a fork.
    """
    outbox: SimpleQueue[int] = SimpleQueue()

    def empty() -> None:
        while True:
            ids = [outbox.get()]
            while not outbox.empty():
                ids.append(outbox.get())
            publish(RUN_TASK, [(pk,) for pk in ids])

    threading.Thread(target=empty, daemon=True, name="publisher").start()
    return outbox


def _nudge_after_commit(ids: list[int]) -> None:
    def nudge() -> None:
        for pk in ids:
            _outbox(os.getpid()).put(pk)

    if ids:
        transaction.on_commit(nudge)
