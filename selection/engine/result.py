"""The one result that page, JSON and PDF all show. It is stored as it is, so a field is only ever added."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, Self

from pydantic import BaseModel, Field, model_validator

from catalogue.rings.ratings import StaticRating
from catalogue.rings.ring import Curve
from selection.engine.checks import CHECKS
from selection.engine.remarks import Remark
from selection.engine.sheet import LoadCase
from selection.engine.sources import ShownMachine, ShownMounting, ShownRating, ShownRing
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
    steps: list[Step] = Field([], description="The calculation that all cases share")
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
    swings: float | None = Field(None, description="The life in swings there and back, where the angle is known")
    required_swings: float | None = None
    headline: Literal["hours", "swings", "full_load_revolutions"] = Field(
        "full_load_revolutions", description="The figure to lead with. Elsewhere hours assume full load without pause"
    )
    basis: list[Remark] = []
    steps: list[Step] = []
    working: list[CaseWorking] = []


@dataclass(frozen=True, kw_only=True)
class Drive:
    case: int
    friction_torque_knm: float
    idle_torque_knm: float
    starting_torque_knm: float
    inertia_torque_knm: float | None
    accelerating_torque_knm: float | None
    power_kw: float | None
    steps: list[Step]


@dataclass(frozen=True, kw_only=True)
class Mesh:
    ratio: float
    centre_distance_mm: float | None  # None where the two gears cannot mesh
    pinion_torque_knm: float | None
    pinion_rpm: float | None
    least_teeth: int


class RacewayResult(BaseModel):
    """The raceway specification that the checks used, and the hardened depth that the loads need."""

    hardness_hrc: float
    curvature_ratio: float
    contact_angle_deg: float
    core_hardness_hb: float
    hardened_depth_mm: float = Field(description="Of the row that has the least depth to spare")
    needed_depth_mm: float | None = Field(description="Of that row. Null where the ring's own curve covers the core")
    depth_to_order_mm: float | None = Field(description="One depth that serves every row")
    row_depths_mm: list[float] = Field(description="The upper or only row, then the lower and the radial row")
    depth_ordered: bool
    core_ordered: bool
    normalised: bool

    @property
    def rows_differ(self) -> bool:
        return len(set(self.row_depths_mm)) > 1


class DeeperLayer(BaseModel):
    """A ring that only its hardened depth stops, and that would otherwise come first."""

    series: str
    designation: str
    mass_kg: float
    depth_mm: float
    remark: Remark


class Chart(BaseModel):
    """The curves as they were, and each case's point as (Fa, M)."""

    limit_curve: Curve = Field((), description="The rating's curve, cut by the lower row. Empty means the rating's")
    hanging_lower_row_curve: Curve = Field((), description="The lower row's limit where a case hangs")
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
    ring: ShownRing
    order_code: str
    rating: ShownRating
    safety_factor: float
    governing_factor: float = Field(description="fs, or 1 where an extreme load governs the raceway")
    static_safety: float | None = Field(description="C0 / Cp in the governing case")
    checks: list[CheckResult]
    not_checked: list[Remark]
    covered: list[Remark] = Field([], description="The checks that the ring's own curve stands in for")
    review_reasons: list[Remark]
    notes: list[Remark]
    bolt_grade: str
    lowest_bolt_grade: str | None
    needs_spigot: bool
    needs_60_degrees: bool
    needs_tempered_steel: bool
    raceway: RacewayResult | None = None
    life: LifeResult | None
    drive: Drive | None
    mesh: Mesh | None
    chart: Chart | None = Field(None, description="Of the recommended, nearest and wanted rings")
    mounting: ShownMounting | None = None

    def check(self, key: str) -> CheckResult:
        return next(check for check in self.checks if check.key == key)

    @property
    def governing(self) -> CheckResult:
        return self.check(self.governing_key)


class Result(BaseModel):
    format: Literal[1] = 1
    recommended: RingResult | None = Field(description="Null when no ring can be recommended")
    alternatives: list[RingResult]
    nearest: RingResult | None = Field(None, description="The closest miss, when every ring fails")
    next_smaller: RingResult | None = None
    wanted: list[RingResult] = Field([], description="The rings that the sheet's wanted model names")
    advice: list[Remark] = Field([], description="What would help, when every ring fails")
    notes: list[Remark] = []
    questions: list[Remark] = Field([], description="Likely mistakes in the sheet")
    deeper_layer: DeeperLayer | None = None
    spectrum_offer: Remark | None = Field(None, description="Where a required life without a spectrum decides")
    machine: ShownMachine
    candidates: int
    cases: list[LoadCase]
    built_cases: int = Field(0, description="How many cases, at the end of the list, come from `load_items`")
    rings: list[RingSummary] | None = Field(
        None, description="On request: every candidate in order", exclude_if=lambda rings: rings is None
    )

    @model_validator(mode="after")
    def _lead_with_meaningful_hours(self) -> Self:
        """Results of release 1.0.0 name no headline."""
        for ring in (self.recommended, self.nearest, self.next_smaller, *self.alternatives, *self.wanted):
            life = ring.life if ring else None
            if not (life and life.hours) or "headline" in life.model_fields_set:
                continue
            if life.required_hours or any(case.kind == "duty" for case in self.cases):
                life.headline = "hours"
        return self

    @property
    def featured(self) -> RingResult | None:
        return self.recommended or self.nearest
