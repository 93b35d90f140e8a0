"""The rules that every ring obeys: bundled, edited or imported. Each rule is in `rules/`."""

from catalogue.rings.bundled import bundled_catalogue
from catalogue.rings.catalogue import Catalogue
from catalogue.rings.ring import Ring
from catalogue.rings.rules import body, gear
from catalogue.rings.rules.finding import Finding
from catalogue.rings.rules.own_figures import check_own_figures
from catalogue.rings.rules.values import check_values
from catalogue.text import gettext, gettext_noop

# The doubts of the bundled table, which come from comparing rings or sources, and the field that each is about.
BUNDLED_DOUBTS = {
    gettext_noop(
        "Every source prints an inner bolt circle of 1272 mm, but symmetry about the raceway gives 1276 mm."
    ): "inner_bolt_circle_mm",
    gettext_noop("The printed mass does not agree with the volume of steel or with the neighbouring sizes."): "mass_kg",
    gettext_noop("The tip diameter is 2 mm under what the other rings of the series suggest."): "tip_mm",
    gettext_noop("The inner bolt count differs from that of the same ring without gear."): "inner_bolts",
}


def findings(ring: Ring, catalogue: Catalogue) -> list[Finding]:
    """Faults and doubts. A value that is wrong in itself stops the rules that would build on it."""
    if found := list(check_values(ring)):
        return found
    if found := [*body.check_diameters(ring), *body.check_elements(ring)]:
        return [*found, *body.check_holes(ring)]
    return [
        *body.check_holes(ring),
        *body.check_bolt_spacing(ring),
        *body.check_mass(ring),
        *gear.check_gear_size(ring),
        *gear.check_tooth_forces(ring),
        *check_own_figures(ring, catalogue),
    ]


def faults(ring: Ring, catalogue: Catalogue) -> list[Finding]:
    """Why the ring cannot enter the catalogue. Empty when it can."""
    return [found for found in findings(ring, catalogue) if found.refuses]


def doubts(ring: Ring, catalogue: Catalogue | None = None) -> list[str]:
    """What a reader should know before trusting the ring's data, in the active language.

    Own capacities and curves are compared with the ratings of `catalogue`, or else with the bundled ones.
    """
    own = [line.strip() for line in ring.doubt.splitlines() if line.strip()]
    covered = {BUNDLED_DOUBTS.get(line) for line in own}
    said = [gettext(line) if line in BUNDLED_DOUBTS else line for line in own]
    found = [
        each.message
        for each in findings(ring, catalogue or bundled_catalogue())
        if each.field not in covered and not any(each.message in line for line in said)
    ]
    return list(dict.fromkeys(said + found))
