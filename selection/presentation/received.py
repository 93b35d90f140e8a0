"""The sheet as it was received, under the labels of the form that asked for it."""

from functools import cached_property
from operator import attrgetter
from typing import Any

from django.utils.translation import gettext as _

from catalogue import output_units
from catalogue.rings.catalogue import BASES
from catalogue.rings.drawings.svg import Svg
from catalogue.text import dimension, figure, gettext, localised
from selection.engine.remarks import Remark
from selection.engine.result import Result
from selection.engine.sheet import ChartPoint
from selection.forms.entries import FIELDS, Entries, as_text
from selection.forms.guides import GUIDES, Guide
from selection.forms.quantities import QuantityField
from selection.forms.remarks import FORM_QUESTIONS, GUIDE_NOTES, unchecked_by_guide
from selection.forms.rows import ITEM_KINDS
from selection.forms.sheet import SECTIONS
from selection.models import Submission
from selection.presentation.builder_sketch import builder_sketch
from selection.presentation.result import ShownResult, without_repeats


def _in_us_units(value: float, symbol: str) -> str:
    if symbol == "mm":
        return dimension(value)
    return f"{output_units.exact_us_figure(output_units.shown_value(value, symbol))} {output_units.shown_unit(symbol)}"


def shown_value(name: str, value: Any) -> str:
    """A field's value in words, or in full digits with its unit."""
    item = FIELDS.get(name)
    if isinstance(value, list):
        return ", ".join(shown_value(name, part) for part in value)
    if isinstance(value, bool) and name == "loads_factored":
        value = as_text(value)
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    if isinstance(value, int | float):
        symbol = item.symbol if isinstance(item, QuantityField) else ""
        if output_units.converts(symbol) and not name.endswith("module_mm"):  # a module is metric everywhere
            return _in_us_units(value, symbol)
        return f"{value:.10g}{'' if symbol in ('', '°') else ' '}{symbol}"
    if name == "rating_basis":
        return gettext(BASES.get(value, value))
    return str(dict(getattr(item, "choices", [])).get(value, value))


class ReceivedSheet:
    def __init__(self, submission: Submission) -> None:
        self.submission = submission
        self.sheet = submission.sheet

    @cached_property
    def shown(self) -> ShownResult:
        return ShownResult(self.submission.result, self.submission.typed)

    @cached_property
    def _typed(self) -> dict[str, str]:
        return without_repeats(self.submission.typed)

    @cached_property
    def _entries(self) -> Entries:
        return Entries(**self.submission.entries) if self.submission.entries else Entries()

    @property
    def is_worked_out(self) -> bool:
        """Whether the weights come from the answers to our questions."""
        return self._entries.is_guided and bool(self._entries.guide)

    @property
    def has_payload(self) -> bool:
        return bool(self.sheet.load_chart) or any(item.kind == "payload" for item in self.sheet.load_items)

    def _fact(self, name: str) -> tuple[Any, str, str] | None:
        """A field's label, value and typed text. None where the customer said nothing."""
        value = attrgetter(name.replace("__", "."))(self.sheet)
        if value in (None, "", []) or (name, value) in (("loads_factored", False), ("output_units", "metric")):
            return None
        if name == "pinions" and value == 1 and not self.sheet.drive_torque_knm:
            return None
        machine = self.submission.result.machine
        if name == "machine":
            value = localised(machine.name, machine.name_zh)
        return FIELDS[name].label, shown_value(name, value), self._typed.get(name.replace("__", "."), "")

    @cached_property
    def _guide(self) -> Guide | None:
        if not self.is_worked_out:
            return None
        entries = self._entries
        guide = GUIDES[entries.guide](entries.fields, prefix=entries.guide, notation=entries.notation())
        guide.is_valid()
        return guide

    def unchecked_in(self, result: Result) -> list[Remark]:
        """The cautions that an engineer's result for this sheet must repeat."""
        return list(unchecked_by_guide(self._guide, result)) if self._guide else []

    @property
    def questions_on_reading(self) -> list[Remark]:
        """What the customer was asked about the way in which their numbers and file were read."""
        return [question for question in self.submission.result.questions if question.code in FORM_QUESTIONS]

    def _answers(self) -> list[tuple[Any, str, str]]:
        """What the loads were worked out from, as it was typed."""
        if not (guide := self._guide):
            return []
        answers = guide.values()
        fields = (bound for group in guide.groups().values() for bound in group if bound.name in answers)
        facts = [(bound.field.label, guide.as_typed(bound.name), "") for bound in fields]
        # An approved proposal has a result of its own, and must still say what its loads rest on.
        assumptions = " ".join(str(note) for note in self.submission.result.notes if note.code in GUIDE_NOTES)
        return [*facts, (_("Assumptions"), assumptions, "")]

    @property
    def sections(self) -> list[tuple[Any, list[tuple[Any, str, str]]]]:
        contact = [(FIELDS[name].label, value, "") for name in FIELDS if (value := self.submission.contact.get(name))]
        found = [(title, [fact for name in names if (fact := self._fact(name))]) for title, names in SECTIONS.values()]
        return [
            (title, facts)
            for title, facts in (
                *found,
                (_("Answers that the loads were worked out from"), self._answers()),
                (_("Contact"), contact),
            )
            if facts
        ]

    @property
    def items(self) -> list[dict[str, Any]]:
        return [
            {
                "item": item,
                "force_kn": float(figure(item.force_kn)) if self.is_worked_out else item.force_kn,
                "kind": ITEM_KINDS[item.kind],
                "typed": {key: self._typed.get(f"load_items.{index}.{key}") for key in type(item).model_fields},
            }
            for index, item in enumerate(self.sheet.load_items)
        ]

    @property
    def chart(self) -> list[ChartPoint]:
        return self.sheet.load_chart

    @property
    def sketch(self) -> Svg:
        return builder_sketch(self.sheet.load_items, self.sheet.load_chart)
