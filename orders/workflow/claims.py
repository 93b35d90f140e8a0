"""A warranty claim, and R&D's decision on it."""

from collections.abc import Sequence
from contextlib import ExitStack

from django.contrib.auth.models import User
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.utils import timezone
from django.utils.translation import gettext as _

from orders.models import Claim, SerialRing
from orders.workflow.steps import Kind, ring_step
from selection.access import roles
from selection.delivery import mail
from selection.delivery.storage import store
from selection.workflow.steps import WorkflowError, record, require


def file_claim(ring: SerialRing, description: str, photos: Sequence[bytes] = (), form_key: str = "") -> Claim:
    """Takes a late claim too. The photos are JPEG pictures."""
    with ExitStack() as unwanted:
        # Stored before the lock is taken: a slow disk must not hold up everyone else.
        names = []
        for photo in photos:
            names.append(store(f"{ring.order.request.folder}/claim", ".jpg", ContentFile(photo)))
            unwanted.callback(default_storage.delete, names[-1])
        with ring_step(ring) as (selection_request, ring):
            if form_key and (twin := ring.claims.filter(form_key=form_key).first()):
                return twin
            if not ring.has_left_works:
                raise WorkflowError(_("This ring has not left our works yet."))
            claim = ring.claims.create(number=ring.claims.count() + 1, form_key=form_key, description=description)
            for name in names:
                claim.photos.create(file=name)
            record(selection_request, Kind.CLAIMED, None, f"{claim}\n{description}")
            mail.to_customer(selection_request, "orders/mail/claim_received.txt", claim=claim)
            mail.to_staff(selection_request, "orders/mail/claim_filed.txt", roles.RD, claim=claim)
        unwanted.pop_all()
    return claim


def decide_claim(claim: Claim, user: User, outcome: str, finding: str) -> None:
    """Final. The customer reads the finding, and Sales is told so that it can act on the outcome."""
    require(user, roles.REVIEW)
    with ring_step(claim.ring) as (selection_request, ring):
        claim = ring.claims.get(pk=claim.pk)
        if (claim.outcome, claim.finding) == (outcome, finding):
            return
        if claim.decided_at:
            raise WorkflowError(_("%(name)s has already decided this claim.") % {"name": claim.decided_by})
        claim.outcome = Claim.Outcome(outcome)
        claim.finding = finding
        claim.decided_at = timezone.now()
        claim.decided_by = roles.staff_name(user)
        claim.save()
        record(selection_request, Kind.CLAIM_DECIDED, user, f"{claim}\n{finding}")
        mail.to_customer(selection_request, "orders/mail/claim_decided.txt", claim=claim)
        mail.to_staff(selection_request, "orders/mail/claim_to_settle.txt", roles.SALES, claim=claim)
