"""A long time series as few load cases, for any ring. Loads are rows of Fa (with its sign), Fr and M."""

import heapq
from bisect import bisect_left, bisect_right
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.intp]

# Four fronts of this size and the spectrum stay within the sheet's 10,000 cases.
MOST_STEPS_OF_A_FRONT = 2000
MOST_BOUNDS_OF_A_FRONT = 500
LEVELS = 800  # keeps the life within about 1 % of the steps', before the margin
LIFE_EXPONENT = 10 / 3  # of rollers; a mean to this power is also on the safe side for the 3 of balls
# The life load is not linear in the three loads. This covers what that leaves, and costs under 2 % of the life.
MARGIN = 0.005

# Every check grows with Fr and M. With Fa it grows (raceway), falls (bolts, lower row), or first falls and then grows
# (core). So a step cannot govern when another exceeds it in all of one view, and a third in all of the other.
# The first view takes Fr beyond a tenth of Fa, since a two-diameter ring only counts Fr from there on.
_VIEWS = (np.array([[1, -0.1, 0], [0, 1, 0], [0, 0, 1]]), np.array([[-1, 0, 0], [0, 1, 0], [0, 0, 1]]))


def _by_sign(loads: Array) -> list[tuple[int, Indices]]:
    """Seated and hanging steps follow different formulas, so neither can stand for the other."""
    groups = ((1, np.flatnonzero(loads[:, 0] >= 0)), (-1, np.flatnonzero(loads[:, 0] < 0)))
    return [(sign, steps) for sign, steps in groups if len(steps)]


def governing_steps(loads: Array) -> tuple[list[int], list[Array]]:
    """The steps that can govern a check. Where too many can, the foremost, and loads that just enclose the rest."""
    kept: set[int] = set()
    bounds = []
    for sign, steps in _by_sign(loads):
        for view in _VIEWS:
            points = np.abs(loads[steps]) @ view
            front = _pareto_front(points)
            if len(front) <= MOST_STEPS_OF_A_FRONT:
                kept.update(steps[front].tolist())
                continue
            points = points[front]
            kept.update(steps[front[[*points.argmax(axis=0), *points.argmin(axis=0)]]].tolist())
            for box in _boxes(points):
                kept.add(int(steps[front[box[points[box, 2].argmax()]]]))
                corner = np.abs(points[box].max(axis=0) @ np.linalg.inv(view))
                bounds.append(corner * (sign, 1, 1))
    return sorted(kept), bounds


def _pareto_front(points: Array) -> Indices:
    """The points that no other equals or exceeds in all three coordinates.

    >>> sorted(_pareto_front(np.array([[1, 1, 1], [2, 2, 2], [3, 0, 0], [2, 2, 2]])).tolist())
    [1, 2]
    """
    order = np.lexsort(-points.T[::-1])
    # With the first coordinate falling, a point must stand out of the staircase that the other two have made so far.
    seconds: list[float] = []
    negated_thirds: list[float] = []
    front = []
    for index, second, third in zip(order.tolist(), points[order, 1].tolist(), points[order, 2].tolist(), strict=True):
        at = bisect_left(seconds, second)
        if at < len(seconds) and -negated_thirds[at] >= third:
            continue
        covered = slice(bisect_left(negated_thirds, -third, 0, at), bisect_right(seconds, second))
        seconds[covered] = [second]
        negated_thirds[covered] = [-third]
        front.append(index)
    return np.array(front, dtype=np.intp)


def _divided(points: Array, groups: list[Indices], most: int, spread: Callable[[Indices], Array]) -> list[Indices]:
    """Halves the group with the widest spread along that coordinate, until there are `most` or none has any."""
    heap: list[tuple[float, int, int, Indices]] = []
    whole: list[Indices] = []

    def push(group: Indices) -> None:
        spreads = spread(group)
        heapq.heappush(heap, (-float(spreads.sum()), int(group[0]), int(spreads.argmax()), group))

    for group in groups:
        push(group)
    while heap and heap[0][0] < 0 and len(heap) + len(whole) < most:
        _spread, _first, axis, group = heapq.heappop(heap)
        column = points[group, axis]
        lower = column <= (column.min() + column.max()) / 2
        if lower.all():
            whole.append(group)
        else:
            push(group[lower])
            push(group[~lower])
    return whole + [group for *_order, group in heap]


def _boxes(points: Array) -> list[Indices]:
    scaled = points / np.maximum(np.abs(points).max(axis=0), np.finfo(float).tiny)
    return _divided(scaled, [np.arange(len(points))], MOST_BOUNDS_OF_A_FRONT, lambda box: np.ptp(scaled[box], axis=0))


@dataclass(frozen=True)
class Level:
    load: Array
    percent: float
    rpm: float | None


def spectrum(loads: Array, shares: Array, speeds: Array | None) -> list[Level]:
    """Like steps in levels, the heaviest first. Each load of a level is its steps' mean to the life's exponent.

    By Minkowski's inequality, such means never understate the damage of a life load that is linear in the loads.
    """
    sizes = np.abs(loads)
    turns = shares if speeds is None or not speeds.any() else shares * speeds
    turns = np.maximum(turns / turns.sum(), 1e-30)  # steps at standstill still need a level
    # Each load is measured against its own mean, as any of them may dominate on some ring.
    scaled = sizes / np.maximum(_power_mean(sizes, turns), np.finfo(float).tiny)

    def lost_damage(level: Indices) -> Array:
        """What merging costs: the curvature of the damage, times the variance of each load."""
        weights = turns[level]
        mean = weights @ scaled[level] / weights.sum()
        return mean.sum() ** (LIFE_EXPONENT - 2) * (weights @ (scaled[level] - mean) ** 2)

    levels = []
    for steps in _divided(scaled, [steps for _sign, steps in _by_sign(loads)], LEVELS, lost_damage):
        load = _power_mean(sizes[steps], turns[steps])
        # Beyond the level's own steps, the margin would only raise the static checks.
        load = np.minimum(load * (1 + MARGIN), sizes[steps].max(axis=0))
        sign = -1 if loads[steps[0], 0] < 0 else 1
        percent = float(shares[steps].sum())
        rpm = None if speeds is None else float(shares[steps] @ speeds[steps]) / percent
        levels.append(Level(load * (sign, 1, 1), percent, rpm))
    return sorted(levels, key=lambda level: -level.load[2])


def _power_mean(sizes: Array, weights: Array) -> Array:
    return (weights @ sizes**LIFE_EXPONENT / weights.sum()) ** (1 / LIFE_EXPONENT)
