"""Carries a release's corrections into a running catalogue, and keeps those that meet an edit for staff to settle."""

from dataclasses import dataclass
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from catalogue import models
from catalogue.bundled_tables import RINGS, BundledTable, Values, table_of
from catalogue.exchange.columns import value_text
from catalogue.models.history import save_change
from catalogue.rings.bundled import bundled_catalogue
from catalogue.rings.consistency import broken_rules
from catalogue.rings.ring import Ring
from catalogue.store import frozen, model_values


class CorrectionError(Exception):
    """Its text is a translated message."""


@dataclass(frozen=True)
class HeldBack:
    """A held-back correction beside the row as it now stands."""

    correction: models.HeldCorrection
    stored: Any
    values: Values  # the bundled values from which the row still differs

    @property
    def cells(self) -> list[tuple[str, str, str]]:
        """Label, the operator's value and the bundled value."""
        return [
            (
                str(self.stored._meta.get_field(name).verbose_name),
                value_text(frozen(getattr(self.stored, name))) or "–",
                value_text(value) or "–",
            )
            for name, value in self.values.items()
        ]


def correct(table: BundledTable, record: models.BundledRow, before: Values | None, bundled: Values) -> None:
    """Applies what differs between `before` and `bundled` wherever the stored row still has the value of `before`.

    `before` is None for a row that the operator added before it was bundled: all its values are then the operator's.
    """
    stored = table.stored(record.key)
    if stored is None:
        return
    now = table.values_of(stored)
    edited = {name for name in bundled if before is None or now[name] != before[name]}
    due = {
        name: value
        for name, value in bundled.items()
        if value != now[name] and (before is None or value != before[name])
    }
    held = edited & set(due)
    if edited & table.together:
        held |= table.together & set(due)
    if held - table.citing:
        held |= table.citing & set(due)
    applied = {name: value for name, value in due.items() if name not in held}
    if _rules_broken_by(table, now, applied):
        held = set(due)
    elif applied:
        _store(stored, applied, _("Corrected by an upgrade"))
    _hold(record, {name: bundled[name] for name in held}, bundled)


def held_back() -> list[HeldBack]:
    """The corrections that wait for staff. One whose row has been deleted, or given its values, waits no longer."""
    waiting = []
    for correction in models.HeldCorrection.objects.select_related("row"):
        table = table_of(correction.row.key)
        if stored := table.stored(correction.row.key):
            now = table.values_of(stored)
            wanted = {name: frozen(correction.values[name]) for name in now if name in correction.values}
            if differing := {name: value for name, value in wanted.items() if value != now[name]}:
                waiting.append(HeldBack(correction, stored, differing))
    return waiting


def held_back_lines() -> list[str]:
    """For a terminal or a log. Empty when nothing waits."""
    lines = [
        f"  {held.stored._meta.verbose_name} {held.stored}: {label} stays {own} (bundled: {bundled})"
        for held in held_back()
        for label, own, bundled in held.cells
    ]
    heading = "Corrections held back because you changed these entries. Settle them in the admin:"
    return [heading, *lines] if lines else []


@transaction.atomic
def settle(correction_id: int, *, accept: bool, user: Any) -> None:
    """Takes the bundled values or keeps the operator's, and ends the listing. Raises CorrectionError."""
    models.Edition.current(lock=True)
    for held in held_back():
        if held.correction.pk != correction_id:
            continue
        table = table_of(held.correction.row.key)
        if accept and (broken := _rules_broken_by(table, table.values_of(held.stored), held.values)):
            raise CorrectionError(_("The bundled values do not fit your other changes: %(rule)s") % {"rule": broken[0]})
        if accept:
            _store(held.stored, held.values, _("Held-back correction accepted"), user)
        held.correction.delete()


def _rules_broken_by(table: BundledTable, now: Values, changes: Values) -> list[str]:
    if table is not RINGS or not changes:
        return []
    already = broken_rules(Ring(**now), bundled_catalogue())
    return [rule.message for rule in broken_rules(Ring(**now | changes), bundled_catalogue()) if rule not in already]


def _store(stored: Any, values: Values, reason: str, user: Any = None) -> None:
    for name, value in model_values(values).items():
        setattr(stored, name, value)
    save_change(stored, reason, user)


def _hold(record: models.BundledRow, held: Values, bundled: Values) -> None:
    """Adds to what an earlier release held back, whose values may themselves have been corrected since."""
    earlier = models.HeldCorrection.objects.filter(row=record).values_list("values", flat=True).first() or {}
    if values := {name: bundled[name] for name in earlier if name in bundled} | held:
        models.HeldCorrection.objects.update_or_create(row=record, defaults={"values": values})
