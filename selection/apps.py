from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class SelectionConfig(AppConfig):
    name = "selection"
    verbose_name = _("Requests")

    def ready(self) -> None:
        from selection.delivery.files import register_file_kind
        from selection.delivery.ring_models import MODEL

        register_file_kind(MODEL)
