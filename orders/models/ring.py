"""One ring of an order: its inspections, and its record in service."""

from datetime import date
from functools import cached_property

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from orders.models.quotation import Quotation
from orders.rules import warranty
from orders.rules.items import Finding
from selection.models.request import new_token


def milestone_of(certified: bool, delivered_on: date | None, installed_on: date | None) -> tuple[str, str] | None:
    """The style and the words for how far a ring has come. None while it is in production."""
    if not certified:
        return ("status-fail", _("Certificate withdrawn")) if delivered_on or installed_on else None
    if installed_on:
        return "status-pass", _("In service")
    return "status-pass", _("Delivered") if delivered_on else _("Certified")


class SerialRing(models.Model):
    """A ring of steel with a serial number, as against a ring of the catalogue."""

    order = models.ForeignKey(Quotation, models.CASCADE, related_name="rings")
    serial = models.CharField(max_length=40, unique=True)
    token = models.CharField(max_length=40, unique=True, default=new_token)  # of the read-only page
    certified = models.BooleanField(default=False)  # its latest inspection passed
    delivered_on = models.DateField(null=True)
    installed_on = models.DateField(null=True)
    first_clearance_mm = models.FloatField(null=True)  # J0: under load, at installation

    class Meta:
        ordering = ["id"]
        indexes = [models.Index(fields=["order"], condition=models.Q(certified=False), name="ring_to_inspect")]
        default_permissions = ()
        permissions = [("inspect_ring", "Can inspect rings and issue their certificates")]

    def __str__(self) -> str:
        return self.serial

    def get_absolute_url(self) -> str:
        return reverse("orders:ring", args=[self.serial])

    @property
    def qr_path(self) -> str:
        return reverse("orders:ring_page", args=[self.token])

    @property
    def owner_path(self) -> str:
        return reverse("orders:service", args=[self.order.request.token, self.serial])

    @cached_property
    def inspection(self) -> "Inspection | None":
        """The latest, which alone counts."""
        return self.inspections.first()

    @property
    def certificate(self) -> "Inspection | None":
        return self.inspection if self.certified else None

    @property
    def milestone(self) -> tuple[str, str] | None:
        return milestone_of(self.certified, self.delivered_on, self.installed_on)

    @property
    def has_left_works(self) -> bool:
        """Whether the owner may have it. A ring stays theirs even if a later inspection fails."""
        return bool(self.certified or self.delivered_on or self.installed_on)

    @property
    def warranty_until(self) -> date | None:
        return warranty.last_day(
            installed_on=self.installed_on,
            months_installed=self.order.months_installed,
            delivered_on=self.delivered_on,
            months_delivered=self.order.months_delivered,
        )

    def is_out_of_warranty(self, day: date | None = None) -> bool:
        return self.warranty_until is not None and (day or timezone.localdate()) > self.warranty_until


class Inspection(models.Model):
    """Never changed: a re-inspection is another row. One that passed is the ring's certificate of conformity."""

    ring = models.ForeignKey(SerialRing, models.CASCADE, related_name="inspections")
    number = models.PositiveIntegerField()
    form_key = models.CharField(max_length=64)
    at = models.DateTimeField(default=timezone.now)
    inspector = models.CharField(max_length=320)
    made_in = models.DateField()  # the first day of the month of manufacture
    type_test = models.BooleanField()
    drawing = models.CharField(max_length=100, blank=True)  # that gave the limits which nothing published has
    findings_data = models.JSONField()
    passed = models.BooleanField()
    remarks = models.TextField(blank=True)  # for staff only
    letterhead = models.JSONField()

    class Meta:
        ordering = ["-number"]
        constraints = [models.UniqueConstraint(fields=["ring", "number"], name="one_inspection_per_number")]
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.ring.serial}/{self.number}"

    @cached_property
    def findings(self) -> list[Finding]:
        return [Finding.model_validate(finding) for finding in self.findings_data]


class ServiceEntry(models.Model):
    """What the owner measured or did on one day."""

    ring = models.ForeignKey(SerialRing, models.CASCADE, related_name="entries")
    day = models.DateField()
    hours = models.PositiveIntegerField(null=True)  # operating hours since installation
    clearance_mm = models.FloatField(null=True)
    greased = models.BooleanField()
    bolts_checked = models.BooleanField()

    class Meta:
        ordering = ["day", "id"]
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.ring_id} {self.day}"
