from django.db import models
from django.utils.translation import gettext_lazy as _

from catalogue.models import Ring
from selection.models.request import Request


class SpecialRingTie(models.Model):
    """A special ring belongs to the request that it was made for, and to those for which R&D picked it later."""

    request = models.ForeignKey(Request, models.CASCADE, related_name="special_ring_ties")
    ring = models.ForeignKey(Ring, models.PROTECT, related_name="+")
    is_origin = models.BooleanField(default=False)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["request", "ring"], name="one_tie_per_special_ring")]
        default_permissions = ()
        verbose_name = _("request")
        verbose_name_plural = _("requests")

    def __str__(self) -> str:
        return self.request.reference
