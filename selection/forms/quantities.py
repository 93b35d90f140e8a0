"""Number fields that know their unit, and keep what was typed beside what was read."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from django import forms
from django.utils.html import format_html
from django.utils.translation import gettext as _

from catalogue.reading.numbers import (
    AmbiguousNumberError,
    NumberError,
    could_be_thousands,
    plain,
    read_number,
    split_number,
)
from selection.intake.units import MENUS, base_unit, read_quantity, split_quantity

_LOADS = ("force", "moment", "weight")
_FAHRENHEIT = re.compile(r"(?P<number>.*?) ?(?:[°º]? ?F|℉)", re.IGNORECASE)


@dataclass
class Notation:
    """How one person writes numbers: the unit chosen for each quantity, and the decimal mark if it shows."""

    units: dict[str, str] = field(default_factory=dict)
    decimal: str | None = None
    us: bool = False

    def unit(self, quantity: str) -> str:
        chosen = self.units.get(quantity, "")
        menu = MENUS[quantity]
        return chosen if chosen in menu else next(iter(menu))

    def symbol(self, quantity: str) -> str:
        return MENUS[quantity][self.unit(quantity)].symbol

    def mark_of(self, text: str) -> str | None:
        """The decimal mark to read this text with. With US units, 45,000 is forty-five thousand.

        >>> Notation(us=True).mark_of("45,000"), Notation(decimal=",", us=True).mark_of("1.685")
        ('.', None)
        """
        if not (self.us and could_be_thousands(text)):
            return self.decimal
        return "." if "," in plain(text) or self.decimal != "," else None

    def mostly_us(self, numbers: Iterable[tuple[str, str]], menu: str) -> bool:
        """Whether half or more of the loads among these quantities and texts are in US units. With none, the menu."""
        units = []
        for quantity, text in numbers:
            if quantity in _LOADS:
                with suppress(NumberError):
                    units.append(split_quantity(text, quantity)[1] or MENUS[quantity][self.unit(quantity)])
        units = units or [MENUS[menu][self.unit(menu)]]
        return 2 * sum(unit.is_us for unit in units) >= len(units)

    def written(self, value: float, quantity: str) -> str:
        """A value in the base unit, as this person would type it.

        >>> Notation({"force": "t"}, ",").written(24.516625, "force")
        '2,5'
        """
        number = float(f"{value / MENUS[quantity][self.unit(quantity)].factor:.8g}")
        return number_text(number).replace(".", self.decimal or ".")


def number_text(value: float) -> str:
    """A number for a field, written so that it cannot be read as grouped thousands.

    >>> number_text(1685.0), number_text(1.685)
    ('1685', '1.6850')
    """
    text = repr(float(value)).removesuffix(".0")
    return text + "0" if could_be_thousands(text) else text


@dataclass(frozen=True)
class Reading:
    """One of the two things that a number such as 45,000 can mean."""

    mark: str  # the decimal mark that gives it
    number: str
    is_thousands: bool
    text: str  # for the field, where it has only this meaning


def readings(text: str) -> list[Reading]:
    """Both meanings of an ambiguous number, the larger first.

    >>> [reading.text for reading in readings("45,000 N") + readings("1,685")]
    ['45000 N', '45 N', '1685', '1,6850']
    """
    number, unit = split_number(text)
    own_mark = "," if "," in number else "."
    found = []
    for mark in sorted(".,", key=lambda mark: mark == own_mark):
        value = read_number(number, mark)
        # The writer's own mark is kept, or the settled number would vouch for the other one.
        settled = number_text(value).replace(".", own_mark)
        shown = f"{value:.15g}".replace(".", own_mark)
        found.append(Reading(mark, shown, mark != own_mark, f"{settled} {unit}".strip()))
    return found


class QuantityField(forms.Field):
    """Gives a value in the base unit. The sheet itself checks the range, for form and API alike."""

    def __init__(
        self,
        label: Any,
        quantity: str = "",
        *,
        unit: str = "",
        whole: bool = False,
        signed: bool = False,
        large: bool = False,
        **options: Any,
    ) -> None:
        # A phone's number pad has no minus sign.
        attrs = {"autocomplete": "off", "maxlength": "60"} | ({} if signed else {"inputmode": "decimal"})
        attrs |= {"data-quantity": quantity} if quantity else {}
        super().__init__(label=label, required=False, widget=forms.TextInput(attrs), **options)
        self.title = label
        self.quantity = quantity
        self.whole = whole
        # Where a value may well run into thousands, 1.685 is as open to two readings as 1,685.
        self.large = large or quantity in (*_LOADS, "length", "inertia")
        self.symbol = base_unit(quantity).symbol if quantity else unit
        self.notation = Notation()
        self.typed = ""  # set where the value differs from a plain reading of the text
        self.readings: list[Reading] = []  # set where the text is ambiguous

    def to_python(self, value: Any) -> float | None:
        text = str(value or "").strip()
        if not text:
            return None
        try:
            number = self._read(text)
        except AmbiguousNumberError:
            self.readings = readings(text)
            large, small = (reading.number.replace(",", ".") for reading in self.readings)
            values = {"text": split_number(text)[0], "large": large, "small": small}
            raise forms.ValidationError(
                _("“%(text)s” may mean %(large)s or %(small)s. Which is it?") % values
            ) from None
        except NumberError as error:
            raise forms.ValidationError(str(error)) from None
        if self.whole and not number.is_integer():
            raise forms.ValidationError(_("Enter a whole number."))
        return int(number) if self.whole else number

    def _read(self, text: str) -> float:
        decimal = self.notation.mark_of(text)
        two_ways = could_be_thousands(text)
        self.typed = text if two_ways else ""
        if self.large and two_ways:
            read_number(split_number(text)[0], decimal, assume_point=False)
        if self.quantity:
            reading = read_quantity(text, self.quantity, self.notation.unit(self.quantity), decimal)
            self.typed = reading.typed if reading.converted or two_ways else ""
            return reading.value
        if self.symbol == "°C" and (fahrenheit := _FAHRENHEIT.fullmatch(text)):
            self.typed = f"{fahrenheit['number']} °F"
            return round((read_number(fahrenheit["number"], decimal) - 32) / 1.8, 9)
        return read_number(text.removesuffix(self.symbol), decimal)


class NotatedForm(forms.Form):
    """Hands its notation to its quantity fields, and puts the unit into their labels."""

    use_required_attribute = False

    def __init__(self, data: Any = None, *, notation: Notation, prefix: str | None = None, lean: bool = False) -> None:
        """A lean form has only the fields that hold something. It is for reading, and cannot be shown."""
        self.notation = notation
        if lean:
            self.base_fields = {}  # type: ignore[misc]
        super().__init__(data, prefix=prefix, label_suffix="" if lean else None)
        for item in self.quantity_fields().values():
            item.notation = notation
        start = f"{prefix}-" if prefix else ""
        for name, declared in type(self).base_fields.items() if lean else ():
            if declared.required or data.get(start + name):
                self._take(name)

    def _take(self, name: str) -> None:
        """Adds a field to a lean form. Deep copies of all fields and widgets would take longer than the selection."""
        declared = type(self).base_fields[name]
        item = self.fields[name] = object.__new__(type(declared))  # `copy` takes five times as long
        item.__dict__.update(declared.__dict__)
        if isinstance(item, QuantityField):
            item.notation = self.notation

    def _clean_fields(self) -> None:
        """As Django's, without the bound fields, which only a page needs."""
        for name, item in self.fields.items():
            try:
                value = item.widget.value_from_datadict(self.data, self.files, self.add_prefix(name))
                self.cleaned_data[name] = item.clean(value)
                if own_rule := getattr(self, f"clean_{name}", None):
                    self.cleaned_data[name] = own_rule()
            except forms.ValidationError as error:
                self.add_error(name, error)

    def blame(self, name: str, message: str | forms.ValidationError) -> bool:
        """Puts a message beside a field, if this kind of form has one of that name."""
        if name not in type(self).base_fields:
            return False
        if name not in self.fields:
            self._take(name)
        self.add_error(name, message)
        return True

    def disregard(self, names: Iterable[str]) -> None:
        """For fields that are out of sight: they keep their text, but neither count nor complain."""
        for name in names:
            self.errors.pop(name, None)
            self.cleaned_data.pop(name, None)

    def quantity_fields(self) -> dict[str, QuantityField]:
        return {name: item for name, item in self.fields.items() if isinstance(item, QuantityField)}

    def __getitem__(self, name: str) -> forms.BoundField:
        bound = super().__getitem__(name)
        item = bound.field
        if isinstance(item, QuantityField) and item.symbol:
            bound.label = _UnitLabel(item)  # type: ignore[assignment]
        return bound

    def values(self) -> dict[str, Any]:
        """The cleaned values that were filled in."""
        return {name: value for name, value in self.cleaned_data.items() if value not in (None, "", [])}

    def typed(self) -> dict[str, str]:
        """The text behind each value that was converted, or that could have been read in two ways."""
        fields = self.quantity_fields()
        return {name: item.typed for name, item in fields.items() if item.typed and name in self.cleaned_data}


class _UnitLabel:
    """Written out only when a page shows it; the live preview validates forms without showing them."""

    def __init__(self, item: QuantityField) -> None:
        self.item = item

    def __str__(self) -> str:
        item = self.item
        symbol = item.notation.symbol(item.quantity) if item.quantity else item.symbol
        return format_html('{} <span class="unit" data-unit="{}">{}</span>', item.title, item.quantity, symbol)

    __html__ = __str__
