"""What R&D orders: the ring, and all that its order code adds. It needs no sheet."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalogue.labels import choices
from catalogue.rings.catalogue import Catalogue
from catalogue.rings.designations import HOLE_TYPES, STEELS, find_rings
from catalogue.rings.designations.finding import is_spelling_of
from catalogue.rings.finish import (
    FINISH_FIELDS,
    GEAR_GRADES,
    PROTECTIONS,
    SEAL_MATERIALS,
    SEAL_TYPES,
    STANDARD,
    TOOTH_HARDENINGS,
    Finish,
)
from catalogue.rings.ring import Ring
from selection.decision import Decision
from selection.forms.entries import as_text
from selection.forms.quantities import NotatedForm, QuantityField

ORDER_FIELDS = ("spigot", "holes", "steel", *FINISH_FIELDS)
_SPIGOT = {"": None, "yes": True, "no": False}
_GRADES = {grade: str(grade) for grade in GEAR_GRADES}
_MENUS: dict[str, dict[Any, str]] = {
    "seal": SEAL_TYPES,
    "seal_material": SEAL_MATERIALS,
    "tooth_hardening": TOOTH_HARDENINGS,
    "gear_accuracy": _GRADES,
    "protection": PROTECTIONS,
}
_MOST_NAMED = 6


def _menu(name: str, label: Any, coerce: Callable[[Any], Any] = str) -> forms.TypedChoiceField:
    """Its blank entry gets its words from `OrderForm.suggest`."""
    entries = [("", ""), *choices(_MENUS[name])]
    return forms.TypedChoiceField(label=label, choices=entries, required=False, coerce=coerce, empty_value=None)


def choice_label(name: str, value: Any) -> str | None:
    """A choice of the order in words; None for a field that is no menu."""
    labels = (_MENUS | {"holes": HOLE_TYPES, "steel": STEELS}).get(name, {})
    return gettext(labels[value]) if value in labels else None


class OrderForm(NotatedForm):
    """A base for R&D's forms. Call `suggest` before showing it."""

    ring = forms.CharField(label=_("Ring"), required=False, max_length=200)
    series = forms.ChoiceField(label=_("Series"), required=False)
    spigot = forms.ChoiceField(
        label=_("Spigot"),
        required=False,
        choices=[("", _("Only if the loads need one")), ("yes", _("With spigot")), ("no", _("Without spigot"))],
    )
    holes = forms.ChoiceField(label=_("Mounting holes"), choices=choices(HOLE_TYPES))
    steel = forms.ChoiceField(label=_("Steel"), choices=choices(STEELS))
    hardened_depth_mm = QuantityField(_("Hardened depth of the raceways"), unit="mm")
    core_hardness_hb = QuantityField(_("Core hardness"), unit="HB")
    seal = _menu("seal", _("Seal"))
    seal_material = _menu("seal_material", _("Seal material"))
    protection = _menu("protection", _("Surface protection"))
    tooth_hardening = _menu("tooth_hardening", _("Tooth hardening"))
    flank_depth_mm = QuantityField(_("Hardened depth of the tooth flanks"), unit="mm")
    root_depth_mm = QuantityField(_("Hardened depth of the tooth roots"), unit="mm")
    gear_accuracy = _menu("gear_accuracy", _("Gear accuracy"), int)

    def __init__(self, data: Any, catalogue: Catalogue, **options: Any) -> None:
        super().__init__(data, **options)
        self.catalogue = catalogue
        self.meant_rings: list[Ring] = []  # for R&D to confirm, where the typed name is not exactly one ring's
        # A saved review may name a ring of a series that has been discontinued since.
        keys = [key for key in catalogue.series if key in catalogue.series_on_offer or key == data.get("series")]
        self.fields["series"].choices = [("", _("Any")), *zip(keys, keys, strict=True)]  # type: ignore[attr-defined]
        self.suggest(STANDARD)

    @staticmethod
    def entries_of(decision: Decision) -> dict[str, Any]:
        """A saved decision as this form's data."""
        series, designation = decision.ring or ("", "")
        spigot = next(key for key, value in _SPIGOT.items() if value is decision.spigot)
        entries = {name: as_text(getattr(decision, name)) for name in ORDER_FIELDS}
        return entries | {"ring": designation, "series": series, "spigot": spigot}

    def suggest(self, suggested: Finish) -> None:
        """Says in each menu what leaving it open will give."""
        for name, labels in _MENUS.items():
            value = getattr(suggested, name) or getattr(STANDARD, name)
            wording = _("Standard: %(choice)s") if value == getattr(STANDARD, name) else _("Suggested: %(choice)s")
            blank = ("", wording % {"choice": gettext(labels[value])})
            self.fields[name].choices = [blank, *choices(labels)]  # type: ignore[attr-defined]

    @property
    def has_finish(self) -> bool:
        """Whether any of those fields is filled in or at issue, and so must be in sight."""
        return any(self[name].value() or self[name].errors for name in FINISH_FIELDS)

    def order_values(self) -> dict[str, Any]:
        """The order's part of a `Decision`, from a valid form."""
        return {name: self.cleaned_data[name] for name in ORDER_FIELDS} | {
            "spigot": _SPIGOT[self.cleaned_data["spigot"]]
        }

    def chosen_ring(self) -> Ring | None:
        """None for a blank name, and with an error for one that is not exactly one ring's."""
        text = self.cleaned_data["ring"]
        series = self.cleaned_data["series"]
        if not text or (series, text) in self.catalogue.by_key:
            return self.catalogue.by_key.get((series, text))
        named = find_rings(text, self.catalogue.all_rings, series)
        if len(named) == 1 and is_spelling_of(text, named[0]):
            return named[0]
        self.meant_rings = named[:_MOST_NAMED]
        if len(named) == 1:
            message = gettext(
                "This is not exactly a ring's designation. A suffix may stand for a special version, which the "
                "catalogue ring is not. Confirm the catalogue ring, or derive a special ring from it."
            )
        elif named:
            message = gettext("This names several rings. Choose one of them.")
        else:
            message = gettext("The catalogue has no such ring.")
        self.add_error("ring", message)
        return None
