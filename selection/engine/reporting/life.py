"""One ring's life, with each row's share of the damage and the working."""

import numpy as np

from selection.engine.arrays import finite
from selection.engine.assessment import Assessment
from selection.engine.checks.life import LifeLoad, damage_per_revolution
from selection.engine.remarks import Remark
from selection.engine.reporting.explanations import check_basis
from selection.engine.result import CaseWorking, LifeResult
from selection.engine.steps import Step, step, worked_cases


def life_result(assessment: Assessment, load: LifeLoad, column: int, *, in_full: bool) -> LifeResult | None:
    application, life = assessment.application, assessment.life
    if life is None:
        return None
    loads, hours = application.loads, finite(life.hours[column])
    if loads.duty.any():
        counted, damage = loads.duty[:, 0], load.damage_per_hour()[:, column]
    else:
        worst = np.where(loads.working[:, 0], load.equivalent_kn[:, column], -1).argmax()
        counted = np.arange(len(loads)) == worst
        damage = counted * 1.0
    shares = np.where(counted, 100 * damage / (damage.sum() or 1), -1.0)
    result = LifeResult(
        dynamic_capacity_kn=application.rings.dynamic_capacity_kn[column],
        hours=hours,
        revolutions=finite(hours * loads.revolutions_per_hour) if hours else None,
        required_hours=life.required_hours,
        full_load_revolutions=finite(life.full_load_revolutions[column]),
        usual_revolutions=application.machine.revolutions,
        damage_percent=[None if share < 0 or not hours else share for share in shares.round(4).tolist()],
    )
    if in_full:
        result.basis = [line for line in check_basis("life", application, column) if isinstance(line, Remark)]
        result.working = [
            CaseWorking(case=case, steps=_case_steps(load, case, column)) for case in worked_cases(shares)
        ]
        result.steps = _total_steps(result, loads.revolutions_per_hour)
    return result


def _whole(revolutions: float) -> float:
    return round(revolutions, 0) if revolutions >= 1000 else revolutions


def _case_steps(load: LifeLoad, case: int, column: int) -> list[Step]:
    application, steps = load.block.application, load.steps(case, column)
    rings = application.rings
    if (damage := damage_per_revolution(application, load.equivalent_kn[case])[column]) > 1e-30:
        given = (rings.dynamic_capacity_kn[column], load.equivalent_kn[case, column])
        power = "^(10/3)" if rings.has_rollers[column] else "³"
        steps.append(step(f"L = 10⁶·(Ca/P){power}", f"10⁶ × ({{}} / {{}}){power}", given, _whole(1 / damage), "rev"))
    return steps


def _total_steps(life: LifeResult, revolutions_per_hour: float) -> list[Step]:
    if not (life.hours and life.revolutions):
        return []
    steps = [
        step("L10 = ΣN / Σ(N/L)", "{} / {}", (revolutions_per_hour, 1 / life.hours), _whole(life.revolutions), "rev"),
        step("L10h = L10 / ΣN", "{} / {}", (_whole(life.revolutions), revolutions_per_hour), life.hours, "h"),
    ]
    if life.required_hours:
        steps.append(
            step("u = Lreq / L10h", "{} / {}", (life.required_hours, life.hours), life.required_hours / life.hours)
        )
    return steps
