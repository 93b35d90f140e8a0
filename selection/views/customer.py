"""What the private link opens."""

from itertools import takewhile

from django.contrib import messages
from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from selection import signals, workflow
from selection.access.rate_limits import RateLimitError, count_stored
from selection.delivery import documents
from selection.forms.messages import AnswerForm, LostLinkForm
from selection.models import Event, Request
from selection.models.timeline import Reader, kinds_open_to
from selection.presentation.enquiry import enquiry_context
from selection.presentation.proposal import answer_context
from selection.presentation.timeline import timeline
from selection.views.access import by_token, form_view, takes_attachments
from selection.views.downloads import attachment_response, download, pdf_response
from selection.views.errors import refusal, too_many

_LINKS_PER_CALL = 10
_TURNS = (
    Event.Kind.QUESTION,
    Event.Kind.ANSWER,
    Event.Kind.REVISED,
    Event.Kind.APPROVED,
    Event.Kind.DECLINED,
    Event.Kind.REPLY,
)


def _open_questions(latest_first: list[Event]) -> list[Event]:
    turns = (event for event in latest_first if event.kind != Event.Kind.REPLY)
    return list(takewhile(lambda event: event.kind == Event.Kind.QUESTION, turns))[::-1]


def _page(request: HttpRequest, selection_request: Request, form: AnswerForm, status: int = 200) -> HttpResponse:
    events = list(selection_request.events.filter(kind__in=kinds_open_to(Reader.CUSTOMER)))
    spoken = [event for event in reversed(events) if event.kind in _TURNS]
    proposal = selection_request.proposal_in_force
    answer = enquiry_context if selection_request.is_enquiry else answer_context
    context = answer(selection_request.submission, proposal) | {
        "selection_request": selection_request,
        "latest_reply": next((event for event in spoken[:1] if event.kind == Event.Kind.REPLY), None),
        "proposal": proposal,
        "pdf": documents.pdf_state(proposal) if proposal else None,
        "earlier": selection_request.proposals.filter(held=False)
        .exclude(superseded_at=None)
        .defer("approval_data", "letterhead"),
        "timeline": timeline(events),
        "questions": _open_questions(spoken),
        "declined": next((event for event in spoken if event.kind == Event.Kind.DECLINED), None),
        "form": form,
        "sections": signals.sections(
            signals.customer_page_sections, request=request, selection_request=selection_request
        ),
    }
    return render(request, "selection/request.html", context, status=status)


@form_view
def request_page(request: HttpRequest, token: str) -> HttpResponse:
    """The customer's page of a request. A POST sends us a message."""
    selection_request = by_token(token)
    form = AnswerForm(request.POST if request.method == "POST" else None)
    if not form.is_valid():
        return _page(request, selection_request, form)
    try:
        count_stored(request, "message", 2)
        workflow.answer(selection_request, form.cleaned_data["text"])
    except (RateLimitError, workflow.WorkflowError) as error:
        form.add_error("text", str(error))
        return _page(request, selection_request, form, 429 if isinstance(error, RateLimitError) else 409)
    messages.success(request, _("We have your message."))
    return redirect(selection_request.private_path)


def change_files(request: HttpRequest, selection_request: Request, user: User | None = None) -> None:
    """Attaches or removes what the form names, and says how it went."""
    try:
        if removed := next(
            (a for a in selection_request.attachments.all() if str(a.pk) == request.POST.get("remove")), None
        ):
            workflow.detach(selection_request, removed, user)
        elif uploads := request.FILES.getlist("files"):
            if user is None:
                count_stored(request, "attachment")
            workflow.attach(selection_request, uploads, user)
            messages.success(request, _("The files are attached."))
        else:
            messages.error(request, _("Choose a file first."))
    except (RateLimitError, workflow.WorkflowError) as error:
        messages.error(request, str(error))


@takes_attachments
@require_POST
def attach(request: HttpRequest, token: str) -> HttpResponse:
    selection_request = by_token(token)
    change_files(request, selection_request)
    return redirect(selection_request.private_path)


@require_safe
def attachment(request: HttpRequest, token: str, pk: int) -> HttpResponseBase:
    return attachment_response(request, get_object_or_404(by_token(token).attachments, pk=pk))


@require_safe
def current_pdf(request: HttpRequest, token: str) -> HttpResponseBase:
    """The proposal in force; 410 once it was withdrawn."""
    selection_request = by_token(token)
    if proposal := selection_request.proposal_in_force:
        return pdf_response(request, proposal)
    if selection_request.proposals.filter(held=False).exists():
        return refusal(request, 410, _("The proposal was withdrawn."))
    return refusal(request, 404, _("There is no proposal yet. We will write to you when there is."))


@require_safe
def revision_pdf(request: HttpRequest, token: str, revision: int) -> HttpResponseBase:
    """Any revision that the customer has had."""
    return pdf_response(request, get_object_or_404(by_token(token).proposals, revision=revision, held=False))


@require_safe
def result_json(request: HttpRequest, token: str) -> HttpResponseBase:
    """The result of the proposal in force, or else of the latest sheet."""
    selection_request = by_token(token)
    result = (selection_request.proposal_in_force or selection_request.submission).result
    return download(result.model_dump_json().encode(), f"{selection_request.reference}.json", "application/json")


@form_view
def lost_link(request: HttpRequest) -> HttpResponse:
    """Mails the private links of an address to that address."""
    form = LostLinkForm(request.POST if request.method == "POST" else None)
    if not form.is_valid():
        return render(request, "selection/lost_link.html", {"form": form})
    try:
        count_stored(request, "link")
    except RateLimitError as error:
        return too_many(request, error)
    for selection_request in Request.objects.filter(email__iexact=form.cleaned_data["email"]).order_by("-id")[
        :_LINKS_PER_CALL
    ]:
        workflow.send_link(selection_request)
    # The same words either way, so that nobody learns who our customers are.
    messages.success(request, _("If we have requests from this address, their links are on their way to it."))
    return redirect("lost_link")
