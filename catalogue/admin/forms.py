"""The admin's forms for the catalogue. Reverting to an old version goes through them too."""

from decimal import Decimal
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from catalogue import models
from catalogue.exchange.columns import COLUMNS, KEY_COLUMNS
from catalogue.exchange.notation import curve_text, read_curve
from catalogue.forms.fields import NumberField
from catalogue.models.tables import RACEWAY_SPECIFICATION, series_spelling
from catalogue.reading.numbers import NumberError
from catalogue.rings.consistency import broken_rules
from catalogue.rings.ring import Curve, Ring
from catalogue.rings.rules.values import CURVE_FIELDS
from catalogue.rings.special import is_special_designation
from catalogue.store import current_catalogue


class CurveField(forms.Field):
    widget = forms.Textarea(attrs={"rows": 4, "cols": 24, "class": "curve", "spellcheck": "false"})

    def to_python(self, value: Any) -> Curve:
        try:
            return read_curve(value or "")
        except NumberError as error:
            raise forms.ValidationError(str(error), code="invalid") from None

    def prepare_value(self, value: Any) -> Any:
        return curve_text(tuple(value), "\n") if isinstance(value, list | tuple) else value

    def has_changed(self, initial: Any, data: Any) -> bool:
        return super().has_changed(tuple(map(tuple, initial or ())), data)


class CatalogueForm(forms.ModelForm):
    reason = forms.CharField(
        label=_("Reason for the change"),
        max_length=100,
        required=False,
        help_text=_("Shown in the history."),
        widget=forms.TextInput(attrs={"class": "vTextField"}),
    )
    version = forms.IntegerField(required=False, widget=forms.HiddenInput)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.saved = not self.instance._state.adding
        self.initial["version"] = self.latest_version()
        if self.saved and "key" in self.fields:
            self.fields["key"].disabled = True
            self.fields["key"].help_text = _("Sheets and addresses use the key, so it cannot be changed.")

    def latest_version(self) -> int:
        return (self.instance.history.values_list("history_id", flat=True).first() or 0) if self.saved else 0

    def clean(self) -> dict[str, Any]:
        super().clean()
        # "Save as new" sends the version of the entry that it copies.
        if self.saved and self.cleaned_data.get("version") not in (None, self.initial["version"]):
            raise forms.ValidationError(
                _("Someone changed this entry while you were editing it. Open it again and repeat your change.")
            )
        return self.cleaned_data


class PriceField(NumberField):
    def to_python(self, value: Any) -> Decimal | None:  # type: ignore[override]  # money is decimal
        number = super().to_python(value)
        return None if number is None else Decimal(repr(number))

    def validate(self, value: Any) -> None:
        """The model checks the range and the decimals."""


class SeriesForm(CatalogueForm):
    _KEPT_WHEN_BLANK = (*RACEWAY_SPECIFICATION, "friction_factor")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name in self.fields.keys() & self._KEPT_WHEN_BLANK:
            self.fields[name].required = False

    def clean(self) -> dict[str, Any]:
        values = super().clean()
        for name in self._KEPT_WHEN_BLANK:
            if name in values and values[name] is None:
                values[name] = getattr(self.instance, name)
        return values

    def clean_key(self) -> str:
        key: str = self.cleaned_data["key"]
        for other in [] if self.saved else models.Series.objects.values_list("key", flat=True):
            if series_spelling(other) == series_spelling(key):
                raise forms.ValidationError(_("Series “%(key)s” already exists."), params={"key": other})
        return key


class RingForm(CatalogueForm):
    list_price = PriceField(label=_("List price"), required=False)

    class Meta:
        field_classes = dict.fromkeys(CURVE_FIELDS, lambda encoder, decoder, **options: CurveField(**options))
        widgets = {name: forms.Textarea(attrs={"rows": 3, "class": "vLargeTextField"}) for name in ("note", "doubt")}
        help_texts = {
            "outer_mm": _("Of the body, without the teeth."),
            "inner_mm": _("Of the body, without the teeth."),
            "shift": _("x in tip diameter = m·(z ± 2 + 2x)."),
            "doubt": _("Shown on the ring's page, one doubt per line, with those that the rules find."),
            "note": _("Shown on the ring's page."),
            "retired": _("A retired ring is no longer recommended. Requests that use it keep it."),
            "plug_takes_hole": _("The bolt checks then count one bolt fewer on each circle."),
            "gear_reconstructed": _("Sends the ring to review. Untick it once a drawing confirms the gear."),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.special_number is not None:
            for name in self.fields.keys() & KEY_COLUMNS:
                self.fields[name].disabled = True

    def clean_designation(self) -> str:
        designation: str = self.cleaned_data["designation"]
        if is_special_designation(designation) and designation != self.instance.designation:
            raise forms.ValidationError(_("Such numbers belong to special rings, which R&D derives within a review."))
        return designation

    def clean_currency(self) -> str:
        return str(self.cleaned_data["currency"]).upper()

    def clean(self) -> dict[str, Any]:
        values = super().clean()
        if self.errors:
            return values
        ring = Ring(**{name: values[name] for name in COLUMNS} | {"series": values["series"].key})
        stored = models.Ring.objects.filter(pk=self.instance.pk).first()
        if stored and (stored.series_id, stored.designation) != ring.key and stored.is_in_use():
            self.add_error(
                "designation" if stored.series_id == ring.series else "series",
                _("A request uses this ring, so it keeps its series and designation. Retire it and add a new one."),
            )
        for rule in broken_rules(ring, current_catalogue()):
            self.add_error(rule.field, rule.message)
        return values
