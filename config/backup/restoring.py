"""Rebuilds the schema of the archive's day, fills it and migrates it, all in one transaction."""

import json
import zipfile
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from django.contrib.contenttypes.models import ContentType
from django.core.exceptions import SuspiciousFileOperation, ValidationError
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.management import call_command
from django.db import DataError, IntegrityError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.models import DateField, Model

from config.backup import database
from config.backup.archive import BackupError, Manifest, Table, file_member, open_archive, table_member
from selection.setup import setup_lock

# What a first `select` or `migrate` fills. An edit of the catalogue shows in its history tables.
_SET_UP_TABLES = {
    *("django_migrations", "django_content_type", "auth_permission", "auth_group", "auth_group_permissions"),
    *(f"catalogue_{name}" for name in ("bundledrow", "edition", "machine", "rating", "ring", "series")),
    *(f"catalogue_{name}" for name in ("usualring", "usualringlist", "usualringlist_machines")),
}
_BYTES_PER_INSERT = 1 << 20


def restore(path: Path, *, replace: bool = False) -> Manifest:
    with open_archive(path) as (archive, manifest), setup_lock():
        models = database.models_at(manifest.migrations, str(path))
        _check_columns(manifest, models)
        # SQLite changes a schema only with its checks off, and cannot turn them off inside a transaction.
        with ExitStack() as undo, connection.constraint_checks_disabled():
            with transaction.atomic():
                if not replace and _holds_data():
                    raise BackupError("This database holds data. Add --replace to discard them for the archive's.")
                replaced_files = database.named_files()
                _restore_database(archive, manifest, models)
                _restore_files(archive, manifest, undo)
            undo.pop_all()
        for name in replaced_files - database.named_files():
            default_storage.delete(name)
    return manifest


def _holds_data() -> bool:
    tables = set(database.own_tables()) - _SET_UP_TABLES - database.PASSING_TABLES
    return any(database.column_values(table, "1", "LIMIT 1") for table in tables)


def _check_columns(manifest: Manifest, models: dict[str, type[Model]]) -> None:
    expected = {table: {field.attname for field in model._meta.concrete_fields} for table, model in models.items()}
    found = {name: set(table.columns) for name, table in manifest.tables.items()}
    if odd := sorted(table for table in expected | found if expected.get(table) != found.get(table)):
        raise BackupError(f"The archive's table {odd[0]} does not match the migrations that the archive names.")


def _restore_database(archive: zipfile.ZipFile, manifest: Manifest, models: dict[str, type[Model]]) -> None:
    # A reference that the replaced database gave to a customer must never name another request.
    earlier_ids = database.last_ids()
    database.drop_tables()
    _migrate_to(manifest.migrations)
    for table, model in models.items():
        _fill(archive, table, manifest.tables[table], model)
    try:
        connection.check_constraints()
    except IntegrityError as error:
        raise BackupError(f"The archive is damaged: a row refers to one that is missing. {error}") from None
    database.raise_last_ids(manifest.last_ids)
    _migrate_to(None)
    for ids in (manifest.last_ids, earlier_ids):  # again, as SQLite forgets them when it alters a table
        database.raise_last_ids(ids)
    ContentType.objects.clear_cache()
    call_command("migrate", verbosity=0, interactive=False, skip_checks=True)  # adds the permissions of new models


def _migrate_to(wanted: list[database.Migration] | None) -> None:
    """Applies these migrations, or all."""

    def settle_constraints(step: str, *args: Any) -> None:
        # PostgreSQL alters no table whose deferred checks are still due.
        if step == "apply_success":
            connection.check_constraints()

    executor = MigrationExecutor(connection, settle_constraints)
    latest = executor.loader.graph.leaf_nodes()
    due = executor.migration_plan(latest)
    executor.migrate(latest, [step for step in due if wanted is None or (step[0].app_label, step[0].name) in wanted])


def _fill(archive: zipfile.ZipFile, name: str, table: Table, model: type[Model]) -> None:
    fields = {field.attname: field for field in model._meta.concrete_fields}
    for field in fields.values():
        if isinstance(field, DateField):
            field.auto_now = field.auto_now_add = False  # on the migrations' copy of the model only
    connection.cursor().execute(f"DELETE FROM {connection.ops.quote_name(name)}")  # rows that a migration made

    def row(line: bytes) -> Model:
        values = zip(table.columns, json.loads(line), strict=True)
        return model(**{column: fields[column].to_python(database.storable(value)) for column, value in values})

    try:
        count = sum(len(model._base_manager.bulk_create(map(row, lines))) for lines in _batches(archive, name))
    except (DataError, IntegrityError, TypeError, ValidationError, ValueError) as error:
        raise BackupError(f"The archive's table {name} holds a row that cannot be stored: {error}") from None
    if count != table.rows:
        raise BackupError(f"The archive is damaged: {name} has {count} rows, and should have {table.rows}.")


def _batches(archive: zipfile.ZipFile, table: str) -> Iterator[list[bytes]]:
    with archive.open(table_member(table)) as member:
        while lines := member.readlines(_BYTES_PER_INSERT):
            yield lines


def _restore_files(archive: zipfile.ZipFile, manifest: Manifest, undo: ExitStack) -> None:
    """A stored file has a random name and never changes, so one of the same name is this file, whole or damaged."""
    for name in manifest.files:
        content = archive.read(file_member(name))
        try:
            if default_storage.exists(name):
                with default_storage.open(name, "rb") as stored:
                    if stored.read() == content:
                        continue
                default_storage.delete(name)
            else:
                undo.callback(_remove_if_stored, name)
            default_storage.save(name, ContentFile(content))
        except (OSError, SuspiciousFileOperation) as error:
            raise BackupError(f"Cannot store the file {name}: {error}.") from None


def _remove_if_stored(name: str) -> None:
    if default_storage.exists(name):
        default_storage.delete(name)
