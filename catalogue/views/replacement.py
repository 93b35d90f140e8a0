"""Finds the rings that bolt on in place of an old one."""

from dataclasses import dataclass
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from catalogue.forms.replacement import ReplacementForm
from catalogue.rings import replacement
from catalogue.rings.catalogue import Catalogue
from catalogue.rings.consistency import doubts
from catalogue.rings.designations import find_rings, order_code
from catalogue.rings.designations.finding import nearest_rings
from catalogue.rings.designations.options import Options
from catalogue.rings.designations.parsing import read_codes
from catalogue.rings.replacement import Candidate, Comparison, Known, Value
from catalogue.rings.ring import Ring
from catalogue.store import current_catalogue
from catalogue.templatetags.figures import label, quantity
from catalogue.views.designation import listed

SHOWN = {"fitting": 24, "unconfirmed": 8, "near_misses": 6}


@dataclass(frozen=True)
class Row:
    name: str
    old: str
    new: str
    change: str
    state: str
    blocks: bool


@require_safe
def find_replacement(request: HttpRequest) -> HttpResponse:
    form = ReplacementForm(request.GET)
    context = _search(request, form) if form.is_valid() else {"measuring": True}
    tolerances = [feature for feature in replacement.FEATURES if feature.tolerance]
    return render(request, "catalogue/replacement.html", {"form": form, "tolerances": tolerances, **context})


def _search(request: HttpRequest, form: ReplacementForm) -> dict[str, Any]:
    catalogue = current_catalogue()
    text, measured = form.cleaned_data["q"], form.measured()
    codes = read_codes(text)
    # The old ring may well be one that is no longer on offer.
    named = find_rings(text, catalogue.rings)
    chosen = request.GET.get("old_series"), request.GET.get("old_designation")
    named = [ring for ring in named if ring.key == chosen] or named
    context: dict[str, Any] = {
        "text": text,
        "named": listed(named, catalogue),
        "measuring": bool(measured) or not named,
        "is_special": any(code.is_special for code in codes),
    }
    old_ring = named[0] if len(named) == 1 else None
    old: Known
    if old_ring:
        old = replacement.known_with_measurements(old_ring, measured)
        differences = replacement.compare(measured, old_ring).differences
        context["conflicts"] = [_row(row) for row in differences if row.state == "differs"]
    elif not named and measured.keys() & replacement.DIAMETERS:
        old = measured
    else:
        nearest = nearest_rings(codes[0], catalogue.on_offer) if codes and not named else []
        return context | {"nearest": listed(nearest, catalogue)}

    found = replacement.find_replacements(old, catalogue.on_offer)
    options = codes[0].options if len(codes) == 1 and not codes[0].is_special else Options()
    context["results"] = {}
    for group, most in SHOWN.items():
        candidates = sorted(getattr(found, group), key=lambda candidate: candidate.ring != old_ring)
        shown = candidates if "all" in request.GET else candidates[:most]
        cards = [_card(candidate, old_ring, options, catalogue) for candidate in shown]
        context["results"][group] = {"total": len(candidates), "cards": cards}
    return context


def _card(candidate: Candidate, old_ring: Ring | None, options: Options, catalogue: Catalogue) -> dict[str, Any]:
    ring = candidate.ring
    rows = sorted(candidate.differences, key=lambda row: not row.blocks) + candidate.to_confirm
    holes = None if candidate.blockers else options.holes
    return {
        "ring": ring,
        "series": catalogue.series[ring.series].title,
        "is_old": ring == old_ring,
        "only_gear_differs": candidate.only_gear_differs,
        "in_doubt": bool(doubts(ring)),
        "is_lighter": candidate.is_lighter,
        "rows": [_row(row) for row in rows],
        "same": [_(row.feature.name) for row in candidate.same],
        "not_compared": [_row(row) for row in candidate.unknown if row not in rows],
        "order_code": order_code(ring, options.spigot, holes, options.steel) if holes else "",
    }


def _row(row: Comparison) -> Row:
    unit = row.feature.unit
    change = f"{'+' if row.change > 0 else '−'}{quantity(abs(row.change), unit)}" if row.change else ""
    return Row(_(row.feature.name), _shown(row.old, unit), _shown(row.new, unit), change, row.state, row.blocks)


def _shown(value: Value | None, unit: str) -> str:
    if value == replacement.SOME_GEAR:
        return _("With gear")
    return label(value) if isinstance(value, str) else quantity(value, unit)
