"""Races, a dead worker and a backup, with real commits."""

from datetime import timedelta
from functools import partial

import pytest
from django.apps import apps
from django.core.files.storage import default_storage
from django.utils import timezone

from config.backup import back_up, restore
from orders import listing, workflow
from orders.models import Quotation, SerialRing, Terms
from selection.delivery import files, runner
from selection.models import Job
from tests.orders.steps import again, at_once, days_ago, events, mails, photo, quoted, report
from tests.selection.steps import content_of, work

commits = pytest.mark.django_db(transaction=True)


@commits
def test_steps_that_arrive_together_each_happen_once(approved_request, seller, inspector, engineer):
    contested = quoted(approved_request, seller)
    refusals = at_once(partial(workflow.accept, contested, "PO-1"), partial(workflow.decline, contested, "No", seller))
    assert (len(refusals), contested.rings.count()) == (1, 2 if again(contested).is_order else 0)
    order = quoted(approved_request, seller)
    assert len(at_once(*(partial(workflow.accept, order, number) for number in ("PO-2", "PO-3")))) == 1
    assert listing.all_totals() == listing.totals_of(Quotation.objects.all())

    ring, other = order.rings.all()
    passes, fails = report(ring), report(ring, bad="running")
    assert len(at_once(*(partial(workflow.inspect, other, inspector, 1, found) for found in (passes, fails)))) == 1
    assert [inspection.passed for inspection in other.inspections.all()] == [again(other).certified]

    double_clicks = {
        "certified": partial(workflow.inspect, ring, inspector, 1, passes, "form"),
        "delivered": partial(workflow.deliver, order, seller, [ring.serial], days_ago(50)),
        "installed": partial(workflow.install, ring, days_ago(40), 0.3),
        "serviced": partial(workflow.add_entry, ring, day=days_ago(1), clearance_mm=0.4),
        "claimed": partial(workflow.file_claim, ring, "Noise", [photo().read()], "form"),
    }
    for kind, click in double_clicks.items():
        assert at_once(click, click) == []
        assert sum(ring.serial in event.text for event in events(approved_request, kind)) == 1, kind

    claim = ring.claims.get()
    decisions = (partial(workflow.decide_claim, claim, engineer, outcome, "Seen") for outcome in ("repair", "refusal"))
    assert (len(at_once(*decisions)), len(mails("our decision"))) == (1, 1)


@pytest.mark.django_db
def test_a_mail_that_waits_for_its_pdf_logs_no_error(approved_request, seller, caplog):
    quoted(approved_request, seller)
    work(Job.Kind.MAIL)
    assert len(mails("our quotation")) == 1
    assert [record for record in caplog.records if record.levelname == "ERROR"] == []


@pytest.mark.django_db
def test_the_next_worker_makes_the_documents_and_sends_the_mail_of_a_dead_one(ring, client, mailoutbox, monkeypatch):
    def die(job):
        raise SystemExit

    Job.objects.filter(kind=Job.Kind.PDF).delete()
    with monkeypatch.context() as patch:
        patch.setattr(files, "make_file", die)
        for kind in ("quotation", "certificate"):
            with pytest.raises(SystemExit):
                work(kind)
    work(Job.Kind.MAIL)
    assert client.get(ring.qr_path + "certificate.pdf").status_code == 202

    lapsed = timezone.now() - timedelta(seconds=1)
    Job.objects.filter(state=Job.State.RUNNING).update(due_at=lapsed)
    monkeypatch.setattr(runner, "publish", lambda *message: True)
    runner.sweep()
    Job.objects.update(not_before=lapsed)
    work()
    assert content_of(client.get(ring.qr_path + "certificate.pdf")).startswith(b"%PDF")
    [mail] = [mail for mail in mailoutbox if "our quotation" in mail.subject]
    assert mail.attachments[0][1] == files.read_file("quotation", ring.order.number)


@commits
def test_a_backup_brings_back_every_record_of_an_order(ring, approved_request, seller, client, tmp_path):
    def records():
        return {
            model: list(model.objects.order_by("pk").values()) for model in apps.get_app_config("orders").get_models()
        }

    workflow.install(ring, days_ago(40), 0.3)
    workflow.add_entry(ring, day=days_ago(1), clearance_mm=0.4)
    picture = workflow.file_claim(ring, "Noise", [photo().read()]).photos.get()
    Terms.objects.create(months_installed=24)
    work("certificate")
    before, certificate = records(), content_of(client.get(ring.qr_path + "certificate.pdf"))
    assert all(before.values())
    back_up(tmp_path / "backup.zip")
    default_storage.delete(picture.file)
    SerialRing.objects.all().delete()

    restore(tmp_path / "backup.zip", replace=True)
    assert records() == before
    assert content_of(client.get(ring.qr_path + "certificate.pdf")) == certificate
    assert client.get(f"{ring.owner_path}photos/{picture.pk}.jpg").content == photo().read()
    assert list(listing.search(Quotation.objects.all(), "harbour")) == [ring.order]
    workflow.accept(quoted(approved_request, seller), "PO-2")
    assert SerialRing.objects.values("serial").distinct().count() == 4
