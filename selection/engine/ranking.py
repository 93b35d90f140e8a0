"""Puts the assessed rings in order, and picks the ones worth showing."""

from collections.abc import Iterator

import numpy as np

from catalogue.text import gettext_noop
from selection.engine.application import Application
from selection.engine.arrays import Indices, Mask
from selection.engine.assessment import Assessment
from selection.engine.remarks import Remark, remark
from selection.engine.review import reviews

STATUSES = {"pass": gettext_noop("Passes"), "review": gettext_noop("Needs review"), "fail": gettext_noop("Fails")}
PASS, REVIEW, FAIL = range(3)
AMPLE_MARGIN = 0.2


class Ranking:
    """Positions are columns of the application's rings."""

    def __init__(self, application: Application) -> None:
        self.assessment, self.rings = Assessment(application), application.rings
        self.reviews = reviews(self.assessment)
        needs_review = np.zeros(len(self.rings), dtype=bool)
        for review in self.reviews:
            needs_review |= review.applies
        self.status: Indices = np.where(self.assessment.fails, FAIL, np.where(needs_review, REVIEW, PASS))
        self.order: Indices = np.lexsort(
            (
                self.rings.name_order,
                self.assessment.utilisation["static"],
                self.rings.mass_kg,
                ~self.rings.multi_row & application.machine.prefers_multi_row,
                self.rings.gear_unknown,
                self.status,
            )
        )

    def first(self, among: Mask | bool = True) -> int | None:
        """The first ring in order that does not fail."""
        found = self.order[(~self.assessment.fails & among)[self.order]]
        return int(found[0]) if len(found) else None

    def nearest(self) -> int | None:
        """The ring with the lowest worst utilisation."""
        return int(self.order[self.assessment.worst[self.order].argmin()]) if len(self.order) else None

    def _same_bearing(self, position: int) -> Mask:
        rings = self.rings
        same: Mask = (
            (rings.structure == rings.structure[position])
            & (rings.raceway_mm == rings.raceway_mm[position])
            & (rings.element_mm == rings.element_mm[position])
        )
        return same

    def alternatives(self, chosen: int | None) -> Iterator[tuple[int, Remark]]:
        """Real choices: never the same bearing with another module."""
        rings = self.rings
        left = ~self.assessment.fails & (True if chosen is None else ~self._same_bearing(chosen))

        def offer(among: Mask | bool, code: str, reason: str) -> Iterator[tuple[int, Remark]]:
            nonlocal left
            if (position := self.first(left & among)) is not None:
                left = left & ~self._same_bearing(position)
                yield position, remark(code, reason)

        if chosen is None or chosen != self.first():
            yield from offer(np.arange(len(rings)) == self.first(), "first", gettext_noop("First in the ranking"))
        if chosen is None:
            return
        diameters = np.where(self.assessment.fails | np.isnan(rings.outer_mm), np.inf, rings.outer_mm)
        if diameters.min() < rings.least_outer_mm[chosen]:
            yield from offer(diameters == diameters.min(), "smallest", gettext_noop("Smallest diameter"))
        ample = (self.assessment.worst <= 1 - AMPLE_MARGIN) & ~rings.gear_unknown
        yield from offer(ample, "margin", gettext_noop("A fifth or more in reserve"))
        for structure in np.unique(rings.structure[rings.structure != rings.structure[chosen]]):
            best = np.arange(len(rings)) == self.first(rings.structure == structure)
            yield from offer(best, "structure", gettext_noop("Best of its structure"))

    def next_smaller(self, chosen: int) -> int | None:
        """The closest failing size below the chosen ring, in the same series and with the same kind of gear."""
        rings = self.rings
        smaller = np.flatnonzero(
            self.assessment.fails
            & (rings.series == rings.series[chosen])
            & (rings.gear == rings.gear[chosen])
            & (rings.structure == rings.structure[chosen])
            & (rings.static_capacity_kn < rings.static_capacity_kn[chosen])
            & (rings.raceway_mm <= rings.raceway_mm[chosen])
        )
        return int(smaller[self.assessment.worst[smaller].argmin()]) if len(smaller) else None
