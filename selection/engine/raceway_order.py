"""What an order changes in the raceway specification of a ring's series."""

from dataclasses import dataclass

import numpy as np

from catalogue.rings.arrays import Array


@dataclass(frozen=True, kw_only=True)
class RacewayOrder:
    """None leaves the series' value. An ordered depth holds for every row."""

    hardened_depth_mm: float | None = None
    core_hardness_hb: float | None = None
    normalised: bool = False

    def depths_mm(self, specified_mm: Array) -> Array:
        return np.full_like(specified_mm, self.hardened_depth_mm) if self.hardened_depth_mm else specified_mm

    def cores_hb(self, tempered_hb: Array, normalised_hb: Array) -> Array:
        if self.core_hardness_hb:
            return np.full_like(tempered_hb, self.core_hardness_hb)
        return normalised_hb if self.normalised else tempered_hb


STANDARD_ORDER = RacewayOrder()
