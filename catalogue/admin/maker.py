"""The operator's name, logo, colour, address and disclaimer."""

from typing import Any

from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from catalogue.accent import DEFAULT_ACCENT
from catalogue.admin.pictures import logo_address
from catalogue.models import Maker
from catalogue.reading.grids import MOST_BYTES


class MakerForm(forms.ModelForm):
    new_logo = forms.FileField(
        label=_("New logo"),
        required=False,
        help_text=_("PNG or JPEG, up to 5 MB. Issued proposals keep the logo that they have."),
        widget=forms.FileInput(attrs={"accept": "image/png,image/jpeg"}),
    )
    remove_logo = forms.BooleanField(label=_("Remove the logo"), required=False)

    class Meta:
        widgets = {
            name: forms.Textarea(attrs={"rows": 4, "class": "vLargeTextField"})
            for name in ("address", "address_zh", "disclaimer", "disclaimer_zh")
        } | {"accent": forms.ColorInput}
        help_texts = {
            "accent": _("For links, buttons and documents. A light colour is darkened until text is readable.")
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["accent"] = self.instance.accent or DEFAULT_ACCENT  # a colour input cannot be empty

    def clean_new_logo(self) -> str:
        file = self.cleaned_data["new_logo"]
        if file and file.size > MOST_BYTES:
            raise forms.ValidationError(_("The picture is larger than 5 MB."))
        return logo_address(file) if file else ""

    def save(self, commit: bool = True) -> Maker:
        if self.cleaned_data["new_logo"] or self.cleaned_data["remove_logo"]:
            self.instance.logo = self.cleaned_data["new_logo"]
        return super().save(commit)


@admin.register(Maker)
class MakerAdmin(admin.ModelAdmin):
    form = MakerForm
    readonly_fields = ["current_logo"]
    fieldsets = [
        (None, {"fields": ["name", "name_zh", "address", "address_zh", "email"]}),
        (_("Logo and colour"), {"fields": ["current_logo", "new_logo", "remove_logo", "accent"]}),
        (_("Disclaimer"), {"fields": ["disclaimer", "disclaimer_zh"]}),
        (_("Approvals"), {"fields": ["approvals_wait_for_sales"]}),
    ]

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Maker | None = None) -> bool:
        return False

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        if not self.has_view_or_change_permission(request):
            raise PermissionDenied
        maker = Maker.objects.first() or Maker.objects.get_or_create(pk=1)[0]
        return redirect("admin:catalogue_maker_change", maker.pk)

    @admin.display(description=_("current logo"))
    def current_logo(self, maker: Maker) -> Any:
        return format_html('<img class="logo" src="{}" alt="{}">', maker.logo, maker) if maker.logo else _("None")
