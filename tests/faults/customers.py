"""What customers and staff do to a running stack, and what each acknowledged request is owed."""

import io
import json
from contextlib import contextmanager
from urllib.parse import urlsplit

import httpx
from pypdf import PdfReader

from tests.stack import ROOT, wait_for

BODY = {
    "sheet": json.loads((ROOT / "tests/examples/portal-crane.json").read_text()),
    "contact": {"company": "Example Cranes", "name": "Design office", "email": "design@example.com"},
}
# A new connection for each call, as servers die between calls.
http = httpx.Client(timeout=60, trust_env=False, limits=httpx.Limits(max_keepalive_connections=0))


def post(url, headers=None, **contact):
    return http.post(f"{url}/api/v1/requests", json=BODY | {"contact": BODY["contact"] | contact}, headers=headers)


def submit(url, headers=None, **contact):
    response = post(url, headers, **contact)
    assert response.status_code == 201, response.text
    return response.json()


def health(stack):
    """The body of /healthz with its status, or nothing while no server answers."""
    try:
        response = http.get(f"{stack.url}/healthz")
    except httpx.TransportError:
        return {}
    return response.json() | {"status": response.status_code}


def pdf_response(stack, receipt):
    return http.get(stack.url + urlsplit(receipt["pdf_url"]).path, headers={"X-Forwarded-Proto": "https"})


def pdf_text(stack, receipt):
    def ready():
        response = pdf_response(stack, receipt)
        assert response.status_code in (200, 202)
        return response.status_code == 200 and response.content

    return PdfReader(io.BytesIO(wait_for(ready, 180, "the PDF"))).pages[0].extract_text()


def jobs(stack, receipt, kind):
    """(id, state, attempts) of the request's jobs."""
    return stack.sql(
        "SELECT job.id, job.state, attempts FROM selection_job job JOIN selection_request r ON r.id = request_id"
        f" WHERE reference = '{receipt['reference']}' AND kind = '{kind}' ORDER BY job.id"
    )


def stored_pdfs(stack, receipt):
    return list((stack.data / "files/requests" / receipt["reference"]).glob("*.pdf"))


def receipts_in(mails, receipt):
    return [mail for mail in mails if mail["Subject"] == f"{receipt['reference']}: we have your sheet"]


def assert_served(stack, receipt, mailbox=None):
    """Waits for the request's own PDF, and for its one mail with the private link."""
    text = pdf_text(stack, receipt)
    assert receipt["reference"] in text
    assert "131.45.2000" in text
    wait_for(lambda: {state for _, state, _ in jobs(stack, receipt, "mail")} == {"done"}, 180, "the mail")
    [mail] = receipts_in((mailbox or stack).mails(), receipt)
    assert urlsplit(receipt["url"]).path in mail.get_body(["plain"]).get_content()


@contextmanager
def signed_in(stack, account):
    with httpx.Client(base_url=stack.url, timeout=60, trust_env=False) as client:
        form = {"username": account, "password": stack.passwords[account]}
        form["csrfmiddlewaretoken"] = client.get("/accounts/login/").cookies["csrftoken"]
        assert client.post("/accounts/login/", data=form).status_code == 302
        client.headers["X-CSRFToken"] = client.cookies["csrftoken"]
        yield client
