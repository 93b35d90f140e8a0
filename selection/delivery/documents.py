"""A proposal's PDF: making it, and finding it again."""

import secrets
from typing import IO

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.utils import translation

from catalogue.printing import print_pdf
from selection.delivery.queue import start_again
from selection.models import Job, Proposal, Request
from selection.presentation.proposal import proposal_context


def folder_of(request: Request) -> str:
    return f"requests/{request.reference}"


def render_pdf(proposal: Proposal) -> bytes:
    with translation.override(proposal.language):
        return print_pdf("selection/proposal.html", proposal_context(proposal))


def store_pdf(proposal: Proposal) -> str:
    # A name of its own for each attempt, so that a half-written file is never the one on record.
    name = f"{folder_of(proposal.request)}/proposal-{proposal.revision}-{secrets.token_hex(4)}.pdf"
    return default_storage.save(name, ContentFile(render_pdf(proposal)))


def has_pdf(proposal: Proposal) -> bool:
    """Whether the PDF can be opened now. A file that has gone missing is ordered again."""
    if proposal.file and default_storage.exists(proposal.file) and default_storage.size(proposal.file):
        return True
    # The file's name guards against a job that finished after this proposal was read.
    start_again(proposal.jobs.filter(kind=Job.Kind.PDF, state=Job.State.DONE, proposal__file=proposal.file))
    return False


def pdf_state(proposal: Proposal) -> str:
    """ready, waiting or failed."""
    if has_pdf(proposal):
        return "ready"
    return "failed" if proposal.jobs.filter(kind=Job.Kind.PDF, state=Job.State.FAILED).exists() else "waiting"


def open_pdf(proposal: Proposal) -> IO[bytes]:
    return default_storage.open(proposal.file, "rb")
