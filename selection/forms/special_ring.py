"""The changes that make a special ring of the chosen one. A blank field stays as it is."""

from collections.abc import Iterable
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalogue.labels import choices
from catalogue.rings.bolts import THREADS
from catalogue.rings.ring import GEARS, Ring
from catalogue.rings.rules.finding import Finding
from catalogue.rings.special import BOLT_FIELDS, RACEWAY_FIELDS, SECTION_FIELDS, TOOTH_FIELDS
from catalogue.text import figure
from selection.forms.quantities import NotatedForm, Notation, QuantityField

_GROUPS = (
    (_("Bolts"), BOLT_FIELDS),
    (_("Gear"), TOOTH_FIELDS),
    (_("Diameters and height"), SECTION_FIELDS + RACEWAY_FIELDS),
)
_THREADS = [("", ""), *zip(THREADS, THREADS, strict=True)]


def _length(label: Any) -> QuantityField:
    return QuantityField(label, "length")


class SpecialRingForm(NotatedForm):
    outer_bolt_circle_mm = _length(_("Outer bolt circle"))
    inner_bolt_circle_mm = _length(_("Inner bolt circle"))
    outer_bolts = QuantityField(_("Holes in the outer ring"), whole=True)
    inner_bolts = QuantityField(_("Holes in the inner ring"), whole=True)
    outer_thread = forms.ChoiceField(label=_("Bolt size, outer ring"), choices=_THREADS, required=False)
    inner_thread = forms.ChoiceField(label=_("Bolt size, inner ring"), choices=_THREADS, required=False)
    hole_mm = _length(_("Hole diameter"))
    gear = forms.ChoiceField(label=_("Gear side"), choices=[("", ""), *choices(GEARS)], required=False)
    module_mm = QuantityField(_("Module"), unit="mm")
    teeth = QuantityField(_("Teeth"), whole=True)
    shift = QuantityField(_("Profile shift"), signed=True)
    tip_mm = QuantityField(_("Tip diameter"), "length", help_text=_("Left blank, it is calculated for a new gear."))
    face_width_mm = _length(_("Face width"))
    outer_mm = _length(_("Outer diameter"))
    inner_mm = _length(_("Inner diameter"))
    height_mm = _length(_("Height"))
    raceway_mm = _length(_("Raceway diameter"))
    element_mm = _length(_("Rolling element diameter"))

    prefix = "special"

    def __init__(self, data: Any) -> None:
        super().__init__(data, notation=Notation())

    @property
    def is_filled(self) -> bool:
        return any(str(field.value() or "").strip() for field in self)

    def groups(self) -> list[tuple[Any, list[forms.BoundField]]]:
        return [(legend, [self[name] for name in names]) for legend, names in _GROUPS]

    def start_from(self, parent: Ring) -> None:
        """Shows in each blank field the value that it leaves."""
        for name, field in self.fields.items():
            value = getattr(parent, name)
            if isinstance(field, forms.ChoiceField):
                shown = gettext(GEARS[value]) if name == "gear" else value
                blank = ("", gettext("Unchanged: %(value)s") % {"value": shown})
                field.choices = [blank, *list(field.choices)[1:]]  # type: ignore[arg-type]
            elif value is not None:
                field.widget.attrs["placeholder"] = figure(value)

    def mark_as_pending(self) -> None:
        """An approval must not pass over changes that were typed and never made."""
        text = gettext("These changes are not part of the ring yet. Create the special ring, or clear them.")
        self.add_error(None, text)

    def data_with(self, created: Ring) -> Any:
        """The page's data with the new ring chosen, and these fields blank again."""
        data = self.data.copy()  # type: ignore[attr-defined]
        data["series"], data["ring"] = created.key
        for field in self:
            data[field.html_name] = ""
        return data

    def place(self, findings: Iterable[Finding]) -> None:
        for found in findings:
            self.add_error(found.field if found.field in self.fields else None, found.message)
