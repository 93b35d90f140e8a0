"""An engineer who types pounds gets pounds back, from the live answer to the PDF."""

import pytest
from playwright.sync_api import expect

from tests.browser.accessibility import PHONE_WIDTH, assert_accessible
from tests.browser.customer import downloaded_pages, send_sheet, type_row


@pytest.mark.parametrize("width", [1366, PHONE_WIDTH])
def test_an_engineer_in_us_units(visit, width):
    page = visit(width=width)
    page.get_by_label("Type of machine").select_option("grab_crane")
    type_row(page, "cases", 0, {"Axial Fa": "45,000 lbf", "Moment M": "250,000 ft-lbf"})
    live = page.locator("#live-answer")
    expect(live).to_contain_text("Tilting moment M, ft·lbf")
    expect(live).not_to_contain_text("kN")

    send_sheet(page, "Lakeside Hoists")
    expect(page.locator("#answer")).to_contain_text("lbf")
    expect(page.locator(".summary")).not_to_contain_text("kN")
    page.get_by_role("heading", name="Checks per load case").click()
    expect(page.locator("table.matrix")).to_contain_text("45,000")
    assert page.locator("table.matrix").inner_text().count("250,000") == 1

    # NIST SP 811, B.8: 1 lbf = 4.448222 N.
    result = page.request.get(page.url + "result.json").json()
    assert round(result["cases"][0]["axial_kn"], 2) == 200.17
    circle_mm = result["recommended"]["ring"]["outer_bolt_circle_mm"]
    bolt_circle = f"{circle_mm / 25.4:.3f} in ({circle_mm:g} mm)"
    page.get_by_role("heading", name="Drawing and dimensions").click()
    expect(page.locator("main")).to_contain_text(bolt_circle)
    assert_accessible(page)

    first_pages = " ".join(downloaded_pages(page, page.get_by_role("link", name="Download the preliminary PDF"))[:2])
    for expected in ("Tilting moment M, ft·lbf", " lb ", bolt_circle):
        assert expected in first_pages


def test_choosing_us_units_sets_the_menus_until_a_number_is_typed(visit):
    page = visit()
    page.get_by_label("Type of machine").select_option("grab_crane")
    page.get_by_label("Show results in").select_option(label="US units")
    type_row(page, "cases", 0, {"Axial Fa": "45,000", "Moment M": "250,000"})
    expect(page.locator('[data-table="cases"] [data-unit="force"]').first).to_have_text("lbf")
    ring = page.locator("#live .designation").inner_text()
    page.get_by_label("Show results in").select_option(label="Metric units")
    expect(page.get_by_label("Forces in")).to_have_value("lbf")
    page.get_by_role("button", name="45000 (thousands)").click()
    expect(page.locator("#live")).to_contain_text("Tilting moment M, kN·m")
    expect(page.locator("#live .designation")).to_have_text(ring)
