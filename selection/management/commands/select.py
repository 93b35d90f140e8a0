import json
import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand
from django.utils import translation
from django.utils.translation import gettext as _

from catalogue.models import Maker
from catalogue.store import current_catalogue
from selection.delivery.documents import render_pdf
from selection.engine.input_errors import Fault, InputError
from selection.engine.result import Result
from selection.engine.selection import select
from selection.engine.sheet import Sheet
from selection.engine.validation import read_sheet
from selection.intake.json_files import read_json
from selection.intake.load_files import Choices, read_loads
from selection.intake.units import UNITS
from selection.management.files import read_file
from selection.models import Proposal, Request, Submission
from selection.presentation.cases import typed_by_path
from selection.presentation.terminal import result_lines, write_json, write_lines
from selection.setup import prepare_database


class Command(BaseCommand):
    help = "Selects a ring for a sheet, and prints a table or JSON. Nothing is stored."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("sheet", type=Path, metavar="SHEET.json")
        parser.add_argument(
            "--cases", type=Path, metavar="FILE", help="a CSV, TSV or XLSX file to replace the sheet's cases"
        )
        parser.add_argument("--all", action="store_true", help="list every candidate, failing ones too")
        parser.add_argument("--json", action="store_true", help="print the whole result as JSON")
        parser.add_argument("--pdf", type=Path, metavar="OUT", help="also write a preliminary proposal")
        parser.add_argument("--force-unit", choices=UNITS["force"], help="for columns of --cases that state none")
        parser.add_argument("--moment-unit", choices=UNITS["moment"], help="for columns of --cases that state none")
        parser.add_argument("--decimal", choices=[".", ",", "point", "comma"], help="the decimal mark of --cases")
        parser.add_argument("--worksheet", help="the worksheet of --cases")
        parser.add_argument(
            "--language", choices=dict(settings.LANGUAGES), default="en", help="of the text and the PDF"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            with translation.override(options["language"]):
                self._select(options)
        except InputError as error:
            write_lines(self.stderr, map(str, error.faults))
            sys.exit(1)

    def _select(self, options: dict[str, Any]) -> None:
        data = read_json(read_file(options["sheet"]))
        typed: dict[str, str] = {}
        if options["cases"] and isinstance(data, dict):
            data["cases"], typed = self._cases(options)
        prepare_database()
        catalogue = current_catalogue()
        sheet = read_sheet(data, catalogue)
        result = select(sheet, catalogue, all_rings=options["all"])
        if options["pdf"]:
            _write_pdf(options["pdf"], sheet, result, typed, options["language"])
        if options["json"]:
            write_json(self.stdout, json.loads(result.model_dump_json()))
        else:
            write_lines(self.stdout, result_lines(result))

    def _cases(self, options: dict[str, Any]) -> tuple[list[dict[str, Any]], dict[str, str]]:
        units = {
            quantity: options[f"{quantity}_unit"] for quantity in ("force", "moment") if options[f"{quantity}_unit"]
        }
        decimal = {"point": ".", "comma": ","}.get(options["decimal"], options["decimal"])
        choices = Choices(quantity_units=units, decimal=decimal, worksheet=options["worksheet"])
        table = read_loads(read_file(options["cases"]), choices)
        if table.faults:
            raise InputError(Fault((), message) for message in (*table.faults, *table.command_hints))
        if table.notes:
            write_lines(self.stderr, table.notes)
        return table.cases, typed_by_path("cases", table.typed)


def _write_pdf(path: Path, sheet: Sheet, result: Result, typed: dict[str, str], language: str) -> None:
    request = Request(reference="")
    submission = Submission(contact={}, typed=typed, sheet_data=sheet.model_dump(), result_data=result.model_dump())
    letterhead = Maker.current().letterhead()
    proposal = Proposal(
        request=request, submission=submission, revision=1, approved=False, language=language, letterhead=letterhead
    )
    try:
        path.write_bytes(render_pdf(proposal))
    except OSError as error:
        message = _("Cannot write %(path)s: %(reason)s.") % {"path": path, "reason": error.strerror}
        raise InputError([Fault((), message)]) from None
