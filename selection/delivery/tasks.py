"""Celery's entry points. A message carries an id and nothing else."""

from celery import shared_task

from selection import rechecks
from selection.delivery import housekeeping, runner
from selection.delivery.queue import RUN_TASK, SWEEP_TASK


@shared_task(name=RUN_TASK)
def run_job(pk: int) -> None:
    runner.beat()
    runner.run_job(pk)


@shared_task(name=SWEEP_TASK)
def sweep() -> None:
    runner.beat()
    runner.sweep()
    housekeeping.tidy_up()
    rechecks.recheck_some()
