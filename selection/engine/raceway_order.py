"""What an order changes in the raceway specification of a ring's series."""

from dataclasses import dataclass

from catalogue.rings.catalogue import Series


@dataclass(frozen=True, kw_only=True)
class RacewayOrder:
    """None leaves the series' value. An ordered depth holds for every row."""

    hardened_depth_mm: float | None = None
    core_hardness_hb: float | None = None
    normalised: bool = False

    def depth_mm(self, series: Series, element_mm: float) -> float:
        return self.hardened_depth_mm or series.hardened_depth_mm(element_mm)

    def core_hb(self, series: Series) -> float:
        return self.core_hardness_hb or (series.core_normalised_hb if self.normalised else series.core_tempered_hb)


STANDARD_ORDER = RacewayOrder()
