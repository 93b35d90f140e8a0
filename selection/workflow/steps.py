"""What every step is made of: the lock, the permission, the timeline and the change of state."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from selection.access import roles
from selection.delivery import mail
from selection.models import Event, Request

State = Request.State
Kind = Event.Kind


class WorkflowError(Exception):
    """A step that the request's state does not allow. Its text is for the person who tried."""


class StaleError(WorkflowError):
    def __init__(self) -> None:
        super().__init__(
            _(
                "Someone else changed this request while you had it open, so nothing was saved. "
                "See what changed, then try again."
            )
        )


@contextmanager
def step(request: Request, version: int | None = None, *, counts: bool = True) -> Iterator[Request]:
    """Locks the request and yields it as it is now. `version` is the one that the actor was looking at."""
    with transaction.atomic():
        locked = Request.objects.select_for_update().get(pk=request.pk)
        if locked.erased_at:
            raise WorkflowError(_("This request's personal data were erased, so it can no longer change."))
        if version is not None and version != locked.version:
            raise StaleError
        yield locked
        locked.version += counts
        locked.save()


def require(user: User, *permissions: str) -> None:
    """Refuses an account that holds none of the permissions."""
    if not any(map(user.has_perm, permissions)):
        raise PermissionDenied


def record(request: Request, kind: str, user: User | None, text: str = "", changed: Sequence[Any] = ()) -> None:
    """Adds a line to the timeline. No user means the customer."""
    Event.objects.create(
        request=request, kind=kind, staff_name=roles.staff_name(user), text=text, changes=list(changed)
    )


def move(request: Request, state: str) -> None:
    if request.state == State.APPROVED and state != State.APPROVED:
        withdrawn = request.proposals.filter(approved=True).first()
        mail.to_staff(request, "withdrawn", roles.SALES, code=withdrawn.order_code if withdrawn else "")
    request.state = state
    request.state_since = timezone.now()
    request.has_news = request.awaits_reply = False
    request.no_longer_passes = request.no_longer_passes and state != State.DECLINED
