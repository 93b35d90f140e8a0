from django.core.validators import RegexValidator
from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalogue.accent import DEFAULT_ACCENT, hex_colour, palette
from catalogue.labels import choices
from catalogue.models.edition import CatalogueModel
from catalogue.rings.catalogue import BASES
from catalogue.text import localised


class Maker(CatalogueModel):
    """The company that runs this installation, as pages, mails and documents name it. One row."""

    name = models.CharField(_("name"), max_length=120, default="Slewpoint")
    name_zh = models.CharField(_("name in Chinese"), max_length=120, blank=True)
    address = models.TextField(_("address"), max_length=500, blank=True)
    address_zh = models.TextField(_("address in Chinese"), max_length=500, blank=True)
    email = models.EmailField(_("email address for replies"), blank=True)
    disclaimer = models.TextField(
        _("disclaimer"), max_length=2000, blank=True, help_text=_("Leave empty for the standard wording.")
    )
    disclaimer_zh = models.TextField(_("disclaimer in Chinese"), max_length=2000, blank=True)
    # A small PNG as a data: address, so that a document can keep the logo that it was issued with.
    logo = models.TextField(blank=True, editable=False)
    accent = models.CharField(
        _("accent colour"),
        max_length=7,
        blank=True,
        validators=[RegexValidator(r"^#[0-9A-Fa-f]{6}\Z", _("Enter a colour as # and six digits, such as #1f5f8b."))],
    )
    default_basis = models.CharField(
        _("default rating basis"), max_length=12, choices=choices(BASES), default="standard"
    )
    approvals_wait_for_sales = models.BooleanField(
        _("approvals wait for Sales"),
        default=False,
        help_text=_("The customer hears of an approval only when Sales sends the proposal."),
    )
    setup_done = models.JSONField(default=list, editable=False)  # the steps of the set-up page that were saved

    class Meta:
        verbose_name = verbose_name_plural = _("company details")

    def __str__(self) -> str:
        return localised(self.name, self.name_zh)

    @classmethod
    def current(cls) -> "Maker":
        return cls.objects.first() or cls()

    @property
    def is_set_up(self) -> bool:
        """Whether the set-up page's steps that concern the catalogue have been saved."""
        return self.name != Maker().name and {"series", "ratings"} <= set(self.setup_done)

    @property
    def readable_accent(self) -> str:
        """The accent as pages and documents use it: dark enough for text."""
        return hex_colour(palette(self.accent or DEFAULT_ACCENT).accent)

    def letterhead(self) -> dict[str, str]:
        """What a document prints of the maker, in the active language."""
        standard = gettext(
            "This selection rests on the loads and conditions that the customer stated. The machine's designer "
            "remains responsible for those, for the supporting structure and for the rules that apply to the machine."
        )
        return {
            "name": str(self),
            "address": localised(self.address, self.address_zh),
            "email": self.email,
            "disclaimer": localised(self.disclaimer, self.disclaimer_zh) or standard,
            "logo": self.logo,
            "accent": self.readable_accent,
        }
