"""What a customer can tell of an old ring."""

from itertools import pairwise
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from catalogue.forms.designation import CodeForm
from catalogue.forms.fields import NumberField
from catalogue.forms.lengths import LengthField
from catalogue.labels import choices
from catalogue.rings.bolts import THREADS
from catalogue.rings.measuring import MEASURING_TOOLS, module_from_pitch
from catalogue.rings.replacement import DIAMETERS, FEATURES, Value
from catalogue.rings.ring import GEARS, STRUCTURES

UNKNOWN = [("", _("Not known"))]
BOLT_SIZES = UNKNOWN + [(thread, thread) for thread in THREADS]
OUTSIDE_IN = ("outer_mm", "outer_bolt_circle_mm", "inner_bolt_circle_mm", "inner_mm")
_DEFAULTS = {"measured_with": "tape", "unit": "mm"}
_GEAR_DATA = {"teeth", "module_mm", "face_width_mm"}


def _diameter(label: Any) -> LengthField:
    return LengthField(label, 50, 20_000)


def _count(label: Any) -> forms.IntegerField:
    widget = forms.TextInput({"inputmode": "numeric", "autocomplete": "off"})
    return forms.IntegerField(label=label, required=False, min_value=3, max_value=2000, widget=widget)


class ReplacementForm(CodeForm):
    measured_with = forms.ChoiceField(
        label=_("Measured with"), choices=choices(MEASURING_TOOLS), widget=forms.RadioSelect
    )
    unit = forms.ChoiceField(label=_("Unit"), choices=[("mm", "mm"), ("in", _("inches"))], widget=forms.RadioSelect)
    outer_mm = _diameter(_("Outer diameter"))
    inner_mm = _diameter(_("Inner diameter"))
    height_mm = LengthField(_("Overall height"), 10, 1000)
    hole_mm = LengthField(_("Hole diameter"), 3, 200)
    outer_bolt_circle_mm = _diameter(_("Outer bolt circle"))
    outer_bolts = _count(_("Holes in the outer ring"))
    outer_thread = forms.ChoiceField(label=_("Bolt size, outer ring"), choices=BOLT_SIZES, required=False)
    inner_bolt_circle_mm = _diameter(_("Inner bolt circle"))
    inner_bolts = _count(_("Holes in the inner ring"))
    inner_thread = forms.ChoiceField(label=_("Bolt size, inner ring"), choices=BOLT_SIZES, required=False)
    gear = forms.ChoiceField(label=_("Gear side"), choices=UNKNOWN + choices(GEARS), required=False)
    teeth = _count(_("Teeth"))
    module_mm = LengthField(_("Module"), 1, 100)
    diametral_pitch = NumberField(label=_("Or diametral pitch"), required=False, min_value=0.5, max_value=24)
    face_width_mm = LengthField(_("Face width"), 5, 1000)
    structure = forms.ChoiceField(label=_("Structure"), choices=UNKNOWN + choices(STRUCTURES), required=False)
    # Which of two rings with one designation is meant.
    old_series = forms.CharField(required=False, max_length=100, widget=forms.HiddenInput)
    old_designation = forms.CharField(required=False, max_length=100, widget=forms.HiddenInput)

    def __init__(self, data: Any = None, **options: Any) -> None:
        given = {name: value for name, value in (data or {}).items() if value != ""}
        super().__init__(_DEFAULTS | given, **options)
        if self.data["unit"] == "in":
            for name, field in self._lengths().items():
                field.unit = "mm" if name == "module_mm" else "in"

    def _lengths(self) -> dict[str, LengthField]:
        return {name: field for name, field in self.fields.items() if isinstance(field, LengthField)}

    def measured(self) -> dict[str, Value]:
        """The figures of the old ring, by the names of `Ring`'s fields."""
        values = {feature.key: self.cleaned_data.get(feature.key) for feature in FEATURES}
        return {key: value for key, value in values.items() if value}

    def measurements(self) -> dict[str, Value]:
        """All that was given, in millimetres: fit for JSON, for `OldRing`, and as this form's query again."""
        kept = self.measured()
        if kept:
            kept["measured_with"] = self.cleaned_data["measured_with"]
        if any(field.typed_unit in ("in", "ft") for field in self._lengths().values()):
            kept["output_units"] = "us"
        names = ("q", "diametral_pitch", "old_series", "old_designation")
        return kept | {name: self.cleaned_data[name] for name in names if self.cleaned_data[name]}

    def clean(self) -> None:
        self._take_diametral_pitch()
        measured = self.measured()
        given = [name for name in OUTSIDE_IN if name in measured]
        for outside, inside in pairwise(given):
            if float(measured[inside]) >= float(measured[outside]):
                message = _("This must be smaller than “%(name)s”. Are the two swapped?")
                self.add_error(inside, message % {"name": self.fields[outside].label})
        if measured.get("gear") == "none" and measured.keys() & _GEAR_DATA:
            self.add_error("gear", _("A ring without gear has no teeth. Choose the gear side, or clear the gear data."))
        if measured and not self.errors and not self.cleaned_data["q"] and not measured.keys() & DIAMETERS:
            raise forms.ValidationError(_("Give at least one diameter or bolt circle, or the old ring's code."))

    def _take_diametral_pitch(self) -> None:
        if not (pitch := self.cleaned_data.get("diametral_pitch")):
            return
        module = module_from_pitch(pitch)
        typed = self.cleaned_data.get("module_mm")
        if typed and abs(typed - module) > 0.01:
            message = _("This is a module of %(module)s mm, not %(typed)s mm. Give only one of the two.")
            self.add_error("diametral_pitch", message % {"module": f"{module:g}", "typed": f"{typed:g}"})
        else:
            self.cleaned_data["module_mm"] = typed or module
