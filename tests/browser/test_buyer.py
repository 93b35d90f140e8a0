"""A buyer who knows no Fa or M, and the help that the sheet gives, in Chromium."""

import pytest
from playwright.sync_api import expect

from tests.browser.accessibility import PHONE_WIDTH, assert_accessible
from tests.browser.customer import send_sheet, type_row


def answer(page, answers):
    questions = page.locator(".questions [data-guide]:visible")
    for label, text in answers.items():
        field = questions.get_by_label(label)
        field.select_option(label=text) if label in ("What turns it", "Where it works") else field.fill(text)


@pytest.mark.parametrize("width", [1366, PHONE_WIDTH])
def test_a_buyer_gets_from_a_picture_to_a_proposal(visit, width):
    page = visit(width=width)
    page.locator("label", has_text="Turntables, plant, energy").click()
    page.get_by_role("button", name="Turntable, welding positioner").click()
    page.get_by_text("Work them out with me").click()
    answer(page, {"Heaviest load": "2 t"})
    expect(page.locator("#machine-sketch")).to_contain_text("Payload 2000 kg")
    expect(page.locator("#live")).to_contain_text("Off-centre distance")
    expect(page.locator("#live .designation")).to_have_count(0)

    answer(
        page, {"Off-centre distance": "0.4", "Width of the load": "1.2", "Table diameter": "2", "Table weight": "300"}
    )
    answer(page, {"Slewing speed": "2", "Time to reach": "5"})
    answer(page, {"What turns it": "A motor and pinion", "Where it works": "Indoors, no wind"})
    expect(page.locator("#worked")).to_contain_text("830 kg·m²")
    page.reload()
    expect(page.locator("#worked")).to_contain_text("7.845")  # 2000 kg at 0.4 m
    ring = page.locator("#live .designation").inner_text().split()[0]
    page.get_by_text("Rings that are usual on such machines").click()
    expect(page.get_by_role("link", name="010.25.355")).to_be_visible()
    expect(page.locator("#live-answer:not([aria-busy])")).to_be_attached()
    assert_accessible(page)

    if width == PHONE_WIDTH:
        bar = page.get_by_role("button", name=f"{ring} passes")
        expect(bar).to_be_in_viewport()
        bar.click()
        expect(page.locator("#live .designation")).to_be_in_viewport()
    page.get_by_role("link", name="Get the proposal").click()
    send_sheet(page, "Turntable Buyers")
    expect(page.locator("#answer")).to_contain_text(ring)
    assert_accessible(page)


def test_an_ambiguous_number_takes_one_click_and_us_units_none(visit):
    page = visit()
    page.get_by_label("Type of machine").select_option("jib_crane")
    page.get_by_role("button", name="Remove this row").first.click()
    type_row(page, "cases", 0, {"Kind": "Working", "Axial Fa": "1,685", "Moment M": "3,943"})
    page.get_by_role("button", name="1685 (thousands)").click()
    expect(page.get_by_label("Moment M").first).to_have_value("3943")
    expect(page.locator("#live")).to_contain_text("Tilting moment M, kN·m")

    type_row(page, "cases", 0, {"Axial Fa": "45,000 lbf", "Moment M": "120,000 ft·lbf"})
    expect(page.locator("#live")).to_contain_text("Tilting moment M, ft·lbf")
    send_sheet(page, "Customary Cranes")
    expect(page.locator("main")).to_contain_text("45,000")


def test_the_live_answer_starts_a_spectrum(visit):
    page = visit("/?example=portal-crane")
    page.get_by_label("Mean speed").fill("1")
    page.get_by_text("Load spectrum and life").click()
    page.get_by_label("Required life").fill("20000")
    page.locator('#live [value="spectrum"]').click()
    first_row = page.locator('[data-table="duty"] .entry').first
    expect(first_row.get_by_label("Time")).to_be_focused()
    expect(first_row.get_by_label("Moment M")).to_have_value("3943")
