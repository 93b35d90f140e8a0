"""A bad setting stops start-up with a hint, and a good one is read as meant."""

import os
import re
import runpy
import sqlite3
import sys

import pytest
from django.core.exceptions import ImproperlyConfigured

from tests.stack import ROOT, Stack


@pytest.fixture
def read(monkeypatch, tmp_path):
    def read(**values):
        defaults = {"SLEWPOINT_DATA_DIR": str(tmp_path), "DATABASE_URL": "", "CELERY_BROKER_URL": ""}
        for name, value in (defaults | values).items():
            monkeypatch.setenv(name, value)
        return runpy.run_path(ROOT / "config/settings.py")

    return read


@pytest.mark.parametrize(
    ("name", "value", "hint"),
    [
        ("SLEWPOINT_DEBUG", "maybe", "true or false"),
        ("SLEWPOINT_DATA_DIR", os.devnull + "/data", "Name a folder"),
        ("SLEWPOINT_SECRET_KEY", "hunter2", "openssl rand"),
        ("SLEWPOINT_SECRET_KEY", "x" * 60, "openssl rand"),
        ("SLEWPOINT_PUBLIC_URL", "rings.example.com", "https://"),
        ("SLEWPOINT_PUBLIC_URL", "https://example.com/rings", "no path"),
        ("SLEWPOINT_PUBLIC_URL", "https://example.com:port", "https://"),
        ("SLEWPOINT_ALLOWED_HOSTS", "https://rings.example.com", "without scheme"),
        ("SLEWPOINT_TRUSTED_PROXIES", "true", "whole number"),
        ("SLEWPOINT_REQUESTS_PER_HOUR", "0", "from 1"),
        ("SLEWPOINT_PREVIEWS_PER_MINUTE", "-5", "from 1"),
        ("SLEWPOINT_TIME_ZONE", "Beijing", "Asia/Shanghai"),
        ("SLEWPOINT_STAFF_LANGUAGE", "de", "zh-hans"),
        ("SLEWPOINT_QUEUE", "rings/*", "letters"),
        ("SLEWPOINT_FROM_EMAIL", "Rings", "rings@example.com"),
        ("SLEWPOINT_FROM_EMAIL", "rings@", "rings@example.com"),
        ("SLEWPOINT_FROM_EMAIL", "Rings, Ltd <rings@example.com>", "rings@example.com"),
        ("SLEWPOINT_FROM_EMAIL", "Rings <rings@example.com", "rings@example.com"),
        ("SLEWPOINT_FROM_EMAIL", "a@example.com\nb@example.com", "rings@example.com"),
        ("CELERY_BROKER_URL", "rediss://host/0?ssl_cert_reqs=maybe", "required, optional or none"),
        ("SLEWPOINT_S3_ENDPOINT", "https://s3.example.com", "SLEWPOINT_S3_BUCKET"),
        ("DATABASE_URL", "mysql://user:hunter2@host/rings", "postgres://"),
        ("DATABASE_URL", "postgres://user:hunter2@host", "names no database"),
        ("DATABASE_URL", "sqlite://:memory:", "postgres://"),
        ("DATABASE_URL", "sqlite://", "names no database"),
        ("CELERY_BROKER_URL", "localhost:6379", "redis://"),
        ("CELERY_BROKER_URL", "redis://:hunter2@host/rings", "like /0"),
        ("EMAIL_URL", "smtp://", "smtp+tls://"),
        ("EMAIL_URL", "imap://user:hunter2@host", "smtp+tls://"),
    ],
)
def test_a_bad_setting_is_named_with_a_hint_and_without_its_password(read, monkeypatch, name, value, hint):
    monkeypatch.setitem(sys.modules, "boto3", None)
    with pytest.raises(ImproperlyConfigured, match=name) as refusal:
        read(**{name: value})
    assert hint in str(refusal.value)
    assert "hunter2" not in str(refusal.value)


def test_a_mail_server_needs_a_sender(read):
    with pytest.raises(ImproperlyConfigured, match="SLEWPOINT_FROM_EMAIL"):
        read(EMAIL_URL="smtp://mail.example.com")


@pytest.mark.parametrize(
    "sender", ["rings@example.com", '"Rings, Ltd" <a@example.com>', "示例 <a@example.cn>", "Rings Co. <a@example.com>"]
)
def test_mail_settings(read, sender):
    settings = read(EMAIL_URL="smtp+tls://a%40example.com:p%2Fw@mail.example.com:587", SLEWPOINT_FROM_EMAIL=sender)
    names = ("EMAIL_HOST_USER", "EMAIL_HOST_PASSWORD", "EMAIL_PORT", "EMAIL_USE_TLS", "DEFAULT_FROM_EMAIL")
    assert [settings[name] for name in names] == ["a@example.com", "p/w", 587, True, sender]


@pytest.mark.parametrize(
    ("address", "host"), [("HTTPS://example.com/", "example.com"), ("https://[fd00::1]:8443", "[fd00::1]")]
)
def test_the_public_address_sets_host_and_https(read, address, host):
    settings = read(SLEWPOINT_PUBLIC_URL=address)
    assert host in settings["ALLOWED_HOSTS"]
    assert settings["SESSION_COOKIE_SECURE"]


def test_each_installation_keeps_a_secret_of_its_own_and_no_debug_mode(read, tmp_path):
    first = read()
    assert not first["DEBUG"]
    assert read()["SECRET_KEY"] == first["SECRET_KEY"]
    assert read(SLEWPOINT_DATA_DIR=str(tmp_path / "other"))["SECRET_KEY"] != first["SECRET_KEY"]
    assert (tmp_path / "secret_key").stat().st_mode & 0o077 == 0
    (tmp_path / "secret_key").write_text("")
    with pytest.raises(ImproperlyConfigured, match="damaged"):
        read()


@pytest.mark.parametrize(
    ("settings", "hint"),
    [
        ({"SLEWPOINT_TIME_ZONE": "Beijing"}, "Slewpoint cannot start: SLEWPOINT_TIME_ZONE"),
        ({"SLEWPOINT_PUBLIC_URL": "https://rings.example.com"}, "Set SLEWPOINT_TRUSTED_PROXIES"),
        ({"DATABASE_URL": f"sqlite:///{os.devnull}/rings.sqlite3"}, "Check DATABASE_URL"),
        ({"SLEWPOINT_FILES_DIR": f"{os.devnull}/files"}, "Check SLEWPOINT_FILES_DIR"),
    ],
)
def test_serve_stops_with_the_hint_and_no_traceback(tmp_path, settings, hint):
    with Stack(tmp_path, database_server="", **settings) as stack:
        done = stack.manage("serve", "--port", str(stack.port), check=False)
    assert done.returncode == 1
    assert hint in done.stderr
    assert "Traceback" not in done.stderr


def test_a_worker_that_cannot_print_stops_serve(tmp_path):
    (tmp_path / "weasyprint.py").write_text("raise OSError('cannot load library libpango')")
    with Stack(tmp_path, database_server="", PYTHONPATH=str(tmp_path)) as stack:
        done = stack.manage("serve", "--only", "worker", check=False)
    assert done.returncode == 1
    assert "Install Pango" in done.stderr


def test_s3_without_its_package_stops_start_up(read, monkeypatch):
    monkeypatch.setitem(sys.modules, "boto3", None)
    with pytest.raises(ImproperlyConfigured, match="pip install boto3"):
        read(SLEWPOINT_S3_BUCKET="rings")


def test_an_sqlite_too_old_for_the_rate_limits_stops_start_up(read, monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 34, 1))
    with pytest.raises(ImproperlyConfigured, match=r"needs 3\.35"):
        read()
    assert "postgresql" in read(DATABASE_URL="postgres://host/rings")["DATABASES"]["default"]["ENGINE"]


def test_every_setting_reaches_the_containers():
    source = (ROOT / "config/settings.py").read_text() + (ROOT / "config/environment.py").read_text()
    read_by_us = set(re.findall(r'"(SLEWPOINT_[A-Z0-9_]+|[A-Z_]+_URL)"', source))
    passed = set(re.findall(r"^    ([A-Z0-9_]+):", (ROOT / "compose.yaml").read_text(), re.MULTILINE))
    # The image fixes the folders, and debug pages have no place in it.
    assert read_by_us - passed == {"SLEWPOINT_DATA_DIR", "SLEWPOINT_FILES_DIR", "SLEWPOINT_DEBUG"}


def test_the_settings_name_the_packages_release(settings):
    assert f'version = "{settings.RELEASE}"' in (ROOT / "pyproject.toml").read_text()
