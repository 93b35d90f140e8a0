"""Sales writes a quotation, and the customer answers it."""

from datetime import date, timedelta
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from orders.forms.fields import DayField, ExactField, paragraph
from orders.models.terms import CURRENCIES
from orders.rules.money import LARGEST_AMOUNT, Line, Money, total_of
from orders.workflow import Offer

MOST_RINGS = 1000
MOST_LINES = 20
_SPARE_LINES = 2
_LINE_PARTS = ("description", "quantity", "price")


class QuotationForm(forms.Form):
    revision = forms.IntegerField(widget=forms.HiddenInput, min_value=1, max_value=10**6)
    # How many quotations the request had when this page was opened: it tells a second issue from a double click.
    earlier = forms.IntegerField(widget=forms.HiddenInput, required=False)
    quantity = forms.IntegerField(label=_("Quantity"), min_value=1, max_value=MOST_RINGS)
    unit_price = ExactField(label=_("Unit price"), min_value=0, assume_point=False)
    currency = forms.ChoiceField(label=_("Currency"), choices=CURRENCIES)
    lead_time_weeks = forms.IntegerField(label=_("Lead time, weeks"), min_value=1, max_value=200)
    valid_until = DayField(label=_("Valid until"))
    terms = paragraph(_("Terms of delivery and payment"), help_text=_("Say whether the prices include tax."))
    requested = paragraph(
        _("Further inspection items that the customer requires"),
        rows=2,
        help_text=_("One on each line. They are printed on each ring's certificate."),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        given = self.data if self.is_bound else self.initial
        used = [row for row in range(MOST_LINES) if any(given.get(f"{part}_{row}") for part in _LINE_PARTS)]
        self.row_count = min(max(used, default=-1) + 1 + _SPARE_LINES, MOST_LINES)
        for row in range(self.row_count):
            self.fields |= {
                f"description_{row}": forms.CharField(label=_("Description"), max_length=200, required=False),
                f"quantity_{row}": forms.IntegerField(
                    label=_("Number of units"), min_value=1, max_value=10**6, required=False
                ),
                f"price_{row}": ExactField(label=_("Price each"), assume_point=False, required=False),
            }
            self.fields[f"quantity_{row}"].widget.attrs["placeholder"] = "1"

    def rows(self) -> list[list[forms.BoundField]]:
        """The further lines, with two spare ones."""
        return [[self[f"{part}_{row}"] for part in _LINE_PARTS] for row in range(self.row_count)]

    def clean_valid_until(self) -> date:
        day: date = self.cleaned_data["valid_until"]
        if not timezone.localdate() <= day <= timezone.localdate() + timedelta(days=2 * 365):
            raise forms.ValidationError(_("Choose a day from today up to two years ahead."))
        return day

    def clean_requested(self) -> list[str]:
        items = list(dict.fromkeys(filter(None, map(str.strip, self.cleaned_data["requested"].splitlines()))))
        if len(items) > MOST_LINES or any(len(item) > 200 for item in items):
            raise forms.ValidationError(_("Enter at most 20 items of up to 200 characters each."))
        return items

    def clean(self) -> None:
        for row in range(self.row_count):
            names = [f"{part}_{row}" for part in _LINE_PARTS]
            if any(self[name].data for name in names):
                for name in (f"description_{row}", f"price_{row}"):
                    if name not in self.errors and self.cleaned_data[name] in (None, ""):
                        self.add_error(name, _("A line needs a description and a price."))
        if self.errors:
            return
        lines = self.offer().lines("")
        if total_of(lines).minor < 0:
            raise forms.ValidationError(_("The discounts are larger than the rest of the quotation."))
        if sum(abs(line.amount.amount) for line in lines) >= LARGEST_AMOUNT:
            raise forms.ValidationError(_("The amounts are too large. Check the prices."))

    def offer(self) -> Offer:
        """Of a valid form."""
        data = self.cleaned_data
        currency = data["currency"]
        further = [
            Line(data[f"description_{row}"], data[f"quantity_{row}"] or 1, Money.of(data[f"price_{row}"], currency))
            for row in range(self.row_count)
            if data[f"description_{row}"]
        ]
        return Offer(
            quantity=data["quantity"],
            unit_price=Money.of(data["unit_price"], currency),
            further_lines=further,
            lead_time_weeks=data["lead_time_weeks"],
            valid_until=data["valid_until"],
            terms=data["terms"],
            requested=data["requested"],
        )


class AcceptForm(forms.Form):
    order_number = forms.CharField(label=_("Purchase order number"), max_length=100)


class DeclineForm(forms.Form):
    reason = paragraph(_("Reason (optional)"), rows=2)
