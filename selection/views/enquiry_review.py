"""R&D's page for an enquiry without loads, which can be approved only as a replacement by dimensions."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from catalogue.old_ring import Match, OldRing, described
from catalogue.special_rings import SpecialRingError
from catalogue.store import current_catalogue
from selection import signals, workflow
from selection.access import roles
from selection.delivery import documents
from selection.engine.input_errors import InputError
from selection.forms.enquiry_review import EnquiryReviewForm
from selection.forms.special_ring import SpecialRingForm
from selection.models import Event, Job, Request
from selection.presentation.special_ring import shown_special_ring
from selection.presentation.timeline import timeline
from selection.replacement_trial import ReplacementTrial, first_decision
from selection.views import review
from selection.views.access import account, form_view, staff_view
from selection.views.expired_sign_in import keeps_typed_text, unsent_form
from selection.workflow.special_rings import add_special_ring, special_rings_of

_TEXTS = {"ask": "question", "decline": "reason", "note": "note"}
_PHOTO_SUFFIXES = (".jpg", ".jpeg", ".png", ".webp")
_MOST_CANDIDATES = 8


def any_review(request: HttpRequest, reference: str) -> HttpResponseBase:
    """One address serves a request with loads and one without. Each page checks the account itself."""
    is_enquiry = Request.objects.filter(reference=reference, is_enquiry=True).exists()
    return (review_enquiry if is_enquiry else review.review)(request, reference)


@keeps_typed_text
@staff_view(roles.REVIEW)
@form_view
def review_enquiry(request: HttpRequest, reference: str) -> HttpResponse:
    """R&D's page for an enquiry without loads."""
    selection_request = get_object_or_404(Request, reference=reference)
    if request.method != "POST" or selection_request.erased_at:
        return EnquiryPage(request, selection_request, unsent_form(request)).render()
    post = request.POST.copy()
    if ring := request.POST.get("try_ring"):
        post["series"], _separator, post["ring"] = ring.partition(" ")
    return EnquiryPage(request, selection_request, post).act()


def _candidates(old: OldRing) -> list[Match]:
    if old.can_be_searched:
        found = old.replacements()
        return [described(one) for one in [*found.fitting, *found.unconfirmed, *found.near_misses][:_MOST_CANDIDATES]]
    rings = old.foreign.rings_of_its_size(old.catalogue.on_offer) if old.foreign else old.named
    return [old.match(ring) for ring in rings[:_MOST_CANDIDATES]]


class EnquiryPage:
    def __init__(self, request: HttpRequest, selection_request: Request, post: QueryDict | None) -> None:
        self.request = request
        self.selection_request = selection_request
        self.post = post or QueryDict()
        self.enquiry = selection_request.submission.enquiry
        self.catalogue = current_catalogue()
        proposal = selection_request.proposal
        start = proposal.decision if proposal else first_decision(self.enquiry)
        saved = {"remarks": start.remarks, "assignee": selection_request.assignee_id}
        entries = post.dict() if post else EnquiryReviewForm.entries_of(start) | saved
        self.form = EnquiryReviewForm(entries, self.catalogue)
        self.special_form = SpecialRingForm(self.post)
        self.trial = self.form.trial(self.enquiry)

    def act(self) -> HttpResponse:
        action = self.post.get("action", "")
        try:
            done = self._take_step(action)
        except workflow.WorkflowError as error:
            messages.error(self.request, str(error))
            return self._anew(self.post).render(409)
        except InputError as error:
            self.form.place(error)
            done = ""
        if not done:
            return self.render()
        messages.success(self.request, done)
        rest = self.post.copy()
        rest[_TEXTS.get(action, "action")] = ""
        if action == "approve" and not any(rest.get(name) for name in _TEXTS.values()):
            return redirect(self.selection_request)
        return self._anew(rest).render()  # what was typed for another step stays

    def _anew(self, post: QueryDict) -> "EnquiryPage":
        return EnquiryPage(self.request, Request.objects.get(pk=self.selection_request.pk), post)

    def _take_step(self, action: str) -> str:
        """What was done, in words; empty when the page only shows an effect or an error."""
        user = account(self.request)
        typed = self.post.get("version", "")
        version = int(typed) if typed.isdecimal() and len(typed) < 10 else 0
        text = self.form.text(_TEXTS[action]) if action in _TEXTS else ""
        if action == "note" and text:
            workflow.add_note(self.selection_request, user, text)
            return _("The note is added.")
        if action == "ask" and text:
            workflow.ask(self.selection_request, user, version, text)
            return _("The question is on its way to the customer.")
        if action == "decline" and text:
            workflow.decline(self.selection_request, user, version, text)
            return _("The request is declined.")
        if action == "assign" and "assignee" not in self.form.errors:
            workflow.assign(self.selection_request, user, version, self.form.cleaned_data["assignee"])
            return _("The assignee is changed.")
        if action == "special" and self.trial:
            return self._add_special_ring(self.trial)
        if action == "approve" and self.trial:
            return self._approve(self.trial, version)
        return ""

    def _add_special_ring(self, trial: ReplacementTrial) -> str:
        form = self.special_form
        if not form.is_valid():
            return ""
        try:
            ring = add_special_ring(self.selection_request, account(self.request), trial.ring, form.values())
        except SpecialRingError as error:
            form.place(error.findings)
            return ""
        self.post = form.data_with(ring)
        return _("Special ring %(ring)s is created and compared with the old ring.") % {"ring": ring.designation}

    def _approve(self, trial: ReplacementTrial, version: int) -> str:
        if self.special_form.is_filled:
            self.special_form.mark_as_pending()
            return ""
        if self.post.get("seen") != trial.fingerprint:
            messages.warning(self.request, _("The order differs from the one that you saw. Check it, then approve."))
            return ""
        workflow.approve_replacement(self.selection_request, account(self.request), version, trial)
        return _("The replacement is approved.")

    def render(self, status: int = 200) -> HttpResponse:
        selection_request = self.selection_request
        old = OldRing(self.enquiry.measurements, self.catalogue)
        events = list(selection_request.events.all())
        spoken = [event for event in events if event.kind in (Event.Kind.QUESTION, Event.Kind.ANSWER, Event.Kind.REPLY)]
        attachments = list(selection_request.attachments.all())
        if self.trial:
            self.special_form.start_from(self.trial.ring)
        context = {
            "selection_request": selection_request,
            "enquiry": self.enquiry,
            "measured": old.rows(),
            "candidates": _candidates(old),
            "form": self.form,
            "trial": self.trial,
            "special_form": self.special_form,
            "special_rings": special_rings_of(selection_request),
            "special": self.trial and shown_special_ring(self.trial.ring, self.catalogue),
            "attachments": attachments,
            "photos": [file for file in attachments if file.name.lower().endswith(_PHOTO_SUFFIXES)],
            "timeline": timeline(events),
            "latest": spoken[-1] if spoken else None,
            "note_count": sum(event.kind == Event.Kind.NOTE for event in events),
            "proposals": selection_request.proposals.all(),
            "pdf": documents.pdf_state(selection_request.proposal) if selection_request.proposal else None,
            "sections": signals.sections(
                signals.sales_page_sections, request=self.request, selection_request=selection_request
            ),
            "failed": selection_request.jobs.filter(state=Job.State.FAILED),
        }
        return render(self.request, "selection/enquiry/review.html", context, status=status)
