"""The small forms around a request."""

from typing import Any

from django import forms
from django.contrib.auth.forms import PasswordResetForm
from django.utils.translation import gettext_lazy as _

from selection.delivery.mail import queue_mail
from selection.forms.sheet import paragraph


class AnswerForm(forms.Form):
    text = paragraph(_("Your message"), required=True)


class CoverForm(forms.Form):
    text = paragraph(_("Your own words for the mail"))


class LostLinkForm(forms.Form):
    email = forms.EmailField(label=_("Email"), max_length=200)


class ResetForm(PasswordResetForm):
    def send_mail(self, subject: str, body: str, context: Any, sender: Any, to: str, *args: Any, **kwargs: Any) -> None:  # type: ignore[override]
        """Through the worker, and with the link on the configured address rather than the request's host."""
        queue_mail("registration/reset_mail.txt", [to], {name: context[name] for name in ("user", "uid", "token")})
