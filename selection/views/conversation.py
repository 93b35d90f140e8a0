"""One request as Sales sees it: who asks, what they wrote, and a way to answer. It shows no preliminary result."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from selection import rechecks, signals, workflow
from selection.access import roles
from selection.delivery import documents
from selection.forms.messages import ReplyForm
from selection.models import Request
from selection.models.timeline import Reader, kinds_open_to
from selection.presentation.timeline import timeline
from selection.views.access import account, by_reference, form_view, staff_view
from selection.views.downloads import attachment_response


@staff_view(roles.SELL, roles.REVIEW)
@form_view
def sales_request(request: HttpRequest, reference: str) -> HttpResponse:
    """A request as Sales sees it. A POST answers the customer."""
    selection_request = by_reference(reference)
    form = ReplyForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            workflow.reply(selection_request, account(request), **form.cleaned_data)
        except workflow.WorkflowError as error:
            form.add_error("text", str(error))
        else:
            messages.success(
                request, _("Your message is on its way to %(email)s.") % {"email": selection_request.email}
            )
            return redirect("sales_request", reference)
    proposal = selection_request.proposal if selection_request.state == Request.State.APPROVED else None
    if proposal:
        rechecks.recheck([selection_request])
    context = {
        "selection_request": selection_request,
        "contact": selection_request.submission.contact,
        "proposal": proposal,
        "pdf": documents.pdf_state(proposal) if proposal else None,
        "timeline": timeline(selection_request.events.filter(kind__in=kinds_open_to(Reader.SALES))),
        "form": form,
        "sections": signals.sections(signals.sales_page_sections, request=request, selection_request=selection_request),
    }
    return render(request, "selection/staff/sales_request.html", context)


@staff_view(roles.SELL, roles.REVIEW)
@require_safe
def attachment(request: HttpRequest, reference: str, pk: int) -> HttpResponseBase:
    """Customers attach their order, too."""
    return attachment_response(request, get_object_or_404(by_reference(reference).attachments, pk=pk))
