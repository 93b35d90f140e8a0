"""A ring in service: its two private pages, the wear record and warranty claims."""

import re
from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from PIL import Image

from orders import workflow
from orders.models import Claim, ClaimPhoto
from orders.rules.warranty import months_after
from selection.models import Request
from tests.orders.steps import again, days_ago, events, mails, photo
from tests.selection.steps import CONTACT, submitted, text_of

pytestmark = pytest.mark.django_db


@pytest.fixture
def installed(ring, seller):
    workflow.deliver(ring.order, seller, [ring.serial], days_ago(120))
    workflow.install(ring, days_ago(100), 0.4)
    return again(ring)


def claim_path(ring):
    return reverse("orders:file_claim", args=[ring.order.request.token, ring.serial])


@pytest.mark.parametrize("language", ["en", "zh-CN"])
def test_the_qr_page_shows_one_ring_and_nothing_of_the_buyer(installed, client, language):
    order = installed.order
    page = client.get(installed.qr_path, headers={"Accept-Language": language})
    for expected in (installed.serial, order.order_code, "60 × M30", "0.04–0.15 mm"):
        assert expected in text_of(page)
    private = (order.request.token, order.request.reference, order.number, order.rings.last().serial)
    assert not re.search("|".join((*private, *CONTACT.values(), "18,500", "PO-7731")), page.text)
    assert not re.search("5566|3943|Tongli|Chenghui|Longwei", text_of(page))
    assert (page["Cache-Control"], page["Referrer-Policy"]) == ("private, no-store", "no-referrer")
    assert client.post(installed.qr_path).status_code == 405


def test_each_link_opens_only_its_own_pages(installed, client):
    order = installed.order
    closed = [
        reverse("request", args=[installed.token]),
        reverse("orders:service", args=[installed.token, installed.serial]),
        reverse("orders:service", args=[submitted().token, installed.serial]),
        reverse("orders:ring_page", args=[order.request.token]),
        order.rings.last().owner_path,  # still in production
    ]
    assert [client.get(path).status_code for path in closed] == [404] * 5


def test_the_owner_sees_the_wear_and_what_is_due(ring, client):
    client.post(ring.owner_path, {"action": "install", "installed_on": days_ago(100), "first_clearance_mm": "0,4"})
    assert "Next bolt check At 100 operating hours" in text_of(client.get(ring.owner_path))
    entry = {"action": "add", "day": days_ago(50), "hours": 200, "clearance_mm": "0.5", "bolts_checked": "on"}
    for _click in range(2):
        page = text_of(client.post(ring.owner_path, entry, follow=True))
    assert (ring.entries.count(), len(events(ring.order.request, "serviced"))) == (1, 1)
    assert "The wear is normal" in page
    assert "Next greasing At 50 operating hours Due now" in page  # rollers
    assert f"Next bolt check At 700 operating hours Around {days_ago(50 - 125)}" in page  # 500 h at 4 h a day
    assert all(limit in page for limit in ("Watch ≥ 0.8 mm", "Plan a replacement ≥ 1 mm", "Replace ≥ 1.2 mm"))
    worn = client.post(ring.owner_path, {"action": "add", "day": days_ago(1), "clearance_mm": "1.2"}, follow=True)
    assert "Replace the ring" in text_of(worn)


def test_a_smaller_reading_does_not_cancel_a_warning_until_the_wrong_one_is_removed(installed, client):
    workflow.add_entry(installed, day=days_ago(9), clearance_mm=5)
    workflow.add_entry(installed, day=days_ago(8), clearance_mm=0.5)
    assert "wear cannot go down" in text_of(client.get(installed.owner_path))
    removal = {"action": "remove", "remove": installed.entries.first().pk}
    assert "The wear is normal" in text_of(client.post(installed.owner_path, removal, follow=True))
    assert "J1 = 5 mm" in events(installed.order.request, "service_entry_removed")[0].text


@pytest.mark.parametrize(
    ("action", "ago", "typed", "message"),
    [
        ("install", 121, {"first_clearance_mm": "0.4"}, "not installed before that"),
        ("install", 10, {"first_clearance_mm": "0.4"}, "has an entry before this date"),
        ("install", -2, {"first_clearance_mm": "0.4"}, "in the future"),
        ("install", 100, {"first_clearance_mm": "0"}, "0.001"),
        ("install", 100, {}, "Enter the first clearance"),
        ("add", 101, {"clearance_mm": "0.5"}, "earlier than the ring's installation"),
        ("add", 1, {"hours": "199"}, "Hours cannot go down"),
        ("add", 1, {"hours": "2401"}, "more hours than have passed"),
        ("add", 1, {"greased": "on"}, "Enter the operating hours"),
        ("add", 1, {}, "Enter a clearance or the operating hours"),
    ],
)
def test_an_impossible_record_is_refused_with_its_reason(installed, client, action, ago, typed, message):
    workflow.add_entry(installed, day=days_ago(50), hours=200, clearance_mm=0.5)
    sent = {"action": action, "installed_on": days_ago(ago), "day": days_ago(ago)} | typed
    assert message in text_of(client.post(installed.owner_path, sent))
    assert (again(installed).installed_on, installed.entries.count()) == (days_ago(100), 1)


def test_a_claim_reaches_rd_beside_loads_inspection_and_wear_and_is_decided_once(
    installed, client, engineer, seller, client_of
):
    workflow.add_entry(installed, day=days_ago(2), clearance_mm=1.05)
    for _click in range(2):
        client.post(claim_path(installed), {"text": "It <b>knocks</b>", "photos": [photo(), photo("b.png", "PNG")]})
    claim = Claim.objects.get()
    assert (claim.is_late, claim.photos.count()) == (False, 2)
    assert [mail["to"] for mail in mails("waits for a decision")] == [["engineer@example.com"]]
    rd = client_of(engineer)
    assert all(claim.get_absolute_url() in rd.get(path).text for path in ("/staff/", "/staff/orders/"))
    page = text_of(rd.get(claim.get_absolute_url()))
    assert all(expected in page for expected in ("It <b>knocks</b>", "5566.3", "0.04–0.15 mm", "Plan a replacement,"))

    decision = {"text": "Spalling in the soft zone.", "outcome": "replacement"}
    assert client_of(seller).post(claim.get_absolute_url(), decision).status_code == 403
    assert [rd.post(claim.get_absolute_url(), decision).status_code for _click in range(2)] == [302, 302]
    second = rd.post(claim.get_absolute_url(), {"text": "My own words", "outcome": "refusal"})
    assert (second.status_code, "My own words" in second.text) == (409, True)
    assert "Spalling in the soft zone." in text_of(client.get(installed.owner_path))
    [mail] = mails("our decision on warranty claim")
    assert "Free replacement" in mail["body"]


def test_a_claim_is_in_time_on_the_last_day_and_is_taken_but_late_after_it(ring, client):
    workflow.install(ring, days_ago(400), None)
    end = months_after(days_ago(400), 12)
    assert (again(ring).is_out_of_warranty(end), again(ring).warranty_until) == (False, end)
    assert "Late: filed after" in text_of(client.post(claim_path(ring), {"text": "Noise"}, follow=True))
    moved = client.post(ring.owner_path, {"action": "install", "installed_on": days_ago(10)})
    assert (moved.status_code, Claim.objects.get().is_late) == (409, True)


def test_a_photo_is_turned_upright_and_loses_its_metadata(installed, client, files):
    exif = Image.Exif()
    exif.update({0x0112: 6, 0x010F: "Phone maker"})  # turned by 90°
    for _click in range(2):
        client.post(claim_path(installed), {"text": "Rust", "photos": photo(exif=exif)})
    arguments = [installed.order.request.token, installed.serial, ClaimPhoto.objects.get().pk]
    shown = Image.open(BytesIO(client.get(reverse("orders:photo", args=arguments)).content))
    assert (shown.size, dict(shown.getexif())) == ((30, 40), {})
    assert len(list(files.rglob("claim-*"))) == 1


@pytest.mark.parametrize(
    ("photos", "message"),
    [
        (lambda: SimpleUploadedFile("a.svg", b"<svg onload='x'/>"), "“a.svg” is not a JPEG"),
        (lambda: SimpleUploadedFile("a.jpg", photo(size=(400, 400)).read()[:900]), "or it is damaged"),
        (lambda: SimpleUploadedFile("a.jpg", b""), "or it is damaged"),
        (lambda: [photo() for _number in range(6)], "Up to five photos"),
    ],
    ids=["svg", "cut short", "empty", "six"],
)
def test_a_bad_photo_is_named_and_the_text_is_kept(installed, client, photos, message):
    response = client.post(claim_path(installed), {"text": "My long description", "photos": photos()})
    assert message in response.context["form"].errors["photos"][0]
    assert "My long description" in response.text
    assert not Claim.objects.exists()


def test_ordering_again_starts_an_enquiry_for_the_same_order_code(installed, client):
    path = reverse("orders:order_again", args=[installed.token])
    assert CONTACT["email"] not in client.get(path).text
    owners = client.get(reverse("orders:reorder", args=[installed.order.request.token, installed.serial]))
    assert CONTACT["email"] in owners.text
    client.post(path, {"company": "Quay Services", "name": "Workshop", "email": "shop@example.com"})
    enquiry = Request.objects.get(company="Quay Services")
    assert enquiry.is_enquiry
    page = text_of(client.get(enquiry.private_path))
    assert installed.order.order_code in page and installed.serial in page
