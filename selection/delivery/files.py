"""Files that the worker makes once and keeps, such as quotations and 3D models. A kind and a subject name one."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django.core.files.base import ContentFile
from django.db import IntegrityError, transaction
from django.db.models import QuerySet

from selection.delivery.queue import enqueue, shown_state, start_again
from selection.delivery.storage import is_stored, read_stored, store
from selection.models import Job, Request


@dataclass(frozen=True)
class FileKind:
    key: str
    suffix: str
    content_type: str
    make: Callable[[Job], bytes]  # from the job's `subject` and `data`; it runs again if the file is ever lost


FILE_KINDS: dict[str, FileKind] = {}


def register_file_kind(kind: FileKind) -> None:
    """Call it from an app's `ready`, so that web server and worker both know the kind."""
    FILE_KINDS[kind.key] = kind


def _job(kind: str, subject: str) -> QuerySet[Job]:
    return Job.objects.filter(kind=kind, subject=subject)


def is_ordered(kind: str, subject: str) -> bool:
    return _job(kind, subject).exists()


def order_file(kind: str, subject: str, request: Request | None = None, data: Any = None) -> None:
    """Ordering twice makes one file. That of a request is erased with it, and staff see there if it fails."""
    if is_ordered(kind, subject):
        return
    try:
        with transaction.atomic():
            enqueue(FILE_KINDS[kind].key, subject=subject, request=request, data=data)
    except IntegrityError:
        if not is_ordered(kind, subject):
            raise


def file_state(kind: str, subject: str) -> str:
    """ready, waiting or failed, by the records alone: a page must not depend on the storage."""
    return shown_state(_job(kind, subject).values_list("state", flat=True).first())


def read_file(kind: str, subject: str) -> bytes | None:
    """None until it is made. A file that has gone missing is ordered again."""
    done = _job(kind, subject).filter(state=Job.State.DONE)
    name = done.values_list("file", flat=True).first()
    if name is None:
        return None
    if is_stored(name):
        return read_stored(name)
    start_again(done.filter(file=name))
    return None


def make_file(job: Job) -> str:
    """For the worker: makes and stores the file, and gives its name."""
    kind = FILE_KINDS[job.kind]
    folder = job.request.folder if job.request else kind.key
    return store(f"{folder}/{kind.key}", kind.suffix, ContentFile(kind.make(job)))
