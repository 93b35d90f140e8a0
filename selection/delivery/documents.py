"""A proposal's PDF: making it, and finding it again."""

from io import BytesIO
from typing import IO

from django.core.files.base import ContentFile
from django.utils import translation

from catalogue.printing import print_pdf
from selection.delivery.queue import shown_state, start_again
from selection.delivery.storage import is_stored, read_stored, store
from selection.models import Job, Proposal, Request
from selection.presentation.enquiry import replacement_context
from selection.presentation.proposal import proposal_context


def folder_of(request: Request) -> str:
    return request.folder


def render_pdf(proposal: Proposal) -> bytes:
    with translation.override(proposal.language):
        if proposal.replacement:
            return print_pdf("selection/enquiry/proposal.html", replacement_context(proposal))
        return print_pdf("selection/proposal.html", proposal_context(proposal))


def store_pdf(proposal: Proposal) -> str:
    stem = f"{proposal.request.folder}/proposal-{proposal.revision}"
    return store(stem, ".pdf", ContentFile(render_pdf(proposal)))


def has_pdf(proposal: Proposal) -> bool:
    """Whether the PDF can be opened now. A file that has gone missing is ordered again."""
    if is_stored(proposal.file):
        return True
    # The file's name guards against a job that finished after this proposal was read.
    start_again(proposal.jobs.filter(kind=Job.Kind.PDF, state=Job.State.DONE, proposal__file=proposal.file))
    return False


def pdf_state(proposal: Proposal) -> str:
    """ready, waiting or failed, by the records alone: a page must not depend on the storage."""
    state = proposal.jobs.filter(kind=Job.Kind.PDF).values_list("state", flat=True).first()
    return shown_state(state)


def open_pdf(proposal: Proposal) -> IO[bytes]:
    return BytesIO(read_stored(proposal.file))
