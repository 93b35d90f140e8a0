"""A database of release 1.0.0, and of today's release before a later one, meets corrected tables."""

from dataclasses import replace
from io import StringIO

import pytest
from django.core.management import call_command

from catalogue import loading, models
from catalogue.bundled_tables import TABLES
from catalogue.corrections import held_back, held_back_lines
from catalogue.loading import load_catalogue
from catalogue.models.history import keep_originals
from catalogue.rings.bundled import bundled_catalogue, first_release_catalogue
from catalogue.store import current_catalogue, model_values
from tests.catalogue.admin.conftest import engineer  # noqa: F401

pytestmark = pytest.mark.django_db
PAGE = "/admin/catalogue/heldcorrection/"
Q = {"basis": "standard", "series": "Q"}


@pytest.fixture
def first_release():
    """Turns the tables back to what release 1.0.0 loaded. tests/config/test_upgrade.py restores a real archive."""
    for table in reversed(TABLES):
        old = table.values_by_key(first_release_catalogue())
        for key, values in table.values_by_key(bundled_catalogue()).items():
            if key not in old:
                table.model.objects.filter(pk=table.stored(key).pk).delete()
                models.BundledRow.objects.filter(key=key).delete()
            elif old[key] != values:
                table.model.objects.filter(pk=table.stored(key).pk).update(**model_values(old[key]))
        table.model.history.all().delete()
    models.BundledRow.objects.update(values=None)
    models.Edition.objects.update(bundle="")


@pytest.fixture
def release_with(monkeypatch):
    def release(**values):
        catalogue = bundled_catalogue()
        key = "standard", "Q", "single_row_ball"
        later = replace(catalogue, ratings=catalogue.ratings | {key: replace(catalogue.ratings[key], **values)})
        monkeypatch.setattr(loading, "bundled_catalogue", lambda: later)
        monkeypatch.setattr(loading, "bundle_digest", lambda: repr(values))
        load_catalogue()
        return models.Rating.objects.get(**Q)

    return release


def held():
    return {entry.correction.row.key: entry.values for entry in held_back()}


def test_with_nothing_to_do_loading_is_one_query(django_assert_num_queries):
    with django_assert_num_queries(1):
        assert load_catalogue() == 0


def test_an_untouched_catalogue_becomes_the_bundled_one_with_history(first_release):
    assert current_catalogue().ratings["standard", "Q", "single_row_ball"].factor == 0.15
    assert load_catalogue() == 3
    stored = current_catalogue()
    for name in "by_key", "series", "ratings", "machines":
        assert getattr(stored, name) == getattr(bundled_catalogue(), name)
    history = models.Rating.objects.get(**Q).history.values_list("factor", "history_change_reason")
    assert list(history) == [(0.108, "Corrected by an upgrade"), (0.15, "As bundled")]
    assert models.Ring.history.get(designation="073.30.1593").history_change_reason == "Added by an upgrade"
    assert held_back_lines() == []


def test_the_operator_s_values_stay_and_all_others_are_corrected(first_release):
    rings = models.Ring.objects
    models.Rating.objects.filter(**Q).update(factor=0.14)
    models.Rating.objects.create(
        basis="tongli", series_id="Q", structure="single_row_ball", method="capacity", factor=0.16,
        moment_constant=4370, evidence="own", source="Our test",
    )  # fmt: skip
    rings.filter(series="Q", designation="QN1000.25").update(module_mm=8, teeth=107)
    rings.filter(series="Q", designation="QN630.25").update(mass_kg=120)
    rings.filter(series="Q", designation="QN710.25").update(inner_mm=560)  # the new teeth would lie inside the body
    renamed = rings.get(designation="011.20.200")
    keep_originals(models.Ring, [renamed.pk])
    renamed.designation = "XR-200"
    renamed.save()
    rings.filter(designation="011.20.224").delete()
    for model in models.Ring, models.Rating:
        model.objects.filter(series="07").delete()
    models.Series.objects.filter(key="07").delete()

    output = StringIO()
    call_command("load_catalogue", stdout=output)

    stored = current_catalogue()
    rating = stored.ratings["standard", "Q", "single_row_ball"]
    assert (rating.factor, rating.source[:6]) == (0.14, "Tongli")  # the leaflet is no source for 0.14
    assert stored.ratings["tongli", "Q", "single_row_ball"].factor == 0.16
    own_gear = stored.by_key["Q", "QN1000.25"]
    assert (own_gear.teeth, own_gear.tip_mm, own_gear.gear_reconstructed) == (107, None, False)
    own_mass = stored.by_key["Q", "QN630.25"]
    assert (own_mass.mass_kg, own_mass.teeth, own_mass.gear_reconstructed) == (120, 101, True)
    assert stored.by_key["Q", "QN710.25"].teeth is None
    assert stored.by_key["01", "XR-200"].plug_takes_hole
    assert ("01", "011.20.224") not in stored.by_key
    assert "07" not in {ring.series for ring in stored.rings}
    assert set(held()) == {
        "Rating/standard/Q/single_row_ball",
        "Rating/tongli/Q/single_row_ball",
        "Ring/Q/QN1000.25",
        "Ring/Q/QN710.25",
    }
    assert "capacity factor f stays 0.14 (bundled: 0.108)" in output.getvalue()


def test_a_changed_source_does_not_stop_the_factor(first_release):
    models.Rating.objects.filter(**Q).update(source="Our catalogue")
    load_catalogue()
    assert models.Rating.objects.values_list("factor", "source").get(**Q) == (0.108, "Our catalogue")
    assert set(held()["Rating/standard/Q/single_row_ball"]) == {"source"}


def test_later_releases_correct_again_and_list_the_latest_value(release_with):
    assert release_with(factor=0.1).factor == 0.1
    models.Rating.objects.filter(**Q).update(factor=0.12)
    assert release_with(factor=0.1, moment_constant=4400).moment_constant == 4400
    assert held() == {}
    release_with(factor=0.09, moment_constant=4400)
    assert release_with(factor=0.08, moment_constant=4400).factor == 0.12
    assert held() == {"Rating/standard/Q/single_row_ball": {"factor": 0.08}}
    models.Rating.objects.filter(**Q).update(factor=0.08)
    assert held() == {}


@pytest.mark.parametrize(("choice", "factor"), [("accept", 0.1), ("keep", 0.12)])
def test_the_admin_lists_a_correction_until_it_is_settled(engineer, release_with, choice, factor):  # noqa: F811
    models.Rating.objects.filter(**Q).update(factor=0.12)
    release_with(factor=0.1)
    assert PAGE in engineer.get("/admin/").text
    assert "<td>0.12</td><td>0.1</td>" in engineer.get(PAGE).text
    answer = {"correction": models.HeldCorrection.objects.get().pk, "choice": choice}
    assert "No correction is waiting" in engineer.post(PAGE, answer, follow=True).text
    assert "already been dealt with" in engineer.post(PAGE, answer, follow=True).text
    assert PAGE not in engineer.get("/admin/").text
    assert release_with(factor=0.1, moment_constant=4400).factor == factor
    assert held() == {}
