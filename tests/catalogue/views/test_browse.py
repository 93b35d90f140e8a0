import csv
import html
import re

import pytest

from catalogue import models
from catalogue.rings.bundled import DATA

pytestmark = pytest.mark.django_db
with (DATA / "rings.csv").open(encoding="utf-8") as file:
    ROWS = list(csv.DictReader(file))


def listed(client, **query):
    response = client.get("/catalogue/", {"unknown_gears": "on"} | query)
    assert response.status_code == 200
    return [entry.key for entry in response.context["page"].paginator.object_list]


@pytest.mark.parametrize(
    ("query", "wanted"),
    [
        ({}, lambda row: True),
        ({"series": "07", "gear": "internal"}, lambda row: (row["series"], row["gear"]) == ("07", "internal")),
        ({"structure": "cross_roller"}, lambda row: row["structure"] == "cross_roller"),
        ({"min_raceway": "1000", "max_raceway": "1120"}, lambda row: 1000 <= float(row["raceway_mm"]) <= 1120),
        ({"max_height": "56,0"}, lambda row: float(row["height_mm"]) <= 56),
        (
            {"series": "13", "min_capacity": "20600"},
            lambda row: row["series"] == "13" and 0.23 * float(row["raceway_mm"]) * float(row["element_mm"]) >= 20600,
        ),
        ({"q": "hjb.2"}, lambda row: row["designation"].startswith("HJB.2")),
    ],
)
def test_filters_agree_with_the_table(client, query, wanted):
    expected = {f"{row['series']}/{row['designation']}" for row in ROWS if wanted(row)}
    assert expected
    assert set(listed(client, **query)) == expected


def test_the_catalogue_opens_on_the_available_series(client):
    models.Series.objects.filter(key="HS").update(on_offer=False)
    response = client.get("/catalogue/")
    overviews = {overview.series.key: overview for overview in response.context["overviews"]}
    assert overviews.keys() == {row["series"] for row in ROWS} - {"HS"}
    assert (overviews["13"].smallest_mm, overviews["13"].largest_mm) == (500, 4500)
    assert response.text.count('aria-label="Section of') == len(overviews)
    assert "port cranes" in response.text
    assert "unknown" not in response.text
    assert 'value="HS"' not in client.get("/catalogue/", {"sort": "mass"}).text


def test_rings_with_unknown_gears_are_listed_on_request(client):
    geared = [row for row in ROWS if row["series"] == "Q" and row["gear"] != "none"]
    unknown = {f"Q/{row['designation']}" for row in geared if not row["module_mm"]}
    assert set(listed(client, series="Q")) - set(listed(client, series="Q", unknown_gears="")) == unknown
    assert f"Show {len(unknown)} more rings" in client.get("/catalogue/", {"series": "Q"}).text
    assert listed(client, q="QW400.16A", unknown_gears="") == ["Q/QW400.16A"]


def test_size_limits_count_the_teeth_and_keep_what_may_fit(client):
    assert "01/011.40.900" not in listed(client, max_outer=1062)
    assert "01/011.40.900" in listed(client, max_outer=1062.4)
    assert "01/013.40.1120" not in listed(client, min_inner=945)
    assert "Q/QW400.16A" in listed(client, max_outer=500)
    assert "Q/QW400.16A" not in listed(client, max_outer=440)


def test_a_designation_is_found_however_it_is_spelt(client):
    assert listed(client, q="１３１-45-2000") == ["13/131.45.2000"]
    assert listed(client, q="qw 800.25a") == ["Q/QW800.25A", "Q-JG36/QW800.25A"]
    assert "/catalogue/designation/?q=131.45.2001" in client.get("/catalogue/", {"q": "131.45.2001"}).text


def test_sorting_puts_unknown_values_last_both_ways(client):
    for sort, first in (("outer", "Q/QU200.16"), ("-outer", "Q/QU4000.60")):
        keys = listed(client, series="Q", gear="none", sort=sort)
        assert keys[0].startswith(first)
        assert listed(client, series="Q", sort=sort)[-1].startswith("Q/QW")


def test_discontinued_rings_are_not_listed(client):
    models.Ring.objects.filter(designation="131.45.2000").update(retired=True)
    models.Series.objects.filter(key="HS").update(on_offer=False)
    keys = listed(client)
    assert "13/131.45.2000" not in keys
    assert len(keys) == sum(row["series"] != "HS" for row in ROWS) - 1


def test_the_next_page_keeps_filters_order_and_ticks(client):
    first = client.get("/catalogue/", {"series": "13", "sort": "-mass", "ring": "01/010.20.200"})
    link = html.unescape(re.search(r'href="([^"]*)" rel="next"', first.text)[1])
    second = client.get("/catalogue/" + link)
    assert [entry.key for entry in second.context["page"]] == listed(client, series="13", sort="-mass")[50:]
    assert 'value="01/010.20.200" checked' in second.text


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("max_outer", "wide"),
        ("max_height", "nan"),
        ("min_inner", "-1"),
        ("series", "none"),
        ("q", "a\0"),
        ("max_raceway", "5"),
    ],
)
def test_a_bad_filter_is_named_and_lists_nothing(client, field, value):
    response = client.get("/catalogue/", {"min_raceway": "10", field: value})
    assert list(response.context["form"].errors) == [field]
    assert not response.context["page"]


def test_nonsense_in_the_rest_of_the_address_is_passed_over(client):
    assert len(listed(client, page="9" * 5000, sort="--mass", ring="\0")) == len(ROWS)


def test_compare_draws_four_and_names_the_rest(client):
    keys = ["13/131.45.2000", "Q/QW800.25A", "Q-JG36/QW800.25A", "L/LU414.20", "01/010.20.200"]
    response = client.get("/catalogue/compare/", {"ring": [keys[0], *keys, "13/none"]})
    assert [entry.key for entry in response.context["entries"]] == keys[:4]
    chart = response.context["charts"]["wide"].markup()
    assert all(name in chart for name in ("131.45.2000 (13)", "QW800.25A (Q)", "QW800.25A (Q-JG36)", "LU414.20 (L)"))
    assert all(text in response.text for text in ("20700\xa0kN", "010.20.200", "not in the catalogue"))


def test_compare_marks_only_what_differs(client):
    response = client.get("/catalogue/compare/", {"ring": ["01/011.40.900", "01/012.40.900"]})
    differing = {row.label for row in response.context["rows"] if row.differs}
    assert differing == {"Outer diameter, with teeth", "Module", "Teeth", "Tooth force, tempered"}
    assert response.text.count("<mark>") == 4


def test_compare_with_nothing_to_draw(client):
    assert "No ring is chosen yet" in client.get("/catalogue/compare/").text
    models.Rating.objects.filter(series="L").delete()
    response = client.get("/catalogue/compare/", {"ring": "L/LU414.20"})
    assert response.context["charts"] is None
    assert "not rated" in response.text
