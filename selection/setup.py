"""Brings a database up to date. Several processes may do so at once."""

import fcntl
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from django.conf import settings
from django.core.management import CommandError, call_command
from django.db import DatabaseError, Error, connection, transaction
from django.db.migrations.executor import MigrationExecutor

from catalogue.loading import load_catalogue
from selection.access.roles import create_groups

_ADVISORY_LOCK = 2300


@contextmanager
def setup_lock() -> Iterator[None]:
    if connection.vendor == "sqlite":
        with (settings.DATA_DIR / "setup.lock").open("w") as file:
            fcntl.flock(file, fcntl.LOCK_EX)
            yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [_ADVISORY_LOCK])
        try:
            yield
        finally:
            with suppress(Error):  # a lost connection frees the lock, and must not hide the first error
                cursor.execute("SELECT pg_advisory_unlock(%s)", [_ADVISORY_LOCK])


def prepare_database() -> None:
    """Migrates, loads the catalogue and creates the groups, each only where it is missing."""
    try:
        with setup_lock():
            executor = MigrationExecutor(connection)
            if executor.migration_plan(executor.loader.graph.leaf_nodes()):
                call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
            with transaction.atomic():
                load_catalogue()
                create_groups()
    except DatabaseError as error:
        raise CommandError(f"The database cannot be used. Check DATABASE_URL. {str(error).strip()}") from None
