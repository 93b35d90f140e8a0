from functools import cached_property
from typing import Any

from django.db import models
from django.utils import timezone

from catalogue.rings.mounting import MountingData
from catalogue.rings.ring import Ring
from selection.decision import Approval, Decision
from selection.engine.result import Result, RingResult
from selection.enquiry import Replacement
from selection.models.request import Request, Submission


class Proposal(models.Model):
    """A numbered revision. Its PDF is made from this row and its submission alone, never from the catalogue."""

    request = models.ForeignKey(Request, models.CASCADE, related_name="proposals")
    submission = models.ForeignKey(Submission, models.CASCADE, related_name="proposals")
    revision = models.PositiveIntegerField()
    approved = models.BooleanField()
    language = models.CharField(max_length=10)
    issued_at = models.DateTimeField(default=timezone.now)
    superseded_at = models.DateTimeField(null=True)
    file = models.CharField(max_length=200, blank=True)
    letterhead = models.JSONField()
    approval_data = models.JSONField(null=True)
    replacement_data = models.JSONField(null=True)  # in its place, for an enquiry
    held = models.BooleanField(default=False)  # the customer sees nothing of it until Sales sends it

    class Meta:
        ordering = ["-revision"]
        constraints = [
            models.UniqueConstraint(fields=["request", "revision"], name="one_proposal_per_revision"),
            models.UniqueConstraint(
                fields=["request", "held"], condition=models.Q(superseded_at=None), name="one_proposal_in_force"
            ),
        ]
        default_permissions = ()

    def __str__(self) -> str:
        return self.file_name

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise TypeError("An issued proposal never changes. Issue a new revision.")
        super().save(*args, **kwargs)

    @cached_property
    def approval(self) -> Approval | None:
        return Approval.model_validate(self.approval_data) if self.approval_data else None

    @cached_property
    def replacement(self) -> Replacement | None:
        return Replacement.model_validate(self.replacement_data) if self.replacement_data else None

    @property
    def is_in_force(self) -> bool:
        """Approved, with the customer, and neither superseded nor withdrawn."""
        return self.approved and not self.held and self.superseded_at is None

    @property
    def _approved_ring(self) -> RingResult | Replacement:
        ring = self.approval.result.recommended if self.approval else self.replacement
        assert ring, "A preliminary proposal orders nothing."
        return ring

    @property
    def ring(self) -> Ring:
        """Of an approved proposal, as it was then. The next three are too."""
        return self._approved_ring.ring

    @property
    def order_code(self) -> str:
        return self._approved_ring.order_code

    @property
    def mounting(self) -> MountingData:
        mounting = self._approved_ring.mounting
        assert mounting, "A recommended ring always has its mounting data."
        return mounting

    @property
    def decision(self) -> Decision:
        approval = self.approval or self.replacement
        assert approval, "A preliminary proposal has no decision."
        return approval.decision

    @property
    def result(self) -> Result:
        return self.approval.result if self.approval else self.submission.result

    @property
    def file_name(self) -> str:
        if self.superseded_at:
            standing = "superseded" if self.revision < self.request.revision else "withdrawn"
        else:
            standing = "approved" if self.approved else "preliminary"
        return f"{self.request.reference}-r{self.revision}-{standing}.pdf"
