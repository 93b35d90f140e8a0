"""What every page owes to a screen reader and to a small screen."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

PHONE_WIDTH = 390


def assert_accessible(page):
    """axe finds nothing serious, and nothing is wider than the window."""
    # The live answer is dimmed while it is out of date.
    expect(page.locator('[aria-busy="true"]')).to_have_count(0)
    page.evaluate("Promise.allSettled(document.getAnimations().map(animation => animation.finished))")
    violations = Axe().run(page).response["violations"]
    serious = [(v["id"], v["nodes"][0]["html"]) for v in violations if v["impact"] in ("serious", "critical")]
    assert serious == [], (page.url, serious)
    assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"], page.url
