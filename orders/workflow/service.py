"""What the owner records of a ring in service."""

from datetime import date

from django.db.models import Q
from django.utils.translation import gettext as _

from orders.models import SerialRing, ServiceEntry
from orders.workflow.steps import Kind, ring_step
from selection.workflow.steps import WorkflowError, record


def install(ring: SerialRing, day: date, first_clearance_mm: float | None) -> None:
    """Records or corrects the day of installation and the clearance J0 that all wear is measured from."""
    with ring_step(ring) as (selection_request, ring):
        if (ring.installed_on, ring.first_clearance_mm) == (day, first_clearance_mm):
            return
        _check_installation(ring, day, first_clearance_mm)
        ring.installed_on = day
        ring.first_clearance_mm = first_clearance_mm
        ring.save()
        clearance = f" · J0 = {first_clearance_mm:g} mm" if first_clearance_mm else ""
        record(selection_request, Kind.INSTALLED, None, f"{ring.serial} · {day}{clearance}")


def _check_installation(ring: SerialRing, day: date, first_clearance_mm: float | None) -> None:
    if not (ring.has_left_works and ring.inspection):
        raise WorkflowError(_("This ring has not left our works yet."))
    if ring.delivered_on and day < ring.delivered_on:
        text = _("The ring was delivered on %(day)s, so it was not installed before that.")
        raise WorkflowError(text % {"day": ring.delivered_on.isoformat()})
    if day < ring.inspection.made_in:
        raise WorkflowError(_("This date is before the month in which %(serial)s was made.") % {"serial": ring.serial})
    if ring.installed_on not in (None, day) and ring.claims.exists():
        raise WorkflowError(_("A warranty claim rests on the installation date, so it can no longer be changed."))
    if ring.entries.filter(day__lt=day).exists():
        raise WorkflowError(_("The service record has an entry before this date. Remove that entry first."))
    if first_clearance_mm is None and ring.entries.exclude(clearance_mm=None).exists():
        raise WorkflowError(_("Enter the first clearance: the later measurements are compared with it."))


def add_entry(
    ring: SerialRing,
    *,
    day: date,
    hours: int | None = None,
    clearance_mm: float | None = None,
    greased: bool = False,
    bolts_checked: bool = False,
) -> None:
    """Adds a measurement, a greasing or a bolt check to the ring's record."""
    done = {"clearance_mm": clearance_mm, "greased": greased, "bolts_checked": bolts_checked}
    with ring_step(ring) as (selection_request, ring):
        if ring.entries.filter(day=day, hours=hours, **done).exists():
            return
        _check_entry(ring, day, hours, clearance_mm)
        entry = ring.entries.create(day=day, hours=hours, **done)
        record(selection_request, Kind.SERVICED, None, _summary(ring, entry))


def _check_entry(ring: SerialRing, day: date, hours: int | None, clearance_mm: float | None) -> None:
    if ring.installed_on is None or day < ring.installed_on:
        raise WorkflowError(_("An entry cannot be earlier than the ring's installation."))
    if clearance_mm is not None and ring.first_clearance_mm is None:
        raise WorkflowError(_("Enter the first clearance: the later measurements are compared with it."))
    if hours is None:
        return
    if hours > 24 * ((day - ring.installed_on).days + 1):
        text = _("That is more hours than have passed since the installation. Count them from this ring's first day.")
        raise WorkflowError(text)
    if clash := ring.entries.filter(Q(day__lt=day, hours__gt=hours) | Q(day__gt=day, hours__lt=hours)).first():
        text = _("The entry of %(day)s has %(hours)s operating hours. Hours cannot go down as time passes.")
        raise WorkflowError(text % {"day": clash.day.isoformat(), "hours": clash.hours})


def remove_entry(ring: SerialRing, entry: ServiceEntry) -> None:
    """For a typing error. The timeline keeps what the entry said."""
    with ring_step(ring) as (selection_request, ring):
        if ring.entries.filter(pk=entry.pk).delete()[0]:
            record(selection_request, Kind.ENTRY_REMOVED, None, _summary(ring, entry))


def _summary(ring: SerialRing, entry: ServiceEntry) -> str:
    clearance = "" if entry.clearance_mm is None else f" · J1 = {entry.clearance_mm:g} mm"
    hours = "" if entry.hours is None else f" · {entry.hours} h"
    return f"{ring.serial} · {entry.day}{hours}{clearance}"
