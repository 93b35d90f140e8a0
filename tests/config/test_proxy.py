"""A real server under production settings, called as one proxy that ends TLS would call it."""

from urllib.parse import urlsplit

import pytest

from tests.faults.customers import assert_served, http, post, receipts_in, submit
from tests.stack import Stack, wait_for

SITE = "https://rings.example.com"
CSRF = "a" * 32


@pytest.fixture(scope="module")
def stack(tmp_path_factory):
    settings = {"SLEWPOINT_PUBLIC_URL": SITE, "SLEWPOINT_TRUSTED_PROXIES": "1", "SLEWPOINT_REQUESTS_PER_HOUR": "2"}
    with Stack(tmp_path_factory.mktemp("proxy"), **settings) as stack:
        stack.serve("--worker-processes", "1")
        yield stack


def forwarded(client, scheme="https"):
    return {"Host": urlsplit(SITE).netloc, "X-Forwarded-Proto": scheme, "X-Forwarded-For": client}


def sign_in(stack, client, password):
    headers = forwarded(client) | {"Origin": SITE, "Cookie": f"csrftoken={CSRF}", "X-CSRFToken": CSRF}
    return http.post(f"{stack.url}/accounts/login/", data={"username": "admin", "password": password}, headers=headers)


def test_check_deploy_is_clean(stack):
    assert "no issues (0 silenced)" in stack.manage("check", "--deploy", "--fail-level", "WARNING").stdout


def test_plain_http_is_sent_to_https_except_the_health_check(stack):
    moved = http.get(f"{stack.url}/catalogue/", headers=forwarded("192.0.2.1", "http"))
    assert (moved.status_code, moved.headers["Location"]) == (301, f"{SITE}/catalogue/")
    other_port = forwarded("192.0.2.1", "http") | {"Host": "rings.example.com:8080"}
    assert http.get(stack.url, headers=other_port).headers["Location"] == f"{SITE}/"
    assert http.get(f"{stack.url}/healthz").status_code == 200
    page = http.get(stack.url, headers=forwarded("192.0.2.1"))
    assert page.status_code == 200
    assert "max-age=31536000" in page.headers["Strict-Transport-Security"]
    assert http.get(f"{stack.url}/static/css/site.css", headers=forwarded("192.0.2.1")).status_code == 200


def test_links_carry_the_public_address(stack):
    assert submit(stack.url, forwarded("192.0.2.2"))["pdf_url"].startswith(f"{SITE}/r/")
    receipt = submit(stack.url, forwarded("192.0.2.2") | {"Host": "localhost"})
    assert_served(stack, receipt)
    [mail] = receipts_in(stack.mails(), receipt)
    assert SITE + urlsplit(receipt["url"]).path in mail.get_body(["plain"]).get_content()


def test_the_rate_limit_counts_the_address_that_the_proxy_saw(stack):
    # An office's own proxy names an inner address first, which is not ours to trust.
    answers = [post(stack.url, forwarded(f"198.51.100.{inner}, 192.0.2.3")).status_code for inner in range(3)]
    assert answers == [201, 201, 429]
    assert post(stack.url, forwarded("192.0.2.4")).status_code == 201


def test_the_lockout_holds_one_address_and_cookies_are_secure(stack):
    for _ in range(5):
        sign_in(stack, "192.0.2.5", "mistyped")
    assert sign_in(stack, "192.0.2.5", stack.passwords["admin"]).status_code == 429
    elsewhere = sign_in(stack, "192.0.2.6", stack.passwords["admin"])
    assert elsewhere.status_code == 302
    assert {cookie.name for cookie in elsewhere.cookies.jar if cookie.secure} == {"sessionid", "csrftoken"}


def test_polling_for_a_pdf_leaves_the_log_clean(stack):
    receipt, headers = submit(stack.url, forwarded("192.0.2.99")), forwarded("192.0.2.99")
    address = stack.url + urlsplit(receipt["pdf_url"]).path
    wait_for(lambda: http.head(address, headers=headers).status_code == 200, what="the PDF")
    assert http.get(address, headers=headers).content.startswith(b"%PDF")
    assert "no-body response" not in stack.log
