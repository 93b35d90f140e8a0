"""Load cases as lines of a table, with what was typed beside what was read."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from catalogue.text import figure
from selection.engine.builder import case_title
from selection.engine.result import Result
from selection.engine.sheet import LoadCase
from selection.forms.rows import CASE_KINDS


@dataclass(frozen=True)
class CaseLine:
    number: int
    case: LoadCase
    typed: dict[str, str]
    is_worked_out: bool = False

    @property
    def loads(self) -> dict[str, float]:
        """Fa, Fr and M. Those that nobody typed are rounded, as their further digits mean nothing."""
        loads = {key: getattr(self.case, key) for key in ("axial_kn", "radial_kn", "moment_knm")}
        return {key: float(figure(value)) for key, value in loads.items()} if self.is_worked_out else loads

    @property
    def kind(self) -> str:
        return str(CASE_KINDS[self.case.kind])

    @property
    def name(self) -> str:
        return self.case.name or self.kind

    def __str__(self) -> str:
        return f"{self.number}. {self.name}"


def plain_cases(cases: Iterable[dict[str, Any]]) -> list[LoadCase]:
    """For showing a file's rows before the sheet has checked them."""
    return [LoadCase.model_construct(**case) for case in cases]


def typed_by_path(table: str, rows: Iterable[Mapping[str, str]]) -> dict[str, str]:
    return {f"{table}.{index}.{key}": text for index, row in enumerate(rows) for key, text in row.items()}


def translated(built: Iterable[LoadCase]) -> list[LoadCase]:
    return [case.model_copy(update={"name": case_title(case.name)}) for case in built]


def named_cases(result: Result) -> list[LoadCase]:
    """The result's cases, with the built ones named in the reader's language."""
    given = len(result.cases) - result.built_cases
    return [*result.cases[:given], *translated(result.cases[given:])]


def case_lines(
    cases: Sequence[LoadCase], typed: Mapping[str, str], indices: Iterable[int] | None = None, worked_out: int = 0
) -> list[CaseLine]:
    """The last `worked_out` of the cases come from weights."""

    def line(index: int) -> CaseLine:
        paths = {key: f"cases.{index}.{key}" for key in LoadCase.model_fields} if typed else {}
        texts = {key: typed[path] for key, path in paths.items() if path in typed}
        return CaseLine(index + 1, cases[index], texts, index >= len(cases) - worked_out)

    return [line(index) for index in (range(len(cases)) if indices is None else indices)]
