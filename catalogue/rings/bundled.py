"""The tables that ship with Slewpoint."""

import csv
import hashlib
import zipfile
from dataclasses import dataclass, fields
from functools import cache
from pathlib import Path
from typing import TypeVar

from pydantic import TypeAdapter

from catalogue.rings.catalogue import Catalogue, Machine, Rating, Series
from catalogue.rings.ring import Ring

DATA = Path(__file__).resolve().parent.parent / "data"
Row = TypeVar("Row")


@dataclass(frozen=True, kw_only=True)
class SourceWordings:
    """One source of ratings as staff and as customers read it."""

    staff: str
    staff_zh: str
    customer: str
    customer_zh: str


@cache
def bundled_catalogue() -> Catalogue:
    return _read_catalogue(DATA)


@cache
def bundled_tables() -> Catalogue:
    """Without the rings, which take a tenth of a whole `select` to read."""
    return _read_catalogue(DATA, with_rings=False)


@cache
def first_release_catalogue() -> Catalogue:
    """The tables of release 1.0.0, whose databases do not record the values that they were loaded with."""
    with zipfile.ZipFile(DATA / "release-1.0.0.zip") as archive:
        return _read_catalogue(zipfile.Path(archive))


@cache
def bundle_digest() -> str:
    """Changes whenever a bundled table does, and costs far less than reading them."""
    digest = hashlib.sha256()
    for table in sorted(DATA.glob("*.*")):
        digest.update(table.read_bytes())
    for row_type in Ring, Series, Rating, Machine:  # an empty cell stands for the field's default
        digest.update(repr([getattr(row_type, field.name, None) for field in fields(row_type)]).encode())
    return digest.hexdigest()


@cache
def rating_source_wordings() -> list[SourceWordings]:
    """A row stays when its rating is corrected, since stored results still cite it."""
    return _read(DATA / "rating-sources.csv", SourceWordings)


def _read_catalogue(folder: Path | zipfile.Path, with_rings: bool = True) -> Catalogue:
    return Catalogue(
        rings=tuple(_read(folder / "rings.csv", Ring)) if with_rings else (),
        series={row.key: row for row in _read(folder / "series.csv", Series)},
        ratings={(row.basis, row.series, row.structure): row for row in _read(folder / "ratings.csv", Rating)},
        machines={row.key: row for row in _read(folder / "machines.csv", Machine)},
    )


def _read(table: Path | zipfile.Path, row_type: type[Row]) -> list[Row]:
    adapter = TypeAdapter(row_type)
    with table.open("r", encoding="utf-8", newline="") as file:
        return [
            adapter.validate_python({key: cell for key, cell in row.items() if cell}) for row in csv.DictReader(file)
        ]
