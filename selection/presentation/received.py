"""The sheet as it was received, under the labels of the form that asked for it."""

from functools import cached_property
from typing import Any

from django.utils.translation import gettext as _

from catalogue.rings.drawings.svg import Svg
from catalogue.text import localised
from selection.forms.entries import FIELDS
from selection.forms.quantities import QuantityField
from selection.forms.rows import ITEM_KINDS
from selection.forms.sheet import SECTIONS
from selection.models import Submission
from selection.presentation.drawings import builder_sketch
from selection.presentation.result import ShownResult


def shown_value(name: str, value: Any) -> str:
    """A field's value in words, or in full digits with its unit."""
    item = FIELDS.get(name)
    if isinstance(value, list):
        return ", ".join(shown_value(name, part) for part in value)
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    if isinstance(value, int | float):
        symbol = item.symbol if isinstance(item, QuantityField) else ""
        return f"{value:.10g}{'' if symbol in ('', '°') else ' '}{symbol}"
    return str(dict(getattr(item, "choices", [])).get(value, value))


class ReceivedSheet:
    def __init__(self, submission: Submission) -> None:
        self.submission, self.sheet = submission, submission.sheet

    @cached_property
    def shown(self) -> ShownResult:
        return ShownResult(self.submission.result, self.submission.typed)

    def _fact(self, name: str) -> tuple[Any, str, str] | None:
        value: Any = self.submission.sheet_data
        for key in name.split("__"):
            value = value.get(key)
        if value in (None, "", []) or (name == "pinions" and value == 1 and not self.sheet.drive_torque_knm):
            return None
        machine = self.submission.result.machine
        if name == "machine":
            value = localised(machine.name, machine.name_zh)
        return FIELDS[name].label, shown_value(name, value), self.submission.typed.get(name.replace("__", "."), "")

    @property
    def sections(self) -> list[tuple[Any, list[tuple[Any, str, str]]]]:
        contact = [(FIELDS[name].label, value, "") for name in FIELDS if (value := self.submission.contact.get(name))]
        found = [(title, [fact for name in names if (fact := self._fact(name))]) for title, names in SECTIONS.values()]
        return [(title, facts) for title, facts in (*found, (_("Contact"), contact)) if facts]

    @property
    def items(self) -> list[dict[str, Any]]:
        typed = self.submission.typed
        return [
            {
                "item": item,
                "kind": ITEM_KINDS[item.kind],
                "typed": {key: typed.get(f"load_items.{index}.{key}") for key in type(item).model_fields},
            }
            for index, item in enumerate(self.sheet.load_items)
        ]

    @property
    def sketch(self) -> Svg:
        return builder_sketch(self.sheet.load_items)
