"""Tables of the highest element load in a row, made with the solver by `python -m selection.engine.contact.tabulate`.

A table holds the spread K = Qmax·Z / F, with F = |Fa| + 4000·M/D + 3·Fr, over three axes:

- the direction, Fa / (|Fa| + 4000·M/D);
- the radial share, 3·Fr / F;
- the level, F over the load that squeezes all Z balls by (t − 1)·d. It sets how far the contact angle moves.

Between rigid rings without clearance, nothing else of a ring or of its raceway specification changes the spread.
"""

from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from catalogue.rings.arrays import Array
from catalogue.rings.ring import Structure

TABLE_FILE = Path(__file__).with_name("spread.npz")
RADIAL_WEIGHT = 3.0  # gives Fr about the effect of the other loads, which keeps the tables flat
DIRECTIONS = np.linspace(-1, 1, 41)
RADIAL_SHARES = np.linspace(0, 1, 21)
LOG_LEVELS = np.linspace(-4, 1.5, 12)


class RowKind(NamedTuple):
    structure: Structure
    row: str  # "both" stands for two equal rows or diagonals, of which the table holds the worse
    angle_deg: float
    size_ratio: float = 1.0  # d′/d


# An upper element of each ratio d′/d that `lower_element_mm` gives.
SAMPLE_ELEMENTS_MM: dict[Structure, dict[float, float]] = {
    "two_diameter_ball": {0.8: 25, 0.833: 30, 0.75: 40},
    "triple_row_roller": {0.8: 25, 0.781: 32, 0.711: 45},
}
ROW_KINDS = (
    RowKind("single_row_ball", "both", 45),
    RowKind("single_row_ball", "both", 60),
    RowKind("cross_roller", "both", 45),
    RowKind("triple_row_roller", "radial", 90),
    *(
        RowKind(structure, row, 90, ratio)
        for structure, ratios in SAMPLE_ELEMENTS_MM.items()
        for ratio in ratios
        for row in ("upper", "lower")
    ),
)


@cache
def spread_tables() -> Array:
    """By row kind, direction, radial share and level."""
    with np.load(TABLE_FILE) as file:
        tables: Array = file["thousandths"] / 1000
    return tables
