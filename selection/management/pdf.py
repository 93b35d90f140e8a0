"""The proposal of `select --pdf`, made of records that are never saved."""

from pathlib import Path

from django.utils.translation import gettext as _

from catalogue.audience import written_for
from catalogue.models import Maker
from selection.delivery.documents import render_pdf
from selection.engine.input_errors import FieldError, InputError
from selection.engine.result import Result
from selection.engine.sheet import Sheet
from selection.forms.case_lines import typed_by_path
from selection.models import Proposal, Request, Submission


def write_pdf(path: Path, sheet: Sheet, result: Result, typed_cases: list[dict[str, str]], language: str) -> None:
    selection_request = Request(reference="")
    typed = typed_by_path("cases", typed_cases)
    with written_for("staff"):  # as a stored result is; the PDF words it for the customer
        submission = Submission(contact={}, typed=typed, sheet_data=sheet.model_dump(), result_data=result.model_dump())
    letterhead = Maker.current().letterhead()
    proposal = Proposal(
        request=selection_request,
        submission=submission,
        revision=1,
        approved=False,
        language=language,
        letterhead=letterhead,
    )
    try:
        path.write_bytes(render_pdf(proposal))
    except OSError as error:
        message = _("Cannot write %(path)s: %(reason)s.") % {"path": path, "reason": error.strerror}
        raise InputError([FieldError((), message)]) from None
