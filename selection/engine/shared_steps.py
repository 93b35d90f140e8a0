"""Lines of calculation and explanation that several checks print."""

from catalogue.text import gettext_noop
from selection.engine.application import Cell
from selection.engine.steps import Step, step

ALONG_THE_RAY = gettext_noop(
    "Our own curve for this ring applies. The starred value is the point where a line from the origin through the "
    "load meets that curve."
)


def mesh_steps(cell: Cell) -> list[Step]:
    """How the gear mesh raised the sheet's Fr, where it did."""
    mesh_kn = cell.radial_kn - cell.sheet_radial_kn
    return [step("Fr = Fr₀ + Fz", "{} + {}", (cell.sheet_radial_kn, mesh_kn), cell.radial_kn, "kN")] if mesh_kn else []


def raised_load_steps(cell: Cell) -> list[Step]:
    """The gear mesh, and then the factor for a hanging load."""
    factor = cell.hanging_factor
    raised = (("Fa", cell.axial_kn), ("Fr", cell.radial_kn)) if factor != 1 else ()
    return [
        *mesh_steps(cell),
        *(step(f"{name} × {factor:g}", "{} × {}", (load, factor), load * factor, "kN") for name, load in raised),
    ]


def combined_load_step(cell: Cell, combined_kn: float) -> Step:
    given = (cell.axial_kn, cell.moment_knm, cell.ring.raceway_mm)
    return step("F = |Fa| + 4000·M/D", "{} + 4000 × {} / {}", given, combined_kn, "kN")


def ray_step(axial_kn: float, moment_knm: float, utilisation: float, prime: str = "") -> Step:
    """Against a curve of points: the line from the origin through the load meets the curve at (Fa*, M*)."""
    symbol = "M" if moment_knm else "Fa"
    load = moment_knm or axial_kn
    on_the_curve = load / utilisation if utilisation else 1
    return step(f"u = {symbol}{prime} / {symbol}*", "{} / {}", (load, on_the_curve), utilisation)
