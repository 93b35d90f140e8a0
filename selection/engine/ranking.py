"""Puts the assessed rings in order, and picks the ones worth showing."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from catalogue.text import gettext_noop
from selection.engine.application import Application
from selection.engine.arrays import Indices, Mask
from selection.engine.assessment import Assessment
from selection.engine.remarks import Remark, remark
from selection.engine.review import reviews
from selection.engine.table import STRUCTURE_KEYS

STATUSES = {"pass": gettext_noop("Passes"), "review": gettext_noop("Needs review"), "fail": gettext_noop("Fails")}
PASS, REVIEW, FAIL = range(3)
AMPLE_MARGIN = 0.2

_LIGHTEST = {
    "single_row_ball": gettext_noop("Lightest single-row ball ring"),
    "double_row_ball": gettext_noop("Lightest double-row ball ring"),
    "two_diameter_ball": gettext_noop("Lightest two-diameter ball ring"),
    "cross_roller": gettext_noop("Lightest crossed roller ring"),
    "triple_row_roller": gettext_noop("Lightest triple-row roller ring"),
}


class Ranking:
    """Positions are columns of the application's rings."""

    def __init__(self, application: Application) -> None:
        self.assessment = Assessment(application)
        self.rings = application.rings
        self.reviews = reviews(self.assessment)
        needs_review = np.zeros(len(self.rings), dtype=bool)
        for review in self.reviews:
            needs_review |= review.applies
        self._passing_status = np.where(needs_review, REVIEW, PASS)
        self.status: Indices = np.where(self.assessment.fails, FAIL, self._passing_status)
        # Teeth that could not be checked must not be recommended for a torque.
        self.teeth_unproven: Mask = self.rings.gear_unknown & bool(application.sheet.drive_torque_knm)
        self._suitable: Mask = ~self.assessment.fails & ~self.teeth_unproven

    @cached_property
    def order(self) -> Indices:
        """Every ring, failing ones last."""
        return self._sorted(np.arange(len(self.rings)), self.status)

    def _sorted(self, positions: Indices, status: Indices) -> Indices:
        rings = self.rings
        keys = (
            rings.name_order,
            self.assessment.utilisation.get("static", rings.mass_kg),  # no check runs on no ring
            rings.mass_kg,
            ~rings.multi_row & self.assessment.application.machine.prefers_multi_row,
            rings.gear_unknown | rings.gear_reconstructed,
            status,
        )
        return positions[np.lexsort([key[positions] for key in keys])]

    def first_of(self, among: Mask) -> int | None:
        found = self.order[among[self.order]]
        return int(found[0]) if len(found) else None

    def first(self, among: Mask | bool = True) -> int | None:
        """The first ring in order that may be recommended."""
        return self.first_of(self._suitable & among)

    def stopped_only_by(self, *keys: str) -> Mask:
        """The rings that fail, but could be recommended without these checks."""
        return self.assessment.fails & ~self.assessment.fails_without(*keys) & ~self.teeth_unproven

    def first_if_passing(self, among: Mask) -> int | None:
        """The one of these rings that would come first if none of them failed."""
        found = self._sorted(np.flatnonzero(among), self._passing_status)
        return int(found[0]) if len(found) else None

    def is_decided_by(self, key: str) -> bool:
        """Whether another ring would be recommended without this check."""
        stopped = self.stopped_only_by(key)
        return bool(stopped.any()) and self.first_if_passing(stopped | self._suitable) != self.first()

    def nearest(self) -> int | None:
        """The failing ring with the lowest worst utilisation; one with unproven teeth only if all of them fail too."""
        misses = self.assessment.fails & ~self.teeth_unproven
        if not misses.any() and self.assessment.fails.all():
            misses = self.assessment.fails
        found = self.order[misses[self.order]]
        return int(found[self.assessment.worst[found].argmin()]) if len(found) else None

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
        left = self._suitable & (True if chosen is None else ~self._same_bearing(chosen))

        def offer(among: Mask | bool, code: str, reason: str, **values: float) -> Iterator[tuple[int, Remark]]:
            nonlocal left
            if (position := self.first(left & among)) is not None:
                left = left & ~self._same_bearing(position)
                yield position, remark(code, reason, **values)

        if chosen is None or chosen != self.first():
            yield from offer(np.arange(len(rings)) == self.first(), "first", gettext_noop("First in the ranking"))
        if chosen is None:
            return
        diameters = np.where(self._suitable & ~np.isnan(rings.outer_mm), rings.outer_mm, np.inf)
        if diameters.min() < rings.least_outer_mm[chosen]:
            yield from offer(diameters == diameters.min(), "smallest", gettext_noop("Smallest diameter"))
        ample = (self.assessment.worst <= 1 - AMPLE_MARGIN) & ~rings.gear_unknown
        yield from offer(ample, "margin", gettext_noop("At least %(margin)s %% margin"), margin=100 * AMPLE_MARGIN)
        for structure, key in enumerate(STRUCTURE_KEYS):
            if structure != rings.structure[chosen] and (best := self.first(rings.structure == structure)) is not None:
                yield from offer(np.arange(len(rings)) == best, "structure", _LIGHTEST[key])

    def next_smaller(self, chosen: int) -> int | None:
        """The closest failing size below the chosen ring, in the same series and with the same kind of gear."""
        rings = self.rings
        smaller = np.flatnonzero(
            self.assessment.fails
            & (rings.series_key == rings.series_key[chosen])
            & (rings.gear == rings.gear[chosen])
            & (rings.structure == rings.structure[chosen])
            & (rings.static_capacity_kn < rings.static_capacity_kn[chosen])
            & (rings.raceway_mm <= rings.raceway_mm[chosen])
        )
        return int(smaller[self.assessment.worst[smaller].argmin()]) if len(smaller) else None
