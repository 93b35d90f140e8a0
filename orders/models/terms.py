from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalogue.text import localised
from orders.rules.money import DECIMALS

CURRENCIES = [(code, code) for code in sorted(DECIMALS)]


def _count(label: Any, default: int, most: int) -> Any:
    limits = [MinValueValidator(1), MaxValueValidator(most)]
    return models.PositiveSmallIntegerField(label, default=default, validators=limits)


class Terms(models.Model):
    """What a new quotation starts with. One row. A quotation keeps its own copy, which no change here reaches."""

    currency = models.CharField(_("currency"), max_length=3, choices=CURRENCIES, default="CNY")
    valid_days = _count(_("days that a quotation is valid"), 30, 365)
    sale = models.TextField(_("terms of delivery and payment"), max_length=5000, blank=True)
    sale_zh = models.TextField(_("terms of delivery and payment in Chinese"), max_length=5000, blank=True)
    months_installed = _count(_("months of warranty after installation"), 12, 240)
    months_delivered = _count(_("months of warranty after delivery"), 18, 240)
    warranty = models.TextField(
        _("warranty terms"), max_length=5000, blank=True, help_text=_("Leave blank to use the standard wording.")
    )
    warranty_zh = models.TextField(_("warranty terms in Chinese"), max_length=5000, blank=True)

    class Meta:
        verbose_name = verbose_name_plural = _("sales and warranty terms")

    def __str__(self) -> str:
        return gettext("Sales and warranty terms")

    @classmethod
    def current(cls) -> "Terms":
        return cls.objects.first() or cls()

    def sale_text(self) -> str:
        return localised(self.sale, self.sale_zh)

    def warranty_text(self) -> str:
        """In the active language."""
        return localised(self.warranty, self.warranty_zh) or standard_warranty()


def standard_warranty() -> str:
    """Our own wording of the conditions in Chenghui's catalogue, 5.3."""
    return gettext(
        "We warrant the ring against defects when it is used within the loads and conditions stated in the request, "
        "and is stored, installed, bolted and greased as our instructions say. The warranty does not extend beyond "
        "the calculated service life. It does not cover normal wear, seals, overload, or a ring that was altered, "
        "dismantled or repaired without our consent. Report a defect within the warranty period, and ask us before "
        "you return a ring. After examining it, we choose whether to repair it, replace it or refund its price. "
        "We do not pay for downtime or other consequential loss."
    )
