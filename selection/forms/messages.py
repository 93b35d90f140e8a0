"""The small forms around a request."""

from django import forms
from django.utils.translation import gettext_lazy as _

from selection.forms.sheet import paragraph


class AnswerForm(forms.Form):
    text = paragraph(_("Your message"), required=True)


class CoverForm(forms.Form):
    text = paragraph(_("Your own words for the mail"))


class LostLinkForm(forms.Form):
    email = forms.EmailField(label=_("Email"), max_length=200)
