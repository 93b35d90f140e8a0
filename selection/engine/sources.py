"""The catalogue's rows inside a result, whose sources name other makers only in JSON that is written for staff."""

from dataclasses import replace
from typing import Annotated

from pydantic import PlainSerializer

from catalogue.audience import for_staff
from catalogue.rings import provenance
from catalogue.rings.catalogue import Machine
from catalogue.rings.consistency import doubts
from catalogue.rings.mounting import MountingData
from catalogue.rings.ratings import OWN_FIGURES, StaticRating
from catalogue.rings.ring import Ring

_PUBLISHED = "published"  # in place of the key of a maker's catalogue


def _ring(ring: Ring) -> Ring:
    if for_staff():
        return ring
    doubt = "\n".join(doubts(ring)) if ring.doubt else ""
    source = provenance.source_text(ring.source)
    return replace(ring, source=source, note=provenance.note_text(ring.note), doubt=doubt)


def _rating(rating: StaticRating) -> StaticRating:
    english, chinese = provenance.rating_source(rating.source, rating.source_zh)
    return replace(rating, source=OWN_FIGURES if rating.factor is None else english, source_zh=chinese)


def _machine(machine: Machine) -> Machine:
    return replace(machine, source=provenance.machine_source_text(machine.source))


def _mounting(data: MountingData) -> MountingData:
    if for_staff():
        return data
    flatness = data.flatness and replace(data.flatness, source=_PUBLISHED)
    deflection = data.deflection and replace(data.deflection, source=_PUBLISHED)
    return replace(data, flatness=flatness, deflection=deflection)


ShownRing = Annotated[Ring, PlainSerializer(_ring)]
ShownRating = Annotated[StaticRating, PlainSerializer(_rating)]
ShownMachine = Annotated[Machine, PlainSerializer(_machine)]
ShownMounting = Annotated[MountingData, PlainSerializer(_mounting)]
