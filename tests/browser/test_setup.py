"""What a maker does on its first day, from an empty data folder to its first approved proposal."""

import io
import json
import math
import re

import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.browser.accessibility import PHONE_WIDTH, assert_accessible
from tests.browser.charts import Chart, trace
from tests.browser.customer import downloaded_pages, send_sheet, type_row
from tests.selection.crawl import OTHER_MAKERS
from tests.stack import Stack, wait_for

OPERATOR = "Example Rings"
STATIC_CURVE = [(0, 150), (100, 158), (250, 125), (420, 70), (600, 0)]  # in 10⁴ N and 10⁴ N·m


@pytest.fixture(scope="module")
def stack(tmp_path_factory):
    """A fresh start: one administrator, and no demonstration data."""
    with Stack(tmp_path_factory.mktemp("first-day")) as stack:
        stack.serve()
        yield stack


def test_a_fresh_start_leads_to_a_special_ring_approved_in_the_operators_name(visit, stack):
    maker = visit("/staff/setup/", "admin")
    set_up(maker, stack)
    trace_static_curve(maker)
    assert_traced_within_one_percent(stack)

    customer = visit()
    customer.get_by_label("Type of machine").select_option("grab_crane")
    customer.get_by_label("Gear", exact=True).select_option(label="External gear")
    type_row(customer, "cases", 0, {"Axial Fa": "300", "Moment M": "500"})
    send_sheet(customer, "First Customer")

    approve_special_ring(maker)
    customer.reload()
    pages = downloaded_pages(customer, customer.get_by_role("link", name="Download the approved proposal"))
    assert OPERATOR in pages[0]
    assert "SP-0001" in pages[0]
    printed = " ".join(" ".join(pages).split())
    assert "48 × M24" in printed
    assert "Our own curve" in printed
    assert OTHER_MAKERS.findall(printed + customer.content()) == []
    assert customer.goto("/catalogue/rings/01/SP-0001/").status == 404


def set_up(page, stack):
    Image.new("RGB", (240, 80), "navy").save(logo := io.BytesIO(), "PNG")
    page.locator("#id_name").fill(OPERATOR)
    page.locator("#id_new_logo").set_input_files({"name": "a.png", "mimeType": "image/png", "buffer": logo.getvalue()})
    page.get_by_role("button", name="Save the company details").click()
    page.locator("#series input[value='HJ']").uncheck()
    page.get_by_role("button", name="Save the series").click()
    page.get_by_role("button", name="Save the ratings").click()
    for step in "company", "series", "ratings":
        expect(page.locator(f"#{step} h2")).to_contain_text("Done")
    page.locator("#id_mail-address").fill("works@example.com")
    page.get_by_role("button", name="Send a test mail").click()
    [test_mail] = wait_for(stack.mails)
    assert test_mail["To"] == "works@example.com"


def trace_static_curve(page):
    page.goto("/admin/catalogue/ring/?q=011.45.1250")
    page.get_by_role("link", name="011.45.1250", exact=True).click()
    trace(page, Chart(STATIC_CURVE, 800, 200))
    expect(page.locator("#verdict")).to_contain_text("passes the consistency rules")
    expect(page.locator("#verdict figure")).to_contain_text("Calculated")
    assert_accessible(page)
    page.get_by_role("button", name="Apply the curve").click()
    expect(page.locator(".messagelist")).to_contain_text("The curve now applies")


def assert_traced_within_one_percent(stack):
    rows = stack.sql("SELECT designation, static_curve FROM catalogue_ring WHERE CAST(static_curve AS TEXT) != '[]'")
    assert sorted(name for name, _curve in rows) == [f"01{gear}.45.1250" for gear in range(5)]
    for _name, curve in rows:
        points = json.loads(curve) if isinstance(curve, str) else curve
        for (axial, moment), (true_axial, true_moment) in zip(points, STATIC_CURVE, strict=True):
            # Each axis by the curve's extent along it, so that the large forces cannot hide an error in the moments.
            error = math.hypot((axial / 10 - true_axial) / 600, (moment / 10 - true_moment) / 158)
            assert error < 0.01 * math.hypot(true_axial / 600, true_moment / 158)


def approve_special_ring(page):
    """The traced ring with 48 bolts in its outer ring, where the catalogue has 40."""
    page.goto("/staff/")
    page.get_by_role("link", name=re.compile("^SR-")).click()
    page.locator("#id_ring").fill("011.45.1250")
    page.get_by_role("button", name="See the effect").click()
    page.get_by_role("heading", name="Special ring").click()
    page.get_by_label("Holes in the outer ring").fill("48")
    page.get_by_role("button", name="Check and create the special ring").click()
    expect(page.get_by_text("Special ring SP-0001 is created")).to_be_visible()
    for answer in page.locator("#decide [name^=answer_]:visible").all():
        answer.fill("Checked against the customer's frame.")
    assert_accessible(page)
    page.get_by_role("button", name="Approve SP-0001").click()
    expect(page.get_by_text("The proposal is approved.")).to_be_visible()


@pytest.mark.parametrize("width", [1366, PHONE_WIDTH])
def test_the_set_up_is_readable_in_a_pale_accent_colour(visit, width):
    page = visit("/staff/setup/", "admin", width)
    page.locator("#id_name").fill(OPERATOR)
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
        assert_accessible(page)
