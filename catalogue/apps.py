from django.apps import AppConfig
from django.utils import translation
from django.utils.translation import gettext_lazy as _

from catalogue.text import use_translator


class CatalogueConfig(AppConfig):
    name = "catalogue"
    verbose_name = _("Catalogue")

    def ready(self) -> None:
        use_translator(translation.gettext, translation.get_language)
