"""The reviewer's one form: the choices to try, and the texts of each step."""

from typing import Any

from django import forms
from django.http import QueryDict
from django.utils import translation
from django.utils.translation import gettext_lazy as _

from catalogue.labels import choices
from catalogue.reading.numbers import decimal_mark
from catalogue.rings.bolts import GRADES
from catalogue.rings.catalogue import BASES, Catalogue
from selection.access import roles
from selection.decision import Decision, suggestions
from selection.engine.input_errors import FieldError, InputError, validated
from selection.engine.review import RULES
from selection.engine.sheet import LoadCase
from selection.engine.steps import LONGEST_TABLE
from selection.forms.bundle import row_forms
from selection.forms.case_lines import named_cases
from selection.forms.entries import Rows, as_text, posted_rows, row_text
from selection.forms.order import OrderForm
from selection.forms.quantities import Notation, QuantityField
from selection.forms.rows import CorrectedRow
from selection.forms.sheet import paragraph
from selection.models import Request

AS_RECEIVED = ("", _("As on the sheet"))


def _as_shown(cases: list[LoadCase]) -> list[tuple[Any, ...]]:
    """What the table holds of each case. A text field does not keep a name's white space."""
    return [("".join(case.name.split()), case.figures) for case in cases]


class ReviewForm(OrderForm):
    safety_factor = QuantityField(_("Safety factor fs"), help_text=_("Leave blank to use the sheet's factor."))
    bolt_grade = forms.ChoiceField(
        label=_("Bolt grade"), required=False, choices=[AS_RECEIVED, *zip(GRADES, GRADES, strict=True)]
    )
    rating_basis = forms.ChoiceField(label=_("Rating basis"), required=False, choices=[AS_RECEIVED, *choices(BASES)])
    contact_accepted = forms.BooleanField(label=_("I have seen the contact warning"), required=False)
    written_for = forms.CharField(label=_("Approve"), required=False, max_length=16)
    annex = forms.BooleanField(label=_("Leave the contact analysis out"), required=False)
    remarks = paragraph(_("Remarks for the proposal"))

    question = paragraph(_("Question for the customer"))
    reason = paragraph(_("Reason for declining"), help_text=_("The customer reads this."))
    note = paragraph(_("Internal note"), help_text=_("The customer never sees this."))
    assignee = forms.TypedChoiceField(label=_("Assignee"), required=False, coerce=int, empty_value=None)

    def __init__(self, selection_request: Request, catalogue: Catalogue, post: QueryDict | None = None) -> None:
        self.selection_request = selection_request
        self.saved = Decision.model_validate(selection_request.submission.decision_data or {})
        entries = self._saved_entries()
        rows = self._saved_rows()
        if post is not None:
            entries = post.dict()
            # Rows that were filled from an earlier sheet are no corrections of this one.
            if post.get("sheet_number") == str(selection_request.submission.number):
                rows = posted_rows(post, "loads", CorrectedRow)[: LONGEST_TABLE + 10]
        rows = [row for row in rows if not CorrectedRow.is_blank(row)]
        numbers = [row.get(name, "") for row in rows for name in CorrectedRow.base_fields if name != "name"]
        notation = Notation(decimal=decimal_mark(numbers))
        super().__init__(entries, catalogue, notation=notation)
        self.suggest(suggestions(selection_request.submission.sheet))
        self.fields["ring"].help_text = _("Leave blank to take the first in the ranking.")
        self.rows = row_forms(CorrectedRow, "loads", [*rows, {}], notation) if self.loads_editable else []
        self.fields.update({f"answer_{code}": paragraph(_("Your answer")) for code in RULES})
        people = [(person.pk, roles.staff_name(person)) for person in roles.reviewers()]
        self.fields["assignee"].choices = [("", _("Nobody")), *people]  # type: ignore[attr-defined]

    @property
    def loads_editable(self) -> bool:
        return len(self.selection_request.submission.result.cases) <= LONGEST_TABLE

    @property
    def has_row_errors(self) -> bool:
        return any(row.errors for row in self.rows)

    def _saved_entries(self) -> dict[str, Any]:
        saved = self.saved
        entries = {name: as_text(value) for name, value in saved if name in self.base_fields} | self.entries_of(saved)
        answers = {f"answer_{code}": text for code, text in saved.answers.items()}
        return entries | answers | {"assignee": self.selection_request.assignee_id or "", "annex": ""}

    def _received_cases(self) -> list[LoadCase]:
        with translation.override(self.selection_request.language):
            return named_cases(self.selection_request.submission.result)

    def _saved_rows(self) -> Rows:
        if not self.loads_editable:
            return []
        cases = self._received_cases() if self.saved.cases is None else self.saved.cases
        return [row_text(case.model_dump(), CorrectedRow) for case in cases]

    def decision(self) -> Decision | None:
        if not all([self.is_valid(), *(row.is_valid() for row in self.rows)]):
            return None
        ring = self.chosen_ring()
        cases = self._cases()
        data = self.cleaned_data
        if self.errors or self.has_row_errors:
            return None
        return Decision(
            ring=ring.key if ring else None,
            cases=cases,
            answers={code: data[f"answer_{code}"] for code in RULES if data[f"answer_{code}"]},
            annex=None if data["annex"] else self.saved.annex,
            bolt_grade=data["bolt_grade"] or None,
            rating_basis=data["rating_basis"] or None,
            **{name: data[name] for name in ("safety_factor", "contact_accepted", "written_for", "remarks")},
            **self.order_values(),
        )

    def _cases(self) -> list[LoadCase] | None:
        cases = []
        for index, row in enumerate(self.rows[:-1]):
            try:
                cases.append(validated(LoadCase, row.values()))
            except InputError as error:
                self.place(
                    [
                        FieldError(("cases", index, *field_error.path), field_error.message)
                        for field_error in error.faults
                    ]
                )
        unchanged = not self.loads_editable or _as_shown(cases) == _as_shown(self._received_cases())
        return None if unchanged else cases

    def place(self, field_errors: list[FieldError]) -> None:
        for field_error in field_errors:
            name = "_".join(map(str, field_error.path))
            index = field_error.path[1] if len(field_error.path) == 3 else None
            if isinstance(index, int) and index < len(self.rows) and field_error.path[2] in CorrectedRow.base_fields:
                self.rows[index].add_error(str(field_error.path[2]), field_error.message)
            else:
                self.add_error(name if name in self.fields else None, field_error.message)

    def text(self, name: str) -> str | None:
        """One of the steps' texts, which must be filled in for that step."""
        if name not in self.errors and not self.cleaned_data[name]:
            self.add_error(name, forms.Field.default_error_messages["required"])
        return self.cleaned_data.get(name)
