"""A ring's inspection, and its delivery."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import date

from django.contrib.auth.models import User
from django.utils import translation
from django.utils.translation import gettext as _

from catalogue.models import Maker
from orders.documents import CERTIFICATE
from orders.models import Inspection, Quotation, SerialRing
from orders.rules.items import Finding, Item
from orders.workflow.steps import Kind, ring_step
from selection.access import roles
from selection.delivery import mail
from selection.delivery.files import order_file
from selection.workflow.steps import WorkflowError, record, require, step


@dataclass(frozen=True, kw_only=True)
class Report:
    """What the inspector hands in."""

    findings: Sequence[Finding]
    made_in: date
    type_test: bool = False
    drawing: str = ""
    remarks: str = ""


def inspect(ring: SerialRing, user: User, number: int, report: Report, form_key: str = "") -> Inspection:
    """Records the ring's inspection of that number. Only one with every item passed certifies it (7.4.1)."""
    require(user, roles.INSPECT)
    with ring_step(ring) as (selection_request, ring):
        if form_key and (twin := ring.inspections.filter(form_key=form_key).first()):
            return twin
        if number != ring.inspections.count() + 1:
            raise WorkflowError(_("Someone else has inspected this ring meanwhile. See their record, then send again."))
        passed = _passes(ring.order.plan, report)
        with translation.override(ring.order.language):
            letterhead = Maker.current().letterhead()
        inspection = ring.inspections.create(
            number=number,
            form_key=form_key,
            inspector=roles.staff_name(user),
            made_in=report.made_in,
            type_test=report.type_test,
            drawing=report.drawing,
            findings_data=[finding.model_dump(mode="json") for finding in report.findings],
            passed=passed,
            remarks=report.remarks,
            letterhead=letterhead,
        )
        record(selection_request, Kind.CERTIFIED if passed else Kind.FAILED, user, ring.serial)
        if passed:
            order_file(CERTIFICATE.key, str(inspection), selection_request)
        elif ring.certified:
            record(selection_request, Kind.UNCERTIFIED, user, ring.serial)
            for group in (roles.SALES, roles.RD):
                mail.to_staff(selection_request, "orders/mail/uncertified.txt", group, ring=ring)
        ring.certified = passed
        ring.save()
    return inspection


def _passes(plan: list[Item], report: Report) -> bool:
    """A failed inspection may stop early. Any other must cover the whole plan, with the plan's own limits."""
    if any(finding.passed is False for finding in report.findings):
        return False

    def as_planned(item: Item) -> Item:
        return item.model_copy(update={"low": None, "high": None}) if item.source == "drawing" else item

    checked = {as_planned(finding.item) for finding in report.findings if finding.passed}
    due = (item for item in plan if report.type_test or not item.type_test_only)
    if missing := [item.label for item in due if item not in checked]:
        raise WorkflowError(_("Every item must be checked. Still open: %(items)s.") % {"items": "; ".join(missing)})
    return True


def deliver(order: Quotation, user: User, serials: Collection[str], day: date) -> None:
    """Records or corrects the day of delivery, which starts the warranty. Only a certified ring may leave (7.1.1)."""
    require(user, roles.SELL, roles.INSPECT)
    with step(order.request, counts=False) as selection_request:
        rings = list(order.rings.filter(serial__in=serials).exclude(delivered_on=day))
        for ring in rings:
            _check_delivery(ring, day)
        if rings:
            order.rings.filter(pk__in=[ring.pk for ring in rings]).update(delivered_on=day)
            listed = ", ".join(ring.serial for ring in rings)
            record(selection_request, Kind.DELIVERED, user, f"{day} · {listed}")
            mail.to_customer(selection_request, "orders/mail/delivered.txt", quotation=order, serials=listed, day=day)


def _check_delivery(ring: SerialRing, day: date) -> None:
    values = {"serial": ring.serial}
    if not ring.certificate:
        raise WorkflowError(_("%(serial)s has no certificate, so it cannot be delivered.") % values)
    if day < ring.certificate.made_in:
        raise WorkflowError(_("This date is before the month in which %(serial)s was made.") % values)
    if ring.installed_on and day > ring.installed_on:
        text = _("The owner installed %(serial)s on %(day)s, so it was not delivered later than that.")
        raise WorkflowError(text % (values | {"day": ring.installed_on.isoformat()}))
