"""What a contact analysis found. It holds no wording, so that a stored one can be read in any language."""

from typing import Literal

from pydantic import BaseModel, ConfigDict, computed_field

from catalogue.rings.ring import ROLLER_STRUCTURES
from catalogue.text import figure
from catalogue.text import gettext as _
from selection.engine.contact.inputs import ContactInput
from selection.engine.contact.rows import ROW_NAMES


class _Result(BaseModel):
    model_config = ConfigDict(frozen=True, allow_inf_nan=False)


class Contact(_Result):
    """One element on the raceway where its pressure is the higher."""

    position_deg: float  # 0° is where the moment presses down
    load_kn: float
    angle_deg: float | None  # from the ring's plane, past 90° when it leans the other way; None without load
    half_length_mm: float
    half_width_mm: float
    area_mm2: float
    pressure_mpa: float

    @property
    def length_mm(self) -> float:
        return 2 * self.half_length_mm

    @property
    def width_mm(self) -> float:
        return 2 * self.half_width_mm


class Subsurface(_Result):
    """Von Mises stress under a row's most loaded element."""

    depth_mm: list[float]
    stress_mpa: list[float]
    peak_mpa: float
    peak_depth_mm: float
    hardening_depth_mm: float
    core_stress_mpa: float  # the highest at or below the hardening depth
    needed_depth_mm: float  # below it, the core is strong enough
    raceway_utilisation: float
    core_utilisation: float


class RowResult(_Result):
    key: str
    side: Literal[1, 0, -1]  # +1 carries a seated load, −1 holds the ring down, 0 is radial
    element_mm: float
    free_angle_deg: float  # when the clearance has just been taken up
    groove_deg: tuple[float, float] | None  # the contact angles that a ball's groove is taken to cover
    ellipses_deg: tuple[float, float] | None  # the contact angles that the ellipses cover
    contacts: list[Contact]
    subsurface: Subsurface | None  # None without load

    @property
    def name(self) -> str:
        return _(ROW_NAMES[self.key])

    @property
    def loaded(self) -> list[Contact]:
        return [contact for contact in self.contacts if contact.load_kn > 0]

    @property
    def heaviest(self) -> Contact:
        return max(self.contacts, key=lambda contact: contact.load_kn)

    @property
    def overrun_deg(self) -> float:
        """How far the ellipses reach past the nearer edge of the groove."""
        if not (self.groove_deg and self.ellipses_deg):
            return 0.0
        return max(0.0, self.groove_deg[0] - self.ellipses_deg[0], self.ellipses_deg[1] - self.groove_deg[1])


class Analysis(_Result):
    input: ContactInput
    max_element_load_kn: float
    max_pressure_mpa: float
    max_contact_angle_deg: float  # of the loaded elements; without any, the angle at which the first would touch
    pressure_limit_mpa: float
    axial_shift_mm: float
    radial_shift_mm: float  # towards 0°
    tilt_mrad: float
    radial_direction_deg: Literal[0, 180]  # where the radial load presses the elements: the worse of the two
    raceway_strength_mpa: float
    core_strength_mpa: float
    rows: list[RowResult]

    @computed_field  # type: ignore[prop-decorator]
    @property
    def over_limit(self) -> bool:
        return self.max_pressure_mpa > self.pressure_limit_mpa

    @property
    def has_rollers(self) -> bool:
        return self.input.structure in ROLLER_STRUCTURES

    @property
    def stressed_rows(self) -> list[tuple[RowResult, Subsurface]]:
        return [(row, row.subsurface) for row in self.rows if row.subsurface]

    @property
    def warnings(self) -> list[str]:
        """What is overloaded, and where the model no longer holds; each for its worst row."""
        if not self.stressed_rows:
            return []
        return list(filter(None, [self._pressure(), self._edge(), self._raceway(), self._core()]))

    def _pressure(self) -> str | None:
        if not self.over_limit:
            return None
        return _(
            "The contact pressure of %(pressure)s MPa is above the limit of %(limit)s MPa. "
            "The raceway will dent, and the elastic model no longer holds."
        ) % {"pressure": figure(self.max_pressure_mpa), "limit": figure(self.pressure_limit_mpa)}

    def _edge(self) -> str | None:
        row = max(self.rows, key=lambda row: row.overrun_deg)
        if not (row.overrun_deg and row.groove_deg):
            return None
        return _(
            "%(row)s: the contact ellipse runs %(overrun)s° over the edge of a groove taken to span "
            "%(start)s° to %(end)s°. The pressure at the edge is higher than shown."
        ) % {
            "row": row.name,
            "overrun": figure(row.overrun_deg, 1),
            "start": figure(row.groove_deg[0]),
            "end": figure(row.groove_deg[1]),
        }

    def _raceway(self) -> str | None:
        row, below = max(self.stressed_rows, key=lambda pair: pair[1].raceway_utilisation)
        if below.raceway_utilisation <= 1:
            return None
        return _("%(row)s: the raceway bears %(stress)s MPa, above its strength of %(strength)s MPa.") % {
            "row": row.name,
            "stress": figure(below.peak_mpa, 0),
            "strength": figure(self.raceway_strength_mpa, 0),
        }

    def _core(self) -> str | None:
        row, below = max(self.stressed_rows, key=lambda pair: pair[1].core_utilisation)
        if below.core_utilisation <= 1:
            return None
        return _(
            "%(row)s: the core bears %(stress)s MPa, above its strength of %(strength)s MPa. "
            "Harden to %(depth)s mm or more, or use a harder core."
        ) % {
            "row": row.name,
            "stress": figure(below.core_stress_mpa, 0),
            "strength": figure(self.core_strength_mpa, 0),
            "depth": figure(max(other.needed_depth_mm for _row, other in self.stressed_rows), 1),
        }
