"""Which rings the catalogue page lists, and in what order."""

import operator
from collections.abc import Callable
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from catalogue.forms.fields import NumberField
from catalogue.labels import choices
from catalogue.listing import Entry, entries
from catalogue.rings.catalogue import Catalogue
from catalogue.rings.designations import find_rings
from catalogue.rings.ring import GEARS, STRUCTURES

COLUMNS: dict[str, Callable[[Entry], Any]] = {
    "designation": lambda entry: entry.ring.designation,
    "raceway": lambda entry: entry.ring.raceway_mm,
    "outer": lambda entry: entry.ring.overall_outer_mm,
    "inner": lambda entry: entry.ring.overall_inner_mm,
    "height": lambda entry: entry.ring.height_mm,
    "capacity": lambda entry: entry.capacity_kn,
    "moment": lambda entry: entry.moment_knm,
    "mass": lambda entry: entry.ring.mass_kg or entry.ring.estimated_mass_kg,
}
_HEADINGS = {
    "designation": _("Designation"),
    "raceway": _("Raceway, mm"),
    "outer": _("Outer Ø, mm"),
    "inner": _("Inner Ø, mm"),
    "height": _("Height, mm"),
    "capacity": _("C0, kN"),
    "moment": _("Moment, kN·m"),
    "mass": _("Mass, kg"),
}
DEFAULT_SORT = "raceway"

# A ring of unknown diameter stays in the list unless what is known of it already breaks the limit.
_LIMITS: dict[str, tuple[Callable[[Entry], float], Callable[[float, float], bool]]] = {
    "min_raceway": (COLUMNS["raceway"], operator.ge),
    "max_raceway": (COLUMNS["raceway"], operator.le),
    "max_outer": (
        lambda entry: COLUMNS["outer"](entry) or entry.ring.outer_mm or entry.ring.outer_bolt_circle_mm,
        operator.le,
    ),
    "min_inner": (
        lambda entry: COLUMNS["inner"](entry) or entry.ring.inner_mm or entry.ring.inner_bolt_circle_mm,
        operator.ge,
    ),
    "max_height": (COLUMNS["height"], operator.le),
    "min_capacity": (lambda entry: COLUMNS["capacity"](entry) or 0, operator.ge),
    "min_moment": (lambda entry: COLUMNS["moment"](entry) or 0, operator.ge),
}
_ANY = [("", _("Any"))]


def _limit(label: Any) -> NumberField:
    return NumberField(label=label, required=False, min_value=0)


class RingFilter(forms.Form):
    q = forms.CharField(label=_("Designation"), required=False, max_length=200, widget=forms.SearchInput)
    series = forms.ChoiceField(label=_("Series"), required=False)
    structure = forms.ChoiceField(label=_("Structure"), required=False, choices=_ANY + choices(STRUCTURES))
    gear = forms.ChoiceField(label=_("Gear"), required=False, choices=_ANY + choices(GEARS))
    min_raceway = _limit(_("Raceway from, mm"))
    max_raceway = _limit(_("Raceway up to, mm"))
    max_outer = _limit(_("Outer Ø up to, mm"))
    min_inner = _limit(_("Inner Ø from, mm"))
    max_height = _limit(_("Height up to, mm"))
    min_capacity = _limit(_("Capacity C0 from, kN"))
    min_moment = _limit(_("Moment from, kN·m"))
    unknown_gears = forms.BooleanField(label=_("Include rings whose gear data are on request"), required=False)

    def __init__(self, data: Any, catalogue: Catalogue) -> None:
        super().__init__(data)
        self.catalogue = catalogue
        offered = [(key, f"{key} · {series.title}") for key, series in catalogue.series_on_offer.items()]
        self.fields["series"].choices = [*_ANY, *offered]  # type: ignore[attr-defined]

    @property
    def limits(self) -> list[forms.BoundField]:
        return [self[name] for name in _LIMITS]

    @property
    def has_limits(self) -> bool:
        return any(field.data for field in self.limits)

    def clean(self) -> None:
        low, high = self.cleaned_data.get("min_raceway"), self.cleaned_data.get("max_raceway")
        if low is not None and high is not None and low > high:
            self.add_error("max_raceway", _("Enter a value no smaller than “Raceway from”."))

    def is_listed(self, entry: Entry) -> bool:
        """A ring with an unknown gear is listed on request, and searching for its name is one."""
        return not entry.ring.gear_unknown or bool(self.cleaned_data["unknown_gears"] or self.cleaned_data["q"])

    def matches(self) -> list[Entry]:
        """The available rings that meet every filter. The form must be valid."""
        wanted = self.cleaned_data
        found = [entry for entry in entries(self.catalogue).values() if entry.on_offer]
        if text := wanted["q"]:
            named = {ring.key for ring in find_rings(text, self.catalogue.on_offer)}
            found = [
                entry
                for entry in found
                if (entry.ring.key in named if named else text.casefold() in entry.ring.designation.casefold())
            ]
        for name in ("series", "structure", "gear"):
            if wanted[name]:
                found = [entry for entry in found if getattr(entry.ring, name) == wanted[name]]
        for name, (measure, meets) in _LIMITS.items():
            if wanted[name] is not None:
                found = [entry for entry in found if meets(measure(entry), wanted[name])]
        return found


def in_order(found: list[Entry], sort: str) -> list[Entry]:
    """By one of `COLUMNS`, falling if `sort` starts with a minus. Unknown values come last either way."""
    value = COLUMNS[sort.removeprefix("-")]
    known = sorted((entry for entry in found if value(entry) is not None), key=value, reverse=sort.startswith("-"))
    return known + [entry for entry in found if value(entry) is None]


def table_columns(sort: str = "") -> list[dict[str, Any]]:
    """Each column's heading, how the table is sorted by it, and the sort that a click on it asks for."""
    return [
        {
            "heading": heading,
            "order": {name: "ascending", f"-{name}": "descending"}.get(sort),
            "next_sort": f"-{name}" if sort == name else name,
        }
        for name, heading in _HEADINGS.items()
    ]
