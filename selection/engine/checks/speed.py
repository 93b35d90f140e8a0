"""The speed at the raceway, n·D in rpm·mm, with standard grease (Longwei's catalogue, 3.6)."""

import math
from collections.abc import Iterator

import numpy as np

from catalogue.audience import two_wordings
from catalogue.text import gettext_noop
from selection.engine.arrays import Array, Real
from selection.engine.check import Check, Remedies
from selection.engine.remarks import Remark, remark
from selection.engine.steps import Step, step

BALL_LIMIT = 65_000.0
ROLLER_LIMIT = 35_000.0

_METHOD = two_wordings(
    customer=gettext_noop("n is the highest speed specified. The limit is a published value for standard grease."),
    staff=gettext_noop(
        "n is the highest speed specified. The limit is for standard grease (Longwei's catalogue, 3.6)."
    ),
)


def speed_utilisation(*, rpm: float, raceway_mm: Real, limit: Real) -> Real:
    """n·D over its limit (Longwei's catalogue, 3.6).

    >>> speed_utilisation(rpm=13, raceway_mm=1000, limit=BALL_LIMIT)
    0.2
    """
    return rpm * raceway_mm / limit


class Speed(Check):
    key = "speed"
    title = gettext_noop("Speed")

    def applies(self) -> bool:
        return bool(self.loads.top_rpm)

    def calculate(self) -> Real:
        return speed_utilisation(rpm=self.loads.top_rpm, raceway_mm=self.rings.raceway_mm, limit=self._limit)

    @property
    def _limit(self) -> Array:
        return np.where(self.rings.has_rollers, ROLLER_LIMIT, BALL_LIMIT)

    def steps(self, column: int) -> Iterator[Step]:
        given = (self.loads.top_rpm, self.rings.raceway_mm[column], self._limit[column])
        yield step("u = n·D / (n·D)max", "{} × {} / {}", given, self.utilisation[column])

    def explanation(self, column: int) -> Iterator[Remark]:
        yield remark("speed", _METHOD)

    def why_not_checked(self, column: int) -> str:
        return gettext_noop("No speed was specified.")

    def advice(self, remedies: Remedies) -> Iterator[Remark]:
        if (stopped := remedies.stopped_only_by(self.key) & self.checked).any():
            text = gettext_noop("Some rings fail only on speed. The best of them allows %(share)s %% of your speed.")
            yield remark("speed", text, share=math.floor(100 / self.utilisation[stopped].min()))
