"""What the mounting bolts hold. Forces in kN, lengths in mm."""

from dataclasses import dataclass
from typing import Literal

from catalogue.rings.ring import Curve, Ring

Grade = Literal["8.8", "10.9", "12.9"]
GRADES: tuple[Grade, ...] = ("8.8", "10.9", "12.9")
YIELD_MPA = {"8.8": 640, "10.9": 900, "12.9": 1080}
TIGHTENING_FACTOR = 1.6  # scatter of the preload at assembly; Chenghui's catalogue, 2.2.3
SETTLING_KN_PER_MM = 0.08

# Table 4 of Tongli's catalogue. Up to M30: stress area in mm², then the tightening torque in N·m for each grade.
_TORQUED: dict[str, tuple[float, tuple[float, float, float]]] = {
    "M10": (58, (44, 62, 75)),
    "M12": (84.3, (77.5, 110, 130)),
    "M14": (115, (120, 170, 210)),
    "M16": (157, (190, 265, 320)),
    "M18": (192, (260, 365, 435)),
    "M20": (245, (370, 520, 620)),
    "M22": (303, (500, 700, 840)),
    "M24": (353, (640, 900, 1080)),
    "M27": (459, (950, 1350, 1620)),
    "M30": (561, (1300, 1800, 2160)),
}
# From M33: the preload for each grade. M39 10.9 is Longwei's 581, where Tongli prints 584.
_TENSIONED: dict[str, tuple[float, float, float]] = {
    "M33": (293, 412, 495),
    "M36": (344, 484, 581),
    "M39": (414, 581, 698),
    "M42": (473, 665, 798),
    "M45": (553, 777, 932),
    "M48": (623, 876, 1050),
    "M52": (749, 1054, 1265),
    "M56": (863, 1214, 1457),
    "M60": (1008, 1418, 1621),
}
THREADS = (*_TORQUED, *_TENSIONED)


def preload_kn(thread: str, grade: Grade) -> float:
    """Fv = 0.7·yield·stress area; from M33 the tabulated force, which is lower.

    >>> round(preload_kn("M20", "10.9"), 2), preload_kn("M39", "10.9")
    (154.35, 581)
    """
    if thread in _TENSIONED:
        return _TENSIONED[thread][GRADES.index(grade)]
    return 0.7 * YIELD_MPA[grade] * _TORQUED[thread][0] / 1000


def tightening_torque_nm(thread: str, grade: Grade) -> float | None:
    """For lightly oiled threads (μ = 0.14). None from M33, where bolts are tensioned to their preload."""
    return _TORQUED[thread][1][GRADES.index(grade)] if thread in _TORQUED else None


@dataclass(frozen=True)
class BoltCircle:
    side: Literal["outer", "inner"]
    count: int  # positions, as printed
    circle_mm: float
    thread: str
    plugged: bool = False

    @property
    def fitted_count(self) -> int:
        """One fewer where the filler plug takes a position (JB/T 2300-2011, note 1 to the table of series 01)."""
        return self.count - self.plugged

    @property
    def size_mm(self) -> int:
        return int(self.thread[1:])

    @property
    def settling_kn(self) -> float:
        return SETTLING_KN_PER_MM * self.size_mm

    def holding_force_kn(self, grade: Grade) -> float:
        """The lift that the circle holds: n·(Fv − 0.08 s) / 1.6."""
        return self.fitted_count * (preload_kn(self.thread, grade) - self.settling_kn) / TIGHTENING_FACTOR


def bolt_circles(ring: Ring) -> tuple[BoltCircle, BoltCircle]:
    """The standard does not say which ring holds the filler plug, so both count as plugged."""
    return (
        BoltCircle("outer", ring.outer_bolts, ring.outer_bolt_circle_mm, ring.outer_thread, ring.plug_takes_hole),
        BoltCircle("inner", ring.inner_bolts, ring.inner_bolt_circle_mm, ring.inner_thread, ring.plug_takes_hole),
    )


def bolt_curve(ring: Ring, grade: Grade, up_to_kn: float, *, lifting: bool = False) -> Curve:
    """The loads at which the weaker circle is fully used. It rises with Fa, unless Fa lifts the ring off its seat."""
    if ring.bolt_curve(grade) and not lifting:
        return ring.bolt_curve(grade)
    sign = -1 if lifting else 1
    (hold_a, lift_a), (hold_b, lift_b) = lines = [
        (circle.holding_force_kn(grade), 4000 / circle.circle_mm) for circle in bolt_circles(ring)
    ]
    end = min(up_to_kn, hold_a, hold_b) if lifting else up_to_kn
    corner = sign * (hold_b * lift_a - hold_a * lift_b) / (lift_b - lift_a) if lift_a != lift_b else 0.0
    stations = [0.0, corner, end] if 0 < corner < end else [0.0, end]
    return tuple((axial, min((hold + sign * axial) / lift for hold, lift in lines)) for axial in stations)
