"""The form's fields in the offline workbook, and back."""

import re
from collections.abc import Iterator
from typing import Any

from django import forms
from django.conf import settings
from django.utils import translation
from django.utils.translation import gettext as _

from catalogue.rings.bundled import first_release_catalogue
from catalogue.rings.catalogue import Catalogue
from selection.forms.entries import as_text
from selection.forms.quantities import Notation, QuantityField
from selection.forms.sheet import GEAR_PARTS, SECTIONS, ContactForm, SheetForm
from selection.intake.sheet_workbook import TemplateField, write_template


def _fields(catalogue: Catalogue) -> Iterator[tuple[str, str, Any]]:
    sheet = SheetForm(catalogue=catalogue, notation=Notation())
    for key, (title, names) in SECTIONS.items():
        for name in names:
            item = sheet.fields[name]
            yield name, f"{title}: {item.label}" if key in GEAR_PARTS else str(item.label), item
    yield from ((name, str(item.label), item) for name, item in ContactForm.base_fields.items())


def template(catalogue: Catalogue) -> bytes:
    """The blank workbook, in the reader's language."""
    fields = []
    for name, label, item in _fields(catalogue):
        if isinstance(item, forms.MultipleChoiceField):
            words = [key if name == "series" else str(text) for key, text in item.choices]  # type: ignore[union-attr, misc]
            hint = _("Any of these, with commas between: %(keys)s") % {"keys": ", ".join(words)}
            fields.append(TemplateField(name, label, hint=hint, is_text=True))
        else:
            unit = f" [{item.symbol}]" if isinstance(item, QuantityField) and item.symbol else ""
            menu = [str(text) for key, text in getattr(item, "choices", []) if key]
            fields.append(
                TemplateField(name, label + unit, menu, str(item.help_text), isinstance(item, forms.CharField))
            )
    return write_template(fields)


def entries_of(values: dict[str, str | float], catalogue: Catalogue) -> dict[str, Any]:
    """Form entries from a workbook in either language. A value that is none of the choices fails in the form."""
    if not values:
        return {}
    keys: dict[tuple[str, str], str] = {}
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            # A workbook that was downloaded earlier offers the machines under the titles of that time.
            machines = first_release_catalogue().machines
            keys |= {("machine", machine.title.casefold()): key for key, machine in machines.items()}
            for name, _label, item in _fields(catalogue):
                keys |= {(name, str(text).casefold()): key for key, text in getattr(item, "choices", [])}
    entries: dict[str, Any] = {}
    for name, _label, item in _fields(catalogue):
        if name not in values:
            continue
        text = as_text(values[name]).strip()
        if isinstance(item, forms.MultipleChoiceField):
            parts = [keys.get((name, part.strip().casefold()), part) for part in re.split("[,;，；、]", text)]
            entries[name] = [word.zfill(2) if word.isdecimal() else word for word in " ".join(parts).split()]
        elif isinstance(item, QuantityField) and item.quantity and isinstance(values[name], float):
            entries[name] = f"{text} {item.symbol}"  # the workbook's unit holds, whatever the page's menus say
        else:
            entries[name] = keys.get((name, text.casefold()), text)
    return entries
