"""Accounts and API tokens in the admin."""

from typing import Any

from axes.models import AccessAttempt, AccessFailureLog, AccessLog
from django import forms
from django.apps import apps
from django.contrib import admin, messages
from django.contrib.auth.admin import UserAdmin
from django.contrib.auth.forms import AdminUserCreationForm
from django.contrib.auth.models import User
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from selection.access import roles
from selection.models import ApiToken


def _name_sections_plainly() -> None:
    """The libraries' own names, such as "Axes", tell an administrator nothing."""
    for label, name in ("auth", _("Accounts")), ("axes", _("Sign-in records")), ("selection", _("Other programs")):
        apps.get_app_config(label).verbose_name = name
    for model, one, several in (
        (AccessAttempt, _("failed sign-in"), _("failed sign-ins and lock-outs")),
        (AccessLog, _("sign-in"), _("sign-ins")),
    ):
        model._meta.verbose_name = one
        model._meta.verbose_name_plural = several


_name_sections_plainly()
admin.site.unregister(AccessFailureLog)  # always empty: that log is not kept


class ApiTokenForm(forms.ModelForm):
    def clean_user(self) -> User:
        user: User = self.cleaned_data["user"]
        if not roles.handles_requests(user):
            raise forms.ValidationError(_("Choose an active account of R&D or Sales. The token gets its rights."))
        return user


@admin.register(ApiToken)
class ApiTokenAdmin(admin.ModelAdmin):
    form = ApiTokenForm
    list_display = ["name", "user", "created_at"]

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def save_model(self, request: HttpRequest, obj: ApiToken, form: Any, change: bool) -> None:
        secret = obj.make_secret()
        obj.save()
        messages.warning(request, _("Copy this token now. It is shown only once: %(token)s") % {"token": secret})


class NewColleagueForm(AdminUserCreationForm):
    """Without these an account could sign in, but do nothing, get no mail, and sign proposals with its login name."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name in ("first_name", "email", "groups"):
            self.fields[name].required = True


admin.site.unregister(User)


@admin.register(User)
class ColleagueAdmin(UserAdmin):
    add_form = NewColleagueForm
    add_fieldsets = (
        (None, {"fields": ("username", "first_name", "last_name", "email", "groups", "password1", "password2")}),
    )
