"""What mails say, and what becomes of them at a real SMTP server."""

from datetime import timedelta

import pytest
from django.contrib.auth.models import User
from django.core import mail
from django.utils import timezone

from selection import workflow
from selection.models import Job
from tests.faults.servers import MailServer
from tests.selection.steps import approved, example, submitted, work

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("files")]


@pytest.fixture
def smtp(settings):
    with MailServer() as server:
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST, settings.EMAIL_PORT = server.server_address
        yield server


@pytest.fixture
def three_engineers(engineer):
    for name in ("busy", "nobody"):
        User.objects.create_user(name, f"{name}@example.com").groups.set(engineer.groups.all())


def unsent():
    return {job.mail["to"][0]: job.state for job in Job.objects.filter(kind="mail").exclude(state="done")}


def retry():
    Job.objects.update(not_before=timezone.now() - timedelta(seconds=1))
    work("mail")


@pytest.mark.usefixtures("three_engineers")
@pytest.mark.parametrize("queued_by_first_release", [False, True])
def test_each_member_of_a_group_has_a_fate_of_their_own(smtp, queued_by_first_release):
    smtp.busy = [b"<BUSY@"]
    submitted()
    if queued_by_first_release:
        first, *others = Job.objects.filter(kind="mail").order_by("pk")[1:]
        first.mail = {key: first.mail[key] for key in ("reply_to", "subject", "body", "label")}
        first.mail["to"] = ["engineer@example.com", "busy@example.com", "nobody@example.com"]
        first.save()
        Job.objects.filter(pk__in=[job.pk for job in others]).delete()
        work("mail")
    work("mail")
    assert unsent() == {"busy@example.com": "waiting", "nobody@example.com": "failed"}
    smtp.busy = []
    retry()
    received = sorted(message["To"] for message in smtp.received)
    assert received == ["busy@example.com", "design@example.com", "engineer@example.com"]


def test_a_mail_that_is_rejected_for_good_is_not_tried_again(smtp):
    smtp.rejects = True
    submitted()
    work("mail")
    job = Job.objects.get(kind="mail")
    assert (job.state, job.attempts) == ("failed", 1)
    assert "554" in job.error


def test_mails_name_the_ring_and_quote_the_message_in_text_and_html(engineer, seller, settings):
    stored = approved(submitted(), engineer)
    workflow.answer(stored, f"We accept <b>today</b>.\n\n{settings.PUBLIC_URL}/elsewhere")
    work("mail")
    to_customer = [message for message in mail.outbox if message.to == ["design@example.com"]]
    assert len(to_customer) == 2
    for message in to_customer:
        assert "131.45.2000" in message.body
        assert "131.45.2000" in message.alternatives[0].content
        assert f'href="{settings.PUBLIC_URL}{stored.private_path}"' in message.alternatives[0].content
    assert [message.to for message in mail.outbox[-2:]] == [["engineer@example.com"], ["seller@example.com"]]
    for message in mail.outbox[-2:]:
        html = message.alternatives[0].content
        assert "> We accept <b>today</b>." in message.body
        assert "We accept &lt;b&gt;today&lt;/b&gt;." in html
        assert f'href="{settings.PUBLIC_URL}/elsewhere"' not in html


def test_a_mail_follows_the_sheets_units():
    submitted(example("portal-crane") | {"output_units": "us"})
    work("mail")
    body = mail.outbox[0].body.replace("\N{NO-BREAK SPACE}", " ")
    assert "78.740 in (2000 mm)" in body  # 2000 / 25.4
    assert "lbf" in body
    assert "kN" not in body
