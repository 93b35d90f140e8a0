"""The few cases of a long spectrum that no other case exceeds in every load."""

import numpy as np

from selection.engine.arrays import Array, Mask

_MOST_PASSES = 200  # a spectrum that needs more has little left to drop


def unexceeded(*loads: Array) -> Mask:
    """Drops cases that another one equals or exceeds in each of these columns.

    >>> unexceeded(np.array([1.0, 2, 3]), np.array([5.0, 9, 1])).tolist()
    [False, True, True]
    """
    columns = np.array(loads)
    kept = np.zeros(columns.shape[1], dtype=bool)
    if not len(kept):
        return kept
    # The largest of the cases that are left is exceeded by none of them.
    size = (columns / np.maximum(np.abs(columns).max(axis=1, keepdims=True), 1e-30)).sum(axis=0)
    left = np.argsort(-size, kind="stable")
    for _ in range(_MOST_PASSES):
        if not len(left):
            break
        kept[left[0]] = True
        left = left[(columns.take(left, axis=1) > columns[:, left[:1]]).any(axis=0)]
    kept[left] = True
    return kept


def governing_cases(axial_kn: Array, radial_kn: Array, moment_knm: Array) -> Mask:
    """The heaviest cases, and those in which the least Fa holds the ring down. Fa is signed."""
    others = np.abs(radial_kn), np.abs(moment_knm)
    return unexceeded(axial_kn, *others) | unexceeded(-axial_kn, *others)
