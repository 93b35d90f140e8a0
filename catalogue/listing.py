"""A ring together with what the catalogue says it carries, as the pages list it."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache

from catalogue.audience import for_staff
from catalogue.rings.bolts import GRADES, bolt_curve
from catalogue.rings.catalogue import BASES, Catalogue, Series
from catalogue.rings.consistency import doubts
from catalogue.rings.dynamic import dynamic_capacity_kn
from catalogue.rings.elements import lower_element_mm, radial_row_capacity_kn
from catalogue.rings.gears import ToothRating, tooth_rating
from catalogue.rings.limit_curve import limit_curve
from catalogue.rings.ratings import StaticRating, ratings_by_basis, static_rating
from catalogue.rings.ring import Curve, Ring

MOST_COMPARED = 4


@dataclass(frozen=True, eq=False)
class Entry:
    ring: Ring
    catalogue: Catalogue

    @property
    def key(self) -> str:
        """Names the ring in a query string."""
        return "/".join(self.ring.key)

    @property
    def series(self) -> Series:
        return self.catalogue.series[self.ring.series]

    @property
    def on_offer(self) -> bool:
        return not self.catalogue.is_discontinued(self.ring)

    @cached_property
    def rating(self) -> StaticRating | None:
        """On the operator's default basis, which is the one that a selection uses."""
        return static_rating(self.ring, self.catalogue, self.catalogue.default_basis)

    @property
    def ratings(self) -> list[StaticRating]:
        """For staff the other bases follow, unless the ring has its own figures. They are other makers' ratings."""
        if self.rating is None:
            return []
        if not for_staff() or self.rating.evidence == "own":
            return [self.rating]
        others = tuple(basis for basis in BASES if basis != self.rating.basis)
        return [self.rating, *ratings_by_basis(self.ring, self.catalogue, others)]

    @cached_property
    def limit_curve(self) -> Curve:
        """With what a smaller lower row takes away. Empty for a ring without a rating."""
        return limit_curve(self.ring, self.rating) if self.rating else ()

    @property
    def lower_row_limits(self) -> bool:
        return self.rating is not None and self.limit_curve != self.rating.curve

    @property
    def capacity_kn(self) -> float | None:
        return self.rating.capacity_kn if self.rating else None

    @property
    def moment_knm(self) -> float | None:
        """The static limit without any axial load."""
        return self.limit_curve[0][1] if self.limit_curve else None

    @property
    def hardened_depth_mm(self) -> float:
        return self.series.hardened_depth_mm(self.ring.element_mm)

    @property
    def lower_hardened_depth_mm(self) -> float:
        return self.series.hardened_depth_mm(lower_element_mm(self.ring.structure, self.ring.element_mm))

    @property
    def dynamic_capacity_kn(self) -> float:
        return dynamic_capacity_kn(self.ring, self.series)

    @property
    def radial_row_kn(self) -> float | None:
        return radial_row_capacity_kn(self.ring)

    @property
    def teeth(self) -> ToothRating | None:
        return tooth_rating(self.ring, self.series.tooth_force_factor)

    @property
    def bolt_moments_knm(self) -> dict[str, float]:
        """By grade, the tilting moment that the bolts hold without any axial load."""
        return {grade: bolt_curve(self.ring, grade, 1)[0][1] for grade in GRADES}

    @property
    def doubts(self) -> list[str]:
        return doubts(self.ring, self.catalogue)


@lru_cache(maxsize=1)
def entries(catalogue: Catalogue) -> dict[str, Entry]:
    """Every public ring by its key, discontinued ones too, from the smallest raceway to the largest."""
    rings = sorted(catalogue.rings, key=lambda ring: (ring.raceway_mm, ring.element_mm, ring.key))
    return {entry.key: entry for entry in (Entry(ring, catalogue) for ring in rings)}


def picked(catalogue: Catalogue, keys: Iterable[str]) -> list[Entry]:
    """The rings that the keys name, each once; a key that names none is passed over."""
    known = entries(catalogue)
    return [known[key] for key in dict.fromkeys(keys) if key in known]


def other_gears(entry: Entry) -> list[Entry]:
    """The available rings of the same series and size."""

    def size(ring: Ring) -> tuple[str, str, float, float]:
        return ring.series, ring.structure, ring.raceway_mm, ring.element_mm

    def gear(ring: Ring) -> tuple[str, float | None, int | None]:
        return ring.gear, ring.module_mm, ring.teeth

    return [
        other
        for other in entries(entry.catalogue).values()
        if size(other.ring) == size(entry.ring) and gear(other.ring) != gear(entry.ring) and other.on_offer
    ]


def namesakes(entry: Entry) -> list[Entry]:
    """Available rings of other series that go by the same designation."""
    return [
        other
        for other in entries(entry.catalogue).values()
        if other.ring.designation == entry.ring.designation and other.key != entry.key and other.on_offer
    ]
