"""The small forms around a request."""

from django import forms
from django.utils.translation import gettext_lazy as _

from selection.forms.sheet import paragraph


class AnswerForm(forms.Form):
    text = paragraph(_("Your message"), required=True)


class ReplyForm(forms.Form):
    text = paragraph(_("Your message to the customer"), required=True)
    settles = forms.BooleanField(
        label=_("The customer's message is commercial only: take it out of R&D's queue"), required=False
    )


class CoverForm(forms.Form):
    text = paragraph(_("Covering message"))


class LostLinkForm(forms.Form):
    email = forms.EmailField(label=_("Email"), max_length=200)
