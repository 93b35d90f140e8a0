"""The demo's Quality account, and one customer with a ring in service, a ring to inspect and an open quotation."""

from datetime import timedelta
from decimal import Decimal

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import F
from django.utils import timezone

from catalogue.store import current_catalogue
from orders import workflow
from orders.models import Inspection, Quotation, SerialRing
from orders.roles import QUALITY
from orders.rules.items import Finding, Item
from orders.rules.money import Line, Money
from selection import workflow as request_workflow
from selection.access.accounts import Credentials, create_account
from selection.contact_details import Contact
from selection.decision import Decision, try_decision
from selection.engine.selection import select
from selection.engine.validation import read_sheet
from selection.models import Request
from selection.request_records import Filing

_AGE = timedelta(days=300)
_SHEET = {
    "machine": "jib_crane",
    "gear": "external",
    "cases": [
        {"name": "Full load", "axial_kn": 180, "radial_kn": 12, "moment_knm": 320},
        {"name": "Overload test", "kind": "test", "axial_kn": 205, "moment_knm": 395},
    ],
}


@transaction.atomic
def create_demo_orders() -> list[Credentials]:
    """Needs the accounts of `selection.demo`, and never acts in the name of real staff."""
    staff = {user.username: user for user in User.objects.filter(email__endswith="@example.com")}
    if not {"engineer", "sales"} <= staff.keys() or User.objects.filter(username="quality").exists():
        return []
    account = create_account("quality", QUALITY, first_name="Demo inspector", email="quality@example.com")
    sales = staff["sales"]
    selection_request = _approved_request(staff["engineer"], sales)
    order = workflow.quote(selection_request, sales, selection_request.revision, _offer(2, "3450"))
    workflow.accept(order, "PO 4711")
    ring = order.rings.all()[0]
    made_in = (timezone.localdate() - _AGE).replace(day=1)
    report = workflow.Report(findings=[_good(item) for item in order.plan if not item.type_test_only], made_in=made_in)
    workflow.inspect(ring, User.objects.get(username="quality"), 1, report)
    _backdate(selection_request)
    _put_into_service(ring, sales)
    workflow.quote(selection_request, sales, selection_request.revision, _offer(4, "3280"))
    return [account]


def _approved_request(engineer: User, sales: User) -> Request:
    catalogue = current_catalogue()
    sheet = read_sheet(_SHEET, catalogue)
    contact = Contact(company="Example Shipyard Cranes", name="Purchasing", email="purchasing@example.com")
    selection_request = request_workflow.submit(Filing(sheet, select(sheet, catalogue), contact, "en"))[0]
    trial = try_decision(sheet, Decision(contact_accepted=True), catalogue)
    request_workflow.approve(selection_request, engineer, selection_request.version, trial)
    selection_request = Request.objects.get(pk=selection_request.pk)
    if selection_request.proposal and selection_request.proposal.held:
        request_workflow.send_proposal(selection_request, sales, selection_request.revision)
    return selection_request


def _offer(quantity: int, price: str) -> workflow.Offer:
    return workflow.Offer(
        quantity=quantity,
        unit_price=Money.of(Decimal(price), "EUR"),
        further_lines=[Line("Seaworthy packing", quantity, Money.of(Decimal(120), "EUR"))],
        lead_time_weeks=8,
        valid_until=timezone.localdate() + timedelta(days=30),
        terms="FCA our works, without tax. 30 % with the order, the rest before dispatch.",
    )


def _good(item: Item) -> Finding:
    if not item.method.readings:
        return Finding(item=item, judged_good=True)
    low = item.low or Decimal()
    middle = round((low + item.high) / 2, 2) if item.high else low
    return Finding(item=item, readings=(middle,) * item.method.readings)


def _backdate(selection_request: Request) -> None:
    """A wear record needs a past, so all that has happened so far moves back."""
    stamps = {
        Request.objects.filter(pk=selection_request.pk): ("created_at", "state_since", "sent_at"),
        selection_request.submissions.all(): ("created_at",),
        selection_request.proposals.all(): ("issued_at",),
        selection_request.events.all(): ("at",),
        Quotation.objects.filter(request=selection_request): ("issued_at", "answered_at"),
        Inspection.objects.filter(ring__order__request=selection_request): ("at",),
    }
    for rows, names in stamps.items():
        rows.update(**{name: F(name) - _AGE for name in names})
    Quotation.objects.filter(request=selection_request).update(valid_until=timezone.localdate() - _AGE + timedelta(30))


def _put_into_service(ring: SerialRing, sales: User) -> None:
    installed_on = timezone.localdate() - timedelta(days=270)
    workflow.deliver(ring.order, sales, [ring.serial], installed_on - timedelta(days=14))
    workflow.install(ring, installed_on, 0.35)
    for days, hours, clearance_mm in ((25, 105, 0.39), (140, 600, 0.44), (262, 1090, 0.50)):
        day = installed_on + timedelta(days)
        workflow.add_entry(ring, day=day, hours=hours, clearance_mm=clearance_mm, greased=True, bolts_checked=True)
