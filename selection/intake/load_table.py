"""What was read from a load file, what is still in question, and the user's answers."""

from dataclasses import dataclass, field
from typing import Any

from catalogue.text import gettext as _
from catalogue.text import gettext_noop
from selection.intake.units import FRACTION, UNITS, Unit, find_unit

MOST_FAULTS = 20

ROLES = {
    "name": gettext_noop("Name of the case"),
    "kind": gettext_noop("Kind of case"),
    "axial": gettext_noop("Axial load Fa"),
    "axial_up": gettext_noop("Axial load, upwards positive"),
    "radial": gettext_noop("Radial load Fr"),
    "fx": gettext_noop("Radial component Fx"),
    "fy": gettext_noop("Radial component Fy"),
    "moment": gettext_noop("Tilting moment M"),
    "mx": gettext_noop("Moment component Mx"),
    "my": gettext_noop("Moment component My"),
    "rpm": gettext_noop("Speed"),
    "time": gettext_noop("Share of time"),
    "ignore": gettext_noop("Leave out"),
}
QUANTITIES = {
    **dict.fromkeys(("axial", "axial_up", "radial", "fx", "fy"), "force"),
    **dict.fromkeys(("moment", "mx", "my"), "moment"),
    "rpm": "speed",
    "time": "share",
}
LOAD_ROLES = frozenset(role for role, quantity in QUANTITIES.items() if quantity in ("force", "moment"))


@dataclass(frozen=True)
class Choices:
    """The user's answers. `roles` and `units` go by column index; `quantity_units` serve columns that state no unit."""

    roles: dict[int, str] = field(default_factory=dict)
    units: dict[int, str] = field(default_factory=dict)
    quantity_units: dict[str, str] = field(default_factory=dict)
    decimal: str | None = None
    worksheet: str | None = None


@dataclass
class Column:
    """One quantity's values. In a transposed table that is a row of the file, and `letter` is the row's number."""

    index: int
    letter: str
    header: str
    samples: list[str]
    place: str
    """The column as messages name it, such as "Column B (Axial)"."""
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
        extras = [FRACTION] if self.quantity == "share" else []
        menu = [*UNITS[self.quantity].values(), *extras, *([own] if own else [])]
        return list({unit.key: unit for unit in menu}.values())


@dataclass
class LoadTable:
    columns: list[Column] = field(default_factory=list)
    worksheets: list[str] = field(default_factory=list)
    worksheet: str | None = None
    transposed: bool = False
    faults: list[str] = field(default_factory=list)
    needs_decimal: bool = False
    notes: list[str] = field(default_factory=list)
    cases: list[dict[str, Any]] = field(default_factory=list)
    typed: list[dict[str, str]] = field(default_factory=list)
    command_hints: list[str] = field(default_factory=list)

    def fault(self, place: str, message: str) -> None:
        self.faults.append(_at(place, message))

    def note(self, place: str, message: str) -> None:
        self.notes.append(_at(place, message))

    def hint(self, message: str) -> None:
        if message not in self.command_hints:
            self.command_hints.append(message)


def _at(place: str, message: str) -> str:
    return _("%(place)s: %(message)s") % {"place": place, "message": message}


def listed(items: list[str], most: int = 6) -> str:
    shown = ", ".join(items[:most])
    if len(items) <= most:
        return shown
    return _("%(items)s and %(count)s more") % {"items": shown, "count": len(items) - most}
