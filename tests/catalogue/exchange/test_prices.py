from decimal import Decimal
from io import BytesIO

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command

from catalogue.exchange.apply import apply_import
from catalogue.exchange.plan import plan_import
from catalogue.models import Ring
from tests.catalogue.admin.conftest import engineer, errors, ring, submit  # noqa: F401

pytestmark = pytest.mark.django_db
HEADINGS = "series;designation;list_price;currency\n13;131.45.2000;"


def price():
    return Ring.objects.values_list("list_price", "currency").get(designation="131.45.2000")


def store(amount="48500.50", currency="EUR"):
    Ring.objects.filter(designation="131.45.2000").update(list_price=amount, currency=currency)


@pytest.mark.parametrize(
    ("cells", "amount", "currency"),
    [
        ("48500.5;eur", "48500.50", "EUR"),
        ("48.500,50 €;EUR", "48500.50", "EUR"),
        ("￥48,500.00;RMB", "48500", "CNY"),
        ("USD 48 500;USD", "48500", "USD"),
        ("1234.5651;USD", "1234.57", "USD"),
    ],
)
def test_a_price_is_read_as_price_lists_write_it(cells, amount, currency):
    plan = plan_import((HEADINGS + cells).encode())
    apply_import(plan.rings, plan.edition, "prices.csv", prices=plan.prices)
    assert price() == (Decimal(amount), currency)


@pytest.mark.parametrize(
    ("cells", "place"),
    [
        ("48500;", "D2"),
        ("48500;Euro", "D2"),
        ("$48500;EUR", "C2"),
        ("4.85万;CNY", "C2"),
        ("48,500;EUR", "C2"),
        ("on request;EUR", "C2"),
        ("-5;EUR", "C2"),
        ("0;EUR", "C2"),
        ("1e30;EUR", "C2"),
    ],
)
def test_a_price_in_doubt_is_refused_by_cell(cells, place):
    assert [problem.place for problem in plan_import((HEADINGS + cells).encode()).problems] == [place]


def test_a_workbook_s_currency_format_is_read():
    book = openpyxl.Workbook()
    book.active.append(["series", "designation", "list_price", "currency"])
    book.active.append(["13", "131.45.2000", 45000 * 1.07, "EUR"])
    book.active["C2"].number_format = '#,##0.00 "€"'
    book.save(file := BytesIO())
    assert plan_import(file.getvalue()).changed[0].cells == [("list_price", "", "48150"), ("currency", "", "EUR")]


def test_a_file_without_prices_keeps_them_and_a_currency_never_changes_alone():
    store()
    plan = plan_import(b"series,designation,mass_kg\n13,131.45.2000,2450\n")
    apply_import(plan.rings, plan.edition, "mass.csv")
    assert price() == (Decimal("48500.50"), "EUR")
    assert Ring.history.latest().list_price == Decimal("48500.50")
    assert plan_import(b"series,designation,currency\n13,131.45.2000,USD\n").problems


@pytest.mark.parametrize("name", ["rings.csv", "rings.xlsx"])
def test_an_export_carries_the_prices_back(tmp_path, name):
    store()
    call_command("export_rings", tmp_path / name, series=["13"])
    assert plan_import((tmp_path / name).read_bytes()).changes == []
    store(None, "")
    call_command("import_rings", tmp_path / name, apply=True)
    assert price() == (Decimal("48500.50"), "EUR")


def test_the_admin_imports_and_edits_a_price_that_no_public_page_shows(engineer, ring, client):  # noqa: F811
    file = SimpleUploadedFile("prices.csv", (HEADINGS + "47111;EUR").encode())
    previewed = engineer.post("/admin/catalogue/ring/import/", {"file": file}).context["previewed"]
    engineer.post("/admin/catalogue/ring/import/confirm/", {"previewed": previewed})
    assert price() == (47111, "EUR")
    for address in "/catalogue/rings/13/131.45.2000/", "/api/v1/rings?q=131.45.2000":
        assert "131.45.2000" in client.get(address).text
        assert "47111" not in client.get(address).text
    page = f"/admin/catalogue/ring/{ring.pk}/change/"
    assert list(errors(submit(engineer, page, currency=""))) == ["currency"]
    assert list(errors(submit(engineer, page, list_price="-1"))) == ["list_price"]
    submit(engineer, page, list_price="51 200,50", currency="usd")
    assert price() == (Decimal("51200.50"), "USD")
