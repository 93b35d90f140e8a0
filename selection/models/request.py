"""A customer's request, and each version of its sheet."""

import secrets
import unicodedata
from functools import cached_property
from typing import TYPE_CHECKING

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from catalogue.text import localised
from selection.engine.result import Result
from selection.engine.review import short_reasons
from selection.engine.sheet import Sheet
from selection.enquiry import Enquiry

if TYPE_CHECKING:
    from selection.models.proposal import Proposal


NOT_CHECKED = "unchecked"  # the status of an enquiry


def new_token() -> str:
    return secrets.token_urlsafe(24)


class NoSheetError(LookupError):
    """The sheet or the result of an enquiry was asked for."""


def searchable(text: str) -> str:
    """The spelling in which `Request.search_text` is kept and searched."""
    return unicodedata.normalize("NFKC", text).casefold()


class Request(models.Model):
    """Kept lean, so that the queue stays quick: sheets and results are in `Submission` and `Proposal`."""

    class State(models.TextChoices):
        SUBMITTED = "submitted", _("With R&D")
        QUESTION = "question", _("Waiting for the customer")
        APPROVED = "approved", _("Approved")
        DECLINED = "declined", _("Declined")

    OPEN_STATES = (State.SUBMITTED, State.QUESTION)

    reference = models.CharField(_("reference"), max_length=40, unique=True)
    token = models.CharField(max_length=40, unique=True, default=new_token)
    idempotency_key = models.CharField(max_length=64, unique=True, null=True)  # noqa: DJ001 (nulls may repeat)
    state = models.CharField(_("state"), max_length=10, choices=State.choices, default=State.SUBMITTED)
    is_enquiry = models.BooleanField(default=False)  # without loads, and so without a sheet or a result
    # Every step that changes what a reviewer sees counts this up, so that a stale page cannot act.
    version = models.PositiveIntegerField(default=1)
    language = models.CharField(_("language"), max_length=10, default="en")
    company = models.CharField(_("company"), max_length=200)
    contact_name = models.CharField(_("name"), max_length=200)
    email = models.CharField(_("email address"), max_length=254, db_index=True)
    assignee = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+", verbose_name=_("assignee")
    )
    created_at = models.DateTimeField(_("received"), default=timezone.now)
    state_since = models.DateTimeField(default=timezone.now)
    has_news = models.BooleanField(default=False)  # the customer wrote after approval or decline
    awaits_reply = models.BooleanField(default=False)  # nobody has answered the customer's last message
    is_held = models.BooleanField(default=False)  # approved, but not in force until Sales sends it
    sent_at = models.DateTimeField(null=True)
    erased_at = models.DateTimeField(null=True)

    # Copied from the current result, for lists.
    machine_name = models.CharField(max_length=120)
    machine_name_zh = models.CharField(max_length=120)
    series = models.CharField(max_length=20)
    designation = models.CharField(max_length=40)
    order_code = models.CharField(max_length=120)
    status = models.CharField(max_length=10)
    utilisation = models.FloatField(null=True)
    review_codes = models.TextField()  # each with a space before and after
    revision = models.PositiveIntegerField(default=0)
    approved_by = models.CharField(max_length=320)
    search_text = models.TextField()
    quantity = models.PositiveIntegerField(null=True)
    wanted_date = models.DateField(null=True)

    # Kept by `selection.rechecks`.
    no_longer_passes = models.BooleanField(default=False)
    rechecked_for = models.CharField(max_length=64, default="")

    class Meta:
        verbose_name = _("request")
        verbose_name_plural = _("requests")
        indexes = [
            models.Index(fields=["state", "state_since"], name="request_state_since"),
            models.Index(fields=["state_since"], name="request_since"),
            models.Index(fields=["state_since"], condition=models.Q(has_news=True), name="request_news"),
            models.Index(fields=["state_since"], condition=models.Q(no_longer_passes=True), name="request_failing"),
            models.Index(fields=["state_since"], condition=models.Q(is_held=True), name="request_held"),
            models.Index(fields=["state_since"], condition=models.Q(is_enquiry=True), name="request_enquiry"),
        ]
        default_permissions = ()
        permissions = [
            ("review_request", "Can review, approve and decline requests"),
            ("sell_proposal", "Can download and send approved proposals"),
            ("erase_request", "Can erase a customer's personal data"),
        ]

    def __str__(self) -> str:
        return self.reference

    def get_absolute_url(self) -> str:
        return reverse("review", args=[self.reference])

    @property
    def private_path(self) -> str:
        return reverse("request", args=[self.token])

    @property
    def folder(self) -> str:
        """Holds every file of this request in the storage, so that an erasure finds them all."""
        return f"requests/{self.reference}"

    @property
    def is_open(self) -> bool:
        return self.state in self.OPEN_STATES

    @property
    def machine(self) -> str:
        if self.is_enquiry:
            return str(_("Enquiry without loads"))
        return localised(self.machine_name, self.machine_name_zh)

    @property
    def review_reasons(self) -> list[str]:
        return short_reasons(self.review_codes.split())

    @property
    def customers_state(self) -> str:
        """The state as the private link names it."""
        return str(_("In progress")) if self.is_held else self.get_state_display()

    @cached_property
    def submission(self) -> "Submission":
        return self.submissions.latest("number")

    @cached_property
    def proposal(self) -> "Proposal | None":
        """The latest revision, which may still wait for Sales. There is none after an approval was withdrawn."""
        return self.proposals.filter(superseded_at=None).first()

    @cached_property
    def proposal_in_force(self) -> "Proposal | None":
        """The revision that the customer's link shows."""
        return self.proposals.filter(superseded_at=None, held=False).first()

    @property
    def result(self) -> Result:
        """Of the latest revision, or else of the latest sheet."""
        return self.proposal.result if self.proposal else self.submission.result


class Submission(models.Model):
    """One version of the sheet, with the answer that it got then. The result holds the rings' data as they were."""

    request = models.ForeignKey(Request, models.CASCADE, related_name="submissions")
    number = models.PositiveIntegerField()
    created_at = models.DateTimeField(default=timezone.now)
    idempotency_key = models.CharField(max_length=64, blank=True)
    entered_by = models.CharField(max_length=320, blank=True)  # empty for the customer
    contact = models.JSONField()
    sheet_data = models.JSONField()
    result_data = models.JSONField()
    # What was typed where it was converted, by the value's path, such as "cases.0.axial_kn".
    typed = models.JSONField(default=dict)
    # The form as it was filled in, to fill it again for a revision.
    entries = models.JSONField(null=True)
    # The reviewer's saved choices; a revised sheet starts without any.
    decision_data = models.JSONField(null=True)
    # An enquiry has this, and an empty sheet and result.
    enquiry_data = models.JSONField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["request", "number"], name="one_sheet_per_number")]
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.request_id}/{self.number}"

    @cached_property
    def customers_sheet(self) -> Sheet | None:
        """What the customer last gave, if staff have revised it since."""
        if not self.entered_by or self.number == 1:
            return None
        given = self.request.submissions.filter(models.Q(entered_by="") | models.Q(number=1), number__lt=self.number)
        return given.latest("number").sheet

    @cached_property
    def sheet(self) -> Sheet:
        if self.enquiry_data is not None:
            raise NoSheetError
        return Sheet.model_validate(self.sheet_data)

    @cached_property
    def result(self) -> Result:
        if self.enquiry_data is not None:
            raise NoSheetError
        return Result.model_validate(self.result_data)

    @cached_property
    def enquiry(self) -> Enquiry:
        return Enquiry.model_validate(self.enquiry_data)


class RingUse(models.Model):
    """Keeps a ring that a request names from being deleted; it can only be retired."""

    request = models.ForeignKey(Request, models.CASCADE, related_name="+")
    ring = models.ForeignKey("catalogue.Ring", models.PROTECT, related_name="+")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["request", "ring"], name="one_use_per_ring")]
        default_permissions = ()
        verbose_name = _("request")
        verbose_name_plural = _("requests")

    def __str__(self) -> str:
        return self.request.reference
