"""What every page owes to a screen reader and to a small screen."""

from axe_playwright_python.sync_playwright import Axe

PHONE_WIDTH = 390


def assert_accessible(page):
    """axe finds nothing serious, and nothing is wider than the window."""
    violations = Axe().run(page).response["violations"]
    serious = [(v["id"], v["nodes"][0]["html"]) for v in violations if v["impact"] in ("serious", "critical")]
    assert serious == [], page.url
    assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"], page.url
