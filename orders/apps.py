from typing import Any

from django.apps import AppConfig
from django.db.models.signals import post_migrate
from django.utils.translation import gettext_lazy as _


class OrdersConfig(AppConfig):
    name = "orders"
    verbose_name = _("Orders")

    def ready(self) -> None:
        """Joins the requests' timeline, worker, pages and erasure."""
        from orders import documents, roles
        from orders.views import sections
        from orders.workflow import erasure, steps
        from selection import signals
        from selection.delivery.files import register_file_kind

        steps.register_kinds()
        register_file_kind(documents.QUOTATION)
        register_file_kind(documents.CERTIFICATE)
        signals.customer_page_sections.connect(sections.for_the_customer)
        signals.sales_page_sections.connect(sections.for_staff)
        signals.queue_page_sections.connect(sections.for_the_queue)
        signals.erasing.connect(erasure.blank_orders)
        post_migrate.connect(roles.create_quality_group, sender=self)
        post_migrate.connect(self._index_quotations, sender=self)

    def _index_quotations(self, **signal: Any) -> None:
        from selection.models.search import create_index

        create_index(self.get_model("Quotation"))
