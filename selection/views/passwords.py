from typing import Any

from django.contrib.auth.views import PasswordResetView
from django.http import HttpResponse

from selection.access.rate_limits import RateLimitError, count_stored
from selection.forms.messages import ResetForm
from selection.views.errors import too_many


class ResetView(PasswordResetView):
    form_class = ResetForm
    template_name = "registration/reset.html"

    def form_valid(self, form: Any) -> HttpResponse:
        try:
            count_stored(self.request, "password")
        except RateLimitError as error:
            return too_many(self.request, error)
        return super().form_valid(form)
