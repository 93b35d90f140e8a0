"""The catalogue's part of the API."""

from django.http import HttpRequest
from ninja import Field, Query, Router, Schema

from catalogue.rings.consistency import doubts
from catalogue.rings.designations import find_rings
from catalogue.rings.designations.parsing import MAX_LENGTH
from catalogue.rings.provenance import note_text, source_text
from catalogue.rings.ring import Gear, Ring, Structure
from catalogue.store import current_catalogue

router = Router(tags=["Catalogue"])


class RingQuery(Schema):
    q: str = Field(
        "",
        max_length=MAX_LENGTH,
        description="A designation or order code in any spelling. Leave it empty to list every available ring.",
        examples=["13*.45.2000"],
    )
    limit: int = Field(100, ge=1, le=1000)
    offset: int = Field(0, ge=0, le=1_000_000)


class CatalogueRing(Schema):
    """An available ring. Series and designation together are its key; null is unknown or does not apply."""

    series: str
    designation: str
    structure: Structure
    gear: Gear
    raceway_mm: float
    element_mm: float
    outer_mm: float | None
    inner_mm: float | None
    height_mm: float
    outer_bolt_circle_mm: float
    inner_bolt_circle_mm: float
    outer_bolts: int
    inner_bolts: int
    hole_mm: float
    outer_thread: str
    inner_thread: str
    thread_inferred: bool = Field(description="The thread is inferred from the hole's diameter.")
    plug_takes_hole: bool = Field(description="The filling plug takes the place of one of the bolt holes counted.")
    gear_reconstructed: bool = Field(description="Module, teeth and tip diameter are provisional.")
    module_mm: float | None
    teeth: int | None
    tip_mm: float | None
    face_width_mm: float | None
    shift: float | None
    tooth_force_normalized_kn: float | None
    tooth_force_tempered_kn: float | None
    mass_kg: float | None
    source: str
    note: str
    doubt: str = Field(description="Why a figure of this ring is in doubt; empty when none is.")

    @staticmethod
    def resolve_source(ring: Ring) -> str:
        return source_text(ring.source)

    @staticmethod
    def resolve_note(ring: Ring) -> str:
        return note_text(ring.note)

    @staticmethod
    def resolve_doubt(ring: Ring) -> str:
        return "\n".join(doubts(ring)) if ring.doubt else ""


class RingPage(Schema):
    items: list[CatalogueRing]
    count: int = Field(description="How many rings match, before limit and offset.")


@router.get("/rings", response=RingPage, operation_id="list_rings", summary="Find rings by designation")
def list_rings(request: HttpRequest, query: Query[RingQuery]) -> dict[str, object]:
    """A designation that names two rings gives both, and a wildcard gives every gear form."""
    on_offer = current_catalogue().on_offer
    rings = find_rings(query.q, on_offer) if query.q.strip() else on_offer
    return {"items": list(rings[query.offset : query.offset + query.limit]), "count": len(rings)}
