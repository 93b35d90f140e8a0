"""Hertz contact of steel on steel, in N, mm and MPa.

γ = d·cos α / D is positive on the inner raceway, which curves away from the element, and negative on the outer.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from catalogue.rings.arrays import Array, Real

MODULUS_MPA = 210_000.0
POISSON = 0.3
BALL_EXPONENT = 3 / 2
ROLLER_EXPONENT = 10 / 9
_CONTACT_MODULUS = MODULUS_MPA / (2 * (1 - POISSON**2))  # E*


class Patch(NamedTuple):
    """A ball's ellipse or a roller's rectangle. Its length lies across the raceway."""

    half_length: Array
    half_width: Array
    area: Array
    pressure: Array


def elliptic_integrals(axis_ratio: Array) -> tuple[Array, Array]:
    """The complete integrals K and E of an ellipse with a/b = axis_ratio, by the arithmetic-geometric mean.

    >>> [round(float(value), 6) for value in elliptic_integrals(np.sqrt(2.0))]
    [1.854075, 1.350644]
    """
    mean, geometric = np.ones_like(axis_ratio), 1 / axis_ratio
    deficit = (1 - geometric**2) / 2
    for step in range(6):  # full precision up to a/b = 100
        deficit = deficit + 2**step * ((mean - geometric) / 2) ** 2
        mean, geometric = (mean + geometric) / 2, np.sqrt(mean * geometric)
    first = np.pi / (2 * mean)
    return first, first * (1 - deficit)


def _unit_ellipse(ball_mm: Real, curvature_ratio: Real, gamma: ArrayLike) -> tuple[Array, Array, Array]:
    """Semi-axes a and b, and the approach δ, under 1 N.

    κ = a/b solves ρx/ρy = (κ²·E − K) / (K − E). Then a³ = 3·κ²·E / (π·E*·Σρ) and δ = 3·K / (2π·a·E*).
    """
    along = 2 / ball_mm / (1 - np.asarray(gamma, dtype=float))
    across = 2 / ball_mm * (1 - 1 / curvature_ratio)
    wanted = along / across
    axis_ratio = 1.0339 * wanted**0.636  # Brewe and Hamrock's fit, within a few percent
    for _ in range(6):  # each pass gains more than a digit
        first, second = elliptic_integrals(axis_ratio)
        axis_ratio = axis_ratio * (wanted * (first - second) / (axis_ratio**2 * second - first)) ** 0.6
    first, second = elliptic_integrals(axis_ratio)
    half_length = np.cbrt(3 * axis_ratio**2 * second / (np.pi * _CONTACT_MODULUS * (along + across)))
    return half_length, half_length / axis_ratio, 3 * first / (2 * np.pi * half_length * _CONTACT_MODULUS)


def ball_patch(load_n: ArrayLike, ball_mm: Real, curvature_ratio: Real, gamma: ArrayLike) -> Patch:
    """The semi-axes grow with Q^(1/3), and p₀ = 3·Q / (2π·a·b).

    >>> round(float(ball_patch(136_260, 60, 1.04, 0.0212).pressure) / 3145, 2)  # as in Tongli's catalogue
    1.0
    """
    length, width, _approach = _unit_ellipse(ball_mm, curvature_ratio, gamma)
    growth = np.cbrt(load_n)
    area = np.pi * length * width
    return Patch(length * growth, width * growth, area * growth**2, 1.5 * growth / area)


def ball_stiffness(ball_mm: Real, curvature_ratio: Real, gamma: Real) -> Array:
    """c in Q = c·δ^(3/2), with δ the approach of both raceways."""
    approaches = _unit_ellipse(ball_mm, curvature_ratio, np.array([gamma, -gamma]))[2]
    return np.asarray(approaches.sum(axis=0) ** -BALL_EXPONENT)


def roller_patch(load_n: ArrayLike, roller_mm: Real, length_mm: Real, gamma: ArrayLike) -> Patch:
    """b = √(4·Q·R / (π·L·E*)) and p₀ = b·E* / (2·R), with R = d·(1 − γ) / 2."""
    radius = roller_mm * (1 - np.asarray(gamma, dtype=float)) / 2
    width = np.sqrt(4 * np.asarray(load_n, dtype=float) * radius / (np.pi * length_mm * _CONTACT_MODULUS))
    length = np.where(width > 0, length_mm / 2, 0.0)
    return Patch(length, width, 4 * length * width, width * _CONTACT_MODULUS / (2 * radius))


def roller_stiffness(length_mm: float) -> float:
    """c = 35948·L^(8/9) in Q = c·δ^(10/9), with δ the approach of both raceways (ISO/TS 16281)."""
    return float(35_948 * length_mm ** (8 / 9))
