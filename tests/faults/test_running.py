"""Faults that one running installation must ride out."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import pytest

from tests.faults.customers import (
    assert_served,
    health,
    http,
    jobs,
    pdf_response,
    pdf_text,
    post,
    receipts_in,
    signed_in,
    stored_pdfs,
    submit,
)
from tests.faults.servers import MailServer
from tests.stack import ROOT, Stack, _on_server, wait_for

DELIVER = """
import sys, django
django.setup()
from selection.delivery.queue import RUN_TASK, publish
sys.exit(not publish(RUN_TASK, [(int(pk),) for pk in sys.argv[1:]]))
"""


@pytest.fixture(scope="module")
def mailbox():
    with MailServer() as server:
        yield server


@pytest.fixture(scope="module")
def stack(tmp_path_factory, mailbox):
    with Stack(tmp_path_factory.mktemp("running"), **mailbox.settings) as stack:
        stack.serve()
        yield stack


def in_parallel(call):
    with ThreadPoolExecutor(20) as pool:
        return list(pool.map(lambda _: call(), range(20)))


def test_20_parallel_submissions_give_20_references(stack, mailbox):
    receipts = in_parallel(lambda: submit(stack.url))
    assert len({receipt["reference"] for receipt in receipts}) == 20
    for receipt in receipts:
        assert_served(stack, receipt, mailbox)
        assert len(stored_pdfs(stack, receipt)) == 1


def test_20_parallel_submissions_with_one_key_give_one_request(stack, mailbox):
    receipts = in_parallel(lambda: submit(stack.url, {"Idempotency-Key": "once"}, company="One Key"))
    assert len({receipt["url"] for receipt in receipts}) == 1
    assert [receipt["repeated"] for receipt in receipts].count(False) == 1
    assert stack.sql("SELECT count(*) FROM selection_request WHERE company = 'One Key'") == [(1,)]
    assert_served(stack, receipts[0], mailbox)


def test_tasks_delivered_twice_make_one_pdf_and_one_mail(stack, mailbox):
    receipt = submit(stack.url)
    [(pdf, *_)], [(mail, *_)] = jobs(stack, receipt, "pdf"), jobs(stack, receipt, "mail")
    assert_served(stack, receipt, mailbox)
    # Waiting again and never due for a sweep: the twin messages alone start it, in two processes at once.
    [first] = stored_pdfs(stack, receipt)
    first.unlink()
    stack.sql(f"UPDATE selection_job SET state = 'waiting', attempts = 0, due_at = '2999-01-01' WHERE id = {pdf}")
    ids = [str(pk) for pk in (pdf, pdf, mail, mail, pdf)]
    subprocess.run([sys.executable, "-c", DELIVER, *ids], env=stack.environment, cwd=ROOT, check=True)
    assert_served(stack, submit(stack.url), mailbox)  # behind them in the queue
    assert_served(stack, receipt, mailbox)
    assert jobs(stack, receipt, "pdf") == [(pdf, "done", 1)]
    assert len(stored_pdfs(stack, receipt)) == 1


@pytest.mark.parametrize(
    "damage", [lambda path: path.unlink(), lambda path: path.write_bytes(b"")], ids=["gone", "empty"]
)
def test_a_missing_file_is_rebuilt(stack, damage):
    receipt = submit(stack.url)
    before = pdf_text(stack, receipt)
    damage(*stored_pdfs(stack, receipt))
    assert pdf_response(stack, receipt).status_code == 202
    assert pdf_text(stack, receipt) == before


def test_a_failing_render_stops_blocks_nothing_and_can_be_retried(stack, mailbox):
    receipt = submit(stack.url)
    pdf_text(stack, receipt)
    reference = receipt["reference"]
    # An approval that cannot be read makes this one proposal fail in the real renderer.
    row = f"WHERE request_id = (SELECT id FROM selection_request WHERE reference = '{reference}')"
    stack.sql(f"""UPDATE selection_proposal SET approval_data = '{{"broken": 1}}', file = 'gone.pdf' {row}""")
    assert pdf_response(stack, receipt).status_code == 202
    assert_served(stack, submit(stack.url), mailbox)
    wait_for(lambda: pdf_response(stack, receipt).json() == {"state": "failed"}, 180, "the render to give up")
    assert jobs(stack, receipt, "pdf")[0][1:] == ("failed", 5)
    assert health(stack)["failed_jobs"] >= 1

    stack.sql(f"UPDATE selection_proposal SET approval_data = NULL {row}")
    with signed_in(stack, "admin") as staff:
        assert f"/staff/requests/{reference}/retry/" in staff.get("/staff/").text
        assert staff.post(f"/staff/requests/{reference}/retry/").status_code == 302
    assert_served(stack, receipt, mailbox)


def test_mail_waits_for_a_server_that_is_away(stack, mailbox):
    mailbox.away = True
    try:
        receipt = submit(stack.url)
        assert receipt["reference"] in pdf_text(stack, receipt)
        wait_for(lambda: jobs(stack, receipt, "mail")[0][2] >= 2, what="a second attempt")
        assert health(stack)["oldest_waiting_mail_seconds"] > 0
    finally:
        mailbox.away = False
    assert_served(stack, receipt, mailbox)
    [mail] = receipts_in(mailbox.mails(), receipt)
    assert (mail["From"], mail["To"]) == ("Rings <rings@example.com>", "design@example.com")


def test_an_unknown_mailbox_is_shown_to_staff_at_once(stack):
    receipt = submit(stack.url, email="nobody@example.com")
    wait_for(lambda: jobs(stack, receipt, "mail")[0][1:] == ("failed", 1), what="the refusal")
    with signed_in(stack, "admin") as staff:
        assert f"/staff/requests/{receipt['reference']}/retry/" in staff.get("/staff/").text


@contextmanager
def database_outage(stack):
    if stack.server:
        begin = [
            f"ALTER DATABASE {stack.name} ALLOW_CONNECTIONS false",
            f"SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = '{stack.name}'",
        ]
        end = f"ALTER DATABASE {stack.name} ALLOW_CONNECTIONS true"
    else:
        # SQLite has no server to lose, and open connections keep its file; hiding a table raises the same error.
        begin, end = ["ALTER TABLE selection_job RENAME TO away"], "ALTER TABLE away RENAME TO selection_job"
    run = (lambda statement: _on_server(stack.server, statement)) if stack.server else stack.sql
    try:
        for statement in begin:
            run(statement)
        yield
    finally:
        run(end)


def test_a_database_outage_gives_503_and_heals(stack, mailbox):
    before = submit(stack.url)
    wait_for(lambda: jobs(stack, before, "mail")[0][1] == "done", what="the mail")
    with database_outage(stack):
        assert health(stack) == {"database": "down", "status": 503}
        refused = post(stack.url, company="During Outage")
        assert (refused.status_code, refused.headers["Retry-After"]) == (503, "5")
        assert "database" in refused.json()["detail"][0]["message"]
        assert http.get(before["url"]).status_code in (200, 503)
        wait_for(lambda: "Task selection.sweep" in stack.log, what="the worker to notice")
    assert health(stack)["status"] == 200
    assert stack.sql("SELECT count(*) FROM selection_request WHERE company = 'During Outage'") == [(0,)]
    for receipt in (submit(stack.url), before):
        assert_served(stack, receipt, mailbox)
    assert health(stack)["worker"] == "running"
