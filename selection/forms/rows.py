"""The rows of the sheet's tables."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from selection.forms.quantities import NotatedForm, QuantityField

CASE_KINDS = {
    "working": _("Working"),
    "test": _("Test"),
    "destroy": _("Extreme"),
    "duty": _("Spectrum"),
}
ITEM_KINDS = {
    "payload": _("Payload"),
    "boom": _("Boom"),
    "counterweight": _("Counterweight"),
    "other": _("Other weight"),
    "wind": _("Wind"),
}


class Row(NotatedForm):
    name = forms.CharField(label=_("Name"), required=False, max_length=200)

    @classmethod
    def is_blank(cls, entries: dict[str, str]) -> bool:
        """A row counts only once it holds a number."""
        fields = cls.base_fields
        return not any(text.strip() and isinstance(fields.get(name), QuantityField) for name, text in entries.items())

    def has_number(self) -> bool:
        return not self.is_blank({name: self.data.get(self.add_prefix(name), "") for name in self.fields})


class LoadRow(Row):
    axial_kn = QuantityField(_("Axial Fa"), "force", signed=True)
    radial_kn = QuantityField(_("Radial Fr"), "force")
    moment_knm = QuantityField(_("Moment M"), "moment")
    rpm = QuantityField(_("Speed"), "speed")


class CaseRow(LoadRow):
    kind = forms.ChoiceField(label=_("Kind"), choices=list(CASE_KINDS.items())[:3], required=False)
    moment_from_axial_knm = QuantityField(_("M from Fa"), "moment", signed=True)
    moment_from_radial_knm = QuantityField(_("M from Fr"), "moment", signed=True)
    field_order = [
        "kind",
        "name",
        "axial_kn",
        "radial_kn",
        "moment_knm",
        "moment_from_axial_knm",
        "moment_from_radial_knm",
    ]

    def values(self) -> dict[str, Any]:
        values = super().values()
        parts = values.get("moment_from_axial_knm", 0.0) + values.get("moment_from_radial_knm", 0.0)
        return {"moment_knm": parts} | values


class DutyRow(LoadRow):
    time_percent = QuantityField(_("Time"), "share")

    def values(self) -> dict[str, Any]:
        return super().values() | {"kind": "duty"}


class CorrectedRow(LoadRow):
    """R&D corrects every kind of case in one table."""

    kind = forms.ChoiceField(label=_("Kind"), choices=list(CASE_KINDS.items()), required=False)
    time_percent = QuantityField(_("Time"), "share")
    field_order = ["kind"]


class ItemRow(Row):
    kind = forms.ChoiceField(label=_("Kind"), choices=list(ITEM_KINDS.items()), required=False)
    force_kn = QuantityField(_("Weight or force"), "force")
    arm_m = QuantityField(_("Radius or height"), "arm", signed=True)
    unloaded_arm_m = QuantityField(_("Radius, unloaded"), "arm", signed=True)
    field_order = ["kind"]


class ChartRow(Row):
    name = None  # type: ignore[assignment]
    radius_m = QuantityField(_("Radius"), "arm")
    capacity_kn = QuantityField(_("Lifting capacity"), "force")
