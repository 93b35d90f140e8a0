"""Finds rows by parts of words in their `search_text`, through an index of trigrams where the database has one.

The index only makes a search quicker. It is no part of the migrations or of a backup, as each database builds its own.
"""

import logging
import sqlite3
from contextlib import closing, suppress
from functools import cache
from typing import TypeVar

from django.db import DatabaseError, connection, transaction
from django.db.models import Model, QuerySet

from selection.models.request import searchable

# With more matches than this, reading the rows in order fills a page sooner than the index would.
_MOST_LOOKED_UP = 900

Row = TypeVar("Row", bound=Model)
log = logging.getLogger(__name__)


def search_words(text: str) -> list[str]:
    return searchable(text).replace("\x00", "").split()[:10]


def containing(rows: QuerySet[Row], words: list[str]) -> QuerySet[Row]:
    """The rows that hold every word."""
    if (found := _look_up(rows.model, words)) is not None:
        rows = rows.filter(pk__in=found)
    for word in words:
        rows = rows.filter(search_text__contains=word)
    return rows


def _index_of(model: type[Model]) -> str:
    return f"trigrams_{model._meta.db_table}"


def _has_sqlite_index(model: type[Model]) -> bool:
    """The triggers tell: they go when a migration or a restore makes the table anew."""
    if connection.vendor != "sqlite":
        return False
    with connection.cursor() as cursor:
        cursor.execute("SELECT 1 FROM sqlite_master WHERE name = %s", [f"{_index_of(model)}_update"])
        return bool(cursor.fetchall())


def _look_up(model: type[Model], words: list[str]) -> list[int] | None:
    """None where SQLite's index cannot help. PostgreSQL uses its own unasked."""
    phrases = " ".join('"{}"'.format(word.replace('"', '""')) for word in words if len(word) >= 3)
    if not (phrases and _has_sqlite_index(model)):
        return None
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT rowid FROM {_index_of(model)}(%s) LIMIT %s", [phrases, _MOST_LOOKED_UP + 1])
        found = [pk for (pk,) in cursor.fetchall()]
    return found if len(found) <= _MOST_LOOKED_UP else None


def create_index(model: type[Model]) -> None:
    """Run it after each migration. It does nothing where the index is in place."""
    table = model._meta.db_table
    if table not in connection.introspection.table_names():
        return
    if connection.vendor == "postgresql":
        _create_on_postgresql(table, _index_of(model))
    elif _sqlite_has_trigrams() and not _has_sqlite_index(model):
        _create_on_sqlite(table, _index_of(model))


def _create_on_postgresql(table: str, index: str) -> None:
    try:
        with transaction.atomic(), connection.cursor() as cursor:
            if index not in connection.introspection.get_constraints(cursor, table):
                cursor.execute("CREATE EXTENSION IF NOT EXISTS pg_trgm")
                cursor.execute(f"CREATE INDEX {index} ON {table} USING gin (search_text gin_trgm_ops)")
    except DatabaseError as error:
        log.warning("Searches read all of %s, as it has no pg_trgm index: %s", table, str(error).strip())


@cache
def _sqlite_has_trigrams() -> bool:
    with closing(sqlite3.connect(":memory:")) as trial, suppress(sqlite3.OperationalError):
        trial.execute("CREATE VIRTUAL TABLE trial USING fts5(text, tokenize='trigram')")
        return True
    return False


def _create_on_sqlite(table: str, index: str) -> None:
    add = f"INSERT INTO {index} (rowid, search_text) VALUES (new.id, new.search_text);"
    remove = f"INSERT INTO {index} ({index}, rowid, search_text) VALUES ('delete', old.id, old.search_text);"
    triggers = {
        "insert": f"AFTER INSERT ON {table} BEGIN {add} END",
        "delete": f"AFTER DELETE ON {table} BEGIN {remove} END",
        "update": f"AFTER UPDATE ON {table} WHEN old.search_text != new.search_text BEGIN {remove} {add} END",
    }
    options = f"content={table}, content_rowid=id, columnsize=0, tokenize='trigram case_sensitive 1'"
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute(f"CREATE VIRTUAL TABLE IF NOT EXISTS {index} USING fts5(search_text, {options})")
        cursor.execute(f"INSERT INTO {index} ({index}) VALUES ('rebuild')")
        for name, trigger in triggers.items():
            cursor.execute(f"CREATE TRIGGER IF NOT EXISTS {index}_{name} {trigger}")


def purge_index(model: type[Model]) -> None:
    """For an erasure: SQLite's index keeps the trigrams of replaced text until it is merged."""
    if _has_sqlite_index(model):
        with connection.cursor() as cursor:
            cursor.execute("INSERT INTO {0} ({0}) VALUES ('optimize')".format(_index_of(model)))
