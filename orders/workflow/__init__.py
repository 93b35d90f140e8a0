"""Every step of an order. Each is one transaction under its request's lock, and a line on that request's timeline."""

from orders.workflow.claims import decide_claim, file_claim
from orders.workflow.inspecting import Report, deliver, inspect
from orders.workflow.quoting import Offer, accept, decline, quote
from orders.workflow.service import add_entry, install, remove_entry

__all__ = [
    "Offer",
    "Report",
    "accept",
    "add_entry",
    "decide_claim",
    "decline",
    "deliver",
    "file_claim",
    "inspect",
    "install",
    "quote",
    "remove_entry",
]
