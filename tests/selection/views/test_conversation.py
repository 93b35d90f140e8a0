"""Sales in the conversation, and approvals that wait for Sales."""

import json

import pytest
from django.core import mail
from django.urls import reverse

from catalogue.models import Maker
from selection import workflow
from selection.models import ApiToken
from tests.selection.steps import approved, content_of, example, fresh, submitted, text_of, work

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("files")]
LARGER = ("13", "131.45.2500")


@pytest.fixture
def sales(seller, client_of):
    return client_of(seller)


@pytest.fixture
def waiting_for_sales():
    Maker.objects.create(approvals_wait_for_sales=True)


def subjects_to_the_customer():
    work("mail")
    return [message.subject.partition(": ")[2] for message in mail.outbox if message.to == ["design@example.com"]]


def test_sales_sees_what_is_coming_but_no_ring_and_no_note(sales, seller, engineer):
    stored = submitted(example("portal-crane") | {"quantity": 4, "wanted_date": "2027-05-01"})
    workflow.add_note(stored, engineer, "Doubtful loads.")
    workflow.answer(stored, "When can you deliver?")
    listed = text_of(sales.get(reverse("sales_coming")))
    page = text_of(sales.get(reverse("sales_request", args=[stored.reference])))
    assert "4 pieces · wanted by 2027-05-01" in listed
    assert "When can you deliver?" in page
    for hidden in ("Doubtful loads", "131.45.2000", "PDF"):
        assert hidden not in listed + page
    token = ApiToken(user=seller, name="test")
    headers = {"Authorization": f"Bearer {token.make_secret()}"}
    token.save()
    assert sales.get("/api/v1/requests", headers=headers).json() == {"items": [], "count": 0}


@pytest.mark.parametrize("settles", [False, True])
def test_sales_answers_once_and_decides_whether_rd_must_look(sales, client, engineer, settles):
    stored = approved(submitted(), engineer)
    workflow.answer(stored, "We accept, please send an order confirmation")
    for _click in range(2):
        sales.post(reverse("sales_request", args=[stored.reference]), {"text": "It follows today.", "settles": settles})
    work("mail")
    [reply] = [message for message in mail.outbox if "It follows today." in message.body]
    assert (reply.to, reply.reply_to) == (["design@example.com"], ["seller@example.com"])
    assert "> We accept, please send an order confirmation" in reply.body
    assert "It follows today." in text_of(client.get(stored.private_path))
    assert fresh(stored).has_news != settles


def test_an_approval_that_went_straight_to_the_customer_is_not_called_unsent(sales, engineer):
    approved(submitted(), engineer)
    assert "Not sent yet" not in text_of(sales.get(reverse("sales")))
    assert list(sales.get(reverse("sales"), {"sent": "no"}).context["page"]) == []


@pytest.mark.usefixtures("waiting_for_sales")
def test_an_approval_that_waits_is_not_in_force_until_sales_sends_it(sales, client, engineer):
    stored = approved(submitted(), engineer, ring=LARGER, remarks="One size up.")
    link = stored.private_path

    def ring_in_json():
        return json.loads(content_of(client.get(f"{link}result.json")))["recommended"]["designation"]

    page = text_of(client.get(link))
    assert "This result is preliminary" in page
    assert "Approved" not in page
    assert "One size up." not in page
    assert ring_in_json() == "131.45.2000"
    assert client.get(f"{link}proposals/2.pdf").status_code == 404
    assert stored.proposal_in_force.file_name.endswith("r1-preliminary.pdf")
    assert not stored.proposal.is_in_force
    assert subjects_to_the_customer() == ["we have your sheet"]
    assert "Not sent yet" in text_of(sales.get(reverse("sales")))

    sales.post(reverse("send", args=[stored.reference, 2]))
    assert "Revision 2 was approved" in text_of(client.get(link))
    assert ring_in_json() == "131.45.2500"
    assert [proposal.is_in_force for proposal in stored.proposals.all()] == [True, False]
    assert "Not sent yet" not in text_of(sales.get(reverse("sales")))


@pytest.mark.usefixtures("waiting_for_sales")
def test_a_new_approval_ends_the_earlier_one_at_once_even_while_it_waits(client, engineer, seller):
    stored = approved(submitted(), engineer)
    workflow.send_proposal(stored, seller, 2)
    approved(stored, engineer, ring=LARGER)
    assert "was approved" not in text_of(client.get(stored.private_path))
    assert client.get(f"{stored.private_path}proposal.pdf").status_code == 410
    assert subjects_to_the_customer()[-1] == "the approved proposal no longer holds"
