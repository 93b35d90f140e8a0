from typing import Any

from django.core.management.base import BaseCommand

from catalogue.corrections import held_back_lines
from catalogue.loading import load_catalogue


class Command(BaseCommand):
    help = "Adds new bundled rows, applies bundled corrections, and lists those held back by your own changes."

    def handle(self, *args: Any, **options: Any) -> None:
        self.stdout.write(f"{load_catalogue()} rows added.")
        for line in held_back_lines():
            self.stdout.write(line)
