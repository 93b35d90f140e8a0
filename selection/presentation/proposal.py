"""What the proposal's template and the customer's page need of one revision."""

from typing import Any

from django.utils.translation import gettext

from catalogue.rings.designations import HOLE_TYPES, STEELS
from selection.decision import REPLACEABLE, Decision
from selection.engine.contact import plots
from selection.engine.result import Result
from selection.engine.sheet import Sheet
from selection.forms.case_lines import CaseLine, case_lines, named_cases
from selection.forms.entries import FIELDS
from selection.models import Proposal, Submission
from selection.presentation.received import ReceivedSheet, shown_value
from selection.presentation.result import ShownResult


def _changed(sheet: Sheet, decision: Decision) -> list[tuple[Any, str, str]]:
    """The sheet's settings that the reviewer replaced: label, before and after."""
    pairs = {name: (getattr(sheet, name), getattr(decision, name)) for name in REPLACEABLE}
    return [
        (FIELDS[name].label, "" if before is None else shown_value(name, before), shown_value(name, after))
        for name, (before, after) in pairs.items()
        if after not in (None, before)
    ]


def _corrections(received: Result, approved: Result) -> dict[str, list[CaseLine]]:
    """The cases that R&D replaced or left out, and those that took their place."""

    def only_in(one: Result, other: Result) -> list[CaseLine]:
        others = {case.figures for case in other.cases}
        return [line for line in case_lines(named_cases(one), {}) if line.case.figures not in others]

    return {"dropped_cases": only_in(received, approved), "added_cases": only_in(approved, received)}


def answer_context(submission: Submission, proposal: Proposal | None) -> dict[str, Any]:
    approval = proposal.approval if proposal else None
    received = ReceivedSheet(submission)
    if approval is None:
        reasons = submission.result.featured.review_reasons if submission.result.featured else []
        return {"shown": received.shown, "received": received, "reasons": [(reason, "") for reason in reasons]}
    decision, ring = approval.decision, approval.result.recommended
    assert ring
    return {
        "shown": ShownResult(approval.result, submission.typed if decision.cases is None else {}),
        "received": received,
        "approval": approval,
        "changed": _changed(submission.sheet, decision),
        **({} if decision.cases is None else _corrections(submission.result, approval.result)),
        "reasons": [(reason, decision.answers[reason.code]) for reason in ring.review_reasons],
        "holes": gettext(HOLE_TYPES[decision.holes]),
        "steel": gettext(STEELS[decision.steel]),
        "has_spigot": ring.needs_spigot or decision.spigot,
    }


def proposal_context(proposal: Proposal) -> dict[str, Any]:
    annex = proposal.approval.annex if proposal.approval else None
    context = answer_context(proposal.submission, proposal)
    shown = context["shown"]
    questions = [] if proposal.approval else shown.result.questions
    remarks = (context["reasons"], shown.cautions, shown.result.advice, questions, context.get("added_cases", []))
    return context | {
        "crowded": sum(len(group) + 1 for group in remarks if group) + len(shown.result.wanted) > 3,
        "proposal": proposal,
        "reference": proposal.request.reference,
        "contact": proposal.submission.contact,
        "letterhead": proposal.letterhead,
        "analysis": annex,
        "plots": plots(annex) if annex else [],
        "in_print": True,
    }
