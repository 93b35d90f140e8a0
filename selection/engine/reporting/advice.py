"""What would help when every ring fails. Each remedy is tried, and named only if a ring then carries the loads."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from catalogue.rings.bolts import GRADES
from catalogue.text import gettext_noop, utilisation_figure
from selection.engine.application import Application
from selection.engine.arrays import Mask
from selection.engine.candidates import SIZE_LIMITS, fitting
from selection.engine.ranking import Ranking
from selection.engine.remarks import Remark, remark

_WAIVERS = {
    "envelope": (SIZE_LIMITS, gettext_noop("Without the size limits, %(ring)s would carry the loads.")),
    "other_series": (
        ("other_series", "other_structure"),
        gettext_noop("With any series and structure allowed, %(ring)s would carry the loads."),
    ),
    "other_gear": (
        ("other_gear", "other_module", "other_teeth"),
        gettext_noop("With another gear, %(ring)s would carry the loads."),
    ),
}


def advice(everything: Application, found: dict[str, Mask], ranking: Ranking) -> list[Remark]:
    """`everything` holds the whole catalogue, `found` its misfits, and `ranking` the candidates."""
    remedies = [*_stronger_parts(ranking), *_fewer_limits(everything, found)]
    special = gettext_noop("No single change to the sheet finds a catalogue ring. R&D can design a special one.")
    return remedies or [remark("special_design", special)]


def unproven_teeth(ranking: Ranking) -> Iterator[Remark]:
    """For a ring that comes first only because its teeth are unknown, while all whose teeth are known fail."""
    known = ~ranking.rings.gear_unknown & (ranking.rings.gear != "none")
    if known.any() and ranking.first(known) is None:
        text = gettext_noop(
            "Every ring whose teeth are known fails this sheet; the best reaches %(worst)s. This one is shown only "
            "because its teeth could not be checked, so expect it to fail too."
        )
        yield remark("unproven_teeth", text, worst=utilisation_figure(float(ranking.assessment.worst[known].min())))


def _best(application: Application, among: Mask, **changes: Any) -> str | None:
    if not among.any():
        return None
    changed = replace(application, sheet=application.sheet.model_copy(update=changes))
    ranking = Ranking(changed.narrowed(np.flatnonzero(among)))
    first = ranking.first()
    return None if first is None else str(ranking.rings.ring[first].designation)


def _stronger_parts(ranking: Ranking) -> Iterator[Remark]:
    application, used = ranking.assessment.application, ranking.assessment.utilisation
    sheet = application.sheet

    def stopped_only_by(*keys: str) -> Mask:
        mask: Mask = ~np.logical_or.reduce([values > 1 for key, values in used.items() if key not in keys])
        return mask

    for grade in GRADES[GRADES.index(sheet.bolt_grade) + 1 :]:
        if ring := _best(application, stopped_only_by("bolts", "bolt_fatigue"), bolt_grade=grade):
            text = gettext_noop("With bolts of grade %(grade)s, %(ring)s would carry the loads.")
            yield remark("bolt_grade", text, grade=grade, ring=ring)
            break
    if "gear" in used:
        for pinions in range(sheet.pinions + 1, sheet.pinions + 4):
            if ring := _best(application, stopped_only_by("gear"), pinions=pinions):
                text = gettext_noop("With %(pinions)s pinions sharing the torque, %(ring)s would carry the loads.")
                yield remark("pinions", text, pinions=pinions, ring=ring)
                break
    for key, text in (
        ("life", gettext_noop("Only the life stops some rings: the best reaches %(share)s %% of it.")),
        ("speed", gettext_noop("Only the speed stops some rings: the best takes %(share)s %% of it.")),
    ):
        if key in used and (stopped := stopped_only_by(key)).any():
            yield remark(key, text, share=np.floor(100 / used[key][stopped].min()))


def _fewer_limits(everything: Application, found: dict[str, Mask]) -> Iterator[Remark]:
    for code, (waived, text) in _WAIVERS.items():
        if ring := _best(everything, fitting(found, waived) & ~fitting(found)):
            yield remark(code, text, ring=ring)
