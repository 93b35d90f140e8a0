"""A sheet's load cases as columns, ready to broadcast against a row of rings."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from selection.engine.arrays import Array, Indices, Mask
from selection.engine.builder import build_cases
from selection.engine.sheet import LoadCase, Sheet

HANGING_FACTOR = 1.2  # Chenghui prints it for the radial force alone; applying it to Fa too is the safe reading
SWINGING_SHARE = 0.6  # of the maximum speed; Chenghui's catalogue, 2.1.9
CONTINUOUS_LIFE_HOURS = 6000.0


def all_cases(sheet: Sheet) -> list[LoadCase]:
    """The typed cases, then those that the weights give."""
    return [*sheet.cases, *build_cases(sheet)]


def checks_swings(sheet: Sheet) -> bool:
    """A life in swings needs their angle."""
    return bool(sheet.required_swings and sheet.swing_deg)


def required_life_hours(sheet: Sheet) -> float | None:
    """The hours asked for, or the default for continuous rotation without a stated life."""
    if sheet.required_life_hours or checks_swings(sheet):
        return sheet.required_life_hours
    return CONTINUOUS_LIFE_HOURS if sheet.motion == "continuous" else None


def is_swinging(sheet: Sheet) -> bool:
    # A sheet that says both is given the full speed, which is the safe reading.
    return sheet.swing_deg is not None and sheet.motion != "continuous"


def swings_at_maximum_speed(sheet: Sheet) -> bool:
    """Whether the maximum speed stands in for the mean speed of a swinging ring."""
    return is_swinging(sheet) and bool(sheet.max_rpm) and not sheet.mean_rpm


@dataclass(frozen=True)
class Loads:
    """Every array has one row per case and a single column."""

    axial_kn: Array  # magnitudes, all three
    radial_kn: Array
    moment_knm: Array
    signed_axial_kn: Array  # negative when the load hangs
    lift_kn: Array  # A: what Fa adds to the pull on the bolts
    hanging: Mask
    hanging_factor: Array
    lifting: Mask  # Fa pulls on the bolts
    working: Mask
    duty: Mask
    in_service: Mask  # working or duty
    extreme: Mask
    turn_share: Array  # each duty row's part of all revolutions
    revolutions_per_hour: float  # of the whole sheet, standstill included
    top_rpm: float

    @classmethod
    def of(cls, sheet: Sheet) -> "Loads":
        cases = all_cases(sheet)
        top_rpm = sheet.top_rpm
        usual_rpm = sheet.mean_rpm or sheet.max_rpm or top_rpm
        if swings_at_maximum_speed(sheet):
            usual_rpm *= SWINGING_SHARE
        numbers = np.array(
            [
                (c.axial_kn, c.radial_kn, c.moment_knm, usual_rpm if c.rpm is None else c.rpm, c.time_percent or 0)
                for c in cases
            ],
            dtype=float,
        )
        signed, radial, moment, rpm, percent = numbers.T[:, :, None]
        kinds = np.array([case.kind for case in cases])[:, None]
        working = kinds == "working"
        duty = kinds == "duty"
        axial = abs(signed)
        hanging = (signed < 0) | (sheet.mounting == "suspended")
        lifting = hanging | (sheet.axis != "vertical")
        turns_per_hour = duty * percent / 100 * rpm * 60
        return cls(
            axial_kn=axial,
            radial_kn=abs(radial),
            moment_knm=abs(moment),
            signed_axial_kn=np.where(hanging, -axial, axial),
            lift_kn=np.where(lifting, axial, -axial),
            hanging=hanging,
            hanging_factor=np.where(hanging, HANGING_FACTOR, 1.0),
            lifting=lifting,
            working=working,
            duty=duty,
            in_service=working | duty,
            extreme=kinds == "destroy",
            turn_share=_shares(turns_per_hour, duty * percent, duty * 1.0),
            revolutions_per_hour=float(turns_per_hour.sum()) if duty.any() else usual_rpm * 60,
            top_rpm=top_rpm,
        )

    def __len__(self) -> int:
        return len(self.axial_kn)

    def __getitem__(self, rows: slice | Mask | Indices) -> "Loads":
        cut: dict[str, Any] = {name: value[rows] for name, value in vars(self).items() if isinstance(value, np.ndarray)}
        return replace(self, **cut)


def _shares(*weights: Array) -> Array:
    """By the first of the weights that is not all zero: without any speed, the time stands in for the turns."""
    return next((weight / weight.sum() for weight in weights if weight.any()), weights[0])
