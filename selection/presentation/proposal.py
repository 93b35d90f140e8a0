"""What the proposal's template and the customer's page need of one revision."""

from typing import Any

from catalogue.audience import written_for
from catalogue.output_units import shown_in
from catalogue.text import display_width, gettext
from selection.decision import REPLACEABLE, Approval, Decision
from selection.engine.contact import plots
from selection.engine.result import Result
from selection.engine.sheet import Sheet
from selection.forms.case_lines import CaseLine, case_lines, named_cases
from selection.forms.entries import FIELDS
from selection.models import Proposal, Submission
from selection.order_rows import order_rows
from selection.presentation.ordered_ring import ordered_ring
from selection.presentation.received import ReceivedSheet, shown_value
from selection.presentation.result import ShownResult

_LINE_WIDTH = 100  # characters, on the safe side
_ROOM_FOR_REMARKS = 14  # lines that leave the charts on page 1, and so room for the drawing on page 2


def _label(name: str) -> str:
    """The rating basis is a key of the sheet, but no field of its form."""
    return gettext("Rating basis") if name == "rating_basis" else str(FIELDS[name].label)


def _changed(sheet: Sheet, decision: Decision) -> list[tuple[str, str, str]]:
    """The sheet's settings that the reviewer replaced: label, before and after."""
    pairs = {name: (getattr(sheet, name), getattr(decision, name)) for name in REPLACEABLE}
    return [
        (_label(name), "" if before is None else shown_value(name, before), shown_value(name, after))
        for name, (before, after) in pairs.items()
        if after not in (None, before)
    ]


def _only_in(one: Result, other: Result) -> list[CaseLine]:
    others = {case.figures for case in other.cases}
    return [line for line in case_lines(named_cases(one), {}) if line.case.figures not in others]


def _approval_context(received: ReceivedSheet, approval: Approval) -> dict[str, Any]:
    submission = received.submission
    decision, ring = approval.decision, approval.result.recommended
    assert ring
    corrected = decision.cases is not None
    typed = {} if corrected else submission.typed
    units = submission.sheet.output_units
    with shown_in(units):
        rows = order_rows(approval)
    return {
        "shown": ShownResult(approval.result, typed, units, received.unchecked_in(approval.result)),
        "approval": approval,
        "changed": _changed(submission.sheet, decision),
        "dropped_cases": _only_in(submission.result, approval.result) if corrected else [],
        "added_cases": _only_in(approval.result, submission.result) if corrected else [],
        "reasons": [(reason, decision.answers[reason.code]) for reason in ring.review_reasons],
        "order_rows": rows,
        "suggests_seal": decision.seal is None,
    }


def answer_context(submission: Submission, proposal: Proposal | None) -> dict[str, Any]:
    """The approved result if the proposal has one, and else the result as submitted."""
    received = ReceivedSheet(submission)
    ordered = ordered_ring(proposal) if proposal else None
    context = {"received": received, "options": ordered.options if ordered else None, "suggests_seal": True}
    if proposal and proposal.approval:
        return context | _approval_context(received, proposal.approval)
    shown = ShownResult(submission.result, submission.typed, submission.sheet.output_units)
    return context | {"shown": shown, "reasons": shown.reasons}


def _approval_notes(context: dict[str, Any]) -> list[object]:
    if not (approval := context.get("approval")):
        return []
    over_limit = approval.annex and approval.annex.over_limit
    notes = [*context["dropped_cases"], *context["added_cases"], *context["changed"], approval.decision.remarks]
    return [note for note in (*notes, over_limit) if note]


def _is_crowded(context: dict[str, Any]) -> bool:
    """Whether what stands between the verdict and the charts could push the drawing off the second page."""
    shown = context["shown"]
    reasons = [text for pair in context["reasons"] for text in pair if text]
    unsettled = [] if context.get("approval") else [*shown.result.questions, *shown.offers]
    received = context["received"]
    heading = [*map(received.submission.contact.get, ("company", "name")), received.sheet.machine_name]
    lines = 2 * len(shown.result.wanted) + sum(display_width(text or "") for text in heading) // (_LINE_WIDTH // 2)
    for group in filter(None, (_approval_notes(context), reasons, shown.cautions, unsettled)):
        paragraphs = [paragraph for remark in group for paragraph in str(remark).split("\n")]
        lines += 3 + sum(1 + display_width(paragraph) // _LINE_WIDTH for paragraph in paragraphs)
    return lines > _ROOM_FOR_REMARKS


@written_for("customer")
def proposal_context(proposal: Proposal) -> dict[str, Any]:
    """All that `selection/proposal.html` prints."""
    approval = proposal.approval
    annex = approval.annex if approval else None
    context = answer_context(proposal.submission, proposal)
    corrected = approval is not None and approval.decision.cases is not None
    return context | {
        "crowded": _is_crowded(context),
        "has_approval_notes": bool(_approval_notes(context)),
        "loads_printed": context["shown"].ring is not None and not corrected,  # with the checks per load case
        "proposal": proposal,
        "reference": proposal.request.reference,
        "contact": proposal.submission.contact,
        "letterhead": proposal.letterhead,
        "analysis": annex,
        "plots": plots(annex) if annex else [],
        "in_print": True,
    }
