"""Remakes the spread tables with the solver, in a few minutes. Run: python -m selection.engine.contact.tabulate"""

from functools import cache
from itertools import product

import numpy as np

from catalogue.rings.ring import ROLLER_STRUCTURES, Structure
from selection.engine.contact import spread
from selection.engine.contact.equilibrium import find_balance
from selection.engine.contact.inputs import ContactInput
from selection.engine.contact.rows import BallRow, Rows, rows_of
from selection.engine.contact.spread import RowKind

_RACEWAY_PER_ELEMENT = 50  # enough elements that their exact number no longer matters
_ROLLER_LOAD_N = 1e6  # the spread over rollers is the same at every level


@cache
def _sample_rows(structure: Structure, angle_deg: float, element_mm: float) -> Rows:
    unloaded = ContactInput(
        structure=structure,
        contact_angle_deg=angle_deg,
        raceway_mm=_RACEWAY_PER_ELEMENT * element_mm,
        element_mm=element_mm,
        axial_kn=0,
        radial_kn=0,
        moment_knm=0,
    )
    return rows_of(unloaded)


@cache
def _solve(sample: tuple[Structure, float, float], direction: float, share: float, level: float) -> dict[str, float]:
    """Each row's spread, with the radial load pointing the worse way."""
    rows = _sample_rows(*sample)
    size_n = _ROLLER_LOAD_N
    if isinstance(upper := rows[0], BallRow):
        size_n = 10**level * len(upper.positions_deg) * upper.stiffness * upper.centres_mm**upper.exponent
    axial = (1 - share) * direction
    tilting = (1 - share) * (1 - abs(direction)) / 2
    ways = (1,) if sample[1] == 90 else (1, -1)  # at 90° the rows are symmetric
    balances = [
        find_balance(rows, size_n * np.array([axial, way * share / spread.RADIAL_WEIGHT, tilting])) for way in ways
    ]
    return {
        row.key: max(float(balance.loads_n[index].max()) for balance in balances) * len(row.positions_deg) / size_n
        for index, row in enumerate(rows)
    }


def solved_spread(kind: RowKind, direction: float, share: float, log_level: float) -> float:
    """One cell of a table."""
    element_mm = spread.SAMPLE_ELEMENTS_MM.get(kind.structure, {}).get(kind.size_ratio, 25)
    spreads = _solve(
        (kind.structure, kind.angle_deg, element_mm),
        round(abs(direction) if kind.row == "both" else direction, 9),
        share,
        0 if kind.structure in ROLLER_STRUCTURES else log_level,
    )
    return max(spreads.values()) if kind.row == "both" else spreads[kind.row]


def write_tables() -> None:
    axes = (spread.ROW_KINDS, spread.DIRECTIONS.tolist(), spread.RADIAL_SHARES.tolist(), spread.LOG_LEVELS.tolist())
    cells = np.array([solved_spread(*cell) for cell in product(*axes)]).reshape([len(axis) for axis in axes])
    assert cells.max() * 1000 < np.iinfo(np.uint16).max
    np.savez_compressed(spread.TABLE_FILE, thousandths=np.round(1000 * cells).astype(np.uint16))


if __name__ == "__main__":
    write_tables()
