"""The claim on a job, in orders of events that real processes hit only by chance."""

import threading
import time
import uuid
from datetime import timedelta

import pytest
from django.core import mail
from django.core.files.storage import default_storage
from django.utils import timezone

from selection.delivery import documents, queue, runner
from selection.models import Job, Proposal
from tests.faults.customers import BODY


@pytest.fixture
def job(client, db, settings, tmp_path):
    storage = {"BACKEND": "django.core.files.storage.FileSystemStorage", "OPTIONS": {"location": tmp_path}}
    settings.STORAGES = settings.STORAGES | {"default": storage}
    assert client.post("/api/v1/requests", BODY, content_type="application/json").status_code == 201
    return Job.objects.get(kind="pdf")


@pytest.fixture
def nudged(monkeypatch):
    ids = []
    monkeypatch.setattr(runner, "publish", lambda task, calls: ids.extend(pk for (pk,) in calls))
    return ids


def change(job, **fields):
    Job.objects.filter(pk=job.pk).update(**fields)


def state(job):
    return Job.objects.values_list("state", "attempts").get(pk=job.pk)


def ago(seconds):
    return timezone.now() - timedelta(seconds=seconds)


def test_a_worker_that_lost_its_claim_keeps_no_file(job, monkeypatch):
    def overtaken(proposal):
        change(job, claim=uuid.uuid4())
        return b"%PDF late"

    monkeypatch.setattr(documents, "render_pdf", overtaken)
    runner.run_job(job.pk)
    assert state(job) == ("running", 1)
    assert Proposal.objects.get().file == ""
    assert default_storage.listdir(documents.folder_of(job.request)) == ([], [])


def test_a_second_delivery_during_the_render_does_nothing(job, monkeypatch):
    renders = []

    def delivered_again(proposal):
        renders.append(proposal)
        runner.run_job(job.pk)
        return b"%PDF"

    monkeypatch.setattr(documents, "render_pdf", delivered_again)
    runner.run_job(job.pk)
    assert (len(renders), state(job)) == (1, ("done", 1))


def test_a_mail_goes_once_and_its_link_leaves_the_job(job):
    letter = Job.objects.get(kind="mail")
    runner.run_job(letter.pk)
    runner.run_job(letter.pk)
    assert len(mail.outbox) == 1
    assert Job.objects.get(kind="mail").mail is None


@pytest.mark.parametrize(
    ("lease_ended", "attempts", "after"), [(-60, 1, "running"), (1, 1, "waiting"), (1, 5, "failed")]
)
def test_the_sweep_takes_back_a_lapsed_claim_but_not_for_ever(job, nudged, lease_ended, attempts, after):
    change(job, state="running", claim=uuid.uuid4(), attempts=attempts, due_at=ago(lease_ended))
    runner.sweep()
    assert state(job) == (after, attempts)


def test_the_sweep_repeats_a_lost_message_once_in_a_while(job, nudged):
    Job.objects.update(due_at=ago(-60))
    change(job, due_at=ago(1))
    runner.sweep()
    runner.sweep()
    assert nudged == [job.pk]


def test_mail_outlasts_a_night_without_its_server(job, settings):
    settings.EMAIL_BACKEND = "no.such.Backend"
    letter = Job.objects.get(kind="mail")
    change(letter, attempts=12 * 12)  # twelve hours at five minutes each
    runner.run_job(letter.pk)
    runner.run_job(letter.pk)  # too early
    letter.refresh_from_db()
    assert (letter.state, letter.attempts) == ("waiting", 145)
    assert timezone.now() < letter.not_before <= ago(-300)


@pytest.mark.django_db(transaction=True)
def test_a_long_render_keeps_its_claim(job, monkeypatch):
    def slow(proposal):
        first, deadline = Job.objects.get(pk=job.pk).due_at, time.monotonic() + 60
        while Job.objects.get(pk=job.pk).due_at == first:
            assert time.monotonic() < deadline
            time.sleep(0.05)
        return b"%PDF"

    monkeypatch.setattr(runner, "LEASE", timedelta(seconds=1))
    monkeypatch.setattr(documents, "render_pdf", slow)
    runner.run_job(job.pk)
    assert state(job) == ("done", 1)


def test_a_publisher_that_hangs_keeps_no_customer_waiting(client, db, monkeypatch, django_capture_on_commit_callbacks):
    reached, answered, returned = threading.Event(), threading.Event(), threading.Event()

    def hang(task, calls):
        reached.set()
        answered.wait(60)
        returned.set()

    monkeypatch.setattr(queue, "publish", hang)
    with django_capture_on_commit_callbacks(execute=True):
        assert client.post("/api/v1/requests", BODY, content_type="application/json").status_code == 201
    assert reached.wait(60)
    assert not returned.is_set()
    answered.set()
