from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from catalogue.exchange.export import CONTENT_TYPES, export_rings
from catalogue.exchange.prices import stored_prices
from catalogue.store import current_catalogue


class Command(BaseCommand):
    help = "Writes the catalogue rings with their list prices, retired ones too, to a CSV or XLSX file."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, help="its ending, .csv or .xlsx, chooses the format")
        parser.add_argument("--series", action="append", default=[], help="only this series; may be repeated")

    def handle(self, *args: Any, file: Path, series: list[str], **options: Any) -> None:
        file_format = file.suffix.lower().removeprefix(".")
        if file_format not in CONTENT_TYPES:
            raise CommandError("The file's name must end in .csv or .xlsx.")
        catalogue = current_catalogue()
        if unknown := [key for key in series if key not in catalogue.series]:
            raise CommandError(f"There is no series {unknown[0]}. The series are {', '.join(catalogue.series)}.")
        rings = [ring for ring in catalogue.rings if not series or ring.series in series]
        try:
            file.write_bytes(export_rings(rings, file_format, stored_prices()))
        except OSError as error:
            raise CommandError(f"Cannot write {file}: {error.strerror}.") from None
        self.stdout.write(f"{len(rings)} rings written to {file}.")
