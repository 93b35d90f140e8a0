"""Involute spur teeth, to the standard basic rack (ISO 53) and without backlash or root fillet."""

import math
from dataclasses import dataclass

PRESSURE_ANGLE = math.radians(20)
_FLANK_POINTS = 7
_NARROWEST = 0.02  # of the pitch: neither a tooth nor a gap may run to a point

Polar = tuple[float, float]  # radius in mm, angle in radians


def _involute(angle: float) -> float:
    return math.tan(angle) - angle


@dataclass(frozen=True, kw_only=True)
class Gear:
    """The teeth of an internal gear have the shape of an external gear's gaps, so both are described by their lobes:
    what reaches from the smaller radius to the larger.
    """

    module_mm: float
    teeth: int
    shift: float
    # Radii. The rim is where the band that bears the teeth meets the rest of the ring.
    rim_mm: float
    root_mm: float
    tip_mm: float
    width_mm: float

    @property
    def base_mm(self) -> float:
        return self.module_mm * self.teeth / 2 * math.cos(PRESSURE_ANGLE)

    def half_lobe(self, radius_mm: float) -> float:
        """Half the angle that a lobe spans: (π/2 + 2·x·tan α) / z + inv α − inv αy (ISO 21771).

        Without shift, a tooth on the reference circle is half a pitch thick:

        >>> gear = Gear(module_mm=10, teeth=100, shift=0, rim_mm=486, root_mm=487.5, tip_mm=510, width_mm=80)
        >>> round(2 * 500 * gear.half_lobe(500), 3)
        15.708
        """
        on_reference = (math.pi / 2 + 2 * self.shift * math.tan(PRESSURE_ANGLE)) / self.teeth
        angle_here = math.acos(min(1, self.base_mm / radius_mm))  # inside the base circle the flank is radial
        half = on_reference + _involute(PRESSURE_ANGLE) - _involute(angle_here)
        half_pitch = math.pi / self.teeth
        return min(max(half, _NARROWEST * half_pitch), (1 - _NARROWEST) * half_pitch)

    def flank(self) -> list[Polar]:
        """From the smaller radius to the larger, at angles from the middle of the lobe."""
        near, far = sorted((self.root_mm, self.tip_mm))
        radii = (near + (far - near) * index / (_FLANK_POINTS - 1) for index in range(_FLANK_POINTS))
        return [(radius, self.half_lobe(radius)) for radius in radii]
