"""Rings side by side: one row for each property, and where the rings differ."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from catalogue.listing import Entry
from catalogue.rings.catalogue import EVIDENCE
from catalogue.rings.ring import GEARS, STRUCTURES
from catalogue.text import figure, gettext_noop, measure
from catalogue.text import gettext as _

_NOTHING = "–"


@dataclass(frozen=True)
class Cell:
    text: str
    hint: str = ""  # how sure the figure is; it makes no difference between rings


@dataclass(frozen=True)
class Row:
    label: str
    cells: list[tuple[Cell, bool]]  # each with whether it differs from the first ring's

    @property
    def differs(self) -> bool:
        return any(differs for _cell, differs in self.cells)


def _measured(value: float | None, unit: str, hint: str = "") -> Cell:
    return Cell(_("unknown")) if value is None else Cell(measure(value, unit), hint)


def _rated(value: float | None, unit: str) -> Cell:
    return _measured(round(value), unit) if value else Cell(_("not rated"))


def _evidence(entry: Entry) -> Cell:
    return Cell(_(EVIDENCE[entry.rating.evidence]), entry.rating.source_text) if entry.rating else Cell(_NOTHING)


def _dynamic_capacity(entry: Entry) -> Cell:
    return _measured(round(entry.dynamic_capacity_kn), "kN", "" if entry.ring.dynamic_capacity_kn else _("estimated"))


def _mass(entry: Entry) -> Cell:
    ring = entry.ring
    return _measured(ring.mass_kg or round(ring.estimated_mass_kg), "kg", "" if ring.mass_kg else _("estimated"))


def _bolts(entry: Entry, count: int, thread: str) -> Cell:
    hints = {_("thread inferred"): entry.ring.thread_inferred, _("one fewer at the plug"): entry.ring.plug_takes_hole}
    return Cell(f"{count} × {thread}", " · ".join(hint for hint, applies in hints.items() if applies))


def _reconstructed(entry: Entry, gear: str | None = None) -> str:
    return _("reconstructed") if entry.ring.gear_reconstructed and gear in (None, entry.ring.gear) else ""


def _teeth(entry: Entry) -> Cell:
    return Cell(figure(entry.ring.teeth), _reconstructed(entry)) if entry.ring.teeth else Cell(_("unknown"))


def _tooth_force(entry: Entry) -> Cell:
    if not entry.teeth:
        return Cell(_("unknown"))
    hint = _("estimated from module and face width") if entry.teeth.estimate_factor else ""
    return _measured(entry.teeth.tempered_kn, "kN", hint)


_OF_EVERY_RING: dict[str, Callable[[Entry], Cell]] = {
    gettext_noop("Series"): lambda entry: Cell(entry.series.title),
    gettext_noop("Structure"): lambda entry: Cell(_(STRUCTURES[entry.ring.structure])),
    gettext_noop("Gear"): lambda entry: Cell(_(GEARS[entry.ring.gear])),
    gettext_noop("Static capacity C0"): lambda entry: _rated(entry.capacity_kn, "kN"),
    gettext_noop("Limit moment without axial load"): lambda entry: _rated(entry.moment_knm, "kN·m"),
    gettext_noop("Source of the rating"): _evidence,
    gettext_noop("Dynamic capacity Ca"): _dynamic_capacity,
    gettext_noop("Raceway diameter"): lambda entry: _measured(entry.ring.raceway_mm, "mm"),
    gettext_noop("Ball or roller diameter"): lambda entry: _measured(entry.ring.element_mm, "mm"),
    gettext_noop("Outer diameter, with teeth"): lambda entry: _measured(
        entry.ring.overall_outer_mm, "mm", _reconstructed(entry, "external")
    ),
    gettext_noop("Inner diameter, with teeth"): lambda entry: _measured(
        entry.ring.overall_inner_mm, "mm", _reconstructed(entry, "internal")
    ),
    gettext_noop("Height"): lambda entry: _measured(entry.ring.height_mm, "mm"),
    gettext_noop("Mass"): _mass,
    gettext_noop("Outer bolt circle"): lambda entry: _measured(entry.ring.outer_bolt_circle_mm, "mm"),
    gettext_noop("Outer bolts"): lambda entry: _bolts(entry, entry.ring.outer_bolts, entry.ring.outer_thread),
    gettext_noop("Inner bolt circle"): lambda entry: _measured(entry.ring.inner_bolt_circle_mm, "mm"),
    gettext_noop("Inner bolts"): lambda entry: _bolts(entry, entry.ring.inner_bolts, entry.ring.inner_thread),
}
_OF_GEARS: dict[str, Callable[[Entry], Cell]] = {
    gettext_noop("Module"): lambda entry: _measured(entry.ring.module_mm, "mm", _reconstructed(entry)),
    gettext_noop("Teeth"): _teeth,
    gettext_noop("Face width"): lambda entry: _measured(entry.ring.face_width_mm, "mm"),
    gettext_noop("Tooth force, tempered"): _tooth_force,
}


def comparison_rows(compared: Sequence[Entry]) -> list[Row]:
    """The rows of the gear are left out where no ring has one."""
    table = {label: [cell(entry) for entry in compared] for label, cell in _OF_EVERY_RING.items()}
    if any(entry.ring.is_geared for entry in compared):
        for label, cell in _OF_GEARS.items():
            table[label] = [cell(entry) if entry.ring.is_geared else Cell(_NOTHING) for entry in compared]
    return [Row(_(label), [(cell, cell.text != cells[0].text) for cell in cells]) for label, cells in table.items()]
