"""The owner's record of a ring in service."""

from django import forms
from django.utils.translation import gettext_lazy as _

from catalogue.forms.fields import NumberField
from orders.forms.fields import PastDayField


class InstallationForm(forms.Form):
    installed_on = PastDayField(label=_("Installed on"))
    first_clearance_mm = NumberField(
        label=_("First clearance J0, mm"),
        help_text=_(
            "The axial play under a known load, after the bolts are tightened. Mark the measuring point. "
            "This is not the unloaded clearance on the certificate."
        ),
        min_value=0.001,
        max_value=100,
        required=False,
    )


class EntryForm(forms.Form):
    day = PastDayField(label=_("Date"))
    hours = forms.IntegerField(
        label=_("Operating hours"), help_text=_("Since installation."), min_value=0, max_value=10**6, required=False
    )
    clearance_mm = NumberField(
        label=_("Clearance J1, mm"),
        help_text=_("Same point and load as J0."),
        min_value=0,
        max_value=100,
        required=False,
    )
    greased = forms.BooleanField(label=_("Raceway greased"), required=False)
    bolts_checked = forms.BooleanField(label=_("Bolt preload checked"), required=False)

    def clean(self) -> None:
        data = self.cleaned_data
        if self.errors or data["hours"] is not None:
            return
        if data["greased"] or data["bolts_checked"]:
            self.add_error("hours", _("Enter the operating hours: the next greasing and bolt check count from them."))
        elif data["clearance_mm"] is None:
            raise forms.ValidationError(_("Enter a clearance or the operating hours."))
