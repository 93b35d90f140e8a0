from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.db import DatabaseError

from catalogue.corrections import held_back_lines
from config.backup import BackupError, restore
from selection.setup import prepare_database


class Command(BaseCommand):
    help = "Loads an archive of this release or an older one, from either database engine. Stop Slewpoint first."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("archive", type=Path, metavar="IN", help="a file that `backup` wrote")
        parser.add_argument("--replace", action="store_true", help="discard the data and files that are here now")

    def handle(self, *args: Any, archive: Path, replace: bool, **options: Any) -> None:
        try:
            manifest = restore(archive, replace=replace)
        except BackupError as error:
            raise CommandError(f"{error}\nNothing was changed.") from None
        except DatabaseError as error:
            raise CommandError(f"The database refused: {str(error).strip()}\nNothing was changed.") from None
        self.stdout.write(f"Restored the backup of {manifest.made_at:%Y-%m-%d %H:%M} UTC ({manifest}).")
        prepare_database()  # an older archive gets this release's corrections at once
        for line in held_back_lines():
            self.stdout.write(line)
