"""The raceway at a standstill: the capacity method of Tongli's catalogue, 2.2, and JB/T 2300-2011, annex A."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from catalogue.text import gettext_noop
from selection.engine.application import Block, Cell
from selection.engine.arrays import Array, Mask, Real
from selection.engine.check import CaseCheck
from selection.engine.reference_loads import ByAngle, ReferenceLoads, Weights
from selection.engine.remarks import Remark, remark
from selection.engine.shared_steps import ALONG_THE_RAY, raised_load_steps
from selection.engine.steps import Step, step


def equivalent_load_kn(
    *,
    axial_kn: Real,
    radial_kn: Real,
    moment_knm: Real,
    raceway_mm: Real,
    moment_constant: Real,
    radial_weight: Real,
    thrust_weight: Real = 1.0,
) -> Real:
    """Cp = a·(Fa + k·M/D) + b·Fr (JB/T 2300-2011, A.1), here for the portal crane of Chenghui's catalogue, 2.1.8.

    >>> ring = {"raceway_mm": 2000, "moment_constant": 4500, "radial_weight": 0}
    >>> round(equivalent_load_kn(axial_kn=1750, radial_kn=0, moment_knm=5566.3, **ring))
    14274
    """
    return thrust_weight * (axial_kn + moment_constant / raceway_mm * moment_knm) + radial_weight * radial_kn


def _ratios(loads: ReferenceLoads) -> ByAngle:
    """Cp / C0; against a curve of points, the ratio along the line from the origin."""
    rings = loads.rings

    def ratio(weights: Weights) -> Array:
        load_kn = equivalent_load_kn(
            axial_kn=loads.axial_kn,
            radial_kn=loads.radial_kn,
            moment_knm=loads.moment_knm,
            raceway_mm=rings.raceway_mm,
            moment_constant=rings.moment_constant,
            radial_weight=weights.radial,
            thrust_weight=weights.thrust,
        )
        return load_kn / rings.static_capacity_kn

    ratios = ByAngle(*map(ratio, loads.weights))
    loads.put_own_curves(ratios, rings.has_static_curve, lambda ring: ring.static_curve)
    return ratios


class Static(CaseCheck):
    """u = fs·Cp / C0. Where annex A gives two contact angles, each case takes the smaller Cp."""

    key = "static"
    title = gettext_noop("Raceway, static")

    def by_case(self, block: Block) -> Real:
        return self._utilisations(block)[0]

    def calculate(self) -> Real:
        return self._worst[0]

    @property
    def by_angle(self) -> ByAngle:
        """Each ring's worst case, if all cases must take the same angle."""
        return ByAngle(*self._worst[1:])

    def points(self, column: int) -> Array:
        """The reference points (Fa′, M′) that are plotted under the limit curve."""
        factor = self.application.whole.static_factor[:, column]
        return self.reference_loads.plotted(self.takes_45[:, column], factor, column)

    @cached_property
    def reference_loads(self) -> ReferenceLoads:
        return ReferenceLoads(self.application.whole)

    @cached_property
    def takes_45(self) -> Mask:
        """For each case and ring, whether 45° gives the smaller load."""
        return self._whole_ratios.at_45 < self._whole_ratios.at_60

    @cached_property
    def _whole_ratios(self) -> ByAngle:
        return _ratios(self.reference_loads)

    @cached_property
    def _worst(self) -> Array:
        return self.worst_of(self._utilisations)

    def _utilisations(self, block: Block) -> tuple[Array, Array, Array]:
        ratios = self._whole_ratios if block is self.application.whole else _ratios(ReferenceLoads(block))
        at_45, at_60 = (block.static_factor * ratio for ratio in ratios)
        return np.minimum(at_45, at_60), at_45, at_60

    def steps(self, column: int) -> Iterator[Step]:
        ring = self.rings.ring[column]
        rating = self.rings.rating[column]
        if rating.factor is not None:
            given = (rating.factor, ring.raceway_mm, ring.element_mm)
            yield step("C0 = f·D·d", "{} × {} × {}", given, rating.capacity_kn, "kN")

    def case_steps(self, cell: Cell, utilisation: float) -> list[Step]:
        rating = self.rings.rating[cell.column]
        loads = self.reference_loads
        takes_45 = self.takes_45.item(cell.case, cell.column)
        if rating.own_curve:
            return loads.curve_steps(cell, takes_45, "fs", cell.static_factor, utilisation)
        at_45, at_60 = loads.weights
        ways = {"Cp(I)": at_60, "Cp(II)": at_45} if self.rings.two_angles[cell.column] else {"Cp": at_60}
        lines = {name: self._equivalent_step(name, weights, cell) for name, weights in ways.items()}
        name = "Cp(II)" if takes_45 else next(iter(ways))
        given = (cell.static_factor, lines[name][0], rating.capacity_kn)
        return [
            *raised_load_steps(cell),
            *(line for _load, line in lines.values()),
            step(f"u = fs·{name} / C0", "{} × {} / {}", given, utilisation),
        ]

    def _equivalent_step(self, name: str, weights: Weights, cell: Cell) -> tuple[Real, Step]:
        axial = self.reference_loads.axial_kn.item(cell.case)
        radial = self.reference_loads.radial_kn.item(cell.case, cell.column)
        thrust_weight = weights.thrust.item(cell.column)
        radial_weight = weights.radial.item(cell.column)
        constant = self.rings.moment_constant.item(cell.column)
        load = equivalent_load_kn(
            axial_kn=axial,
            radial_kn=radial,
            moment_knm=cell.moment_knm,
            raceway_mm=cell.ring.raceway_mm,
            moment_constant=constant,
            radial_weight=radial_weight,
            thrust_weight=thrust_weight,
        )
        tilt = (constant, cell.moment_knm, cell.ring.raceway_mm)
        if thrust_weight != 1:
            formula = f"{name} = {thrust_weight:g}·(Fa + k·M/D) + {radial_weight:g}·Fr"
            given = (thrust_weight, axial, *tilt, radial_weight, radial)
            return load, step(formula, "{} × ({} + {} × {} / {}) + {} × {}", given, load, "kN")
        if radial_weight and (radial or cell.ring.structure != "two_diameter_ball"):
            formula = f"{name} = Fa + {radial_weight:g}·Fr + k·M/D"
            return load, step(formula, "{} + {} × {} + {} × {} / {}", (axial, radial_weight, radial, *tilt), load, "kN")
        return load, step(f"{name} = Fa + k·M/D", "{} + {} × {} / {}", (axial, *tilt), load, "kN")

    def explanation(self, column: int) -> Iterator[Remark]:
        application = self.application
        if self.rings.has_static_curve[column]:
            yield remark("own_curve", ALONG_THE_RAY)
        yield remark("safety_factor", self._origin_of_factor(column), factor=application.safety_factor[column])
        if force := application.mesh_force_kn[column]:
            text = gettext_noop(
                "In working and spectrum cases, the gear mesh adds Fz = %(force)s kN to the given radial load Fr₀. "
                "Fz is 2000·T / (m·z) / cos 20°, added as vectors where the pinion spacing is known."
            )
            yield remark("mesh_force", text, force=force)

    def _origin_of_factor(self, column: int) -> str:
        if self.sheet.safety_factor is not None:
            return gettext_noop(
                "fs = %(factor)s was specified for this request. Extreme loads are checked without a safety factor."
            )
        if self.application.safety_factor[column] == self.application.machine_factor[column]:
            return gettext_noop(
                "fs = %(factor)s is the standard factor for this machine. Extreme loads are checked without a safety "
                "factor."
            )
        return gettext_noop(
            "fs = %(factor)s is the highest factor of this machine's duty class. Extreme loads are checked without a "
            "safety factor."
        )
