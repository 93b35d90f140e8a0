"""The soft core under the hardened layer (Tongli's catalogue, parameters 2 and 3), by the solver's fast form."""

from collections.abc import Iterator
from functools import cached_property, lru_cache

import numpy as np

from catalogue.audience import two_wordings
from catalogue.rings.finish_rules import DEEPEST_LAYER_MM
from catalogue.text import gettext_noop, utilisation_figure
from selection.engine.application import Block, Cell
from selection.engine.arrays import Array, Mask, Real
from selection.engine.check import CaseCheck, Remedies
from selection.engine.checks.contact_angle import ContactAngle, takes_60_degrees
from selection.engine.contact.spread import RADIAL_WEIGHT
from selection.engine.contact.subsurface import core_strength_mpa
from selection.engine.loaded_rows import LoadedRows
from selection.engine.reference_loads import ByAngle
from selection.engine.remarks import Remark, remark
from selection.engine.shared_steps import mesh_steps
from selection.engine.steps import Step, step

TABLE_ALLOWANCE = 1.01  # for reading between the cells of the solver's tables

_METHOD = two_wordings(
    customer=gettext_noop(
        "Calculated by contact analysis with rigid rings and no clearance, without a safety factor. Q is the highest "
        "load on one of the Z rolling elements, with K from the analysis. p₀ is its contact pressure, s the share of "
        "p₀ that reaches the core as von Mises stress σ, and Rm the tensile strength of the core."
    ),
    staff=gettext_noop(
        "The criterion and Rm are from Tongli's catalogue (“Seven parameters”, 2 and 3), without a safety factor. Q is "
        "the highest load on one of the Z rolling elements, with K from tables made with the contact solver. p₀ is its "
        "contact pressure, s the share of p₀ that reaches the core as von Mises stress σ, and Rm the core's strength."
    ),
)
_ROW_MARKS = {"lower": "′", "radial": "r"}


def core_utilisation(*, stress_mpa: Real, strength_mpa: Real) -> Real:
    """The von Mises stress at the hardened depth over the core's tensile strength.

    >>> round(core_utilisation(stress_mpa=913, strength_mpa=716), 2)
    1.29
    """
    return TABLE_ALLOWANCE * stress_mpa / strength_mpa


@lru_cache(maxsize=64)
def _strength_ratio(hardness_hb: float, other_hb: float) -> float:
    return float(core_strength_mpa(hardness_hb) / core_strength_mpa(other_hb))


class Core(CaseCheck):
    """u = 1.01·σ / Rm in the worst row, without fs and without the factor for a hanging load."""

    key = "core"
    title = gettext_noop("Core under the hardened layer")

    def cases(self) -> Mask:
        return ~self.loads.extreme[:, 0]

    def applies(self) -> Mask:
        return ~self._is_covered

    @cached_property
    def _is_covered(self) -> Mask:
        """A ring's own static curve holds for the raceway that its series specifies, and for a better one."""
        if not self.rings.has_static_curve.any():
            return self.rings.has_static_curve
        return self.rings.has_static_curve & self.rows.meet_specification()

    @cached_property
    def rows(self) -> LoadedRows:
        return LoadedRows(self.application, self.cases(), core_utilisation)

    @cached_property
    def _by_row(self) -> Array:
        """The worst case of each ring's three rows; 0 for a row that it does not have."""
        return self.rows.by_ring(self.rows.worst_utilisation) * self.checked

    @cached_property
    def at_60(self) -> Mask:
        """The rings that must be made with a 60° contact angle."""
        core = ByAngle(*self._by_row[:2])
        return self.rings.two_angles & takes_60_degrees(raceway=self.others[ContactAngle].raceway, core=core)

    def holds_at_60(self, column: int) -> bool:
        """For a ring that was ordered with 60°, although it may now do with 45°."""
        if not self.rings.two_angles[column]:
            return True
        return bool(max(self._by_row[1, column], self.others[ContactAngle].raceway.at_60[column]) <= 1)

    @cached_property
    def _counted(self) -> Mask:
        """Which of each ring's three rows count: of a single-row ball ring's two angles, only the one it has."""
        counted = np.ones((3, len(self.rings)), dtype=bool)
        counted[0] = ~self.at_60
        counted[1] = self.at_60 | ~self.rings.is_structure("single_row_ball")
        return counted

    def calculate(self) -> Real:
        return (self._by_row * self._counted).max(axis=0)

    def by_case(self, block: Block) -> Real:
        return self._by_case_and_row.max(axis=1)

    @cached_property
    def _by_case_and_row(self) -> Array:
        return self.rows.by_ring(self.rows.every_case.utilisation) * self._counted

    def row_indices(self, column: int) -> list[int]:
        """The ring's rows among `rows`, the upper or only one first."""
        return self.rows.indices_of(column, self._counted[:, column])

    def depth_to_order_mm(self, column: int) -> float:
        """One depth that lets every row pass, at the better of the angles open to the ring, and lowers no row's."""
        choices = [self.row_indices(column)]
        if self.at_60[column] and self.others[ContactAngle].raceway.at_45[column] <= 1:
            choices.append(self.rows.indices_of(column, np.array([True, False, False])))
        needed_mm = min(max(map(self.rows.needed_depth_mm, indices)) for indices in choices)
        return max(needed_mm, *self.rows.table.depth_mm[choices[0]].tolist())

    def case_steps(self, cell: Cell, utilisation: float) -> list[Step]:
        rows = self.rows
        index = rows.index(int(self._by_case_and_row[cell.case, :, cell.column].argmax()), cell.column)
        size, spread, load = (values.item(cell.case, index) for values in rows.every_case.element)
        pressure, _half_width, share = (values.item(cell.case, index) for values in rows.every_case.stress)
        stress = rows.every_case.stress_mpa.item(cell.case, index)
        row = rows.table.row[index]
        mark = _ROW_MARKS.get(row.kind.row, "")
        root = "^(1/2)" if cell.ring.has_rollers else "^(1/3)"
        loads = (cell.axial_kn, cell.moment_knm, cell.ring.raceway_mm, RADIAL_WEIGHT, cell.radial_kn)
        unit_pressure = rows.table.unit_pressure_mpa.item(index)
        compared = (TABLE_ALLOWANCE, stress, rows.strength_mpa.item(index))
        return [
            *mesh_steps(cell),
            step(f"F = |Fa| + 4000·M/D + {RADIAL_WEIGHT:g}·Fr", "{} + 4000 × {} / {} + {} × {}", loads, size, "kN"),
            step(f"Q{mark} = K·F / Z{mark}", "{} × {} / {}", (spread, size, rows.table.count.item(index)), load, "kN"),
            step(f"p₀ = p₀(1 kN)·Q{mark}{root}", "{} × {}" + root, (unit_pressure, load), pressure, "MPa"),
            step("σ = s·p₀", "{} × {}", (share, pressure), stress, "MPa"),
            step(f"u = {TABLE_ALLOWANCE:g}·σ / Rm", "{} × {} / {}", compared, utilisation),
        ]

    def explanation(self, column: int) -> Iterator[Remark]:
        rows = self.rows
        wordings = {
            "both": gettext_noop(
                "At a contact angle of %(angle)s°, the raceway is hardened to %(depth)s mm; "
                "these loads need %(needed)s mm."
            ),
            "upper": gettext_noop("The upper row (Q) is hardened to %(depth)s mm; these loads need %(needed)s mm."),
            "lower": gettext_noop("The lower row (Q′) is hardened to %(depth)s mm; these loads need %(needed)s mm."),
            "radial": gettext_noop("The radial row (Qr) is hardened to %(depth)s mm; these loads need %(needed)s mm."),
        }
        indices = self.row_indices(column)
        for index in indices:
            kind = rows.table.row[index].kind
            depths = {"depth": rows.depth_mm[index], "needed": rows.needed_depth_mm(index)}
            yield remark(f"depth_{kind.row}", wordings[kind.row], angle=kind.angle_deg, **depths)
        text = gettext_noop("A core hardness of %(hardness)s HB gives Rm = %(strength)s MPa.")
        strength = round(rows.strength_mpa[indices[0]])
        yield remark("core_strength", text, hardness=rows.core_hb[indices[0]], strength=strength)
        yield remark("core", _METHOD)
        text = gettext_noop("The factor %(factor)s allows for reading K from a table.")
        yield remark("table_allowance", text, factor=TABLE_ALLOWANCE)

    def why_not_checked(self, column: int) -> str | None:
        return None if self._is_covered[column] else gettext_noop("Only extreme loads were specified.")

    def covered_by(self, column: int) -> str | None:
        return gettext_noop("Covered by our own static curve for this ring.") if self._is_covered[column] else None

    def advice(self, remedies: Remedies) -> Iterator[Remark]:
        column = remedies.first_if_passing(remedies.stopped_only_by(self.key))
        if column is not None and self.can_be_saved(column):
            yield self.saving_depth(column)

    def steel_notes(self, column: int) -> Iterator[Remark]:
        """An order code without a steel must not hide that the ring passes only with a tempered core."""
        used = self.utilisation.item(column)
        order = self.application.order
        if not used <= 1 or order.normalised or order.core_hardness_hb:
            return
        series = self.rings.series[column]
        softened = used * _strength_ratio(series.core_tempered_hb, series.core_normalised_hb)
        if softened > 1:
            text = gettext_noop(
                "The core check passes with tempered steel of at least %(hardness)s HB. "
                "With normalised steel, its utilisation would be %(utilisation)s."
            )
            shown = utilisation_figure(softened)
            yield remark("tempered_core", text, hardness=series.core_tempered_hb, utilisation=shown)

    def can_be_saved(self, column: int) -> bool:
        """Whether the depth that the ring needs can be ordered."""
        return self.depth_to_order_mm(column) <= DEEPEST_LAYER_MM

    def saving_depth(self, column: int) -> Remark:
        """The advice for a ring that only this check stops."""
        text = gettext_noop(
            "%(ring)s (%(mass)s kg) fails only because of its hardened depth. "
            "Hardened to %(depth)s mm, it would carry the loads."
        )
        ring = self.rings.ring[column].designation
        mass = round(self.rings.mass_kg[column], 1)
        return remark("hardened_depth", text, ring=ring, mass=mass, depth=self.depth_to_order_mm(column))
