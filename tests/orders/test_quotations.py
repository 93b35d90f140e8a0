from decimal import Decimal

import pytest
from django.urls import reverse

from catalogue.models import Maker, Ring
from orders import workflow
from orders.models import Quotation, SerialRing, Terms
from selection import workflow as request_workflow
from selection.models import Job
from selection.workflow import WorkflowError
from tests.orders.steps import again, at_once, days_ago, events, mails, offer, quoted
from tests.selection.steps import approved, content_of, filing, form_of, fresh, pdf_pages, submitted, text_of, work

pytestmark = pytest.mark.django_db


@pytest.fixture
def write(approved_request, seller, client_of):
    """Sends the quotation form as it opens, with these entries."""
    client, path = client_of(seller), reverse("orders:quote", args=[approved_request.reference])

    def send(**typed):
        opened = form_of(client.get(path), "data-guarded")
        return client.post(path, opened | {"unit_price": "100", "lead_time_weeks": "8", "action": "issue"} | typed)

    return send


def test_a_quotation_is_numbered_printed_and_mailed(write, approved_request, client, mailoutbox):
    Job.objects.all().delete()
    lines = {"description_0": "Freight <b>CIF</b>", "price_0": "1 250,50", "description_1": "Discount"}
    write(quantity="3", unit_price="18500.555", currency="EUR", price_1="-100", quantity_1="3", terms="Net 30", **lines)
    quotation = Quotation.objects.get()
    assert quotation.total.amount == 3 * Decimal("18500.56") + Decimal("1250.50") - 300
    path = reverse("orders:quotation_pdf", args=[approved_request.token, quotation.number])
    assert client.get(path).status_code == 202
    work()
    pdf = content_of(client.get(path))
    [page] = pdf_pages(pdf)
    for expected in (quotation.number, "Harbour Works", "131.45.2000", "Freight <b>CIF</b>", "EUR 56,452.18", "Net 30"):
        assert expected in page
    assert "12 months after installation or 18 months after delivery" in page
    [mail] = mailoutbox
    assert (mail.to, mail.attachments[0][1]) == (["design@example.com"], pdf)


def test_the_form_starts_from_the_list_price_which_no_customer_sees(approved_request, seller, client_of, client):
    Ring.objects.filter(designation="131.45.2000").update(list_price=Decimal("98765.43"), currency="USD")
    Terms.objects.create(valid_days=10, sale="Ex works")
    opened = form_of(client_of(seller).get(reverse("orders:quote", args=[approved_request.reference])), "data-guarded")
    assert (opened["unit_price"], opened["currency"]) == ("98765.43", "USD")
    assert (opened["valid_until"], opened["terms"].strip()) == (str(days_ago(-10)), "Ex works")
    assert "765" not in text_of(client.get(approved_request.private_path)).replace(approved_request.reference, "")


def test_a_preview_shows_the_total_and_issues_nothing(write):
    assert "JPY 3,705" in text_of(write(action="preview", quantity="3", unit_price="1234.5", currency="JPY"))
    assert not Quotation.objects.exists()


@pytest.mark.parametrize(
    ("typed", "field"),
    [
        ({"unit_price": "12,500"}, "unit_price"),
        ({"unit_price": "12.500"}, "unit_price"),
        ({"unit_price": "NaN"}, "unit_price"),
        ({"unit_price": "1e300"}, "unit_price"),
        ({"unit_price": "-1"}, "unit_price"),
        ({"unit_price": "1e12"}, "__all__"),
        ({"quantity": "1001"}, "quantity"),
        ({"valid_until": "2020-01-01"}, "valid_until"),
        ({"terms": "a\0b"}, "terms"),
        ({"description_0": "Freight"}, "price_0"),
        ({"price_7": "5"}, "description_7"),
        ({"description_0": "Discount", "price_0": "-101"}, "__all__"),
    ],
)
def test_bad_input_names_its_field_and_issues_nothing(write, typed, field):
    assert list(write(**typed).context["form"].errors) == [field]
    assert not Quotation.objects.exists()


def test_a_double_click_issues_one_and_a_second_issue_replaces_it(write, client):
    write(earlier="0")
    write(earlier="0")
    first = Quotation.objects.get()
    write()
    assert [quotation.standing for quotation in Quotation.objects.all()] == ["open", "replaced"]
    assert client.post(first.private_path, {"action": "accept", "order_number": "1"}).status_code == 409


def test_an_issued_quotation_keeps_its_prices_and_its_warranty(approved_request, seller):
    Terms.objects.create(months_installed=24, months_delivered=30, warranty="Our old terms")
    quotation = quoted(approved_request, seller)
    Terms.objects.update(months_installed=6, warranty="Our new terms")
    quotation.total_minor = 1
    quotation.save()
    quotation = again(quotation)
    assert (quotation.total_minor, quotation.months_installed, quotation.warranty_terms) == (
        3700100,
        24,
        "Our old terms",
    )


def test_only_an_approval_in_force_can_be_quoted(engineer, seller, files):
    selection_request = submitted()
    with pytest.raises(WorkflowError, match="not in force"):
        quoted(selection_request, seller)
    Maker.objects.create(approvals_wait_for_sales=True)
    approved(selection_request, engineer)
    with pytest.raises(WorkflowError, match="not in force"):
        quoted(selection_request, seller)
    request_workflow.send_proposal(selection_request, seller, 2)
    assert quoted(selection_request, seller).is_open


def test_a_ring_that_was_derated_since_its_approval_is_not_quoted(write):
    stored = Ring.objects.get(designation="131.45.2000")
    stored.static_capacity_kn = 9000
    stored.save()
    assert "no longer passes" in text_of(write())
    assert not Quotation.objects.exists()


def test_the_customer_accepts_once_and_each_ring_gets_a_serial_number(approved_request, seller, inspector, client):
    quotation = quoted(approved_request, seller, valid_until=days_ago(0))
    assert "EUR 37,001.00" in text_of(client.get(approved_request.private_path))
    assert "required" in text_of(client.post(quotation.private_path, {"action": "accept", "order_number": " "}))
    for _click in range(2):
        assert client.post(quotation.private_path, {"action": "accept", "order_number": "PO-1"}).status_code == 302
    assert len({ring.serial for ring in SerialRing.objects.all()}) == SerialRing.objects.count() == 2
    assert len(events(approved_request, "quotation_accepted")) == 1
    told = [mail["to"] for words in ("order confirmation", "was accepted", "to inspect") for mail in mails(words)]
    assert told == [["design@example.com"], ["seller@example.com"], ["inspector@example.com"]]
    for late in ({"action": "accept", "order_number": "PO-2"}, {"action": "decline"}):
        assert "already accepted, with the order number PO-1" in text_of(client.post(quotation.private_path, late))


def test_sales_records_an_answer_and_nobody_else_can(approved_request, seller, engineer, client_of):
    quotation = quoted(approved_request, seller)
    answer = {"action": "decline", "reason": "Too slow"}
    assert client_of(engineer).post(quotation.get_absolute_url(), answer).status_code == 403
    client_of(seller).post(quotation.get_absolute_url(), answer)
    declined = again(quotation)
    assert (declined.standing, declined.answered_by, declined.decline_reason) == ("declined", "seller", "Too slow")


@pytest.mark.parametrize("ending", ["expired", "revised", "approved again", "withdrawn"])
def test_one_that_no_longer_holds_cannot_be_accepted(ending, approved_request, seller, engineer, client):
    quotation = quoted(approved_request, seller)
    assert quotation.is_open  # as the customer's page still shows it
    {
        "expired": lambda: Quotation.objects.update(valid_until=days_ago(1)),
        "revised": lambda: request_workflow.revise(approved_request, filing()),
        "approved again": lambda: approved(approved_request, engineer),
        "withdrawn": lambda: request_workflow.decline(
            approved_request, engineer, fresh(approved_request).version, "No"
        ),
    }[ending]()
    with pytest.raises(WorkflowError, match="A new one is needed"):
        workflow.accept(quotation, "PO-1", seller)
    refused = client.post(quotation.private_path, {"action": "accept", "order_number": "PO-1"})
    assert (refused.status_code, SerialRing.objects.count()) == (409, 0)


def test_another_customers_link_opens_no_quotation(approved_request, seller, client):
    number = quoted(approved_request, seller).number
    for route in ("orders:quotation", "orders:quotation_pdf"):
        assert client.get(reverse(route, args=[submitted().token, number])).status_code == 404


@pytest.mark.django_db(transaction=True)
def test_in_a_race_an_acceptance_never_follows_the_end_of_its_proposal(approved_request, seller, engineer):
    revised = filing()
    for attempt in range(4):
        approved(approved_request, engineer)
        revision = fresh(approved_request).revision
        at_once(
            *[lambda revision=revision: workflow.quote(approved_request, seller, revision, offer(), f"r{revision}")] * 2
        )
        quotation = Quotation.objects.get(proposal__revision=revision)
        accepting = [lambda quotation=quotation: workflow.accept(quotation, "PO-1")] * 2
        steps = [*accepting, lambda: request_workflow.revise(approved_request, revised)]
        at_once(*(steps if attempt % 2 else reversed(steps)))
        quotation = again(quotation)
        assert quotation.proposal.superseded_at
        assert quotation.rings.count() == (2 if quotation.is_order else 0)
        assert quotation.standing == "void" or quotation.answered_at < quotation.proposal.superseded_at
