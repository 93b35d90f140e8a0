"""One installation through every kind of death, from its first start on."""

import os
import re
import signal
import socket

import pytest

from tests.faults.customers import assert_served, health, http, jobs, signed_in, submit
from tests.faults.processes import alive, family, interrupt_a_render, kill
from tests.stack import Stack, wait_for


@pytest.fixture(scope="module")
def installation(tmp_path_factory):
    with Stack(tmp_path_factory.mktemp("crashes")) as stack:
        yield stack


@pytest.fixture
def stack(installation):
    if not installation.processes or installation.processes[-1].poll() is not None:
        installation.serve("--demo")
    return installation


def test_a_worker_and_a_web_server_killed_mid_render_are_started_again_and_finish(stack):
    serve = stack.processes[-1]
    receipt = interrupt_a_render(stack, lambda: kill(family(serve, "celery")))
    old_web = family(serve, "gunicorn")
    kill(old_web[:1])  # the master alone, whose children hold the port
    wait_for(lambda: not alive(old_web) and health(stack), what="a new web server")
    assert_served(stack, receipt)
    assert "The worker process stopped with code -9" in stack.log
    assert "The web process stopped with code -9" in stack.log


def test_kill_9_of_everything_loses_nothing(stack):
    receipts = [submit(stack.url) for _ in range(3)]
    receipts.append(interrupt_a_render(stack, lambda: stack.kill(stack.processes[-1])))
    stack.serve("--demo")
    for receipt in receipts:
        assert_served(stack, receipt)
        assert [state for _, state, _ in jobs(stack, receipt, "pdf")] == ["done"]


@pytest.mark.parametrize(
    ("stop", "code"),
    [
        pytest.param(lambda serve: serve.terminate(), 0, id="SIGTERM"),
        pytest.param(lambda serve: os.killpg(serve.pid, signal.SIGINT), 0, id="Ctrl-C"),
        pytest.param(lambda serve: serve.kill(), -9, id="kill -9 of the supervisor alone"),
    ],
)
def test_stopping_leaves_no_process_and_frees_the_port(stack, stop, code):
    serve = stack.processes[-1]
    assert_served(stack, submit(stack.url))
    children, before = family(serve), stack.log
    try:
        stop(serve)
        assert serve.wait(60) == code
        wait_for(lambda: not alive(children), what="every child to stop")
    finally:
        kill(children)
    socket.create_server(("127.0.0.1", stack.port)).close()
    assert not re.search("Traceback|ERROR|Warning", stack.log.removeprefix(before))


def test_passwords_and_the_demo_come_once_however_often_it_starts(stack):
    stack.kill(stack.processes[-1])
    stack.serve("--demo")
    assert stack.log.count("Sign in as") == 4
    assert stack.sql("SELECT count(*) FROM selection_request WHERE company = 'Example Hoists'") == [(1,)]
    states = {state for (state,) in stack.sql("SELECT state FROM selection_request")}
    assert states == {"submitted", "question", "approved", "declined"}
    for account, page in {"admin": "/admin/", "engineer": "/staff/", "sales": "/staff/sales/"}.items():
        with signed_in(stack, account) as client:
            assert client.get(page).status_code == 200


def test_a_taken_port_stops_start_up_with_a_hint(stack):
    done = stack.manage("serve", "--port", str(stack.port), check=False)
    assert done.returncode == 1
    assert "Choose another with --port" in done.stderr


def test_private_links_never_reach_the_log(stack):
    link = submit(stack.url)["url"]
    assert http.get(link).status_code == 200
    assert http.get(link + "attachments/999").status_code == 404
    assert http.post(link + "attach/", headers={"Referer": link}).status_code == 403
    assert http.get(link, headers={"Host": "elsewhere.example"}).status_code == 400
    assert http.get(link + "x" * 5000).status_code in (400, 414)
    assert "/r/[private]/attachments/999" in stack.log
    for (token,) in stack.sql("SELECT token FROM selection_request"):
        assert token not in stack.log
