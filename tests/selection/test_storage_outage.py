"""boto3 against a server of the test's own that answers 503 to everything."""

import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from config.environment import file_storage
from selection.models import Job, Proposal
from tests.selection.steps import submitted, text_of, work

pytestmark = pytest.mark.django_db


class _Away(BaseHTTPRequestHandler):
    def refuse(self):
        self.server.calls += 1
        self.send_response(503)
        self.send_header("Content-Length", "0")
        self.end_headers()

    do_GET = do_HEAD = do_PUT = do_DELETE = refuse

    def log_message(self, *arguments):
        pass


@pytest.fixture
def s3(settings, monkeypatch, tmp_path):
    with ThreadingHTTPServer(("127.0.0.1", 0), _Away) as server:
        server.calls = 0
        threading.Thread(target=server.serve_forever, daemon=True).start()
        monkeypatch.setenv("SLEWPOINT_S3_BUCKET", "rings")
        monkeypatch.setenv("SLEWPOINT_S3_ENDPOINT", f"http://127.0.0.1:{server.server_port}")
        monkeypatch.setenv("AWS_EC2_METADATA_DISABLED", "true")  # or boto3 might look beyond this machine
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        storage = file_storage(tmp_path)
        storage["OPTIONS"] |= {"access_key": "test", "secret_key": "test", "region_name": "us-east-1"}
        settings.STORAGES = settings.STORAGES | {"default": storage}
        yield server
        server.shutdown()


def test_pages_need_no_storage_and_files_say_that_it_is_away(s3, client, client_of, engineer):
    stored = submitted()
    Proposal.objects.update(file="requests/made-earlier.pdf")
    Job.objects.filter(kind="pdf").update(state="done")
    assert client.get(stored.private_path).status_code == 200
    assert client_of(engineer).get(stored.get_absolute_url()).status_code == 200
    assert s3.calls == 0

    download = client.get(f"{stored.private_path}proposal.pdf")
    assert (download.status_code, download.headers["Retry-After"], s3.calls) == (503, "5", 2)
    assert "The file storage does not answer" in text_of(download)
    upload = client.post(f"{stored.private_path}attach/", {"files": SimpleUploadedFile("plan.dxf", b"0")})
    assert upload.status_code == 503
    assert not stored.attachments.exists()


def test_a_pdf_outlasts_a_long_outage(s3, monkeypatch):
    monkeypatch.setattr("selection.delivery.documents.render_pdf", lambda proposal: b"%PDF")
    submitted()
    Job.objects.filter(kind="pdf").update(attempts=20)
    work("pdf")
    assert Job.objects.get(kind="pdf").state == "waiting"
