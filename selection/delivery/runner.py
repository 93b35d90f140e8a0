"""Runs a job at most once at a time, however often its message arrives and whichever worker dies."""

import logging
import threading
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta

from django.core.files.storage import default_storage
from django.db import DatabaseError, connection, transaction
from django.db.models import F, QuerySet
from django.utils import timezone

from selection.delivery import documents, files, mail
from selection.delivery.queue import NUDGE_AGAIN_AFTER, RUN_TASK, publish
from selection.delivery.storage import StorageOutageError
from selection.models import Heartbeat, Job, Proposal

LEASE = timedelta(seconds=15)
# A mail server or the storage may be away for a day; a file that failed five times will fail again.
MOST_FILE_ATTEMPTS = 5
MOST_OUTAGE_ATTEMPTS = 300
LONGEST_PAUSE_SECONDS = 300
_NUDGES_PER_SWEEP = 200

log = logging.getLogger(__name__)


def run_job(pk: int) -> None:
    now, claim = timezone.now(), uuid.uuid4()
    due = Job.objects.filter(pk=pk, state=Job.State.WAITING, not_before__lte=now)
    if not due.update(state=Job.State.RUNNING, claim=claim, attempts=F("attempts") + 1, due_at=now + LEASE):
        return
    mine = Job.objects.filter(pk=pk, state=Job.State.RUNNING, claim=claim)
    if (job := mine.first()) is None:
        return
    try:
        with _renewing(mine):
            (_send if job.kind == Job.Kind.MAIL else _make)(job, mine)
    except Exception as error:
        if isinstance(error, mail.EnclosureNotReadyError):
            log.info("Job %s waits for its enclosure", job)  # a file that fails is logged by its own job
        else:
            log.exception("Job %s failed on attempt %s", job, job.attempts)
        _give_back(mine, job, f"{type(error).__name__}: {error}"[:500], _most_attempts(job, error))


def _make(job: Job, mine: QuerySet[Job]) -> None:
    name = documents.store_pdf(job.proposal) if job.proposal else files.make_file(job)
    with transaction.atomic():
        kept = mine.update(state=Job.State.DONE, error="", file="" if job.proposal else name)
        if kept and job.proposal:
            Proposal.objects.filter(pk=job.proposal.pk).update(file=name)
    if not kept:
        default_storage.delete(name)  # another worker took over, or the request was erased


def _send(job: Job, mine: QuerySet[Job]) -> None:
    mail.deliver(job)
    mine.update(state=Job.State.DONE, mail=None, error="")


def _most_attempts(job: Job, error: Exception | None = None) -> int:
    if error and mail.is_refused_for_good(error):
        return 1
    if job.kind == Job.Kind.MAIL or isinstance(error, StorageOutageError):
        return MOST_OUTAGE_ATTEMPTS
    return MOST_FILE_ATTEMPTS


def _give_back(claimed: QuerySet[Job], job: Job, error: str, most_attempts: int) -> None:
    state = Job.State.FAILED if job.attempts >= most_attempts else Job.State.WAITING
    again = timezone.now() + timedelta(seconds=min(2 ** (job.attempts - 1), LONGEST_PAUSE_SECONDS))
    claimed.update(state=state, error=error.replace("\x00", ""), not_before=again, due_at=again)


@contextmanager
def _renewing(mine: QuerySet[Job]) -> Iterator[None]:
    """Keeps the claim alive, so that a short lease can serve a long job."""
    finished = threading.Event()

    def renew() -> None:
        while not finished.wait(LEASE.total_seconds() / 4):
            with suppress(DatabaseError):
                mine.update(due_at=timezone.now() + LEASE)
            connection.close()

    thread = threading.Thread(target=renew, daemon=True)
    thread.start()
    try:
        yield
    finally:
        finished.set()
        thread.join()


def beat() -> None:
    if not Heartbeat.objects.update(at=timezone.now()):
        Heartbeat.objects.get_or_create(pk=1, defaults={"at": timezone.now()})


def sweep() -> None:
    """Takes back the jobs of dead workers, and nudges workers for those whose message was lost."""
    now = timezone.now()
    lapsed = Job.objects.filter(state=Job.State.RUNNING, due_at__lt=now)
    for job in lapsed:
        _give_back(
            lapsed.filter(pk=job.pk, claim=job.claim), job, "The worker stopped during this job.", _most_attempts(job)
        )
    due = Job.objects.filter(state=Job.State.WAITING, due_at__lte=now).order_by("due_at")
    if ids := list(due.values_list("pk", flat=True)[:_NUDGES_PER_SWEEP]):
        Job.objects.filter(pk__in=ids, state=Job.State.WAITING).update(due_at=now + NUDGE_AGAIN_AFTER)
        publish(RUN_TASK, [(pk,) for pk in ids])
