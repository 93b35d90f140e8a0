"""An account per role, and a request in each state, made through the real workflow."""

from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import translation

from catalogue.store import current_catalogue
from selection import workflow
from selection.access import roles
from selection.access.accounts import Credentials, create_account
from selection.contact_details import Contact
from selection.decision import Decision, try_decision
from selection.engine.selection import select
from selection.engine.validation import read_sheet
from selection.examples import example_sheets
from selection.models import Request
from selection.request_records import Filing


def _submit(company: str, data: dict[str, Any], language: str = "en") -> Request:
    catalogue = current_catalogue()
    sheet = read_sheet(data, catalogue)
    name = "设计部" if language == "zh-hans" else "Design office"
    contact = Contact(company=company, name=name, email="design@example.com")
    return workflow.submit(Filing(sheet, select(sheet, catalogue), contact, language))[0]


@transaction.atomic
def create_demo() -> list[Credentials]:
    """Returns the new accounts, and does nothing if they exist."""
    if User.objects.filter(username__in=["engineer", "sales"]).exists():
        return []
    accounts = [
        create_account("engineer", roles.RD, first_name="Demo engineer", email="engineer@example.com"),
        create_account("sales", roles.SALES, first_name="Demo sales", email="sales@example.com"),
    ]
    engineer, sheets = User.objects.get(username="engineer"), example_sheets()
    jib = {"machine": "jib_crane", "mounting": "suspended", "gear": "internal"}
    _submit("Example Hoists", jib | {"cases": [{"axial_kn": 60, "radial_kn": 4, "moment_knm": 140}]})
    with translation.override("zh-hans"):  # for the names of the example's cases
        _submit("示例港口机械有限公司", example_sheets()["portal-crane"], "zh-hans")

    asked = _submit("Example Filling Lines", sheets["turntable"])
    workflow.ask(asked, engineer, asked.version, "Is the table washed down with water during a shift?")

    approved = _submit("Example Tower Cranes", sheets["tower-crane"])
    trial = try_decision(approved.submission.sheet, Decision(contact_accepted=True), current_catalogue())
    workflow.approve(approved, engineer, approved.version, trial)

    heavy = {"machine": "offshore_crane", "cases": [{"axial_kn": 30_000, "radial_kn": 2000, "moment_knm": 400_000}]}
    declined = _submit("Example Offshore", heavy)
    workflow.decline(declined, engineer, declined.version, "These loads are far beyond our largest ring.")
    return accounts
