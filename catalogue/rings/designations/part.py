"""One part of a code, explained."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Part:
    mark: str
    name: str
    meaning: str
