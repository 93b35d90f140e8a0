from typing import Any

from axes.utils import reset as end_lockouts
from django.contrib.auth.forms import PasswordResetForm
from django.contrib.auth.views import PasswordResetConfirmView, PasswordResetView
from django.http import HttpResponse

from selection.access.rate_limits import RateLimitError, count_stored
from selection.delivery.mail import queue_mail
from selection.views.errors import too_many


class ResetForm(PasswordResetForm):
    def send_mail(self, subject: str, body: str, context: Any, sender: Any, to: str, *args: Any, **kwargs: Any) -> None:  # type: ignore[override]
        """Through the worker, and with the link on the configured address rather than the request's host."""
        queue_mail("registration/reset_mail.txt", [to], {name: context[name] for name in ("user", "uid", "token")})


class ResetView(PasswordResetView):
    form_class = ResetForm
    template_name = "registration/reset.html"

    def form_valid(self, form: Any) -> HttpResponse:
        try:
            count_stored(self.request, "password")
        except RateLimitError as error:
            return too_many(self.request, error)
        return super().form_valid(form)


class NewPasswordView(PasswordResetConfirmView):
    """Whoever has just proved that the mailbox is theirs need not wait for a lockout to end."""

    template_name = "registration/new_password.html"

    def form_valid(self, form: Any) -> HttpResponse:
        end_lockouts(username=form.user.get_username())
        return super().form_valid(form)
