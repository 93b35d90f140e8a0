"""Real handshakes of the broker's clients, with a server of the test's own."""

import socket
import ssl
import subprocess
import threading
from contextlib import suppress

import pytest
from celery import Celery

from config import celery as configured


@pytest.fixture(scope="module")
def certificates(tmp_path_factory):
    """Self-signed, so each is also its own authority."""
    folder = tmp_path_factory.mktemp("tls")
    for name, subject in (("right", "IP:127.0.0.1"), ("other", "DNS:other.invalid")):
        command = f"openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN={name}"
        files = ["-keyout", folder / f"{name}.key", "-out", folder / f"{name}.pem"]
        subprocess.run(
            [*command.split(), *files, "-addext", f"subjectAltName={subject}"], check=True, capture_output=True
        )
    return folder


def _heard_over_tls(listener, context, heard):
    with suppress(OSError), context.wrap_socket(listener.accept()[0], server_side=True) as connection:
        heard.append(connection.recv(100))


@pytest.mark.parametrize("scheme", ["rediss", "amqps"])
@pytest.mark.parametrize(
    ("certificate", "query", "trusted"),
    [
        ("right", "", False),
        ("right", "ssl_ca_certs={pem}", True),
        ("other", "ssl_ca_certs={pem}", False),
        ("other", "ssl_ca_certs={pem}&ssl_check_hostname=false", True),
        ("other", "ssl_cert_reqs=none", True),
    ],
)
def test_the_client_speaks_only_to_a_server_that_it_trusts(
    scheme, certificate, query, trusted, certificates, settings, monkeypatch
):
    pem, heard = certificates / f"{certificate}.pem", []
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(pem, pem.with_suffix(".key"))
    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.settimeout(30)
        server = threading.Thread(target=_heard_over_tls, args=(listener, context, heard))
        server.start()
        settings.BROKER_URL = f"{scheme}://127.0.0.1:{listener.getsockname()[1]}/0?{query.format(pem=pem)}"
        monkeypatch.setenv("CELERY_BROKER_URL", settings.BROKER_URL)
        app = Celery(set_as_current=False)
        app.conf.update(configured.broker_settings())
        with suppress(Exception), app.connection_for_write() as broker:  # the server knows TLS, but neither protocol
            broker.ensure_connection(max_retries=0)
        server.join()
    assert any(heard) == trusted
