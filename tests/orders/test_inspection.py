import re

import pytest
import segno
from django.urls import reverse

from orders import workflow
from orders.models import Inspection
from orders.rules.items import Finding
from selection.delivery.files import is_ordered
from selection.workflow import WorkflowError
from tests.orders.steps import GOOD_FORM, again, certified, days_ago, events, mails, ordered, report
from tests.selection.steps import approved, content_of, form_of, pdf_pages, submitted, text_of, work

pytestmark = pytest.mark.django_db
TYPE_TEST = {"type_test": "on", "raceway_hardness_1": "58", "hardened_depth_1": "4.2", "gear_accuracy_1": "9"}


@pytest.fixture
def send(order, inspector, client_of):
    """Sends the inspection form of the order's first ring."""
    path = reverse("orders:inspect", args=[order.rings.first().serial])
    return lambda **typed: client_of(inspector).post(path, GOOD_FORM | typed)


def test_only_a_ring_with_every_item_passed_gets_a_certificate(send, order, client, settings):
    ring = order.rings.first()
    certificate = reverse("orders:certificate", args=[ring.token])
    send(radial_clearance_2="0,31", remarks="Regrind the raceway")  # the mean is within 0.07–0.30
    assert not again(ring).certified
    assert not is_ordered("certificate", f"{ring.serial}/1")
    assert client.get(certificate).status_code == 410
    assert "failed" not in text_of(client.get(order.request.private_path))

    send(number="2")
    assert [(found.number, found.passed) for found in ring.inspections.all()] == [(2, True), (1, False)]
    work("certificate")
    [page] = pdf_pages(content_of(client.get(certificate)))
    for expected in (order.order_code, ring.serial, "2024-05", "First inspector", "Nameplate", "0.04–0.15 mm"):
        assert expected in page
    assert "0.093 mm (0.08 / 0.09 / 0.11)" in page
    assert settings.PUBLIC_URL + ring.qr_path in page.replace(" ", "")
    assert not re.search("Regrind|Harbour|PO-7731|EUR", page)


def test_the_qr_code_holds_the_rings_own_link(ring, inspector, client_of, settings):
    page = client_of(inspector).get(ring.get_absolute_url())
    expected = segno.make(f"{settings.PUBLIC_URL}/r/{ring.token}/ring/", error="q")
    assert page.context["qr"]["picture"] == expected.svg_data_uri(scale=4, light="#fff")
    assert ring.token != ring.order.request.token


@pytest.mark.parametrize(
    ("typed", "field"),
    [
        ({"running": ""}, "running"),
        ({"gear_runout_3": ""}, "gear_runout_3"),
        ({"gear_runout_3": "-0.1"}, "gear_runout_3"),
        ({"gear_runout_3": "inf"}, "gear_runout_3"),
        ({"gear_runout_3": "1e-30"}, "gear_runout_3"),
        ({"made_in": "2999-01"}, "made_in"),
        ({"raceway_hardness_1": "40"}, "type_test"),
        ({"type_test": "on", "raceway_hardness_1": "58", "gear_accuracy_1": "9"}, "hardened_depth_1"),
        (TYPE_TEST | {"hardened_depth_1": "42"}, "hardened_depth_1"),
        (TYPE_TEST | {"gear_accuracy_1": "7.5"}, "gear_accuracy_1"),
    ],
)
def test_an_incomplete_or_unreadable_inspection_is_not_recorded(send, typed, field):
    assert list(send(**typed).context["form"].errors) == [field]
    assert not Inspection.objects.exists()


def test_a_failed_inspection_may_stop_early(send):
    send(**dict.fromkeys(GOOD_FORM.keys() - {"number", "made_in"}, "") | {"appearance": "bad"})
    assert [finding.passed for finding in Inspection.objects.get().findings][:2] == [False, None]


def test_a_type_test_fails_on_a_shallow_hardened_layer(send):
    send(type_test="on", raceway_hardness_1="58", hardened_depth_1="3.9", gear_accuracy_1="10")
    failed = [finding.item.kind for finding in Inspection.objects.get().findings if not finding.passed]
    assert failed == ["hardened_depth"]


def test_the_workflow_itself_passes_nothing_that_was_left_out_or_given_other_limits(order, inspector):
    ring = order.rings.first()
    partial = report(ring, without="gear_runout")
    lenient = next(item for item in order.plan if item.kind == "gear_runout").model_copy(update={"high": 9})
    for more in ([], [Finding(item=lenient, readings=("5", "5", "5"))]):
        handed_in = workflow.Report(findings=[*partial.findings, *more], made_in=partial.made_in)
        with pytest.raises(WorkflowError, match="Radial run-out of the gear"):
            workflow.inspect(ring, inspector, 1, handed_in)


def test_a_double_click_records_one_inspection_and_a_stale_form_none(send):
    assert (send().status_code, send().status_code) == (302, 302)
    stale = send(gear_runout_1="0.42")
    assert (stale.status_code, Inspection.objects.count()) == (409, 1)
    kept = form_of(stale, "data-guarded")
    assert (kept["gear_runout_1"], kept["number"]) == ("0.42", "2")


def test_a_failed_reinspection_withdraws_the_certificate(ring, inspector, client):
    workflow.inspect(ring, inspector, 2, report(ring, bad="axial_clearance"))
    assert client.get(reverse("orders:certificate", args=[ring.token])).status_code == 410
    assert "no valid certificate" in text_of(client.get(ring.qr_path))
    assert len(events(ring.order.request, "certificate_withdrawn")) == 1
    assert [mail["to"] for mail in mails("is withdrawn")] == [["seller@example.com"], ["engineer@example.com"]]


def test_the_customers_own_item_must_pass_too(approved_request, seller, inspector, client_of):
    ring = ordered(approved_request, seller, requested=["Magnetic particle test"]).rings.first()
    client, path = client_of(inspector), reverse("orders:inspect", args=[ring.serial])
    [name] = client.post(path, GOOD_FORM).context["form"].errors
    client.post(path, GOOD_FORM | {name: "good"})
    assert again(ring).certificate.findings[-1].item.label == "Magnetic particle test"


def test_a_ring_that_the_standard_does_not_cover_takes_its_limits_from_the_drawing(
    engineer, seller, inspector, client_of, files
):
    sheet = {"machine": "turntable", "structures": ["double_row_ball"], "cases": [{"axial_kn": 50}]}
    first, second = ordered(approved(submitted(sheet), engineer), seller).rings.all()
    client, path = client_of(inspector), reverse("orders:inspect", args=[first.serial])
    assert {"drawing", "axial_clearance_low"} <= set(client.post(path, GOOD_FORM).context["form"].errors)
    limits = {
        f"{kind}_clearance_{bound}": mm for kind in ("axial", "radial") for bound, mm in (("low", 0), ("high", 0.2))
    }
    limits |= {"inner_axial_runout_high": "0.2", "outer_axial_runout_high": "0.13", "drawing": "D-17 rev B"}
    client.post(path, GOOD_FORM | limits | {"gear_runout_high": "0.5"})
    assert [found.item.kind for found in first.inspection.findings if not found.passed] == ["outer_axial_runout"]
    opened = form_of(client.get(reverse("orders:inspect", args=[second.serial])), "data-guarded")
    assert (opened["drawing"], opened["outer_axial_runout_high"], opened["axial_clearance_1"]) == (
        "D-17 rev B",
        "0.13",
        "",
    )


def test_only_a_certified_ring_is_delivered(order, seller, inspector, engineer, client_of):
    first, second = order.rings.all()
    certified(first, inspector)
    both = {"action": "deliver", "serials": [first.serial, second.serial], "day": days_ago(3)}
    assert f"{second.serial} has no certificate" in text_of(client_of(seller).post(order.get_absolute_url(), both))
    assert again(first).delivered_on is None
    one = both | {"serials": first.serial}
    assert client_of(engineer).post(order.get_absolute_url(), one).status_code == 403
    for _click in range(2):
        client_of(inspector).post(order.get_absolute_url(), one)
    assert (again(first).delivered_on, len(mails("delivery and certificates"))) == (days_ago(3), 1)
    for ago, is_doubted in (3, True), (0, False):
        page = client_of(seller).post(order.get_absolute_url(), one | {"day": days_ago(ago)}, follow=True)
        assert ("before the order" in text_of(page)) == is_doubted


def test_the_delivery_mail_lists_the_serial_numbers(order, inspector):
    first, second = order.rings.all()
    for ring in (first, second):
        certified(ring, inspector)
    workflow.deliver(order, inspector, [first.serial, second.serial], days_ago(3))
    [mail] = mails("delivery and certificates")
    assert f"{first.serial}, {second.serial}" in mail["body"].splitlines()


def test_quality_sees_neither_prices_nor_contacts(ring, inspector, client_of):
    client = client_of(inspector)
    for path in ("/staff/", ring.order.get_absolute_url(), ring.get_absolute_url()):
        page = client.get(path, follow=True)
        assert ring.serial in page.text
        assert not re.search(f"18,500|37,001|design@|Design office|{ring.order.request.token}", page.text)
