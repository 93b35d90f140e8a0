"""Loads the bundled lists of usual rings, and finds those of a machine."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby

from django.urls import reverse

from catalogue.models.bundled import BundledRow
from catalogue.models.tables import Machine
from catalogue.models.usual_rings import UsualRing, UsualRingList
from catalogue.rings.bundled import DATA
from catalogue.rings.catalogue import Catalogue

# A listed size says little about a machine that is less than half or more than twice as large.
_COMPARABLE_RATIO = 2


def load_usual_rings(seen: set[str]) -> None:
    """Adds each bundled list once, so that what the operator changed or deleted stays that way."""
    for key, bundled in tomllib.loads((DATA / "usual_rings.toml").read_text(encoding="utf-8")).items():
        if (row_key := f"UsualRingList/{key}") in seen:
            continue
        machines = bundled.pop("machines")
        rings = bundled.pop("rings")
        ring_list = UsualRingList.objects.create(**bundled)
        ring_list.machines.set(Machine.objects.filter(key__in=machines))
        UsualRing.objects.bulk_create(UsualRing(ring_list=ring_list, **ring) for ring in rings)
        BundledRow.objects.create(key=row_key)


@dataclass(frozen=True)
class Hint:
    size: float | None
    designation: str
    address: str  # of the catalogue's ring of that name, if there is one
    is_nearest: bool  # in size, to the customer's machine


@lru_cache(maxsize=1)
def _by_designation(catalogue: Catalogue) -> tuple[dict[str, str], set[str]]:
    """The series of each available ring by its name, and the names of the discontinued ones."""
    available = {ring.designation: ring.series for ring in reversed(catalogue.on_offer)}
    return available, {ring.designation for ring in catalogue.rings} - available.keys()


@lru_cache(maxsize=512)
def _address(series: str, designation: str) -> str:
    return reverse("catalogue:ring", args=[series, designation]) if series else ""


def _nearest_size(rows: list[UsualRing], size: float | None) -> float | None:
    """The next listed size up, or the largest for a machine that is just beyond the list."""
    if not size:
        return None
    sizes = sorted(
        row.size for row in rows if row.size and 1 / _COMPARABLE_RATIO <= row.size / size <= _COMPARABLE_RATIO
    )
    return next((listed for listed in sizes if listed >= round(size, 2)), max(sizes, default=None))


def usual_rings(
    machine: str, sizes: Mapping[str, float], catalogue: Catalogue
) -> list[tuple[UsualRingList, list[Hint]]]:
    """The machine's lists, without discontinued rings. `sizes` holds the machine's own size by measure, if known."""
    available, discontinued = _by_designation(catalogue)
    found = UsualRing.objects.filter(ring_list__machines__key=machine).select_related("ring_list")
    shown = sorted((row for row in found if row.designation not in discontinued), key=lambda row: row.ring_list_id)
    lists = []
    for ring_list, members in groupby(shown, lambda row: row.ring_list):
        rows = list(members)
        nearest = _nearest_size(rows, sizes.get(ring_list.measure))
        hints = [
            Hint(
                row.size,
                row.designation,
                _address(available.get(row.designation, ""), row.designation),
                bool(nearest) and row.size == nearest,
            )
            for row in rows
        ]
        lists.append((ring_list, hints))
    return lists
