"""One request from its quotation to a decided warranty claim, in Chromium against the real server and worker."""

import re
from datetime import date, timedelta

from playwright.sync_api import expect

from tests.browser.accessibility import assert_accessible
from tests.browser.customer import downloaded_pages
from tests.orders.steps import photo
from tests.selection.steps import CONTACT, example
from tests.stack import wait_for

# Within JB/T 2300-2011, table 9, for 131.45.2000.
READINGS = {
    "Axial clearance": ("0.08", "0.09", "0.11"),
    "Radial clearance": ("0.15", "0.17", "0.16"),
    "Axial run-out, inner ring": ("0.12",),
    "Axial run-out, outer ring": ("0.14",),
    "Radial run-out of the gear": ("0.41", "0.44", "0.43"),
}


def days_ago(days):
    return (date.today() - timedelta(days)).isoformat()


def type_readings(page, readings):
    for item, values in readings.items():
        for position, value in enumerate(values):
            page.get_by_role("group", name=item).get_by_role("textbox").nth(position).fill(value)


def quote(sales, reference):
    sales.goto(f"/staff/sales/requests/{reference}/")
    sales.get_by_role("link", name="Write a quotation").click()
    sales.get_by_label("Unit price").fill("18500.50")
    sales.get_by_label("Currency").select_option("EUR")
    sales.get_by_label("Lead time").fill("10")
    line = sales.get_by_role("group", name="Further line 1")
    line.get_by_label("Description").fill("Sea freight")
    line.get_by_label("Price each").fill("900")
    sales.get_by_role("button", name="Preview the amounts").click()
    expect(sales.locator("#preview")).to_contain_text("EUR 19,400.50")
    assert_accessible(sales)
    sales.get_by_role("button", name="Issue and send").dblclick()
    expect(sales.get_by_role("heading", level=1)).to_contain_text("Awaiting answer")


def fail_then_pass(quality):
    quality.get_by_role("link", name=re.compile("^SN-")).click()
    quality.get_by_role("link", name="Inspect", exact=True).click()
    quality.get_by_label("Month of manufacture").fill(days_ago(200)[:7])
    clearance = quality.get_by_role("group", name="Radial clearance")
    type_readings(quality, {"Radial clearance": ("0.30",)})
    expect(clearance.get_by_text("Out of limits")).to_be_hidden()
    type_readings(quality, {"Radial clearance": ("0,31",)})
    expect(clearance.get_by_text("Out of limits")).to_be_visible()
    assert_accessible(quality)
    quality.get_by_role("button", name="Record the inspection").click()
    expect(quality.get_by_role("heading", level=1)).to_contain_text("Inspection failed")
    expect(quality.get_by_role("link", name="Download the certificate")).to_have_count(0)

    quality.get_by_role("link", name="Inspect again").click()
    for item in ("Appearance", "Correct assembly", "Lubrication", "Running without load", "Accompanying documents"):
        quality.get_by_role("group", name=item).get_by_label("Conforms", exact=True).check()
    type_readings(quality, READINGS)
    expect(quality.get_by_text("Within limits").locator("visible=true")).to_have_count(len(READINGS))
    quality.get_by_role("button", name="Record the inspection").click()
    expect(quality.get_by_role("heading", level=1)).to_contain_text("Certified")
    expect(quality.locator("summary", has_text="Inspection 1")).to_contain_text("Does not conform")


def measure_and_claim(customer):
    customer.get_by_role("link", name="Service record and warranty").click()
    customer.get_by_label("Installed on").fill(days_ago(100))
    customer.get_by_label("First clearance").fill("0.4")
    customer.get_by_role("button", name="Save the installation").click()
    customer.get_by_label("Operating hours").fill("640")
    customer.get_by_label("Clearance J1").fill("1.05")
    customer.get_by_role("button", name="Add to the record").click()
    expect(customer.get_by_text("Plan a replacement, and measure often")).to_be_visible()
    expect(customer.get_by_role("img", name="Measured clearance against the wear limits")).to_be_visible()
    assert_accessible(customer)
    customer.get_by_role("link", name="File a warranty claim").click()
    customer.get_by_label("What is wrong with the ring?").fill("It knocks once in every turn.")
    customer.get_by_label("Photos").set_input_files(
        {"name": "a.jpg", "mimeType": "image/jpeg", "buffer": photo().read()}
    )
    customer.get_by_role("button", name="Send the claim").click()
    expect(customer.get_by_text("Being examined")).to_be_visible()


def test_a_request_goes_from_quotation_to_certificate_service_and_claim(visit, stack):
    engineer = visit("/staff/", "engineer")
    contact = CONTACT | {"email": "buyer@example.com"}
    made = engineer.request.post("/api/v1/requests", data={"sheet": example("portal-crane"), "contact": contact}).json()
    reference = made["reference"]
    engineer.goto(f"/staff/requests/{reference}/")
    engineer.get_by_role("button", name="Approve 131.45.2000").click()
    expect(engineer.get_by_text("The proposal is approved.")).to_be_visible()

    sales = visit("/staff/orders/", "sales")
    quote(sales, reference)
    [mail] = wait_for(lambda: [m for m in stack.mails() if f"{reference}: our quotation" in m["Subject"]])
    assert next(mail.iter_attachments()).get_content().startswith(b"%PDF")

    customer = visit(made["url"], width=390)
    [quotation] = downloaded_pages(customer, customer.get_by_role("link", name="Download the quotation"))
    assert "EUR 19,400.50" in quotation
    customer.get_by_label("Purchase order number").fill("PO 2207")
    customer.get_by_role("button", name="Accept and order").click()
    expect(customer.get_by_text("In production")).to_be_visible()
    assert_accessible(customer)

    quality = visit(f"/staff/orders/?q={reference}", "quality", width=390)
    fail_then_pass(quality)
    [certificate] = downloaded_pages(quality, quality.get_by_role("link", name="Download the certificate"))
    assert all(text in certificate for text in ("131.45.2000", "Demo inspector", "0.093 mm", "0.04–0.15 mm"))

    fitter = visit(re.search(r"/r/[\w-]+/ring/", certificate.replace(" ", ""))[0], width=390)
    expect(fitter.get_by_role("heading", name="Installation checklist")).to_be_visible()
    assert downloaded_pages(fitter, fitter.get_by_role("link", name="Download the certificate")) == [certificate]
    assert_accessible(fitter)

    sales.reload()
    sales.get_by_role("checkbox", name="was delivered").check()
    sales.get_by_label("Delivered on").fill(days_ago(120))
    sales.get_by_role("button", name="Record the delivery").click()
    expect(sales.get_by_text("The delivery is recorded.")).to_be_visible()

    customer.reload()
    measure_and_claim(customer)

    engineer.goto("/staff/orders/")
    assert_accessible(engineer)
    engineer.get_by_role("link", name=re.compile("-C1$")).click()
    for shown in ("It knocks once in every turn.", "5566.3", "Inspection 2", "Plan a replacement, and measure often"):
        expect(engineer.locator("main")).to_contain_text(shown)
    expect(engineer.get_by_role("img", name="Photo 1 of the claim")).to_have_js_property("naturalWidth", 40)
    assert_accessible(engineer)
    engineer.get_by_label("Finding").fill("The raceway has spalled.")
    engineer.get_by_label("Free replacement").check()
    engineer.get_by_role("button", name="Decide the claim").click()
    wait_for(lambda: [m for m in stack.mails() if f"{reference}: our decision" in m["Subject"]])
    customer.reload()
    expect(customer.get_by_text("The raceway has spalled.")).to_be_visible()
