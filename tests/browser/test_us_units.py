"""An engineer who types pounds gets pounds back, from the live answer to the PDF."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.customer import downloaded_pages, send_sheet, type_row


def test_an_engineer_in_us_units(visit):
    page = visit("/")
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
    expect(page.locator("table.matrix")).to_contain_text("250,000")

    # NIST SP 811, B.8: 1 lbf = 4.448222 N.
    result = page.request.get(page.url + "result.json").json()
    assert round(result["cases"][0]["axial_kn"], 2) == 200.17
    circle_mm = result["recommended"]["ring"]["outer_bolt_circle_mm"]
    bolt_circle = f"{circle_mm / 25.4:.3f} in ({circle_mm:g} mm)"
    page.get_by_role("heading", name="Drawing and dimensions").click()
    expect(page.locator("main")).to_contain_text(bolt_circle)
    violations = Axe().run(page).response["violations"]
    assert [found["id"] for found in violations if found["impact"] in ("serious", "critical")] == []

    first_pages = " ".join(downloaded_pages(page, page.get_by_role("link", name="Download the preliminary PDF"))[:2])
    for expected in ("Tilting moment M, ft·lbf", " lb ", bolt_circle):
        assert expected in first_pages
