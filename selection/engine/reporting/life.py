"""One ring's life, with each case's share of the damage."""

from typing import Literal

from selection.engine.arrays import finite
from selection.engine.checks.life import Life
from selection.engine.result import LifeResult


def life_result(life: Life, column: int) -> LifeResult | None:
    """Without its calculation. None where no case wears the ring."""
    if not life.is_known:
        return None
    revolutions = finite(life.revolutions[column])
    per_hour = life.loads.revolutions_per_hour
    per_swing = life.revolutions_per_swing
    has_duration = bool(revolutions and (per_hour or life.required_swings))
    shares = life.damage_percent(column).round(4).tolist()
    return LifeResult(
        dynamic_capacity_kn=life.rings.dynamic_capacity_kn[column],
        hours=finite(revolutions / per_hour) if revolutions and per_hour else None,
        revolutions=revolutions if has_duration else None,
        required_hours=life.required_hours,
        full_load_revolutions=finite(life.full_load_revolutions[column]),
        usual_revolutions=life.application.machine.revolutions,
        damage_percent=[share if share >= 0 and has_duration else None for share in shares],
        swings=finite(revolutions / per_swing) if revolutions and per_swing else None,
        required_swings=life.required_swings,
        headline=_headline(life),
    )


def _headline(life: Life) -> Literal["hours", "swings", "full_load_revolutions"]:
    if life.required_swings and not life.required_hours:
        return "swings"
    return "hours" if life.hours_mean_something else "full_load_revolutions"
