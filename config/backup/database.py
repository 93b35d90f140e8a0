"""What backup and restore need of the database, and all that differs between SQLite and PostgreSQL."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from django.apps import apps
from django.db import connection, transaction
from django.db.migrations.loader import MigrationLoader
from django.db.models import Model

from config.backup.archive import BackupError

Migration = tuple[str, str]

# Sign-ins, lock-outs and counters mean nothing in another place or at another time.
PASSING_TABLES = {
    "axes_accessattempt",
    "axes_accessattemptexpiration",
    "django_session",
    "selection_heartbeat",
    "selection_ratecounter",
}


def own_tables() -> list[str]:
    """Of this release or any other, and of no other program that shares the database."""
    prefixes = ("django_", *(f"{app.label}_" for app in apps.get_app_configs() if app.models_module))
    return [table for table in connection.introspection.table_names() if table.startswith(prefixes)]


def models_at(migrations: Sequence[Migration], holder: str) -> dict[str, type[Model]]:
    """The models as they were after these migrations, by table."""
    loader = MigrationLoader(None)
    if unknown := [".".join(key) for key in migrations if key not in loader.graph.nodes]:
        raise BackupError(f"{holder} comes from a newer release, with the migration {unknown[0]}. Use that release.")
    models = loader.project_state(list(migrations)).apps.get_models(include_auto_created=True)
    return {model._meta.db_table: model for model in models if model._meta.managed and not model._meta.proxy}


def column_values(table: str, column: str, rest: str = "") -> list:
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT {column} FROM {connection.ops.quote_name(table)} {rest}")
        return [value for (value,) in cursor.fetchall()]


def named_files() -> set[str]:
    """What any table names in a column called `file`, at whichever release the database is."""
    with connection.cursor() as cursor:
        describe = connection.introspection.get_table_description
        tables = [table for table in own_tables() if any(column.name == "file" for column in describe(cursor, table))]
    return {name for table in tables for name in column_values(table, "file") if name}


@contextmanager
def snapshot() -> Iterator[None]:
    """Every read sees one moment, and no writer waits."""
    if connection.vendor == "sqlite":
        # Not `atomic`, which is set to take the write lock.
        connection.cursor().execute("BEGIN DEFERRED")
        try:
            yield
        finally:
            connection.cursor().execute("ROLLBACK")
    else:
        with transaction.atomic():
            connection.cursor().execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
            yield


def storable(value: Any) -> Any:
    """SQLite keeps a NUL in text and JSON; PostgreSQL cannot, so there it becomes the replacement character."""
    if connection.vendor == "sqlite":
        return value
    if isinstance(value, dict):
        return {storable(key): storable(part) for key, part in value.items()}
    if isinstance(value, list):
        return [storable(part) for part in value]
    return value.replace("\x00", "\ufffd") if isinstance(value, str) else value


def drop_tables() -> None:
    cascade = "" if connection.vendor == "sqlite" else "CASCADE"
    for table in own_tables():
        connection.cursor().execute(f"DROP TABLE {connection.ops.quote_name(table)} {cascade}")


def _sequences() -> dict[str, str]:
    """PostgreSQL's, by table."""
    with connection.cursor() as cursor:
        found = (connection.introspection.get_sequences(cursor, table) for table in own_tables())
        return {sequence["table"]: sequence["name"] for sequences in found for sequence in sequences}


def last_ids() -> dict[str, int]:
    """The last id that each table gave out, which may be above any that it still holds."""
    if connection.vendor != "sqlite":
        last = "CASE WHEN is_called THEN last_value ELSE 0 END"
        return {table: column_values(sequence, last)[0] for table, sequence in _sequences().items()}
    if not own_tables():
        return {}
    with connection.cursor() as cursor:
        cursor.execute("SELECT name, seq FROM sqlite_sequence")
        return dict(cursor.fetchall())


def raise_last_ids(wanted: dict[str, int]) -> None:
    now, tables = last_ids(), own_tables()
    behind = {table: last for table, last in wanted.items() if table in tables and last > now.get(table, 0)}
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.executemany("DELETE FROM sqlite_sequence WHERE name = %s", [[table] for table in behind])
            cursor.executemany("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", list(behind.items()))
            return
        for table, sequence in _sequences().items():
            if table in behind:
                cursor.execute("SELECT setval(%s, %s)", [connection.ops.quote_name(sequence), behind[table]])
