"""Series, their ratings, and the safety factors of each machine."""

from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator, RegexValidator
from django.db import models
from django.utils.translation import gettext_lazy as _
from simple_history.models import HistoricalRecords

from catalogue.labels import choices
from catalogue.models.edition import CatalogueModel
from catalogue.rings.catalogue import BASES, DUTIES, EVIDENCE, METHODS, SCOPES
from catalogue.rings.ring import STRUCTURES
from catalogue.text import localised

RACEWAY_SPECIFICATION = (
    "raceway_hrc",
    "depth_up_to_30_mm",
    "depth_up_to_40_mm",
    "depth_up_to_50_mm",
    "depth_over_50_mm",
    "core_tempered_hb",
    "core_normalised_hb",
    "curvature_ratio",
)


def between(least: float, most: float) -> list[Any]:
    return [MinValueValidator(least), MaxValueValidator(most)]


def _safety_factor(label: Any) -> Any:
    return models.FloatField(label, null=True, blank=True, validators=between(1, 10))


def _depth(label: Any, default_mm: float) -> Any:
    return models.FloatField(label, default=default_mm, validators=between(1, 12))


def series_spelling(key: str) -> str:
    """What is left of a key when case is ignored and a spreadsheet has turned 01 into 1. No two series share it."""
    return key.lstrip("0") if key.isdigit() else key.upper()


class Series(CatalogueModel):
    key = models.CharField(
        _("key"),
        max_length=20,
        primary_key=True,
        validators=[RegexValidator(r"^[A-Za-z0-9][A-Za-z0-9-]*\Z", _("Use letters, digits and dashes."))],
    )
    name = models.CharField(_("name"), max_length=120)
    name_zh = models.CharField(_("name in Chinese"), max_length=120, blank=True)
    scope = models.CharField(_("offered for"), max_length=12, choices=choices(SCOPES), default="general")
    on_offer = models.BooleanField(_("available"), default=True)
    tooth_force_factor = models.FloatField(
        _("tooth force factor"),
        null=True,
        blank=True,
        validators=between(0.02, 0.3),
        help_text=_("kN per mm² of module × face width, for rings without a tabulated force. Usually empty."),
    )
    friction_factor = models.FloatField(
        _("friction factor"),
        default=1.0,
        validators=between(0.5, 5),
        help_text=_("Multiplies the calculated friction torque. Usually 1."),
    )
    raceway_hrc = models.FloatField(_("raceway hardness, HRC"), default=55.0, validators=between(45, 65))
    depth_up_to_30_mm = _depth(_("hardened depth for elements up to 30 mm"), 3.0)
    depth_up_to_40_mm = _depth(_("hardened depth for elements up to 40 mm"), 3.5)
    depth_up_to_50_mm = _depth(_("hardened depth for elements up to 50 mm"), 4.0)
    depth_over_50_mm = _depth(_("hardened depth for elements over 50 mm"), 5.0)
    core_tempered_hb = models.FloatField(_("core hardness, tempered, HB"), default=207.0, validators=between(150, 350))
    core_normalised_hb = models.FloatField(
        _("core hardness, normalised, HB"), default=187.0, validators=between(150, 350)
    )
    curvature_ratio = models.FloatField(
        _("curvature ratio"),
        default=1.04,
        validators=between(1.02, 1.12),
        help_text=_("Groove radius divided by ball radius. Rollers do not use it."),
    )
    history = HistoricalRecords()

    class Meta:
        ordering = ["key"]
        verbose_name = verbose_name_plural = _("series")

    def __str__(self) -> str:
        return f"{self.key}: {localised(self.name, self.name_zh)}"

    def clean(self) -> None:
        if self.core_normalised_hb > self.core_tempered_hb:
            raise ValidationError({"core_normalised_hb": _("A normalised core cannot be harder than a tempered one.")})


class Rating(CatalogueModel):
    basis = models.CharField(_("rating basis"), max_length=12, choices=choices(BASES), default="standard")
    series = models.ForeignKey(Series, models.PROTECT, verbose_name=_("series"))
    structure = models.CharField(_("structure"), max_length=20, choices=choices(STRUCTURES))
    method = models.CharField(_("method"), max_length=10, choices=choices(METHODS))
    factor = models.FloatField(_("capacity factor f"), validators=between(0.01, 0.5), help_text="C0 = f·D·d")
    moment_constant = models.FloatField(_("moment constant k"), validators=between(4000, 10000))
    evidence = models.CharField(_("evidence"), max_length=10, choices=choices(EVIDENCE))
    source = models.CharField(_("source"), max_length=300)
    source_zh = models.CharField(_("source in Chinese"), max_length=300, blank=True)
    history = HistoricalRecords()

    class Meta:
        ordering = ["series", "structure", "basis"]
        constraints = [models.UniqueConstraint(fields=["basis", "series", "structure"], name="one_rating_per_basis")]
        verbose_name = _("rating")
        verbose_name_plural = _("ratings")

    def __str__(self) -> str:
        return f"{self.series_id}, {self.get_structure_display()}, {self.get_basis_display()}"


class Machine(CatalogueModel):
    key = models.SlugField(_("key"), max_length=40, unique=True)
    name = models.CharField(_("name"), max_length=120)
    name_zh = models.CharField(_("name in Chinese"), max_length=120, blank=True)
    duty = models.CharField(_("duty class"), max_length=12, choices=choices(DUTIES))
    fs_single_ball = _safety_factor(_("fs, single-row ball"))
    fs_double_ball = _safety_factor(_("fs, two rows of balls"))
    fs_roller = _safety_factor(_("fs, rollers"))
    fd_single_ball = _safety_factor(_("fd, single-row ball"))
    fd_double_ball = _safety_factor(_("fd, two rows of balls"))
    fd_roller = _safety_factor(_("fd, rollers"))
    revolutions = models.PositiveIntegerField(_("usual full-load revolutions"), null=True, blank=True)
    prefers_multi_row = models.BooleanField(_("prefers two or three rows"), default=False)
    special_standard = models.BooleanField(_("has a special standard"), default=False)
    takes_light_rings = models.BooleanField(_("takes thin and flanged rings"), default=False)
    source = models.CharField(_("source"), max_length=300, blank=True)
    history = HistoricalRecords()

    class Meta:
        ordering = ["id"]
        verbose_name = _("machine")
        verbose_name_plural = _("machines")

    def __str__(self) -> str:
        return localised(self.name, self.name_zh)
