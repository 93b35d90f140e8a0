from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from catalogue.comparison import comparison_rows
from catalogue.listing import MOST_COMPARED, picked
from catalogue.rings.drawings.ring_charts import comparison_charts
from catalogue.store import current_catalogue


@require_safe
def compare_rings(request: HttpRequest) -> HttpResponse:
    """Up to four rings side by side, with their differences marked."""
    keys = request.GET.getlist("ring")
    found = picked(current_catalogue(), keys)
    shown = found[:MOST_COMPARED]
    limits = [(f"{entry.ring.designation} ({entry.ring.series})", entry.limit_curve) for entry in shown if entry.rating]
    context = {
        "entries": shown,
        "rows": comparison_rows(shown),
        "removals": [(entry, [other.key for other in found if other is not entry]) for entry in shown],
        "left_out": found[MOST_COMPARED:],
        "some_unknown": len(found) < len(set(keys)),
        "charts": comparison_charts(limits) if limits else None,
    }
    return render(request, "catalogue/compare.html", context)
