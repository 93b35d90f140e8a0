"""Tells a row of totals or maxima from a load case by its arithmetic, since its name alone proves nothing."""

import math
from collections import defaultdict
from collections.abc import Mapping
from enum import Enum, auto

from selection.intake.load_table import LOAD_ROLES
from selection.intake.vocabulary import BASIC_LOAD, DEAD_LOAD, IDLE, LOAD_PART, SCATTER, STATISTIC, TOTAL, WHOLE_CASE

_COUNTS = ("duration", "revolutions")
_ROUNDING = 0.002  # of a total that is printed to three digits
_FULL_PERCENT = 101  # rounded shares may add up to a little over 100


class Verdict(Enum):
    CASE = auto()
    CASE_DESPITE_NAME = auto()
    SUMMARY = auto()
    UNCLEAR = auto()


class _Tally:
    def __init__(self) -> None:
        self.count = 0
        self.sums: dict[str, float] = defaultdict(float)
        self.highest: dict[str, float] = {}
        self.lowest: dict[str, float] = {}

    def add(self, values: Mapping[str, float]) -> None:
        self.count += 1
        for role, value in values.items():
            self.sums[role] += value
            if value > self.highest.get(role, -math.inf):
                self.highest[role] = value
            if value < self.lowest.get(role, math.inf):
                self.lowest[role] = value

    def sums_to(self, loads: Mapping[str, float]) -> bool:
        return self.count > 0 and all(_close(value, self.sums[role]) for role, value in loads.items())

    def has_statistic(self, loads: Mapping[str, float]) -> bool:
        if self.count < 2:
            return False
        means = {role: total / self.count for role, total in self.sums.items()}
        largest = {role: max(high, -self.lowest[role]) for role, high in self.highest.items()}
        return any(
            all(_close(value, figures.get(role, 0)) for role, value in loads.items())
            for figures in (self.highest, self.lowest, largest, means)
        )


def _close(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=_ROUNDING, abs_tol=1e-9)


class Summaries:
    """Judges the rows in their order."""

    def __init__(self, name_header: str, said_to_be_cases: bool) -> None:
        self.everything = _Tally()
        self.section = _Tally()
        self.all_named = True
        self.may_be_basic = not said_to_be_cases
        self.said_to_be_cases = said_to_be_cases or bool(WHOLE_CASE.search(name_header))
        self.parts: list[str] = []
        self.basic_loads: list[str] = []

    @property
    def may_be_parts(self) -> bool:
        """Whether the rows so far may be the parts of one load, so that only their sum is a load case."""
        return bool(self.parts) or not self.said_to_be_cases

    @property
    def only_parts(self) -> list[str]:
        """The rows' names, if each is named like a part and nothing says otherwise.

        Frame programs call the dead load and the wind "load cases" too, so for those the heading proves nothing.
        """
        if not self.said_to_be_cases and 1 < len(set(self.parts)) == self.everything.count:
            return self.parts
        basic = self.basic_loads
        return basic if 1 < len(set(basic)) == self.everything.count and any(map(DEAD_LOAD.search, basic)) else []

    def judge(self, label: str, values: Mapping[str, float], has_kind: bool) -> Verdict:
        label = "total" if label == "VALUE" and self.everything.count else label
        verdict = self._verdict(label[:60].lower().strip(" :：.*"), values, has_kind)
        if verdict in (Verdict.CASE, Verdict.CASE_DESPITE_NAME):
            self.everything.add(values)
            self.section.add(values)
            is_whole = has_kind or values.keys() & {"time", "rpm", *_COUNTS}
            if self.may_be_basic and not is_whole and BASIC_LOAD.fullmatch(label[:60]):
                self.basic_loads.append(label)
            if is_whole or not label:
                self.said_to_be_cases = True
            elif LOAD_PART.search(label[:60]):
                self.parts.append(label)
            else:
                self.said_to_be_cases = self.said_to_be_cases or bool(WHOLE_CASE.search(label[:60]))
            self.all_named &= bool(label)
        else:
            self.section = _Tally()
        return verdict

    def _verdict(self, label: str, values: Mapping[str, float], has_kind: bool) -> Verdict:
        squeezed = label.replace(" ", "")
        total = TOTAL.match(label) or TOTAL.fullmatch(squeezed)
        loads = {role: value for role, value in values.items() if role in LOAD_ROLES}
        counts = {role: values[role] for role in _COUNTS if role in values}
        if counts and not loads and not total:
            # Taken for a case without load, a total or a design life would lengthen the life.
            if IDLE.search(label) or values.get("rpm") == 0:
                return Verdict.CASE
            return Verdict.SUMMARY if self.everything.sums_to(counts) else Verdict.UNCLEAR
        if SCATTER.fullmatch(label):
            return Verdict.SUMMARY
        if label and not total and not STATISTIC.fullmatch(squeezed):
            return Verdict.CASE
        if not label and counts and self.everything.count > 1 and self.everything.sums_to(counts | loads):
            return Verdict.SUMMARY
        share = values.get("time")
        shares_above = self.everything.sums["time"]
        # A share that repeats the sum of those above, and has no room beside them, is their total.
        closes_shares = share is not None and _close(share, shares_above) and share + shares_above > _FULL_PERCENT
        tallies = (self.section, self.everything)
        adds_up = any(tally.sums_to(loads) for tally in tallies)
        if not label:
            sums_shares = share is not None and self.everything.count > 1 and _close(share, shares_above)
            if not has_kind and (closes_shares or (sums_shares and (self.all_named or not loads))) and adds_up:
                return Verdict.SUMMARY
            suspect = loads and adds_up and self.all_named and self.section.count > 1 and not has_kind and share is None
            return Verdict.UNCLEAR if suspect else Verdict.CASE
        if not loads and (total or share is None or closes_shares):
            return Verdict.SUMMARY
        if total and adds_up and not has_kind:
            return Verdict.UNCLEAR if self.may_be_parts and self.everything.count > 1 else Verdict.SUMMARY
        if has_kind or not self.everything.count or (share is not None and share + shares_above <= _FULL_PERCENT):
            return Verdict.CASE_DESPITE_NAME
        if any(tally.has_statistic(loads) for tally in tallies):
            return Verdict.SUMMARY
        return Verdict.UNCLEAR if total and total.end() == len(total.string) else Verdict.CASE_DESPITE_NAME
