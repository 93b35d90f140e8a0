"""R&D's queue, and the jobs that have given up."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from selection import rechecks, workflow
from selection.access import roles
from selection.forms.filters import QueueFilter
from selection.models import Job, Request
from selection.views.access import account, staff_view
from selection.views.paging import PAGE_SIZE, capped_count, list_page, page_number


def failed_jobs(request: HttpRequest) -> list[Job]:
    """Of the requests that this account may see."""
    visible = roles.visible_requests(request.user)
    failed = (
        Job.objects.filter(state=Job.State.FAILED, request__isnull=False)
        .select_related("request")
        .defer("mail", "data")
    )
    jobs = list(failed.order_by("-id")[:50])
    allowed = set(visible.filter(pk__in=[job.request_id for job in jobs]).values_list("pk", flat=True))
    return [job for job in jobs if job.request_id in allowed]


@staff_view(roles.REVIEW, roles.SELL, roles.INSPECT)
@require_safe
def queue(request: HttpRequest) -> HttpResponse:
    if not request.user.has_perm(roles.REVIEW):
        return redirect("sales" if request.user.has_perm(roles.SELL) else "orders:list")
    found = QueueFilter(request.GET, Request.objects.all(), rows_needed=page_number(request) * PAGE_SIZE + 1)
    page = list_page(request, found.qs.prefetch_related("assignee"))
    rechecks.recheck(page)
    context = {
        "filter": found,
        "page": page,
        "counts": {state: capped_count(Request.objects.filter(state=state)) for state in Request.OPEN_STATES},
        "no_longer_passing": capped_count(rechecks.no_longer_passing()),
        "failed": failed_jobs(request),
    }
    return render(request, "selection/staff/queue.html", context)


@staff_view(roles.REVIEW, roles.SELL)
@require_POST
def retry(request: HttpRequest, reference: str) -> HttpResponse:
    selection_request = get_object_or_404(roles.visible_requests(request.user), reference=reference, erased_at=None)
    workflow.retry_jobs(selection_request, account(request))
    messages.success(request, _("The failed jobs of %(reference)s are started again.") % {"reference": reference})
    return redirect("queue")
