"""Series, ratings and machines, and the catalogue that holds them with the rings."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from catalogue.audience import two_wordings
from catalogue.rings.ring import Ring, Structure
from catalogue.text import gettext_noop, localised

Method = Literal["capacity", "annex_a"]
Evidence = Literal["published", "estimated", "own"]
Scope = Literal["general", "light_duty", "on_request"]
Duty = Literal["light", "medium", "heavy", "extra_heavy"]

BASES = {
    "standard": gettext_noop("Standard"),
    "leaflet": two_wordings(customer=gettext_noop("Conservative"), staff=gettext_noop("Distributor leaflet")),
    "tongli": two_wordings(customer=gettext_noop("High-capacity raceways"), staff=gettext_noop("Tongli catalogue")),
}
METHODS = {"capacity": gettext_noop("Capacity method"), "annex_a": gettext_noop("JB/T 2300 Annex A")}
EVIDENCE = {
    "published": gettext_noop("published"),
    "estimated": gettext_noop("estimated"),
    "own": gettext_noop("our own figure"),
}
SCOPES = {
    "general": gettext_noop("Any machine"),
    "light_duty": gettext_noop("Light machines, or when the sheet names the series"),
    "on_request": gettext_noop("Only when the sheet names the series"),
}
DUTIES = {
    "light": gettext_noop("Light duty"),
    "medium": gettext_noop("Medium duty"),
    "heavy": gettext_noop("Heavy duty"),
    "extra_heavy": gettext_noop("Extra heavy duty"),
}


@dataclass(frozen=True, kw_only=True)
class Series:
    key: str
    name: str
    name_zh: str = ""
    scope: Scope = "general"
    on_offer: bool = True
    tooth_force_factor: float | None = None  # kN per mm² of module × face width, where no force is tabulated
    friction_factor: float = 1.0  # times the friction torque of the usual formula
    # The raceway specification. The depths are those of JB/T 2300-2011, table 7, by rolling element diameter.
    raceway_hrc: float = 55.0
    depth_up_to_30_mm: float = 3.0
    depth_up_to_40_mm: float = 3.5
    depth_up_to_50_mm: float = 4.0
    depth_over_50_mm: float = 5.0
    core_tempered_hb: float = 207.0
    core_normalised_hb: float = 187.0
    curvature_ratio: float = 1.04  # groove radius over ball radius

    @property
    def title(self) -> str:
        return localised(self.name, self.name_zh)

    def hardened_depth_mm(self, element_mm: float) -> float:
        """The minimum hardened depth under a row of rolling elements of this diameter.

        >>> [Series(key="01", name="").hardened_depth_mm(size) for size in (30, 32, 40, 45, 50, 60)]
        [3.0, 3.5, 3.5, 4.0, 4.0, 5.0]
        """
        bands = (30, self.depth_up_to_30_mm), (40, self.depth_up_to_40_mm), (50, self.depth_up_to_50_mm)
        return next((depth_mm for largest_mm, depth_mm in bands if element_mm <= largest_mm), self.depth_over_50_mm)


@dataclass(frozen=True, kw_only=True)
class Rating:
    """C0 = factor·D·d, and the limit curve ends at M = C0·D / moment_constant."""

    basis: str
    series: str
    structure: Structure
    method: Method
    factor: float
    moment_constant: float
    evidence: Evidence
    source: str
    source_zh: str = ""


@dataclass(frozen=True, kw_only=True)
class Machine:
    key: str
    name: str
    name_zh: str = ""
    duty: Duty
    fs_single_ball: float | None = None
    fs_double_ball: float | None = None
    fs_roller: float | None = None
    fd_single_ball: float | None = None
    fd_double_ball: float | None = None
    fd_roller: float | None = None
    revolutions: int | None = None
    prefers_multi_row: bool = False
    special_standard: bool = False
    takes_light_rings: bool = False
    source: str = ""

    @property
    def title(self) -> str:
        return localised(self.name, self.name_zh)


@dataclass(frozen=True, eq=False)
class Catalogue:
    """One consistent view of all four tables. It compares by identity, so it can key a cache."""

    rings: tuple[Ring, ...]  # without the special ones, so that no public list can show those
    series: dict[str, Series]
    ratings: dict[tuple[str, str, str], Rating]  # by basis, series and structure
    machines: dict[str, Machine]
    special_rings: tuple[Ring, ...] = ()
    default_basis: str = "standard"  # for a sheet that names none

    @cached_property
    def all_rings(self) -> tuple[Ring, ...]:
        """What R&D can choose from: special rings too."""
        return self.rings + self.special_rings

    @cached_property
    def by_key(self) -> dict[tuple[str, str], Ring]:
        """Special rings too. A public page looks up in `public_by_key`."""
        return {ring.key: ring for ring in self.all_rings}

    @cached_property
    def public_by_key(self) -> dict[tuple[str, str], Ring]:
        return {ring.key: ring for ring in self.rings if not ring.is_special}

    @cached_property
    def series_on_offer(self) -> dict[str, Series]:
        """The series that a menu may list."""
        return {key: series for key, series in self.series.items() if series.on_offer}

    @cached_property
    def on_offer(self) -> tuple[Ring, ...]:
        """The rings that may be recommended."""
        return tuple(ring for ring in self.rings if not (ring.is_special or self.is_discontinued(ring)))

    def is_discontinued(self, ring: Ring) -> bool:
        """Whether the ring, or its whole series, is no longer sold."""
        return ring.retired or ring.series not in self.series_on_offer
