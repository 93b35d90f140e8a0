"""The contact analysis form. It reads what was typed; the rules are those of `ContactInput`."""

from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalogue.forms.fields import NumberField
from catalogue.labels import choices
from catalogue.rings.catalogue import Catalogue
from catalogue.rings.designations import find_rings
from catalogue.rings.ring import STRUCTURES, Ring
from catalogue.text import figure
from selection.engine.contact import ContactInput
from selection.engine.contact.inputs import GEOMETRY, series_keys
from selection.engine.input_errors import InputError, validated

_LOADS = ("axial_kn", "radial_kn", "moment_knm")
_ROW_DEPTHS = ("lower_row_depth_mm", "radial_row_depth_mm")
_SPECIFIED = ("raceway_hardness_hrc", "core_hardness_hb", "curvature_ratio")


def _number(label: Any, help_text: Any = "") -> NumberField:
    return NumberField(label=label, help_text=help_text, required=False)


class AnalysisForm(forms.Form):
    designation = forms.CharField(label=_("Designation"), required=False, max_length=100)
    series = forms.ChoiceField(label=_("Series"), required=False)

    structure = forms.ChoiceField(label=_("Structure"), required=False, choices=[("", "–"), *choices(STRUCTURES)])
    raceway_mm = _number(_("Raceway D, mm"))
    element_mm = _number(_("Element d, mm"))

    axial_kn = _number(_("Axial Fa, kN"), _("Negative if hanging."))
    radial_kn = _number(_("Radial Fr, kN"))
    moment_knm = _number(_("Moment M, kN·m"))

    raceway_hardness_hrc = _number(_("Raceway hardness, HRC"))
    hardening_depth_mm = _number(_("Hardened depth, mm"))
    lower_row_depth_mm = _number(_("Under the lower row, mm"), _("Where it differs."))
    radial_row_depth_mm = _number(_("Under the radial row, mm"), _("Where it differs."))
    core_hardness_hb = _number(_("Core hardness, HB"))
    curvature_ratio = _number(_("Curvature ratio"))
    axial_clearance_mm = _number(_("Axial clearance, mm"), _("Free travel from the centred position."))
    clearance_difference_mm = _number(_("Clearance difference, mm"), _("Double-row ball: lower row minus upper."))
    contact_angle_deg = _number(_("Contact angle, °"))
    elements = forms.IntegerField(
        label=_("Elements per row"), required=False, widget=forms.TextInput({"inputmode": "numeric"})
    )

    ring: Ring | None = None
    contact_input: ContactInput

    def __init__(self, data: Any, catalogue: Catalogue) -> None:
        super().__init__(data)
        self.catalogue = catalogue
        series = self.fields["series"]
        assert isinstance(series, forms.ChoiceField)
        # A review may link here with a ring of a series that has been discontinued since.
        linked = (data or {}).get("series")
        keys = [key for key in catalogue.series if key in catalogue.series_on_offer or key == linked]
        series.choices = [("", gettext("Any")), *zip(keys, keys, strict=True)]
        for name, field in ContactInput.model_fields.items():
            if name in _LOADS:
                self.fields[name].widget.attrs["placeholder"] = "0"
            elif not field.is_required():
                varies = field.default is None or name in _SPECIFIED
                usual = gettext("usual") if varies else figure(field.default)
                self.fields[name].widget.attrs["placeholder"] = usual
        for name in ("axial_kn", "clearance_difference_mm"):
            # A phone's decimal keypad has no minus sign.
            self.fields[name].widget.attrs["inputmode"] = "text"

    def clean(self) -> None:
        if self.errors:
            return
        typed = {name: value for name, value in self.cleaned_data.items() if value not in (None, "")}
        series = typed.pop("series", None)
        designation = typed.pop("designation", None)
        if bool(designation) == any(name in typed for name in GEOMETRY):
            self.add_error("designation", gettext("Give either a catalogue ring or a free geometry."))
            return
        if designation:
            self.ring = self._find(designation, series)
            if self.ring is None:
                return
            typed = self._specification(self.ring, typed) | typed
            typed |= {name: getattr(self.ring, name) for name in GEOMETRY}
        try:
            self.contact_input = validated(ContactInput, dict.fromkeys(_LOADS, 0.0) | typed)
        except InputError as error:
            for field_error in error.faults:
                self.add_error(field_error.field, field_error.message)

    def _specification(self, ring: Ring, typed: dict[str, Any]) -> dict[str, float]:
        """The raceway of the ring's series. A typed depth holds for every row, as an ordered one does."""
        specified = series_keys(ring, self.catalogue.series[ring.series])
        if "hardening_depth_mm" in typed:
            return {name: value for name, value in specified.items() if name not in _ROW_DEPTHS}
        return specified

    def _find(self, designation: str, series: str | None) -> Ring | None:
        if ring := self.catalogue.by_key.get((series or "", designation)):
            return ring
        rings = [ring for ring in find_rings(designation, self.catalogue.all_rings) if series in (None, ring.series)]
        # Gear and holes play no part here, so rings that differ only in those are one answer.
        if len({tuple(getattr(ring, name) for name in GEOMETRY) for ring in rings}) == 1:
            return rings[0]
        if rings:
            message = gettext("This names rings of different geometry. Give the full designation and its series.")
        elif series:
            message = gettext("Series %(series)s has no ring of this designation.") % {"series": series}
        else:
            message = gettext("The catalogue has no ring of this designation.")
        self.add_error("designation", message)
        return None
