"""The few rings that are shown, case by case. They run through the same checks that ranked them."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property, lru_cache

import numpy as np

from catalogue.rings.bolts import GRADES
from catalogue.rings.designations import order_code
from catalogue.rings.mounting import MountingData, mounting_data
from selection.engine.application import Application
from selection.engine.arrays import Array, Mask, finite, rounded_up
from selection.engine.check import Check
from selection.engine.checks.bolt_fatigue import BoltFatigue
from selection.engine.checks.bolts import Bolts, pull_kn
from selection.engine.checks.core import Core
from selection.engine.checks.gear import GearTeeth
from selection.engine.checks.life import Life
from selection.engine.checks.static import Static
from selection.engine.ranking import STATUSES, Ranking
from selection.engine.remarks import Remark, remark
from selection.engine.reporting.chart import chart
from selection.engine.reporting.drive import drive, mesh
from selection.engine.reporting.joint import friction_limit_kn, joint_notes
from selection.engine.reporting.life import life_result
from selection.engine.reporting.notes import ring_notes
from selection.engine.reporting.raceway import raceway_result
from selection.engine.result import CaseWorking, CheckResult, LifeResult, RacewayResult, RingResult, RingSummary
from selection.engine.review import departures

_order_code = lru_cache(maxsize=2048)(order_code)  # it parses the designation each time


def summaries(ranking: Ranking, positions: Iterable[int]) -> Iterator[RingSummary]:
    """The verdict and each check's worst value, for these rings of a ranking."""
    used = {key: rounded_up(values).tolist() for key, values in ranking.assessment.utilisation.items()}
    statuses = list(STATUSES)
    reviews = [(review.code, review.applies.tolist()) for review in ranking.reviews]
    for position in positions:
        ring = ranking.rings.ring[position]
        yield RingSummary(
            series=ring.series,
            designation=ring.designation,
            status=statuses[ranking.status[position]],
            static_capacity_kn=round(float(ranking.rings.static_capacity_kn[position]), 1),
            mass_kg=ring.mass_kg or round(ring.estimated_mass_kg, 1),
            mass_estimated=not ring.mass_kg,
            utilisation={key: values[position] for key, values in used.items() if not math.isnan(values[position])},
            review_codes=[code for code, applies in reviews if applies[position]],
        )


class Report:
    """Writes out the rings of an application."""

    def __init__(self, application: Application) -> None:
        self.application = replace(application, in_detail=True)
        self.sheet = application.sheet
        self.ranking = Ranking(self.application)
        self.assessment = self.ranking.assessment
        self.summaries = list(summaries(self.ranking, range(len(application.rings))))
        self.reviews = [*self.ranking.reviews, *departures(self.application)]

    def ring(
        self, column: int, role: Remark | None = None, *, in_full: bool = False, charted: bool = False
    ) -> RingResult:
        """In full means with chart, mounting data and the calculation, which an alternative does without."""
        sheet = self.sheet
        assessment = self.assessment
        block = self.application.whole
        summary = self.summaries[column]
        ring = block.rings.ring[column]
        reasons = [review.reason(column) for review in self.reviews if review.applies[column]]
        radial_kn = self._highest_radial_kn.item(column)
        spigot = sheet.axis != "vertical" or radial_kn > friction_limit_kn(ring, sheet.bolt_grade)
        checks = {
            key: _check(assessment.checks[key], column, used, in_full) for key, used in summary.utilisation.items()
        }
        static = assessment[Static].utilisation.item(column)
        factor = block.static_factor.item(checks[Static.key].case or 0, column)
        at_60 = bool(assessment[Core].at_60[column])
        raceway = raceway_result(assessment[Core], column)
        status = "review" if reasons and summary.status == "pass" else summary.status
        result = RingResult(
            **vars(summary) | {"status": status, "review_codes": [reason.code for reason in reasons]},
            role=role,
            ring=ring,
            order_code=_order_code(ring, spigot, at_60_degrees=at_60),
            rating=block.rings.rating[column],
            safety_factor=self.application.safety_factor[column],
            governing_factor=factor,
            static_safety=finite(factor / static) if static else None,
            checks=list(checks.values()),
            not_checked=list(self._not_checked(column, summary)),
            covered=[remark(c.key, text) for c in assessment.checks.values() if (text := c.covered_by(column))],
            review_reasons=reasons,
            notes=[],
            bolt_grade=sheet.bolt_grade,
            lowest_bolt_grade=next((grade for grade, holds in self._grades_hold.items() if holds[column]), None),
            needs_spigot=spigot,
            needs_60_degrees=at_60,
            needs_tempered_steel=assessment[GearTeeth].needs_tempered_steel(column),
            raceway=raceway,
            life=self._life(column, checks.get(Life.key), in_full),
            drive=drive(block, column),
            mesh=mesh(sheet, ring, block.loads.top_rpm),
            chart=chart(assessment, column) if in_full or charted else None,
            mounting=self._mounting(column, raceway) if in_full else None,
        )
        result.notes += assessment[Core].steel_notes(column)
        result.notes += ring_notes(sheet, result)
        result.notes += joint_notes(sheet, result, radial_kn, self._highest_pull_kn.item(column))
        return result

    def _not_checked(self, column: int, summary: RingSummary) -> Iterator[Remark]:
        """One remark for each check that this ring could have but did not get. Its code is the check's key."""
        for key, check in self.assessment.checks.items():
            if key not in summary.utilisation and (text := check.why_not_checked(column)):
                yield remark(key, text)

    def _life(self, column: int, checked: CheckResult | None, in_full: bool) -> LifeResult | None:
        check = self.assessment[Life]
        if (life := life_result(check, column)) and in_full:
            written = checked or _check(check, column, math.nan, in_full)
            return life.model_copy(update={"basis": written.basis, "steps": written.steps, "working": written.working})
        return life

    def _mounting(self, column: int, raceway: RacewayResult) -> MountingData:
        sheet = self.sheet
        ring = self.application.rings.ring[column]
        return mounting_data(
            ring,
            sheet.bolt_grade,
            sheet.min_temperature_c,
            sheet.max_temperature_c,
            hardened_depth_mm=raceway.row_depths_mm[0],
            raceway_hrc=raceway.hardness_hrc,
        )

    @cached_property
    def _highest_radial_kn(self) -> Array:
        return self.application.whole.radial_kn.max(axis=0)

    @cached_property
    def _highest_pull_kn(self) -> Array:
        loads = self.application.loads
        raceway_mm = self.application.rings.raceway_mm
        return np.max(pull_kn(moment_knm=loads.moment_knm, lift_kn=loads.lift_kn, circle_mm=raceway_mm), axis=0)

    @cached_property
    def _grades_hold(self) -> dict[str, Mask]:
        block = self.application.whole
        bolts = self.assessment[Bolts]
        fatigue = self.assessment[BoltFatigue]
        return {
            grade: np.logical_and(
                (bolts.with_grade(block, grade) <= 1).all(axis=0),
                (fatigue.with_grade(block, grade)[fatigue.cases()] <= 1).all(axis=0),
            )
            for grade in GRADES
        }


def _check(check: Check, column: int, used: float, in_full: bool) -> CheckResult:
    by_case = check.case_utilisations(column)
    return CheckResult(
        key=check.key,
        utilisation=used,
        case=None if by_case is None else int(by_case.argmax()),
        by_case=[] if by_case is None else [None if value < 0 else value for value in rounded_up(by_case).tolist()],
        basis=list(check.explanation(column)) if in_full else [],
        steps=list(check.steps(column)) if in_full else [],
        working=[CaseWorking(case=case, steps=steps) for case, steps in check.working(column)] if in_full else [],
    )
