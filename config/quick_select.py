"""Starts `select` with the catalogue alone. Admin, API and Celery take longer to import than it takes to run."""

import gc
from pathlib import Path

import django
from django.conf import settings
from django.db import Error, connection

import catalogue
from catalogue.rings.bundled import bundle_digest

_APPS = ["django.contrib.contenttypes", "django.contrib.auth", "catalogue"]


def can_start_quickly(argv: list[str]) -> bool:
    """A PDF needs the whole application, and so does setting up the database."""
    wants_pdf = any(argument.startswith("--pd") for argument in argv)  # options may be abbreviated
    return not wants_pdf and _catalogue_is_current()


def _catalogue_is_current() -> bool:
    if connection.vendor == "sqlite" and not Path(connection.settings_dict["NAME"]).exists():
        return False
    migrations = {path.stem for path in Path(catalogue.__path__[0], "migrations").glob("0*.py")}
    try:
        connection.ensure_connection()
        # The driver's own cursor, as no model can be used before the applications are chosen.
        with connection.wrap_database_errors:
            cursor = connection.connection.cursor()
            cursor.execute("SELECT name FROM django_migrations WHERE app = 'catalogue'")
            applied = {name for (name,) in cursor.fetchall()}
            cursor.execute("SELECT bundle FROM catalogue_edition")
            return migrations <= applied and cursor.fetchall() == [(bundle_digest(),)]
    except Error:
        connection.close()
        return False


def run_select(argv: list[str]) -> None:
    settings.INSTALLED_APPS = _APPS
    django.setup(set_prefix=False)
    from selection.management.commands.select import Command

    gc.freeze()  # what was imported stays, so no collection need look at it, not even the last
    gc.enable()
    Command().run_from_argv(argv)
