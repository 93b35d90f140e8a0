import io
import sys
from pathlib import Path
from typing import Any

from django.contrib.auth.models import User
from django.core.management.base import BaseCommand, CommandError, CommandParser

from catalogue.exchange.apply import StalePreviewError, apply_import
from catalogue.exchange.plan import Plan, plan_import
from catalogue.reading.grids import MOST_BYTES


class Command(BaseCommand):
    help = "Shows what a CSV or XLSX file of rings would change. With --apply, changes it: all or nothing."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--apply", action="store_true", help="store the changes")
        parser.add_argument("--edition", help="as a preview printed it; refuse if the catalogue has changed since")
        parser.add_argument("--user", help="the account that the history names")

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        user = User.objects.filter(username=options["user"]).first() if options["user"] else None
        if options["user"] and not user:
            raise CommandError(f"There is no account {options['user']}.")
        try:
            with file.open("rb") as stream:
                plan = plan_import(stream.read(MOST_BYTES + 1))
        except OSError as error:
            raise CommandError(f"Cannot read {file}: {error.strerror}.") from None
        if plan.problems:
            raise CommandError("\n".join(["Nothing was imported.", *map(str, plan.problems)]))
        self.preview(plan)
        if not plan.changes:
            return
        if not options["apply"]:
            self.stdout.write(f"This was a preview. To import, add: --apply --edition {plan.edition}")
            return
        try:
            apply_import(plan.rings, options["edition"] or plan.edition, file.name, user, plan.prices)
        except StalePreviewError as error:
            raise CommandError(str(error)) from None
        self.stdout.write("Imported.")

    def preview(self, plan: Plan) -> None:
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(errors="backslashreplace")  # a terminal without Chinese must not stop the import
        for change in plan.changes:
            self.stdout.write(f"{'Changed' if change.old else 'New'}: {change.new.designation} ({change.new.series})")
            for column, old, new in change.cells:
                self.stdout.write(f"  {column}: {old or '(empty)'} -> {new or '(empty)'}")
            for doubt in change.doubts:
                self.stdout.write(f"  Doubt: {doubt}")
        for notice in plan.notices:
            self.stdout.write(notice)
        self.stdout.write(f"{len(plan.added)} new, {len(plan.changed)} changed, {plan.unchanged} unchanged.")
