"""One ring: its page, its data sheet and its drawing for CAD."""

from functools import lru_cache
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.utils.translation import get_language
from django.views.decorators.http import require_safe

from catalogue.audience import written_for
from catalogue.filters import table_columns
from catalogue.listing import Entry, entries, namesakes, other_gears
from catalogue.models import Maker
from catalogue.printing import print_pdf
from catalogue.rings.bolts import GRADES, Grade
from catalogue.rings.designations.options import Options
from catalogue.rings.drawings.ring_charts import capacity_charts
from catalogue.rings.model.export import can_make_models
from catalogue.rings.mounting import mounting_data
from catalogue.rings.ring import Ring
from catalogue.store import current_catalogue

DEFAULT_GRADE: Grade = "10.9"


@require_safe
def ring_page(request: HttpRequest, series: str, designation: str) -> HttpResponse:
    """Drawing, data, ratings and mounting data, and the ways on to a selection or an enquiry."""
    entry = public_entry(series, designation)
    context = _description(entry, _grade(request)) | {
        "grades": GRADES,
        "other_gears": other_gears(entry),
        "columns": table_columns(),
        "has_model": can_make_models(),
    }
    return render(request, "catalogue/ring.html", context)


@require_safe
def data_sheet(request: HttpRequest, series: str, designation: str) -> HttpResponse:
    """The page as a PDF. It is worded for customers whoever asks, since staff pass it on."""
    entry = public_entry(series, designation)
    with written_for("customer"):
        pdf = _printed(entry, _grade(request), tuple(Maker.current().letterhead().items()), get_language())
    return _file(pdf, "application/pdf", f"{designation}_{series}.pdf", attachment=False)


@require_safe
def dxf(request: HttpRequest, series: str, designation: str) -> HttpResponse:
    """The drawing for CAD, with through holes and without spigots."""
    return dxf_response(public_entry(series, designation).ring, f"{designation}_{series}.dxf")


def dxf_response(ring: Ring, name: str, options: Options | None = None) -> HttpResponse:
    # Imported late: ezdxf is slow to load, and most processes never need it.
    from catalogue.rings.drawings.dxf import ring_dxf

    return _file(ring_dxf(ring, options), "image/vnd.dxf", name, attachment=True)


def public_entry(series: str, designation: str) -> Entry:
    """The ring at this address, or a 404. A special ring has no address."""
    if entry := entries(current_catalogue()).get(f"{series}/{designation}"):
        return entry
    raise Http404


def _grade(request: HttpRequest) -> Grade:
    return next((grade for grade in GRADES if grade == request.GET.get("grade")), DEFAULT_GRADE)


def _description(entry: Entry, grade: Grade) -> dict[str, Any]:
    return {
        "entry": entry,
        "ring": entry.ring,
        "mounting": mounting_data(
            entry.ring, grade, hardened_depth_mm=entry.hardened_depth_mm, raceway_hrc=entry.series.raceway_hrc
        ),
        "charts": capacity_charts(entry.ring, entry.rating, entry.series) if entry.rating else None,
        "namesakes": namesakes(entry),
    }


@lru_cache(maxsize=64)
def _printed(entry: Entry, grade: Grade, letterhead: tuple[tuple[str, str], ...], _language: str) -> bytes:
    """An entry belongs to one edition of the catalogue, so any edit there makes a new sheet."""
    return print_pdf("catalogue/data_sheet.html", _description(entry, grade) | {"letterhead": dict(letterhead)})


def _file(content: bytes, content_type: str, name: str, *, attachment: bool) -> HttpResponse:
    disposition = content_disposition_header(attachment, name)
    return HttpResponse(content, content_type=content_type, headers={"Content-Disposition": disposition})
