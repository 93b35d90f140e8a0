"""What was read from a load file, what is still in question, and the user's answers."""

from dataclasses import dataclass, field
from typing import Any

from catalogue.text import gettext as _
from catalogue.text import gettext_noop
from selection.intake.ledger import Ledger
from selection.intake.units import Unit, file_units, find_unit

MOST_ERRORS = 20  # more would hide the first ones, which are often the cause of the rest
LONGEST_LIFE_HOURS = 1e7  # as on the sheet

ROLES = {
    "name": gettext_noop("Name of the case"),
    "kind": gettext_noop("Kind of case"),
    "axial": gettext_noop("Axial load Fa"),
    "axial_up": gettext_noop("Axial load, upwards positive"),
    "radial": gettext_noop("Radial load Fr"),
    "moment": gettext_noop("Tilting moment M"),
    "fx": gettext_noop("Force Fx"),
    "fy": gettext_noop("Force Fy"),
    "fz": gettext_noop("Force Fz"),
    "mx": gettext_noop("Moment Mx"),
    "my": gettext_noop("Moment My"),
    "mz": gettext_noop("Moment Mz"),
    "torque": gettext_noop("Torque about the axis"),
    "rpm": gettext_noop("Speed"),
    "time": gettext_noop("Share of time"),
    "duration": gettext_noop("Duration"),
    "revolutions": gettext_noop("Number of revolutions"),
    "clock": gettext_noop("Clock of a time series"),
    "factor": gettext_noop("Safety factor in the loads"),
    "radius": gettext_noop("Radius of a load chart"),
    "capacity": gettext_noop("Capacity of a load chart"),
    "ignore": gettext_noop("Leave out"),
}
AXES = ("x", "y", "z")
FORCES = ("fx", "fy", "fz")
MOMENTS = ("mx", "my", "mz")
COMPRESSIONS = ("positive", "negative")
LOAD_QUANTITIES = {
    **dict.fromkeys(("axial", "axial_up", "radial", *FORCES), "force"),
    **dict.fromkeys(("moment", *MOMENTS), "moment"),
}
LOAD_ROLES = frozenset(LOAD_QUANTITIES)
QUANTITIES = LOAD_QUANTITIES | {"rpm": "speed", "time": "share", "radius": "arm", "capacity": "force"}
"""The roles whose numbers need a unit."""
NUMBER_ROLES = frozenset({*QUANTITIES, "duration", "revolutions"})
TABLES = ("cases", "series", "extremes")
"""The kinds of table that a user can name. The reader also finds "chart" and "reactions"."""


@dataclass(frozen=True)
class Choices:
    """The user's answers. `roles` and `units` go by column index; `quantity_units` serve columns that state no unit."""

    roles: dict[int, str] = field(default_factory=dict)
    units: dict[int, str] = field(default_factory=dict)
    quantity_units: dict[str, str] = field(default_factory=dict)
    decimal: str | None = None
    worksheet: str | None = None
    axis: str | None = None
    compression: str | None = None
    """The sign of a force that presses the ring onto its base: "positive" or "negative"."""
    table: str | None = None
    roles_by_heading: dict[str, str] = field(default_factory=dict)
    ignore_other_columns: bool = False
    bearing: str | None = None
    """Of a simulation that has channels for several: "yaw", or "pitch1" for the first blade's."""
    storm: str | None = None
    """The kind of the cases that are named like a storm: "working" or "destroy"."""
    suspended: bool = False
    """Whether the sheet says that the ring hangs, so that the sign of Fa changes nothing."""


@dataclass(frozen=True)
class Question:
    """Something that one choice settles."""

    subject: str
    """Such as "axis", or "role_3" for the fourth column's role."""
    text: str
    options: dict[str, str]
    """The label of each answer, by its value."""
    stops: bool = True


@dataclass
class Column:
    """One quantity's values. In a transposed table that is a row of the file, and `letter` is the row's number."""

    index: int
    letter: str
    header: str
    samples: list[str]
    place: str
    """The column as messages name it, such as "Column B “Axial”"."""
    role: str | None = None
    unit: str | None = None
    needs_unit: bool = False

    @property
    def quantity(self) -> str | None:
        return QUANTITIES.get(self.role or "")

    @property
    def unit_menu(self) -> list[Unit]:
        """The units to offer: the usual ones, and the column's own."""
        if not self.quantity:
            return []
        own = find_unit(self.unit or "", self.quantity)
        menu = [*file_units(self.quantity), *([own] if own else [])]
        return list({unit.key: unit for unit in menu}.values())


@dataclass
class LoadTable:
    columns: list[Column] = field(default_factory=list)
    worksheets: list[str] = field(default_factory=list)
    worksheet: str | None = None
    transposed: bool = False
    faults: list[str] = field(default_factory=list)
    """The input errors and open questions that stop the reading."""
    needs_decimal: bool = False
    notes: list[str] = field(default_factory=list)
    """What was skipped or derived. The doubts come first."""
    cases: list[dict[str, Any]] = field(default_factory=list)
    typed: list[dict[str, str]] = field(default_factory=list)
    command_hints: list[str] = field(default_factory=list)
    kind: str = "cases"
    questions: list[Question] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    """Questions to put beside the result."""
    ledger: Ledger | None = None
    too_large: bool = False
    axis: str | None = None
    """Of a table of components."""
    chart: list[tuple[float, float]] = field(default_factory=list)
    """A load chart's radii in m and capacities in kN. It gives no cases without the machine's own weights."""
    torque_knm: float | None = None
    hours: float | None = None
    revolutions: float | None = None
    """The total of a spectrum that has no speeds to turn it into `hours`."""
    factored: bool = False

    def fault(self, place: str, message: str) -> None:
        self.faults.append(at(place, message))

    def note(self, place: str, message: str) -> None:
        self.notes.append(at(place, message))

    def hint(self, message: str) -> None:
        if message not in self.command_hints:
            self.command_hints.append(message)

    def ask(self, question: Question, hint: str = "") -> None:
        """The hint tells a user of the command how to answer."""
        self.questions.append(question)
        (self.faults if question.stops else self.doubts).append(question.text)
        if hint:
            self.hint(hint)

    def column(self, role: str) -> Column | None:
        """The column of that role, if it holds anything."""
        return next((column for column in self.columns if column.role == role and column.samples), None)

    def life_hours(self, mean_rpm: float | None) -> float | None:
        """The total of the spectrum, where it can serve as the required life. Under an hour, it is one cycle."""
        hours = self.hours
        if self.revolutions and mean_rpm:
            hours = self.revolutions / mean_rpm / 60
        return hours if hours and 1 <= hours <= LONGEST_LIFE_HOURS else None

    @property
    def is_full_of_errors(self) -> bool:
        return len(self.faults) > MOST_ERRORS


def at(place: str, message: str) -> str:
    return _("%(place)s: %(message)s") % {"place": place, "message": message}


def listed(items: list[str], most: int = 6) -> str:
    shown = ", ".join(items[:most])
    if len(items) <= most:
        return shown
    return _("%(items)s and %(count)s more") % {"items": shown, "count": len(items) - most}
