"""The index of trigrams changes how fast a search is, and never what it finds."""

import pytest
from django.db import connection

from selection import workflow
from selection.forms.filters import search
from selection.models import Request
from selection.models.request import searchable
from selection.models.search import create_index
from tests.selection.steps import submitted

pytestmark = pytest.mark.django_db
on_sqlite = pytest.mark.skipif(connection.vendor != "sqlite", reason="PostgreSQL keeps its index itself")
COMPANIES = ['"Quay" Works', "100% Lift_Co", "上海港机重工", "Straße AND Söhne", "O'Neil * (NOT near)", "a\\b.c-d"]


def add(*companies):
    first = Request.objects.count()
    rows = (
        Request(reference=f"R{number}", company=company, search_text=searchable(company))
        for number, company in enumerate(companies, first)
    )
    Request.objects.bulk_create(rows)


def found(text):
    return sorted(search(Request.objects.all(), text).values_list("company", flat=True))


def test_every_part_of_a_name_finds_exactly_the_names_that_hold_it():
    add(*COMPANIES)
    parts = {name[start : start + size] for name in COMPANIES for start in range(len(name)) for size in (2, 3, 7)}
    for part in parts | {"%%%", "___", '"""', "qua*", "works OR lift"}:
        words = part.casefold().split()
        assert found(part) == sorted(name for name in COMPANIES if all(word in name.casefold() for word in words)), part


def test_a_common_word_finds_them_all():
    add(*(f"Dock {number}" for number in range(1200)))
    assert (len(found("dock")), found("dock 1199")) == (1200, ["Dock 1199"])


def test_a_search_follows_changes():
    add("Quay Works", "Pier Works")
    Request.objects.filter(company="Quay Works").update(search_text="harbour works")
    Request.objects.filter(company="Pier Works").delete()
    assert [found(word) for word in ("harbour", "quay", "pier")] == [["Quay Works"], [], []]


@on_sqlite
def test_rows_written_while_a_migration_had_dropped_the_triggers_are_found():
    for trigger in ("insert", "update", "delete"):
        connection.cursor().execute(f"DROP TRIGGER trigrams_selection_request_{trigger}")
    add("Quay Works")
    assert found("quay") == ["Quay Works"]
    create_index(Request)
    add("Quay Two")
    assert found("quay") == ["Quay Two", "Quay Works"]


@on_sqlite
def test_an_erasure_leaves_no_trigram_of_the_name(administrator, files):
    def is_indexed():
        blocks = connection.cursor().execute("SELECT block FROM trigrams_selection_request_data").fetchall()
        return any("机重".encode()[1:] in block for (block,) in blocks)

    selection_request = submitted(company="港机重工")
    assert found("港机重工") == ["港机重工"] and is_indexed()
    workflow.erase(selection_request, administrator)
    assert not is_indexed()


@pytest.mark.skipif(connection.vendor != "postgresql", reason="SQLite needs no extension")
def test_an_account_that_may_not_build_the_index_is_warned_and_still_searches(caplog):
    add("Quay Works", "Dock 9")
    with connection.cursor() as cursor:
        cursor.execute("SET CONSTRAINTS ALL IMMEDIATE; DROP INDEX trigrams_selection_request")
        cursor.execute("SET LOCAL ROLE pg_read_all_data")
    create_index(Request)
    assert [record.levelname for record in caplog.records if "pg_trgm" in record.message] == ["WARNING"]
    assert found("quay") == ["Quay Works"]
