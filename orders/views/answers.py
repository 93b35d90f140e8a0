"""The answer to a quotation, which the customer gives or Sales records for them."""

from django.contrib import messages
from django.contrib.auth.models import User
from django.http import HttpRequest
from django.utils.translation import gettext as _

from orders import workflow
from orders.forms.quotation import AcceptForm, DeclineForm
from orders.models import Quotation
from orders.views.posting import posted, refusals_on


class AnswerForms:
    def __init__(self, request: HttpRequest) -> None:
        self.request = request
        self.accept = AcceptForm(posted(request, "accept"))
        self.decline = DeclineForm(posted(request, "decline"))

    def take(self, quotation: Quotation, user: User | None = None) -> bool:
        """Whether an answer was sent and recorded."""
        if self.accept.is_valid():
            with refusals_on(self.accept):
                workflow.accept(quotation, self.accept.cleaned_data["order_number"], user)
                messages.success(self.request, _("The order is placed. Its confirmation is on its way by mail."))
                return True
        if self.decline.is_valid():
            with refusals_on(self.decline):
                workflow.decline(quotation, self.decline.cleaned_data["reason"], user)
                messages.success(self.request, _("The quotation is declined."))
                return True
        return False
