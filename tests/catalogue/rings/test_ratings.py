from dataclasses import replace

import pytest
from pytest import approx

from catalogue.rings.bundled import bundled_catalogue
from catalogue.rings.catalogue import BASES
from catalogue.rings.ratings import ratings_by_basis, static_rating

CATALOGUE = bundled_catalogue()
RING = CATALOGUE.by_key["Q", "QU1000.32"]
TRIPLE = CATALOGUE.by_key["13", "130.32.1000"]


def test_tonglis_example():
    rating = static_rating(RING, CATALOGUE, "tongli")
    assert (rating.capacity_kn, rating.moment_knm, rating.evidence) == (4800, approx(1098, abs=0.5), "published")


@pytest.mark.parametrize(("basis", "used", "capacity"), [("leaflet", "leaflet", 5504), ("tongli", "standard", 7360)])
def test_a_basis_without_a_row_falls_back_on_the_standard(basis, used, capacity):
    rating = static_rating(TRIPLE, CATALOGUE, basis)
    assert (rating.basis, rating.capacity_kn) == (used, approx(capacity))


def test_only_the_bases_that_rate_a_ring_are_listed():
    assert [rating.basis for rating in ratings_by_basis(TRIPLE, CATALOGUE, tuple(BASES))] == ["standard", "leaflet"]


def test_every_bundled_ring_is_rated():
    assert all(static_rating(ring, CATALOGUE) for ring in CATALOGUE.rings)


def test_an_own_curve_goes_before_an_own_capacity():
    curve = ((0, 900), (3000, 400), (4100, 0))
    rating = static_rating(replace(RING, static_capacity_kn=4370, static_curve=curve), CATALOGUE)
    assert (rating.capacity_kn, rating.curve, rating.factor, rating.evidence) == (4100, curve, None, "own")


def test_a_series_without_a_rating_needs_own_figures():
    ring = replace(RING, series="new", structure="cross_roller")
    assert static_rating(ring, CATALOGUE) is None
    assert static_rating(replace(ring, static_capacity_kn=4100), CATALOGUE).curve == ((0, 1000), (4100, 0))
