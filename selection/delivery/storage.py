"""The file storage, with one error for an outage, whether it is a folder or S3."""

import secrets
from collections.abc import Iterator
from contextlib import contextmanager

from django.core.files.base import File
from django.core.files.storage import default_storage


class StorageOutageError(Exception):
    """The storage did not answer. Nothing is known about the file."""


@contextmanager
def reaching_storage() -> Iterator[None]:
    """Put nothing but calls of the storage inside."""
    try:
        yield
    except Exception as error:  # each storage has errors of its own
        raise StorageOutageError(f"{type(error).__name__}: {error}") from error


def store(stem: str, suffix: str, content: File) -> str:
    """Under a name of its own for each attempt, so that a half-written file is never the one on record."""
    with reaching_storage():
        return default_storage.save(f"{stem}-{secrets.token_hex(8)}{suffix}", content)


def is_stored(name: str) -> bool:
    with reaching_storage():
        return bool(name and default_storage.exists(name) and default_storage.size(name))


def read_stored(name: str) -> bytes:
    with reaching_storage(), default_storage.open(name, "rb") as file:
        return bytes(file.read())
