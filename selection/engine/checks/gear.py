"""The teeth. The tabulated force is the maximum; the mean torque may use half of it (Longwei's catalogue, 5.2)."""

from collections.abc import Iterator

import numpy as np

from catalogue.audience import two_wordings
from catalogue.text import gettext_noop
from selection.engine.application import tangential_force_kn
from selection.engine.arrays import Mask, Real
from selection.engine.check import Check, Remedies
from selection.engine.remarks import Remark, remark
from selection.engine.steps import Step, step

MEAN_SHARE = 0.5
_MORE_PINIONS = 3  # the most that the advice adds

_ALLOWED_FORCE = two_wordings(
    customer=gettext_noop(
        "F = %(force)s kN is the maximum tooth force for tempered steel; the mean torque may use half of it. "
        "np is the number of pinions."
    ),
    staff=gettext_noop(
        "F = %(force)s kN is the maximum tooth force for tempered steel; the mean torque may use half of it "
        "(Longwei's catalogue, 5.2). np is the number of pinions."
    ),
)


def tooth_utilisation(
    *, max_torque_knm: float, mean_torque_knm: float, pitch_mm: Real, pinions: int, allowed_kn: Real
) -> Real:
    """The worse of Ft(max) / F and Ft(mean) / (F/2) (Longwei's catalogue, notes after 5.2).

    >>> tooth_utilisation(max_torque_knm=58, mean_torque_knm=43.5, pitch_mm=1160, pinions=2, allowed_kn=100)
    0.75
    """
    torque_knm = max(max_torque_knm, mean_torque_knm / MEAN_SHARE)
    return tangential_force_kn(torque_knm=torque_knm, pitch_mm=pitch_mm) / pinions / allowed_kn


class GearTeeth(Check):
    key = "gear"
    title = gettext_noop("Gear teeth")

    def applies(self) -> Mask:
        return ~np.isnan(self.rings.pitch_mm + self.rings.tooth_force_kn) & bool(self.sheet.drive_torque_knm)

    def calculate(self) -> Real:
        return self._against(self.rings.pitch_mm, self.rings.tooth_force_kn)

    def needs_tempered_steel(self, column: int) -> bool:
        if not self.checked[column]:
            return False
        return bool(self._against(self.rings.pitch_mm[column], self.rings.tooth_rating[column].normalised_kn) > 1)

    def _against(self, pitch_mm: Real, allowed_kn: Real) -> Real:
        return tooth_utilisation(
            max_torque_knm=self.sheet.max_torque_knm or 0.0,
            mean_torque_knm=self.sheet.mean_torque_knm or 0.0,
            pitch_mm=pitch_mm,
            pinions=self.sheet.pinions,
            allowed_kn=allowed_kn,
        )

    def steps(self, column: int) -> Iterator[Step]:
        sheet = self.sheet
        ring = self.rings.ring[column]
        rating = self.rings.tooth_rating[column]
        if rating.estimate_factor:
            estimate = (rating.estimate_factor, ring.module_mm, ring.face_width_mm)
            yield step(f"F = {rating.estimate_factor:.4g}·m·b", "{} × {} × {}", estimate, rating.tempered_kn, "kN")
        torques = (
            ("max", sheet.max_torque_knm, "F", rating.tempered_kn),
            ("mean", sheet.mean_torque_knm, f"(F/{1 / MEAN_SHARE:g})", MEAN_SHARE * rating.tempered_kn),
        )
        for name, torque_knm, limit, allowed_kn in torques:
            if torque_knm:
                force_kn = tangential_force_kn(torque_knm=torque_knm, pitch_mm=ring.pitch_mm) / sheet.pinions
                given = (torque_knm, ring.module_mm, ring.teeth, sheet.pinions)
                yield step(f"Ft({name}) = 2000·T / (m·z·np)", "2000 × {} / ({} × {} × {})", given, force_kn, "kN")
                yield step(f"u = Ft({name}) / {limit}", "{} / {}", (force_kn, allowed_kn), force_kn / allowed_kn)

    def explanation(self, column: int) -> Iterator[Remark]:
        yield remark("tooth_force", _ALLOWED_FORCE, force=self.rings.tooth_force_kn[column])

    def why_not_checked(self, column: int) -> str | None:
        if not self.rings.ring[column].is_geared:
            return None
        if self.sheet.drive_torque_knm:
            return gettext_noop("The gear data of this ring are not in the catalogue.")
        return gettext_noop("No drive torque was specified.")

    def advice(self, remedies: Remedies) -> Iterator[Remark]:
        stopped = remedies.stopped_only_by(self.key) & self.checked
        for more in range(1, _MORE_PINIONS + 1):
            pinions = self.sheet.pinions + more
            if ring := remedies.first_with(stopped, pinions=pinions):
                text = gettext_noop("With %(pinions)s pinions sharing the torque, %(ring)s would carry the loads.")
                yield remark("pinions", text, pinions=pinions, ring=ring)
                return
