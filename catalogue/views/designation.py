"""Reads a code, shows the rings that it names and builds order codes."""

from dataclasses import dataclass, replace
from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.http import require_safe

from catalogue.forms.designation import CodeForm, OptionsForm, SizeForm
from catalogue.rings.catalogue import Catalogue
from catalogue.rings.designations import find_rings
from catalogue.rings.designations.code import Code
from catalogue.rings.designations.explaining import Part, explain, system_name
from catalogue.rings.designations.finding import foreign_code, nearest_rings, rings_of
from catalogue.rings.designations.options import Options
from catalogue.rings.designations.parsing import code_of, read_codes, read_options
from catalogue.rings.designations.writing import in_other_system, long_form, order_code_with, write
from catalogue.rings.ring import Ring
from catalogue.store import current_catalogue

EXAMPLES = ("014.40.1000.10", "QWC1250.40A", "011.35.1000.101.04.11", "13*.45.2000", "HSN.30.820A", "LW414.20")


@dataclass(frozen=True)
class Listed:
    ring: Ring
    series: str
    on_offer: bool


@dataclass(frozen=True)
class Reading:
    code: Code
    system: str
    parts: list[Part]
    nearest: list[Listed]  # only when the code names no ring


@dataclass(frozen=True)
class Written:
    system: str
    text: str
    rings: list[Listed]


@require_safe
def explain_designation(request: HttpRequest) -> HttpResponse:
    """Explains the code in `?q=`, or builds one from choices."""
    catalogue = current_catalogue()
    form = CodeForm(request.GET)
    text = form.cleaned_data["q"] if form.is_valid() else ""
    size_form = None if text else SizeForm(request.GET if "family" in request.GET else None)
    foreign = foreign_code(text, catalogue.rings)
    codes: list[Code] = []
    rings: list[Ring] = []
    if size_form and size_form.is_valid():
        codes = [size_form.code()]
        rings = rings_of(codes[0], catalogue.rings)
    elif foreign is None:
        rings = find_rings(text, catalogue.rings)
        # A ring of no known system may have a name that only looks like a code.
        if not rings or any(code_of(ring.designation) for ring in rings):
            # What the digits of an unknown series stand for, we cannot say.
            codes = [code for code in read_codes(text) if code.structure]

    stated = codes[0].options if codes else read_options(text)
    values = OptionsForm.starting_values(stated)
    options_form = OptionsForm({name: request.GET.get(name, value) for name, value in values.items()})
    own: list[Written] = []
    other = None
    if options_form.is_valid():
        own, other = _written(codes, rings, options_form.options(stated), catalogue)
    query = urlencode({"q": text})
    context = {
        "form": form,
        "text": text,
        "query": query,
        "measure_url": f"{reverse('catalogue:replacement')}?{query}#measurements",
        "foreign": foreign,
        "same_size": listed(foreign.rings_of_its_size(catalogue.on_offer), catalogue) if foreign else [],
        "examples": [code for code in EXAMPLES if find_rings(code, catalogue.on_offer)],
        "readings": [_reading(code, catalogue) for code in codes],
        "rings": listed(rings, catalogue),
        "names_two": len({ring.designation for ring in rings}) < len(rings),
        "is_special": any(code.is_special for code in codes),
        "size_form": size_form,
        "options_form": options_form,
        "has_long_form": size_form is not None or any(code.is_jbt2300 for code in codes),
        "written": own,
        "other": other,
    }
    return render(request, "catalogue/designation.html", context)


def listed(rings: list[Ring], catalogue: Catalogue) -> list[Listed]:
    on_offer = {ring.key for ring in catalogue.on_offer}
    return [Listed(ring, catalogue.series[ring.series].title, ring.key in on_offer) for ring in rings]


def _reading(code: Code, catalogue: Catalogue) -> Reading:
    nearest = [] if rings_of(code, catalogue.on_offer) else nearest_rings(code, catalogue.on_offer)
    return Reading(code, system_name(code), explain(code), listed(nearest, catalogue))


def _written(
    codes: list[Code], rings: list[Ring], options: Options, catalogue: Catalogue
) -> tuple[list[Written], Written | None]:
    """The order codes of the named rings, or of the bare code, and the same choices in the other standard."""
    rows = []
    for ring in rings:
        text = order_code_with(ring, options)
        rows += _rows(code_of(ring.designation), text, options, listed([ring], catalogue))
    if len(codes) != 1 or not codes[0].gear:
        return rows, None
    code = replace(codes[0], options=options)
    rows = rows or _rows(code, write(code), options, [])
    if other := in_other_system(code):
        return rows, Written(
            system_name(replace(other, options=Options())),
            write(other),
            listed(rings_of(other, catalogue.rings), catalogue),
        )
    return rows, None


def _rows(code: Code | None, text: str, options: Options, rings: list[Listed]) -> list[Written]:
    if code is None:
        return [Written(rings[0].series, text, rings)]
    rows = [Written(system_name(replace(code, options=Options())), text, rings)]
    full = replace(code, options=options)
    if long := long_form(full):
        rows.append(Written(system_name(full), long, rings))
    return rows
