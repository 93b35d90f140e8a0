"""The two PDFs, which the worker makes from stored records alone: the quotation and the certificate of conformity."""

import segno
from django.conf import settings
from django.utils import translation

from catalogue.printing import print_pdf
from orders.models import Inspection, Quotation, SerialRing
from selection.decision import Approval
from selection.delivery.files import FileKind
from selection.enquiry import Replacement
from selection.models import Job, Proposal
from selection.order_rows import order_rows


def qr_code(ring: SerialRing) -> dict[str, str]:
    """The address of the ring's read-only page, and its picture as a data: address."""
    address = settings.PUBLIC_URL + ring.qr_path
    # Level Q still reads with a quarter of the code scratched or greasy.
    return {"address": address, "picture": segno.make(address, error="q").svg_data_uri(scale=4, light="#fff")}


def approval_of(proposal: Proposal) -> Approval | Replacement:
    approval = proposal.approval or proposal.replacement
    assert approval, "Only an approved proposal is quoted."
    return approval


def _print_quotation(job: Job) -> bytes:
    quotation = Quotation.objects.get(number=job.subject)
    with translation.override(quotation.language):
        context = {
            "quotation": quotation,
            "proposal": quotation.proposal,
            "letterhead": quotation.letterhead,
            "options": order_rows(approval_of(quotation.proposal)),
        }
        return print_pdf("orders/print/quotation.html", context)


def _print_certificate(job: Job) -> bytes:
    serial, number = job.subject.split("/")
    inspection = Inspection.objects.get(ring__serial=serial, number=number, passed=True)
    ring = inspection.ring
    with translation.override(ring.order.language):
        context = {
            "inspection": inspection,
            "ring": ring,
            "letterhead": inspection.letterhead,
            "qr": qr_code(ring),
        }
        return print_pdf("orders/print/certificate.html", context)


# The subject of each is `str()` of its record.
QUOTATION = FileKind("quotation", ".pdf", "application/pdf", _print_quotation)
CERTIFICATE = FileKind("certificate", ".pdf", "application/pdf", _print_certificate)
