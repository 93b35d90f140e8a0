"""The page on which staff settle the corrections that an upgrade held back."""

from typing import Any

from django.contrib import admin, messages
from django.contrib.auth import get_permission_codename
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.urls import URLPattern, path, reverse
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from catalogue.corrections import CorrectionError, HeldBack, held_back, settle
from catalogue.models import HeldCorrection


def settled_by(user: Any) -> list[HeldBack]:
    """The held-back corrections of the tables that this user may change."""
    return [
        held
        for held in held_back()
        if user.has_perm(f"catalogue.{get_permission_codename('change', held.stored._meta)}")
    ]


@admin.register(HeldCorrection)
class HeldCorrectionAdmin(admin.ModelAdmin):
    def get_urls(self) -> list[URLPattern]:
        return [path("", self.admin_site.admin_view(self.changelist_view), name="catalogue_heldcorrection_changelist")]

    def get_model_perms(self, request: HttpRequest) -> dict[str, bool]:
        return {}  # in no menu: a notice on the admin's first page leads here while any correction waits

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        if not any(
            request.user.has_perm(f"catalogue.change_{name}") for name in ("ring", "series", "rating", "machine")
        ):
            raise PermissionDenied
        waiting = settled_by(request.user)
        if request.method == "POST":
            self._settle(request, waiting)
            return redirect(request.path)
        context = {
            **self.admin_site.each_context(request),
            "title": capfirst(self.opts.verbose_name_plural),
            "opts": self.opts,
            "entries": [(held, capfirst(held.stored._meta.verbose_name), _address(held.stored)) for held in waiting],
        }
        return TemplateResponse(request, "admin/catalogue/corrections.html", context)

    def _settle(self, request: HttpRequest, waiting: list[HeldBack]) -> None:
        chosen = next((held for held in waiting if str(held.correction.pk) == request.POST.get("correction")), None)
        choice = request.POST.get("choice")
        if chosen is None or choice not in ("accept", "keep"):
            messages.warning(request, _("This correction has already been dealt with."))
            return
        try:
            settle(chosen.correction.pk, accept=choice == "accept", user=request.user)
        except CorrectionError as error:
            messages.error(request, str(error))
            return
        text = _("%(entry)s now has the bundled values.") if choice == "accept" else _("%(entry)s keeps your values.")
        messages.success(request, text % {"entry": chosen.stored})


def _address(stored: Any) -> str:
    return reverse(f"admin:catalogue_{stored._meta.model_name}_change", args=[stored.pk])
