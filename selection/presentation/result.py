"""A result laid out for the page and the PDF. It looks things up and names them, and computes nothing."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from django.utils.translation import gettext

from catalogue.output_units import converts
from selection.engine.checks import CHECKS
from selection.engine.remarks import Remark
from selection.engine.result import CaseWorking, CheckResult, Result, RingResult
from selection.engine.review import short_reasons
from selection.engine.sheet import LoadCase
from selection.forms.case_lines import CaseLine, case_lines, named_cases
from selection.presentation.cases import shown_cases
from selection.presentation.charts import ResultCharts
from selection.presentation.drawings import utilisation_bar

_CAUTIONS = {
    "factored_loads",
    "estimated_rating",
    "low_life",
    "weak_drive",
    "no_mesh",
    "undercut",
    "no_mesh_force",
    "unproven_teeth",
    "wide_table",
}
_US_ENDINGS = (" lbf", " lbf·ft", " in", " ft", " lb·ft²", " °F")


def without_repeats(typed: Mapping[str, str]) -> dict[str, str]:
    """What was typed in the units that are shown would only repeat the figure beside it."""
    return {path: text for path, text in typed.items() if not (converts() and text.endswith(_US_ENDINGS))}


@dataclass
class ShownResult:
    result: Result
    typed: Mapping[str, str] = field(default_factory=dict)
    output_units: str = "metric"
    more_cautions: Sequence[Remark] = ()  # that follow from the customer's answers, and not from the sheet

    @property
    def ring(self) -> RingResult | None:
        return self.result.featured

    @cached_property
    def cases(self) -> list[LoadCase]:
        return named_cases(self.result)

    @cached_property
    def indices(self) -> list[int]:
        return shown_cases(self.result)

    @cached_property
    def lines(self) -> list[CaseLine]:
        return case_lines(self.cases, without_repeats(self.typed), self.indices, self.result.built_cases)

    @property
    def is_abridged(self) -> bool:
        return len(self.indices) < len(self.cases)

    @property
    def has_spectrum(self) -> bool:
        return any(case.kind == "duty" for case in self.cases)

    def _notes(self, urgent: bool) -> list[Remark]:
        of_the_ring = self.result.recommended.notes if self.result.recommended else []
        return [note for note in (*of_the_ring, *self.result.notes) if (note.code in _CAUTIONS) == urgent]

    @property
    def cautions(self) -> list[Remark]:
        """The notes that belong beside the verdict."""
        return [*self._notes(urgent=True), *self.more_cautions]

    @property
    def notes(self) -> list[Remark]:
        return self._notes(urgent=False)

    @property
    def reasons(self) -> list[tuple[Remark, str]]:
        """Why the ring needs a review, each with an answer that is still empty."""
        return [(reason, "") for reason in self.ring.review_reasons] if self.ring else []

    @property
    def asks_for_a_moment(self) -> bool:
        return any(question.code == "no_moment" for question in self.result.questions)

    @property
    def sheet_notes(self) -> list[Remark]:
        """Those that concern the sheet and no ring, less the cautions."""
        return [note for note in self.result.notes if note.code not in _CAUTIONS]

    @property
    def deeper_layer(self) -> Remark | None:
        """Without a recommended ring, the same sentence is part of the advice."""
        deeper = self.result.deeper_layer
        return deeper.remark if deeper and self.result.recommended else None

    @property
    def offers(self) -> list[Remark]:
        """What could lead to a lighter ring."""
        return [offer for offer in (self.result.spectrum_offer, self.deeper_layer) if offer]

    def _line(self, index: int | None) -> CaseLine | None:
        return None if index is None else case_lines(self.cases, {}, [index])[0]

    def _verdict(self, ring: RingResult) -> dict[str, Any]:
        return {"ring": ring, "check": gettext(CHECKS[ring.governing_key]), "case": self._line(ring.governing.case)}

    @cached_property
    def verdict(self) -> dict[str, Any] | None:
        return self._verdict(self.ring) if self.ring else None

    @property
    def alternatives(self) -> list[dict[str, Any]]:
        return [self._verdict(ring) for ring in self.result.alternatives]

    @property
    def next_smaller(self) -> dict[str, Any] | None:
        return self._verdict(self.result.next_smaller) if self.result.next_smaller else None

    @property
    def wanted(self) -> list[dict[str, Any]]:
        return [
            self._verdict(ring) | self._bars(ring) | {"reasons": short_reasons(ring.review_codes)}
            for ring in self.result.wanted
        ]

    def _bars(self, ring: RingResult) -> dict[str, Any]:
        checks = [
            {
                "name": gettext(CHECKS[check.key]),
                "utilisation": check.utilisation,
                "status": "fail" if check.utilisation > 1 else "pass",
                "bar": utilisation_bar(check.utilisation),
                "case": self._line(check.case),
            }
            for check in ring.checks
        ]
        return {
            "checks": checks,
            "covered": [(gettext(CHECKS[why.code]), why) for why in ring.covered],
            "unchecked": [(gettext(CHECKS[why.code]), why) for why in ring.not_checked],
        }

    @cached_property
    def bars(self) -> dict[str, Any]:
        return self._bars(self.ring) if self.ring else {}

    @cached_property
    def charts(self) -> ResultCharts | None:
        return ResultCharts(self.ring, self.cases, self.indices) if self.ring else None

    @property
    def chart_key(self) -> list[CaseLine]:
        return case_lines(self.cases, {}, self.charts.tagged) if self.charts else []

    @cached_property
    def matrix(self) -> dict[str, Any]:
        """Each case's utilisation in each check that goes case by case, and its share of the damage."""
        assert self.ring
        checks = [check for check in self.ring.checks if check.by_case]
        life = self.ring.life
        damage = life.damage_percent if life and self.has_spectrum and any(life.damage_percent) else None
        rows = [
            {
                "line": line,
                "cells": [(check.by_case[index], check.case == index) for check in checks],
                "damage": damage[index] if damage else None,
            }
            for index, line in zip(self.indices, self.lines, strict=True)
        ]
        return {"names": [gettext(CHECKS[check.key]) for check in checks], "rows": rows, "has_damage": bool(damage)}

    def _cases_worked(self, working: list[CaseWorking], governing: int | None) -> list[dict[str, Any]]:
        return [{"case": self._line(w.case), "steps": w.steps, "governs": w.case == governing} for w in working]

    def _worked(self, check: CheckResult) -> dict[str, Any]:
        return {
            "name": gettext(CHECKS[check.key]),
            "check": check,
            "cases": self._cases_worked(check.working, check.case),
        }

    @property
    def working(self) -> list[dict[str, Any]]:
        """Life has a part of its own, as it is a figure even where it is no check."""
        return [self._worked(check) for check in self.ring.checks if check.key != "life"] if self.ring else []

    @property
    def life_working(self) -> list[dict[str, Any]]:
        life = self.ring.life if self.ring else None
        if life is None:
            return []
        worst = max(
            (entry.case for entry in life.working), key=lambda case: life.damage_percent[case] or 0, default=None
        )
        return self._cases_worked(life.working, worst)

    @property
    def drive_case(self) -> CaseLine | None:
        return self._line(self.ring.drive.case) if self.ring and self.ring.drive else None
