"""The Quality role, and which orders each role sees."""

from typing import Any

from django.contrib.auth.models import AnonymousUser, Group, Permission, User
from django.db.models import QuerySet

from orders.models import Quotation
from selection.access.roles import ADMINISTRATORS, INSPECT, REVIEW, SELL

QUALITY = "Quality"
ANY_ROLE = (SELL, REVIEW, INSPECT)


def create_quality_group(**signal: Any) -> None:
    """Runs after each migration. Leaves alone what an administrator has changed since the group was made."""
    ours = Permission.objects.filter(content_type__app_label="orders")
    inspecting = ours.filter(codename="inspect_ring")
    if not inspecting.exists():  # migrated to a state before this app
        return
    group, created = Group.objects.get_or_create(name=QUALITY)
    if created:
        group.permissions.set(inspecting)
        # Their group may date from a release without orders.
        for administrators in Group.objects.filter(name=ADMINISTRATORS):
            administrators.permissions.add(*ours)


def sees_prices(user: User | AnonymousUser) -> bool:
    """Quality sees neither prices nor the customer's contact details."""
    return user.has_perm(SELL) or user.has_perm(REVIEW)


def visible_quotations(user: User | AnonymousUser) -> QuerySet[Quotation]:
    """Denies by default. Quality sees a quotation only once it is an order."""
    if sees_prices(user):
        return Quotation.objects.all()
    if user.has_perm(INSPECT):
        return Quotation.objects.filter(state=Quotation.State.ACCEPTED)
    return Quotation.objects.none()
