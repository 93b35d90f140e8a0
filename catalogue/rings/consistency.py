"""The rules that every ring obeys: bundled, edited or imported. Each rule is in `rules/`."""

from catalogue.audience import for_staff
from catalogue.rings.bundled import bundled_tables
from catalogue.rings.catalogue import Catalogue
from catalogue.rings.provenance import names_other_maker
from catalogue.rings.ring import Ring
from catalogue.rings.rules import body, gear
from catalogue.rings.rules.finding import Finding
from catalogue.rings.rules.own_figures import check_own_figures
from catalogue.rings.rules.values import check_values
from catalogue.text import gettext, gettext_noop

# The doubts of the bundled table, which come from comparing rings or sources, and the field that each is about.
_BOLT_CIRCLE_DOUBT = gettext_noop(
    "Every source prints an inner bolt circle of 1272 mm, but symmetry about the raceway gives 1276 mm."
)
_MASS_DOUBT = gettext_noop("The printed mass does not agree with the volume of steel or with the neighbouring sizes.")
BUNDLED_DOUBTS = {
    _BOLT_CIRCLE_DOUBT: "inner_bolt_circle_mm",
    _MASS_DOUBT: "mass_kg",
    gettext_noop("The tip diameter is 2 mm under what the other rings of the series suggest."): "tip_mm",
    gettext_noop("The inner bolt count differs from that of the same ring without gear."): "inner_bolts",
}
_CUSTOMER_DOUBTS = {
    _BOLT_CIRCLE_DOUBT: gettext_noop(
        "The inner bolt circle is listed as 1272 mm, but symmetry about the raceway gives 1276 mm. Our engineers "
        "confirm it."
    ),
    _MASS_DOUBT: gettext_noop(
        "The listed mass does not agree with the volume of steel or with the neighbouring sizes."
    ),
}
_DOUBT_ON_FILE = gettext_noop("One of this ring's values is in doubt. Our engineers confirm it.")


def findings(ring: Ring, catalogue: Catalogue) -> list[Finding]:
    """Broken rules and doubts. A value that is wrong in itself stops the rules that would build on it."""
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


def broken_rules(ring: Ring, catalogue: Catalogue) -> list[Finding]:
    """Why the ring cannot enter the catalogue. Empty when it can."""
    return [found for found in findings(ring, catalogue) if found.refuses]


faults = broken_rules  # its name in release 1.0.0


def doubts(ring: Ring, catalogue: Catalogue | None = None) -> list[str]:
    """What a reader should know before trusting the ring's data, in the active language.

    Own capacities and curves are compared with the ratings of `catalogue`, or else with the bundled ones.
    """
    own = [line.strip() for line in ring.doubt.splitlines() if line.strip()]
    covered = {BUNDLED_DOUBTS.get(line) for line in own}
    said = [_doubt_text(line) for line in own]
    found = [
        each.message
        for each in findings(ring, catalogue or bundled_tables())
        if each.field not in covered and not any(each.message in line for line in said)
    ]
    return list(dict.fromkeys(said + found))


def _doubt_text(line: str) -> str:
    if line in BUNDLED_DOUBTS:
        return gettext(line if for_staff() else _CUSTOMER_DOUBTS.get(line, line))
    return line if for_staff() or not names_other_maker(line) else gettext(_DOUBT_ON_FILE)
