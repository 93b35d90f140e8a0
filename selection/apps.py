from typing import Any

from django.apps import AppConfig
from django.db.models.signals import post_migrate
from django.utils.translation import gettext_lazy as _


class SelectionConfig(AppConfig):
    name = "selection"
    verbose_name = _("Requests")

    def ready(self) -> None:
        from selection.delivery.files import register_file_kind
        from selection.delivery.ring_models import MODEL

        register_file_kind(MODEL)
        post_migrate.connect(self._index_requests, sender=self)

    def _index_requests(self, **signal: Any) -> None:
        from selection.models.search import create_index

        create_index(self.get_model("Request"))
