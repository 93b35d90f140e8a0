"""Marks open and approved requests whose ring no longer passes with today's catalogue and method.

Stored results stay as they are. The mark is a cache: lists bring their own rows up to date, and the worker the rest.
"""

import time
from collections.abc import Iterable

from django.conf import settings
from django.db.models import QuerySet

from catalogue.models import Edition
from catalogue.rings.catalogue import Catalogue
from catalogue.store import current_catalogue
from selection.decision import Decision, try_decision
from selection.engine.input_errors import InputError
from selection.models import Heartbeat, Request, Submission

# A sweep must leave the worker free for PDFs and mails.
_SECONDS_PER_SWEEP = 0.5
_ROWS_PER_SWEEP = 100


def _todays_rules() -> str:
    return f"{settings.RELEASE}/{Edition.current()}"


def _has_a_verdict(request: Request) -> bool:
    return bool(request.designation) and not (request.is_enquiry or request.erased_at or request.state == "declined")


def _passes(request: Request, catalogue: Catalogue) -> bool:
    sheet = request.submission.sheet
    if request.proposal and request.proposal.approval:
        return request.proposal.approval.holds_with(sheet, catalogue)
    saved = Decision.model_validate(request.submission.decision_data or {})
    try:
        trial = try_decision(sheet, saved.model_copy(update={"ring": (request.series, request.designation)}), catalogue)
    except InputError:
        return False
    return trial.result.recommended is not None


def recheck(requests: Iterable[Request]) -> None:
    """Brings `no_longer_passes` up to date, on these objects and in the database."""
    rules = _todays_rules()  # before the catalogue, so that an edit in between leaves the mark stale
    for request in requests:
        if request.rechecked_for == rules:
            continue
        try:
            request.no_longer_passes = _has_a_verdict(request) and not _passes(request, current_catalogue())
        except Submission.DoesNotExist:
            request.no_longer_passes = False
        request.rechecked_for = rules
        unchanged = Request.objects.filter(pk=request.pk, version=request.version)
        unchanged.update(no_longer_passes=request.no_longer_passes, rechecked_for=rules)


def no_longer_passing() -> QuerySet[Request]:
    return Request.objects.filter(no_longer_passes=True)


def recheck_some() -> None:
    """For the sweep: the newest requests first, until all have been seen with this catalogue."""
    rules = _todays_rules()
    if Heartbeat.objects.filter(rechecked_for=rules).exists():
        return
    stale = list(Request.objects.exclude(rechecked_for=rules).order_by("-pk")[:_ROWS_PER_SWEEP])
    deadline = time.monotonic() + _SECONDS_PER_SWEEP
    recheck(request for request in stale if time.monotonic() < deadline)
    if not stale:
        Heartbeat.objects.update(rechecked_for=rules)
