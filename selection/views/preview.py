"""The answer beside the form, while the customer types."""

from dataclasses import asdict
from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from catalogue.output_units import shown_in
from catalogue.rings.catalogue import BASES
from catalogue.store import current_catalogue
from catalogue.usual_rings import usual_rings
from selection.access.rate_limits import RateLimitError, count_preview
from selection.engine.builder import build_cases, has_several_payloads, machine_sizes
from selection.engine.sheet import Sheet
from selection.forms.bundle import SheetForms
from selection.forms.case_lines import case_lines, translated
from selection.forms.entries import LOAD_FILE, Entries
from selection.forms.quantities import QuantityField
from selection.presentation.builder_sketch import builder_sketch
from selection.presentation.machine_sketch import machine_sketch
from selection.presentation.result import ShownResult

_MOST_BUILT_SHOWN = 16
# The address holds a basis as a number, since a basis's key may be another maker's name.
_BASIS_BY_NUMBER = {str(number): basis for number, basis in enumerate(BASES)}


def preview_address(basis: str) -> str:
    """Where a page gets its live answer from. `basis` is that of the sheet it revises or copies, if any."""
    return reverse("preview", query={"basis": list(BASES).index(basis)} if basis else None)


def builder_context(forms: SheetForms) -> dict[str, Any]:
    """Drawn from the weights or the answers alone, so it shows before the rest of the sheet is complete."""
    weights = forms.weights
    context: dict[str, Any] = {
        "output_units": forms.output_units,
        "several_payloads": not forms.entries.is_guided and has_several_payloads(weights),
    }
    with shown_in(forms.output_units):
        if forms.guide:
            context["machine_sketch"] = machine_sketch(forms.guide.key, forms.guide.values())
            context["inertia_kgm2"] = forms.guide.sheet_keys("any").get("inertia_kgm2")
        elif weights.load_items:
            context["sketch"] = builder_sketch(weights.load_items, weights.load_chart)
        if weights.payloads or not context["several_payloads"]:
            built = [*translated(build_cases(weights)), *weights.cases]
            context["built"] = case_lines(built[:_MOST_BUILT_SHOWN], {}, worked_out=len(built))
            context["more_built"] = len(built[_MOST_BUILT_SHOWN:])
    return context


def usual_context(forms: SheetForms) -> dict[str, Any]:
    """The rings that are usual on the chosen machine, marked by its size where the weights tell it."""
    machine = forms.entries.fields.get("machine", "")
    if machine not in forms.catalogue.machines:
        return {}
    return {"usual": usual_rings(machine, machine_sizes(forms.weights), forms.catalogue)}


def _problems(forms: SheetForms) -> list[tuple[Any, str]]:
    """What stands between the entries and an answer. Open questions are one line, not a dozen."""
    entries = forms.entries
    if not (forms.guide or entries.fields.get(LOAD_FILE) or any(map(entries.filled_rows, entries.tables_in_use))):
        return []
    problems = list(forms.errors())
    if not forms.guide or not (names := forms.guide.unanswered()):
        return problems
    unanswered = [forms.guide[name] for name in names]
    wrong = [(field, message) for field, message in problems if not any(field is other for other in unanswered)]
    return [*wrong, (unanswered[0], _("Answer this next. Questions left: %(count)s.") % {"count": len(names)})]


def preview_context(forms: SheetForms, sheet: Sheet | None) -> dict[str, Any]:
    """All that follows the customer's typing."""
    context = builder_context(forms)
    if sheet:
        context["offers_guide"] = not forms.entries.is_guided and bool(forms.entries.guide)
        return context | {"shown": ShownResult(forms.select(sheet, brief=True), forms.typed, sheet.output_units)}
    return context | {"problems": _problems(forms)}


@require_POST
def preview(request: HttpRequest) -> HttpResponse:
    """The parts of the page that change, and the errors by field. Nothing is stored."""
    try:
        count_preview(request)
    except RateLimitError as error:
        return JsonResponse({"message": str(error)}, status=429, headers={"Retry-After": str(error.seconds)})
    basis = _BASIS_BY_NUMBER.get(request.GET.get("basis", ""), "")
    forms = SheetForms(Entries.from_post(request.POST), current_catalogue(), basis=basis, lean=True)
    context = preview_context(forms, forms.read_sheet())
    context["file_waits"] = bool(request.POST.get("pending_file"))
    wrong = [(field, message) for field, message in context.get("problems", []) if field]

    def part(name: str, needs: str) -> str:
        return render_to_string(f"selection/sheet/_{name}.html", context) if context.get(needs) else ""

    with shown_in(forms.output_units):
        reply = {
            "answer": render_to_string("selection/sheet/_answer.html", context),
            "builder": part("built", "sketch"),
            "machine_sketch": part("machine_sketch", "machine_sketch"),
            "worked": part("worked", "inertia_kgm2"),
            "several_payloads": context["several_payloads"],
            "errors": {field.html_name: message for field, message in wrong},
            "readings": {
                field.html_name: [asdict(reading) for reading in field.field.readings]
                for field, _message in wrong
                if isinstance(field.field, QuantityField) and field.field.readings
            },
        }
    if "with_usual" in request.POST:  # it takes a query, and seldom changes
        context |= usual_context(forms)
        reply["usual"] = part("usual", "usual")
    return JsonResponse(reply)
