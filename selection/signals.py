"""Where an app that builds on requests joins in, so that this one need not import it."""

from typing import Any

from django.dispatch import Signal

# Sent with `selection_request` inside the erasure's transaction, before its jobs and files go.
erasing = Signal()
# Sent with `request` and `selection_request`. A receiver returns a rendered section of that page, or None.
customer_page_sections = Signal()
sales_page_sections = Signal()
# The same, with `request` alone.
queue_page_sections = Signal()


def sections(signal: Signal, **arguments: Any) -> list[str]:
    return [section for _receiver, section in signal.send(None, **arguments) if section]
