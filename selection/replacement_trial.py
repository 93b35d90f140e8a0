"""What follows from R&D's choice of ring for an enquiry, and what stands in the way of approving it."""

import hashlib
from dataclasses import asdict, dataclass, replace
from functools import cached_property

from catalogue.old_ring import Match, OldRing, nameplate_options
from catalogue.rings.catalogue import Catalogue
from catalogue.rings.designations.options import Options
from catalogue.rings.designations.parsing import read_codes, read_options
from catalogue.rings.designations.writing import order_code_with
from catalogue.rings.mounting import mounting_data
from catalogue.rings.ring import Ring
from catalogue.text import gettext as _
from selection.decision import Decision
from selection.engine.input_errors import FieldError, InputError
from selection.enquiry import Enquiry, Replacement


def earlier_options(enquiry: Enquiry) -> Options:
    """How the old ring was made, as the code of its delivery or the one on its nameplate says."""
    if codes := read_codes(enquiry.order_code):
        return codes[0].options
    if enquiry.order_code:  # of a special ring, or another whose name follows no system: all its choices are words
        return read_options(enquiry.order_code)
    return nameplate_options(str(enquiry.measurements.get("q", "")))


def first_decision(enquiry: Enquiry) -> Decision:
    """What R&D's form starts with: the ring asked about, made as before."""
    earlier = earlier_options(enquiry)
    stated = {"holes": earlier.holes, "steel": earlier.steel, **asdict(earlier.finish)}
    return Decision(
        ring=enquiry.ring.key if enquiry.ring else None,
        spigot=earlier.fit == "spigot",
        **{name: value for name, value in stated.items() if value is not None},
    )


@dataclass(frozen=True)
class ReplacementTrial:
    enquiry: Enquiry
    ring: Ring
    decision: Decision  # settled for the ring
    catalogue: Catalogue

    @cached_property
    def match(self) -> Match:
        return OldRing(self.enquiry.measurements, self.catalogue).match(self.ring)

    @property
    def _is_the_ring_asked_about(self) -> bool:
        return self.enquiry.ring is not None and self.enquiry.ring.key == self.ring.key

    @property
    def at_60_degrees(self) -> bool:
        return self._is_the_ring_asked_about and earlier_options(self.enquiry).at_60_degrees

    @property
    def order_code(self) -> str:
        return order_code_with(self.ring, replace(self.decision.options(), at_60_degrees=self.at_60_degrees))

    @property
    def needs_remarks(self) -> bool:
        """Whether the measurements alone do not show the fit, or the ring may carry less than the old one."""
        if self.match.verdict == "different" or self.match.warnings:
            return True
        return self.match.verdict == "unconfirmed" and not self._is_the_ring_asked_about

    @property
    def fingerprint(self) -> str:
        """Changes with anything that the reviewer has to see before approving."""
        return hashlib.sha256(repr((self.ring, self.order_code)).encode()).hexdigest()

    def replacement(self, by: str) -> Replacement:
        mounting = mounting_data(
            self.ring,
            "10.9",
            hardened_depth_mm=self.decision.hardened_depth_mm or self._series_depth_mm,
            raceway_hrc=self.catalogue.series[self.ring.series].raceway_hrc,
        )
        return Replacement(
            by=by,
            ring=self.ring,
            order_code=self.order_code,
            decision=self.decision,
            at_60_degrees=self.at_60_degrees,
            mounting=mounting,
            comparisons=OldRing(self.enquiry.measurements, self.catalogue).compare(self.ring).comparisons,
        )

    @property
    def _series_depth_mm(self) -> float:
        return self.catalogue.series[self.ring.series].hardened_depth_mm(self.ring.element_mm)

    def check_obstacles(self) -> None:
        """Raises `InputError` while the ring cannot be approved."""
        obstacles = self.decision.order_obstacles(self.ring, self.catalogue)
        if self.catalogue.is_discontinued(self.ring):
            obstacles.append(FieldError(("ring",), _("This ring is discontinued.")))
        if self.needs_remarks and not self.decision.remarks.strip():
            text = _("The measurements alone do not show that this ring replaces the old one. Tell the customer why.")
            obstacles.append(FieldError(("remarks",), text))
        if obstacles:
            raise InputError(obstacles)
