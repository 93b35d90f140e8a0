"""How the sheet offers the machines: their groups, their pictures, and the questions that fit each."""

from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext_lazy as _

from catalogue.rings.catalogue import Catalogue

# Each group's title and its machines, each with a picture from templates/selection/sheet/_pictures.html.
_GROUPS: list[tuple[Any, dict[str, str]]] = [
    (
        _("Tower cranes"),
        {
            "tower_crane_top_light": "tower",
            "tower_crane_top": "tower",
            "tower_crane_top_heavy": "tower",
            "tower_crane_bottom": "self-erecting",
        },
    ),
    (
        _("Mobile cranes, platforms"),
        {
            "truck_crane": "truck",
            "crawler_crane": "crawler",
            "railway_crane": "railway",
            "aerial_platform": "platform",
            "concrete_pump": "pump",
        },
    ),
    (
        _("Jib, port and ship cranes"),
        {
            "jib_crane": "jib",
            "harbour_crane": "harbour",
            "grab_crane": "grab",
            "deck_crane": "deck",
            "offshore_crane": "offshore",
        },
    ),
    (
        _("Excavators, bulk handling"),
        {
            "excavator": "excavator",
            "excavator_large": "excavator",
            "dragline": "dragline",
            "bucket_wheel": "bucket-wheel",
            "stacker_reclaimer": "stacker",
            "conveyor": "stacker",
        },
    ),
    (
        _("Turntables, plant, energy"),
        {
            "turntable": "turntable",
            "robot": "robot",
            "ladle_turret": "ladle",
            "metallurgical_crane": "bridge",
            "wind_turbine": "wind",
        },
    ),
]
_PICTURES = {key: picture for _title, members in _GROUPS for key, picture in members.items()}

ALL_GUIDES = ("turntable", "jib", "crane", "platform")
_GUIDES = {
    "turntable": ("turntable",),
    "jib_crane": ("jib", "crane"),
    "deck_crane": ("jib", "crane"),
    "aerial_platform": ("platform",),
    **dict.fromkeys(_GROUPS[0][1], ("crane",)),
    **dict.fromkeys(("truck_crane", "crawler_crane", "railway_crane", "harbour_crane", "grab_crane"), ("crane",)),
}


def guides_of(machine: str) -> tuple[str, ...]:
    """The sets of questions that fit a machine. None fits where digging, pumping or process forces count."""
    if not machine or machine in _PICTURES:
        return _GUIDES.get(machine, ())
    return ALL_GUIDES


@dataclass(frozen=True)
class MachineChoice:
    key: str
    title: str
    picture: str
    guides: tuple[str, ...]


def machine_groups(catalogue: Catalogue) -> list[tuple[Any, list[MachineChoice]]]:
    """Every machine of the catalogue, once. The last group takes the general ones and the operator's own."""
    others = [key for key in catalogue.machines if key not in _PICTURES]

    def choice(key: str) -> MachineChoice:
        return MachineChoice(key, catalogue.machines[key].title, _PICTURES.get(key, "ring"), guides_of(key))

    groups = [
        (title, [choice(key) for key in keys if key in catalogue.machines])
        for title, keys in (*_GROUPS, (_("Other machines"), others))
    ]
    return [(title, members) for title, members in groups if members]
