"""What a ring's raceway carries at a standstill, and on whose word."""

from dataclasses import dataclass

from catalogue.rings.catalogue import Catalogue, Evidence, Method
from catalogue.rings.provenance import rating_source_text
from catalogue.rings.ring import Curve, Ring
from catalogue.text import gettext, gettext_noop

OWN_FIGURES = gettext_noop("Our own figures for this ring")
# For a ring with the maker's own figures in a series that has no rating row.
_MOMENT_CONSTANTS = {"cross_roller": 4100.0, "triple_row_roller": 4500.0}
_BALL_MOMENT_CONSTANT = 4370.0


@dataclass(frozen=True, kw_only=True)
class StaticRating:
    basis: str
    method: Method
    capacity_kn: float
    moment_constant: float
    factor: float | None  # None when the ring has its own capacity or curve
    curve: Curve
    own_curve: bool
    evidence: Evidence
    source: str
    source_zh: str = ""

    @property
    def moment_knm(self) -> float:
        """Where the limit curve meets the M axis."""
        return self.curve[0][1]

    @property
    def source_text(self) -> str:
        return gettext(OWN_FIGURES) if self.factor is None else rating_source_text(self.source, self.source_zh)


def limit_line(capacity_kn: float, raceway_mm: float, moment_constant: float) -> Curve:
    """The straight limit curve from (0, C·D/k) to (C, 0).

    Tongli's catalogue, 2.3.3, draws it for QU1000.32:

    >>> round(limit_line(4800, 1000, 4370)[0][1])
    1098
    """
    return (0.0, capacity_kn * raceway_mm / moment_constant), (capacity_kn, 0.0)


def static_rating(ring: Ring, catalogue: Catalogue, basis: str = "standard") -> StaticRating | None:
    """C0 = f·D·d in kN, unless the ring has its own figures. None when nothing rates the ring."""
    row = catalogue.ratings.get((basis, ring.series, ring.structure)) or catalogue.ratings.get(
        ("standard", ring.series, ring.structure)
    )
    constant = row.moment_constant if row else _MOMENT_CONSTANTS.get(ring.structure, _BALL_MOMENT_CONSTANT)
    if own := (ring.static_curve[-1][0] if ring.static_curve else ring.static_capacity_kn):
        return StaticRating(
            basis=row.basis if row else "standard",
            method=row.method if row else "annex_a",
            capacity_kn=own,
            moment_constant=constant,
            factor=None,
            curve=ring.static_curve or limit_line(own, ring.raceway_mm, constant),
            own_curve=bool(ring.static_curve),
            evidence="own",
            source=OWN_FIGURES,
        )
    if row is None:
        return None
    capacity = row.factor * ring.raceway_mm * ring.element_mm
    return StaticRating(
        basis=row.basis,
        method=row.method,
        capacity_kn=capacity,
        moment_constant=constant,
        factor=row.factor,
        curve=limit_line(capacity, ring.raceway_mm, constant),
        own_curve=False,
        evidence=row.evidence,
        source=row.source,
        source_zh=row.source_zh,
    )


def ratings_by_basis(ring: Ring, catalogue: Catalogue, bases: tuple[str, ...]) -> list[StaticRating]:
    """One rating for each of the bases that really rates the ring."""
    ratings = ((basis, static_rating(ring, catalogue, basis)) for basis in bases)
    return [rating for basis, rating in ratings if rating and rating.basis == basis]
