"""Series, ratings and machines, and the catalogue that holds them with the rings."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from catalogue.rings.ring import Ring, Structure
from catalogue.text import gettext_noop, localised

Method = Literal["capacity", "annex_a"]
Evidence = Literal["published", "estimated", "own"]
Scope = Literal["general", "light_duty", "on_request"]
Duty = Literal["light", "medium", "heavy", "extra_heavy"]

BASES = {
    "standard": gettext_noop("Standard"),
    "leaflet": gettext_noop("Distributor leaflet"),
    "tongli": gettext_noop("Tongli catalogue"),
}
METHODS = {"capacity": gettext_noop("Capacity method"), "annex_a": gettext_noop("JB/T 2300 Annex A")}
EVIDENCE = {
    "published": gettext_noop("published"),
    "estimated": gettext_noop("estimated"),
    "own": gettext_noop("maker's own figure"),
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

    @property
    def title(self) -> str:
        return localised(self.name, self.name_zh)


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

    rings: tuple[Ring, ...]
    series: dict[str, Series]
    ratings: dict[tuple[str, str, str], Rating]  # by basis, series and structure
    machines: dict[str, Machine]

    @cached_property
    def by_key(self) -> dict[tuple[str, str], Ring]:
        return {ring.key: ring for ring in self.rings}

    @cached_property
    def on_offer(self) -> tuple[Ring, ...]:
        return tuple(ring for ring in self.rings if not ring.retired and self.series[ring.series].on_offer)
