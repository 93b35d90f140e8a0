"""The options of `select` for a load file. They give the same answers as the page's questions."""

from argparse import ArgumentParser
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from django.utils.translation import gettext as _

from catalogue.reading.numbers import excerpt
from catalogue.text import gettext_noop
from selection.engine.input_errors import FieldError, InputError
from selection.engine.remarks import Remark, remark
from selection.engine.sheet import Sheet
from selection.intake.cells import MOST_SERIES_BYTES
from selection.intake.load_table import AXES, COMPRESSIONS, ROLES, TABLES, Choices, LoadTable
from selection.intake.units import UNITS, file_units
from selection.management.files import read_file

_UNIT_OPTIONS = {"force": "force_unit", "moment": "moment_unit", "arm": "radius_unit"}
_DECIMALS = {".": ".", ",": ",", "point": ".", "comma": ","}
_STORMS = {"working": "working", "extreme": "destroy"}
_AXES = {**dict(zip(AXES, AXES, strict=True)), **dict(zip("123", AXES, strict=True))}


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("load file").add_argument
    add("--cases", type=Path, metavar="FILE", help="a text, XLSX, XLS or ODS table to replace the sheet's cases")
    add("--worksheet", help="the worksheet that holds the loads")
    add("--table", choices=TABLES, help="whether the rows are load cases, steps in time, or one extreme each")
    add(
        "--column",
        action="append",
        metavar='"HEADING=ROLE"',
        help=f"what a column holds; may be repeated. Roles: {', '.join(ROLES)}",
    )
    add("--ignore-other-columns", action="store_true", help="leave out the columns that have no role")
    add("--axis", type=str.lower, choices=_AXES, help="which of the file's axes is the ring's")
    add("--compression", choices=COMPRESSIONS, help="the sign of a force that presses the ring onto its base")
    add("--bearing", help="whose channels of a wind turbine to read: yaw, pitch1, pitch2 or pitch3")
    add("--storm", choices=_STORMS, help="the kind of the cases that are named like a storm")
    add("--force-unit", choices=UNITS["force"], help="for columns that state none")
    add("--moment-unit", choices=[unit.key for unit in file_units("moment")], help="for columns that state none")
    add("--radius-unit", choices=UNITS["arm"], help="for a load chart that states none")
    add("--decimal", choices=_DECIMALS, help="the decimal mark")


def read_into(sheet_data: dict[str, Any], options: dict[str, Any]) -> LoadTable:
    """Replaces the sheet's cases by the file's. A load chart goes to the sheet's own weights instead."""
    from selection.intake.load_files import read_loads  # a run without a file need not wait for its patterns

    table = read_loads(read_file(options["cases"], MOST_SERIES_BYTES), _choices(sheet_data, options))
    if table.chart and sheet_data.get("load_items"):
        sheet_data["load_chart"] = [{"radius_m": radius, "capacity_kn": capacity} for radius, capacity in table.chart]
    elif table.faults:
        raise InputError(FieldError((), message) for message in (*table.faults, *table.command_hints))
    sheet_data["cases"] = table.cases
    if table.factored:
        sheet_data["loads_factored"] = True
    return table


def _choices(sheet_data: dict[str, Any], options: dict[str, Any]) -> Choices:
    return Choices(
        quantity_units={quantity: options[name] for quantity, name in _UNIT_OPTIONS.items() if options[name]},
        decimal=_DECIMALS.get(options["decimal"]),
        worksheet=options["worksheet"],
        axis=_AXES.get(options["axis"]),
        compression=options["compression"],
        table=options["table"],
        roles_by_heading=dict(map(_heading_and_role, options["column"] or [])),
        ignore_other_columns=options["ignore_other_columns"],
        bearing=options["bearing"],
        storm=_STORMS.get(options["storm"]),
        suspended=sheet_data.get("mounting") == "suspended",
    )


def _heading_and_role(option: str) -> tuple[str, str]:
    heading, separator, role = option.rpartition("=")
    if not separator:
        message = _('Write --column as "HEADING=ROLE", not “%(text)s”.') % {"text": excerpt(option)}
        raise InputError([FieldError((), message)])
    return heading, role.strip()


def lines_about(table: LoadTable) -> list[str]:
    """What the reader doubted, skipped or derived, and the options that settle its doubts."""
    return [*table.notes, *([] if table.chart else table.command_hints)]


def questions_about(table: LoadTable, sheet: Sheet) -> Iterator[Remark]:
    """The reader's doubts, and what the file offers that the sheet lacks."""
    for doubt in table.doubts:
        yield remark("load_file", gettext_noop("Load file: %(text)s"), text=doubt)
    if table.torque_knm and not sheet.drive_torque_knm:
        text = gettext_noop(
            "The load file has a torque of up to %(torque)s kN·m about the ring's axis. "
            "Does the gear carry it? Then give it as the maximum drive torque."
        )
        yield remark("file_torque", text, torque=table.torque_knm)
    if (hours := table.life_hours(sheet.mean_rpm)) and not sheet.required_life_hours:
        text = gettext_noop("The spectrum in the load file adds up to %(hours)s h. Is that the required life?")
        yield remark("file_life", text, hours=hours)
