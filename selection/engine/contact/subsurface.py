"""The stress under the middle of a contact, and the strength of the steel that bears it."""

import numpy as np

from catalogue.rings.arrays import Array, Real
from selection.engine.contact.hertz import POISSON

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(32)
# Hardness and tensile strength in MPa, from Tongli's catalogue.
_RACEWAY_HRC = ((55, 56, 57, 58, 59, 60), (2090, 2181, 2281, 2390, 2509, 2639))
_CORE_HB = ((232, 245, 287, 306, 350), (803, 854, 1002, 1065, 1207))


def _von_mises(first: Array, second: Array, third: Array) -> Array:
    return np.sqrt(((first - second) ** 2 + (second - third) ** 2 + (third - first) ** 2) / 2)


def stress_under_ball(depth: Array, axis_ratio: float) -> Array:
    """Von Mises stress over p₀ at depths z/b under an ellipse with a/b = axis_ratio.

    The principal stresses in closed form. The tests compare them with a sum over Boussinesq's point loads.
    """
    squared = axis_ratio**2
    eccentricity_squared = 1 - 1 / squared
    zeta = depth / axis_ratio
    half_amplitude = np.arctan2(1, zeta) / 2
    root = np.sqrt(1 - eccentricity_squared * np.sin(np.outer(half_amplitude, _NODES + 1)) ** 2)
    first, second = half_amplitude * ((1 / root) @ _WEIGHTS), half_amplitude * (root @ _WEIGHTS)
    t = np.sqrt((1 + depth**2) / (squared + depth**2))
    near, far = zeta * (first - second), zeta * (squared * second - first) - squared * t
    scale = 2 / (eccentricity_squared * axis_ratio)
    return _von_mises(
        scale * ((t - 1) / 2 + near + POISSON * (1 + far)),
        scale * ((1 + 1 / t) / 2 + far + POISSON * (t - 1 + near)),
        scale * (t - 1 / t) / 2,
    )


def stress_under_roller(depth: Array) -> Array:
    """Von Mises stress over p₀ at depths ζ = z/b, in plane strain.

    σz = −1 / √(1 + ζ²), σx = 2ζ − (1 + 2ζ²) / √(1 + ζ²) and σy = ν·(σx + σz).

    >>> round(float(stress_under_roller(np.array([0.7]))[0]), 2)
    0.56
    """
    root = np.sqrt(1 + depth**2)
    normal, rolling = -1 / root, 2 * depth - (1 + 2 * depth**2) / root
    return _von_mises(rolling, POISSON * (rolling + normal), normal)


def raceway_strength_mpa(hardness_hrc: float) -> float:
    """Tensile strength. Under the table it falls at the rate of the table's first step; above, it gains nothing.

    >>> raceway_strength_mpa(58), raceway_strength_mpa(62)
    (2390.0, 2639.0)
    """
    hardness, strength = _RACEWAY_HRC
    softening = (strength[0] / strength[1]) ** max(0.0, hardness[0] - hardness_hrc)
    return float(np.interp(hardness_hrc, hardness, strength) * softening)


def core_strength_mpa(hardness_hb: Real) -> Array:
    """Tensile strength. Under the table it is in proportion to the hardness; above, it gains nothing.

    >>> core_strength_mpa(np.array([287, 207])).round().tolist()
    [1002.0, 716.0]
    """
    hardness, strength = _CORE_HB
    return np.asarray(np.interp(hardness_hb, (0, *hardness), (0, *strength)))
