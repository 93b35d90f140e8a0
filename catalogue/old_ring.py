"""An old ring as a customer described it, and how one of our rings compares with it, in words."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from catalogue.rings import replacement
from catalogue.rings.catalogue import Catalogue
from catalogue.rings.consistency import doubts
from catalogue.rings.designations import find_rings
from catalogue.rings.designations.finding import foreign_code
from catalogue.rings.designations.options import Options
from catalogue.rings.designations.other_makers import ForeignCode
from catalogue.rings.designations.parsing import read_codes
from catalogue.rings.measuring import MEASURING_TOOLS, measuring_errors, module_from_tip
from catalogue.rings.replacement import DIAMETERS, FEATURES, Candidate, Comparison, Known, Replacements, Value
from catalogue.rings.ring import GEARS, STRUCTURES, Ring
from catalogue.text import dimension, figure
from catalogue.text import gettext as _

Measurements = Mapping[str, Value]  # as `ReplacementForm.measurements` gives them


@dataclass(frozen=True)
class Row:
    name: str
    old: str
    new: str
    change: str
    state: str
    blocks: bool
    is_rough: bool


@dataclass(frozen=True)
class Match:
    """`verdict` is interchangeable, measured (a fit within a tape's error), unconfirmed or different."""

    ring: Ring
    verdict: str
    only_gear_differs: bool
    rows: list[Row]  # the differences, those that stop the fit first, then what is unknown but decides
    same: list[str]
    not_compared: list[Row]
    to_remeasure: list[Row]
    warnings: list[str]

    @property
    def is_close_throughout(self) -> bool:
        return all(row.state == "close" for row in self.rows)


@dataclass(frozen=True)
class OldRing:
    measurements: Measurements
    catalogue: Catalogue

    @property
    def text(self) -> str:
        return str(self.measurements.get("q", ""))

    @cached_property
    def measured(self) -> dict[str, Value]:
        return {feature.key: self.measurements[feature.key] for feature in FEATURES if feature.key in self.measurements}

    @cached_property
    def foreign(self) -> ForeignCode | None:
        return foreign_code(self.text, self.catalogue.rings)

    @cached_property
    def named(self) -> list[Ring]:
        """Our rings that the code names, discontinued ones too."""
        named = [] if self.foreign else find_rings(self.text, self.catalogue.rings)
        chosen = self.measurements.get("old_series"), self.measurements.get("old_designation")
        return [ring for ring in named if ring.key == chosen] or named

    @property
    def ring(self) -> Ring | None:
        return self.named[0] if len(self.named) == 1 else None

    @property
    def can_be_searched(self) -> bool:
        return bool(self.ring or (not self.named and self.measured.keys() & DIAMETERS))

    @cached_property
    def _measuring_errors(self) -> dict[str, float]:
        return measuring_errors(self.measured, str(self.measurements.get("measured_with", "")))

    @cached_property
    def known(self) -> Known:
        if self.ring:
            return replacement.known_with_measurements(self.ring, self.measured, self._measuring_errors)
        told = {key: getattr(self.foreign, key, None) for key in ("structure", "gear", "element_mm")}
        from_code = {key: value for key, value in told.items() if value and self.foreign and self.foreign.maker}
        return from_code | self.measured

    @cached_property
    def errors(self) -> dict[str, float]:
        """Of the figures in `known` that rest on a tape alone."""
        if not self.ring:
            return self._measuring_errors
        listed = replacement.known_of(self.ring)
        errors = replacement.as_measured_on(self.measured, self.ring, self._measuring_errors)[1]
        return {key: error for key, error in errors.items() if self.known.get(key) != listed.get(key)}

    @property
    def conflicts(self) -> list[Row]:
        """Where the measurements contradict the code."""
        if not self.ring:
            return []
        differences = replacement.compare(self.measured, self.ring, self._measuring_errors).differences
        return [_row(row) for row in differences if row.state == "differs"]

    @property
    def derived_module_mm(self) -> float | None:
        """From the teeth and the diameter of their side, where no module was given."""
        gear = str(self.measured.get("gear"))
        side = replacement.GEARED_SIDES.get(gear)
        if side is None or "module_mm" in self.measured or not self.measured.keys() >= {side, "teeth"}:
            return None
        error = self._measuring_errors.get(side, 0)
        return module_from_tip(float(self.measured[side]), int(self.measured["teeth"]), gear, error)

    def rows(self) -> list[tuple[str, str]]:
        """Label and value of all that the customer gave."""
        rows = [(_("Code on the old ring"), self.text)] if self.text else []
        if tool := self.measurements.get("measured_with"):
            rows.append((_("Measured with"), _(MEASURING_TOOLS[str(tool)])))
        for feature in FEATURES:
            if feature.key in self.measured:
                rows.append((_(feature.name), _shown(self.measured[feature.key], feature)))
        if pitch := self.measurements.get("diametral_pitch"):
            rows.append((_("Diametral pitch"), figure(float(pitch))))
        if module := self.derived_module_mm:
            rows.append((_("Module, from diameter and teeth"), f"{figure(module)}\N{NO-BREAK SPACE}mm"))
        return rows

    def replacements(self) -> Replacements:
        """Among the rings that are available. Needs `can_be_searched`."""
        return replacement.find_replacements(self.known, self.catalogue.on_offer, self.errors)

    def compare(self, ring: Ring) -> Candidate:
        return replacement.compare(self.known, ring, self.errors)

    def match(self, ring: Ring) -> Match:
        return described(self.compare(ring))


def nameplate_options(text: str) -> Options:
    """The spigot, holes and finish that an old ring's code states, if it has one reading and no special mark."""
    codes = [code for code in read_codes(text) if code.structure]
    return codes[0].options if len(codes) == 1 and not codes[0].is_special else Options()


def described(candidate: Candidate) -> Match:
    rows = sorted(candidate.differences, key=lambda row: not row.blocks) + candidate.to_confirm
    return Match(
        ring=candidate.ring,
        verdict=_verdict(candidate),
        only_gear_differs=candidate.only_gear_differs,
        rows=[_row(row) for row in rows],
        same=[_(row.feature.name) for row in candidate.same],
        not_compared=[_row(row) for row in candidate.unknown if row not in rows],
        to_remeasure=[] if candidate.blockers else [_row(row) for row in candidate.to_remeasure],
        warnings=_warnings(candidate),
    )


def _verdict(candidate: Candidate) -> str:
    if candidate.blockers:
        return "different"
    if candidate.to_confirm:
        return "unconfirmed"
    return "measured" if candidate.to_remeasure else "interchangeable"


def _warnings(candidate: Candidate) -> list[str]:
    warnings = []
    if candidate.has_balls_for_rollers:
        warnings.append(
            _("Balls would replace rollers: this ring has more play and may carry less. Have your loads checked.")
        )
    elif candidate.has_fewer_rows:
        warnings.append(_("This ring has fewer rows than the old one and may carry less. Have your loads checked."))
    if candidate.is_lighter:
        warnings.append(_("Smaller rolling elements or narrower teeth: it may carry less than the old ring."))
    if candidate.outline_differs and not candidate.blockers:
        warnings.append(_("Its outline differs. Check that it has room, and that the pinion still meets its teeth."))
    if doubts(candidate.ring):
        warnings.append(_("A figure of this ring is in doubt: see its page."))
    return warnings


def _row(row: Comparison) -> Row:
    feature = row.feature
    change = ""
    if row.change:
        size = abs(row.change)
        change = ("+" if row.change > 0 else "−") + _shown((row.is_rough and round(size, 1)) or size, feature)
    old = _shown(row.old, feature)
    return Row(_(feature.name), old, _shown(row.new, feature), change, row.state, row.blocks, row.is_rough)


def _shown(value: Value | None, feature: replacement.Feature) -> str:
    if value is None:
        return _("unknown")
    if value == replacement.SOME_GEAR:
        return _("With gear")
    if isinstance(value, str):
        labels = STRUCTURES | GEARS
        return _(labels[value]) if value in labels else value
    if feature.key == "module_mm":  # a module is in millimetres everywhere
        return f"{figure(value)}\N{NO-BREAK SPACE}mm"
    return dimension(value) if feature.unit else figure(value)
