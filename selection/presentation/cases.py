"""Which of a result's load cases are shown."""

from selection.engine.result import Result
from selection.engine.steps import LONGEST_TABLE
from selection.forms.case_lines import CaseLine, case_lines, named_cases, plain_cases, translated, typed_by_path

__all__ = ["CaseLine", "case_lines", "named_cases", "plain_cases", "shown_cases", "translated", "typed_by_path"]


def shown_cases(result: Result) -> list[int]:
    """Every case, or of a long spectrum those that govern a check or do the most damage."""
    ring = result.featured
    if len(result.cases) <= LONGEST_TABLE or ring is None:
        return list(range(min(len(result.cases), LONGEST_TABLE)))
    workings = [*(entry for check in ring.checks for entry in check.working), *(ring.life.working if ring.life else [])]
    named = [ring.governing.case for ring in (ring, *result.wanted)]
    return sorted({entry.case for entry in workings} | {case for case in named if case is not None})
