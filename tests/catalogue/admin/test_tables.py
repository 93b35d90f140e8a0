import pytest

from catalogue.models import Machine, Rating, Series
from catalogue.rings.ratings import static_rating
from catalogue.store import current_catalogue
from tests.catalogue.admin.conftest import errors, submit

pytestmark = pytest.mark.django_db


def page(row):
    return f"/admin/catalogue/{row._meta.model_name}/{row.pk}/change/"


@pytest.mark.parametrize("model", [Series, Rating, Machine])
def test_the_bundled_rows_are_valid_and_listed(engineer, model):
    for row in model.objects.all():
        row.full_clean()
    listed = engineer.get(f"/admin/catalogue/{model._meta.model_name}/").context["cl"]
    assert listed.result_count == model.objects.count()


def test_a_new_factor_rates_the_rings_at_once(engineer):
    rating = Rating.objects.get(series="13", basis="standard")
    submit(engineer, page(rating), factor="0,2")
    catalogue = current_catalogue()
    assert static_rating(catalogue.by_key["13", "131.45.2000"], catalogue).capacity_kn == 0.2 * 2000 * 45
    assert [record.factor for record in rating.history.all()] == [0.2, 0.23]
    assert "results still credit" in engineer.get(page(rating)).text


@pytest.mark.parametrize("typed", ["nan", "inf", "-inf", "1e999", "-1", "1250000"])
@pytest.mark.parametrize(
    ("model", "field"),
    [(Series, "tooth_force_factor"), (Rating, "factor"), (Rating, "moment_constant"), (Machine, "fs_roller")],
)
def test_impossible_numbers_are_refused(engineer, model, field, typed):
    assert set(errors(submit(engineer, page(model.objects.first()), **{field: typed}))) == {field}


@pytest.mark.parametrize("model", [Series, Machine])
def test_a_saved_key_stays(engineer, model):
    row, count = model.objects.first(), model.objects.count()
    submit(engineer, page(row), key="other", name="Renamed")
    assert (model.objects.get(key=row.key).name, model.objects.count()) == ("Renamed", count)


@pytest.mark.parametrize("key", ["01", "1", "hs"])
def test_a_new_series_cannot_look_like_another(engineer, key):
    assert set(errors(submit(engineer, "/admin/catalogue/series/add/", key=key, name="New"))) == {"key"}


def test_a_series_goes_off_and_on_offer(engineer):
    for action, count in ("withdraw", 1339 - 295), ("offer", 1339):
        engineer.post("/admin/catalogue/series/", {"action": action, "_selected_action": "Q"})
        assert len(current_catalogue().on_offer) == count
    assert "engineer" in engineer.get("/admin/catalogue/series/Q/history/").text


def test_the_raceway_specification_is_edited_with_history(engineer):
    address = "/admin/catalogue/series/01/change/"
    assert list(errors(submit(engineer, address, core_normalised_hb="230"))) == ["core_normalised_hb"]
    assert list(errors(submit(engineer, address, depth_up_to_50_mm="45"))) == ["depth_up_to_50_mm"]
    submit(engineer, address, depth_up_to_50_mm="4,5", raceway_hrc="")
    series = current_catalogue().series["01"]
    assert (series.hardened_depth_mm(45), series.hardened_depth_mm(40), series.raceway_hrc) == (4.5, 3.5, 55)
    assert "4 → 4.5" in engineer.get("/admin/catalogue/series/01/history/").text
