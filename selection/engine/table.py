"""The catalogue as columns of numbers, one entry per rated ring. NaN is an unknown cell."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from operator import attrgetter
from typing import Any

import numpy as np
from numpy.typing import NDArray

from catalogue.rings.bolts import GRADES, BoltCircle, bolt_circles, preload_kn
from catalogue.rings.catalogue import Catalogue
from catalogue.rings.dynamic import life_exponent
from catalogue.rings.elements import element_count, lower_element_mm, radial_row_capacity_kn, size_ratio
from catalogue.rings.gears import tooth_rating
from catalogue.rings.ratings import static_rating
from catalogue.rings.ring import MULTI_ROW_STRUCTURES, STRUCTURES, Ring
from selection.engine.arrays import Array, Columns, Indices, Mask
from selection.engine.raceways import Raceways, distinct_raceways, numbered

Objects = NDArray[np.object_]
STRUCTURE_KEYS = tuple(STRUCTURES)


class RingTable(Columns):
    """Rings run along the last axis. Bolt columns have the two circles before it, and some the grade before those."""

    ring: Objects
    rating: Objects
    tooth_rating: Objects
    series: Objects
    series_key: NDArray[np.str_]
    scope: NDArray[np.str_]
    gear: NDArray[np.str_]
    structure: Indices  # into STRUCTURE_KEYS
    name_order: Indices  # by series, then designation
    raceways: Raceways
    raceway_number: Indices  # into those
    geared_raceway_number: Indices  # the same for rings that also have the same mesh force
    on_offer: Mask
    is_special: Mask
    has_rollers: Mask
    multi_row: Mask
    gear_unknown: Mask
    gear_reconstructed: Mask
    annex_a: Mask
    two_angles: Mask  # annex A lets a single-row ball ring be made with 45° or 60°
    has_static_curve: Mask
    has_dynamic_curve: Mask
    has_bolt_curves: Mask
    raceway_mm: Array
    element_mm: Array
    size_ratio: Array  # d′/d
    upper_count: Array
    lower_count: Array
    outer_mm: Array  # over the teeth
    inner_mm: Array
    least_outer_mm: Array  # what is certain even where a diameter is unknown
    most_inner_mm: Array
    height_mm: Array
    mass_kg: Array  # estimated where unknown
    static_capacity_kn: Array
    moment_constant: Array
    radial_capacity_kn: Array
    dynamic_capacity_kn: Array
    life_exponent: Array
    module_mm: Array
    teeth: Array
    pitch_mm: Array
    face_width_mm: Array
    tooth_force_kn: Array
    bolt_count: Array  # of those fitted
    bolt_circle_mm: Array
    settling_kn: Array
    preload_kn: Array

    def by_structure(self, **values: float | None) -> Array:
        """A column from one value per structure; a structure that is not named gets 0."""
        return np.array([values.get(key, 0.0) for key in STRUCTURE_KEYS], dtype=float)[self.structure]

    def is_structure(self, key: str) -> Mask:
        mask: Mask = self.structure == STRUCTURE_KEYS.index(key)
        return mask

    def position(self, key: tuple[str, str]) -> int | None:
        return next((int(i) for i in np.flatnonzero(self.series_key == key[0]) if self.ring[i].key == key), None)


def _objects(values: Sequence[Any]) -> Objects:
    return np.fromiter(values, dtype=object, count=len(values))


def _per_circle(circles: Sequence[tuple[BoltCircle, BoltCircle]], value: Callable[[BoltCircle], float]) -> Array:
    return np.array([[value(pair[side]) for pair in circles] for side in (0, 1)], dtype=float)


def _preloads_kn(circles: Sequence[tuple[BoltCircle, BoltCircle]]) -> Array:
    threads, numbers = np.unique([[pair[side].thread for pair in circles] for side in (0, 1)], return_inverse=True)
    preloads = np.array([[preload_kn(thread, grade) for thread in threads.tolist()] for grade in GRADES], dtype=float)
    return preloads[:, numbers.reshape(2, -1)]


@lru_cache(maxsize=6)
def ring_table(catalogue: Catalogue, basis: str) -> RingTable:
    """Built once for each edition of the catalogue. A ring that nothing rates cannot be checked, and is left out."""
    rated = [(ring, rating) for ring in catalogue.all_rings if (rating := static_rating(ring, catalogue, basis))]
    rings = [ring for ring, _ in rated]
    ratings = [rating for _, rating in rated]
    series = [catalogue.series[ring.series] for ring in rings]
    teeth = [tooth_rating(ring, own.tooth_force_factor) for ring, own in zip(rings, series, strict=True)]
    circles = [bolt_circles(ring) for ring in rings]
    offered = {ring.key for ring in catalogue.on_offer}
    order = {key: index for index, key in enumerate(sorted(ring.key for ring in rings))}
    raceways, raceway_number = distinct_raceways(rings, catalogue.series)
    annex_a = np.array([rating.method == "annex_a" for rating in ratings], dtype=bool)

    def column(value: str | Callable[[Ring], Any], dtype: type = float) -> Any:
        return np.array(list(map(attrgetter(value) if isinstance(value, str) else value, rings)), dtype=dtype)

    return RingTable(
        len(rings),
        ring=_objects(rings),
        rating=_objects(ratings),
        tooth_rating=_objects(teeth),
        series=_objects(series),
        series_key=column("series", str),
        scope=np.array([own.scope for own in series], dtype=str),
        gear=column("gear", str),
        structure=column(lambda r: STRUCTURE_KEYS.index(r.structure), np.intp),
        name_order=column(lambda r: order[r.key], np.intp),
        raceways=raceways,
        raceway_number=raceway_number,
        geared_raceway_number=numbered(list(zip(raceway_number.tolist(), (r.pitch_mm for r in rings), strict=True))),
        on_offer=column(lambda r: r.key in offered, bool),
        is_special=column("is_special", bool),
        has_rollers=column("has_rollers", bool),
        multi_row=column(lambda r: r.structure in MULTI_ROW_STRUCTURES, bool),
        gear_unknown=column("gear_unknown", bool),
        gear_reconstructed=column("gear_reconstructed", bool),
        annex_a=annex_a,
        two_angles=annex_a & column(lambda r: r.structure == "single_row_ball", bool),
        has_static_curve=column(lambda r: bool(r.static_curve), bool),
        has_dynamic_curve=column(lambda r: bool(r.dynamic_curve), bool),
        has_bolt_curves=column(lambda r: bool(r.bolt_curve_8_8 or r.bolt_curve_10_9 or r.bolt_curve_12_9), bool),
        raceway_mm=column("raceway_mm"),
        element_mm=column("element_mm"),
        size_ratio=column(size_ratio),
        upper_count=column(lambda r: element_count(r.raceway_mm, r.element_mm)),
        lower_count=column(lambda r: element_count(r.raceway_mm, lower_element_mm(r.structure, r.element_mm))),
        outer_mm=column("overall_outer_mm"),
        inner_mm=column("overall_inner_mm"),
        least_outer_mm=column(lambda r: r.overall_outer_mm or r.outer_mm or r.outer_bolt_circle_mm + r.hole_mm),
        most_inner_mm=column(lambda r: r.overall_inner_mm or r.inner_mm or r.inner_bolt_circle_mm - r.hole_mm),
        height_mm=column("height_mm"),
        mass_kg=column(lambda r: r.mass_kg or r.estimated_mass_kg),
        static_capacity_kn=np.array([rating.capacity_kn for rating in ratings], dtype=float),
        moment_constant=np.array([rating.moment_constant for rating in ratings], dtype=float),
        radial_capacity_kn=column(radial_row_capacity_kn),
        dynamic_capacity_kn=raceways.dynamic_capacity_kn[raceway_number],
        life_exponent=column(life_exponent),
        module_mm=column("module_mm"),
        teeth=column("teeth"),
        pitch_mm=column("pitch_mm"),
        face_width_mm=column("face_width_mm"),
        tooth_force_kn=np.array([rating.tempered_kn if rating else None for rating in teeth], dtype=float),
        bolt_count=_per_circle(circles, attrgetter("fitted_count")),
        bolt_circle_mm=_per_circle(circles, attrgetter("circle_mm")),
        settling_kn=_per_circle(circles, attrgetter("settling_kn")),
        preload_kn=_preloads_kn(circles),
    )
