"""The forms of the set-up page. Each saves one step."""

from dataclasses import replace
from typing import Any, NamedTuple

from django import forms
from django.http import QueryDict
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from catalogue import models
from catalogue.admin.maker import MakerForm
from catalogue.forms.fields import NumberField
from catalogue.labels import choices
from catalogue.models.history import save_change
from catalogue.models.tables import RACEWAY_SPECIFICATION
from catalogue.rings.catalogue import BASES, Catalogue

_REASON = _("Set-up page")


class CompanyForm(MakerForm):
    class Meta(MakerForm.Meta):
        model = models.Maker
        fields = ["name", "name_zh", "email", "address", "accent"]
        widgets = {"address": forms.Textarea(attrs={"rows": 2}), "accent": forms.ColorInput}


class SoldSeriesForm(forms.Form):
    series = forms.ModelMultipleChoiceField(
        models.Series.objects.all(),
        label=_("Series that you sell"),
        widget=forms.CheckboxSelectMultiple,
        error_messages={"required": _("Keep at least one series, or no ring can be recommended.")},
    )

    def save(self, user: Any) -> None:
        sold = set(self.cleaned_data["series"])
        for series in models.Series.objects.all():
            if series.on_offer != (series in sold):
                series.on_offer = series in sold
                save_change(series, str(_REASON), user)


class SpecificationForm(forms.ModelForm):
    """One series' row in the table of raceway specifications."""

    class Meta:
        model = models.Series
        fields = RACEWAY_SPECIFICATION
        field_classes = dict.fromkeys(RACEWAY_SPECIFICATION, NumberField)

    def __init__(self, data: QueryDict | None, series: models.Series) -> None:
        super().__init__(data, instance=series, prefix=f"series-{series.key}", use_required_attribute=False)
        for item in self.fields.values():
            item.help_text = ""  # the table's heading explains the column
            item.widget.attrs |= {"class": "form-control", "aria-label": f"{series.key}: {item.label}"}


class RatingsForm(forms.Form):
    """The default rating basis, with the specification of each available series in `rows`."""

    default_basis = forms.ChoiceField(label=_("Default rating basis"), choices=choices(BASES), widget=forms.RadioSelect)
    edition = forms.CharField(widget=forms.HiddenInput)

    def __init__(self, data: QueryDict | None, catalogue: Catalogue) -> None:
        self.catalogue = catalogue
        edition = models.Edition.current()
        available = list(models.Series.objects.filter(on_offer=True))
        self.is_stale = data is not None and data.get("edition") != edition
        self.for_all = _typed_for_all(data) if data is not None else {}
        if data is not None:
            data = _spread_over(available, data, self.for_all)
            data["edition"] = edition  # having been told, the user may save again
        super().__init__(data, initial={"default_basis": catalogue.default_basis, "edition": edition})
        self.rows = [SpecificationForm(data, series) for series in available]

    @property
    def columns(self) -> list[tuple[str, str, str, str]]:
        """The name and label of each input in the row for all series, and a refused value with its error."""
        labels = SpecificationForm.base_fields
        refused = {name: typed for name, typed in self.for_all.items() if typed.error}
        return [
            (f"all-{name}", capfirst(str(labels[name].label)), *refused.get(name, ("", "")))
            for name in RACEWAY_SPECIFICATION
        ]

    def clean(self) -> None:
        if self.is_stale:
            raise forms.ValidationError(
                _("Someone changed the catalogue after you opened this page. Saving again replaces their values.")
            )
        if not all(row.is_valid() for row in self.rows) or any(typed.error for typed in self.for_all.values()):
            raise forms.ValidationError(_("Correct the marked values in the table."))

    def as_typed(self) -> Catalogue:
        """The catalogue as it would be after saving."""
        stored = self.catalogue.series
        typed = {row.instance.key: replace(stored[row.instance.key], **row.cleaned_data) for row in self.rows}
        return replace(self.catalogue, series=stored | typed, default_basis=self.cleaned_data["default_basis"])

    def save(self, maker: models.Maker, user: Any) -> None:
        for row in self.rows:
            if row.has_changed():
                save_change(row.instance, str(_REASON), user)
        maker.default_basis = self.cleaned_data["default_basis"]
        maker.save()


class MailCheckForm(forms.Form):
    address = forms.EmailField(label=_("Send a test mail to"), max_length=254)


class _Typed(NamedTuple):
    text: str
    error: str


def _typed_for_all(data: QueryDict) -> dict[str, _Typed]:
    """By field, what stands in the row for all series."""
    typed = {}
    for name in RACEWAY_SPECIFICATION:
        if text := data.get(f"all-{name}", "").strip():
            try:
                value = SpecificationForm.base_fields[name].clean(text)
                models.Series._meta.get_field(name).run_validators(value)  # type: ignore[union-attr]
                typed[name] = _Typed(text, "")
            except forms.ValidationError as error:
                typed[name] = _Typed(text, error.messages[0])
    return typed


def _spread_over(available: list[models.Series], data: QueryDict, for_all: dict[str, _Typed]) -> QueryDict:
    """A sound value in the row for all series goes into every row of its column."""
    spread = data.copy()
    for name, typed in for_all.items():
        if not typed.error:
            for series in available:
                spread[f"series-{series.key}-{name}"] = typed.text
    return spread
