"""R&D's one form for an enquiry: the ring, its order, and the texts of each step."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from catalogue.rings.catalogue import Catalogue
from selection.access import roles
from selection.decision import Decision
from selection.engine.input_errors import InputError
from selection.enquiry import Enquiry
from selection.forms.order import OrderForm
from selection.forms.quantities import Notation
from selection.forms.sheet import paragraph
from selection.replacement_trial import ReplacementTrial


class EnquiryReviewForm(OrderForm):
    remarks = paragraph(_("Remarks for the proposal"))
    question = paragraph(_("Question for the customer"))
    reason = paragraph(_("Reason for declining"), help_text=_("The customer reads this."))
    note = paragraph(_("Internal note"), help_text=_("The customer never sees this."))
    assignee: forms.Field = forms.ModelChoiceField(None, label=_("Assignee"), required=False, empty_label=_("Nobody"))

    def __init__(self, data: Any, catalogue: Catalogue) -> None:
        super().__init__(data, catalogue, notation=Notation())
        self.fields["spigot"].choices = [("no", _("Without spigot")), ("yes", _("With spigot"))]  # type: ignore[attr-defined]
        self.fields["assignee"].queryset = roles.reviewers()  # type: ignore[attr-defined]
        self.fields["assignee"].label_from_instance = roles.staff_name  # type: ignore[attr-defined]

    def trial(self, enquiry: Enquiry) -> ReplacementTrial | None:
        """None until the form is valid and names one ring."""
        ring = self.chosen_ring() if self.is_valid() else None
        if ring is None:
            return None
        decision = Decision(ring=ring.key, remarks=self.cleaned_data["remarks"], **self.order_values())
        return ReplacementTrial(enquiry, ring, decision.settled_for(ring), self.catalogue)

    def text(self, name: str) -> str:
        """One of the steps' texts. An empty one is marked, as that step needs it."""
        if name not in self.errors and not self.cleaned_data[name]:
            self.add_error(name, forms.Field.default_error_messages["required"])
        return str(self.cleaned_data.get(name, ""))

    def place(self, error: InputError) -> None:
        for problem in error.faults:
            self.add_error(problem.field if problem.field in self.fields else None, problem.message)
