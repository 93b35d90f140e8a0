"""The one result that page, JSON and PDF all show. It is stored as it is, so a field is only ever added."""

from collections.abc import Sequence
from typing import Literal

from pydantic import BaseModel, Field

from catalogue.rings.catalogue import Machine
from catalogue.rings.mounting import MountingData
from catalogue.rings.ratings import StaticRating
from catalogue.rings.ring import Curve, Ring
from selection.engine.checks import CHECKS
from selection.engine.remarks import Remark
from selection.engine.reporting.drive import Drive, Mesh
from selection.engine.sheet import LoadCase
from selection.engine.steps import Step

Status = Literal["pass", "review", "fail"]


def margin_percent(utilisation: float) -> float:
    return 100 * (1 - utilisation)


class CaseWorking(BaseModel):
    case: int
    steps: list[Step]


class CheckResult(BaseModel):
    key: str
    utilisation: float
    case: int | None = Field(None, description="The index in `cases` of the case that governs")
    by_case: list[float | None] = Field([], description="Null for a case that the check does not apply to")
    basis: list[Remark] = Field([], description="Where the capacity and the factors come from")
    steps: list[Step] = Field([], description="The working that all cases share")
    working: list[CaseWorking] = Field([], description="Of every case, or only the governing ones of a long spectrum")


class LifeResult(BaseModel):
    """Null where there is no load to wear the ring, or no speed."""

    dynamic_capacity_kn: float
    hours: float | None
    revolutions: float | None
    required_hours: float | None
    full_load_revolutions: float | None
    usual_revolutions: int | None
    damage_percent: list[float | None] = Field(description="Each case's share of the damage")
    basis: list[Remark] = []
    steps: list[Step] = []
    working: list[CaseWorking] = []


class Chart(BaseModel):
    """The curves as they were, and each case's point as (Fa, M). The limit curve is the rating's."""

    dynamic_curve: Curve
    bolt_curves: dict[str, Curve]
    lifting_bolt_curve: Curve = Field(description="Of the chosen grade, where Fa pulls on the bolts")
    all_lifting: bool
    reference_points: list[tuple[float, float]]
    dynamic_points: list[tuple[float, float] | None]


class BasisMargin(BaseModel):
    rating: StaticRating
    utilisation: float

    @property
    def margin_percent(self) -> float:
        return margin_percent(self.utilisation)


class RingSummary(BaseModel):
    series: str
    designation: str
    status: Status
    static_capacity_kn: float
    mass_kg: float
    mass_estimated: bool
    utilisation: dict[str, float] = Field(description="The worst value of each check that ran")
    review_codes: list[str]

    @property
    def governing_key(self) -> str:
        return max(self.utilisation, key=self.utilisation.__getitem__)

    @property
    def worst(self) -> float:
        return self.utilisation[self.governing_key]

    @property
    def margin_percent(self) -> float:
        return margin_percent(self.worst)


def checks_run(rings: Sequence[RingSummary]) -> list[str]:
    """The columns of a table of rings."""
    return [key for key in CHECKS if any(key in ring.utilisation for ring in rings)]


class RingResult(RingSummary):
    role: Remark | None = Field(None, description="Why an alternative is offered")
    ring: Ring
    order_code: str
    rating: StaticRating
    safety_factor: float
    governing_factor: float = Field(description="fs, or 1 where a destroy load governs the raceway")
    static_safety: float | None = Field(description="C0 / Cp in the governing case")
    checks: list[CheckResult]
    not_checked: list[Remark]
    review_reasons: list[Remark]
    notes: list[Remark]
    bolt_grade: str
    lowest_bolt_grade: str | None
    needs_spigot: bool
    needs_60_degrees: bool
    needs_tempered_steel: bool
    life: LifeResult | None
    drive: Drive | None
    mesh: Mesh | None
    chart: Chart | None = Field(None, description="Of the recommended, nearest and wanted rings")
    mounting: MountingData | None = None

    def check(self, key: str) -> CheckResult:
        return next(check for check in self.checks if check.key == key)

    @property
    def governing(self) -> CheckResult:
        return self.check(self.governing_key)


class Result(BaseModel):
    format: Literal[1] = 1
    recommended: RingResult | None = Field(description="Null when every ring fails")
    alternatives: list[RingResult]
    nearest: RingResult | None = Field(None, description="The closest miss, when every ring fails")
    next_smaller: RingResult | None = None
    wanted: list[RingResult] = Field([], description="The rings that the sheet's wanted model names")
    advice: list[Remark] = Field([], description="What would help, when every ring fails")
    notes: list[Remark] = []
    questions: list[Remark] = Field([], description="Likely slips in the sheet")
    machine: Machine
    candidates: int
    cases: list[LoadCase]
    built_cases: int = Field(0, description="How many cases, at the end of the list, come from `load_items`")
    rings: list[RingSummary] | None = Field(
        None, description="On request: every candidate in order", exclude_if=lambda rings: rings is None
    )

    @property
    def featured(self) -> RingResult | None:
        return self.recommended or self.nearest
