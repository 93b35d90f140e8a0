"""Limits per client address, in a window that opens with the address's first call."""

import ipaddress
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from django.conf import settings
from django.db import connection, transaction
from django.db.backends.utils import CursorWrapper
from django.http import HttpRequest
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

# One statement, so that parallel calls are all counted. SQLite and PostgreSQL both take it.
_COUNT = """
    INSERT INTO selection_ratecounter AS counter ("key", "count", expires) VALUES (%(key)s, 1, %(expires)s)
    ON CONFLICT ("key") DO UPDATE SET
        "count" = CASE WHEN counter.expires <= %(now)s THEN 1 ELSE counter."count" + 1 END,
        expires = CASE WHEN counter.expires <= %(now)s THEN %(expires)s ELSE counter.expires END
    RETURNING "count", expires
"""


class RateLimitError(Exception):
    def __init__(self, seconds: int) -> None:
        self.seconds = seconds
        text = _("Too many calls came from your address. Try again in %(minutes)s min.")
        super().__init__(text % {"minutes": -(-seconds // 60)})


def count_preview(request: HttpRequest) -> None:
    _count(request, "preview", settings.PREVIEWS_PER_MINUTE, 60)


def count_stored(request: HttpRequest, purpose: str = "request", allowance: int = 1) -> None:
    """For whatever stores, mails or prints something. Each purpose has its own count."""
    _count(request, purpose, allowance * settings.REQUESTS_PER_HOUR, 3600)


@contextmanager
def _cursor_without_fsync() -> Iterator[CursorWrapper]:
    """Waiting for the disk is most of what a count costs, and one lost to a power cut does no harm."""
    with connection.cursor() as cursor:
        if connection.in_atomic_block:  # the transaction holds more than the count
            yield cursor
        elif connection.vendor == "sqlite":
            cursor.execute("PRAGMA synchronous = NORMAL")
            try:
                yield cursor
            finally:
                cursor.execute("PRAGMA synchronous = FULL")
        else:
            with transaction.atomic():
                cursor.execute("SET LOCAL synchronous_commit = off")
                yield cursor


def _count(request: HttpRequest, purpose: str, limit: int, seconds: int) -> None:
    address = request.META.get("REMOTE_ADDR", "")
    with suppress(ValueError):
        # One IPv6 client owns a whole /64.
        parsed = ipaddress.IPv6Address(address)
        address = str(parsed.ipv4_mapped or ipaddress.ip_network((parsed, 64), strict=False))
    now = int(time.time())
    key = salted_hmac(purpose, address, algorithm="sha256").hexdigest()
    with _cursor_without_fsync() as cursor:
        cursor.execute(_COUNT, {"key": key, "now": now, "expires": now + seconds})
        [(count, expires)] = cursor.fetchall()
    if count > limit:
        raise RateLimitError(expires - now)
