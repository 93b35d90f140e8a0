"""The inspector's form, which is made from the order's plan, and the record of a delivery."""

from decimal import Decimal
from typing import Any, NamedTuple

from django import forms
from django.utils.translation import gettext_lazy as _

from orders.forms.fields import ExactField, PastDayField, PastMonthField, paragraph
from orders.models import Quotation
from orders.rules.items import Finding, Item
from orders.workflow import Report

_BOUNDS = {"low": _("Lower limit"), "high": _("Upper limit")}
_HARDEST_HB = Decimal(650)  # the end of the Brinell scale, ISO 6506-1
# Our own bounds for a hardened layer: wide for any real one, and under ten times the limit.
_MOST_TIMES_THE_LIMIT = 4
_DEEP_IN_ANY_CASE_MM = Decimal(6)
_DEEPEST_MM = Decimal(20)
_JUDGEMENTS = [("good", _("Conforms")), ("bad", _("Does not conform"))]


class Row(NamedTuple):
    item: Item
    limits: list[forms.BoundField]
    answers: list[forms.BoundField]


def _number(label: Any, item: Item) -> ExactField:
    unit = item.method.unit
    places = 2 if unit == "mm" else 0
    most_places = 4 if unit else 0  # a gear's grade is a whole number
    messages = {"max_value": _("A value above %(limit_value)s is not plausible here. Check the decimal point.")}
    if not unit:
        messages["max_decimal_places"] = _("Enter a whole number.")
    return ExactField(
        label=label,
        required=False,
        min_value=0,
        max_value=_largest_reading(item),
        places=places,
        decimal_places=most_places,
        error_messages=messages,
    )


def _largest_reading(item: Item) -> Decimal:
    """Where only a lower limit holds, 42 typed for 4.2 would pass, and so would 25 for a failing 2.5."""
    if item.method.unit == "HB":
        return _HARDEST_HB
    if item.method.bounds == ("low",):
        return max(_DEEP_IN_ANY_CASE_MM, _MOST_TIMES_THE_LIMIT * item.low) if item.low else _DEEPEST_MM
    return Decimal(1000)


def limit_name(item: Item, bound: str) -> str:
    return f"{item.kind}_{bound}"


class InspectionForm(forms.Form):
    number = forms.IntegerField(widget=forms.HiddenInput)
    made_in = PastMonthField(label=_("Month of manufacture"))
    type_test = forms.BooleanField(label=_("Type test: add heat treatment and gear accuracy"), required=False)
    drawing = forms.CharField(label=_("Drawing that gives the limits"), max_length=100, required=False)
    remarks = paragraph(_("Remarks (not shown to the customer)"), rows=2)

    def __init__(self, plan: list[Item], *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.rows = [self._add_row(position, item) for position, item in enumerate(plan)]
        self.needs_drawing = any(row.limits for row in self.rows)

    def _add_row(self, position: int, item: Item) -> Row:
        limits: dict[str, forms.Field] = {}
        answers: dict[str, forms.Field] = {}
        if item.source == "drawing":
            limits = {limit_name(item, bound): _number(_BOUNDS[bound], item) for bound in item.method.bounds}
        for reading in range(1, item.method.readings + 1):
            label = _("Reading %(number)s") % {"number": reading} if item.method.readings > 1 else _("Measured")
            answers[f"{item.kind}_{reading}"] = _number(label, item)
        if not answers:
            name = f"requested_{position}" if item.kind == "requested" else item.kind
            answers[name] = forms.ChoiceField(choices=_JUDGEMENTS, widget=forms.RadioSelect, required=False)
        self.fields |= limits | answers
        return Row(item, [self[name] for name in limits], [self[name] for name in answers])

    def _due_rows(self) -> list[Row]:
        return [row for row in self.rows if self.cleaned_data["type_test"] or not row.item.type_test_only]

    def _is_filled(self, field: forms.BoundField) -> bool:
        return self.cleaned_data.get(field.name) not in (None, "")

    def clean(self) -> None:
        if self.errors:
            return
        self._check_limits()
        if not self.cleaned_data["type_test"]:
            extra = (field for row in self.rows if row.item.type_test_only for field in row.answers)
            if any(map(self._is_filled, extra)):
                self.add_error("type_test", _("You entered values of a type test. Tick this box, or clear them."))
        # A ring that has failed one item needs no further measuring.
        if self.errors or any(self._finding(row).passed is False for row in self._due_rows()):
            return
        for row in self._due_rows():
            for field in row.answers:
                if not self._is_filled(field):
                    self.add_error(field.name, _("Every item must be checked before a ring can pass."))

    def _check_limits(self) -> None:
        measured = [row for row in self._due_rows() if row.limits and any(map(self._is_filled, row.answers))]
        if measured and not self.cleaned_data["drawing"]:
            self.add_error("drawing", _("Name the drawing that the limits come from."))
        for row in measured:
            limits = [self.cleaned_data[field.name] for field in row.limits]
            if None in limits:
                self.add_error(row.limits[limits.index(None)].name, _("Enter the limit from the drawing."))
            elif not limits[-1] or limits[-1] < limits[0]:
                self.add_error(row.limits[-1].name, _("This limit must be above zero, and not under the lower limit."))

    def _finding(self, row: Row) -> Finding:
        item = row.item
        values = [self.cleaned_data[field.name] for field in row.answers if self._is_filled(field)]
        if row.limits:
            limits = {bound: self.cleaned_data[limit_name(item, bound)] for bound in item.method.bounds}
            item = item.model_copy(update=limits)
        if item.method.readings:
            return Finding(item=item, readings=tuple(values))
        return Finding(item=item, judged_good=values == ["good"] if values else None)

    def report(self) -> Report:
        """Of a valid form."""
        data = self.cleaned_data
        return Report(
            findings=[self._finding(row) for row in self._due_rows()],
            made_in=data["made_in"],
            type_test=data["type_test"],
            drawing=data["drawing"],
            remarks=data["remarks"],
        )


class DeliveryForm(forms.Form):
    serials = forms.MultipleChoiceField(error_messages={"required": _("Tick the rings that were delivered.")})
    day = PastDayField(label=_("Delivered on"))

    def __init__(self, order: Quotation, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.is_bound:
            self.fields["serials"].choices = order.rings.values_list("serial", "serial")  # type: ignore[attr-defined]
