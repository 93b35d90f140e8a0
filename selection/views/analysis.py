"""R&D's contact analysis. The address holds the whole input, so a result can be bookmarked and passed on."""

import re
from typing import Any

from django.contrib.auth.decorators import login_required, permission_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from catalogue.store import current_catalogue
from selection.engine.contact import ContactError, analyse, plots
from selection.forms.analysis import AnalysisForm


@login_required
@permission_required("selection.review_request", raise_exception=True)
@require_safe
def contact_analysis(request: HttpRequest) -> HttpResponse:
    """The contact solver's page. Its input is in the address, so an analysis can be linked to."""
    asked = any(name in request.GET for name in AnalysisForm.base_fields)
    form = AnalysisForm(request.GET if asked else None, current_catalogue())
    reference = request.GET.get("request", "")
    context: dict[str, Any] = {
        "form": form,
        "reference": reference if re.fullmatch(r"[A-Za-z0-9-]{1,40}", reference) else "",
    }
    if form.is_valid():
        try:
            analysis = analyse(form.contact_input)
        except ContactError as error:
            form.add_error(None, str(error))
        else:
            context |= {
                "ring": form.ring,
                "analysis": analysis,
                "plots": plots(analysis),
                "input_json": analysis.input.model_dump_json(),
            }
    return render(request, "selection/analysis/page.html", context)
