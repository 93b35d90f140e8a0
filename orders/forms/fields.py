"""Fields that several forms of an order share."""

from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext as _

from catalogue.reading.numbers import NumberError, plain, read_number
from orders.rules.items import as_decimal

_EARLIEST = date(2000, 1, 1)
_LARGEST = 10**15


class ExactField(forms.DecimalField):
    """A decimal as people write it. Where it could be 1200 as well as 1.2, it asks."""

    widget = forms.TextInput

    def __init__(self, *, places: int = 0, assume_point: bool = True, **more: Any) -> None:
        self.places = places
        self.assume_point = assume_point
        super().__init__(**more)

    def to_python(self, value: Any) -> Decimal | None:  # type: ignore[override]  # the stubs say int
        if value is None or not str(value).strip():
            return None
        try:
            number = read_number(str(value), assume_point=self.assume_point)
        except NumberError as error:
            raise forms.ValidationError(str(error), code="invalid") from None
        if abs(number) > _LARGEST:
            raise forms.ValidationError(_("This number is too large."))
        return as_decimal(number, self.places)

    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        # A phone's number pad has no minus sign.
        may_be_negative = self.min_value is None
        return {"inputmode": "text" if may_be_negative else "decimal", "autocomplete": "off"}


class DayField(forms.DateField):
    """Year first, in any language: 03/04/2026 would be a guess."""

    widget = forms.DateInput({"type": "date"}, format="%Y-%m-%d")
    input_formats = ["%Y-%m-%d", "%Y/%m/%d", "%Y.%m.%d"]

    def to_python(self, value: Any) -> date | None:
        return super().to_python(plain(value) if isinstance(value, str) else value)


class PastDayField(DayField):
    def validate(self, value: date | None) -> None:
        super().validate(value)
        # It may already be tomorrow where the writer is.
        if value and value > timezone.localdate() + timedelta(days=1):
            raise forms.ValidationError(_("This date is in the future."))
        if value and value < _EARLIEST:
            raise forms.ValidationError(_("This date is too long ago. Check the year."))


class PastMonthField(PastDayField):
    widget = forms.DateInput({"type": "month", "placeholder": "2026-03"}, format="%Y-%m")
    input_formats = ["%Y-%m", "%Y/%m", "%Y.%m"]


def paragraph(label: Any, *, required: bool = False, rows: int = 3, **more: Any) -> forms.CharField:
    widget = forms.Textarea({"rows": rows})
    return forms.CharField(label=label, required=required, max_length=5000, widget=widget, **more)
