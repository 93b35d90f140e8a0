"""Completes an order's finish for one ring, and says what is wrong with it."""

from collections.abc import Iterator
from dataclasses import replace

from catalogue.rings.catalogue import Series
from catalogue.rings.designations import is_tempered
from catalogue.rings.finish import STANDARD, Finish, tooth_depths_mm
from catalogue.rings.ring import Ring
from catalogue.rings.rules.finding import Finding, finding
from catalogue.text import gettext as _

# Our own bound on what induction hardening reaches.
DEEPEST_LAYER_MM = 10
_THINNEST_LAYER_MM = 0.5
_SOFTEST_CORE_HB = 150
# The top of each range in JB/T 2300-2011, 5.1.2.2. That 42CrMo can be tempered beyond it is our own allowance.
HARDEST_CORE_HB = {"42CrMoT": 320, "50MnT": 262, "42CrMoZ": 241, "50MnZ": 241}


def settled(chosen: Finish, ring: Ring, suggested: Finish = STANDARD) -> Finish:
    """Each open choice takes the suggestion, or else the standard. What the ring has no use for is cleared."""

    def choice(name: str) -> object:
        return getattr(chosen, name) or getattr(suggested, name) or getattr(STANDARD, name)

    names = ("seal", "seal_material", "tooth_hardening", "gear_accuracy", "protection")
    finish = replace(chosen, **{name: choice(name) for name in names})  # type: ignore[arg-type]
    if finish.seal == "none":
        finish = replace(finish, seal_material=None)
    if not ring.is_geared:
        finish = replace(finish, tooth_hardening=None, gear_accuracy=None)
    flank_mm, root_mm = tooth_depths_mm(ring.module_mm) or (None, None)
    return replace(
        finish,
        flank_depth_mm=(chosen.flank_depth_mm or flank_mm) if finish.hardens_flanks else None,
        root_depth_mm=(chosen.root_depth_mm or root_mm) if finish.hardens_roots else None,
    )


def impossible_values(finish: Finish, steel: str) -> Iterator[Finding]:
    """What no ring can be made with. A check must not run with it, or it would pass on paper only."""
    for name in ("hardened_depth_mm", "flank_depth_mm", "root_depth_mm"):
        depth = getattr(finish, name)
        if depth is not None and not _THINNEST_LAYER_MM <= depth <= DEEPEST_LAYER_MM:
            text = _("A hardened layer must be from %(least)s to %(most)s mm deep.")
            yield finding(name, text, least=_THINNEST_LAYER_MM, most=DEEPEST_LAYER_MM)
    hardest = HARDEST_CORE_HB[steel]
    if finish.core_hardness_hb is not None and not _SOFTEST_CORE_HB <= finish.core_hardness_hb <= hardest:
        text = _("With this steel, the core hardness must be from %(least)s to %(most)s HB.")
        yield finding("core_hardness_hb", text, least=_SOFTEST_CORE_HB, most=hardest)


def shortfalls(finish: Finish, steel: str, ring: Ring, series: Series) -> Iterator[Finding]:
    """Where a settled finish asks for less than the series' specification or JB/T 2300-2011, table 8."""
    below = _("The series is made with at least %(least)s. Order more than that, or leave this blank.")
    depth = series.hardened_depth_mm(ring.element_mm)
    if finish.hardened_depth_mm and finish.hardened_depth_mm < depth:
        yield finding("hardened_depth_mm", below, least=f"{depth:g} mm")
    core = series.core_tempered_hb if is_tempered(steel) else series.core_normalised_hb
    if finish.core_hardness_hb and finish.core_hardness_hb < core:
        yield finding("core_hardness_hb", below, least=f"{core:g} HB")
    flank_mm, root_mm = tooth_depths_mm(ring.module_mm) or (0, 0)
    if finish.hardens_flanks:
        yield from _tooth_shortfall("flank_depth_mm", finish.flank_depth_mm, flank_mm)
    if finish.hardens_roots:
        yield from _tooth_shortfall("root_depth_mm", finish.root_depth_mm, root_mm)


def _tooth_shortfall(name: str, ordered_mm: float | None, least_mm: float) -> Iterator[Finding]:
    if ordered_mm is None:
        yield finding(name, _("Enter a depth: table 8 of JB/T 2300 has none for this ring's module."))
    elif ordered_mm < least_mm:
        yield finding(name, _("Table 8 of JB/T 2300 asks for at least %(least)s mm with this module."), least=least_mm)
