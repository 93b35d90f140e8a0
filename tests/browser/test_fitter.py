"""A fitter with a worn ring, a tape and a phone, and no loads."""

import io
import re

from PIL import Image
from playwright.sync_api import expect

from tests.browser.accessibility import PHONE_WIDTH, assert_accessible
from tests.browser.customer import downloaded_pages

# JB/T 2300 gives 011.30.710 as 850.8 over the teeth, 608 inside and 80 high, with bolt circles of 776 and 644.
TAPE = {
    "Outer diameter": "853",
    "Inner diameter": "605",
    "Overall height": "82",
    "Outer bolt circle": "780",
    "Inner bolt circle": "640",
    "Holes in the outer ring": "24",
    "Holes in the inner ring": "24",
    "Teeth": "139",
}


def photo():
    Image.new("RGB", (320, 240), "grey").save(file := io.BytesIO(), "JPEG")
    return {"name": "worn-ring.jpg", "mimeType": "image/jpeg", "buffer": file.getvalue()}


def test_tape_measurements_lead_to_a_replacement_that_never_says_passes(visit):
    fitter = visit("/catalogue/replacement/", width=PHONE_WIDTH)
    expect(fitter.get_by_label("Tape or ruler")).to_be_checked()
    for label, text in TAPE.items():
        fitter.get_by_role("textbox", name=label).fill(text)
    fitter.get_by_label("Gear side").select_option(label="External gear")
    fitter.get_by_role("button", name="Find rings").click()
    best = fitter.locator(".candidate").first
    expect(best.get_by_role("heading")).to_have_text("011.30.710")
    expect(best).to_contain_text(re.compile(r"Outer bolt circle: must be 776\smm"))
    assert_accessible(fitter)

    best.get_by_role("link", name="Ask about this ring").click()
    fitter.get_by_label("Photos or drawings").set_input_files(photo())
    fitter.get_by_label("Company").fill("Quayside Repairs")
    fitter.get_by_label("Contact name").fill("Workshop")
    fitter.get_by_label("Email").fill("workshop@example.com")
    assert_accessible(fitter)
    fitter.get_by_role("button", name="Send the enquiry").click()
    fitter.wait_for_url("**/r/*/")
    expect(fitter.locator("main")).to_contain_text("No load was checked.")
    expect(fitter.locator("main")).not_to_contain_text("Passes")

    engineer = visit("/staff/?q=quayside", "engineer", PHONE_WIDTH)
    engineer.get_by_role("link", name=re.compile("^SR-")).click()
    expect(engineer.locator("main")).to_contain_text(re.compile(r"853\smm"))
    picture = engineer.get_by_role("img", name="worn-ring.jpg")
    picture.scroll_into_view_if_needed()
    expect(picture).to_have_js_property("naturalWidth", 320)
    assert_accessible(engineer)
    engineer.get_by_role("button", name="Approve as a replacement by dimensions").click()
    expect(engineer.get_by_role("heading", level=1)).to_contain_text("Approved")

    fitter.reload()
    assert_accessible(fitter)
    printed = " ".join(downloaded_pages(fitter, fitter.get_by_role("link", name="Download the approved proposal")))
    for text in fitter.locator("main").text_content(), printed:
        assert "011.30.710" in text
        assert "No load was checked." in text
        assert "Passes" not in text
