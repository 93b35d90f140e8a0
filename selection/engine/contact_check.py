"""A second opinion on a selected ring: the contact solver under the cases that govern its raceways."""

from dataclasses import dataclass

import numpy as np

from catalogue.rings.catalogue import Catalogue
from selection.engine.arrays import Array
from selection.engine.contact import Analysis, ContactError, ContactInput, analyse
from selection.engine.contact.inputs import GEOMETRY, specified_keys
from selection.engine.input_errors import InputError, validated
from selection.engine.result import RingResult
from selection.engine.selection import apply_to_one
from selection.engine.sheet import Sheet

_ALL_CASES_UP_TO = 15


@dataclass(frozen=True)
class ContactCheck:
    case: int
    given: dict[str, float]  # the loads, and what else is not the solver's default
    analysis: Analysis | None  # None where the solver gave no answer

    @property
    def warns(self) -> bool:
        return self.analysis is None or self.analysis.over_limit


def specification(result: RingResult) -> dict[str, float]:
    """The contact angle and raceway that a ring was checked with, as keys of `ContactInput`, defaults left out."""
    angle = {"contact_angle_deg": 60.0} if result.needs_60_degrees else {}
    if (raceway := result.raceway) is None:  # in a result of release 1.0.0
        return angle
    return angle | specified_keys(
        result.ring,
        hardness_hrc=raceway.hardness_hrc,
        curvature_ratio=raceway.curvature_ratio,
        core_hardness_hb=raceway.core_hardness_hb,
        row_depths_mm=raceway.row_depths_mm,
    )


def solver_loads(sheet: Sheet, catalogue: Catalogue, result: RingResult) -> dict[str, Array]:
    """Each case's loads as the solver takes them: no safety factor, gear mesh included, a hanging Fa negative."""
    block = apply_to_one(sheet, catalogue, result.ring.key).whole
    loads = block.loads
    return {
        "axial_kn": loads.signed_axial_kn[:, 0],
        "radial_kn": block.radial_kn[:, 0],
        "moment_knm": loads.moment_knm[:, 0],
    }


def analyses_a_case(given: ContactInput, sheet: Sheet, catalogue: Catalogue, result: RingResult) -> bool:
    """Whether an analysis is of this ring under one of this sheet's cases, to the digits that people retype."""
    same_ring = all(getattr(given, name) == getattr(result.ring, name) for name in GEOMETRY)
    columns = solver_loads(sheet, catalogue, result).items()
    close = [np.isclose(column, getattr(given, name), rtol=1e-3, atol=1e-3) for name, column in columns]
    return same_ring and bool(np.logical_and.reduce(close).any())


def check_contact(sheet: Sheet, catalogue: Catalogue, result: RingResult) -> ContactCheck:
    """The case with the highest pressure. Of a long spectrum, those that govern a check or hold an extreme load."""
    columns = solver_loads(sheet, catalogue, result)
    count = len(columns["axial_kn"])
    cases = set(range(count)) if count <= _ALL_CASES_UP_TO else set()
    cases |= {check.case for check in result.checks if check.case is not None}
    cases |= {int(abs(column).argmax()) for column in columns.values()}
    geometry = {name: getattr(result.ring, name) for name in GEOMETRY}
    solved = []
    for case in sorted(cases):
        given = {name: round(float(column[case]), 3) for name, column in columns.items()} | specification(result)
        try:
            solved.append((analyse(validated(ContactInput, geometry | given)), case, given))
        except (ContactError, InputError):
            return ContactCheck(case, given, None)
    analysis, case, given = max(solved, key=lambda entry: entry[0].max_pressure_mpa)
    return ContactCheck(case, given, analysis)
