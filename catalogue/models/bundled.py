"""What the database remembers of the bundled tables, so that a later release can correct them."""

from django.db import models
from django.utils.translation import gettext_lazy as _


class BundledRow(models.Model):
    """A bundled row that was loaded once. It is never added again, even if staff renamed or deleted it."""

    key = models.CharField(max_length=120, unique=True)
    # As last bundled; null for a row that release 1.0.0 loaded. A stored value that differs is the operator's.
    values = models.JSONField(null=True)

    def __str__(self) -> str:
        return self.key


class HeldCorrection(models.Model):
    """Bundled values that were not applied, because the operator had changed them. Deleted once dealt with."""

    row = models.OneToOneField(BundledRow, models.CASCADE, related_name="held")
    values = models.JSONField()

    class Meta:
        ordering = ["row__key"]
        default_permissions = ()
        verbose_name = _("held-back correction")
        verbose_name_plural = _("held-back corrections")

    def __str__(self) -> str:
        return self.row.key
