"""The lines of a calculation, with the numbers put into each formula."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from catalogue.text import figure, gettext, utilisation_figure
from selection.engine.arrays import Array, Real

LONGEST_TABLE = 60  # every case that can be typed; a file or a load chart brings more


@dataclass(frozen=True)
class Step:
    formula: str
    numbers: str
    result: str

    @property
    def shown_result(self) -> str:
        """Of the units, only these are words."""
        number, _space, unit = self.result.rpartition(" ")
        words = {"rev": gettext("rev"), "swings": gettext("swings")} if unit in ("rev", "swings") else {}
        return f"{number} {words[unit]}" if words else self.result


@lru_cache(maxsize=4096)  # the same loads and factors recur in every line
def _number(value: float) -> str:
    """Four digits at any size: the damage per hour of a long life must not print as 0."""
    return figure(value) if value == 0 or 1e-4 <= abs(value) < 1e12 else f"{value:.4g}"


def step(formula: str, numbers: str, values: tuple[Real, ...], result: Real, unit: str = "") -> Step:
    """`numbers` has a `{}` for each value.

    >>> step("C0 = f·D·d", "{} × {} × {}", (0.15, 1000, 32), 4800, "kN")
    Step(formula='C0 = f·D·d', numbers='0.15 × 1000 × 32', result='4800 kN')
    """
    text = numbers.format(*map(_number, map(float, values))).replace("+ -", "− ")
    if formula.startswith("u "):
        return Step(formula, text, utilisation_figure(float(result)))
    return Step(formula, text, f"{_number(float(result))} {unit}".strip())


def worked_cases(values: Array) -> list[int]:
    """The cases whose calculation is written out: all that apply, or the worst few of a long spectrum.

    A negative value marks a case that does not apply.
    """
    cases = np.arange(len(values)) if len(values) <= LONGEST_TABLE else np.sort(np.argsort(-values, kind="stable")[:3])
    return [case for case in cases.tolist() if values[case] >= 0]
