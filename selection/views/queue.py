"""R&D's queue, and the jobs that have given up."""

from django.contrib import messages
from django.db.models import Exists, OuterRef
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from selection import rechecks, signals, workflow
from selection.access import roles
from selection.forms.filters import QueueFilter
from selection.models import Job, Request
from selection.presentation.lists import queue_lines
from selection.views.access import account, staff_view
from selection.views.paging import PAGE_SIZE, capped_count, list_page, page_number


def failed_jobs(request: HttpRequest) -> list[Job]:
    """Of the requests that this account may see."""
    failed = Job.objects.filter(state=Job.State.FAILED)
    if not failed.exists():  # nearly always, and much quicker to ask
        return []
    visible = failed.filter(Exists(roles.visible_requests(request.user).filter(pk=OuterRef("request"))))
    return list(visible.select_related("request").defer("mail", "data").order_by("-id")[:50])


@staff_view(roles.REVIEW, roles.SELL, roles.INSPECT)
@require_safe
def queue(request: HttpRequest) -> HttpResponse:
    """R&D's list of requests. Other staff are sent on to their own list."""
    if not request.user.has_perm(roles.REVIEW):
        return redirect("sales" if request.user.has_perm(roles.SELL) else "orders:list")
    found = QueueFilter(request.GET, Request.objects.all(), rows_needed=page_number(request) * PAGE_SIZE + 1)
    page = list_page(request, found.qs)
    rechecks.recheck(page)
    context = {
        "filter": found,
        "page": page,
        "lines": queue_lines(page, found.staff_names(page)),
        "counts": {state: capped_count(Request.objects.filter(state=state)) for state in Request.OPEN_STATES},
        "no_longer_passing": capped_count(rechecks.no_longer_passing()),
        "failed": failed_jobs(request),
        "sections": signals.sections(signals.queue_page_sections, request=request),
    }
    return render(request, "selection/staff/queue.html", context)


@staff_view(roles.REVIEW, roles.SELL)
@require_POST
def retry(request: HttpRequest, reference: str) -> HttpResponse:
    """Starts a request's failed PDFs and mails again."""
    selection_request = get_object_or_404(roles.visible_requests(request.user), reference=reference, erased_at=None)
    workflow.retry_jobs(selection_request, account(request))
    messages.success(request, _("The failed jobs of %(reference)s are started again.") % {"reference": reference})
    return redirect("queue")
