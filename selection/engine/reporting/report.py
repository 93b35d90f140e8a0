"""The few rings that are shown, case by case. They run through the same checks that ranked them."""

import math
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any

import numpy as np

from catalogue.rings.bolts import GRADES, bolt_curve
from catalogue.rings.designations import order_code
from catalogue.rings.dynamic import dynamic_curve
from catalogue.rings.mounting import mounting_data
from selection.engine.application import Application
from selection.engine.arrays import Array, Mask, finite, rounded_up
from selection.engine.assessment import CaseChecks, worst_of
from selection.engine.checks.bolts import BoltFatigue, Bolts, friction_limit_kn
from selection.engine.checks.dynamic import Dynamic
from selection.engine.ranking import STATUSES, Ranking
from selection.engine.remarks import Remark
from selection.engine.reporting.drive import drive, mesh
from selection.engine.reporting.explanations import check_basis, not_checked
from selection.engine.reporting.life import life_result
from selection.engine.reporting.notes import ring_notes
from selection.engine.result import CaseWorking, Chart, CheckResult, LifeResult, RingResult, RingSummary
from selection.engine.review import departures
from selection.engine.steps import Step, worked_cases


def summaries(ranking: Ranking, positions: Iterable[int]) -> Iterator[RingSummary]:
    used = {key: rounded_up(values).tolist() for key, values in ranking.assessment.utilisation.items()}
    count, statuses = len(ranking.rings), list(STATUSES)
    reviews = [(r.code, np.broadcast_to(r.applies, count).tolist()) for r in ranking.reviews if np.any(r.applies)]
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
    def __init__(self, application: Application) -> None:
        self.application, self.sheet, self.block = application, application.sheet, application.whole()
        self.ranking, self.cases = Ranking(application), CaseChecks(self.block)
        self.assessment = self.ranking.assessment
        self.summaries = list(summaries(self.ranking, range(len(application.rings))))
        self.reviews = [
            review for review in (*self.ranking.reviews, *departures(self.assessment)) if np.any(review.applies)
        ]

    def ring(
        self, column: int, role: Remark | None = None, *, in_full: bool = False, charted: bool = False
    ) -> RingResult:
        """In full means with chart, mounting data and the working, which an alternative does without."""
        sheet, assessment, summary = self.sheet, self.assessment, self.summaries[column]
        ring, used = self.application.rings.ring[column], summary.utilisation
        reasons = [reason for review in self.reviews if (reason := review.reason(column))]
        radial = float(self.block.radial_kn[:, column].max())
        spigot = sheet.axis != "vertical" or radial > friction_limit_kn(ring, sheet.bolt_grade)
        life = life_result(assessment, self.cases.life_load, column, in_full=in_full)
        checks = [self._check(key, value, column, life, in_full) for key, value in used.items()]
        static = float(assessment.utilisation["static"][column])
        factor = float(self.block.static_factor[checks[0].case, column])
        teeth = self.application.rings.tooth_rating[column]
        steep = bool(assessment.first_way[column] <= 1 < assessment.second_way[column] < math.inf)
        result = RingResult(
            **dict(summary)
            | {
                "status": "review" if reasons and summary.status == "pass" else summary.status,
                "review_codes": [reason.code for reason in reasons],
            },
            role=role,
            ring=ring,
            order_code=order_code(ring, spigot, at_60_degrees=steep),
            rating=self.application.rings.rating[column],
            safety_factor=self.application.safety_factor[column],
            governing_factor=factor,
            static_safety=finite(factor / static) if static else None,
            checks=checks,
            not_checked=list(not_checked(self.application, column, used)),
            review_reasons=reasons,
            notes=[],
            bolt_grade=sheet.bolt_grade,
            lowest_bolt_grade=next((grade for grade, holds in self._grades_hold.items() if holds[column]), None),
            needs_spigot=spigot,
            needs_60_degrees=steep,
            needs_tempered_steel=bool("gear" in used and assessment.gear.demand_kn[column] > teeth.normalised_kn),
            life=life,
            drive=drive(self.block, column, assessment.speed.rpm),
            mesh=mesh(sheet, ring, assessment.speed.rpm),
        )
        result.notes = ring_notes(sheet, result, radial, float(self.cases.fatigue.pull_kn[:, column].max()))
        if in_full or charted:
            result.chart = self._chart(column)
        if in_full:
            result.mounting = mounting_data(ring, sheet.bolt_grade, sheet.min_temperature_c, sheet.max_temperature_c)
        return result

    @cached_property
    def _grades_hold(self) -> dict[str, Mask]:
        return {
            grade: (Bolts(self.block, grade).utilisation.max(axis=0) <= 1)
            & (worst_of(BoltFatigue(self.block, grade).utilisation, self.cases.in_service) <= 1)
            for grade in GRADES
        }

    def _check(self, key: str, used: float, column: int, life: LifeResult | None, in_full: bool) -> CheckResult:
        if key == "life" and life:
            return CheckResult(key=key, utilisation=used, basis=life.basis, steps=life.steps, working=life.working)
        basis = list(check_basis(key, self.application, column)) if in_full else []
        steps = [line for line in basis if isinstance(line, Step)]
        shared: dict[str, Any] = {"key": key, "utilisation": used, "basis": [b for b in basis if isinstance(b, Remark)]}
        if key not in self.cases.checks:
            whole_sheet = self.assessment.gear if key == "gear" else self.assessment.speed
            return CheckResult(**shared, steps=[*steps, *whole_sheet.steps(column)] if in_full else [])
        check, applies = self.cases.checks[key]
        values = np.where(applies, check.utilisation[:, column], -1.0)
        return CheckResult(
            **shared,
            case=int(values.argmax()),
            by_case=[None if value < 0 else value for value in rounded_up(values).tolist()],
            steps=steps,
            working=[
                CaseWorking(case=case, steps=check.steps(case, column)) for case in worked_cases(values) if in_full
            ],
        )

    def _chart(self, column: int) -> Chart:
        ring, loads, grade = self.application.rings.ring[column], self.block.loads, self.sheet.bolt_grade
        dynamic = Dynamic(self.cases.raceway)
        reach = 2 * max(float(self.application.rings.static_capacity_kn[column]), float(loads.axial_kn.max()))
        plotted = loads.working[:, 0] & ~np.isnan(dynamic.factor[column])

        def pairs(points: tuple[Array, Array]) -> Any:
            return np.column_stack([axis[:, column] for axis in points]).round(3).tolist()

        return Chart(
            dynamic_curve=dynamic_curve(ring),
            bolt_curves={grade: bolt_curve(ring, grade, reach) for grade in GRADES},
            lifting_bolt_curve=bolt_curve(ring, grade, reach, lifting=True) if loads.lifting.any() else (),
            all_lifting=bool(loads.lifting.all()),
            reference_points=pairs(self.cases.raceway.points),
            dynamic_points=[p if shown else None for p, shown in zip(pairs(dynamic.points), plotted, strict=True)],
        )
