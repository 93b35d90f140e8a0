"""What `serve` checks before it starts anything: mistakes that no single setting shows."""

import logging
import socket
import uuid

from django.conf import settings
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.management import CommandError
from django.db import connection

from selection.models import Proposal

log = logging.getLogger(__name__)


def check_port(host: str, port: int) -> None:
    if not 0 < port < 65536:
        raise CommandError("--port takes a number from 1 to 65535.")
    try:
        socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET).close()
    except (OSError, TypeError) as error:
        raise CommandError(f"Cannot listen on {host}:{port}: {error}. Choose another with --port or --host.") from None


def check_proxy() -> None:
    """Otherwise every page redirects to itself, and all customers share one rate limit."""
    if settings.SECURE_SSL_REDIRECT and not settings.TRUSTED_PROXIES:
        raise CommandError(
            "SLEWPOINT_PUBLIC_URL starts with https, which needs a proxy in front. "
            "Set SLEWPOINT_TRUSTED_PROXIES to the number of proxies, usually 1."
        )


def check_shared_key() -> None:
    """With two keys, staff are signed out whenever the other web process answers."""
    if connection.vendor != "postgresql":
        return
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND application_name LIKE %s"
            " AND application_name <> current_setting('application_name')",
            ["slewpoint-key-%"],
        )
        if cursor.fetchone():
            raise CommandError(
                "Another Slewpoint process uses this database with a different secret key. "
                "Give every process the same SLEWPOINT_SECRET_KEY. To change the key, stop them all first."
            )


def check_storage() -> None:
    try:
        default_storage.delete(default_storage.save(f"probe-{uuid.uuid4().hex}", ContentFile(b"probe")))
    except Exception as error:  # each storage has errors of its own
        raise CommandError(
            f"Cannot store files: {error}. Check SLEWPOINT_FILES_DIR, or SLEWPOINT_S3_BUCKET and its credentials."
        ) from None
    newest = Proposal.objects.exclude(file="").order_by("-pk").values_list("file", flat=True).first()
    if newest and not default_storage.exists(newest):
        # No reason to stop: a lost PDF is made again.
        log.warning("%s is not in the file storage. Do all processes share one SLEWPOINT_FILES_DIR or bucket?", newest)
