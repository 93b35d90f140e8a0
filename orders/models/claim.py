from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from orders.models.ring import SerialRing


class Claim(models.Model):
    """A warranty claim on one ring, and R&D's decision on it."""

    class Outcome(models.TextChoices):
        REPAIR = "repair", _("Repair")
        REPLACEMENT = "replacement", _("Free replacement")
        REFUND = "refund", _("Refund")
        REFUSAL = "refusal", _("Claim refused")

    ring = models.ForeignKey(SerialRing, models.CASCADE, related_name="claims")
    number = models.PositiveIntegerField()
    form_key = models.CharField(max_length=64)
    filed_at = models.DateTimeField(default=timezone.now)
    description = models.TextField()
    finding = models.TextField(blank=True)
    outcome = models.CharField(max_length=12, choices=Outcome.choices, blank=True)
    decided_at = models.DateTimeField(null=True)
    decided_by = models.CharField(max_length=320, blank=True)

    class Meta:
        ordering = ["-id"]
        indexes = [models.Index(fields=["id"], condition=models.Q(decided_at=None), name="claim_open")]
        constraints = [models.UniqueConstraint(fields=["ring", "number"], name="one_claim_per_number")]
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.ring.serial}-C{self.number}"

    def get_absolute_url(self) -> str:
        return reverse("orders:claim", args=[self.ring.serial, self.number])

    @property
    def is_late(self) -> bool:
        return self.ring.is_out_of_warranty(timezone.localdate(self.filed_at))


class ClaimPhoto(models.Model):
    claim = models.ForeignKey(Claim, models.CASCADE, related_name="photos")
    file = models.CharField(max_length=200)

    class Meta:
        ordering = ["id"]
        default_permissions = ()

    def __str__(self) -> str:
        return self.file
