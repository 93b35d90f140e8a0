"""The forms of the page that traces a load curve."""

from typing import Annotated, Any, Literal

import pydantic
from django import forms
from django.utils.translation import gettext_lazy as _

from catalogue.admin.pictures import chart_address
from catalogue.forms.fields import NumberField
from catalogue.reading.cells import MEGABYTE
from catalogue.rings.rules.values import MOST_POINTS
from catalogue.rings.tracing import FORCE_UNITS_KN, MOMENT_UNITS_KNM, Axis, TracingError, traced_curve

LARGEST_PICTURE = 20 * MEGABYTE
CURVES = {
    "static_curve": _("Static limit curve"),
    "dynamic_curve": _("Dynamic curve, for 30,000 revolutions"),
    "bolt_curve_8_8": _("Bolt curve, grade 8.8"),
    "bolt_curve_10_9": _("Bolt curve, grade 10.9"),
    "bolt_curve_12_9": _("Bolt curve, grade 12.9"),
}
MARKS = ("fa1", "fa2", "m1", "m2")

_Coordinate = Annotated[float, pydantic.Field(ge=-10_000, le=10_000)]
_Pixel = tuple[_Coordinate, _Coordinate]


class Clicks(pydantic.BaseModel):
    """What trace.js keeps in the hidden field, in the picture's pixels."""

    marks: dict[Literal["fa1", "fa2", "m1", "m2"], _Pixel] = {}
    points: list[_Pixel] = []


class PictureForm(forms.Form):
    picture = forms.FileField(
        label=_("Picture of the chart"), widget=forms.FileInput(attrs={"accept": "image/png,image/jpeg"})
    )

    def clean_picture(self) -> str:
        if self.cleaned_data["picture"].size > LARGEST_PICTURE:
            raise forms.ValidationError(_("The picture is larger than 20 MB."))
        return chart_address(self.cleaned_data["picture"])


def _axis_value(label: Any, initial: float | None = None) -> NumberField:
    return NumberField(label=label, initial=initial, min_value=-1e12, max_value=1e12)


class TracingForm(forms.Form):
    """Its cleaned data hold the traced points as `curve`."""

    field = forms.ChoiceField(label=_("Curve"), choices=CURVES)
    force_unit = forms.ChoiceField(label=_("Unit of Fa"), choices=[(unit, unit) for unit in FORCE_UNITS_KN])
    moment_unit = forms.ChoiceField(label=_("Unit of M"), choices=[(unit, unit) for unit in MOMENT_UNITS_KNM])
    fa1 = _axis_value(_("Value at Fa mark 1"), 0)
    fa2 = _axis_value(_("Value at Fa mark 2"))
    m1 = _axis_value(_("Value at M mark 1"), 0)
    m2 = _axis_value(_("Value at M mark 2"))
    clicks = forms.CharField(widget=forms.HiddenInput, required=False)

    def clean(self) -> dict[str, Any]:
        super().clean()
        values = self.cleaned_data
        if self.errors:
            return values
        clicks = self._clicks()
        axial = self._axis(clicks, "fa1", "fa2", FORCE_UNITS_KN[values["force_unit"]])
        moment = self._axis(clicks, "m1", "m2", MOMENT_UNITS_KNM[values["moment_unit"]])
        try:
            values["curve"] = traced_curve(axial, moment, clicks.points, closed=not values["field"].startswith("bolt"))
        except TracingError as error:
            raise forms.ValidationError(str(error)) from None
        return values

    @property
    def tracing(self) -> dict[str, Any]:
        """What fills this form again."""
        return {name: self.cleaned_data[name] for name in self.fields}

    def _clicks(self) -> Clicks:
        try:
            clicks = Clicks.model_validate_json(self.cleaned_data["clicks"] or "{}")
        except pydantic.ValidationError:
            raise forms.ValidationError(_("The clicks could not be read. Place the marks and points again.")) from None
        if len(clicks.marks) < len(MARKS):
            raise forms.ValidationError(_("Place two marks on each axis of the picture."))
        if len(clicks.points) > MOST_POINTS:
            raise forms.ValidationError(_("A curve has at most %(most)s points.") % {"most": MOST_POINTS})
        return clicks

    def _axis(self, clicks: Clicks, first: Any, second: Any, unit: float) -> Axis:
        values = self.cleaned_data
        return Axis(clicks.marks[first], clicks.marks[second], values[first] * unit, values[second] * unit)
