"""The figures of a drawing that the sources print beyond the catalogue's columns.

The table is model-transcribed; docs/drawings.md says from where, and how the sources were checked against each other.
"""

import csv
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from pydantic import TypeAdapter

from catalogue.rings.bolts import BoltCircle
from catalogue.rings.ring import Ring

_TABLE = Path(__file__).resolve().parent.parent / "data" / "ring_details.csv"

_Size = tuple[str, str, str, float, float]  # series, structure, gear, raceway and element


@dataclass(frozen=True, kw_only=True)
class Details:
    """None is a figure that no source prints, or that does not hold for the ring as it is now.

    The low ring stands on the base and has the teeth, if there are any; else it is the inner ring.
    """

    height_mm: float | None = None  # of the ring that the figures were printed for
    step_mm: float | None = None  # h, from the top face down to the low ring
    ring_height_mm: float | None = None  # H1, of the other ring
    # Where the rings face each other. These are the spigots, when spigots are ordered.
    outer_ring_bore_mm: float | None = None
    inner_ring_outside_mm: float | None = None
    thread: str | None = None
    thread_depth_mm: float | None = None
    grease_holes: int | None = None
    grease_thread: str | None = None
    # Of flanged rings: the flange's thickness, and the diameters of the walls behind the raceway.
    flange_mm: float | None = None
    outer_wall_mm: float | None = None
    inner_wall_mm: float | None = None
    # Maximum clearances, where a series has its own.
    axial_clearance_mm: float | None = None
    radial_clearance_mm: float | None = None
    source: str = ""

    def thread_depth_of(self, circle: BoltCircle) -> float | None:
        """The printed depth holds for the printed thread only."""
        return self.thread_depth_mm if circle.thread == self.thread else None


@cache
def _table() -> dict[_Size, dict[str, str]]:
    with _TABLE.open(encoding="utf-8", newline="") as file:
        return {
            (row["series"], row["structure"], row["gear"], float(row["raceway_mm"]), float(row["element_mm"])): row
            for row in csv.DictReader(file)
        }


@cache
def _adapter() -> TypeAdapter[Details]:
    return TypeAdapter(Details)


def ring_details(ring: Ring) -> Details:
    """The printed figures of the ring's size, less each one that a changed dimension has made untrue.

    Rings are matched by size and not by name, so a special ring keeps what it shares with its parent.
    """
    row = _table().get((ring.series, ring.structure, ring.gear, ring.raceway_mm, ring.element_mm))
    if row is None:
        return Details()
    details = _adapter().validate_python({name: cell for name, cell in row.items() if cell})
    if ring.height_mm != details.height_mm:
        details = replace(details, step_mm=None, ring_height_mm=None, thread_depth_mm=None, flange_mm=None)
    if (ring.face_width_mm or 0) > ring.height_mm - (details.step_mm or 0):
        details = replace(details, step_mm=None, ring_height_mm=None)
    if not _clear_of_holes(ring, details.outer_ring_bore_mm, details.inner_ring_outside_mm):
        details = replace(details, outer_ring_bore_mm=None, inner_ring_outside_mm=None)
    if not _clear_of_holes(ring, details.outer_wall_mm, None):
        details = replace(details, outer_wall_mm=None)
    if not _clear_of_holes(ring, None, details.inner_wall_mm):
        details = replace(details, inner_wall_mm=None)
    return details


def _clear_of_holes(ring: Ring, of_outer_ring: float | None, of_inner_ring: float | None) -> bool:
    """Whether these diameters lie between the raceway and their ring's holes."""
    outer_clear = of_outer_ring is None or of_outer_ring < ring.outer_bolt_circle_mm - ring.hole_mm
    inner_clear = of_inner_ring is None or of_inner_ring > ring.inner_bolt_circle_mm + ring.hole_mm
    return outer_clear and inner_clear
