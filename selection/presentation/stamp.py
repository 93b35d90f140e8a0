"""Marks the download of a revision that no longer holds. The issued file itself never changes."""

from functools import cache
from io import BytesIO

from django.utils import translation

from catalogue.printing import print_pdf
from selection.models import Proposal


@cache
def _stamp(language: str, withdrawn: bool) -> bytes:
    with translation.override(language):
        return print_pdf("selection/result/stamp.html", {"withdrawn": withdrawn}, tagged=False)


def as_downloaded(issued: bytes, proposal: Proposal) -> bytes:
    """The issued PDF while its revision holds; after that, a copy that says on every page that it does not."""
    if proposal.superseded_at is None:
        return issued
    from pypdf import PdfReader, PdfWriter  # imported late, as few processes need it

    withdrawn = proposal.revision >= proposal.request.revision
    stamp = PdfReader(BytesIO(_stamp(proposal.language, withdrawn)))
    copy = PdfWriter(clone_from=BytesIO(issued))
    for page in copy.pages:
        page.merge_page(stamp.pages[0])
        page.compress_content_streams()
    if stamp.metadata and copy.metadata:
        copy.add_metadata({"/Title": f"{stamp.metadata.title}: {copy.metadata.title}"})
    output = BytesIO()
    copy.write(output)
    return output.getvalue()
