"""The rings that are usual on machines of a kind and size. They are a hint, and no check reads them."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from catalogue.models.tables import Machine, between
from catalogue.text import localised


class UsualRingList(models.Model):
    class Measure(models.TextChoices):
        LOAD_MOMENT = "load_moment", _("Load moment, t·m")
        CAPACITY = "capacity", _("Lifting capacity, t")
        WEIGHT = "weight", _("Operating weight, t")
        BOOM = "boom", _("Boom length, m")

    name = models.CharField(_("name"), max_length=120, help_text=_("Customers see it above the list."))
    name_zh = models.CharField(_("name in Chinese"), max_length=120, blank=True)
    machines = models.ManyToManyField(Machine, related_name="usual_ring_lists", verbose_name=_("shown for"))
    measure = models.CharField(_("machine size given as"), max_length=12, choices=Measure, blank=True)

    class Meta:
        ordering = ["id"]
        verbose_name = _("list of usual rings")
        verbose_name_plural = _("usual rings")

    def __str__(self) -> str:
        return localised(self.name, self.name_zh)


class UsualRing(models.Model):
    ring_list = models.ForeignKey(UsualRingList, models.CASCADE, related_name="rings")
    size = models.FloatField(_("machine size"), null=True, blank=True, validators=between(0.01, 100_000))
    # Text, since a ring can be usual on a machine without being in the catalogue.
    designation = models.CharField(_("designation"), max_length=40)

    class Meta:
        ordering = [models.F("size").asc(nulls_last=True), "id"]
        verbose_name = _("usual ring")
        verbose_name_plural = _("usual rings")

    def __str__(self) -> str:
        return self.designation
