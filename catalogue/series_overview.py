"""The series at a glance, on which the catalogue opens."""

from dataclasses import dataclass
from functools import lru_cache

from catalogue.listing import Entry, entries
from catalogue.rings.catalogue import Catalogue, Series
from catalogue.rings.drawings.section_svg import sketch_svg
from catalogue.rings.drawings.svg import Svg
from catalogue.rings.ring import GEARS, Ring
from catalogue.text import gettext, gettext_noop

_USE_OF_STRUCTURE = {
    "single_row_ball": gettext_noop(
        "The usual choice: compact and light. For excavators, small and medium cranes, conveyors and positioners."
    ),
    "double_row_ball": gettext_noop(
        "Two equal rows carry more than one on the same diameter. For cranes and platforms with little room."
    ),
    "two_diameter_ball": gettext_noop(
        "For a high axial load and moment with little radial load: tower cranes and mobile cranes."
    ),
    "cross_roller": gettext_noop("Stiff, with little clearance. For accurate slewing on a well-machined frame."),
    "triple_row_roller": gettext_noop(
        "The highest capacity for its diameter. For port cranes, bucket-wheel machines and ladle turrets."
    ),
}
# A series that is not named here, such as one that the operator adds, is described by its structure.
_USE_OF_SERIES = {
    "Q": gettext_noop("The widest choice of diameters and ball sizes, for new construction machinery."),
    "Q-JG36": gettext_noop("The earlier sizes of series Q, for existing tower cranes and excavators."),
    "01-10839": gettext_noop("Sizes for construction machinery, ordered by numbers like those of series 01."),
    "HS": gettext_noop("Ball rings in the sizes of JB 2300-78, mainly to replace rings on older machines."),
    "HJ": gettext_noop("Roller rings in the sizes of JB 2300-78, mainly to replace rings on older machines."),
    "06": gettext_noop("Thin and light. For turntables and for filling, packaging and water treatment machines."),
    "L": gettext_noop("The lightest rings, with thin flanges. For light turntables and handling equipment."),
    "C": gettext_noop("For deck cranes and other marine machinery, in the sizes of CB/T 3669."),
}


@dataclass(frozen=True, kw_only=True)
class SeriesOverview:
    series: Series
    typical: Ring
    ring_count: int  # of those that the list shows unasked
    smallest_mm: float
    largest_mm: float
    gears: list[str]

    @property
    def use(self) -> str:
        return gettext(_USE_OF_SERIES.get(self.series.key) or _USE_OF_STRUCTURE[self.typical.structure])

    @property
    def sketch(self) -> Svg:
        return sketch_svg(self.typical)


@lru_cache(maxsize=1)
def series_overviews(catalogue: Catalogue) -> list[SeriesOverview]:
    """Of each available series that has an available ring."""
    available = [entry for entry in entries(catalogue).values() if entry.on_offer]
    by_series = {key: [entry for entry in available if entry.ring.series == key] for key in catalogue.series_on_offer}
    return [_overview(found) for found in by_series.values() if found]


def _overview(found: list[Entry]) -> SeriesOverview:
    rings = [entry.ring for entry in found]
    known = [ring for ring in rings if not ring.gear_unknown]
    drawn = [ring for ring in known if not ring.gear_reconstructed] or rings
    drawn = [ring for ring in drawn if ring.gear == "external"] or drawn
    return SeriesOverview(
        series=found[0].series,
        typical=drawn[len(drawn) // 3],
        ring_count=len(known),
        smallest_mm=rings[0].raceway_mm,
        largest_mm=rings[-1].raceway_mm,
        gears=[gear for gear in GEARS if any(ring.gear == gear for ring in rings)],
    )
