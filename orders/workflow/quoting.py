"""Issuing a quotation, and the answer to it."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from django.contrib.auth.models import User
from django.db.models import F
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from catalogue.models import Maker
from orders.documents import QUOTATION, approval_of
from orders.models import Quotation, SerialRing, Tally, Terms
from orders.roles import QUALITY
from orders.rules.items import Item
from orders.rules.money import Line, Money, total_of
from orders.rules.plan import inspection_plan
from orders.workflow.steps import Kind
from selection.access import roles
from selection.delivery import mail
from selection.delivery.files import order_file
from selection.models import Proposal, Request
from selection.models.request import new_token, searchable
from selection.order_rows import order_options
from selection.rechecks import recheck
from selection.workflow.steps import WorkflowError, record, require, step

State = Quotation.State


@dataclass(frozen=True, kw_only=True)
class Offer:
    """What Sales puts into a quotation."""

    quantity: int
    unit_price: Money
    lead_time_weeks: int
    valid_until: date
    further_lines: Sequence[Line] = ()
    terms: str = ""
    requested: Sequence[str] = ()  # the customer's own inspection items

    def lines(self, order_code: str) -> list[Line]:
        return [Line(order_code, self.quantity, self.unit_price), *self.further_lines]


def quote(selection_request: Request, user: User, revision: int, offer: Offer, form_key: str = "") -> Quotation:
    """Issues and mails a quotation for the approved revision. It replaces one that has no answer yet."""
    require(user, roles.SELL)
    with step(selection_request, counts=False) as selection_request:
        if form_key and (twin := selection_request.quotations.filter(form_key=form_key).first()):
            return twin
        proposal = selection_request.proposals.filter(revision=revision).first()
        if not (proposal and proposal.is_in_force):
            raise WorkflowError(_("This revision of the proposal is not in force, so it cannot be quoted."))
        recheck([selection_request])
        if selection_request.no_longer_passes:
            raise WorkflowError(_("This ring no longer passes, so it cannot be quoted. Ask R&D to review the request."))
        if replaced := selection_request.quotations.filter(state=State.OPEN).first():
            _close(replaced, State.REPLACED)
        quotation = _issue(selection_request, proposal, user, offer, form_key)
        record(selection_request, Kind.QUOTED, user, quotation.number)
        order_file(QUOTATION.key, quotation.number, selection_request)
        pdf = mail.EnclosedFile(QUOTATION.key, quotation.number, f"{quotation.number}.pdf")
        context = {"quotation": quotation, "replaced": replaced, "reply_to": user.email}
        mail.to_customer(selection_request, "orders/mail/quotation.txt", pdf, **context)
    return quotation


def accept(quotation: Quotation, order_number: str, user: User | None = None) -> None:
    """Makes it an order, and gives each ring a serial number. With a user, Sales records the customer's answer."""
    if user:
        require(user, roles.SELL)
    # It counts: a reviewer whose page is older must learn of the order before superseding its proposal.
    with step(quotation.request) as selection_request:
        quotation = selection_request.quotations.get(pk=quotation.pk)
        if quotation.is_order and quotation.order_number == order_number:
            return
        _check_open(quotation)
        quotation.order_number = order_number
        _close(quotation, State.ACCEPTED, user)
        _number_rings(quotation)
        recheck([selection_request])  # the mail warns Sales of a ring that no longer passes
        record(selection_request, Kind.ACCEPTED, user, f"{quotation.number} · {order_number}")
        mail.to_customer(selection_request, "orders/mail/confirmation.txt", quotation=quotation)
        mail.to_staff(selection_request, "orders/mail/answered.txt", roles.SALES, quotation=quotation)
        mail.to_staff(selection_request, "orders/mail/to_inspect.txt", QUALITY, quotation=quotation)


def decline(quotation: Quotation, reason: str = "", user: User | None = None) -> None:
    """An expired quotation can still be declined, which records why it was lost."""
    if user:
        require(user, roles.SELL)
    with step(quotation.request, counts=False) as selection_request:
        quotation = selection_request.quotations.get(pk=quotation.pk)
        if quotation.state == State.DECLINED:
            return
        if quotation.state != State.OPEN:
            _check_open(quotation)
        quotation.decline_reason = reason
        _close(quotation, State.DECLINED, user)
        record(selection_request, Kind.DECLINED, user, f"{quotation.number}\n{reason}".strip())
        mail.to_staff(selection_request, "orders/mail/answered.txt", roles.SALES, quotation=quotation)


def search_text(quotation: Quotation) -> str:
    numbers = (quotation.number, quotation.request.reference, quotation.order_number)
    return searchable(" ".join((*numbers, quotation.company, quotation.order_code)))


def _check_open(quotation: Quotation) -> None:
    refusals = {
        "accepted": _("This quotation is already accepted, with the order number %(order)s."),
        "declined": _("This quotation was declined. A new one is needed to order."),
        "expired": _("This quotation expired on %(day)s. A new one is needed to order."),
        "void": _("The proposal behind this quotation was superseded or withdrawn. A new one is needed to order."),
        "replaced": _("This quotation was replaced by a newer one."),
    }
    if not quotation.is_open:
        values = {"order": quotation.order_number, "day": quotation.valid_until.isoformat()}
        raise WorkflowError(refusals[quotation.standing] % values)


def _plan(proposal: Proposal, requested: Sequence[str]) -> list[Item]:
    options = order_options(approval_of(proposal))
    return inspection_plan(
        proposal.ring, proposal.mounting, options.finish, has_spigot=options.spigot, requested=requested
    )


def _issue(selection_request: Request, proposal: Proposal, user: User, offer: Offer, form_key: str) -> Quotation:
    terms = Terms.current()
    with translation.override(selection_request.language):
        quotation = Quotation.objects.create(
            request=selection_request,
            proposal=proposal,
            number=new_token(),
            form_key=form_key,
            issued_by=roles.staff_name(user),
            language=selection_request.language,
            letterhead=Maker.current().letterhead(),
            company=selection_request.company,
            contact_name=selection_request.contact_name,
            order_code=proposal.order_code,
            quantity=offer.quantity,
            currency=offer.unit_price.currency,
            unit_price_minor=offer.unit_price.minor,
            further_lines=[[line.description, line.quantity, line.unit_price.minor] for line in offer.further_lines],
            total_minor=total_of(offer.lines(proposal.order_code)).minor,
            lead_time_weeks=offer.lead_time_weeks,
            valid_until=offer.valid_until,
            terms=offer.terms,
            months_installed=terms.months_installed,
            months_delivered=terms.months_delivered,
            warranty_terms=terms.warranty_text(),
            plan_data=[item.model_dump(mode="json") for item in _plan(proposal, offer.requested)],
        )
    quotation.number = f"Q-{timezone.localdate().year}-{quotation.pk:06}"
    Quotation.objects.filter(pk=quotation.pk).update(number=quotation.number, search_text=search_text(quotation))
    _tally(quotation)
    return quotation


def _close(quotation: Quotation, state: str, user: User | None = None) -> None:
    quotation.state = state
    if state != State.REPLACED:
        quotation.answered_at = timezone.now()
        quotation.answered_by = roles.staff_name(user)
    quotation.search_text = search_text(quotation)
    quotation.save()
    _tally(quotation)


def _tally(quotation: Quotation) -> None:
    """Counts the quotation under the state that it has just reached."""
    tally, _created = Tally.objects.get_or_create(state=quotation.state, currency=quotation.currency)
    more = {"count": F("count") + 1, "total_minor": F("total_minor") + quotation.total_minor}
    Tally.objects.filter(pk=tally.pk).update(**more)


def _number_rings(order: Quotation) -> None:
    rings = SerialRing.objects.bulk_create(
        SerialRing(order=order, serial=new_token()) for _ring in range(order.quantity)
    )
    for ring in rings:
        ring.serial = f"SN-{timezone.localdate().year}-{ring.pk:06}"
    SerialRing.objects.bulk_update(rings, ["serial"], batch_size=200)
