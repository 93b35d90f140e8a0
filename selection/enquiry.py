"""An enquiry without loads, and its approval as a replacement by dimensions. Both are stored as they are."""

from datetime import date
from typing import Any

from pydantic import BaseModel

from catalogue.old_ring import Match, described
from catalogue.rings.mounting import MountingData
from catalogue.rings.replacement import Candidate, Comparison
from catalogue.rings.ring import Ring
from selection.decision import Decision


class Enquiry(BaseModel):
    """What a customer who knows no loads tells us."""

    ring: Ring | None = None  # the one asked about, as it was then
    order_code: str = ""  # of an earlier delivery, when that is ordered again
    serial: str = ""  # of the ring that was delivered then
    measurements: dict[str, Any] = {}  # in mm, as the replacement finder reads them
    machine_name: str = ""
    text: str = ""
    quantity: int | None = None
    wanted_date: date | None = None

    @property
    def output_units(self) -> str:
        return str(self.measurements.get("output_units", "metric"))


class Replacement(BaseModel):
    """R&D's word that a ring's dimensions fit. It says nothing about loads."""

    by: str
    ring: Ring
    order_code: str
    decision: Decision
    at_60_degrees: bool = False  # as the ring that is ordered again was
    mounting: MountingData
    comparisons: tuple[Comparison, ...]  # with the old ring

    @property
    def match(self) -> Match:
        """In the reader's language and units."""
        return described(Candidate(self.ring, self.comparisons))
