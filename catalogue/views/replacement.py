"""Finds the rings that can replace an old one."""

from typing import Any
from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from catalogue.forms.replacement import ReplacementForm
from catalogue.old_ring import OldRing, described, nameplate_options
from catalogue.output_units import shown_in
from catalogue.rings.designations.finding import nearest_rings
from catalogue.rings.designations.options import Options
from catalogue.rings.designations.parsing import read_codes
from catalogue.rings.designations.writing import order_code_with
from catalogue.rings.drawings.measuring_sketch import measuring_sketch
from catalogue.rings.replacement import FEATURES, Candidate
from catalogue.store import current_catalogue
from catalogue.views.designation import listed

SHOWN = {"fitting": 24, "unconfirmed": 8, "near_misses": 6}


@require_safe
def find_replacement(request: HttpRequest) -> HttpResponse:
    """The page keeps its whole state in the address, and hands that on to an enquiry."""
    form = ReplacementForm(request.GET)
    measurements = form.measurements() if form.is_valid() else {}
    query = {name: request.GET[name] for name in form.fields if request.GET.get(name)}
    context = {"form": form, "sketch": measuring_sketch(), "query": urlencode(query), "measuring": True}
    with shown_in(str(measurements.get("output_units", "metric"))):
        if measurements:
            context |= _search(OldRing(measurements, current_catalogue()), show_all="all" in request.GET)
        return render(request, "catalogue/replacement.html", context)


def _search(old: OldRing, show_all: bool) -> dict[str, Any]:
    catalogue = old.catalogue
    codes = [] if old.foreign else [code for code in read_codes(old.text) if code.structure]
    context: dict[str, Any] = {
        "old": old,
        "text": old.text,
        "named": listed(old.named, catalogue),
        "foreign": old.foreign,
        "same_size": listed(old.foreign.rings_of_its_size(catalogue.on_offer), catalogue) if old.foreign else [],
        "is_known_system": bool(codes),
        "measuring": bool(old.measured) or not old.named,
        "is_special": any(code.is_special for code in codes),
    }
    if not old.can_be_searched:
        nearest = nearest_rings(codes[0], catalogue.on_offer) if codes and not old.named else []
        return context | {"nearest": listed(nearest, catalogue)}

    found = old.replacements()
    options = nameplate_options(old.text)
    results = {}
    for group, most in SHOWN.items():
        candidates = sorted(getattr(found, group), key=lambda candidate: candidate.ring != old.ring)
        cards = [_card(candidate, old, options) for candidate in (candidates if show_all else candidates[:most])]
        results[group] = {"total": len(candidates), "cards": cards}
    # The sizes of balls and of rollers say nothing about each other.
    alike = [one.ring for one in found.fitting if old.known.get("structure") in (None, one.ring.structure)]
    return context | {
        "results": results,
        "is_rough": any(candidate.to_remeasure for candidate in found.fitting),
        "may_have_rollers": "structure" not in old.known and len({ring.has_rollers for ring in alike}) > 1,
        "differ_inside": "element_mm" not in old.known and len({ring.element_mm for ring in alike}) > 1,
        "tolerances": [
            (feature.name, max(feature.tolerance, old.errors.get(feature.key, 0)))
            for feature in FEATURES
            if feature.tolerance and feature.key in old.known
        ],
    }


def _card(candidate: Candidate, old: OldRing, options: Options) -> dict[str, Any]:
    ring = candidate.ring
    return {
        "ring": ring,
        "match": described(candidate),
        "series": old.catalogue.series[ring.series].title,
        "is_old": ring == old.ring,
        "order_code": order_code_with(ring, options) if options.holes and not candidate.blockers else "",
    }
