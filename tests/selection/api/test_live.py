"""The API on the real web server."""

import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import httpx
import pytest

from tests.selection.steps import CONTACT, example
from tests.stack import Stack

MAKE_TOKEN = """
from orders.models import SerialRing
from selection.models import ApiToken
from django.contrib.auth.models import User
token = ApiToken(user=User.objects.get(username="engineer"), name="Test")
ring = SerialRing.objects.get(certified=True)
print(token.make_secret(), ring.order.request.reference, ring.order.number, ring.serial)
token.save()
"""
# A sheet within the schema may still contradict itself, so a refusal is not held against the API.
CHECKS = (
    "not_a_server_error,status_code_conformance,content_type_conformance,response_headers_conformance,"
    "response_schema_conformance,negative_data_rejection,unsupported_method,ignored_auth"
)
REFUSED = "[checks]\nnegative_data_rejection.expected-statuses = [400, 404, 414, 422]\n"


@pytest.fixture(scope="module")
def stack(tmp_path_factory):
    with Stack(tmp_path_factory.mktemp("api"), SLEWPOINT_PREVIEWS_PER_MINUTE="100000") as stack:
        stack.serve("--demo", "--only", "web")
        yield stack


def test_schemathesis_finds_no_crash_and_no_departure_from_the_schema(stack):
    token, *values = stack.manage("shell", "--verbosity", "0", "--command", MAKE_TOKEN).stdout.split()
    parameters = '[parameters]\nreference = "{}"\nnumber = "{}"\nserial = "{}"\n'.format(*values)
    (stack.folder / "schemathesis.toml").write_text(parameters + REFUSED)
    command = [sys.executable, "-c", "from schemathesis.cli import schemathesis; schemathesis()", "run"]
    command += [f"{stack.url}/api/v1/openapi.json", "--header", f"Authorization: Bearer {token}", "--checks", CHECKS]
    command += ["--phases", "examples,fuzzing", "--seed", "2300", "--max-examples", "20", "--no-shrink", "--no-color"]
    command += ["--generation-database", "none", "--suppress-health-check", "all", "--request-timeout", "60"]
    done = subprocess.run(command, cwd=stack.folder, capture_output=True, text=True, timeout=600)
    print(done.stdout)
    assert done.returncode == 0, done.stderr
    assert "Tested: 12" in done.stdout
    assert "Traceback" not in stack.log


def test_the_docs_page_runs_its_examples_under_the_policy_and_loads_nothing_from_outside(stack, browser):
    page, addresses, complaints = browser.new_page(), [], []
    page.on("request", lambda request: addresses.append(request.url))
    page.on("console", lambda message: message.type == "error" and complaints.append(message.text))
    page.on("pageerror", lambda error: complaints.append(str(error)))
    assert "script-src 'self';" in page.goto(f"{stack.url}/api/v1/docs").headers["content-security-policy"]
    for operation, answer in (("select", "131.45.2000"), ("submit", "pdf_url")):
        block = page.locator(f"#operations-Selection-{operation}")
        for button in (".opblock-summary-control", ".try-out__btn", ".execute"):
            block.locator(button).click()
        assert answer in block.locator(".live-responses-table").inner_text()
    assert complaints == []
    assert [address for address in addresses if not address.startswith((stack.url, f"blob:{stack.url}"))] == []


def test_a_body_sent_in_chunks_is_read_and_limited(stack):
    def send(*chunks):
        return httpx.post(f"{stack.url}/api/v1/selections", content=iter(chunks), timeout=60)

    sheet = json.dumps(example("portal-crane")).encode()
    assert send(sheet[:50], sheet[50:]).json()["recommended"]["designation"] == "131.45.2000"
    assert send(sheet, b" " * 5 * 1024 * 1024).status_code == 413


def test_parallel_calls_with_one_key_make_one_request(stack):
    def send(_):
        body = {"sheet": example("portal-crane"), "contact": CONTACT}
        return httpx.post(f"{stack.url}/api/v1/requests", json=body, headers={"Idempotency-Key": "once"}, timeout=60)

    with ThreadPoolExecutor(6) as pool:
        receipts = [response.json() for response in pool.map(send, range(6))]
    assert len({receipt["url"] for receipt in receipts}) == 1
    assert sorted(receipt["repeated"] for receipt in receipts) == [False] + [True] * 5
