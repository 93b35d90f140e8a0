"""One contact angle for all cases. JB/T 2300-2011, A.1 offers 45° and 60°, but a ring is made with only one."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from catalogue.text import gettext_noop
from selection.engine.arrays import Mask, Real
from selection.engine.check import Check
from selection.engine.checks.dynamic import Dynamic
from selection.engine.checks.static import Static
from selection.engine.reference_loads import ByAngle
from selection.engine.remarks import Remark, remark
from selection.engine.steps import Step, step


def takes_60_degrees(*, raceway: ByAngle, core: ByAngle) -> Mask:
    """45° if raceway and core both hold there, else 60°. Where the raceway fails at 60°, its better angle.

    >>> raceway = ByAngle(at_45=np.array([0.9, 0.9, 0.9]), at_60=np.array([0.8, 0.8, 1.1]))
    >>> core = ByAngle(at_45=np.array([1.0, 1.1, 1.1]), at_60=np.array([0.9, 0.9, 0.9]))
    >>> takes_60_degrees(raceway=raceway, core=core).tolist()
    [False, True, False]
    """
    holds_at_45 = (raceway.at_45 <= 1) & (core.at_45 <= 1)
    return ~holds_at_45 & (raceway.at_60 <= np.maximum(1, raceway.at_45))


class ContactAngle(Check):
    """It appears only where it fails: each case passes at one of the angles, but no angle serves them all."""

    key = "contact_angle"
    title = gettext_noop("One contact angle for all cases")

    @cached_property
    def raceway(self) -> ByAngle:
        """The worst of the static and dynamic checks at each angle."""
        static = self.others[Static]
        dynamic = self.others[Dynamic]
        return ByAngle(*np.fmax(static.by_angle, dynamic.by_angle)) if dynamic.checked.any() else static.by_angle

    def applies(self) -> Mask:
        each_case_passes = np.fmax(self.others[Static].utilisation, self.others[Dynamic].utilisation) <= 1
        return each_case_passes & (np.minimum(*self.raceway) > 1)

    def calculate(self) -> Real:
        return np.minimum(*self.raceway)

    def steps(self, column: int) -> Iterator[Step]:
        given = tuple(used[column] for used in self.raceway)
        yield step("u = min(u(45°), u(60°))", "min({}, {})", given, self.utilisation[column])

    def explanation(self, column: int) -> Iterator[Remark]:
        text = gettext_noop(
            "One load case passes only with a 45° contact angle and another only with 60°, but a ring has one angle. "
            "u(45°) and u(60°) are the raceway's highest utilisations at each angle (JB/T 2300, annex A)."
        )
        yield remark("contact_angle", text)
