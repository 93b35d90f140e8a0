"""One example, selected under a catalogue's ratings and raceway specifications, for the set-up page."""

from dataclasses import dataclass

from catalogue.rings.catalogue import BASES, Catalogue
from selection.engine import InputError, read_sheet, select
from selection.engine.result import RingSummary

# Large enough that the core under the hardened layer decides for some series, and the rating for others.
EXAMPLE_MACHINE = "excavator"
EXAMPLE_LOADS = {"axial_kn": 555, "radial_kn": 28, "moment_knm": 3928}


@dataclass(frozen=True)
class Effect:
    by_basis: dict[str, RingSummary | None]  # the recommended ring
    by_series: dict[str, RingSummary]  # under the default basis, the first ring that carries the loads


def example_effect(catalogue: Catalogue) -> Effect:
    """Empty where nothing can be selected, as when every series is discontinued."""
    sheet = {"machine": EXAMPLE_MACHINE, "cases": [EXAMPLE_LOADS]}
    try:
        by_basis: dict[str, RingSummary | None] = {
            basis: select(read_sheet(sheet | {"rating_basis": basis}, catalogue), catalogue, brief=True).recommended
            for basis in BASES
        }
        sheet |= {"series": list(catalogue.series_on_offer), "rating_basis": catalogue.default_basis}
        ranked = select(read_sheet(sheet, catalogue), catalogue, all_rings=True, brief=True).rings or []
    except InputError:
        return Effect({}, {})
    return Effect(by_basis, {ring.series: ring for ring in reversed(ranked) if ring.status != "fail"})
