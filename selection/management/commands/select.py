import json
import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.apps import apps
from django.conf import settings
from django.core.management.base import BaseCommand
from django.utils import translation

from catalogue.store import current_catalogue
from selection.engine.input_errors import InputError
from selection.engine.selection import select
from selection.engine.validation import read_sheet
from selection.intake.json_files import read_json
from selection.management import load_file
from selection.management.files import read_file
from selection.presentation.terminal import result_lines, write_json, write_lines


class Command(BaseCommand):
    help = "Selects a ring for a sheet, and prints a table or JSON. Nothing is stored."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("sheet", type=Path, metavar="SHEET.json")
        parser.add_argument("--all", action="store_true", help="list every candidate, failing ones too")
        parser.add_argument("--json", action="store_true", help="print the whole result as JSON")
        parser.add_argument("--pdf", type=Path, metavar="OUT", help="also write a preliminary proposal")
        parser.add_argument(
            "--language", choices=dict(settings.LANGUAGES), default="en", help="of the text and the PDF"
        )
        load_file.add_arguments(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            with translation.override(options["language"]):
                self._select(options)
        except InputError as error:
            write_lines(self.stderr, map(str, error.faults))
            sys.exit(1)

    def _select(self, options: dict[str, Any]) -> None:
        data = read_json(read_file(options["sheet"]))
        table = None
        if options["cases"] and isinstance(data, dict):
            table = load_file.read_into(data, options)
            if lines := load_file.lines_about(table):
                write_lines(self.stderr, lines)
        # Modules that need the whole application are imported late, since config.quick_select starts without it.
        if apps.is_installed("selection"):
            from selection.setup import prepare_database

            prepare_database()
        catalogue = current_catalogue()
        sheet = read_sheet(data, catalogue)
        result = select(sheet, catalogue, all_rings=options["all"])
        if table:
            result.questions += load_file.questions_about(table, sheet)
        if options["pdf"]:
            from selection.management.pdf import write_pdf

            write_pdf(options["pdf"], sheet, result, table.typed if table else [], options["language"])
        if options["json"]:
            write_json(self.stdout, json.loads(result.model_dump_json()))
        else:
            write_lines(self.stdout, result_lines(result))
