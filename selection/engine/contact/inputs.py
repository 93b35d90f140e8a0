"""What a contact analysis is asked: a ring's inner geometry, its steel and one load case."""

import math
from collections.abc import Sequence

from pydantic import Field, ValidationInfo, field_validator

from catalogue.rings import elements as rolling
from catalogue.rings.catalogue import Series
from catalogue.rings.dynamic import bundled_series
from catalogue.rings.ring import Ring, Structure
from catalogue.rings.tolerances import hardening_depth_mm
from catalogue.text import figure
from catalogue.text import gettext as _
from selection.engine.input_errors import Input, validated
from selection.engine.sheet import LARGEST_LOAD

FOUR_POINT_STRUCTURES = frozenset({"single_row_ball", "double_row_ball"})
GEOMETRY = ("structure", "raceway_mm", "element_mm")  # what a catalogue ring settles
_SLENDERNESS = (5, 500)  # raceway diameter over element diameter


class ContactInput(Input):
    """None stands for the usual value of the structure or size. Each rule reads only the keys above its own."""

    structure: Structure
    raceway_mm: float = Field(ge=20, le=30_000)
    element_mm: float = Field(ge=2, le=250)
    axial_kn: float = Field(ge=-LARGEST_LOAD, le=LARGEST_LOAD)  # negative when the load hangs
    radial_kn: float = Field(ge=-LARGEST_LOAD, le=LARGEST_LOAD)
    moment_knm: float = Field(ge=-LARGEST_LOAD, le=LARGEST_LOAD)
    elements: int | None = Field(None, ge=6)
    contact_angle_deg: float | None = Field(None, ge=15, le=90)
    curvature_ratio: float = Field(1.04, ge=1.01, le=1.3)
    axial_clearance_mm: float = Field(0.0, ge=0, le=5)
    clearance_difference_mm: float = Field(0.0, ge=-1, le=1)  # positive when the lower row is the looser
    # The least that JB/T 2300-2011, 5.1.2 allows; the core is quenched and tempered.
    raceway_hardness_hrc: float = Field(55.0, ge=45, le=65)
    hardening_depth_mm: float | None = Field(None, ge=0.5, le=30)
    core_hardness_hb: float = Field(207.0, ge=150, le=400)
    # Where a ring's smaller rows are hardened to another depth than `hardening_depth_mm`.
    lower_row_depth_mm: float | None = Field(None, ge=0.5, le=30)
    radial_row_depth_mm: float | None = Field(None, ge=0.5, le=30)

    @property
    def nominal_angle_deg(self) -> float:
        return self.contact_angle_deg or rolling.contact_angle_deg(self.structure)

    def depth_mm(self, row: str, element_mm: float) -> float:
        """The hardened depth under one row; by default that of JB/T 2300-2011, table 7."""
        own = {"lower": self.lower_row_depth_mm, "radial": self.radial_row_depth_mm}.get(row)
        return own or self.hardening_depth_mm or hardening_depth_mm(element_mm)

    @field_validator("element_mm")
    @classmethod
    def _suits_the_raceway(cls, element: float, info: ValidationInfo) -> float:
        if raceway := info.data.get("raceway_mm"):
            most, least = (raceway / ratio for ratio in _SLENDERNESS)
            if not least <= element <= most:
                raise ValueError(
                    _("Must be between %(least)s and %(most)s mm on this raceway.")
                    % {"least": figure(least), "most": figure(most)}
                )
        return element

    @field_validator("elements")
    @classmethod
    def _fit_in_the_row(cls, count: int | None, info: ValidationInfo) -> int | None:
        raceway, element = info.data.get("raceway_mm"), info.data.get("element_mm")
        if count and raceway and element and count > (most := math.floor(math.pi / math.asin(element / raceway))):
            raise ValueError(_("At most %(most)s elements of this size fit in the row.") % {"most": most})
        return count

    @field_validator("contact_angle_deg")
    @classmethod
    def _suits_the_structure(cls, angle: float | None, info: ValidationInfo) -> float | None:
        structure = info.data.get("structure")
        if angle and structure == "triple_row_roller" and angle != 90:
            raise ValueError(_("The axial rows of a triple-row ring always bear at 90°."))
        if angle and structure in {*FOUR_POINT_STRUCTURES, "cross_roller"} and angle > 80:
            raise ValueError(_("Must be at most 80°, as one row carries both the axial and the radial load."))
        return angle

    @field_validator("axial_clearance_mm")
    @classmethod
    def _keeps_the_ball_in_its_groove(cls, clearance: float, info: ValidationInfo) -> float:
        _check_travel(clearance, 0.0, info)
        return clearance

    @field_validator("clearance_difference_mm")
    @classmethod
    def _needs_two_equal_rows(cls, difference: float, info: ValidationInfo) -> float:
        if difference and info.data.get("structure") not in {"double_row_ball", None}:
            raise ValueError(_("Only a double-row ball ring has two rows that share a load. Leave this at 0."))
        _check_travel(abs(difference), info.data.get("axial_clearance_mm", 0.0), info)
        return difference


def _check_travel(travel: float, taken: float, info: ValidationInfo) -> None:
    """A four-point ball reaches 90° after an axial travel of A·(1 − sin α₀), and then nothing holds it."""
    known = info.data
    if known.get("structure") in FOUR_POINT_STRUCTURES and known.keys() >= {
        "element_mm",
        "contact_angle_deg",
        "curvature_ratio",
    }:
        angle = math.radians(known["contact_angle_deg"] or rolling.contact_angle_deg(known["structure"]))
        most = (known["curvature_ratio"] - 1) * known["element_mm"] * (1 - math.sin(angle)) - taken
        if travel >= most:
            raise ValueError(
                _("Must be below %(most)s mm: with more, the contact angle of these balls and grooves passes 90°.")
                % {"most": figure(most)}
            )


def specified_keys(
    ring: Ring, *, hardness_hrc: float, curvature_ratio: float, core_hardness_hb: float, row_depths_mm: Sequence[float]
) -> dict[str, float]:
    """A raceway specification as keys of `ContactInput`, without those that are the default anyway."""
    keys = {
        "raceway_hardness_hrc": hardness_hrc,
        "curvature_ratio": curvature_ratio,
        "core_hardness_hb": core_hardness_hb,
    }
    keys = {name: value for name, value in keys.items() if value != ContactInput.model_fields[name].default}
    if list(row_depths_mm) == [hardening_depth_mm(size) for size in rolling.row_elements_mm(ring)]:
        return keys
    upper_mm, *others = row_depths_mm
    smaller_rows = zip(("lower_row_depth_mm", "radial_row_depth_mm"), others, strict=False)
    return keys | {"hardening_depth_mm": upper_mm} | {name: depth for name, depth in smaller_rows if depth != upper_mm}


def series_keys(ring: Ring, series: Series) -> dict[str, float]:
    """The raceway specification of a catalogue ring in tempered steel, as keys of `ContactInput`."""
    return specified_keys(
        ring,
        hardness_hrc=series.raceway_hrc,
        curvature_ratio=series.curvature_ratio,
        core_hardness_hb=series.core_tempered_hb,
        row_depths_mm=[series.hardened_depth_mm(size) for size in rolling.row_elements_mm(ring)],
    )


def input_for_ring(
    ring: Ring,
    axial_kn: float,
    radial_kn: float,
    moment_knm: float,
    contact_angle_deg: float | None = None,
    *,
    series: Series | None = None,
) -> ContactInput:
    """A catalogue ring without clearance. Raises InputError out of bounds.

    Its raceway is as `series` specifies it, or else as the bundled series of that key does.
    """
    series = series or bundled_series(ring.series)
    keys = {
        "structure": ring.structure,
        "raceway_mm": float(ring.raceway_mm),
        "element_mm": float(ring.element_mm),
        "axial_kn": float(axial_kn),
        "radial_kn": float(radial_kn),
        "moment_knm": float(moment_knm),
        "contact_angle_deg": contact_angle_deg,
    }
    return validated(ContactInput, keys | series_keys(ring, series))
