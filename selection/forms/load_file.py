"""A load file on its way into the sheet: read, shown, questioned, and only then accepted."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from django.http import QueryDict
from django.utils.translation import gettext as _

from catalogue.labels import choices
from catalogue.text import figure
from selection.forms.case_lines import CaseLine, case_lines, plain_cases, typed_by_path
from selection.forms.marked_table import MarkedTable, marked_table
from selection.forms.quantities import number_text
from selection.intake.load_files import ROLES, Choices, Column, LoadTable, read_loads
from selection.intake.load_table import AXES, Question
from selection.intake.sheet_workbook import read_template_fields
from selection.models import LoadFile

ROWS_SHOWN = 12
MOST_MENUS = 200  # each is a field of the form, and a request may only have so many
ANSWER = "answer_file"
_PREFIX = "file_"
_SINGLE_ANSWERS = ("decimal", "axis", "compression", "table", "bearing", "storm")
_UNIT_QUANTITIES = ("force", "moment", "arm")
_STANDARD_BASIS = ("standard", "标准")


def posted_answers(post: QueryDict) -> dict[str, str]:
    """The answers so far by their subject, with that of the button that was pressed."""
    answers = {key.removeprefix(_PREFIX): post.get(key, "") for key in post if key.startswith(_PREFIX)}
    action, _separator, pressed = post.get("action", "").partition(":")
    subject, _separator, value = pressed.partition("=")
    if action == "reset_file":
        return {}
    if action == ANSWER and subject == "leave":
        answers[f"role_{value}"] = "ignore"
    elif action == ANSWER and subject.startswith("role_") and value == "rest":
        answers["rest"] = "ignore"
    elif action == ANSWER:
        answers[subject] = value
    if answers.get("worksheet", "") != answers.get("worksheet_shown", ""):
        return {"worksheet": answers.get("worksheet", "")}  # the others were about another worksheet
    return {subject: answer for subject, answer in answers.items() if answer}


def _by_column(answers: Mapping[str, str], prefix: str) -> dict[int, str]:
    numbered = ((key.removeprefix(prefix), answer) for key, answer in answers.items() if key.startswith(prefix))
    return {int(index): answer for index, answer in numbered if index.isdecimal() and len(index) < 5}


@dataclass(frozen=True)
class Offer:
    """Something in the file that a field of the sheet can take."""

    field: str
    text: str
    label: str


@dataclass
class PendingFile:
    stored: LoadFile
    answers: dict[str, str]
    entries: Mapping[str, Any]
    """The sheet's fields as they stand."""

    @cached_property
    def choices(self) -> Choices:
        answers = self.answers
        found = Choices(
            roles=_by_column(answers, "role_"),
            units=_by_column(answers, "unit_"),
            quantity_units={name: unit for name in _UNIT_QUANTITIES if (unit := answers.get(f"units_{name}"))},
            worksheet=answers.get("worksheet") or None,
            ignore_other_columns="rest" in answers,
            suspended=self.entries.get("mounting") == "suspended",
        )
        single: dict[str, Any] = {subject: answers.get(subject) for subject in _SINGLE_ANSWERS}
        return replace(found, **single)

    @cached_property
    def table(self) -> LoadTable:
        return read_loads(bytes(self.stored.content), self.choices)

    @cached_property
    def template_fields(self) -> dict[str, str | float]:
        return read_template_fields(bytes(self.stored.content))

    @property
    def is_usable(self) -> bool:
        return not self.table.faults

    @property
    def fingerprint(self) -> str:
        """Of the reading that the page showed. Only that one may be accepted."""
        return hashlib.sha256(repr((self.table.cases, self.table.chart)).encode()).hexdigest()

    @property
    def question(self) -> Question | None:
        """The one to ask now: the first that stops the reading, else the first that is left."""
        questions = [question for question in self.table.questions if question.options]
        stopping = [question for question in questions if question.stops]
        return next(iter(stopping or (questions if self.is_usable else [])), None)

    @property
    def errors(self) -> list[str]:
        """What no answer settles. While a question is open, they may still go away with it."""
        asked = {question.text for question in self.table.questions}
        errors = [message for message in self.table.faults if message not in asked]
        return errors[:3] if self.question else errors

    @property
    def notes(self) -> list[str]:
        basis = str(self.template_fields.get("rating_basis", "")).casefold()
        unused_basis = bool(basis) and not basis.startswith(_STANDARD_BASIS)
        extra = [_("The workbook's rating basis is not used: our standard basis applies.")] if unused_basis else []
        return [*self.table.notes, *extra]

    @property
    def doubts(self) -> list[str]:
        return [doubt for doubt in self.table.doubts if not self.question or doubt != self.question.text]

    @property
    def plain_notes(self) -> list[str]:
        return self.notes[len(self.table.doubts) :]

    @property
    def kept_answers(self) -> dict[str, str]:
        """Those that no menu on the page carries."""
        known = {*_SINGLE_ANSWERS, "rest", *(f"units_{name}" for name in _UNIT_QUANTITIES)}
        by_column = {f"{kind}_{index}" for kind in ("role", "unit") for index in _by_column(self.answers, f"{kind}_")}
        menus = {f"role_{column.index}" for column in self.menu_columns}
        menus |= {f"unit_{column.index}" for column in self.menu_columns if column.unit_menu}
        kept = (known | by_column) - menus - ({"axis", "compression", "table"} if self.table.columns else set())
        return {subject: answer for subject, answer in self.answers.items() if subject in kept}

    @cached_property
    def menu_columns(self) -> list[Column]:
        first = sorted(self.table.columns, key=lambda column: column.role == "ignore")[:MOST_MENUS]
        return sorted(first, key=lambda column: column.index)

    @property
    def column_menus(self) -> list[dict[str, Any]]:
        return [
            {
                "column": column,
                "found_role": _(ROLES[column.role]) if column.role else "",
                "found_unit": next((unit.symbol for unit in column.unit_menu if unit.key == column.unit), ""),
                "role": self.choices.roles.get(column.index),
                "unit": self.choices.units.get(column.index),
            }
            for column in self.menu_columns
        ]

    @property
    def table_menus(self) -> list[dict[str, Any]]:
        menus = {
            "table": (
                _("The rows are"),
                {"cases": _("Load cases"), "series": _("Time series"), "extremes": _("Extremes")},
            ),
            "axis": (_("The ring's axis"), dict(zip(AXES, AXES, strict=True))),
            "compression": (
                _("Sign of the axial load"),
                {"positive": _("Positive presses the ring"), "negative": _("Negative presses the ring")},
            ),
        }
        return [
            {"subject": subject, "label": label, "options": options, "answer": self.answers.get(subject)}
            for subject, (label, options) in menus.items()
        ]

    @property
    def has_answers(self) -> bool:
        return bool(self.answers.keys() - {"seen", "worksheet", "worksheet_shown"})

    @property
    def roles(self) -> list[tuple[str, Any]]:
        return choices(ROLES)

    @cached_property
    def marked(self) -> MarkedTable | None:
        return marked_table(self.table)

    @property
    def lines(self) -> list[CaseLine]:
        return first_lines(self.table.cases, self.table.typed)

    @property
    def has_spectrum(self) -> bool:
        return any("rpm" in case or "time_percent" in case for case in self.table.cases[:ROWS_SHOWN])

    @property
    def offers(self) -> list[Offer]:
        """The file's torque and the length of its spectrum, for fields that are still empty."""
        offers = []
        if torque := self.table.torque_knm:
            label = _("Use the file's largest torque, %(torque)s kN·m, as the maximum drive torque")
            offers.append(Offer("max_torque_knm", f"{_rounded(torque)} kN·m", label % {"torque": figure(torque)}))
        if hours := self.table.life_hours(self._mean_rpm()):
            label = _("Use the spectrum's total, %(hours)s h, as the required life")
            offers.append(Offer("required_life_hours", _rounded(hours), label % {"hours": figure(hours)}))
        return [offer for offer in offers if not self.entries.get(offer.field)] if self.is_usable else []

    def _mean_rpm(self) -> float | None:
        try:
            return float(str(self.entries.get("mean_rpm", "")).replace(",", "."))
        except ValueError:
            return None

    def accept(self) -> None:
        """Keeps the cases and drops the file itself, which may hold more than the customer meant to send."""
        table = self.table
        waiting = LoadFile.objects.filter(pk=self.stored.pk, cases__isnull=True)
        waiting.update(content=b"", cases=table.cases, typed=table.typed, notes=self.notes)


def _rounded(number: float) -> str:
    return number_text(float(f"{number:.6g}"))


def first_lines(cases: list[dict[str, Any]], typed: list[dict[str, str]]) -> list[CaseLine]:
    """The first of a file's cases, as the page shows them."""
    return case_lines(plain_cases(cases[:ROWS_SHOWN]), typed_by_path("cases", typed[:ROWS_SHOWN]))
