"""Whole journeys in Chromium, against the real web server, broker and worker."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.accessibility import PHONE_WIDTH, assert_accessible
from tests.browser.customer import downloaded_pages, send_sheet, type_portal_crane, type_row
from tests.stack import wait_for


def text_of(mail):
    return mail.get_body(["plain"]).get_content()


def test_the_portal_crane_goes_from_the_sheet_to_a_pdf(visit):
    page = visit()
    type_portal_crane(page)
    expect(page.locator("#live")).to_contain_text("131.45.2000")
    send_sheet(page, "上海港口机械有限公司")
    expect(page.locator("#answer")).to_contain_text("131.45.2000")
    text = " ".join(downloaded_pages(page, page.get_by_role("link", name="Download the preliminary PDF")))
    for expected in (
        "131.45.2000",
        "Bolt grade 10.9",
        "Axial load Fa, kN",
        "Tilting moment M, kN·m",
        "Allowed",
    ):
        assert expected in text
    assert "上海港口机械有限公司" in text
    page.goto("/")
    expect(page.get_by_label("Company")).to_have_value("")  # the draft ended with the sheet


def test_a_request_goes_through_question_answer_approval_and_sales(visit, stack):
    customer = visit()
    type_portal_crane(customer)
    send_sheet(customer, "Journey Cranes", "journey@example.com")
    customer.get_by_label("Attach drawings").set_input_files({"name": "frame.dxf", "mimeType": "", "buffer": b"0"})
    customer.get_by_role("button", name="Attach", exact=True).click()
    expect(customer.get_by_role("link", name="frame.dxf")).to_be_visible()

    engineer = visit("/staff/?q=journey", "engineer")
    engineer.get_by_role("link", name=re.compile("^SR-")).click()
    expect(engineer.get_by_role("link", name="frame.dxf")).to_be_visible()
    engineer.get_by_label("Question for the customer").fill("Is the test load with wind?")
    engineer.get_by_role("button", name="Ask the customer").click()

    asked = wait_for(
        lambda: [m for m in stack.mails() if m["To"] == "journey@example.com" and "question" in m["Subject"]]
    )
    customer.goto(re.search(r"http://\S+", text_of(asked[0]))[0])
    customer.get_by_label("Your message").fill("No, without wind.")
    customer.get_by_role("button", name="Send the answer").click()
    expect(customer.get_by_role("heading", level=1)).to_contain_text("With R&D")

    engineer.reload()
    expect(engineer.get_by_text("No, without wind.").first).to_be_visible()
    engineer.get_by_label("Spigot").select_option(label="With spigot")
    engineer.get_by_role("button", name="See the effect").click()
    engineer.get_by_role("button", name="Approve 131.45.2000.10 42CrMoT").click()
    expect(engineer.get_by_text("The proposal is approved.")).to_be_visible()

    customer.reload()
    approved = downloaded_pages(customer, customer.get_by_role("link", name="Download the approved proposal"))
    sales = visit("/staff/sales/?q=journey", "sales")
    assert downloaded_pages(sales, sales.get_by_role("link", name="Download PDF")) == approved
    assert "131.45.2000.10 42CrMoT" in approved[0]
    assert not any("Preliminary" in page for page in approved)
    sales.get_by_role("link", name="Send…").click()
    sales.get_by_role("button", name="Send to the customer").click()
    [sent] = wait_for(
        lambda: [m for m in stack.mails() if m["To"] == "journey@example.com" and any(m.iter_attachments())]
    )
    assert next(sent.iter_attachments()).get_content().startswith(b"%PDF")


def test_the_portal_cranes_weights_give_its_moments(visit):
    page = visit()
    page.get_by_label("Type of machine").select_option("grab_crane")
    page.get_by_text("Loads from weights or a load chart").click()
    page.get_by_role("button", name="Add a weight").click()
    weights = [
        ("Payload", 260, 23),
        ("Boom", 75, 11),
        ("Counterweight", 900, 3),
        ("Wind", 27, 6.5),
        ("Other weight", 450, -0.75),
    ]
    for number, (kind, force, arm) in enumerate(weights):
        type_row(page, "items", number, {"Kind": kind, "Weight or force": str(force), "Radius or height": str(arm)})
    rows = page.locator("#built tbody tr")
    expect(rows.nth(0).locator("td")).to_have_text(["1685", "27", "3943"])
    expect(rows.nth(1).locator("td")).to_have_text(["1685", "0", "3767.5"])
    expect(rows.nth(2).locator("td")).to_have_text(["1750", "0", "5262.5"])
    expect(page.locator("#built svg")).to_contain_text("Payload 260 kN, 23 m")
    send_sheet(page, "Weights Ltd")
    page.get_by_role("heading", name="The sheet as received").click()
    expect(page.get_by_role("row", name="Counterweight 900")).to_be_visible()


def test_a_slow_reply_never_replaces_a_newer_one(visit):
    page = visit()
    type_portal_crane(page)
    expect(page.locator("#live .designation")).to_contain_text("131.45.2000")
    held = []
    page.route("**/preview/", lambda route: route.continue_() if held else held.append((route, route.fetch())))
    type_row(page, "cases", 1, {"Moment M": "900000"})
    wait_for(lambda: page.wait_for_timeout(50) or held)
    type_row(page, "cases", 1, {"Moment M": "6500"})
    expect(page.locator("#live .designation")).to_contain_text("131.45.2240")
    route, late = held[0]
    assert "No catalogue ring" in late.text()
    route.fulfill(response=late)
    page.wait_for_timeout(500)
    expect(page.locator("#live .designation")).to_contain_text("131.45.2240")


def test_an_old_answer_does_not_stand_when_the_preview_fails(visit):
    page = visit("/?example=portal-crane")
    page.route("**/preview/", lambda route: route.abort())
    type_row(page, "cases", 1, {"Moment M": "900000"})
    expect(page.locator("#live-answer")).to_have_text("The result could not be updated. What you typed is safe.")


def test_a_draft_survives_a_reload_and_an_example(visit):
    page = visit()
    type_portal_crane(page)
    page.get_by_role("button", name="Add a load case").click()
    type_row(page, "cases", 3, {"Name": "Storm", "Axial Fa": "1400"})
    page.get_by_role("button", name="Remove this row").first.click()
    page.get_by_text("Environment and quality").click()
    page.get_by_label("Salty").check()

    def expect_the_draft():
        expect(page.locator('[data-table="cases"] .entry')).to_have_count(3)
        expect(page.locator('[data-table="cases"]').get_by_label("Name", exact=True).last).to_have_value("Storm")
        expect(page.get_by_label("Salty")).to_be_checked()
        expect(page.locator("#live")).to_contain_text("131.45.2000")

    page.reload()
    expect_the_draft()
    page.get_by_role("link", name="Turntable").click()
    expect(page.locator("#live")).to_contain_text("LU544.20")
    page.get_by_role("button", name="Bring the draft back").click()
    expect_the_draft()


def test_changing_the_unit_changes_no_load_until_asked(visit):
    page = visit()
    type_portal_crane(page)
    page.get_by_label("Forces in").select_option("kgf")
    axial = page.get_by_label("Axial Fa").first
    expect(axial).to_have_value("1685 kN")
    expect(page.locator("#live-answer:not([aria-busy])")).to_contain_text("0.9999")
    page.get_by_role("button", name="Read them in the new unit").click()
    expect(axial).to_have_value("1685")
    expect(page.locator("#live")).to_contain_text("Is one of them in the wrong unit?")


def test_pasted_cells_are_shown_used_and_kept_in_the_draft(visit):
    page = visit()
    page.get_by_label("Type of machine").select_option("grab_crane")
    page.get_by_text("Loads from a file or spreadsheet").click()
    page.get_by_label("Or paste cells").fill("工况\t轴向力(10^4N)\t倾覆力矩(10^4N·m)\n满载\t175\t556.63\n")
    page.get_by_role("button", name="Read the loads").click()
    expect(page.locator("#pending-file")).to_contain_text("5566.3")
    page.get_by_role("button", name="Use these cases").click()
    expect(page.locator("#live")).to_contain_text("满载")
    page.reload()
    expect(page.get_by_text("In use: Pasted cells")).to_be_visible()


def test_the_sheet_works_without_javascript(visit):
    page = visit(java_script_enabled=False)
    type_portal_crane(page)
    page.get_by_role("button", name="Add a load case").click()
    page.get_by_role("button", name="Show the ring first").click()
    expect(page.locator("#live")).to_contain_text("131.45.2000")
    send_sheet(page, "Plain HTML Ltd")
    expect(page.locator("#answer")).to_contain_text("131.45.2000")


def test_the_language_is_switched_without_losing_the_sheet(visit):
    page = visit()
    type_portal_crane(page)
    page.get_by_role("button", name="简体中文").click()
    expect(page.locator("#live")).to_contain_text("131.45.2000")
    expect(page.locator("#live")).to_contain_text("倾翻力矩")
    expect(page.locator("#id_language")).to_have_value("zh-hans")


@pytest.mark.parametrize("width", [1366, PHONE_WIDTH])
def test_pages_are_accessible_and_fit_the_screen(visit, stack, width):
    page = visit("/staff/", "engineer", width)
    received = wait_for(lambda: [m for m in stack.mails() if "000001: we have your sheet" in m["Subject"]])
    review = page.get_by_role("link", name=re.compile("-000001$")).get_attribute("href")
    result = re.search(r"/r/\S+", text_of(received[0]))[0]
    ring = "/catalogue/rings/13/131.45.2000/"
    for path in ("/?example=tower-crane", result, "/catalogue/", ring, "/staff/", review, "/staff/sales/"):
        page.goto(path)
        page.evaluate("document.querySelectorAll('details').forEach((fold) => (fold.open = true))")
        page.evaluate("new Promise(requestAnimationFrame)")  # opening the usual rings refreshes the answer
        expect(page.locator("[aria-busy]")).to_have_count(0)
        assert_accessible(page)


def test_attaching_a_drawing_does_not_drop_a_typed_message_unasked(visit):
    page = visit()
    type_portal_crane(page)
    send_sheet(page, "Careful Cranes")
    page.get_by_label("Your message").press_sequentially("See the frame.")
    page.get_by_label("Attach drawings").set_input_files({"name": "frame.dxf", "mimeType": "", "buffer": b"0"})
    asked = []
    page.on("dialog", lambda dialog: (asked.append(dialog.type), dialog.dismiss()))
    page.get_by_role("button", name="Attach", exact=True).click(no_wait_after=True)
    assert wait_for(lambda: page.wait_for_timeout(50) or asked) == ["beforeunload"]
    assert page.get_by_label("Your message").input_value() == "See the frame."
