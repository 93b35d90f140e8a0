"""What the admin pages of rings, series, ratings and machines share."""

from typing import Any

from django.contrib.admin.utils import unquote
from django.core.exceptions import BadRequest, PermissionDenied, ValidationError
from django.db import models, transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.template.defaultfilters import yesno
from simple_history.admin import SimpleHistoryAdmin
from simple_history.template_utils import HistoricalRecordContextHelper
from simple_history.utils import bulk_update_with_history

from catalogue.admin.forms import CatalogueForm
from catalogue.exchange.columns import value_text
from catalogue.forms.fields import NumberField
from catalogue.models import Edition
from catalogue.models.history import keep_originals


class _PlainValues(HistoricalRecordContextHelper):
    """Shows changes as they are typed, not as Python prints them."""

    def prepare_delta_change_value(self, change: Any, value: Any) -> Any:
        if isinstance(value, bool):
            return yesno(value)
        if isinstance(value, list):
            value = tuple(value)
        return (value_text(value) or "–") if isinstance(value, float | str | tuple | None) else value


class CatalogueAdmin(SimpleHistoryAdmin):
    form = CatalogueForm
    formfield_overrides = {models.FloatField: {"form_class": NumberField}}
    object_history_template = "admin/catalogue/history.html"  # the library's own has an inline style

    def get_fieldsets(self, request: HttpRequest, obj: Any = None) -> list[Any]:
        fieldsets = list(super().get_fieldsets(request, obj))
        if obj and self.has_change_permission(request, obj):
            fieldsets.append((None, {"fields": ["reason", "version"]}))
        return fieldsets

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        if change:
            keep_originals(self.model, [obj.pk])
        obj._change_reason = form.cleaned_data["reason"]
        super().save_model(request, obj, form, change)

    @transaction.atomic
    def set_flag(self, request: HttpRequest, rows: models.QuerySet[Any], name: str, value: bool) -> int:
        """Sets one field of the rows, with history. Returns how many changed."""
        Edition.current(lock=True)
        changing = list(rows.exclude(**{name: value}))
        keep_originals(self.model, [row.pk for row in changing])
        for row in changing:
            setattr(row, name, value)
        bulk_update_with_history(changing, self.model, [name], batch_size=200, default_user=request.user)
        return len(changing)

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        refuse_nul(request)
        return super().changelist_view(request, extra_context)

    def changeform_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        if request.method != "POST":
            return super().changeform_view(request, *args, **kwargs)
        with transaction.atomic():
            Edition.current(lock=True)  # so that the form's checks still hold when it is saved
            return super().changeform_view(request, *args, **kwargs)

    def history_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        self._check_key(object_id)
        return super().history_view(request, object_id, extra_context)

    def history_form_view(self, request: HttpRequest, object_id: str, version_id: str) -> HttpResponse:
        self._check_key(object_id)
        if not version_id.isdecimal():
            raise Http404
        if request.method != "POST":
            return super().history_form_view(request, object_id, version_id)
        # The library only hides the button from those who may not revert.
        deleted = not self.model.objects.filter(pk=object_id).exists()
        if not self.has_change_permission(request) or (deleted and not self.has_add_permission(request)):
            raise PermissionDenied
        with transaction.atomic():
            Edition.current(lock=True)
            return super().history_form_view(request, object_id, version_id)

    def get_historical_record_context_helper(self, request: HttpRequest, historical_record: Any) -> _PlainValues:
        return _PlainValues(self.model, historical_record)

    def _check_key(self, object_id: str) -> None:
        try:
            self.model._meta.pk.clean(unquote(object_id), None)
        except ValidationError:
            raise Http404 from None


def refuse_nul(request: HttpRequest) -> None:
    """PostgreSQL cannot compare with a NUL, and the admin's filters pass it on."""
    if "%00" in request.GET.urlencode():
        raise BadRequest
