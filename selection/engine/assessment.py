"""Runs every check of a sheet on every ring, and keeps the worst of each."""

from typing import cast

import numpy as np

from selection.engine.application import Application
from selection.engine.arrays import Array, Mask, in_any_row, tuned_for_blocks
from selection.engine.check import SomeCheck
from selection.engine.checks import REGISTRY


class Assessment:
    """One entry per ring in every array. `assessment[Bolts]` is that check."""

    @tuned_for_blocks()
    def __init__(self, application: Application) -> None:
        self.application = application
        self.checks = {kind.key: kind(application, self) for kind in REGISTRY}
        self.utilisation = {key: check.utilisation for key, check in self.checks.items() if check.checked.any()}
        used = np.array([check.utilisation for check in self.checks.values()])
        self.worst: Array = np.fmax.reduce(used)
        # Written so that a figure that could not be computed fails.
        self._stops = np.array([check.checked for check in self.checks.values()]) & ~(used <= 1)
        self.fails: Mask = in_any_row(self._stops)

    def __getitem__(self, kind: type[SomeCheck]) -> SomeCheck:
        if type(check := self.checks.get(kind.key)) is not kind:
            raise LookupError(f"{kind.__name__} is not a registered check")
        return cast(SomeCheck, check)

    def fails_without(self, *keys: str) -> Mask:
        """The rings that a check other than these stops."""
        return in_any_row(self._stops[[key not in keys for key in self.checks]])
