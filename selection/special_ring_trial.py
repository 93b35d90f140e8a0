"""Checks a special ring before it gets a number."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from catalogue.rings.rules.finding import Finding, finding
from catalogue.rings.special import broken_special_rules, derive_special_ring
from catalogue.text import gettext as _
from catalogue.text import utilisation_figure
from selection.decision import Trial
from selection.engine.checks import CHECKS
from selection.engine.selection import select

_UNUSED_NUMBER = 999_999


def objections(trial: Trial, changes: Mapping[str, Any]) -> list[Finding]:
    """The rules that the trial's ring would break with these changes, or else the checks that it would fail."""
    assert trial.ring
    parent = trial.ring.ring
    ring = derive_special_ring(parent, changes, _UNUSED_NUMBER)
    if broken := broken_special_rules(parent, ring, trial.catalogue):
        return broken
    catalogue = replace(trial.catalogue, rings=(parent,), special_rings=(ring,))
    checked = select(trial.sheet, catalogue, chosen=ring.key, brief=True, order=trial.decision.raceway_order).featured
    assert checked
    text = _("With these changes the ring fails the check “%(check)s”, with a utilisation of %(utilisation)s.")
    return [
        finding("", text, check=_(CHECKS[key]), utilisation=utilisation_figure(value))
        for key, value in checked.utilisation.items()
        if value > 1
    ]
