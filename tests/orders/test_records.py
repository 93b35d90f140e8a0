"""The list with its totals and export, the API, erasure, the roles at start-up, and the demo."""

import re
from io import BytesIO

import pytest
from django.apps import apps
from django.contrib.auth.models import Group, Permission
from django.core import serializers
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from openpyxl import load_workbook

from orders import listing, workflow
from orders.demo import create_demo_orders
from orders.models import Quotation, SerialRing
from orders.roles import QUALITY, create_quality_group
from orders.rules.money import Line, Money
from selection import workflow as request_workflow
from selection.access import roles
from selection.demo import create_demo
from selection.models import ApiToken
from tests.orders.steps import again, certified, days_ago, ordered, photo, quoted, report
from tests.selection.steps import approved, content_of, filing, submitted, text_of, work

pytestmark = pytest.mark.django_db


@pytest.fixture
def one_of_each(approved_request, engineer, seller):
    """By standing. Each is for two rings."""
    others = [approved(submitted(company=company), engineer) for company in ("=Quay Works", "Dock 9", "Pier 4")]
    found = {
        "accepted": ordered(approved_request, seller, price="0.10"),
        "replaced": quoted(approved_request, seller, price="7000"),
        "declined": quoted(approved_request, seller, price="500", currency="JPY"),
    }
    workflow.decline(found["declined"], "Too dear")
    found |= {
        "open": quoted(approved_request, seller, price="10", valid_until=days_ago(-8)),
        "expiring": quoted(others[0], seller, price="20", valid_until=days_ago(-7)),
        "expired": quoted(others[1], seller, price="300", valid_until=days_ago(1)),
        "void": quoted(others[2], seller, price="4000"),
    }
    request_workflow.revise(others[2], filing())
    assert {standing: again(quotation).standing for standing, quotation in found.items()} == {key: key for key in found}
    return found


def test_the_list_groups_totals_searches_and_exports(one_of_each, seller, client_of):
    client = client_of(seller)

    def listed(**query):
        return {line["standing"] for line in client.get("/staff/orders/", query).context["lines"]}

    assert listed() == set(one_of_each)
    assert {group: listed(show=group) for group in (*listing.GROUPS, "inspect", "nonsense")} == {
        "open": {"open", "expiring"},
        "expiring": {"expiring"},
        "won": {"accepted"},
        "lost": {"declined", "expired", "void"},
        "inspect": {"accepted"},
        "nonsense": set(),
    }
    expected = {
        "open": [(2, "EUR 60.00")],
        "expiring": [(1, "EUR 40.00")],
        "won": [(1, "EUR 0.20")],
        "lost": [(2, "EUR 8,600.00"), (1, "JPY 1,000")],
    }
    for totals in (listing.all_totals(), listing.totals_of(Quotation.objects.all())):
        assert {group: [(count, str(money)) for count, money in sums] for group, sums in totals.items()} == expected

    assert listed(q="quay WORKS") == listed(q=one_of_each["expiring"].number.lower()) == {"expiring"}
    assert listed(q=one_of_each["void"].request.reference) == {"void"}
    assert listed(q=SerialRing.objects.first().serial) == listed(q="po-7731") == {"accepted"}
    assert listed(q="\0") == listed(q="%") == set()
    assert "Open quotations EUR 40.00 (1)" in text_of(client.get("/staff/orders/", {"q": "quay"}))

    export = load_workbook(BytesIO(content_of(client.get(reverse("orders:export"), {"show": "expiring"}))))
    header, cells = export.active.iter_rows()
    row = {head.value: cell for head, cell in zip(header, cells, strict=True)}
    assert (row["Company"].value, row["Company"].data_type, row["Total"].value) == ("=Quay Works", "s", 40)


def test_the_list_follows_a_ring_into_service_and_shows_a_withdrawn_certificate(ring, seller, inspector, client_of):
    def shown():
        return text_of(client_of(seller).get("/staff/orders/"))

    assert f"{ring.serial} Certified" in shown()
    workflow.deliver(ring.order, seller, [ring.serial], days_ago(120))
    assert f"{ring.serial} Delivered" in shown()
    workflow.install(again(ring), days_ago(100), 0.4)
    assert f"{ring.serial} In service" in shown()
    workflow.inspect(again(ring), inspector, 2, report(ring, bad="appearance"))
    assert f"{ring.serial} Certificate withdrawn" in shown()


def test_an_order_says_when_nobody_could_inspect_it(order, seller, inspector, client_of):
    warning = "No account is in the group Quality"
    assert warning not in text_of(client_of(seller).get(order.get_absolute_url()))
    inspector.delete()
    assert warning in text_of(client_of(seller).get(order.get_absolute_url()))


def test_more_orders_add_no_queries_to_the_list(order, approved_request, seller, client_of):
    client = client_of(seller)

    def queries():
        with CaptureQueriesContext(connection) as made:
            client.get("/staff/orders/")
        return len(made)

    quoted(approved_request, seller)
    before = queries()
    for _order in range(3):
        ordered(approved_request, seller)
    assert queries() <= before


def test_tokens_read_orders_with_their_accounts_rights(ring, approved_request, seller, inspector, client):
    def get(user, path):
        token = ApiToken(user=user, name="ERP")
        secret = token.make_secret()
        token.save()
        return client.get(path, headers={"Authorization": f"Bearer {secret}"})

    open_one = quoted(approved_request, seller)
    assert [item["state"] for item in get(seller, "/api/v1/orders").json()["items"]] == ["open", "accepted"]
    assert get(seller, "/api/v1/orders?group=won").json()["count"] == 1
    detail = get(seller, f"/api/v1/orders/{ring.order.number}")
    assert detail["Cache-Control"] == "private, no-store"
    assert (detail.json()["prices"]["total"], detail.json()["order_number"]) == ("37001.00", "PO-7731")
    first, second = detail.json()["rings"]
    assert (first["serial"], second["certificate_url"]) == (ring.serial, None)
    work("certificate")
    assert content_of(get(inspector, first["certificate_url"])).startswith(b"%PDF")

    assert [item["prices"] for item in get(inspector, "/api/v1/orders").json()["items"]] == [None]
    assert get(inspector, f"/api/v1/orders/{open_one.number}").status_code == 404
    assert get(inspector, detail.json()["pdf_url"]).status_code == 403


def test_erasure_leaves_the_figures_and_nothing_that_was_typed(
    engineer, seller, inspector, administrator, client, client_of, files
):
    selection_request = approved(submitted(company="Secret Ltd", name="Secret buyer"), engineer)
    workflow.decline(quoted(selection_request, seller), "Secret reason")
    lines = [Line("Freight to Secret Street", 1, Money(100, "EUR"))]
    order = quoted(selection_request, seller, terms="Secret terms", further_lines=lines, requested=["Secret's stamp"])
    workflow.accept(order, "Secret-1")
    ring = certified(order.rings.first(), inspector)
    workflow.inspect(
        ring, inspector, 2, workflow.Report(**vars(report(ring)) | {"remarks": "Secret", "drawing": "Secret"})
    )
    claim = workflow.file_claim(ring, "Secret site", [photo().read()])
    workflow.decide_claim(claim, engineer, "repair", "Secret cause")
    work("quotation")

    request_workflow.erase(selection_request, administrator)
    models = [*apps.get_app_config("orders").get_models(), *apps.get_app_config("selection").get_models()]
    stored = serializers.serialize("json", [row for model in models for row in model.objects.all()])
    assert re.findall("(?i).{20}secret.{20}", stored) == []
    assert [path for path in files.rglob("*") if path.is_file()] == []
    assert client.get(ring.qr_path).status_code == client.get(again(ring).qr_path).status_code == 404
    staff = client_of(administrator)
    assert "EUR 37,002.00" in text_of(staff.get(order.get_absolute_url()))
    assert [staff.get(record.get_absolute_url()).status_code for record in (ring, claim)] == [200, 200]
    assert staff.get(reverse("orders:staff_quotation_pdf", args=[order.number])).status_code == 404


def test_an_upgrade_adds_the_quality_group_and_lets_administrators_set_the_terms(administrator, client_of):
    Group.objects.filter(name=QUALITY).delete()
    ours = Permission.objects.filter(content_type__app_label="orders")
    Group.objects.get(name=roles.ADMINISTRATORS).permissions.remove(*ours)
    create_quality_group()
    assert [permission.codename for permission in Group.objects.get(name=QUALITY).permissions.all()] == ["inspect_ring"]
    page = client_of(administrator).get(reverse("admin:orders_terms_changelist"), follow=True)
    assert "We warrant the ring" in text_of(page)


def test_the_demo_has_an_open_quotation_and_a_certified_ring_in_service(files, client):
    roles.create_groups()
    create_quality_group()
    assert create_demo_orders() == []  # never without the demo's own staff
    create_demo()
    assert ([name for name, _password in create_demo_orders()], create_demo_orders()) == (["quality"], [])
    assert [quotation.standing for quotation in Quotation.objects.all()] == ["open", "accepted"]
    assert "The wear is normal" in text_of(client.get(SerialRing.objects.get(certified=True).owner_path))
