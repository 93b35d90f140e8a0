"""The customer's enquiry without loads."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from selection.contact_details import Contact
from selection.engine.input_errors import InputError, validated
from selection.enquiry import Enquiry
from selection.forms.sheet import ContactForm, paragraph

_CONTACT_FIELDS = ("company", "name", "email", "phone")
_OWN_FIELDS = ("machine_name", "text", "quantity", "wanted_date")


class EnquiryForm(ContactForm):
    """`about` holds the ring and the measurements, which came with the address."""

    key = forms.CharField(widget=forms.HiddenInput, max_length=64, required=False)  # the same for a double click
    machine_name = forms.CharField(label=_("Machine: make, model and year"), max_length=200, required=False)
    text = paragraph(_("What do you need, and what is wrong with the old ring?"))
    quantity = forms.IntegerField(label=_("Quantity"), min_value=1, max_value=100_000, required=False)
    wanted_date = forms.DateField(label=_("Wanted date"), required=False, widget=forms.DateInput({"type": "date"}))

    contact: Contact
    enquiry: Enquiry

    def __init__(self, about: Enquiry, *args: Any, has_photos: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.about = about
        self.has_photos = has_photos

    def clean(self) -> None:
        given = self.cleaned_data
        if not (self.about.ring or self.about.measurements or self.has_photos or given.get("text")):
            self.add_error("text", _("Describe the ring, or add a photo or measurements."))
        if self.errors:
            return
        self.enquiry = self.about.model_copy(update={name: given[name] for name in _OWN_FIELDS})
        try:
            self.contact = validated(Contact, {name: given[name] for name in _CONTACT_FIELDS})
        except InputError as error:
            for problem in error.faults:
                self.add_error(problem.field, problem.message)
