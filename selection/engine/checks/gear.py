"""The teeth. The tabulated force is the maximum; the mean torque may use half of it (Longwei's catalogue, 5.2)."""

from selection.engine.application import Application, tangential_force_kn
from selection.engine.arrays import Array
from selection.engine.steps import Step, step

MEAN_SHARE = 0.5


class GearTeeth:
    """u = the worse of Ft(max) / F and Ft(mean) / (F/2), with Ft = 2000·T / (m·z·pinions)."""

    def __init__(self, application: Application) -> None:
        self.sheet, self.rings = application.sheet, application.rings
        mean, peak = self.sheet.mean_torque_knm or 0.0, self.sheet.max_torque_knm or 0.0
        self.demand_kn = self._per_pinion_kn(max(peak, mean / MEAN_SHARE))
        self.utilisation: Array = self.demand_kn / self.rings.tooth_force_kn

    def _per_pinion_kn(self, torque_knm: float) -> Array:
        return tangential_force_kn(torque_knm, self.rings.pitch_mm) / self.sheet.pinions

    def steps(self, column: int) -> list[Step]:
        ring, allowed, steps = self.rings.ring[column], self.rings.tooth_force_kn[column], []
        torques = (("max", self.sheet.max_torque_knm, 1.0), ("mean", self.sheet.mean_torque_knm, MEAN_SHARE))
        for name, torque, share in torques:
            if torque:
                force = self._per_pinion_kn(torque)[column]
                given = (torque, ring.module_mm, ring.teeth, self.sheet.pinions)
                formula = f"u = Ft({name}) / F" if share == 1 else f"u = Ft({name}) / (F/2)"
                steps += [
                    step(f"Ft({name}) = 2000·T / (m·z·np)", "2000 × {} / ({} × {} × {})", given, force, "kN"),
                    step(formula, "{} / {}", (force, share * allowed), force / (share * allowed)),
                ]
        return steps
