"""What would help. Each remedy is tried, and named only if a ring then carries the loads."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from catalogue.text import gettext_noop
from selection.engine.application import Application
from selection.engine.arrays import Mask
from selection.engine.candidates import SIZE_LIMITS, fitting
from selection.engine.checks.core import Core
from selection.engine.checks.life import Life
from selection.engine.ranking import Ranking
from selection.engine.remarks import Remark, remark
from selection.engine.result import DeeperLayer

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


class _Remedies:
    """What a check's advice may try on the candidates."""

    def __init__(self, ranking: Ranking) -> None:
        self.stopped_only_by = ranking.stopped_only_by
        self.first_if_passing = ranking.first_if_passing
        self._application = ranking.assessment.application

    def first_with(self, among: Mask, **sheet_changes: Any) -> str | None:
        return _first_with(self._application, among, **sheet_changes)


def advice(everything: Application, found: dict[str, Mask], ranking: Ranking) -> list[Remark]:
    """When no ring can be recommended. `everything` is the whole catalogue, and `found` its misfits."""
    remedies = _Remedies(ranking)
    by_checks = [line for check in ranking.assessment.checks.values() for line in check.advice(remedies)]
    special = gettext_noop(
        "No catalogue ring fits, even with one requirement changed. Our engineers can design a special ring."
    )
    lines = [*by_checks, *_gear_to_order(ranking), *_fewer_limits(everything, found)]
    return lines or [remark("special_design", special)]


def deeper_layer(ranking: Ranking) -> DeeperLayer | None:
    """A lighter ring that only its hardened depth keeps from being recommended."""
    rings = ranking.rings
    stopped = ranking.stopped_only_by(Core.key)
    if (first := ranking.first()) is not None:
        stopped &= rings.mass_kg < rings.mass_kg[first]
        stopped[first] = True  # a ring that would need a review, or has fewer rows than preferred, ranks behind it
    core = ranking.assessment[Core]
    column = ranking.first_if_passing(stopped)
    if column is None or column == first or not core.can_be_saved(column):
        return None
    return DeeperLayer(
        series=rings.ring[column].series,
        designation=rings.ring[column].designation,
        mass_kg=round(rings.mass_kg[column], 1),
        depth_mm=core.depth_to_order_mm(column),
        remark=core.saving_depth(column),
    )


def spectrum_offer(ranking: Ranking) -> Remark | None:
    """Where a life at full load, which few machines see, rules out a ring that would come first."""
    if ranking.assessment.application.loads.duty.any() or not ranking.is_decided_by(Life.key):
        return None
    text = gettext_noop(
        "The required life decides this selection, and it assumes that the heaviest working load acts all the time. "
        "Add a load spectrum: a smaller ring may then be enough."
    )
    return remark("life_without_spectrum", text)


def _gear_to_order(ranking: Ranking) -> Iterator[Remark]:
    if (column := ranking.first_of(ranking.teeth_unproven & ~ranking.assessment.fails)) is not None:
        text = gettext_noop(
            "%(ring)s would carry the loads, but its gear data are not in the catalogue, so the drive torque could "
            "not be checked. Ask our engineers for a gear made to order."
        )
        yield remark("gear_to_order", text, ring=ranking.rings.ring[column].designation)


def _first_with(application: Application, among: Mask, **sheet_changes: Any) -> str | None:
    if not among.any():
        return None
    changed = replace(application, sheet=application.sheet.model_copy(update=sheet_changes))
    ranking = Ranking(changed.narrowed(np.flatnonzero(among)))
    first = ranking.first()
    return None if first is None else str(ranking.rings.ring[first].designation)


def _fewer_limits(everything: Application, found: dict[str, Mask]) -> Iterator[Remark]:
    for code, (waived, text) in _WAIVERS.items():
        if ring := _first_with(everything, fitting(found, waived) & ~fitting(found)):
            yield remark(code, text, ring=ring)
