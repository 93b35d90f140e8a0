from decimal import Decimal
from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import MinValueValidator, RegexValidator
from django.db import models, router
from django.db.models.deletion import Collector
from django.utils.translation import gettext_lazy as _
from simple_history.models import HistoricalRecords

from catalogue.labels import choices
from catalogue.models.edition import CatalogueModel
from catalogue.models.tables import Series
from catalogue.rings.bolts import THREADS
from catalogue.rings.ring import GEARS, STRUCTURES

NO_CURRENCY = _("A list price needs its currency, such as CNY, EUR or USD.")
CENT = Decimal("0.01")
CURRENCY_CODE = RegexValidator(r"^[A-Z]{3}\Z", _("Enter a currency code of three letters, such as CNY, EUR or USD."))


def _optional(label: Any) -> Any:
    return models.FloatField(label, null=True, blank=True)


def _curve(label: Any) -> Any:
    return models.JSONField(label, default=list, blank=True)


class Ring(CatalogueModel):
    """The stored form of `catalogue.rings.ring.Ring`, field for field, and the list price, which is never public."""

    series = models.ForeignKey(Series, models.PROTECT, verbose_name=_("series"))
    designation = models.CharField(_("designation"), max_length=40)
    structure = models.CharField(_("structure"), max_length=20, choices=choices(STRUCTURES))
    gear = models.CharField(_("gear"), max_length=10, choices=choices(GEARS))
    raceway_mm = models.FloatField(_("raceway diameter, mm"))
    element_mm = models.FloatField(_("rolling element diameter, mm"))
    outer_mm = _optional(_("outer diameter, mm"))
    inner_mm = _optional(_("inner diameter, mm"))
    height_mm = models.FloatField(_("height, mm"))
    outer_bolt_circle_mm = models.FloatField(_("outer bolt circle, mm"))
    inner_bolt_circle_mm = models.FloatField(_("inner bolt circle, mm"))
    outer_bolts = models.PositiveSmallIntegerField(_("outer bolts"))
    inner_bolts = models.PositiveSmallIntegerField(_("inner bolts"))
    hole_mm = models.FloatField(_("hole diameter, mm"))
    outer_thread = models.CharField(_("outer thread"), max_length=4, choices=[(size, size) for size in THREADS])
    inner_thread = models.CharField(_("inner thread"), max_length=4, choices=[(size, size) for size in THREADS])
    thread_inferred = models.BooleanField(_("thread inferred from the hole"), default=False)
    plug_takes_hole = models.BooleanField(_("the filler plug takes one hole"), default=False)
    module_mm = _optional(_("module, mm"))
    teeth = models.PositiveSmallIntegerField(_("teeth"), null=True, blank=True)
    tip_mm = _optional(_("tip diameter, mm"))
    face_width_mm = _optional(_("face width, mm"))
    shift = _optional(_("profile shift"))
    tooth_force_normalized_kn = _optional(_("tooth force, normalised, kN"))
    tooth_force_tempered_kn = _optional(_("tooth force, tempered, kN"))
    gear_reconstructed = models.BooleanField(_("gear data reconstructed"), default=False)
    mass_kg = _optional(_("mass, kg"))
    static_capacity_kn = _optional(_("own static capacity C0, kN"))
    dynamic_capacity_kn = _optional(_("own dynamic capacity Ca, kN"))
    static_curve = _curve(_("own static curve"))
    dynamic_curve = _curve(_("own dynamic curve"))
    bolt_curve_8_8 = _curve(_("own bolt curve, grade 8.8"))
    bolt_curve_10_9 = _curve(_("own bolt curve, grade 10.9"))
    bolt_curve_12_9 = _curve(_("own bolt curve, grade 12.9"))
    source = models.CharField(_("source"), max_length=300, blank=True)
    note = models.TextField(_("note"), max_length=1000, blank=True)
    doubt = models.TextField(_("doubt"), max_length=1000, blank=True)
    retired = models.BooleanField(_("retired"), default=False)
    special_number = models.PositiveIntegerField(_("special ring number"), null=True, editable=False, unique=True)
    parent = models.CharField(_("derived from"), max_length=40, blank=True, editable=False)
    list_price = models.DecimalField(
        _("list price"), max_digits=12, decimal_places=2, null=True, blank=True, validators=[MinValueValidator(CENT)]
    )
    currency = models.CharField(_("currency"), max_length=3, blank=True, validators=[CURRENCY_CODE])
    history = HistoricalRecords()

    class Meta:
        ordering = ["series", "raceway_mm", "designation"]
        constraints = [models.UniqueConstraint(fields=["series", "designation"], name="one_ring_per_designation")]
        verbose_name = _("ring")
        verbose_name_plural = _("rings")

    def __str__(self) -> str:
        return f"{self.designation} ({self.series_id})"

    def clean(self) -> None:
        if self.list_price is not None and not self.currency:
            raise ValidationError({"currency": NO_CURRENCY})

    def is_in_use(self) -> bool:
        """Whether anything, such as a request, protects the ring from deletion."""
        try:
            Collector(using=router.db_for_write(Ring)).collect([self])
        except models.ProtectedError:
            return True
        return False
