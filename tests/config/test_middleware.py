import pytest

from config.middleware import client_address

pytestmark = pytest.mark.django_db


def test_data_sheets_are_limited_per_address(client, settings):
    settings.REQUESTS_PER_HOUR = 1
    statuses = [client.get("/catalogue/rings/13/none/data-sheet.pdf").status_code for _ in range(5)]
    assert statuses == [404, 404, 404, 404, 429]


def test_a_form_far_over_the_limit_is_refused_before_it_is_parsed(client):
    response = client.post("/", b"", content_type="application/x-www-form-urlencoded", CONTENT_LENGTH=str(10**9))
    assert response.status_code == 413


@pytest.mark.parametrize(
    ("forwarded", "address"),
    [
        ("198.51.100.1, 203.0.113.7", "203.0.113.7"),
        ("203.0.113.7:51234", "203.0.113.7"),
        ("2001:db8::7", "2001:db8::7"),
        ("[2001:db8::7]", "2001:db8::7"),
        ("[2001:db8::7]:51234", "2001:db8::7"),
        ("unknown:80", "127.0.0.1"),
    ],
)
def test_the_proxys_word_on_the_client_counts_with_or_without_a_port(rf, settings, forwarded, address):
    settings.TRUSTED_PROXIES = 1
    request = rf.get("/", headers={"X-Forwarded-For": forwarded})
    assert client_address(lambda request: request.META["REMOTE_ADDR"])(request) == address
