"""What every check offers. A check gives a utilisation, demand over capacity, and fails above 1."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any, ClassVar, Protocol, TypeVar

import numpy as np

from catalogue.text import gettext_noop
from selection.engine.application import Application, Block, Cell
from selection.engine.arrays import Array, Mask, Real
from selection.engine.remarks import Remark
from selection.engine.steps import Step, worked_cases

NOT_APPLICABLE = -1.0  # in place of a case's utilisation
NO_WORKING_LOAD = gettext_noop("No working load was specified.")

SomeCheck = TypeVar("SomeCheck", bound="Check")


class OtherChecks(Protocol):
    def __getitem__(self, kind: type[SomeCheck]) -> SomeCheck: ...


class Remedies(Protocol):
    """What a check's advice may try when no ring can be recommended."""

    def stopped_only_by(self, *keys: str) -> Mask:
        """The candidates that pass every other check."""

    def first_if_passing(self, among: Mask) -> int | None:
        """The column of the ring that would come first."""

    def first_with(self, among: Mask, **sheet_changes: Any) -> str | None:
        """The designation of the ring that would be recommended after these changes."""


class Check(ABC):
    """One check of one sheet. A column is a ring's position in the application, and in every array here."""

    key: ClassVar[str]
    title: ClassVar[str]

    def __init__(self, application: Application, others: OtherChecks) -> None:
        self.application = application
        self.sheet = application.sheet
        self.loads = application.loads
        self.rings = application.rings
        self.others = others

    def applies(self) -> Mask | bool:
        """The rings that get this check."""
        return True

    @abstractmethod
    def calculate(self) -> Real:
        """Each ring's utilisation. It is asked for only if the check applies to some ring."""

    @cached_property
    def checked(self) -> Mask:
        return np.zeros(len(self.rings), dtype=bool) | self.applies()

    @cached_property
    def utilisation(self) -> Array:
        """NaN for a ring that is not checked."""
        return np.where(self.checked, self.calculate() if self.checked.any() else np.nan, np.nan)

    @abstractmethod
    def explanation(self, column: int) -> Iterable[Remark]:
        """What the symbols mean, where the capacity and the factors come from, and how sure they are."""

    def steps(self, column: int) -> Iterable[Step]:
        """The lines of the calculation that all cases share."""
        return ()

    def case_utilisations(self, column: int) -> Array | None:
        """None for a check of the sheet as a whole."""
        return None

    def working(self, column: int) -> Iterable[tuple[int, list[Step]]]:
        """The lines of the calculation, case by case."""
        return ()

    def why_not_checked(self, column: int) -> str | None:
        """For a ring that is not checked: the input that is missing. None if the ring has no need of the check."""
        return None

    def covered_by(self, column: int) -> str | None:
        """What stands in for the check, wholly or in part."""
        return None

    def advice(self, remedies: Remedies) -> Iterable[Remark]:
        """What would help when no ring can be recommended."""
        return ()


class CaseCheck(Check):
    """A check of one case at a time. The worst case counts."""

    def cases(self) -> Mask:
        """The cases that get this check."""
        return np.ones(len(self.loads), dtype=bool)

    @abstractmethod
    def by_case(self, block: Block) -> Real:
        """The utilisations, with a row per case and a column per ring."""

    @abstractmethod
    def case_steps(self, cell: Cell, utilisation: float) -> list[Step]:
        """The lines of the calculation for one case."""

    @cached_property
    def checked(self) -> Mask:
        return np.full(len(self.rings), self.cases().any()) & self.applies()

    def calculate(self) -> Real:
        if self.application.in_detail:
            return self._every_case.max(axis=0)
        return self.worst_of(lambda block: [self.by_case(block)])[0]

    def worst_of(self, formulas: Callable[[Block], Sequence[Real]]) -> Array:
        """For each array that `formulas` gives, each checked ring's highest value over the check's cases."""
        application = self.application
        cases = self.cases()
        if application.in_detail:
            return np.array([np.asarray(values)[cases].max(axis=0) for values in formulas(application.whole)])
        columns = np.flatnonzero(self.checked)
        checked = application if self.checked.all() else application.narrowed(columns)
        maxima = [[np.asarray(values).max(axis=0) for values in formulas(block)] for block in checked.blocks(cases)]
        worst = np.full((len(maxima[0]), len(self.rings)), np.nan)
        worst[:, columns] = np.max(maxima, axis=0)
        return worst

    @cached_property
    def _every_case(self) -> Array:
        return np.where(self.cases()[:, None], self.by_case(self.application.whole), NOT_APPLICABLE)

    def case_utilisations(self, column: int) -> Array:
        return self._every_case[:, column]

    def working(self, column: int) -> Iterator[tuple[int, list[Step]]]:
        used = self.case_utilisations(column)
        for case in worked_cases(used):
            yield case, self.case_steps(self.application.whole.cell(case, column), used.item(case))
