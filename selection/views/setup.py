"""The page that takes a new administrator from a fresh installation to one that customers can use."""

from collections import Counter
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_required, permission_required
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from catalogue.corrections import held_back
from catalogue.models import Edition, Maker
from catalogue.rings.catalogue import Catalogue
from catalogue.store import current_catalogue
from selection.access import roles
from selection.delivery import mail
from selection.forms.setup import CompanyForm, MailCheckForm, RatingsForm, SoldSeriesForm
from selection.models import Job
from selection.presentation.setup_example import EXAMPLE_LOADS, example_effect


@login_required
@permission_required(["catalogue.change_maker", "catalogue.change_series"], raise_exception=True)
@require_http_methods(["GET", "HEAD", "POST"])
def setup(request: HttpRequest) -> HttpResponse:
    """Each step is a form of its own. The ratings can be tried on the example before they are saved."""
    step = request.POST.get("step", "")
    if step and "try" not in request.POST:
        with transaction.atomic():
            Edition.current(lock=True)
            forms = _forms(request, step)
            if step in forms and forms[step].is_valid():
                _save(request, step, forms[step])
                return redirect(f"{request.path}#{step}")
    else:
        forms = _forms(request, step)
    catalogue = current_catalogue()
    progress = _progress()
    context = {
        "forms": forms,
        "sold": _series_choices(forms["series"], catalogue),
        "done": progress,
        "open_steps": _open_steps(progress),
        "test_mail": mail.latest_test_mail(),
        "mail_leaves": _mail_leaves(),
        **_example(forms["ratings"], catalogue),
    }
    return render(request, "selection/staff/setup.html", context)


def _forms(request: HttpRequest, step: str) -> dict[str, Any]:
    """By step. Only the step that was sent is bound."""
    catalogue = current_catalogue()
    data = {step: request.POST}
    files = request.FILES if step == "company" else None
    return {
        "company": CompanyForm(data.get("company"), files, instance=Maker.current()),
        "series": SoldSeriesForm(data.get("series"), initial={"series": list(catalogue.series_on_offer)}),
        "ratings": RatingsForm(data.get("ratings"), catalogue),
        "mail": MailCheckForm(data.get("mail"), initial={"address": getattr(request.user, "email", "")}, prefix="mail"),
    }


def _save(request: HttpRequest, step: str, form: Any) -> None:
    if step == "mail":
        mail.queue_test_mail(form.cleaned_data["address"])
        return
    if step == "company":
        form.save()
    elif step == "series":
        form.save(request.user)
    else:
        form.save(Maker.current(), request.user)
    maker = Maker.current()
    maker.setup_done = sorted({*maker.setup_done, step})
    maker.save()
    messages.success(request, _("Saved. It applies from the next selection."))


def _mail_leaves() -> bool:
    return "mail_folder" not in settings.EMAIL_BACKEND


def _progress() -> dict[str, bool]:
    maker = Maker.current()
    test_mail = mail.latest_test_mail()
    return {
        "company": maker.name != Maker().name,
        "series": "series" in maker.setup_done,
        "ratings": "ratings" in maker.setup_done,
        "mail": _mail_leaves() and test_mail is not None and test_mail.state == Job.State.DONE,
    }


def _open_steps(progress: dict[str, bool]) -> list[tuple[str, str]]:
    """The address and the task of all that is left to do, on this page or elsewhere."""
    new_account = reverse("admin:auth_user_add")
    tasks = [
        (progress["company"], "#company", _("Enter your company's name")),
        (progress["series"], "#series", _("Confirm the series that you sell")),
        (progress["ratings"], "#ratings", _("Confirm the ratings and raceway specifications")),
        (progress["mail"], "#mail", _("Send a test mail") if _mail_leaves() else _("Connect a mail server")),
        (roles.members(roles.RD).exists(), new_account, _("Add an account for R&D")),
        (roles.members(roles.SALES).exists(), new_account, _("Add an account for Sales")),
        (not held_back(), reverse("admin:catalogue_heldcorrection_changelist"), _("Review the corrections")),
    ]
    return [(address, task) for done, address, task in tasks if not done]


def _series_choices(form: SoldSeriesForm, catalogue: Catalogue) -> list[tuple[Any, int]]:
    """Each series' checkbox, and how many rings it has."""
    counts = Counter(ring.series for ring in catalogue.rings if not ring.retired)
    return [(box, counts[str(box.data["value"])]) for box in form["series"]]


def _example(form: RatingsForm, catalogue: Catalogue) -> dict[str, Any]:
    """For each basis and series: the form's input, the example's ring now, and its ring with the saved values."""
    saved = example_effect(catalogue)
    trying = form.is_valid()
    typed = example_effect(form.as_typed()) if trying else saved
    return {
        "loads": EXAMPLE_LOADS,
        "trying": trying,
        "bases": [
            (radio, typed.by_basis.get(radio.data["value"]), saved.by_basis.get(radio.data["value"]))
            for radio in form["default_basis"]
        ],
        "specifications": [
            (row, typed.by_series.get(row.instance.key), saved.by_series.get(row.instance.key)) for row in form.rows
        ],
    }
