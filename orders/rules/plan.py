"""Which items a ring's inspection has, and their limits (JB/T 2300-2011, 7.1.2 and 7.2.2)."""

from collections.abc import Iterator, Sequence
from typing import Any

from catalogue.rings import tolerances
from catalogue.rings.finish import STANDARD, TOOTH_HARDNESS_HRC, Finish
from catalogue.rings.mounting import STANDARD_HRC, MountingData
from catalogue.rings.ring import Ring
from orders.rules.items import Item, as_decimal

HARDENED_GEAR_ALLOWANCE = 1.5  # table 9, note 2


def inspection_plan(
    ring: Ring, mounting: MountingData, finish: Finish, *, has_spigot: bool, requested: Sequence[str] = ()
) -> list[Item]:
    """Every item, those of a type test too. `requested` are the customer's own, in words."""
    return [
        *(Item(kind=kind) for kind in ("appearance", "assembly", "lubrication", "running")),
        *_accuracy(ring, finish, has_spigot),
        *_raceway(mounting, finish),
        *(_gear(finish) if ring.is_geared else ()),
        Item(kind="documents"),
        *(Item(kind="requested", text=text, source="order") for text in requested),
    ]


def _item(kind: str, low: float | None = None, high: float | None = None, places: int = 2, **more: Any) -> Item:
    limits = {name: as_decimal(value, places) for name, value in (("low", low), ("high", high)) if value is not None}
    return Item(kind=kind, **limits, **more) if limits else Item(kind=kind, source="drawing")


def _accuracy(ring: Ring, finish: Finish, has_spigot: bool) -> Iterator[Item]:
    table = tolerances.accuracy(ring)
    source = "maker" if table and table.own_clearances else "standard"
    yield _item("axial_clearance", *(table.axial_clearance_mm if table else (None, None)), source=source)
    yield _item("radial_clearance", *(table.radial_clearance_mm if table else (None, None)), source=source)
    for side in ("inner", "outer"):
        yield _item(f"{side}_axial_runout", high=table.axial_runout_mm if table else None)
    if has_spigot:  # table 9, note 1
        for side in ("inner", "outer"):
            yield _item(f"{side}_radial_runout", high=table.radial_runout_mm if table else None)
    if ring.is_geared:
        runout_mm = table.gear_runout_mm if table else None
        if runout_mm and finish.hardens_flanks:
            runout_mm *= HARDENED_GEAR_ALLOWANCE
        yield _item("gear_runout", high=runout_mm)


def _raceway(mounting: MountingData, finish: Finish) -> Iterator[Item]:
    ordered = finish.hardened_depth_mm is not None
    hardest = STANDARD_HRC[1] if mounting.raceway_hrc < STANDARD_HRC[1] else None
    yield _item("raceway_hardness", mounting.raceway_hrc, hardest, 0, source="maker", type_test_only=not ordered)
    if ordered:
        yield _item("hardened_depth", finish.hardened_depth_mm, places=1, source="order")
    else:
        yield _item("hardened_depth", mounting.hardening_depth_mm, places=1, source="maker", type_test_only=True)
    if finish.core_hardness_hb is not None:
        yield _item("core_hardness", finish.core_hardness_hb, places=0, source="order")


def _gear(finish: Finish) -> Iterator[Item]:
    if finish.hardens_flanks:
        yield _item("tooth_hardness", *TOOTH_HARDNESS_HRC, places=0)
        yield _item("flank_depth", finish.flank_depth_mm, places=1, source="order")
    if finish.hardens_roots:
        yield _item("root_depth", finish.root_depth_mm, places=1, source="order")
    if finish.gear_accuracy in (None, STANDARD.gear_accuracy):
        yield _item("gear_accuracy", high=STANDARD.gear_accuracy, places=0, type_test_only=True)
    else:
        yield _item("gear_accuracy", high=finish.gear_accuracy, places=0, source="order")
