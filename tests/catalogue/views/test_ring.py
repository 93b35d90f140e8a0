import io

import pytest
from pypdf import PdfReader

from catalogue import models
from catalogue.rings.provenance import names_other_maker
from catalogue.special_rings import create_special_ring
from catalogue.store import current_catalogue
from catalogue.views import ring as ring_views

pytestmark = pytest.mark.django_db
PAGE = "/catalogue/rings/13/131.45.2000/"


def change(**values):
    models.Ring.objects.filter(designation="131.45.2000").update(**values)


def sheet_text(client):
    response = client.get(PAGE + "data-sheet.pdf")
    assert response["Content-Type"] == "application/pdf"
    return " ".join(page.extract_text() for page in PdfReader(io.BytesIO(response.content)).pages)


def test_the_page_shows_the_rating_and_the_ways_on(client):
    response = client.get(PAGE)
    assert [entry.ring.designation[:3] for entry in response.context["other_gears"]] == ["130", "132", "133", "134"]
    for text in (
        "20700",
        "Ø2055\xa0mm H9–H10",
        "Bolts 12.9",
        "1800\xa0N·m",
        "/?wanted_model=131.45.2000&amp;wanted_series=13",
    ):
        assert text in response.text
    assert "notice-warning" not in response.text
    assert "1300\xa0N·m" in client.get(PAGE, {"grade": "8.8"}).text


def test_only_staff_see_other_makers_and_their_ratings(client, admin_user):
    pages = ["/catalogue/rings/01/011.30.710/", "/catalogue/rings/06/061.20.414/", "/catalogue/guide/"]
    pages.append("/catalogue/compare/?ring=L/LU414.20&ring=13/131.45.2000&ring=07/071.22.372")
    for language in ("zh-hans", "en"):
        for page in [*pages, "/catalogue/"]:
            assert not names_other_maker(client.get(page, headers={"Accept-Language": language}).text), page
    ours, theirs = ">2300<", ">3195<"  # 0.108 and 0.15 times 710 × 30
    public = client.get(pages[0]).text
    assert ours in public
    assert theirs not in public
    client.force_login(admin_user, "django.contrib.auth.backends.ModelBackend")
    assert all(names_other_maker(client.get(page).text) for page in pages)
    assert theirs in client.get(pages[0]).text
    text = sheet_text(client)
    assert not names_other_maker(text)
    assert "15480" not in text


def test_the_page_follows_the_default_basis_and_the_raceway_specification(client):
    models.Maker.objects.update_or_create(pk=1, defaults={"default_basis": "leaflet"})
    models.Series.objects.filter(key="13").update(depth_up_to_50_mm=6.5, raceway_hrc=58, core_tempered_hb=240)
    text = client.get(PAGE).text
    assert all(part in text for part in ("15480", "≥ 6.5\xa0mm", "lower row ≥ 3.5\xa0mm", "58–62 HRC", "240 HB"))
    assert "20700" not in text
    assert "≥ 4\xa0mm" not in text


def test_the_dynamic_capacity_follows_the_raceway_hardness(client):
    assert "3728 kN" in client.get(PAGE).text
    models.Series.objects.filter(key="13").update(raceway_hrc=58)
    entry = client.get(PAGE).context["entry"]
    assert entry.dynamic_capacity_kn == pytest.approx(3728 / (55 / 58) ** 3.6, rel=0.001)


def test_a_plugged_ring_is_rated_with_one_bolt_fewer(client):
    # 11 of the 12 bolts M14 10.9, preloaded to 0.7 × 900 MPa × 115 mm², on the inner circle of 152 mm.
    response = client.get("/catalogue/rings/01/010.20.200/")
    assert response.context["entry"].bolt_moments_knm["10.9"] == pytest.approx(11 * (72.45 - 1.12) / 1.6 * 152 / 4000)
    assert "One bolt fewer in the ring with the filling plug" in response.text


def test_the_lower_row_limits_the_moment(client):
    # A separate calculation uses the lower row to 1.127 under 1.45 × 5566.3 kN·m without axial load.
    response = client.get(PAGE)
    assert response.context["entry"].moment_knm == pytest.approx(1.45 * 5566.3 / 1.127, rel=0.02)
    assert "lower row sets the limit" in response.text
    assert ">9200<" not in response.text  # where the straight line would end
    assert "lower row" not in client.get("/catalogue/rings/01/011.30.710/").text


def test_a_special_ring_and_a_list_price_are_never_public(client, admin_user):
    change(list_price=98765, currency="EUR")
    parent = current_catalogue().by_key["13", "131.45.2000"]
    number = create_special_ring(parent, {"height_mm": 240}, admin_user).designation
    for ending in ("", "data-sheet.pdf", "drawing.dxf", "model.step"):
        assert client.get(f"/catalogue/rings/13/{number}/{ending}").status_code == 404
    compared = f"/catalogue/compare/?ring=13/{number}&ring=13/131.45.2000"
    assert len(client.get(compared).context["entries"]) == 1
    for page in (PAGE, "/catalogue/?series=13&min_raceway=2000", "/api/v1/rings?q=131.45.2000"):
        text = client.get(page).text
        assert number not in text
        assert "98765" not in text


def test_a_namesake_and_unknown_data_are_shown(client):
    text = client.get("/catalogue/rings/Q/QW800.25A/").text
    assert "/catalogue/rings/Q-JG36/QW800.25A/" in text
    assert "<dt>Module</dt><dd>unknown</dd>" in text
    assert "kg (estimated)" in text


def test_a_retired_or_doubtful_ring_says_so(client):
    change(retired=True, doubt="<b>Check</b> the tip")
    text = client.get(PAGE).text
    assert "This ring is discontinued" in text
    assert "&lt;b&gt;Check&lt;/b&gt; the tip" in text


def test_a_ring_without_a_rating_says_so_until_it_has_its_own(client):
    models.Rating.objects.filter(series="13").delete()
    assert "no load rating" in client.get(PAGE).text
    change(static_curve=[[0, 8000], [9000, 6000], [18000, 0]])
    response = client.get(PAGE)
    assert [(rating.evidence, rating.capacity_kn) for rating in response.context["entry"].ratings] == [("own", 18000)]
    assert "no load rating" not in response.text


def test_the_data_sheet_is_printed_once_until_the_ring_or_the_letterhead_changes(client, caplog):
    text = sheet_text(client)
    assert all(part in text for part in ("131.45.2000", "Tip Ø2300.8", "Static limit", "20700"))
    assert not [record for record in caplog.records if record.name == "weasyprint"]  # it only logs a failed drawing
    printed = ring_views._printed.cache_info().misses
    client.get(PAGE + "data-sheet.pdf")
    assert ring_views._printed.cache_info().misses == printed
    change(mass_kg=2345)
    assert "2345" in sheet_text(client)
    models.Maker.objects.update_or_create(pk=1, defaults={"name": "Ring Works"})
    assert "Ring Works" in sheet_text(client)


def test_the_dxf_downloads(client):
    response = client.get(PAGE + "drawing.dxf")
    assert response["Content-Disposition"] == 'attachment; filename="131.45.2000_13.dxf"'
    assert b"HOLES_OUTER" in response.content


@pytest.mark.parametrize("ending", ["", "data-sheet.pdf", "drawing.dxf"])
def test_an_unknown_ring_is_not_found(client, ending):
    assert client.get("/catalogue/rings/01/131.45.2000/" + ending).status_code == 404
    assert client.get("/catalogue/rings/01/131.45.2000%00/" + ending).status_code == 400


@pytest.mark.parametrize(
    "path",
    ["/catalogue/", "/catalogue/compare/", "/catalogue/guide/", PAGE, PAGE + "data-sheet.pdf", PAGE + "drawing.dxf"],
)
def test_pages_are_only_read(client, path):
    assert client.post(path).status_code == 405
