"""What a maker does on its first day."""

import json
import math

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.charts import Chart, trace

STATIC_CURVE = [(0, 150), (100, 158), (250, 125), (420, 70), (600, 0)]  # in 10⁴ N and 10⁴ N·m


def serious_violations(page):
    violations = Axe().run(page).response["violations"]
    return [(v["id"], v["nodes"][0]["html"]) for v in violations if v["impact"] in ("serious", "critical")]


def test_a_traced_curve_is_within_one_percent_on_every_gear_variant(visit, stack):
    page = visit("/admin/catalogue/ring/?q=011.45.1250", "engineer")
    page.get_by_role("link", name="011.45.1250", exact=True).click()
    trace(page, Chart(STATIC_CURVE, 800, 200))
    expect(page.locator("#verdict")).to_contain_text("passes the consistency rules")
    expect(page.locator("#verdict figure")).to_contain_text("Calculated")
    assert serious_violations(page) == []
    page.get_by_role("button", name="Apply the curve").click()
    expect(page.locator(".messagelist")).to_contain_text("The curve now applies")

    rows = stack.sql("SELECT designation, static_curve FROM catalogue_ring WHERE CAST(static_curve AS TEXT) != '[]'")
    assert sorted(name for name, _curve in rows) == [f"01{gear}.45.1250" for gear in range(5)]
    for _name, curve in rows:
        points = json.loads(curve) if isinstance(curve, str) else curve
        for (axial, moment), (true_axial, true_moment) in zip(points, STATIC_CURVE, strict=True):
            # Each axis by the curve's extent along it, so that the large forces cannot hide an error in the moments.
            error = math.hypot((axial / 10 - true_axial) / 600, (moment / 10 - true_moment) / 158)
            assert error < 0.01 * math.hypot(true_axial / 600, true_moment / 158)


@pytest.mark.parametrize("width", [1366, 375])
def test_the_set_up_is_readable_in_a_pale_accent_colour(visit, width):
    page = visit("/staff/setup/", "admin", width)
    page.locator("#id_name").fill("Example Rings")
    page.locator("#id_accent").fill("#ffd400")
    page.get_by_role("button", name="Save the company details").click()
    expect(page.locator("#company h2")).to_contain_text("Done")
    red, green, blue = json.loads(
        page.locator("#company button")
        .evaluate("button => getComputedStyle(button).backgroundColor")
        .replace("rgb(", "[")
        .replace(")", "]")
    )
    assert red > green > blue
    for path in "/staff/setup/", "/admin/":
        page.goto(path)
        assert serious_violations(page) == []
        assert page.evaluate("document.documentElement.scrollWidth") <= width
