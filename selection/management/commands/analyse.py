from argparse import ArgumentParser
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand
from django.utils.translation import gettext as _

from catalogue.rings.ring import STRUCTURES
from catalogue.text import figure
from selection.engine.contact import Analysis, ContactError, ContactInput, analyse
from selection.engine.input_errors import InputError, validated
from selection.intake.json_files import read_json
from selection.management.files import read_file
from selection.presentation.terminal import table_lines, write_json, write_lines


class Command(BaseCommand):
    help = "Computes the load, contact angle and stress of every rolling element of a ring."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("input", metavar="INPUT.json", type=Path, help="the ring's geometry and one load case")
        parser.add_argument("--json", action="store_true", help="print the whole result as JSON")

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            analysis = analyse(validated(ContactInput, read_json(read_file(options["input"]))))
        except (InputError, ContactError) as error:
            write_lines(self.stderr, str(error).splitlines())
            raise SystemExit(1) from None
        if options["json"]:
            write_json(self.stdout, analysis.model_dump() | {"warnings": analysis.warnings})
        else:
            write_lines(self.stdout, [*_summary(analysis), "", *_rows(analysis), "", *analysis.warnings])


def _summary(analysis: Analysis) -> Iterator[str]:
    given = analysis.input
    return table_lines(
        [
            (_("Structure"), _(STRUCTURES[given.structure])),
            (_("Raceway D, mm"), figure(given.raceway_mm)),
            (_("Element d, mm"), figure(given.element_mm)),
            (_("Highest element load, kN"), figure(analysis.max_element_load_kn)),
            (_("Highest contact pressure, MPa"), figure(analysis.max_pressure_mpa, 0)),
            (_("Pressure limit, MPa"), figure(analysis.pressure_limit_mpa)),
            (_("Largest contact angle, °"), figure(analysis.max_contact_angle_deg, 1)),
            (_("Tilt, mrad"), figure(analysis.tilt_mrad, 3)),
        ],
        1,
    )


def _rows(analysis: Analysis) -> Iterator[str]:
    lines = [(_("Row"), _("Loaded"), _("Load, kN"), _("Angle, °"), _("Pressure, MPa"), _("Core stress, MPa"))]
    for row in analysis.rows:
        contact = row.heaviest
        lines.append(
            (
                row.name,
                f"{len(row.loaded)} / {len(row.contacts)}",
                figure(contact.load_kn, 2),
                "–" if contact.angle_deg is None else figure(contact.angle_deg, 1),
                figure(contact.pressure_mpa, 0),
                figure(row.subsurface.core_stress_mpa if row.subsurface else 0, 0),
            )
        )
    return table_lines(lines, 1)
