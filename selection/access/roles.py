"""Who may do what. Customers have no account: their private link is their right."""

from django.contrib.auth.models import AnonymousUser, Group, Permission, User
from django.db.models import Q, QuerySet

from selection.models import Proposal, Request

REVIEW, SELL, ERASE = "selection.review_request", "selection.sell_proposal", "selection.erase_request"
RD, SALES, ADMINISTRATORS = "R&D", "Sales", "Administrators"
INSPECT = "orders.inspect_ring"  # Quality, which has no rights on requests


def create_groups() -> None:
    """Gives a new group its permissions, and leaves alone what an administrator has changed since."""
    catalogue = Q(content_type__app_label="catalogue", content_type__model__in=["ring", "series", "rating", "machine"])
    history = Q(content_type__app_label="catalogue", codename__startswith="view_historical")
    grants = {
        RD: Q(codename="review_request") | catalogue | history,
        SALES: Q(codename="sell_proposal"),
        ADMINISTRATORS: Q(),
    }
    for name, grant in grants.items():
        group, created = Group.objects.get_or_create(name=name)
        if created:
            group.permissions.set(Permission.objects.filter(grant))


def members(group: str) -> QuerySet[User]:
    return User.objects.filter(groups__name=group, is_active=True)


def reviewers() -> QuerySet[User]:
    return User.objects.with_perm(REVIEW, backend="django.contrib.auth.backends.ModelBackend").order_by("username")


def staff_name(user: User | None) -> str:
    return (user.get_full_name() or user.get_username()) if user else ""


def handles_requests(user: User) -> bool:
    return user.has_perm(REVIEW) or user.has_perm(SELL)


def approved_requests() -> QuerySet[Request]:
    return Request.objects.filter(state=Request.State.APPROVED, erased_at=None)


def approved_proposals() -> QuerySet[Proposal]:
    return Proposal.objects.filter(approved=True, superseded_at=None)


def visible_requests(user: User | AnonymousUser) -> QuerySet[Request]:
    """Denies by default. Sales sees a request only while it is approved."""
    if user.has_perm(REVIEW):
        return Request.objects.all()
    if user.has_perm(SELL):
        return approved_requests()
    return Request.objects.none()


def visible_proposals(user: User | AnonymousUser) -> QuerySet[Proposal]:
    if user.has_perm(REVIEW):
        return Proposal.objects.all()
    if user.has_perm(SELL):
        return approved_proposals()
    return Proposal.objects.none()
