"""Removes all that could name a customer, and keeps the loads and the answer."""

from contextlib import suppress
from typing import Any

from django.core.files.storage import default_storage
from django.db import connection, transaction

from selection.engine.sheet import Sheet
from selection.models import Proposal, Request
from selection.models.request import new_token, searchable
from selection.models.search import purge_index

# Any free text may hold a name. The rest are where a result or a decision repeats some.
_FREE_TEXT = {name for name, field in Sheet.model_fields.items() if field.default == ""} | {
    "accuracy",
    "society",
    "model",
    "text",
    "remarks",
    "machine_name",
    "q",
}


def _blanked(value: Any, parent: str = "") -> Any:
    if isinstance(value, list):
        return [_blanked(part, parent) for part in value]
    if not isinstance(value, dict):
        return value

    def is_free(key: str) -> bool:
        return key in _FREE_TEXT or parent == "answers" or (key == "name" and parent in ("cases", "load_items"))

    return {key: "" if isinstance(part, str) and is_free(key) else _blanked(part, key) for key, part in value.items()}


def blank_records(request: Request) -> None:
    """Blanks the request's rows. Call it inside the erasure's transaction."""
    if connection.vendor == "sqlite":
        # The old rows would otherwise linger in the write-ahead log.
        transaction.on_commit(lambda: connection.cursor().execute("PRAGMA wal_checkpoint(TRUNCATE)"))
    request.has_news = request.awaits_reply = request.no_longer_passes = False
    request.company = request.contact_name = request.email = ""
    if request.is_enquiry:
        request.machine_name = ""  # typed, not one of our list
    request.token, request.idempotency_key = new_token(), None
    request.search_text = searchable(f"{request.reference} {request.order_code}")
    Request.objects.filter(pk=request.pk).update(search_text=request.search_text)
    purge_index(Request)
    for submission in request.submissions.all():
        submission.contact, submission.entries, submission.idempotency_key = {}, None, ""
        submission.sheet_data = _blanked(submission.sheet_data)
        submission.result_data = _blanked(submission.result_data)
        submission.decision_data = _blanked(submission.decision_data)
        submission.enquiry_data = _blanked(submission.enquiry_data)
        submission.save()
    for proposal in request.proposals.all():
        stored = Proposal.objects.filter(pk=proposal.pk)
        stored.update(file="")
        if proposal.approval_data:
            stored.update(approval_data=_blanked(proposal.approval_data))
        if proposal.replacement_data:
            stored.update(replacement_data=_blanked(proposal.replacement_data))
    request.events.update(text="", changes=[])
    for related in (request.jobs, request.attachments, request.load_files):
        related.all().delete()


def remove_files(request: Request) -> None:
    """The whole folder, which may also hold a PDF that a dying worker left."""
    folder = request.folder
    with suppress(FileNotFoundError):
        for name in default_storage.listdir(folder)[1]:
            default_storage.delete(f"{folder}/{name}")
