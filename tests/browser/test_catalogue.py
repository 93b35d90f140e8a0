"""A designer's way through the catalogue, from the series to a 3D model made by the real worker."""

from playwright.sync_api import expect

from tests.browser.accessibility import PHONE_WIDTH, assert_accessible


def test_from_the_series_to_a_comparison_a_model_and_an_enquiry(visit):
    page = visit("/catalogue/", width=PHONE_WIDTH)
    assert_accessible(page)
    page.get_by_role("link", name="Flanged single-row ball").click()
    for designation in ("LU414.20", "LW414.20"):
        page.get_by_label(f"Compare {designation} of series L").check()
    page.get_by_role("button", name="Compare").click()
    expect(page.get_by_role("row", name="Outer bolts").locator("mark")).to_contain_text("10 × M12")
    expect(page.get_by_role("row", name="Raceway diameter").locator("mark")).to_have_count(0)
    assert_accessible(page)

    page.get_by_role("link", name="LU414.20", exact=True).click()
    address = page.url
    with page.expect_download(timeout=120_000) as download:
        page.get_by_role("link", name="3D model (STEP)").click()
    assert download.value.suggested_filename == "LU414.20_L.step"
    assert download.value.path().read_text().count("MANIFOLD_SOLID_BREP") == 2

    page.goto(address)
    page.get_by_role("link", name="Enquire without loads").click()
    expect(page.locator("main")).to_contain_text("LU414.20")
