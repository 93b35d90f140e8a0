"""Rating life by ISO 281, from the loads of both rows. The catalogues leave life to R&D, so this is an estimate."""

import math
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from catalogue.audience import two_wordings
from catalogue.rings.dynamic import lower_row_weight, rows_exponent
from catalogue.rings.elements import carrying_elements, size_ratio
from catalogue.rings.row_loads import DIRECTIONS, combined_load_kn, direction, row_loads
from catalogue.text import gettext_noop
from selection.engine import loads as sheet_loads
from selection.engine.application import Block, Cell
from selection.engine.arrays import Array, Real, interpolate
from selection.engine.check import NO_WORKING_LOAD, NOT_APPLICABLE, Check, Remedies
from selection.engine.remarks import Remark, remark
from selection.engine.shared_steps import combined_load_step, mesh_steps
from selection.engine.steps import Step, step, worked_cases

RADIAL_SHARE = 0.75
LEAST_RADIAL_SHARES = {"single_row_ball": 1.18, "double_row_ball": 1.18, "cross_roller": 1.5}
SWING_DEG_PER_REVOLUTION = 90  # a swing of ±θ, there and back, travels 4·θ (as in INA's catalogue 404)

_SWINGING = two_wordings(
    customer=gettext_noop("No mean speed was specified, so swinging counts with %(share)s %% of the maximum speed."),
    staff=gettext_noop(
        "No mean speed was specified, so swinging counts with %(share)s %% of the maximum speed "
        "(Chenghui's catalogue, 2.1.9)."
    ),
)


def life_load_kn(*, rows_kn: Real, radial_kn: Real, radial_share: Real, least_radial_share: Real) -> Real:
    """P: the load of both rows plus 0.75·Fr, and at least a multiple of Fr. INA's catalogue 404, page 19, has 264 kN:

    >>> float(life_load_kn(rows_kn=229, radial_kn=40, radial_share=0.75, least_radial_share=1.5))
    259.0
    """
    return np.maximum(rows_kn + radial_share * radial_kn, least_radial_share * radial_kn)


def damage_per_revolution(*, load_kn: Real, capacity_kn: Real, exponent: Real) -> Real:
    """1 / L10, with L10 = 10⁶·(Ca/P)^p revolutions (ISO 281). The same page has 8,980 h at 2 rpm:

    >>> round(1 / damage_per_revolution(load_kn=264, capacity_kn=270, exponent=10 / 3) / 120, -1)
    8980.0
    """
    damage: Real = (load_kn / capacity_kn) ** exponent / 1e6
    return damage


class _CaseLife(NamedTuple):
    combined_kn: Array  # F
    direction: Array
    rows_kn: Array
    load_kn: Array  # P
    damage: Array  # per revolution


def _case_life(block: Block) -> _CaseLife:
    rings = block.rings
    axial_kn = block.loads.signed_axial_kn
    combined = combined_load_kn(axial_kn=axial_kn, moment_knm=block.loads.moment_knm, raceway_mm=rings.raceway_mm)
    directions = direction(axial_kn=axial_kn, combined_kn=combined)
    rows_kn = combined * interpolate(rings.raceways.life_load_factors, rings.raceway_number, (DIRECTIONS, directions))
    load_kn = life_load_kn(
        rows_kn=rows_kn,
        radial_kn=block.radial_kn,
        radial_share=np.where(rings.is_structure("triple_row_roller"), 0, RADIAL_SHARE),  # Fr has its own row
        least_radial_share=rings.by_structure(**LEAST_RADIAL_SHARES),
    )
    damage = damage_per_revolution(load_kn=load_kn, capacity_kn=rings.dynamic_capacity_kn, exponent=rings.life_exponent)
    return _CaseLife(combined, directions, rows_kn, np.asarray(load_kn), np.asarray(damage))


class Life(Check):
    """The spectrum's damage summed, or without a spectrum the worst working case all the time.

    The life is a figure wherever there is a working load, and a check where one is required.
    """

    key = "life"
    title = gettext_noop("Life")

    @cached_property
    def is_known(self) -> bool:
        return bool(self.loads.in_service.any())

    @cached_property
    def required_hours(self) -> float | None:
        return sheet_loads.required_life_hours(self.sheet)

    @cached_property
    def required_swings(self) -> float | None:
        return self.sheet.required_swings if sheet_loads.checks_swings(self.sheet) else None

    @cached_property
    def revolutions_per_swing(self) -> float | None:
        swings = sheet_loads.checks_swings(self.sheet) or sheet_loads.is_swinging(self.sheet)
        return self.sheet.swing_deg / SWING_DEG_PER_REVOLUTION if swings and self.sheet.swing_deg else None

    def applies(self) -> bool:
        return self.is_known and bool(self.required_hours or self.required_swings)

    def calculate(self) -> Real:
        for_hours = (self.required_hours or 0) * self.loads.revolutions_per_hour
        for_swings = (self.required_swings or 0) * (self.revolutions_per_swing or 0)
        return max(for_hours, for_swings) * self._damage[0]

    @cached_property
    def revolutions(self) -> Array:
        """L10; infinite without load."""
        with np.errstate(divide="ignore", over="ignore"):
            return 1 / self._damage[0]

    @cached_property
    def full_load_revolutions(self) -> Array:
        with np.errstate(divide="ignore", over="ignore"):
            return 1 / self._damage[1]

    @cached_property
    def _damage(self) -> Array:
        """Of one revolution: on average, and at full load."""
        distinct, columns = self.application.distinct
        in_service = self.loads.in_service[:, 0]
        spectrum, full_load = np.zeros((2, len(distinct.rings)))
        for block in [distinct.whole] if distinct.in_detail else distinct.blocks(in_service):
            damage = (self._whole if distinct.in_detail else _case_life(block)).damage
            spectrum += (block.loads.turn_share * damage).sum(axis=0)
            full_load = np.maximum(full_load, damage[block.loads.in_service[:, 0]].max(axis=0))
        return np.array([spectrum if self.loads.duty.any() else full_load, full_load])[:, columns]

    @cached_property
    def _whole(self) -> _CaseLife:
        return _case_life(self.application.whole)

    def damage_percent(self, column: int) -> Array:
        """Each case's share of the damage; negative for a case that does not count."""
        loads = self.loads
        damage = self._whole.damage[:, column]
        if not loads.duty.any():
            worst = np.where(loads.working[:, 0], damage, NOT_APPLICABLE).argmax()
            return np.where(np.arange(len(loads)) == worst, 100.0, NOT_APPLICABLE)
        shares = damage * loads.turn_share[:, 0]
        return np.where(loads.duty[:, 0], 100 * shares / (shares.sum() or 1), NOT_APPLICABLE)

    def working(self, column: int) -> Iterator[tuple[int, list[Step]]]:
        ring = self.rings.ring[column]
        spread = row_loads(ring.has_rollers, size_ratio(ring))
        cases = worked_cases(self.damage_percent(column))
        directions = self._whole.direction[cases, column]
        uppers = np.interp(directions, DIRECTIONS, spread.upper_mean).tolist()
        lowers = np.interp(directions, DIRECTIONS, spread.lower_mean).tolist()
        weight = lower_row_weight(ring)
        for case, upper, lower in zip(cases, uppers, lowers, strict=True):
            yield case, list(self._case_steps(self.application.whole.cell(case, column), upper, lower, weight))

    def _case_steps(self, cell: Cell, upper: float, lower: float, weight: float) -> Iterator[Step]:
        ring = cell.ring
        combined, _direction, rows_kn, load_kn, damage = (values.item(cell.case, cell.column) for values in self._whole)
        power = rows_exponent(ring)
        yield combined_load_step(cell, combined)
        given = (combined, upper, power, weight, lower, power, power)
        yield step("Pa = F·(K^q + (w·K′)^q)^(1/q)", "{} × ({}^{} + ({} × {})^{})^(1/{})", given, rows_kn, "kN")
        least = LEAST_RADIAL_SHARES.get(ring.structure)
        if least and load_kn and load_kn == least * cell.radial_kn:
            yield from mesh_steps(cell)
            yield step(f"P = {least:g}·Fr", "{} × {}", (least, cell.radial_kn), load_kn, "kN")
        elif load_kn != rows_kn:
            yield from mesh_steps(cell)
            parts = (rows_kn, RADIAL_SHARE, cell.radial_kn)
            yield step(f"P = Pa + {RADIAL_SHARE:g}·Fr", "{} + {} × {}", parts, load_kn, "kN")
        if damage > 1e-30:
            formula = f"L = 10⁶·(Ca/{'Pa' if load_kn == rows_kn else 'P'})"
            exponent = "^(10/3)" if ring.has_rollers else "³"
            ratio = (self.rings.dynamic_capacity_kn.item(cell.column), load_kn)
            yield step(formula + exponent, "10⁶ × ({} / {})" + exponent, ratio, _whole_number(1 / damage), "rev")

    def steps(self, column: int) -> Iterator[Step]:
        if not math.isfinite(life := self.revolutions.item(column)):
            return
        shown = _whole_number(life)
        if self.loads.duty.any():
            yield step("L10 = 1 / Σ(x/L)", "1 / {}", (self._damage[0, column],), shown, "rev")
        if self.hours_mean_something and math.isfinite(hours := life / self.loads.revolutions_per_hour):
            yield step("L10h = L10 / N", "{} / {}", (shown, self.loads.revolutions_per_hour), hours, "h")
            if self.required_hours:
                yield step("u = Lreq / L10h", "{} / {}", (self.required_hours, hours), self.required_hours / hours)
        swings = life / self.revolutions_per_swing if self.revolutions_per_swing else math.inf
        if self.required_swings and self.sheet.swing_deg and math.isfinite(swings):
            given = (shown, SWING_DEG_PER_REVOLUTION, self.sheet.swing_deg)
            formula = f"L10s = L10·{SWING_DEG_PER_REVOLUTION}° / θ"
            yield step(formula, "{} × {} / {}", given, _whole_number(swings), "swings")
            yield step("u = Lreq / L10s", "{} / {}", (self.required_swings, swings), self.required_swings / swings)

    @cached_property
    def hours_mean_something(self) -> bool:
        """Without a required life, a spectrum or continuous rotation, hours would assume full load without pause."""
        asked = self.required_hours or self.required_swings or self.sheet.motion == "continuous"
        return bool(self.loads.revolutions_per_hour and (asked or self.loads.duty.any()))

    def explanation(self, column: int) -> Iterator[Remark]:
        yield self._origin_of_capacity(column)
        text = gettext_noop(
            "K·F and K′·F are the mean loads on the carrying and the retaining row, calculated for rigid rings. w is "
            "the ratio of their capacities and q the exponent of ISO 281 with which they add. L is the life under "
            "one case, x that case's share of all revolutions, and N the revolutions per hour."
        )
        yield remark("life_symbols", text)
        if not self.loads.duty.any():
            text = gettext_noop("Without a load spectrum, the heaviest working load is assumed to act all the time.")
            yield remark("no_spectrum", text)
        if sheet_loads.swings_at_maximum_speed(self.sheet) and self.hours_mean_something:
            yield remark("swinging", _SWINGING, share=100 * sheet_loads.SWINGING_SHARE)
        if self.required_swings:
            text = gettext_noop("L10s is the life in swings of ±θ, each there and back, from the angle travelled.")
            yield remark("swings", text)
        if self.required_hours and not self.sheet.required_life_hours:
            text = gettext_noop("No service life was specified, so continuous rotation is checked against %(hours)s h.")
            yield remark("default_life", text, hours=self.required_hours)

    def _origin_of_capacity(self, column: int) -> Remark:
        ring = self.rings.ring[column]
        capacity = self.rings.dynamic_capacity_kn[column]
        if ring.dynamic_capacity_kn:
            text = gettext_noop("Ca = %(capacity)s kN is our own figure for this ring.")
            return remark("own_capacity", text, capacity=capacity)
        text = gettext_noop(
            "Ca = %(capacity)s kN is estimated to ISO 281, for %(count)s load-carrying elements of %(size)s mm and "
            "%(hardness)s HRC."
        )
        row = {"count": carrying_elements(ring), "size": ring.element_mm}
        return remark("capacity", text, capacity=capacity, hardness=self.rings.series[column].raceway_hrc, **row)

    def why_not_checked(self, column: int) -> str:
        if not self.is_known:
            return NO_WORKING_LOAD
        if self.sheet.required_swings:
            return gettext_noop("A life in swings needs the swing angle.")
        return gettext_noop("No service life was specified.")

    def advice(self, remedies: Remedies) -> Iterator[Remark]:
        if (stopped := remedies.stopped_only_by(self.key) & self.checked).any():
            text = gettext_noop(
                "Some rings fail only on service life. The best of them reaches %(share)s %% of the required life."
            )
            yield remark("life", text, share=math.floor(100 / self.utilisation[stopped].min()))


def _whole_number(count: float) -> float:
    return round(count, 0) if count >= 1000 else count
