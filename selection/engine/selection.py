"""From one sheet to one result."""

from dataclasses import replace

import numpy as np

from catalogue.rings.catalogue import BASES, Catalogue
from catalogue.rings.designations import find_rings
from catalogue.text import gettext, gettext_noop
from selection.engine.application import Application
from selection.engine.arrays import Indices, rounded_up
from selection.engine.assessment import Assessment
from selection.engine.builder import machine_key
from selection.engine.candidates import fitting, misfits
from selection.engine.input_errors import FieldError, InputError
from selection.engine.loads import Loads, all_cases
from selection.engine.raceway_order import STANDARD_ORDER, RacewayOrder
from selection.engine.ranking import Ranking
from selection.engine.remarks import Remark, remark
from selection.engine.reporting.advice import advice, deeper_layer, spectrum_offer
from selection.engine.reporting.notes import sheet_notes
from selection.engine.reporting.questions import questions
from selection.engine.reporting.report import Report, summaries
from selection.engine.result import BasisMargin, Result
from selection.engine.sheet import Sheet
from selection.engine.table import ring_table

Key = tuple[str, str]  # series and designation
MOST_WANTED = 6  # a wildcard names a ring in every gear


def apply_sheet(sheet: Sheet, catalogue: Catalogue, order: RacewayOrder = STANDARD_ORDER) -> Application:
    """The sheet on every rated ring."""
    sheet = sheet.with_default_basis(catalogue.default_basis)
    machine = catalogue.machines.get(machine_key(sheet)) or catalogue.machines[sheet.machine]
    return Application(sheet, machine, Loads.of(sheet), ring_table(catalogue, sheet.rating_basis), order)


def apply_to_one(sheet: Sheet, catalogue: Catalogue, key: Key, order: RacewayOrder = STANDARD_ORDER) -> Application:
    """The sheet on one rated ring."""
    everything = apply_sheet(sheet, catalogue, order)
    return everything.narrowed(np.array([_place(everything, key)]))


def select(
    sheet: Sheet,
    catalogue: Catalogue,
    *,
    all_rings: bool = False,
    chosen: Key | None = None,
    brief: bool = False,
    order: RacewayOrder = STANDARD_ORDER,
) -> Result:
    """Recommends the first ring that does not fail, or the `chosen` one if that does not fail.

    A brief result, for the live preview, does without alternatives, calculation and mounting data.
    Alternatives and other wanted models are checked without the `order`, which their order codes do not carry.
    """
    everything = apply_sheet(sheet, catalogue, order)
    found = misfits(sheet, everything.machine, everything.rings)
    candidates = np.flatnonzero(fitting(found))
    ranking = Ranking(everything.narrowed(candidates))

    # From here a "place" is a ring's position in the whole table, and a "rank" its position among the candidates.
    place, rank = _chosen(everything, candidates, chosen) if chosen else _recommended(ranking, candidates)
    as_listed = everything if order == STANDARD_ORDER else replace(everything, order=STANDARD_ORDER)
    others = []
    if not brief:
        listed_ranking = ranking if as_listed is everything else Ranking(as_listed.narrowed(candidates))
        others = [(int(candidates[other]), role) for other, role in listed_ranking.alternatives(rank)]
    smaller = None if brief or rank is None else ranking.next_smaller(rank)
    below = None if smaller is None else int(candidates[smaller])
    wanted, wanted_notes = _wanted(sheet, catalogue, everything)
    wanted_in_full = len(wanted) <= 2 and not brief

    places = sorted({p for p in (place, below, *wanted, *(other for other, _ in others)) if p is not None})
    report = Report(everything.narrowed(np.array(places, dtype=np.intp)))
    listed_report = report if as_listed is everything else Report(as_listed.narrowed(np.array(places, dtype=np.intp)))
    featured = None if place is None else report.ring(places.index(place), in_full=not brief, charted=True)
    fits = featured is not None and featured.status != "fail"
    cases = all_cases(sheet)
    return Result(
        recommended=featured if fits else None,
        nearest=None if fits else featured,
        alternatives=[listed_report.ring(places.index(other), role) for other, role in others],
        next_smaller=report.ring(places.index(below)) if fits and below is not None else None,
        wanted=[
            (report if other == place else listed_report).ring(places.index(other), in_full=wanted_in_full)
            for other in wanted
        ],
        advice=advice(everything, found, ranking) if ranking.first() is None and not fits else [],
        notes=[*sheet_notes(sheet), *wanted_notes],
        questions=list(questions(everything)),
        deeper_layer=None if chosen else deeper_layer(ranking),
        spectrum_offer=None if chosen else spectrum_offer(ranking),
        machine=everything.machine,
        candidates=len(candidates),
        cases=cases,
        built_cases=len(cases) - len(sheet.cases),
        rings=list(summaries(ranking, ranking.order.tolist())) if all_rings else None,
    )


def _place(everything: Application, key: Key) -> int:
    if (place := everything.rings.position(key)) is None:
        message = gettext("This ring is not in the catalogue or has no rating, so it cannot be checked.")
        raise InputError([FieldError(("ring",), message)])
    return place


def _chosen(everything: Application, candidates: Indices, key: Key) -> tuple[int | None, int | None]:
    """Its place, and its rank if it is a candidate."""
    place = _place(everything, key)
    return place, next((int(rank) for rank in np.flatnonzero(candidates == place)), None)


def _recommended(ranking: Ranking, candidates: Indices) -> tuple[int | None, int | None]:
    """Its place and rank, or else the place of the nearest miss."""
    rank = ranking.first()
    shown = ranking.nearest() if rank is None else rank
    return None if shown is None else int(candidates[shown]), rank


def _wanted(sheet: Sheet, catalogue: Catalogue, everything: Application) -> tuple[list[int], list[Remark]]:
    if not sheet.wanted_model.strip():
        return [], []
    named = find_rings(sheet.wanted_model, catalogue.rings, sheet.wanted_series)
    places = [place for ring in named[:MOST_WANTED] if (place := everything.rings.position(ring.key)) is not None]
    if places:
        return places, []
    text = gettext_noop("The requested model “%(model)s” is not a rated ring in our catalogue, so it was not checked.")
    return [], [remark("wanted_unknown", text, model=sheet.wanted_model)]


def margins_by_basis(sheet: Sheet, catalogue: Catalogue, key: Key) -> list[BasisMargin]:
    """The raceway's utilisation under each basis that rates the ring."""
    everything = apply_sheet(sheet, catalogue)
    margins = []
    for basis in BASES:
        table = ring_table(catalogue, basis)
        place = table.position(key)
        if place is not None and table.rating[place].basis == basis:
            assessment = Assessment(replace(everything, rings=table.take(np.array([place]))))
            used = rounded_up(assessment.utilisation["static"])[0]
            margins.append(BasisMargin(rating=table.rating[place], utilisation=used))
    return margins
