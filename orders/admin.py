"""The operator's terms of sale and warranty."""

from typing import Any

from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.db import models
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _

from orders.models import Terms
from orders.models.terms import standard_warranty


@admin.register(Terms)
class TermsAdmin(admin.ModelAdmin):
    formfield_overrides = {models.TextField: {"widget": forms.Textarea({"rows": 5, "class": "vLargeTextField"})}}
    readonly_fields = ["standard_wording"]
    fieldsets = [
        (_("New quotations"), {"fields": ["currency", "valid_days", "sale", "sale_zh"]}),
        (
            _("Warranty"),
            {
                "description": _("Whichever period ends first counts. An order keeps the terms that it was sold with."),
                "fields": ["months_installed", "months_delivered", "warranty", "warranty_zh", "standard_wording"],
            },
        ),
    ]

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Terms | None = None) -> bool:
        return False

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        if not self.has_view_or_change_permission(request):
            raise PermissionDenied
        terms = Terms.objects.first() or Terms.objects.get_or_create(pk=1)[0]
        return redirect("admin:orders_terms_change", terms.pk)

    @admin.display(description=_("standard wording"))
    def standard_wording(self, terms: Terms) -> str:
        return standard_warranty()
