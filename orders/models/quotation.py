"""A quotation, which becomes the order when it is accepted."""

from datetime import timedelta
from functools import cached_property
from typing import Any

from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from orders.rules.items import Item
from orders.rules.money import Line, Money
from selection.models import Proposal, Request

EXPIRES_SOON = timedelta(days=7)
STANDINGS = {
    "open": _("Awaiting answer"),
    "expiring": _("Expires soon"),
    "accepted": _("Accepted"),
    "declined": _("Declined by the customer"),
    "expired": _("Expired"),
    "void": _("Proposal no longer in force"),
    "replaced": _("Replaced by a newer quotation"),
}
STYLES = {"accepted": "status-pass", "expiring": "status-review"}
STYLES |= dict.fromkeys(("declined", "expired", "void"), "status-fail")


def can_be_accepted() -> Q:
    """`Quotation.is_open`, as a condition for queries."""
    return Q(state=Quotation.State.OPEN, valid_until__gte=timezone.localdate(), proposal__superseded_at=None)


def standing_of(state: str, is_void: bool, time_left: timedelta) -> str:
    """A key of `STANDINGS`. A quotation is void when its proposal is no longer in force."""
    if state != Quotation.State.OPEN:
        return state
    if is_void:
        return "void"
    if time_left.days < 0:
        return "expired"
    return "expiring" if time_left <= EXPIRES_SOON else "open"


class Quotation(models.Model):
    """Its PDF is made from this row and its proposal alone. Only the answer is added after it is issued."""

    class State(models.TextChoices):
        OPEN = "open"  # not answered, though it may have expired or lost its proposal: see `standing`
        ACCEPTED = "accepted"
        DECLINED = "declined"
        REPLACED = "replaced"

    ANSWER_FIELDS = ("state", "answered_at", "answered_by", "order_number", "decline_reason", "search_text")

    request = models.ForeignKey(Request, models.CASCADE, related_name="quotations")
    proposal = models.ForeignKey(Proposal, models.CASCADE, related_name="quotations")
    number = models.CharField(max_length=40, unique=True)
    form_key = models.CharField(max_length=64)  # the same for a double click
    issued_at = models.DateTimeField(default=timezone.now)
    issued_by = models.CharField(max_length=320)
    language = models.CharField(max_length=10)
    letterhead = models.JSONField()
    company = models.CharField(max_length=200)
    contact_name = models.CharField(max_length=200)

    order_code = models.TextField()
    quantity = models.PositiveIntegerField()
    currency = models.CharField(max_length=3)
    # Amounts are in the currency's smallest unit.
    unit_price_minor = models.BigIntegerField()
    further_lines = models.JSONField(default=list)  # of [description, quantity, unit price]
    total_minor = models.BigIntegerField()
    lead_time_weeks = models.PositiveSmallIntegerField()
    valid_until = models.DateField()
    terms = models.TextField(blank=True)
    months_installed = models.PositiveSmallIntegerField()
    months_delivered = models.PositiveSmallIntegerField()
    warranty_terms = models.TextField()
    plan_data = models.JSONField()

    state = models.CharField(max_length=8, choices=State.choices, default=State.OPEN)
    answered_at = models.DateTimeField(null=True)
    answered_by = models.CharField(max_length=320, blank=True)  # empty for the customer
    order_number = models.CharField(max_length=100, blank=True)  # the customer's
    decline_reason = models.TextField(blank=True)
    search_text = models.TextField()

    class Meta:
        ordering = ["-id"]
        indexes = [
            models.Index(fields=["state", "id"], name="quotation_state"),
            models.Index(fields=["state", "valid_until"], name="quotation_validity"),
        ]
        constraints = [
            models.UniqueConstraint(fields=["request"], condition=Q(state="open"), name="one_open_quotation")
        ]
        default_permissions = ()

    def __str__(self) -> str:
        return self.number

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            kwargs["update_fields"] = self.ANSWER_FIELDS
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return reverse("orders:order", args=[self.number])

    @property
    def private_path(self) -> str:
        return reverse("orders:quotation", args=[self.request.token, self.number])

    @property
    def standing(self) -> str:
        """A key of `STANDINGS`."""
        is_void = self.state == self.State.OPEN and self.proposal.superseded_at is not None
        return standing_of(self.state, is_void, self.valid_until - timezone.localdate())

    @property
    def standing_label(self) -> str:
        return str(STANDINGS[self.standing])

    @property
    def standing_style(self) -> str:
        return STYLES.get(self.standing, "")

    @property
    def is_open(self) -> bool:
        return self.standing in ("open", "expiring")

    @property
    def is_order(self) -> bool:
        return self.state == self.State.ACCEPTED

    @property
    def lines(self) -> list[Line]:
        """The rings first."""
        rows = [(self.order_code, self.quantity, self.unit_price_minor), *self.further_lines]
        return [Line(text, quantity, Money(price, self.currency)) for text, quantity, price in rows]

    @property
    def total(self) -> Money:
        return Money(self.total_minor, self.currency)

    @property
    def output_units(self) -> str:
        submission = self.proposal.submission
        return (submission.enquiry if self.request.is_enquiry else submission.sheet).output_units

    @cached_property
    def plan(self) -> list[Item]:
        """What each ring is inspected for, with the limits that it was sold with."""
        return [Item.model_validate(item) for item in self.plan_data]

    @property
    def requested_items(self) -> list[str]:
        return [item.text for item in self.plan if item.text]


class Tally(models.Model):
    """The count and sum of all quotations that ever reached a state, so that the list's totals read no rows.

    Every quotation starts as open, so that tally is of all that were issued.
    """

    state = models.CharField(max_length=8)
    currency = models.CharField(max_length=3)
    count = models.BigIntegerField(default=0)
    total_minor = models.BigIntegerField(default=0)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["state", "currency"], name="one_tally")]
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.state} {self.currency}"
