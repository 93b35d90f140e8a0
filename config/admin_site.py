from typing import Any

from django.contrib import admin
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.template.response import TemplateResponse
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

_SECTION_ORDER = {"catalogue": 0, "auth": 2, "selection": 3, "axes": 4}


class AdminSite(admin.AdminSite):
    site_header = site_title = _("Administration")
    index_title = _("Catalogue, accounts and settings")
    site_url = "/staff/"

    def has_permission(self, request: HttpRequest) -> bool:
        # Membership of R&D is enough, so that a new engineer needs no second tick.
        return super().has_permission(request) or request.user.has_perm("catalogue.change_ring")

    def index(self, request: HttpRequest, extra_context: Any = None) -> TemplateResponse:
        from catalogue.admin.corrections import settled_by  # that module registers with this site

        return super().index(request, {"held_corrections": len(settled_by(request.user)), **(extra_context or {})})

    def get_app_list(self, request: HttpRequest, app_label: str | None = None) -> list[Any]:
        """The catalogue first, and in every language the same order."""
        return sorted(super().get_app_list(request, app_label), key=lambda app: _SECTION_ORDER.get(app["app_label"], 1))

    def login(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        if request.user.is_authenticated and not self.has_permission(request):
            raise PermissionDenied
        return redirect_to_login(request.GET.get("next") or reverse("admin:index"))
