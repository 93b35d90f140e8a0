"""Which rings can replace an old one. This compares dimensions and says nothing about loads."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Literal

from catalogue.rings.ring import MULTI_ROW_STRUCTURES, ROLLER_STRUCTURES, Ring
from catalogue.text import gettext_noop

Value = int | float | str  # int too, so that a stored count stays one
Known = Mapping[str, Value]  # what is known of the old ring, by the names of `Ring`'s fields
Errors = Mapping[str, float]  # the ± of those figures that were measured roughly
State = Literal["same", "close", "differs", "unknown"]

SOME_GEAR = "some"  # teeth were counted, but their side was not given
NEAR_SHARE = 0.04
GEARED_SIDES = {"external": "outer_mm", "internal": "inner_mm"}


@dataclass(frozen=True)
class Feature:
    key: str
    name: str
    unit: str = ""
    tolerance: float = 0


# 1 mm on a bolt circle is 0.5 mm on its radius, which the clearance of a through hole takes up.
FEATURES = (
    Feature("outer_bolt_circle_mm", gettext_noop("Outer bolt circle"), "mm", 1),
    Feature("outer_bolts", gettext_noop("Holes in the outer ring")),
    Feature("inner_bolt_circle_mm", gettext_noop("Inner bolt circle"), "mm", 1),
    Feature("inner_bolts", gettext_noop("Holes in the inner ring")),
    Feature("hole_mm", gettext_noop("Hole diameter"), "mm", 0.5),
    Feature("outer_thread", gettext_noop("Bolt size, outer ring")),
    Feature("inner_thread", gettext_noop("Bolt size, inner ring")),
    Feature("gear", gettext_noop("Gear")),
    Feature("module_mm", gettext_noop("Module"), "mm"),
    Feature("teeth", gettext_noop("Teeth")),
    Feature("shift", gettext_noop("Profile shift")),
    Feature("tip_mm", gettext_noop("Tip diameter"), "mm", 2),
    Feature("face_width_mm", gettext_noop("Face width"), "mm", 1),
    Feature("outer_mm", gettext_noop("Outer diameter"), "mm", 2),
    Feature("inner_mm", gettext_noop("Inner diameter"), "mm", 2),
    Feature("height_mm", gettext_noop("Height"), "mm", 1),
    Feature("structure", gettext_noop("Structure")),
    Feature("raceway_mm", gettext_noop("Raceway diameter"), "mm"),
    Feature("element_mm", gettext_noop("Rolling element diameter"), "mm"),
)
CIRCLES = frozenset({"outer_bolt_circle_mm", "inner_bolt_circle_mm"})
DIAMETERS = CIRCLES | {"outer_mm", "inner_mm", "tip_mm"}
_PATTERN = CIRCLES | {"outer_bolts", "inner_bolts"}
_THREADS = frozenset({"outer_thread", "inner_thread"})
_MESH = frozenset({"module_mm", "teeth"})
_STRENGTH = frozenset({"element_mm", "face_width_mm"})
_GEAR_DATA = _MESH | {"shift", "tip_mm", "face_width_mm"}


@dataclass(frozen=True)
class Comparison:
    feature: Feature
    old: Value | None
    new: Value | None
    state: State
    decides: bool  # a difference here stops the ring from being mounted or from meshing
    is_rough: bool = False  # measured less closely than a fit needs

    @property
    def change(self) -> float | None:
        if isinstance(self.old, int | float) and isinstance(self.new, int | float):
            return round(self.new - self.old, 6)
        return None

    @property
    def blocks(self) -> bool:
        return self.decides and self.state == "differs"


@dataclass(frozen=True)
class Candidate:
    ring: Ring
    comparisons: tuple[Comparison, ...]

    @property
    def same(self) -> list[Comparison]:
        return [row for row in self.comparisons if row.state == "same"]

    @property
    def differences(self) -> list[Comparison]:
        return [row for row in self.comparisons if row.state in ("close", "differs")]

    @property
    def unknown(self) -> list[Comparison]:
        return [row for row in self.comparisons if row.state == "unknown"]

    @property
    def blockers(self) -> list[Comparison]:
        return [row for row in self.comparisons if row.blocks]

    @property
    def to_confirm(self) -> list[Comparison]:
        """What must be known, of both rings, before this is called a fit."""
        return [row for row in self.unknown if row.feature.key in _PATTERN | _MESH | {"gear"}]

    @property
    def to_remeasure(self) -> list[Comparison]:
        """The lengths that a fit depends on, and that agree only as far as a rough measurement can tell."""
        agreeing = [row for row in self.comparisons if row.is_rough and row.state in ("same", "close")]
        return [row for row in agreeing if row.decides or row.feature.key == "tip_mm"]

    @property
    def _old_structure(self) -> Value | None:
        return next(row.old for row in self.comparisons if row.feature.key == "structure")

    @property
    def has_balls_for_rollers(self) -> bool:
        return self._old_structure in ROLLER_STRUCTURES and not self.ring.has_rollers

    @property
    def has_fewer_rows(self) -> bool:
        return self._old_structure in MULTI_ROW_STRUCTURES and self.ring.structure not in MULTI_ROW_STRUCTURES

    @property
    def only_gear_differs(self) -> bool:
        agreeing = {row.feature.key for row in self.comparisons if row.state in ("same", "close")}
        return agreeing >= _PATTERN and {row.feature.key for row in self.blockers} <= _GEAR_DATA | {"gear"}

    @property
    def outline_differs(self) -> bool:
        outline = ("outer_mm", "inner_mm", "height_mm")
        return any(row.feature.key in outline and row.state == "differs" for row in self.comparisons)

    @property
    def is_lighter(self) -> bool:
        return any(
            row.feature.key in _STRENGTH and (row.change or 0) < 0 for row in self.comparisons if row.state == "differs"
        )

    @property
    def diameters(self) -> list[Comparison]:
        """The compared diameters that identify the ring."""
        rows = [row for row in self.comparisons if row.feature.key in DIAMETERS and row.state != "unknown"]
        circles = [row for row in rows if row.feature.key in CIRCLES]
        return circles if len(circles) == len(CIRCLES) else rows

    @property
    def distance(self) -> float:
        """The largest relative difference among those diameters."""
        return max(abs(row.change or 0) / float(row.old or 1) for row in self.diameters)


@dataclass(frozen=True)
class Replacements:
    fitting: list[Candidate]
    unconfirmed: list[Candidate]  # nothing known speaks against them, but something that decides is unknown
    near_misses: list[Candidate]


def known_of(ring: Ring) -> dict[str, Value]:
    """A ring's figures. A thread that was only inferred from the hole is not known, nor is a reconstructed gear."""
    unsure = set(_THREADS if ring.thread_inferred else ())
    if ring.gear_reconstructed:
        unsure |= _MESH | {"tip_mm", "shift"}
    values = {feature.key: getattr(ring, feature.key) for feature in FEATURES if feature.key not in unsure}
    return {key: value for key, value in values.items() if value not in (None, "")}


def known_with_measurements(ring: Ring, measured: Known, errors: Errors | None = None) -> dict[str, Value]:
    """The figures of the ring that a code names, corrected by what was measured on it.

    A rough measurement that agrees with the catalogue leaves the catalogue's closer figure.
    """
    known = known_of(ring)
    rows = compare(measured, ring, errors).comparisons
    conflicts = {row.feature.key for row in rows if row.state == "differs"}
    confirmed = {row.feature.key for row in rows if row.is_rough and row.state in ("same", "close")}
    corrections = {key: value for key, value in as_measured_on(measured, ring, {})[0].items() if key not in confirmed}
    # Figures that follow from a contradicted one no longer hold.
    stale = (_GEAR_DATA if conflicts & (_MESH | {"gear"}) else frozenset()) | (
        _THREADS | {"hole_mm"} if conflicts & (_THREADS | {"hole_mm"}) else frozenset()
    )
    return {key: value for key, value in known.items() if key not in stale} | corrections


def find_replacements(old: Known, rings: Iterable[Ring], errors: Errors | None = None) -> Replacements:
    """Each list has the closest ring first."""
    candidates = sorted(
        (candidate for ring in rings if _is_near(old, ring) and (candidate := compare(old, ring, errors)).diameters),
        key=_closeness,
    )
    return Replacements(
        fitting=[one for one in candidates if not one.blockers and not one.to_confirm],
        unconfirmed=[one for one in candidates if not one.blockers and one.to_confirm],
        near_misses=[one for one in candidates if one.blockers and one.distance <= NEAR_SHARE],
    )


def compare(old: Known, ring: Ring, errors: Errors | None = None) -> Candidate:
    """Counts must be equal. A length may differ by its tolerance, or by its measuring error where that is larger."""
    old, errors = as_measured_on(old, ring, errors or {})
    new = known_of(ring)
    if _tip_tells_module(old, ring, errors):
        old = {**old, "module_mm": new["module_mm"]}
    if "gear" not in old and old.keys() & _MESH and not ring.is_geared:
        old = {**old, "gear": SOME_GEAR}
    deciding = _deciding(old, new)
    left_out = set(_GEAR_DATA if not ring.is_geared or old.get("gear") == "none" else ())
    if "tip_mm" in old and (side := GEARED_SIDES.get(ring.gear)) and side not in old:
        left_out.add(side)  # it was measured over the teeth
    rows = []
    for feature in FEATURES:
        if feature.key not in left_out:
            was = old.get(feature.key)
            is_now = new.get(feature.key)
            error = errors.get(feature.key, 0)
            state = _state(was, is_now, max(feature.tolerance, error))
            rows.append(Comparison(feature, was, is_now, state, feature.key in deciding, error > feature.tolerance))
    return Candidate(ring, tuple(rows))


def _tip_tells_module(old: Known, ring: Ring, errors: Errors) -> bool:
    """As many teeth on the same tip diameter have the same module: the next one would add a tenth to it."""
    if "module_mm" in old or "tip_mm" not in old or old.get("teeth") != ring.teeth:
        return False
    if not (ring.module_mm and ring.tip_mm) or ring.gear_reconstructed:
        return False
    return abs(float(old["tip_mm"]) - ring.tip_mm) <= max(ring.module_mm / 2, errors.get("tip_mm", 0))


def _is_near(old: Known, ring: Ring) -> bool:
    """A coarse sieve before the full comparison: every diameter of a ring lies close to its raceway."""
    return any(0.5 < float(old[key]) / ring.raceway_mm < 2 for key in DIAMETERS & old.keys())


def _state(old: Value | None, new: Value | None, tolerance: float) -> State:
    if old is None or new is None:
        return "unknown"
    if old == new:
        return "same"
    if isinstance(old, str) or isinstance(new, str):
        return "differs"
    return "close" if round(abs(new - old), 6) <= tolerance else "differs"


def _deciding(old: Known, new: Known) -> set[str]:
    keys = {*_PATTERN, *_THREADS, *_MESH, "gear", "shift"}
    if not old.keys() & new.keys() >= _THREADS:
        keys.add("hole_mm")
    # Tips differ a little by their trimming. More than half a module is another profile shift, which moves the pinion.
    if {"tip_mm", "module_mm"} <= new.keys() and "tip_mm" in old:
        gap = abs(float(old["tip_mm"]) - float(new["tip_mm"]))
        keys |= {"tip_mm"} if gap > float(new["module_mm"]) / 2 else set()
    if not old.keys() >= CIRCLES:  # the outline is then all that tells one ring from the next
        keys |= {"outer_mm", "inner_mm", "tip_mm", "height_mm"}
    return keys


def as_measured_on(old: Known, ring: Ring, errors: Errors) -> tuple[Known, Errors]:
    """People measure the geared side over the teeth or beside them: take the one that this ring is nearer to."""
    side = GEARED_SIDES.get(ring.gear)
    from_catalogue = "raceway_mm" in old
    if side is None or side not in old or from_catalogue or ring.tip_mm is None:
        return old, errors
    body = getattr(ring, side)
    measured = float(old[side])
    if body is not None and abs(body - measured) <= abs(ring.tip_mm - measured):
        return old, errors
    renamed = {side: "tip_mm"}
    return (
        {renamed.get(key, key): value for key, value in old.items()},
        {renamed.get(key, key): error for key, error in errors.items()},
    )


def _closeness(candidate: Candidate) -> tuple[bool, bool, int, int, bool, int, float, float, tuple[str, str]]:
    """Of two rings that look alike from outside, the one with the larger rolling elements is the safer guess."""
    return (
        any(row.feature.key == "gear" for row in candidate.blockers),
        not candidate.only_gear_differs,
        len(candidate.blockers),
        len(candidate.to_confirm),
        candidate.has_balls_for_rollers,
        0 if candidate.blockers else sum(row.state == "differs" for row in candidate.comparisons),
        candidate.distance,
        -candidate.ring.element_mm,
        candidate.ring.key,
    )
