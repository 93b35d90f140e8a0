import pytest
from playwright.sync_api import expect

from tests.stack import Stack

expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def stack(tmp_path_factory):
    with Stack(tmp_path_factory.mktemp("browser")) as stack:
        stack.serve("--demo")
        yield stack


@pytest.fixture
def visit(browser, stack):
    """Opens a page in a browser of its own. A script error or a content policy violation fails the test."""
    contexts, complaints = [], []

    def open_page(path="/", account=None, width=1366, **options):
        viewport = {"width": width, "height": 900}
        # Otherwise each click waits for a smooth scroll to end.
        context = browser.new_context(base_url=stack.url, viewport=viewport, reduced_motion="reduce", **options)
        contexts.append(context)
        page = context.new_page()
        page.on("pageerror", lambda error: complaints.append(str(error)))
        page.on("console", lambda line: "Content Security Policy" in line.text and complaints.append(line.text))
        if account:
            page.goto("/accounts/login/")
            page.locator("#id_username").fill(account)
            page.locator("#id_password").fill(stack.passwords[account])
            page.locator("main button").click()
            page.wait_for_url("**/staff/**")
        page.goto(path)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert complaints == []
