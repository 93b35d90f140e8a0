"""Reads each setting from the environment, and refuses a bad one with a hint."""

import hashlib
import os
import re
import secrets
import sqlite3
import tempfile
import zoneinfo
from contextlib import suppress
from email.errors import HeaderParseError, ObsoleteHeaderDefect
from email.policy import default as mail_policy
from importlib.util import find_spec
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import environ
from django.core.exceptions import ImproperlyConfigured

from config.broker_tls import split_tls_options

OLDEST_SQLITE = (3, 35)  # the rate limits need its RETURNING
_NEED_NO_HOST = ("sqlite", "filesystem", "postgres", "postgresql")  # PostgreSQL has a local socket


def text(name: str, default: str = "") -> str:
    return os.environ.get(name, "").strip() or default


def whole_number(name: str, default: int, least: int = 0) -> int:
    value = text(name, str(default))
    if not value.isdecimal() or int(value) < least:
        raise ImproperlyConfigured(f"{name} is {value!r}. Give a whole number from {least}, such as {default}.")
    return int(value)


def flag(name: str) -> bool:
    value = text(name, "false").lower()
    if value not in {"true", "false", "1", "0"}:
        raise ImproperlyConfigured(f"{name} is {value!r}. Give true or false.")
    return value in {"true", "1"}


def choice(name: str, choices: tuple[str, ...]) -> str:
    value = text(name, choices[0])
    if value not in choices:
        raise ImproperlyConfigured(f"{name} is {value!r}. Give one of: {', '.join(choices)}.")
    return value


def url(name: str, schemes: tuple[str, ...], example: str) -> str:
    value = text(name)
    try:
        parts = urlsplit(value)
        parts.port  # noqa: B018 (raises on a port that is no number)
        good = parts.scheme in schemes and (bool(parts.hostname) or parts.scheme in _NEED_NO_HOST)
    except ValueError:
        good = False
    if value and not good:
        # The value stays out of the message: it may hold a password.
        raise ImproperlyConfigured(f"{name} is not an address that Slewpoint can use. Write it like {example}.")
    return value and parts.scheme + value[len(parts.scheme) :]  # the scheme in lower case


def data_dir(default: Path) -> Path:
    folder = Path(text("SLEWPOINT_DATA_DIR", str(default))).expanduser().resolve()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        raise ImproperlyConfigured(
            f"SLEWPOINT_DATA_DIR: cannot write to {folder} ({error.strerror}). Name a folder that this user owns."
        ) from None
    return folder


def secret_key(folder: Path) -> str:
    if given := text("SLEWPOINT_SECRET_KEY"):
        if len(given) < 50 or len(set(given)) < 5:
            raise ImproperlyConfigured(
                "SLEWPOINT_SECRET_KEY needs 50 random characters or more. Make one with: openssl rand -hex 32"
            )
        return given
    path = folder / "secret_key"
    if not path.exists():
        with tempfile.NamedTemporaryFile("w", dir=folder) as draft:
            draft.write(secrets.token_urlsafe(48))
            draft.flush()
            os.fsync(draft.fileno())
            with suppress(FileExistsError):  # another process started at the same moment
                os.link(draft.name, path)
    with suppress(OSError, ValueError):
        if len(kept := path.read_text().strip()) >= 50:
            return kept
    raise ImproperlyConfigured(
        f"{path} cannot be read or is damaged. Delete it for a new key, which signs everyone out, "
        "or set SLEWPOINT_SECRET_KEY."
    )


def public_url() -> str:
    value = url("SLEWPOINT_PUBLIC_URL", ("http", "https"), "https://rings.example.com").rstrip("/")
    parts = urlsplit(value)
    if value and (parts.path or parts.query or parts.fragment or parts.username or " " in value):
        raise ImproperlyConfigured("SLEWPOINT_PUBLIC_URL takes a host and no path, like https://rings.example.com.")
    return value


def allowed_hosts(address: str) -> list[str]:
    others = text("SLEWPOINT_ALLOWED_HOSTS").replace(",", " ").split()
    if not all(re.fullmatch(r"\*|[\w.-]+|\[[\da-fA-F:.]+\]", name) for name in others):
        raise ImproperlyConfigured(
            "SLEWPOINT_ALLOWED_HOSTS takes names without scheme or port, like rings.example.com,rings.internal."
        )
    return [re.sub(r":\d+$", "", urlsplit(address).netloc), "localhost", "127.0.0.1", "[::1]", *others]


def broker_url() -> str:
    value = url("CELERY_BROKER_URL", ("redis", "rediss", "amqp", "amqps", "filesystem"), "redis://host:6379/0")
    if value.startswith("redis") and not re.fullmatch(r"/?\d*", urlsplit(value).path):
        raise ImproperlyConfigured("CELERY_BROKER_URL must end in the number of a Redis database, like /0.")
    split_tls_options(value)  # refuses a bad option now, not when the worker starts
    return value


def queue_name() -> str:
    name = text("SLEWPOINT_QUEUE", "slewpoint")
    if not re.fullmatch(r"[\w-]{1,100}", name, re.ASCII):
        raise ImproperlyConfigured(f"SLEWPOINT_QUEUE is {name!r}. Use letters, digits, _ and - alone.")
    return name


def database(folder: Path, key: str) -> dict[str, Any]:
    given = url("DATABASE_URL", ("postgres", "postgresql", "sqlite"), "postgres://user:password@host:5432/slewpoint")
    config: dict[str, Any] = (
        environ.Env.db_url_config(given)
        if given
        else {"ENGINE": "django.db.backends.sqlite3", "NAME": str(folder / "slewpoint.sqlite3")}
    )
    if config.get("NAME") in (None, "", ":memory:"):
        raise ImproperlyConfigured("DATABASE_URL names no database. End it with one, like /slewpoint.")
    if "sqlite" in config["ENGINE"]:
        if sqlite3.sqlite_version_info < OLDEST_SQLITE:
            raise ImproperlyConfigured(
                f"This Python has SQLite {sqlite3.sqlite_version}, and Slewpoint needs 3.35 or later. "
                "Install a newer one, or name a PostgreSQL database in DATABASE_URL."
            )
        pragmas = "PRAGMA journal_mode=WAL; PRAGMA secure_delete=ON;"
        options = {"transaction_mode": "IMMEDIATE", "timeout": 20, "init_command": pragmas}
    else:
        # Without the keepalives, a server that vanishes holds each open connection for a quarter of an hour.
        options = {"connect_timeout": 5, "keepalives_idle": 10, "keepalives_interval": 5, "tcp_user_timeout": 20_000}
        # By this name a process that starts can tell whether the running ones share its secret key.
        options["application_name"] = f"slewpoint-key-{hashlib.sha256(key.encode()).hexdigest()[:8]}"
    config["OPTIONS"] = options | config.get("OPTIONS", {})
    return config | {"CONN_MAX_AGE": 300, "CONN_HEALTH_CHECKS": True}


def mail() -> dict[str, Any]:
    given = url("EMAIL_URL", ("smtp", "smtp+tls", "smtp+ssl"), "smtp+tls://user:password@mail.example.com:587")
    if given:
        return dict(environ.Env.email_url_config(given))
    return {"EMAIL_BACKEND": "selection.delivery.mail_folder.EmailBackend"}


def sender() -> str:
    # Mail servers refuse the stand-in, so it serves the mail folder alone.
    value = text("SLEWPOINT_FROM_EMAIL", "" if text("EMAIL_URL") else "slewpoint@localhost")
    if not _is_one_address(value):
        raise ImproperlyConfigured(
            f"SLEWPOINT_FROM_EMAIL is {value!r}. Give the sender's address, like Rings <rings@example.com>."
        )
    return value


def _is_one_address(value: str) -> bool:
    try:
        header = mail_policy.header_factory("From", value)
        [address] = header.addresses
    except (ValueError, IndexError, AttributeError, HeaderParseError):
        return False
    # A full stop in the name, as in "Rings Co.", counts as an obsolete form and does no harm.
    sound = all(isinstance(defect, ObsoleteHeaderDefect) for defect in header.defects)
    return sound and bool(address.domain) and address.addr_spec.isascii()


def file_storage(folder: Path) -> dict[str, Any]:
    endpoint = url("SLEWPOINT_S3_ENDPOINT", ("http", "https"), "https://s3.example.com")
    if bucket := text("SLEWPOINT_S3_BUCKET"):
        if not find_spec("boto3"):
            raise ImproperlyConfigured("SLEWPOINT_S3_BUCKET needs the package boto3. Install it: pip install boto3")
        from botocore.config import Config

        # boto3 would wait 60 s for each of several attempts, and hold a web thread as long.
        patience = Config(connect_timeout=3, read_timeout=10, retries={"total_max_attempts": 2, "mode": "standard"})
        return {
            "BACKEND": "storages.backends.s3.S3Storage",
            "OPTIONS": {
                "bucket_name": bucket,
                "endpoint_url": endpoint or None,
                "file_overwrite": False,
                "client_config": patience,
            },
        }
    if endpoint:
        raise ImproperlyConfigured("SLEWPOINT_S3_ENDPOINT is set without a bucket. Name one in SLEWPOINT_S3_BUCKET.")
    location = Path(text("SLEWPOINT_FILES_DIR", str(folder / "files"))).expanduser().resolve()
    return {"BACKEND": "django.core.files.storage.FileSystemStorage", "OPTIONS": {"location": str(location)}}


def time_zone() -> str:
    name = text("SLEWPOINT_TIME_ZONE", "UTC")
    try:
        zoneinfo.ZoneInfo(name)
    except (zoneinfo.ZoneInfoNotFoundError, ValueError, OSError):
        raise ImproperlyConfigured(f"SLEWPOINT_TIME_ZONE is {name!r}. Give a name such as Asia/Shanghai.") from None
    return name
