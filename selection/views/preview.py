"""The answer beside the form, while the customer types."""

from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.views.decorators.http import require_POST

from catalogue.store import current_catalogue
from selection.access.rate_limits import RateLimitError, count_preview
from selection.engine.builder import build_cases
from selection.engine.sheet import Sheet
from selection.forms.bundle import SheetForms
from selection.forms.case_lines import case_lines, translated
from selection.forms.entries import LOAD_FILE, TABLES, Entries
from selection.presentation.drawings import builder_sketch
from selection.presentation.result import ShownResult


def builder_context(forms: SheetForms) -> dict[str, Any]:
    """Drawn from the weights alone, so it shows before the rest of the sheet is complete."""
    if not (items := forms.load_items()):
        return {}
    sheet = Sheet.model_construct(
        machine="", load_items=items, hoisting_factor=bool(forms.entries.fields.get("hoisting_factor"))
    )
    return {"sketch": builder_sketch(items), "built": case_lines(translated(build_cases(sheet)), {})}


def preview_context(forms: SheetForms, sheet: Sheet | None) -> dict[str, Any]:
    context = builder_context(forms)
    if sheet:
        return context | {"shown": ShownResult(forms.select(sheet, brief=True), forms.typed)}
    entries = forms.entries
    begun = entries.fields.get(LOAD_FILE) or any(map(entries.filled_rows, TABLES))
    return context | {"problems": list(forms.errors()) if begun else []}


@require_POST
def preview(request: HttpRequest) -> HttpResponse:
    try:
        count_preview(request)
    except RateLimitError as error:
        return JsonResponse({"message": str(error)}, status=429, headers={"Retry-After": str(error.seconds)})
    forms = SheetForms(Entries.from_post(request.POST), current_catalogue(), lean=True)
    context = preview_context(forms, forms.read_sheet())
    context["file_waits"] = bool(request.POST.get("pending_file"))
    return JsonResponse(
        {
            "answer": render_to_string("selection/sheet/_answer.html", context),
            "builder": render_to_string("selection/sheet/_built.html", context),
            "errors": {field.html_name: message for field, message in context.get("problems", []) if field},
        }
    )
