"""R&D's page for one request. One form serves every button, so that no step loses what was typed for another."""

from collections.abc import Mapping
from typing import Any
from urllib.parse import urlencode

from django.contrib import messages
from django.core.paginator import Paginator
from django.forms import BoundField
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from catalogue.store import current_catalogue
from selection import workflow
from selection.access import roles
from selection.decision import Trial, try_decision
from selection.delivery import documents
from selection.engine.checks import CHECKS
from selection.engine.input_errors import InputError
from selection.engine.result import checks_run
from selection.engine.review import RULES
from selection.engine.selection import margins_by_basis
from selection.forms.entries import as_text
from selection.forms.review import ReviewForm
from selection.models import Event, Job, Request
from selection.presentation.received import ReceivedSheet
from selection.presentation.result import ShownResult
from selection.presentation.timeline import timeline
from selection.views.access import account, form_view, staff_view

CANDIDATES_PER_PAGE = 20
_CONVERSATION = (Event.Kind.QUESTION, Event.Kind.ANSWER, Event.Kind.DECLINED)
_TEXTS = {"ask": "question", "decline": "reason", "note": "note"}


@staff_view(roles.REVIEW)
@form_view
def review(request: HttpRequest, reference: str) -> HttpResponse:
    case = get_object_or_404(Request, reference=reference)
    if request.method != "POST" or case.erased_at:
        return ReviewPage(request, case, None).render()
    post = request.POST.copy()
    if "try_ring" in post:
        post["series"], _separator, post["ring"] = request.POST.get("try_ring", "").partition(" ")
    return ReviewPage(request, case, post).act()


class ReviewPage:
    def __init__(self, request: HttpRequest, case: Request, post: QueryDict | None) -> None:
        self.request, self.case, self.post, self.user = request, case, post or QueryDict(), account(request)
        self.catalogue = current_catalogue()
        self.form = ReviewForm(case, self.catalogue, post)
        posted = self.post.get("version", "")
        self.version = case.version if post is None else int(posted) if posted.isdecimal() and len(posted) < 10 else 0
        self.trial: Trial | None = None
        if decision := self.form.decision():
            try:
                sheet, earlier = case.submission.sheet, case.submission.customers_sheet
                self.trial = try_decision(sheet, decision, self.catalogue, all_rings=True, customers_sheet=earlier)
            except InputError as error:
                self.form.place(error.faults)

    def act(self) -> HttpResponse:
        action = self.post.get("action", "")
        try:
            done = self._take_step(action)
        except workflow.WorkflowError as error:
            messages.error(self.request, str(error))
            return self.render(409)
        except InputError as error:
            self.form.place(error.faults)
            done = ""
        if not done:
            return self.render()
        messages.success(self.request, done)
        unused = [name for name in _TEXTS.values() if name != _TEXTS.get(action) and self.post.get(name, "").strip()]
        if not unused and (action in ("save", "approve") or (self.trial and not self._is_unsaved())):
            return redirect(self.case)
        post, case = self.post.copy(), Request.objects.get(pk=self.case.pk)
        post[_TEXTS.get(action, "action")] = ""
        post["version"] = str(self.version + (action != "note"))
        post["assignee"] = str(case.assignee_id or "")
        return ReviewPage(self.request, case, post).render()

    def _is_unsaved(self) -> bool:
        apart = {"written_for"}
        return bool(
            self.trial and self.trial.decision.model_dump(exclude=apart) != self.form.saved.model_dump(exclude=apart)
        )

    def _has_seen(self, trial: Trial) -> bool:
        """An annex arrives from another tab or a colleague without making this page stale."""
        annex_seen = trial.decision.annex is None or self.post.get("annex_seen") == trial.annex_fingerprint
        return annex_seen and self.post.get("seen") == trial.fingerprint

    def _take_step(self, action: str) -> str:
        """What was done, in words; empty when the page only shows an effect or an error."""
        case, user, version, trial = self.case, self.user, self.version, self.trial
        if action in _TEXTS and not (text := self.form.text(_TEXTS[action])):
            return ""
        if action == "note":
            workflow.add_note(case, user, text or "")
            return _("The note is added.")
        if action == "ask":
            workflow.ask(case, user, version, text or "")
            return _("The question is on its way to the customer.")
        if action == "decline":
            workflow.decline(case, user, version, text or "")
            return _("The request is declined.")
        if action == "assign" and "assignee" not in self.form.errors:
            workflow.assign(
                case, user, version, roles.reviewers().filter(pk=self.form.cleaned_data["assignee"]).first()
            )
            return _("The assignee is changed.")
        if action == "save" and trial:
            workflow.save_review(case, user, version, trial)
            return _("The review is saved. The customer sees none of it until it is approved.")
        if action == "approve" and trial:
            if version == case.version and not self._has_seen(trial):
                messages.warning(
                    self.request, _("The result differs from the one that you saw. Check it, then approve.")
                )
                return ""
            workflow.approve(case, user, version, trial)
            return _("The proposal is approved.")
        return ""

    def _trial_context(self, trial: Trial) -> dict[str, Any]:
        rings, ring = trial.result.rings or [], trial.ring
        keys = checks_run(rings)
        page = Paginator(rings, CANDIDATES_PER_PAGE).get_page(self.post.get("page"))
        context = {
            "shown": ShownResult(trial.result, self.case.submission.typed if trial.decision.cases is None else {}),
            "page": page,
            # With nothing written yet, whatever is written next is about what this page shows.
            "written_for": (trial.has_statements and trial.decision.written_for) or trial.subject,
            "check_names": [_(CHECKS[key]) for key in keys],
            "candidates": [(candidate, [candidate.utilisation.get(key) for key in keys]) for candidate in page],
        }
        if ring is None or trial.contact is None:
            return context
        named = {"series": ring.series, "designation": ring.designation}
        return context | {
            "answers": [(reason, self.form[f"answer_{reason.code}"]) for reason in ring.review_reasons],
            "margins": margins_by_basis(trial.sheet, self.catalogue, ring.ring.key),
            "analysis_url": self._analysis_url(named | trial.contact.given),
            "annex_url": trial.annex and self._analysis_url(trial.annex.input.model_dump(exclude_defaults=True)),
        }

    def _analysis_url(self, given: Mapping[str, Any]) -> str:
        query = {name: as_text(value) for name, value in given.items()} | {"request": self.case.reference}
        return f"{reverse('contact_analysis')}?{urlencode(query)}"

    def _answers_out_of_sight(self) -> list[BoundField]:
        """Written for another ring. They are kept, in case the engineer goes back to it."""
        ring = self.trial.result.recommended if self.trial else None
        fields = (self.form[f"answer_{code}"] for code in RULES if not ring or code not in ring.review_codes)
        return [field for field in fields if field.value()]

    def render(self, status: int = 200) -> HttpResponse:
        case, events = self.case, list(self.case.events.all())
        seen = self.post.get("last_event", "")
        stale = self.version != case.version
        last_seen = int(seen) if stale and seen.isdecimal() and len(seen) < 19 else events[-1].pk
        spoken = [event for event in events if event.kind in _CONVERSATION]
        context = {
            "case": case,
            "form": self.form,
            "version": self.version,
            "stale": stale,
            "last_event": last_seen,
            "meanwhile": timeline(event for event in events if event.pk > last_seen),
            "trial": self.trial,
            "has_errors": bool(self.form.errors or any(row.errors for row in self.form.rows)),
            "unsaved": self._is_unsaved(),
            "unsent": any(self.post.get(name, "").strip() for name in _TEXTS.values()),
            "received": ReceivedSheet(case.submission),
            "timeline": timeline(events),
            "latest": spoken[-1] if spoken else None,
            "kept": self._answers_out_of_sight(),
            "proposals": case.proposals.defer("approval_data", "letterhead"),
            "pdf": documents.pdf_state(case.proposal) if case.proposal else None,
            "failed": case.jobs.filter(state=Job.State.FAILED),
        }
        context |= self._trial_context(self.trial) if self.trial else {}
        return render(self.request, "selection/staff/review.html", context, status=status)
