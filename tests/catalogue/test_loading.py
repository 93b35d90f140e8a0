import pytest

from catalogue import models
from catalogue.loading import load_catalogue
from catalogue.rings.bundled import bundled_catalogue
from catalogue.store import current_catalogue

pytestmark = pytest.mark.django_db


def test_every_ring_of_every_series_is_stored_as_bundled():
    stored = current_catalogue()
    assert len(stored.rings) == 1339
    assert set(stored.series) == {"01", "02", "11", "13", "Q", "Q-JG36", "01-10839", "HS", "HJ", "06", "07", "C", "L"}
    assert stored.by_key == bundled_catalogue().by_key
    assert stored.ratings == bundled_catalogue().ratings
    assert stored.machines == bundled_catalogue().machines


def test_unknown_cells_stay_unknown():
    ring = current_catalogue().by_key["Q", "QN224.16"]
    assert (ring.module_mm, ring.inner_mm, ring.tip_mm, ring.shift) == (None, None, None, 0)


def test_loading_again_changes_nothing():
    before = current_catalogue()
    assert load_catalogue() == 0
    assert current_catalogue() is before


def test_loading_again_keeps_edits_renames_and_deletions():
    models.Ring.objects.filter(designation="131.45.2000").update(mass_kg=2450)
    models.Ring.objects.filter(designation="132.45.2000").update(designation="132.45.2000B")
    models.Ring.objects.filter(designation="133.45.2000").delete()
    load_catalogue()
    rings = current_catalogue().by_key
    assert rings["13", "131.45.2000"].mass_kg == 2450
    assert ("13", "132.45.2000") not in rings
    assert ("13", "133.45.2000") not in rings
