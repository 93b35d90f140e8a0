"""What the pages and the PDF of an enquiry show."""

from typing import Any

from catalogue.old_ring import OldRing
from catalogue.output_units import shown_in
from catalogue.store import current_catalogue
from selection.models import Proposal, Submission
from selection.order_rows import order_options, order_rows


def enquiry_context(submission: Submission, proposal: Proposal | None) -> dict[str, Any]:
    enquiry = submission.enquiry
    replacement = proposal.replacement if proposal else None
    with shown_in(enquiry.output_units):
        return {
            "enquiry": enquiry,
            "measured": OldRing(enquiry.measurements, current_catalogue()).rows(),
            "replacement": replacement,
            "options": order_options(replacement) if replacement else None,
            "order_rows": order_rows(replacement) if replacement else [],
        }


def replacement_context(proposal: Proposal) -> dict[str, Any]:
    return enquiry_context(proposal.submission, proposal) | {
        "proposal": proposal,
        "reference": proposal.request.reference,
        "contact": proposal.submission.contact,
        "letterhead": proposal.letterhead,
        "in_print": True,
    }
