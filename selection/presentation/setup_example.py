"""One example, selected under a catalogue's ratings and raceway specifications, for the set-up page."""

from dataclasses import dataclass
from typing import Any

from catalogue.rings.catalogue import BASES, Catalogue
from catalogue.rings.dynamic import dynamic_capacity_kn
from selection.engine import Sheet, read_sheet, select
from selection.engine.result import RingSummary

# At these loads the core under the hardened layer decides for some series, and the rating for others.
EXAMPLE_MACHINE = "excavator"
EXAMPLE_LOADS = {"axial_kn": 300, "radial_kn": 30, "moment_knm": 1000}


@dataclass(frozen=True)
class ExampleRing:
    designation: str
    mass_kg: float
    static: float  # utilisations; a ring's own curve may cover the core
    core: float | None
    dynamic_capacity_kn: float  # where the raceway's hardness shows


@dataclass(frozen=True)
class Effect:
    by_basis: dict[str, ExampleRing]  # the recommended ring
    by_series: dict[str, ExampleRing]  # under the default basis, the first ring that carries the loads


def example_effect(catalogue: Catalogue) -> Effect:
    """A basis or series without a ring that carries the loads is left out."""
    by_basis = {}
    for basis in BASES:
        if recommended := select(_sheet(catalogue, basis), catalogue, brief=True).recommended:
            by_basis[basis] = _example_ring(recommended, catalogue)
    every_series = _sheet(catalogue, catalogue.default_basis, series=list(catalogue.series_on_offer))
    ranked = select(every_series, catalogue, all_rings=True, brief=True).rings or []
    firsts = {ring.series: ring for ring in reversed(ranked) if ring.status != "fail"}
    return Effect(by_basis, {key: _example_ring(ring, catalogue) for key, ring in firsts.items()})


def _sheet(catalogue: Catalogue, basis: str, **more: Any) -> Sheet:
    return read_sheet({"machine": EXAMPLE_MACHINE, "cases": [EXAMPLE_LOADS], "rating_basis": basis, **more}, catalogue)


def _example_ring(summary: RingSummary, catalogue: Catalogue) -> ExampleRing:
    ring = catalogue.by_key[summary.series, summary.designation]
    return ExampleRing(
        designation=summary.designation,
        mass_kg=summary.mass_kg,
        static=summary.utilisation["static"],
        core=summary.utilisation.get("core"),
        dynamic_capacity_kn=dynamic_capacity_kn(ring, catalogue.series[ring.series]),
    )
