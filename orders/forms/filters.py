from typing import Any

from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from orders.listing import GROUPS, TO_INSPECT, in_group, search
from orders.models import Quotation


class ListForm(forms.Form):
    """Search and filter of the list and its export."""

    q = forms.CharField(label=_("Search"), max_length=200, required=False)
    show = forms.ChoiceField(label=_("State"), required=False)

    def __init__(self, *args: Any, sees_prices: bool) -> None:
        super().__init__(*args)
        groups = GROUPS if sees_prices else {}
        choices = {"": _("All"), **groups, TO_INSPECT: _("With rings to inspect")}
        self.fields["show"].choices = choices  # type: ignore[attr-defined]

    def matches(self, quotations: QuerySet[Quotation]) -> QuerySet[Quotation]:
        """By the search alone. A form with an error matches nothing."""
        return search(quotations, self.cleaned_data["q"]) if self.is_valid() else quotations.none()

    def in_group(self, quotations: QuerySet[Quotation]) -> QuerySet[Quotation]:
        return in_group(quotations, self.cleaned_data["show"]) if self.is_valid() else quotations.none()
