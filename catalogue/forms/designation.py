"""The designation page's two forms: a code to read, and the choices that build one."""

from dataclasses import replace
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from catalogue.labels import choices
from catalogue.rings.designations.code import JBT2300_FAMILIES, Code, can_exist
from catalogue.rings.designations.explaining import GEARS_WITH_MODULE
from catalogue.rings.designations.options import (
    ACCURACIES,
    FITS,
    HARDENING_DIGITS,
    HARDENINGS,
    HOLE_TYPES,
    SEAL_DIGITS,
    SEALS,
    STEELS,
    Options,
    key_of,
)
from catalogue.rings.designations.parsing import MAX_LENGTH
from catalogue.rings.ring import GEARS, STRUCTURES

NOT_STATED = [("", _("Not stated"))]


class CodeForm(forms.Form):
    q = forms.CharField(
        label=_("Designation or order code"),
        required=False,
        max_length=MAX_LENGTH,
        widget=forms.TextInput({"autocomplete": "off", "autocapitalize": "characters", "spellcheck": "false"}),
    )


class OptionsForm(forms.Form):
    fit = forms.ChoiceField(label=_("Spigot"), choices=choices({key: FITS[key] for key in ("plain", "spigot")}))
    holes = forms.ChoiceField(label=_("Mounting holes"), choices=choices(HOLE_TYPES))
    steel = forms.ChoiceField(label=_("Steel"), choices=NOT_STATED + choices(STEELS), required=False)
    seal = forms.ChoiceField(label=_("Seal"), choices=choices(SEALS))
    hardening = forms.ChoiceField(label=_("Tooth hardening"), choices=choices(HARDENINGS))
    accuracy = forms.ChoiceField(label=_("Accuracy (long form only)"), choices=choices(ACCURACIES))

    @classmethod
    def starting_values(cls, stated: Options) -> dict[str, str]:
        """What a code states, where the form offers it, and the usual make for the rest."""
        usual = {"fit": "plain", "holes": "through", "steel": "", "seal": "1", "hardening": "0", "accuracy": "4"}
        stated = replace(
            stated,
            seal=stated.seal or SEAL_DIGITS.get(stated.finish.seal or ""),
            hardening=stated.hardening or HARDENING_DIGITS.get(stated.finish.tooth_hardening or ""),
        )
        offered: dict[str, Any] = cls.base_fields
        return {
            name: value if (value := getattr(stated, name)) and offered[name].valid_value(value) else default
            for name, default in usual.items()
        }

    def options(self, stated: Options) -> Options:
        """The form's choices, and those of a typed code that the form does not offer."""
        picked: dict[str, Any] = {name: value or None for name, value in self.cleaned_data.items()}
        chosen = replace(stated, **picked)
        finish = replace(
            stated.finish,
            seal=key_of(SEAL_DIGITS, chosen.seal),
            tooth_hardening=key_of(HARDENING_DIGITS, chosen.hardening),
        )
        finish = replace(
            finish,
            flank_depth_mm=finish.flank_depth_mm if finish.hardens_flanks else None,
            root_depth_mm=finish.root_depth_mm if finish.hardens_roots else None,
        )
        return replace(chosen, finish=finish)


class SizeForm(forms.Form):
    family = forms.ChoiceField(
        label=_("Structure"), choices=choices({key: STRUCTURES[name] for key, name in JBT2300_FAMILIES.items()})
    )
    gear_mark = forms.ChoiceField(label=_("Gear"), choices=choices({"0": GEARS["none"], **GEARS_WITH_MODULE}))
    raceway_mm = forms.IntegerField(label=_("Raceway diameter, mm"), min_value=150, max_value=9999)
    element_mm = forms.IntegerField(label=_("Rolling element diameter, mm"), min_value=10, max_value=99)

    def clean(self) -> None:
        if not self.errors and not can_exist(self.cleaned_data["element_mm"], self.cleaned_data["raceway_mm"]):
            self.add_error("element_mm", _("No ring has rolling elements this large on so small a raceway."))

    def code(self) -> Code:
        return Code(system="numeric", **self.cleaned_data)
