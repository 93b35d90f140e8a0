"""What a reviewer decides, what follows from it, and what stands in the way of approving it."""

import hashlib
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from functools import cached_property

from pydantic import BaseModel

from catalogue.rings.catalogue import Catalogue
from catalogue.rings.designations import is_tempered
from catalogue.rings.designations.options import Options
from catalogue.rings.designations.writing import order_code_with
from catalogue.rings.finish import FINISH_FIELDS, GEAR_GRADES, STANDARD, Finish, suggested_for
from catalogue.rings.finish_rules import impossible_values, settled, shortfalls
from catalogue.rings.mounting import seal_material
from catalogue.rings.ring import Ring
from catalogue.text import gettext as _
from catalogue.text import utilisation_figure
from selection.engine.assessment import Assessment
from selection.engine.checks.core import Core
from selection.engine.contact import Analysis, ContactError, ContactInput, analyse
from selection.engine.contact_check import ContactCheck, analyses_a_case, check_contact
from selection.engine.input_errors import FieldError, InputError
from selection.engine.raceway_order import RacewayOrder
from selection.engine.remarks import remark
from selection.engine.result import Result, RingResult
from selection.engine.review import RULES
from selection.engine.selection import Key, apply_to_one, select
from selection.engine.sheet import LoadCase, Sheet
from selection.engine.table import ring_table
from selection.engine.validation import read_sheet

REPLACEABLE = ("safety_factor", "bolt_grade", "rating_basis")
# Only a bare grade: AGMA's run the other way.
_GEAR_GRADE = re.compile(r"(?:grade *)?([0-9]{1,2}) *级?", re.IGNORECASE)


class Decision(BaseModel):
    """None leaves the sheet's value, or the engine's choice, in place."""

    ring: Key | None = None
    safety_factor: float | None = None
    bolt_grade: str | None = None
    rating_basis: str | None = None
    cases: list[LoadCase] | None = None
    spigot: bool | None = None
    holes: str = "through"
    steel: str = "42CrMoT"
    # The fields of `Finish`. An approval holds them as settled; one of release 1.0.0 has none of them.
    hardened_depth_mm: float | None = None  # None: the series' raceway specification
    core_hardness_hb: float | None = None  # the same
    seal: str | None = None
    seal_material: str | None = None
    tooth_hardening: str | None = None
    flank_depth_mm: float | None = None
    root_depth_mm: float | None = None
    gear_accuracy: int | None = None
    protection: str | None = None
    answers: dict[str, str] = {}  # by the review reason's code
    contact_accepted: bool = False
    written_for: str = ""  # the `Trial.subject` that those two were given for
    remarks: str = ""
    annex: ContactInput | None = None

    @property
    def finish(self) -> Finish:
        return Finish(**{name: getattr(self, name) for name in FINISH_FIELDS})

    @property
    def raceway_order(self) -> RacewayOrder:
        return RacewayOrder(
            hardened_depth_mm=self.hardened_depth_mm,
            core_hardness_hb=self.core_hardness_hb,
            normalised=not is_tempered(self.steel),
        )

    def has_spigot(self, checked: RingResult | None) -> bool:
        return bool(checked and checked.needs_spigot) if self.spigot is None else self.spigot

    def options(self, checked: RingResult | None = None) -> Options:
        """What the order code adds to a designation. `checked` is the ring's result, where there are loads."""
        return Options(
            fit="spigot" if self.has_spigot(checked) else "plain",
            holes=self.holes,
            steel=self.steel,
            finish=self.finish,
            at_60_degrees=bool(checked and checked.needs_60_degrees),
        )

    def settled_for(self, ring: Ring, suggested: Finish = STANDARD) -> "Decision":
        """With each open choice of seal, gear and protection made."""
        return self.model_copy(update=asdict(settled(self.finish, ring, suggested)))

    def order_code(self, ring: Ring, checked: RingResult | None = None) -> str:
        return order_code_with(ring, self.options(checked))

    def impossible_values(self) -> list[FieldError]:
        return [FieldError((found.field,), found.message) for found in impossible_values(self.finish, self.steel)]

    def order_obstacles(self, ring: Ring, catalogue: Catalogue) -> list[FieldError]:
        """What stands in the way of ordering the ring with this settled decision, whatever the loads."""
        found = shortfalls(self.finish, self.steel, ring, catalogue.series[ring.series])
        return self.impossible_values() or [FieldError((one.field,), one.message) for one in found]


class Approval(BaseModel):
    """All that an approved proposal adds to its submission."""

    by: str
    decision: Decision
    result: Result
    annex: Analysis | None = None

    @property
    def has_spigot(self) -> bool:
        assert self.result.recommended
        return self.decision.has_spigot(self.result.recommended)

    def holds_with(self, received: Sheet, catalogue: Catalogue) -> bool:
        """Whether the ring, made as it was ordered, passes with today's catalogue and method."""
        approved = self.result.recommended
        assert approved
        decision = self.decision.model_copy(update={"ring": approved.ring.key})
        try:
            trial = try_decision(received, decision, catalogue)
        except InputError:
            return False
        if (today := trial.result.recommended) is None:
            return False
        if approved.needs_60_degrees and not today.needs_60_degrees:
            as_ordered = Assessment(apply_to_one(trial.sheet, catalogue, approved.ring.key, decision.raceway_order))
            if not as_ordered[Core].holds_at_60(0):
                return False
        return not (
            (today.needs_60_degrees and not approved.needs_60_degrees)
            or (today.needs_spigot and not self.has_spigot)
            or (today.needs_tempered_steel and not is_tempered(decision.steel))
        )


@dataclass(frozen=True)
class Trial:
    """A decision's effect on a sheet, with today's catalogue."""

    decision: Decision
    sheet: Sheet
    catalogue: Catalogue
    result: Result

    @property
    def ring(self) -> RingResult | None:
        return self.result.featured

    @cached_property
    def order(self) -> Decision:
        """The decision as an approval would record it."""
        return self.decision.settled_for(self.ring.ring, suggestions(self.sheet)) if self.ring else self.decision

    @cached_property
    def contact(self) -> ContactCheck | None:
        return check_contact(self.sheet, self.catalogue, self.ring) if self.ring else None

    @cached_property
    def annex(self) -> Analysis | None:
        """None also where the solver gives no answer, which is an obstacle."""
        with suppress(ContactError):
            return analyse(self.decision.annex) if self.decision.annex else None
        return None

    @property
    def warns_of_contact(self) -> bool:
        return bool((self.contact and self.contact.warns) or (self.annex and self.annex.over_limit))

    @property
    def annex_fingerprint(self) -> str:
        return hashlib.sha256(repr(self.decision.annex).encode()).hexdigest()

    @property
    def fingerprint(self) -> str:
        """Changes with anything that the reviewer has to see before approving."""
        ring = self.ring
        seen = ring and (ring.ring, ring.order_code, ring.rating, ring.bolt_grade, ring.utilisation, ring.review_codes)
        return hashlib.sha256(repr((seen, self.result.cases)).encode()).hexdigest()

    @property
    def subject(self) -> str:
        """What an answer speaks of: the ring, its bolts, its rating, the safety factor and the loads."""
        ring = self.ring
        about = ring and (ring.ring.key, ring.bolt_grade, ring.rating.basis, ring.safety_factor)
        loads = [case.figures for case in self.result.cases]
        return hashlib.sha256(repr((about, loads)).encode()).hexdigest()[:16]

    @property
    def has_statements(self) -> bool:
        return bool(self.decision.answers or self.decision.contact_accepted)

    @property
    def needs_confirming(self) -> bool:
        """Whether an answer or the contact tick would carry over from another subject."""
        decision, ring = self.decision, self.result.recommended
        if ring is None or decision.written_for in ("", self.subject):
            return False
        ticked = decision.contact_accepted and self.warns_of_contact
        return ticked or any(code in decision.answers for code in ring.review_codes)

    def obstacles(self) -> Iterator[FieldError]:
        ring, decision = self.result.recommended, self.decision
        if ring is None:
            yield FieldError(("ring",), _("A ring that fails a check cannot be approved."))
            return
        for reason in ring.review_reasons:
            if not decision.answers.get(reason.code, "").strip():
                yield FieldError(("answer", reason.code), _("Answer this in writing before approving."))
        if ring.needs_spigot and decision.spigot is False:
            yield FieldError(("spigot",), _("These loads need a spigot."))
        if ring.needs_tempered_steel and not is_tempered(decision.steel):
            yield FieldError(("steel",), _("The teeth need tempered steel; normalised steel is not enough."))
        yield from self.order.order_obstacles(ring.ring, self.catalogue)
        if self.order.seal_material not in (None, "fluoro") and suggestions(self.sheet).seal_material == "fluoro":
            yield FieldError(("seal_material",), _("Nitrile rubber does not stand the sheet's temperatures."))
        if self.warns_of_contact and not decision.contact_accepted:
            yield FieldError(("contact_accepted",), _("Confirm that you have seen the contact warning."))
        if self.needs_confirming:
            yield FieldError(("written_for",), _("Confirm that your answers hold for this ring and these loads."))
        if decision.annex and not analyses_a_case(decision.annex, self.sheet, self.catalogue, ring):
            yield FieldError(
                ("annex",), _("The annex analyses another ring or other loads. Leave it out, or analyse again.")
            )
        elif decision.annex and not self.annex:
            yield FieldError(("annex",), _("The solver gave no answer for these loads."))

    def approval(self, by: str) -> Approval:
        """Raises `InputError` while there is an obstacle."""
        if obstacles := list(self.obstacles()):
            raise InputError(obstacles)
        # Answers to reasons that no longer apply stay out of the record.
        codes = self.ring.review_codes if self.ring else []
        decision = self.order.model_copy(update={"answers": {code: self.decision.answers[code] for code in codes}})
        return Approval(
            by=by, decision=decision, result=self.result.model_copy(update={"rings": None}), annex=self.annex
        )


def suggestions(sheet: Sheet) -> Finish:
    """The seals, protection and gear accuracy that a sheet's environment and gear data call for."""
    temperatures = [value for value in (sheet.min_temperature_c, sheet.max_temperature_c) if value is not None]
    suggested = suggested_for(sheet.environment, needs_fluoro=seal_material(temperatures) != "nitrile")
    asked = _GEAR_GRADE.fullmatch(sheet.ring_gear.accuracy.strip())
    if asked and int(asked[1]) in GEAR_GRADES:
        return replace(suggested, gear_accuracy=int(asked[1]))
    return suggested


def _question_relief(
    received: Sheet, tried: Sheet, catalogue: Catalogue, ring: RingResult, order: RacewayOrder
) -> None:
    """Lighter loads, a kinder rating or a lower factor must not turn a failing ring into a pass without a word."""
    # A factor under the table's has a rule of its own; one under the customer's has only this.
    kept = {"bolt_grade": ring.bolt_grade, "safety_factor": received.safety_factor or tried.safety_factor}
    sheet = received.model_copy(update=kept)
    worst = None  # where the sheet's own basis does not rate the ring
    if ring_table(catalogue, sheet.rating_basis).position(ring.ring.key) is not None:
        as_received = Assessment(apply_to_one(sheet, catalogue, ring.ring.key, order))
        if not as_received.fails[0]:
            return
        worst = utilisation_figure(as_received.worst[0])
    code = "fails_as_received"
    ring.review_reasons.append(remark(code, RULES[code][1], worst=worst or "–"))
    ring.review_codes.append(code)
    ring.status = "review"


def try_decision(
    received: Sheet,
    decision: Decision,
    catalogue: Catalogue,
    *,
    all_rings: bool = False,
    customers_sheet: Sheet | None = None,
) -> Trial:
    """`customers_sheet` is the one that staff revised into `received`, if they did."""
    if impossible := decision.impossible_values():
        raise InputError(impossible)
    changes = decision.model_dump(include=set(REPLACEABLE), exclude_none=True)
    if decision.cases is not None:
        changes |= {"cases": [case.model_dump() for case in decision.cases], "load_items": [], "load_chart": []}
    sheet = read_sheet(received.model_dump() | changes, catalogue)
    result = select(sheet, catalogue, all_rings=all_rings, chosen=decision.ring, order=decision.raceway_order)
    if result.recommended and (changes or customers_sheet):
        _question_relief(customers_sheet or received, sheet, catalogue, result.recommended, decision.raceway_order)
    trial = Trial(decision, sheet, catalogue, result)
    if ring := trial.ring:
        ring.order_code = trial.order.order_code(ring.ring, ring)
    return trial
