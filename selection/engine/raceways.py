"""The distinct raceways of a catalogue. Rings that differ only in gear or bolts share one, and its tables."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

import numpy as np

from catalogue.rings.catalogue import Series
from catalogue.rings.dynamic import dynamic_capacity_kn, life_load_factors
from catalogue.rings.elements import size_ratio
from catalogue.rings.ring import Ring
from catalogue.rings.row_loads import row_loads
from selection.engine.arrays import Array, Indices
from selection.engine.contact.fast_form import ContactRow, RowTable, contact_rows, row_table

MOST_ROWS = 3
NO_ROW = -1


@dataclass(frozen=True)
class Raceways:
    """The first axis runs over the raceways, except in `rows`."""

    dynamic_capacity_kn: Array
    life_load_factors: Array  # over `row_loads.DIRECTIONS`, like the next
    lower_peaks: Array
    row_indices: Indices  # into `rows`, filled up with NO_ROW
    rows: RowTable


def numbered(keys: Sequence[Hashable]) -> Indices:
    """Gives equal keys the same number, counting from 0.

    >>> numbered(["b", "a", "b"]).tolist()
    [0, 1, 0]
    """
    numbers: dict[Hashable, int] = {}
    return np.array([numbers.setdefault(key, len(numbers)) for key in keys], dtype=np.intp)


def distinct_raceways(rings: Sequence[Ring], series: dict[str, Series]) -> tuple[Raceways, Indices]:
    """The raceways, and the number of each ring's."""
    numbers = numbered([(r.series, r.structure, r.raceway_mm, r.element_mm, r.dynamic_capacity_kn) for r in rings])
    samples = [rings[index] for index in np.unique(numbers, return_index=True)[1]]
    rows: list[ContactRow] = []
    row_indices = np.full((len(samples), MOST_ROWS), NO_ROW, dtype=np.intp)
    for number, ring in enumerate(samples):
        for place, row in enumerate(contact_rows(ring, series[ring.series])):
            row_indices[number, place] = len(rows)
            rows.append(row)
    raceways = Raceways(
        dynamic_capacity_kn=np.array([dynamic_capacity_kn(ring, series[ring.series]) for ring in samples]),
        life_load_factors=np.array([life_load_factors(ring) for ring in samples]),
        lower_peaks=np.array([row_loads(ring.has_rollers, size_ratio(ring)).lower_peak for ring in samples]),
        row_indices=row_indices,
        rows=row_table(rows),
    )
    return raceways, numbers
