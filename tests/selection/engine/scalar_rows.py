"""The scalar loop's row loads and core stress, in plain Python.

It shares only the spread tables with the engine, and `test_core.py` holds those to the solver.
"""

import math
from bisect import bisect_left
from functools import cache

import numpy as np

from selection.engine.contact import spread

LOWER_MM = {
    "two_diameter_ball": {25: 20, 30: 25, 40: 30, 50: 40, 60: 50},
    "triple_row_roller": {25: 20, 32: 25, 40: 32, 45: 32, 50: 40},
}
ROLLERS = ("cross_roller", "triple_row_roller")
GAUSS = np.transpose(np.polynomial.legendre.leggauss(10)).tolist()
CONTACT_MODULUS = 210_000 / (2 * (1 - 0.3**2))


def element_count(raceway, element):
    return math.floor((math.pi * raceway - 0.5 * element) / (1.13 * element))


def lower_size(ring):
    sizes = LOWER_MM.get(ring.structure)
    return sizes.get(ring.element_mm, 0.8 * ring.element_mm) if sizes else ring.element_mm


@cache
def _row_table(rollers, ratio):
    """Tilts the rings step by step, and notes the load's angle and what the rows carry of a load of length 1."""
    power, weight = (10 / 9, 4.5) if rollers else (1.5, 10 / 3)
    softer = ratio ** (8 / 9 if rollers else 0.5) / ratio
    around = [math.cos(math.radians(degrees + 1)) for degrees in range(0, 180, 2)]
    table = []
    for tilt in (math.radians(step / 2) for step in range(361)):
        shifts = [math.cos(tilt) + math.sin(tilt) * cosine for cosine in around]
        upper = [max(shift, 0) ** power for shift in shifts]
        lower = [softer * max(-shift, 0) ** power for shift in shifts]
        force = (sum(upper) - sum(lower)) / 90
        moment = sum((up - low) * cosine for up, low, cosine in zip(upper, lower, around, strict=True)) / 90
        means = [(sum(load**weight for load in row) / 90) ** (1 / weight) for row in (upper, lower)]
        peak = softer * max(math.sin(tilt) - math.cos(tilt), 0) ** power
        table.append((math.atan2(abs(moment), force), *(each / math.hypot(force, moment) for each in (*means, peak))))
    return table


def row_loads(ring, fa, moment):
    """In kN: the upper and the lower row's life load, and Z′ times the lower row's highest element load."""
    table = _row_table(ring.structure in ROLLERS, lower_size(ring) / ring.element_mm)
    tilting = 2000 * moment / ring.raceway_mm
    angle = math.atan2(tilting, fa)
    index = min(max(bisect_left(table, (angle,)), 1), len(table) - 1)
    low, high = table[index - 1], table[index]
    share = (angle - low[0]) / (high[0] - low[0])
    return [math.hypot(fa, tilting) * (low[i] + share * (high[i] - low[i])) for i in (1, 2, 3)]


def _integrals(squared_eccentricity, amplitude=math.pi / 2):
    """The elliptic integrals F and E, by Gauss's rule."""
    first = second = 0
    for node, weight in GAUSS:
        root = math.sqrt(1 - squared_eccentricity * math.sin(amplitude * (node + 1) / 2) ** 2)
        first += weight / root
        second += weight * root
    return first * amplitude / 2, second * amplitude / 2


@cache
def _ellipse(ball, curvature, gamma):
    """Under 1 N: the half-axes a and b, and the approach."""
    along, across = 2 / ball / (1 - gamma), 2 / ball * (1 - 1 / curvature)
    low, high = 1.01, 50
    for _ in range(20):
        ratio = (low + high) / 2
        first, second = _integrals(1 - ratio**-2)
        low, high = (ratio, high) if (ratio**2 * second - first) / (first - second) < along / across else (low, ratio)
    length = (3 * ratio**2 * second / (math.pi * CONTACT_MODULUS * (along + across))) ** (1 / 3)
    return length, length / ratio, 3 * first / (2 * math.pi * length * CONTACT_MODULUS)


def _von_mises(x, y, z):
    return math.sqrt(((x - y) ** 2 + (y - z) ** 2 + (z - x) ** 2) / 2)


def _stress_mpa(load_n, size, gamma, depth, curvature):
    """At the depth, or at the stress's peak where that lies deeper. A roller has no curvature."""
    if curvature is None:
        radius = size * (1 - gamma) / 2
        width = math.sqrt(4 * load_n * radius / (math.pi * 0.8 * size * CONTACT_MODULUS))
        zeta = max(depth / width, 0.7)
        normal, rolling = -1 / math.hypot(1, zeta), 2 * zeta - (1 + 2 * zeta**2) / math.hypot(1, zeta)
        return width * CONTACT_MODULUS / (2 * radius) * _von_mises(rolling, 0.3 * (rolling + normal), normal)
    length, width = (half * load_n ** (1 / 3) for half in _ellipse(size, curvature, gamma)[:2])
    ratio, zeta = length / width, max(depth, 0.7 * width) / length
    first, second = _integrals(1 - ratio**-2, math.atan2(1, zeta))
    t = math.sqrt((ratio**-2 + zeta**2) / (1 + zeta**2))
    near, far = zeta * (first - second), zeta * (ratio**2 * second - first) - ratio**2 * t
    shares = ((t - 1) / 2 + near + 0.3 * (1 + far), (1 + 1 / t) / 2 + far + 0.3 * (t - 1 + near), (t - 1 / t) / 2)
    return 1.5 * load_n / (math.pi * length * width) * 2 / (ratio - 1 / ratio) * _von_mises(*shares)


@cache
def _spreads(kind):
    return spread.spread_tables()[spread.ROW_KINDS.index(kind)].tolist()


def _look_up(table, position, *others):
    position = min(max(position, 0), 1) * (len(table) - 1)
    index = min(int(position), len(table) - 2)
    low, high = table[index], table[index + 1]
    if others:
        low, high = _look_up(low, *others), _look_up(high, *others)
    return low + (position - index) * (high - low)


def _rows(ring, angle):
    """Each row's kind, element, number of carrying elements and cos α."""
    d, structure = ring.element_mm, ring.structure
    count = element_count(ring.raceway_mm, d)
    if structure not in LOWER_MM:
        kind = (structure if structure == "cross_roller" else "single_row_ball", "both", angle, 1.0)
        count = {"cross_roller": count // 2, "double_row_ball": 2 * count}.get(structure, count)
        return [(kind, d, count, math.cos(math.radians(angle)))]
    sizes = {"upper": d, "lower": lower_size(ring)}
    ratio = round(sizes["lower"] / d, 3)
    rows = [((structure, row, 90, ratio), size, element_count(ring.raceway_mm, size), 0) for row, size in sizes.items()]
    if structure == "triple_row_roller":
        roller = {25: 16, 32: 20}.get(d, 25)
        rows.append(((structure, "radial", 90, 1.0), roller, element_count(ring.raceway_mm, roller), 1))
    return rows


def core_utilisation(ring, loads, angle=45):
    """Under (Fa, Fr, M) cases, with the default raceway specification."""
    curvature = None if ring.structure in ROLLERS else curvature_ratio(ring)
    rows = _rows(ring, angle)
    squeezing_kn = 1
    if curvature:
        _, d, count, cosine = rows[0]
        approach = sum(_ellipse(d, curvature, sign * d * cosine / ring.raceway_mm)[2] for sign in (1, -1))
        squeezing_kn = count * ((curvature - 1) * d / approach) ** 1.5 / 1000
    worst = 0
    for kind, size, count, cosine in rows:
        highest = 0
        for fa, fr, moment in loads:
            plain = abs(fa) + 4000 * moment / ring.raceway_mm
            if total := plain + 3 * fr:
                at = ((fa / (plain or 1) + 1) / 2, 3 * fr / total, (math.log10(total / squeezing_kn) + 4) / 5.5)
                highest = max(highest, _look_up(_spreads(kind), *at) * total / count)
        depth = next((depth for top, depth in ((30, 3), (40, 3.5), (50, 4)) if size <= top), 5)
        if highest:
            worst = max(worst, _stress_mpa(1000 * highest, size, size * cosine / ring.raceway_mm, depth, curvature))
    return 1.01 * worst / (803 * 207 / 232)


def curvature_ratio(ring):
    return 1.07 if ring.series in ("06", "L") else 1.04
