"""The Data Collection Sheet, in kN, kN·m, mm and rpm. Form, file, API and command all end in this one shape."""

from datetime import date
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, ValidationInfo, field_validator

from catalogue.rings.bolts import GRADES
from catalogue.rings.ring import Structure
from catalogue.text import gettext as _
from selection.engine.input_errors import Input

MOST_CASES = 10_000
MOST_ITEMS = 30
MOST_CHART_POINTS = 200
LARGEST_LOAD = 1e7

_STORABLE = r"^[^\x00]*$"
Line = Annotated[str, Field(max_length=200, pattern=_STORABLE)]
Paragraph = Annotated[str, Field(max_length=5000, pattern=_STORABLE)]
Load = Annotated[float, Field(ge=-LARGEST_LOAD, le=LARGEST_LOAD)]
Torque = Annotated[float, Field(ge=0, le=LARGEST_LOAD)]
Speed = Annotated[float, Field(ge=0, le=10_000)]
Size = Annotated[float, Field(ge=0, le=100_000)]
Arm = Annotated[float, Field(ge=-1000, le=1000)]
Temperature = Annotated[float, Field(ge=-273, le=1000)]

CaseKind = Literal["working", "duty", "test", "destroy"]
ItemKind = Literal["payload", "boom", "counterweight", "other", "wind"]
OutputUnits = Literal["metric", "us"]


def _grade_as_text(value: Any) -> Any:
    return str(value) if isinstance(value, float) and str(value) in GRADES else value


def _iso_date(text: str) -> str:
    try:
        return date.fromisoformat(text).isoformat()
    except ValueError:
        raise ValueError(_("Must be a date, written as YYYY-MM-DD.")) from None


# Text, so that a sheet stays plain JSON wherever it is stored or compared.
IsoDate = Annotated[str, AfterValidator(_iso_date), Field(json_schema_extra={"format": "date"})]


class LoadCase(Input):
    name: Line = ""
    kind: CaseKind = "working"
    axial_kn: Load = Field(0.0, description="Positive when it presses a seated ring onto its base")
    radial_kn: Load = Field(0.0, description="Without the gear mesh")
    moment_knm: Load = Field(0.0, description="The total tilting moment")
    moment_from_axial_knm: Load | None = Field(None, description="Part of the total, for R&D")
    moment_from_radial_knm: Load | None = Field(None, description="Part of the total, for R&D")
    rpm: Speed | None = None
    time_percent: Annotated[float, Field(ge=0, le=100)] | None = None

    @property
    def has_load(self) -> bool:
        return bool(self.axial_kn or self.radial_kn or self.moment_knm)

    @property
    def figures(self) -> tuple[str, float, float, float, float | None, float | None]:
        """All that the checks read of a case."""
        return self.kind, self.axial_kn, self.radial_kn, self.moment_knm, self.rpm, self.time_percent


class LoadItem(Input):
    """A weight with its radius from the axis, or a wind force with its height above the ring."""

    kind: ItemKind
    name: Line = ""
    force_kn: Annotated[float, Field(gt=0, le=LARGEST_LOAD)]
    arm_m: Arm = Field(description="Negative behind the axis; a counterweight is always behind it")
    unloaded_arm_m: Arm | None = Field(None, description="The radius with the boom drawn in, where it differs")


class ChartPoint(Input):
    """A point of a crane's load chart: what it may lift at one radius."""

    radius_m: Annotated[float, Field(ge=0, le=1000)]
    capacity_kn: Annotated[float, Field(gt=0, le=LARGEST_LOAD)]


class GearData(Input):
    module_mm: Annotated[float, Field(ge=0.5, le=100)] | None = None
    teeth: Annotated[int, Field(ge=5, le=5000)] | None = None
    pressure_angle_deg: Annotated[float, Field(ge=10, le=45)] | None = None
    helix_angle_deg: Annotated[float, Field(ge=-45, le=45)] | None = None
    shift: Annotated[float, Field(ge=-2, le=2)] | None = None
    addendum: Annotated[float, Field(ge=0.1, le=2)] | None = None
    tip_clearance: Annotated[float, Field(ge=0, le=1)] | None = None
    face_width_mm: Annotated[float, Field(gt=0, le=2000)] | None = None
    accuracy: Line = ""


class Sheet(Input):
    """Only `machine` and one case with a load are required."""

    machine: Line = Field(description="A machine's key, such as grab_crane", examples=["grab_crane"])
    machine_name: Line = ""
    axis: Literal["vertical", "horizontal", "inclined"] = "vertical"
    mounting: Literal["seated", "suspended"] = "seated"
    gear: Literal["any", "none", "external", "internal"] = "any"
    motion: Literal["positioning", "intermittent", "continuous"] | None = None
    mean_rpm: Speed | None = None
    max_rpm: Speed | None = None

    cases: list[LoadCase] = Field(
        default_factory=list, max_length=MOST_CASES, examples=[[{"axial_kn": 1685, "moment_knm": 3943}]]
    )
    load_items: list[LoadItem] = Field(
        default_factory=list, max_length=MOST_ITEMS, description="The cases built from these are checked as well"
    )
    hoisting_factor: bool = Field(False, description="Multiply the payload by 1.25 in the built working cases")
    load_chart: list[ChartPoint] = Field(
        default_factory=list,
        max_length=MOST_CHART_POINTS,
        description="Each point is lifted alone, with the machine's own weights from `load_items`",
    )
    payloads: Literal["together", "separate"] | None = Field(
        None, description="Whether several payloads are lifted at once. Unstated, they are added, and the result asks"
    )
    loads_factored: bool = Field(False, description="The loads already include safety factors; ours applies on top")

    mean_torque_knm: Torque | None = None
    max_torque_knm: Torque | None = None
    pinions: Annotated[int, Field(ge=1, le=64)] = 1
    pinion_spacing_deg: Annotated[float, Field(ge=0, le=360)] | None = None
    inertia_kgm2: Annotated[float, Field(ge=0, le=1e12)] | None = None
    acceleration_time_s: Annotated[float, Field(ge=0.01, le=10_000)] | None = None
    speed_change_rpm: Speed | None = None

    required_life_hours: Annotated[float, Field(gt=0, le=1e7)] | None = None
    swing_deg: Annotated[float, Field(gt=0, le=360)] | None = Field(None, description="± degrees")
    required_swings: Annotated[float, Field(gt=0, le=1e10)] | None = None

    series: list[Line] = Field(default_factory=list, max_length=100)
    structures: list[Structure] = Field(default_factory=list, max_length=100)
    max_outer_mm: Annotated[Size, Field(gt=0)] | None = None
    min_inner_mm: Size | None = None
    max_height_mm: Annotated[Size, Field(gt=0)] | None = None
    wanted_model: Line = ""
    wanted_series: Line = Field("", description="Settles a wanted model that names two rings")

    bolt_grade: Annotated[Literal["8.8", "10.9", "12.9"], BeforeValidator(_grade_as_text)] = "10.9"
    safety_factor: Annotated[float, Field(ge=1, le=100)] | None = None
    rating_basis: Literal["standard", "leaflet", "tongli"] = Field(
        "standard", description="Without this key, the operator's default applies"
    )

    min_temperature_c: Temperature | None = None
    max_temperature_c: Temperature | None = None
    environment: list[Literal["clean", "dusty", "saline", "humid"]] = Field(default_factory=list, max_length=4)
    environment_notes: Line = ""
    accuracy_class: Line = ""
    material_certificate: Line = ""
    approval: Line = Field("", description="The classification society, such as CCS or DNV; empty for none")
    lubrication: Literal["manual", "central"] | None = None
    bolt_type: Literal["clearance", "fitted"] | None = None
    fit_requirements: Line = ""

    ring_gear: GearData = GearData()
    pinion: GearData = GearData()
    centre_distance: Literal["adjustable", "fixed"] | None = None
    gear_requests: Paragraph = ""
    special_requirements: Paragraph = ""

    quantity: Annotated[int, Field(ge=1, le=100_000)] | None = Field(None, description="How many rings are wanted")
    wanted_date: IsoDate | None = Field(None, description="The wanted delivery date")
    output_units: OutputUnits = Field("metric", description="For pages, mails and PDFs; JSON is always metric")

    @field_validator("load_chart")
    @classmethod
    def _chart_has_a_machine(cls, chart: list[ChartPoint], info: ValidationInfo) -> list[ChartPoint]:
        items = info.data.get("load_items")  # absent when they have errors of their own
        if chart and items is not None and all(item.kind in ("payload", "wind") for item in items):
            raise ValueError(
                _("A load chart holds only the payloads. Add the boom and the machine's other slewing weights.")
            )
        return chart

    def with_default_basis(self, basis: str) -> Self:
        """This sheet with the operator's rating basis, unless it states one. A stored sheet always does."""
        return self if "rating_basis" in self.model_fields_set else self.model_copy(update={"rating_basis": basis})

    @property
    def drive_torque_knm(self) -> float:
        """The larger of the torques given."""
        return max(self.mean_torque_knm or 0.0, self.max_torque_knm or 0.0)

    @property
    def top_rpm(self) -> float:
        """The highest speed anywhere on the sheet."""
        return max(self.mean_rpm or 0.0, self.max_rpm or 0.0, *(case.rpm or 0.0 for case in self.cases))

    @property
    def wanted_module_mm(self) -> float | None:
        return self.ring_gear.module_mm or self.pinion.module_mm
