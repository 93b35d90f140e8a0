"""The weights, wind and inertia of a machine, from what its owner knows. Answers are in kg, m, m² and m/s."""

from dataclasses import dataclass, field

from catalogue.text import gettext as _
from selection.engine.builder import KN_PER_TONNE, parked_case
from selection.engine.sheet import ChartPoint, ItemKind, LoadCase, LoadItem

KN_PER_KG = KN_PER_TONNE / 1000
AIR_KG_M3 = 1.225
# The shape is not asked for, so take that of a long flat plate. Round tubes and boxes have less.
FORCE_COEFFICIENT = 2.0


def wind_force_kn(*, speed_m_s: float, area_m2: float) -> float:
    """Dynamic pressure times area and force coefficient, as in ISO 4302. At 20 m/s the pressure is 245 Pa.

    >>> round(wind_force_kn(speed_m_s=20, area_m2=10), 3)
    4.9
    """
    return FORCE_COEFFICIENT * AIR_KG_M3 / 2 * speed_m_s**2 * area_m2 / 1000


def disc_inertia_kgm2(*, mass_kg: float, diameter_m: float, offset_m: float = 0) -> float:
    """A uniform disc whose centre is off the axis.

    >>> disc_inertia_kgm2(mass_kg=100, diameter_m=2, offset_m=0.5)
    75.0
    """
    return mass_kg * (diameter_m**2 / 8 + offset_m**2)


def boom_inertia_kgm2(*, mass_kg: float, centre_m: float) -> float:
    """A uniform rod that starts at the axis, and so is twice as long as its centre of gravity is far out.

    >>> boom_inertia_kgm2(mass_kg=300, centre_m=2)
    1600.0
    """
    return mass_kg * (2 * centre_m) ** 2 / 3


@dataclass
class WorkedLoads:
    """What the answers put on the sheet. The sheet checks the ranges."""

    hoisting_factor: bool = True
    items: list[LoadItem] = field(default_factory=list)
    chart: list[ChartPoint] = field(default_factory=list)
    cases: list[LoadCase] = field(default_factory=list)
    inertia_kgm2: float = 0.0

    def add_force(
        self, kind: ItemKind, name: str, force_kn: float, arm_m: float, raised_m: float | None = None
    ) -> None:
        if force_kn:
            item = LoadItem.model_construct(
                kind=kind, name=name, force_kn=_tidy(force_kn), arm_m=float(arm_m), unloaded_arm_m=raised_m
            )
            self.items.append(item)

    def add_weight(
        self, kind: ItemKind, name: str, mass_kg: float, radius_m: float, raised_m: float | None = None
    ) -> None:
        """A compact weight. `raised_m` is its radius with the boom raised, where that differs."""
        self.add_force(kind, name, mass_kg * KN_PER_KG, radius_m, raised_m)
        self.inertia_kgm2 += mass_kg * radius_m**2

    def add_boom(self, name: str, mass_kg: float, centre_m: float, raised_m: float | None = None) -> None:
        self.add_force("boom", name, mass_kg * KN_PER_KG, centre_m, raised_m)
        self.inertia_kgm2 += boom_inertia_kgm2(mass_kg=mass_kg, centre_m=centre_m)

    def add_wind(self, *, area_m2: float, height_m: float, working_m_s: float, storm_m_s: float | None) -> None:
        """Call it last: the storm meets the weights that are there."""
        self.add_force("wind", "", wind_force_kn(speed_m_s=working_m_s, area_m2=area_m2), height_m)
        if storm_m_s:
            force_kn = wind_force_kn(speed_m_s=storm_m_s, area_m2=area_m2)
            storm = LoadItem.model_construct(kind="wind", force_kn=force_kn, arm_m=height_m)
            self.cases.append(parked_case(_("Storm, out of service"), self.items, storm))


def _tidy(number: float) -> float:
    """Without binary noise: 2 t is 19.6133 kN, not 19.613299999999998."""
    return float(f"{number:.12g}")


def turntable(
    *, load_kg: float, offset_m: float, load_width_m: float, table_kg: float, diameter_m: float
) -> WorkedLoads:
    # The load is set down, not hoisted, so it takes neither the hoisting factor nor an overload test.
    loads = WorkedLoads(hoisting_factor=False)
    loads.add_force("other", _("Load on the table"), load_kg * KN_PER_KG, offset_m)
    loads.add_force("other", _("Rotating table"), table_kg * KN_PER_KG, 0)
    loads.inertia_kgm2 = disc_inertia_kgm2(mass_kg=load_kg, diameter_m=load_width_m, offset_m=offset_m)
    loads.inertia_kgm2 += disc_inertia_kgm2(mass_kg=table_kg, diameter_m=diameter_m)
    return loads


def jib_crane(
    *, load_kg: float, radius_m: float, hoist_kg: float, boom_kg: float, boom_centre_m: float, column_kg: float
) -> WorkedLoads:
    loads = WorkedLoads()
    loads.add_weight("payload", "", load_kg, radius_m)
    loads.add_weight("other", _("Hoist and hook"), hoist_kg, radius_m)
    loads.add_boom(_("Jib"), boom_kg, boom_centre_m)
    loads.add_weight("other", _("Slewing column"), column_kg, 0)
    return loads


def superstructure(
    *,
    boom_kg: float,
    boom_centre_m: float,
    boom_raised_m: float,
    counterweight_kg: float,
    counterweight_m: float,
    frame_kg: float,
    frame_behind_m: float,
) -> WorkedLoads:
    """What a crane and an aerial platform have in common. `crane` and `aerial_platform` add what each lifts."""
    loads = WorkedLoads()
    loads.add_boom("", boom_kg, boom_centre_m, boom_raised_m)
    loads.add_weight("counterweight", "", counterweight_kg, -counterweight_m)
    loads.add_weight("other", _("Slewing frame"), frame_kg, 0 - frame_behind_m)
    return loads


def crane(
    *, load_kg: float, load_radius_m: float, tip_load_kg: float, radius_m: float, hook_kg: float, **machine: float
) -> WorkedLoads:
    """The two ends of the load chart. The boom stays at its largest radius for both, which is on the safe side."""
    loads = superstructure(**machine)
    points = dict.fromkeys([(load_kg + hook_kg, load_radius_m), (tip_load_kg + hook_kg, radius_m)])
    loads.chart = [ChartPoint.model_construct(radius_m=at, capacity_kn=_tidy(kg * KN_PER_KG)) for kg, at in points]
    loads.inertia_kgm2 += max(kg * at**2 for kg, at in points)
    return loads


def aerial_platform(
    *, load_kg: float, basket_kg: float, radius_m: float, height_m: float, push_kg: float, **machine: float
) -> WorkedLoads:
    """The largest outreach and the largest height are taken together, which is on the safe side."""
    loads = superstructure(**machine)
    loads.add_weight("payload", "", load_kg, radius_m)
    # A raised basket must not be counted on to balance the counterweight.
    loads.add_weight("other", _("Basket"), basket_kg, radius_m, min(0.0, machine["boom_raised_m"]))
    loads.add_force("wind", _("Manual force"), push_kg * KN_PER_KG, height_m)
    return loads
