"""The queue and the sales list: their marks, their order and their pages."""

from datetime import timedelta

import pytest
from django.utils import timezone

from catalogue.models import Ring
from selection import workflow
from selection.delivery import tasks
from selection.models import Request
from tests.selection.steps import approved, fresh, submitted, text_of

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("files")]


def rate_the_portal_cranes_ring(capacity_kn):
    Ring.objects.filter(series="13", designation="131.45.2000").update(static_capacity_kn=capacity_kn)


def marked(client, path):
    return [row.reference for row in client.get(path).context["page"] if row.no_longer_passes]


def test_lists_mark_a_ring_that_no_longer_passes_and_leave_the_result(engineer, seller, client_of):
    waiting, done, declined = submitted(), approved(submitted(), engineer), submitted()
    submitted("tower-crane")
    workflow.decline(declined, engineer, declined.version, "No.")
    rd, sales = client_of(engineer), client_of(seller)
    assert marked(rd, "/staff/?state=all") == []

    rate_the_portal_cranes_ring(15_000)
    assert marked(rd, "/staff/?state=all") == [done.reference, waiting.reference]
    assert "No longer passes" in text_of(sales.get("/staff/sales/"))
    assert fresh(done).result.recommended.status == "pass"

    rate_the_portal_cranes_ring(None)
    assert marked(rd, "/staff/?state=all") == marked(sales, "/staff/sales/") == []


def test_the_worker_finds_those_that_nobody_has_listed(engineer, client_of):
    done = approved(submitted(), engineer)
    rate_the_portal_cranes_ring(15_000)
    tasks.sweep()
    rd = client_of(engineer)
    assert "whose ring no longer passes: 1" in text_of(rd.get("/staff/"))
    assert marked(rd, "/staff/?status=no_longer_passes") == [done.reference]
    approved(done, engineer, ring=("13", "131.45.2500"))
    assert "whose ring no longer passes" not in text_of(rd.get("/staff/"))


def test_the_queue_pages_through_all_that_wait_oldest_first(engineer, client_of):
    states, now = ("submitted", "question", "approved", "submitted"), timezone.now()
    rows = Request.objects.bulk_create(
        Request(
            reference=f"SR-2026-{number:06}",
            state=states[number % 4],
            has_news=number % 8 == 2,
            state_since=now + timedelta(minutes=number * 37 % 120),
        )
        for number in range(120)
    )
    waiting = sorted((row for row in rows if row.is_open or row.has_news), key=lambda row: row.state_since)
    rd = client_of(engineer)
    pages = [rd.get("/staff/", {"page": number}).context["page"] for number in (1, 2, 3)]
    assert [row for page in pages for row in page] == waiting
    assert [page.has_next for page in pages] == [True, True, False]
    assert list(rd.get("/staff/", {"q": " sr-2026-000006 "}).context["page"]) == [rows[6]]
    assert rd.get("/staff/", {"page": 99}).context["page"].number == 1
