"""The bundled rings' sources and notes in the reader's language. Any other text stays as it was typed."""

import re

from catalogue.text import gettext, gettext_noop

_SOURCES = ("Chenghui", "Longwei", "Tongli", "JB/T 2300-2011", gettext_noop("distributor leaflet"))
_NOTES = (
    gettext_noop("The gear columns are illegible in the source; the mounting data are those of the QU ring."),
    gettext_noop("Module, teeth and tip diameter are a model-made reconstruction."),
    gettext_noop("A misprint in the source is corrected."),
    gettext_noop(
        "The source gives an allowed and a maximum tooth force, not one per heat treatment; this is the maximum."
    ),
    gettext_noop("The height is read from an unlabelled column."),
    gettext_noop("The printed mass of %(value)s kg is far below the volume of steel and is left out."),
    gettext_noop("Gear and mass are missing from the source."),
    gettext_noop("Printed as %(value)s."),
)
_PATTERNS = {note: re.compile(re.escape(note).replace(re.escape("%(value)s"), r"(?P<value>\S+)")) for note in _NOTES}


def source_text(source: str) -> str:
    names = source.split(", ")
    return ", ".join(map(gettext, names)) if all(name in _SOURCES for name in names) else source


def note_text(note: str) -> str:
    """Translates sentence by sentence, but only if every sentence is a bundled one."""
    sentences = [_translated(sentence) for sentence in re.split(r"(?<=\.) ", note)]
    return " ".join(sentences) if all(sentences) else note


def _translated(sentence: str) -> str:
    for note, pattern in _PATTERNS.items():
        if found := pattern.fullmatch(sentence):
            return gettext(note) % found.groupdict()
    return ""
