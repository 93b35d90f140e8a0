"""Runs inside the served installation of `lists`: fills its database, and counts each page's queries."""

import json
import random
from datetime import timedelta

from django.contrib.auth.models import User
from django.db import connection, transaction
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from benchmarks.lists import PAGES
from benchmarks.many_orders import quote_all
from selection.models import ApiToken, Request
from selection.request_records import search_text

# Far more open requests than any R&D would let gather.
STATE_SHARES = {"submitted": 15, "question": 5, "approved": 70, "declined": 10}


def _headers(user: User) -> dict[str, str]:
    client, token = Client(), ApiToken(user=user, name="Benchmark")
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    secret = token.make_secret()
    token.save()
    return {"Cookie": f"sessionid={client.cookies['sessionid'].value}", "Authorization": f"Bearer {secret}"}


def _queries(headers: dict[str, dict[str, str]]) -> dict[str, int]:
    counts = {}
    for name, (account, path) in PAGES.items():
        Client(SERVER_NAME="localhost").get(path, headers=headers[account])  # the first visit rechecks its rows
        with CaptureQueriesContext(connection) as queries:
            Client(SERVER_NAME="localhost").get(path, headers=headers[account])
        counts[name] = len(queries)
    return counts


@transaction.atomic
def _fill(count: int, engineer: User) -> None:
    """Copies of the demo's requests over five years. Without sheets, which a list reads only to recheck a ring."""
    draw, now = random.Random(count), timezone.now()
    originals = {row["state"]: row for row in Request.objects.filter(is_enquiry=False).values()}

    def copy(number: int) -> Request:
        [state] = draw.choices(list(STATE_SHARES), list(STATE_SHARES.values()))
        row, when = originals[state], now - timedelta(days=5 * 365 * (1 - number / count))
        reference, company = f"SR-{when.year}-{number + 1:06}", f"Example Works {number % 20_000}"
        own = {"id": None, "reference": reference, "token": reference, "company": company}
        own |= {"created_at": when, "state_since": when}
        request = Request(**row | own | {"assignee_id": draw.choice([None, engineer.pk])})
        request.search_text = search_text(request)
        return request

    for start in range(Request.objects.count(), count, 5000):
        Request.objects.bulk_create(map(copy, range(start, min(start + 5000, count))))
    quote_all()


def prepare(count: int) -> None:
    headers = {name: _headers(User.objects.get(username=name)) for name in ("engineer", "sales")}
    Request.objects.update(assignee=User.objects.get(username="engineer"))
    before = _queries(headers)
    _fill(count, User.objects.get(username="engineer"))
    if connection.vendor == "postgresql":
        connection.cursor().execute("VACUUM ANALYZE")  # as autovacuum would have, over the years
    print(
        json.dumps({"count": Request.objects.count(), "headers": headers, "before": before, "after": _queries(headers)})
    )
