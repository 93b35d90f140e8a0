"""R&D's page for one request. One form serves every button, so that no step loses what was typed for another."""

from typing import Any

from django.contrib import messages
from django.forms import BoundField
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from catalogue.special_rings import SpecialRingError
from catalogue.store import current_catalogue
from selection import workflow
from selection.access import roles
from selection.decision import Trial, try_decision
from selection.delivery import documents
from selection.engine.input_errors import InputError
from selection.engine.review import RULES
from selection.forms.review import ReviewForm
from selection.forms.special_ring import SpecialRingForm
from selection.models import Event, Job, Request
from selection.presentation.received import ReceivedSheet
from selection.presentation.result import ShownResult
from selection.presentation.review import ShownTrial
from selection.presentation.special_ring import shown_special_ring
from selection.presentation.timeline import timeline
from selection.rechecks import recheck
from selection.special_ring_trial import objections
from selection.views.access import account, form_view, staff_view
from selection.views.expired_sign_in import keeps_typed_text, unsent_form
from selection.workflow.special_rings import add_special_ring, special_rings_of

_CONVERSATION = (Event.Kind.QUESTION, Event.Kind.ANSWER, Event.Kind.DECLINED)
_TEXTS = {"ask": "question", "decline": "reason", "note": "note"}
# These steps leave the request's version as it is.
_UNCOUNTED = ("note", "special")


@keeps_typed_text
@staff_view(roles.REVIEW)
@form_view
def review(request: HttpRequest, reference: str) -> HttpResponse:
    """Shows the effect of R&D's choices, and takes the step that a button asks for."""
    selection_request = get_object_or_404(Request, reference=reference)
    if selection_request.erased_at:
        return ReviewPage(request, selection_request, None).render()
    if request.method != "POST":
        return ReviewPage(request, selection_request, unsent_form(request)).render()
    return ReviewPage(request, selection_request, _with_shortcuts(request.POST)).act()


def _with_shortcuts(posted: QueryDict) -> QueryDict:
    """A button may fill in fields: `try_ring` holds "SERIES DESIGNATION", and `try_depth` a depth before that."""
    post = posted.copy()
    ring = posted.get("try_ring", "")
    if "try_depth" in posted:
        post["hardened_depth_mm"], _separator, ring = posted.get("try_depth", "").partition(" ")
    if ring:
        post["series"], _separator, post["ring"] = ring.partition(" ")
    return post


def _whole_number(text: str) -> int:
    return int(text) if text.isdecimal() and len(text) < 19 else 0


class ReviewPage:
    def __init__(self, request: HttpRequest, selection_request: Request, post: QueryDict | None) -> None:
        self.request = request
        self.selection_request = selection_request
        self.is_posted = post is not None
        self.post = post or QueryDict()
        self.user = account(request)
        self.catalogue = current_catalogue()
        self.form = ReviewForm(selection_request, self.catalogue, post)
        self.special_form = SpecialRingForm(self.post)
        self.version = _whole_number(self.post.get("version", "")) if self.is_posted else selection_request.version
        self.trial = self._try()

    def _try(self) -> Trial | None:
        if not (decision := self.form.decision()):
            return None
        submission = self.selection_request.submission
        try:
            return try_decision(
                submission.sheet, decision, self.catalogue, all_rings=True, customers_sheet=submission.customers_sheet
            )
        except InputError as error:
            self.form.place(error.faults)
            return None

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
        is_kept = action in ("save", "approve") or (self.trial and not self._is_unsaved())
        if is_kept and not unused and not self.special_form.is_filled:
            return redirect(self.selection_request)
        return self._page_after(action).render()

    def _page_after(self, action: str) -> "ReviewPage":
        """The request as the step left it, with all that was typed for other steps."""
        post = self.post.copy()
        selection_request = Request.objects.get(pk=self.selection_request.pk)
        post[_TEXTS.get(action, "action")] = ""
        post["version"] = str(self.version + (action not in _UNCOUNTED))
        post["assignee"] = str(selection_request.assignee_id or "")
        return ReviewPage(self.request, selection_request, post)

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
        selection_request = self.selection_request
        if action in _TEXTS:
            text = self.form.text(_TEXTS[action])
            return self._send_text(action, text) if text else ""
        if action == "assign" and "assignee" not in self.form.errors:
            assignee = roles.reviewers().filter(pk=self.form.cleaned_data["assignee"]).first()
            workflow.assign(selection_request, self.user, self.version, assignee)
            return _("The assignee is changed.")
        if self.trial is None:
            return ""
        if action == "save":
            workflow.save_review(selection_request, self.user, self.version, self.trial)
            return _("The review is saved. The customer sees none of it until it is approved.")
        if action == "approve":
            return self._approve(self.trial)
        if action == "special":
            return self._add_special_ring(self.trial)
        return ""

    def _send_text(self, action: str, text: str) -> str:
        if action == "note":
            workflow.add_note(self.selection_request, self.user, text)
            return _("The note is added.")
        if action == "ask":
            workflow.ask(self.selection_request, self.user, self.version, text)
            return _("The question is on its way to the customer.")
        workflow.decline(self.selection_request, self.user, self.version, text)
        return _("The request is declined.")

    def _approve(self, trial: Trial) -> str:
        if self.special_form.is_filled:
            self.special_form.mark_as_pending()
            return ""
        if self.version == self.selection_request.version and not self._has_seen(trial):
            messages.warning(self.request, _("The result differs from the one that you saw. Check it, then approve."))
            return ""
        workflow.approve(self.selection_request, self.user, self.version, trial)
        return _("The proposal is approved.")

    def _add_special_ring(self, trial: Trial) -> str:
        form = self.special_form
        if trial.ring is None or not form.is_valid():
            return ""
        form.place(objections(trial, form.values()))
        if form.errors:
            return ""
        try:
            ring = add_special_ring(self.selection_request, self.user, trial.ring.ring, form.values())
        except SpecialRingError as error:
            form.place(error.findings)
            return ""
        self.post = form.data_with(ring)
        message = _("Special ring %(ring)s is created and shown below. Save or approve to make it your choice.")
        return message % {"ring": ring.designation}

    def _trial_context(self, trial: Trial, received: ReceivedSheet) -> dict[str, Any]:
        typed = received.submission.typed if trial.decision.cases is None else {}
        reasons = trial.ring.review_reasons if trial.ring else []
        if trial.ring:
            self.special_form.start_from(trial.ring.ring)
        return {
            "shown": ShownResult(trial.result, typed, more_cautions=received.unchecked_in(trial.result)),
            "review": ShownTrial(trial, self.selection_request.reference, self.post.get("page")),
            "special": trial.ring and shown_special_ring(trial.ring.ring, self.catalogue),
            # With nothing written yet, whatever is written next is about what this page shows.
            "written_for": (trial.has_statements and trial.decision.written_for) or trial.subject,
            "answers": [(reason, self.form[f"answer_{reason.code}"]) for reason in reasons],
        }

    def _answers_out_of_sight(self) -> list[BoundField]:
        """Written for another ring. They are kept, in case the engineer goes back to it."""
        ring = self.trial.result.recommended if self.trial else None
        fields = (self.form[f"answer_{code}"] for code in RULES if not ring or code not in ring.review_codes)
        return [field for field in fields if field.value()]

    def render(self, status: int = 200) -> HttpResponse:
        selection_request = self.selection_request
        recheck([selection_request])
        events = list(selection_request.events.all())
        stale = self.version != selection_request.version
        last_seen = (stale and _whole_number(self.post.get("last_event", ""))) or events[-1].pk
        spoken = [event for event in events if event.kind in _CONVERSATION]
        received = ReceivedSheet(selection_request.submission)
        unsent = self.special_form.is_filled or any(self.post.get(name, "").strip() for name in _TEXTS.values())
        context = {
            "selection_request": selection_request,
            "form": self.form,
            "special_form": self.special_form,
            "special_rings": special_rings_of(selection_request),
            "version": self.version,
            "stale": stale,
            "last_event": last_seen,
            "meanwhile": timeline(event for event in events if event.pk > last_seen),
            "trial": self.trial,
            "has_errors": bool(self.form.errors or self.form.has_row_errors or self.special_form.errors),
            "unsaved": self._is_unsaved(),
            "guarded": unsent or (self.is_posted and (self.trial is None or self._is_unsaved())),
            "pages_candidates": "page" in self.post,
            "received": received,
            "timeline": timeline(events),
            "note_count": sum(event.kind == Event.Kind.NOTE for event in events),
            "latest": spoken[-1] if spoken else None,
            "kept": self._answers_out_of_sight(),
            "proposals": selection_request.proposals.defer("approval_data", "letterhead"),
            "pdf": documents.pdf_state(selection_request.proposal) if selection_request.proposal else None,
            "failed": selection_request.jobs.filter(state=Job.State.FAILED),
        }
        if self.trial:
            context |= self._trial_context(self.trial, received)
        return render(self.request, "selection/staff/review.html", context, status=status)
