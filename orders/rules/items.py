"""What can be inspected, how it is measured (JB/T 2300-2011, sections 5 to 7), and when it passes."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from pydantic import BaseModel

from catalogue.text import gettext, gettext_noop


@dataclass(frozen=True)
class Method:
    label: str
    how: str
    unit: str = ""
    readings: int = 0  # 0 for an item that is judged, not measured
    each_counts: bool = False  # every reading must be within the limits, not only their mean
    bounds: tuple[str, ...] = ("high",)  # the limits that a drawing must give


_AXIAL_RUNOUT = gettext_noop(
    "Support the other ring level. Set a dial gauge on this ring's reference face, and turn it once: "
    "highest minus lowest reading."
)
_RADIAL_RUNOUT = gettext_noop(
    "Support the other ring level. Set a dial gauge on this ring's spigot, and turn it once: "
    "highest minus lowest reading."
)
_LEEB = gettext_noop("With a Leeb hardness tester, outside the soft zone.")
_DEPTH = gettext_noop("To GB/T 5617.")

METHODS = {
    "appearance": Method(gettext_noop("Appearance"), gettext_noop("Surfaces are smooth, without scratches or dents.")),
    "assembly": Method(
        gettext_noop("Correct assembly"), gettext_noop("Parts, seals, grease nipples and marks are as ordered.")
    ),
    "lubrication": Method(gettext_noop("Lubrication"), gettext_noop("Raceways and rolling elements are greased.")),
    "running": Method(
        gettext_noop("Running without load"),
        gettext_noop("Turns freely and evenly in both directions, without sticking or unusual noise."),
    ),
    "documents": Method(gettext_noop("Accompanying documents"), gettext_noop("All that go with the ring are there.")),
    "requested": Method(gettext_noop("Further item"), gettext_noop("Requested by the customer.")),
    "axial_clearance": Method(
        gettext_noop("Axial clearance"),
        gettext_noop("Lay one ring flat, and lift the other under three dial gauges 120° apart. The mean counts."),
        "mm",
        readings=3,
        bounds=("low", "high"),
    ),
    "radial_clearance": Method(
        gettext_noop("Radial clearance"),
        gettext_noop(
            "Stand the ring upright, and lift one ring so that the other hangs on it. "
            "Measure at three points 120° apart. Every reading counts."
        ),
        "mm",
        readings=3,
        each_counts=True,
        bounds=("low", "high"),
    ),
    "inner_axial_runout": Method(gettext_noop("Axial run-out, inner ring"), _AXIAL_RUNOUT, "mm", readings=1),
    "outer_axial_runout": Method(gettext_noop("Axial run-out, outer ring"), _AXIAL_RUNOUT, "mm", readings=1),
    "inner_radial_runout": Method(gettext_noop("Radial run-out, inner ring"), _RADIAL_RUNOUT, "mm", readings=1),
    "outer_radial_runout": Method(gettext_noop("Radial run-out, outer ring"), _RADIAL_RUNOUT, "mm", readings=1),
    "gear_runout": Method(
        gettext_noop("Radial run-out of the gear"),
        gettext_noop("Lay the ring flat and turn the gear. Measure three times. The mean counts."),
        "mm",
        readings=3,
    ),
    "raceway_hardness": Method(gettext_noop("Raceway hardness"), _LEEB, "HRC", readings=1),
    "hardened_depth": Method(
        gettext_noop("Hardened depth of the raceway"),
        gettext_noop("Down to 48 HRC, to GB/T 5617."),
        "mm",
        readings=1,
        bounds=("low",),
    ),
    "core_hardness": Method(
        gettext_noop("Core hardness"), gettext_noop("On a surface that is not hardened."), "HB", readings=1
    ),
    "tooth_hardness": Method(
        gettext_noop("Hardness of the teeth"), gettext_noop("With a Leeb hardness tester."), "HRC", readings=1
    ),
    "flank_depth": Method(
        gettext_noop("Hardened depth of the tooth flanks"), _DEPTH, "mm", readings=1, bounds=("low",)
    ),
    "root_depth": Method(gettext_noop("Hardened depth of the tooth roots"), _DEPTH, "mm", readings=1, bounds=("low",)),
    "gear_accuracy": Method(
        gettext_noop("Gear accuracy grade"),
        gettext_noop("The grade of GB/T 10095 that is reached, measured to GB/Z 18620. A lower grade is finer."),
        readings=1,
    ),
}


def as_decimal(value: float, places: int) -> Decimal:
    """With at least so many decimals. Decimals, as 0.1 + 0.2 + 0.3 must not exceed three times 0.2.

    >>> as_decimal(0.35 * 1.5, 2), as_decimal(0.1, 2)
    (Decimal('0.525'), Decimal('0.10'))
    """
    exact = Decimal(f"{value:.15g}")
    padded = round(exact, places)
    return padded if padded == exact else exact


class Item(BaseModel, frozen=True):
    """One line of an inspection. It is stored with the order, so a field is only ever added."""

    kind: str  # a key of METHODS
    text: str = ""  # of an item that the customer requested
    low: Decimal | None = None
    high: Decimal | None = None
    # "drawing" where nothing published covers the ring: the inspector then enters the limits.
    source: Literal["standard", "maker", "order", "drawing"] = "standard"
    type_test_only: bool = False

    @property
    def method(self) -> Method:
        return METHODS[self.kind]

    @property
    def label(self) -> str:
        return self.text or gettext(self.method.label)

    @property
    def how(self) -> str:
        return gettext(self.method.how)

    @property
    def limits(self) -> str:
        """
        >>> Item(kind="axial_clearance", low=Decimal("0.06"), high=Decimal("0.30")).limits
        '0.06–0.30 mm'
        """
        if self.low and self.high is not None:
            span = f"{self.low}–{self.high}"
        elif self.high is not None:
            span = f"≤ {self.high}"
        elif self.low:
            span = f"≥ {self.low}"
        else:
            return ""
        return f"{span} {self.method.unit}".strip()

    def allows(self, value: Decimal) -> bool:
        """Nothing passes against limits that are not known."""
        if not self.limits:
            return False
        return (self.low is None or value >= self.low) and (self.high is None or value <= self.high)


class Finding(BaseModel, frozen=True):
    """What the inspector found for one item. Without readings or a judgement, it was not checked."""

    item: Item
    readings: tuple[Decimal, ...] = ()
    judged_good: bool | None = None

    @property
    def mean(self) -> Decimal:
        return sum(self.readings, Decimal()) / len(self.readings)

    @property
    def passed(self) -> bool | None:
        """None where the item was not checked, or only in part."""
        method = self.item.method
        if not method.readings:
            return self.judged_good
        if method.each_counts and not all(map(self.item.allows, self.readings)):
            return False
        return self.item.allows(self.mean) if len(self.readings) == method.readings else None

    @property
    def value(self) -> str:
        """The reading, or the mean with as many decimals as it takes not to hide a near miss.

        >>> item = Item(kind="gear_runout", high=Decimal("0.40"))
        >>> Finding(item=item, readings=("0.4", "0.4", "0.401")).value
        '0.4003'
        """
        if len(self.readings) != self.item.method.readings or not self.readings:
            return ""
        if len(self.readings) == 1:
            return str(self.readings[0])
        rounded = (round(self.mean, places) for places in range(3, 20))
        return str(next(mean for mean in rounded if self.item.allows(mean) == self.item.allows(self.mean)))
