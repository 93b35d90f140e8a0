"""The rolling elements of each structure. Catalogues print none of this but the upper row's diameter."""

import math

from catalogue.rings.ring import Ring

ROLLER_LENGTH_RATIO = 0.8
RADIAL_ROW_FACTOR = 0.016  # kN per roller and mm² of its diameter squared


def element_count(raceway_mm: float, element_mm: float) -> int:
    """Z = ⌊(πD − 0.5 d) / (1.13 d)⌋, which leaves room for the spacers.

    >>> element_count(1000, 32)
    86
    """
    return math.floor((math.pi * raceway_mm - 0.5 * element_mm) / (1.13 * element_mm))


def carrying_count(structure: str, raceway_mm: float, element_mm: float) -> int:
    """The elements of one row that carry an axial load; every other crossed roller faces the wrong way."""
    count = element_count(raceway_mm, element_mm)
    return count // 2 if structure == "cross_roller" else count


def carrying_elements(ring: Ring) -> int:
    """Of the upper or only row."""
    return carrying_count(ring.structure, ring.raceway_mm, ring.element_mm)


def contact_angle_deg(structure: str) -> float:
    """Of the row that carries the axial load."""
    return 90.0 if structure in {"two_diameter_ball", "triple_row_roller"} else 45.0


def radial_roller_mm(element_mm: float) -> float:
    """The radial row of a triple-row ring, by JB/T 2300-2011, 4.1.1; sizes between take the smaller roller."""
    if element_mm < 25:
        return element_mm * 16 / 25
    if element_mm < 32:
        return 16.0
    return 20.0 if element_mm < 40 else 25.0


def lower_element_mm(structure: str, element_mm: float) -> float:
    """The lower row's elements, by JB/T 2300-2011, 4.1.1; other sizes take 0.8 of the upper row's."""
    pairs: dict[str, dict[float, float]] = {
        "two_diameter_ball": {25: 20, 30: 25, 40: 30, 50: 40, 60: 50},
        "triple_row_roller": {25: 20, 32: 25, 40: 32, 45: 32, 50: 40},
    }
    return pairs[structure].get(element_mm, 0.8 * element_mm) if structure in pairs else element_mm


def row_elements_mm(ring: Ring) -> list[float]:
    """The element of each row that has a size of its own: upper, lower, radial."""
    lower = [lower_element_mm(ring.structure, ring.element_mm)] if size_ratio(ring) < 1 else []
    radial = [radial_roller_mm(ring.element_mm)] if ring.structure == "triple_row_roller" else []
    return [ring.element_mm, *lower, *radial]


def size_ratio(ring: Ring) -> float:
    """d′/d, which is 1 for a ring with equal rows."""
    return lower_element_mm(ring.structure, ring.element_mm) / ring.element_mm


def radial_row_capacity_kn(ring: Ring) -> float | None:
    """0.016·Z·r²: ISO 76 at 2,700 MPa, with rollers 0.8 r long. None for a ring without a radial row."""
    if ring.structure != "triple_row_roller":
        return None
    roller = radial_roller_mm(ring.element_mm)
    return RADIAL_ROW_FACTOR * element_count(ring.raceway_mm, roller) * roller**2
