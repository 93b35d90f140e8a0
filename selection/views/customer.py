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
from selection.presentation.proposal import answer_context
from selection.presentation.timeline import timeline
from selection.views.access import by_token, form_view
from selection.views.downloads import attachment_response, download, pdf_response
from selection.views.errors import refusal, too_many

_LINKS_PER_CALL = 10
_TURNS = (Event.Kind.QUESTION, Event.Kind.ANSWER, Event.Kind.REVISED, Event.Kind.APPROVED, Event.Kind.DECLINED)


def _page(request: HttpRequest, case: Request, form: AnswerForm, status: int = 200) -> HttpResponse:
    events = list(case.events.filter(kind__in=kinds_open_to(Reader.CUSTOMER)))
    spoken = [event for event in reversed(events) if event.kind in _TURNS]
    proposal = case.proposal
    context = answer_context(case.submission, proposal) | {
        "case": case,
        "proposal": proposal,
        "pdf": documents.pdf_state(proposal) if proposal else None,
        "earlier": case.proposals.exclude(superseded_at=None).defer("approval_data", "letterhead"),
        "timeline": timeline(events),
        "questions": list(takewhile(lambda event: event.kind == Event.Kind.QUESTION, spoken))[::-1],
        "declined": next((event for event in spoken if event.kind == Event.Kind.DECLINED), None),
        "form": form,
        "sections": signals.sections(signals.customer_page_sections, request=request, selection_request=case),
    }
    return render(request, "selection/request.html", context, status=status)


@form_view
def request_page(request: HttpRequest, token: str) -> HttpResponse:
    case = by_token(token)
    form = AnswerForm(request.POST if request.method == "POST" else None)
    if not form.is_valid():
        return _page(request, case, form)
    try:
        count_stored(request, "message", 2)
        workflow.answer(case, form.cleaned_data["text"])
    except (RateLimitError, workflow.WorkflowError) as error:
        form.add_error("text", str(error))
        return _page(request, case, form, 429 if isinstance(error, RateLimitError) else 409)
    messages.success(request, _("Your message is with R&D."))
    return redirect(case.private_path)


def change_files(request: HttpRequest, case: Request, user: User | None = None) -> None:
    try:
        if removed := next((a for a in case.attachments.all() if str(a.pk) == request.POST.get("remove")), None):
            workflow.detach(case, removed, user)
        elif uploads := request.FILES.getlist("files"):
            if user is None:
                count_stored(request, "attachment")
            workflow.attach(case, uploads, user)
            messages.success(request, _("The files are attached."))
        else:
            messages.error(request, _("Choose a file first."))
    except (RateLimitError, workflow.WorkflowError) as error:
        messages.error(request, str(error))


@require_POST
def attach(request: HttpRequest, token: str) -> HttpResponse:
    case = by_token(token)
    change_files(request, case)
    return redirect(case.private_path)


@require_safe
def attachment(request: HttpRequest, token: str, pk: int) -> HttpResponseBase:
    return attachment_response(request, get_object_or_404(by_token(token).attachments, pk=pk))


@require_safe
def current_pdf(request: HttpRequest, token: str) -> HttpResponseBase:
    proposal = by_token(token).proposal
    return pdf_response(request, proposal) if proposal else refusal(request, 410, _("The proposal was withdrawn."))


@require_safe
def revision_pdf(request: HttpRequest, token: str, revision: int) -> HttpResponseBase:
    return pdf_response(request, get_object_or_404(by_token(token).proposals, revision=revision))


@require_safe
def result_json(request: HttpRequest, token: str) -> HttpResponseBase:
    case = by_token(token)
    return download(case.result.model_dump_json().encode(), f"{case.reference}.json", "application/json")


@form_view
def lost_link(request: HttpRequest) -> HttpResponse:
    form = LostLinkForm(request.POST if request.method == "POST" else None)
    if not form.is_valid():
        return render(request, "selection/lost_link.html", {"form": form})
    try:
        count_stored(request, "link")
    except RateLimitError as error:
        return too_many(request, error)
    for case in Request.objects.filter(email__iexact=form.cleaned_data["email"]).order_by("-id")[:_LINKS_PER_CALL]:
        workflow.send_link(case)
    # The same words either way, so that nobody learns who our customers are.
    messages.success(request, _("If we have requests from this address, their links are on their way to it."))
    return redirect("lost_link")
