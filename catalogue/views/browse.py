from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from catalogue.filters import COLUMNS, DEFAULT_SORT, RingFilter, in_order, table_columns
from catalogue.listing import MOST_COMPARED, picked
from catalogue.series_overview import series_overviews
from catalogue.store import current_catalogue

PAGE_SIZE = 50


@require_safe
def ring_list(request: HttpRequest) -> HttpResponse:
    """Opens on the series, and lists rings once the address asks for any."""
    catalogue = current_catalogue()
    form = RingFilter(request.GET, catalogue)
    if not request.GET.keys() & {*form.fields, "sort", "page", "ring"}:
        context = {"form": form, "overviews": series_overviews(catalogue), "sort": DEFAULT_SORT}
        return render(request, "catalogue/series.html", context)
    return _rings(request, form)


def _rings(request: HttpRequest, form: RingFilter) -> HttpResponse:
    sort = request.GET.get("sort", "")
    if sort.removeprefix("-") not in COLUMNS:
        sort = DEFAULT_SORT
    matches = form.matches() if form.is_valid() else []
    found = in_order([entry for entry in matches if form.is_listed(entry)], sort)
    page = Paginator(found, PAGE_SIZE).get_page(request.GET.get("page"))
    ticked = picked(form.catalogue, request.GET.getlist("ring"))
    context = {
        "form": form,
        "sort": sort,
        "columns": table_columns(sort),
        "page": page,
        "unlisted_count": len(matches) - len(found),
        "page_numbers": page.paginator.get_elided_page_range(page.number, on_each_side=1, on_ends=1),
        "ticked": ticked,
        "ticked_elsewhere": [entry for entry in ticked if entry not in page.object_list],
        "most_compared": MOST_COMPARED,
    }
    return render(request, "catalogue/list.html", context)
