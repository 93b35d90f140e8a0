"""Small tools for calculating on many rings and cases at once."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, Self

import numpy as np
from numpy.typing import NDArray

from catalogue.rings.arrays import Array, Real

__all__ = [
    "Array",
    "Columns",
    "Indices",
    "Mask",
    "Real",
    "finite",
    "in_any_row",
    "interpolate",
    "rounded_up",
    "tuned_for_blocks",
]

Mask = NDArray[np.bool_]
Indices = NDArray[np.intp]


class Columns:
    """Named arrays whose last axis runs over the same things. A subclass declares the names."""

    def __init__(self, count: int, /, **columns: Any) -> None:
        if set(columns) != set(self.__annotations__):
            raise TypeError(
                f"Columns declared but not given, or the reverse: {set(columns) ^ set(self.__annotations__)}"
            )
        self._count = count
        vars(self).update(columns)

    def __len__(self) -> int:
        return self._count

    def take(self, indices: Indices) -> Self:
        """Some of the entries. A column is copied only when it is first read."""
        part = object.__new__(type(self))
        vars(part).update(_count=len(indices), _whole=self, _indices=indices)
        return part

    if not TYPE_CHECKING:  # so that a mistyped name is still reported

        def __getattr__(self, name: str) -> Any:
            if name.startswith("_"):
                raise AttributeError(name)
            whole = getattr(self._whole, name)
            column = whole.take(self._indices, axis=-1) if isinstance(whole, np.ndarray) else whole
            setattr(self, name, column)
            return column


def interpolate(tables: Array, table: Indices, *axes: tuple[Array, Real]) -> Array:
    """Linear interpolation in `tables[table]`. Each axis is its evenly spaced grid and the values to look up.

    A value beyond its grid takes the nearest end.

    >>> interpolate(np.array([[0.0, 10.0, 40.0]]), np.array([0]), (np.array([1.0, 2.0, 3.0]), np.array([2.5, 0])))
    array([25.,  0.])
    """
    corner: Any = table
    fractions = []
    for grid, values in axes:
        last = len(grid) - 1
        position = np.minimum(np.maximum((values - grid[0]) * (last / (grid[-1] - grid[0])), 0), last - 1e-9)
        below = position.astype(np.intp)
        fractions.append(position - below)
        corner = corner * len(grid) + below

    def blend(cells: Array, axis: int) -> Any:
        if axis == len(axes):
            return cells.take(corner)
        low = blend(cells, axis + 1)
        high = blend(cells[math.prod(tables.shape[axis + 2 :]) :], axis + 1)
        return low + fractions[axis] * (high - low)

    return blend(tables.ravel(), 0)


@contextmanager
def tuned_for_blocks() -> Iterator[None]:
    """Makes a long run of small broadcasts about twice as fast. It changes no result."""
    # Once glibc has freed one large array it keeps that much heap, and stops fetching fresh pages for every block.
    np.empty(2_000_000)
    with np.errstate():  # restores the buffer size
        np.setbufsize(256)  # with a buffer longer than a row of rings, NumPy copies its operands
        yield


def in_any_row(table: Mask) -> Mask:
    """For each column, whether it holds in some row."""
    return np.asarray(table.any(axis=0))


def finite(value: float) -> float | None:
    """A figure for a result: a case without load has no finite safety or life."""
    return float(value) if math.isfinite(value) else None


def rounded_up(utilisation: Array) -> Array:
    """Six decimals, never downwards, so that a value above 1 cannot print as 1."""
    rounded: Array = np.ceil(utilisation * 1e6) / 1e6
    return rounded
