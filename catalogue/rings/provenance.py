"""Sources and notes in the reader's language, and for customers without the name of another maker.

Each function takes either audience's wording, so it can word a stored result anew. What the operator typed stays as
it is, unless it names a maker whom the bundled tables cite.
"""

import re

from catalogue.audience import for_staff, two_wordings
from catalogue.rings.bundled import rating_source_wordings
from catalogue.text import gettext, gettext_noop, localised

# Not \b, which sees no boundary between a Latin letter and a Chinese character.
_OTHER_MAKERS = re.compile(
    r"(?<![a-z])(tongli|longwei|chenghui|schaeffler|rothe ?erde|(?-i:INA|SKF|ISB))(?![a-z])"
    "|统力|龙威|舍弗勒|斯凯孚|罗特艾德",
    re.IGNORECASE,
)

_STANDARD = "JB/T 2300-2011"
_SOURCES = ("Chenghui", "Longwei", "Tongli", _STANDARD, gettext_noop("distributor leaflet"))
_WITH_STANDARD = gettext_noop("JB/T 2300-2011, cross-checked with other published tables")
_SEVERAL_TABLES = gettext_noop("Several published tables, cross-checked")
_ONE_TABLE = gettext_noop("One published table")
_PUBLISHED = gettext_noop("Published data")
_ON_FILE = "Source on file with our engineers", "来源由我方工程师存档"  # a pair, as a rating keeps its source

_NOTES = {
    staff: two_wordings(customer=customer, staff=staff)
    for staff, customer in (
        (
            gettext_noop("The gear columns are illegible in the source; the mounting data are those of the QU ring."),
            gettext_noop("Our engineers confirm the gear data; the mounting data are those of the QU ring."),
        ),
        (
            gettext_noop("Module, teeth and tip diameter are a model-made reconstruction."),
            gettext_noop("Module, teeth and tip diameter are reconstructed, and provisional."),
        ),
        (
            gettext_noop("A misprint in the source is corrected."),
            gettext_noop("One published value was corrected after a cross-check."),
        ),
        (
            gettext_noop(
                "The source gives an allowed and a maximum tooth force, not one per heat treatment; this is the "
                "maximum."
            ),
            gettext_noop("The tooth force is the maximum; no separate figure is given for normalised steel."),
        ),
        (
            gettext_noop("The height is read from an unlabelled column."),
            gettext_noop("The height is not yet confirmed."),
        ),
        (
            gettext_noop("The printed mass of %(value)s kg is far below the volume of steel and is left out."),
            gettext_noop("The published mass of %(value)s kg is implausibly low, so the mass is estimated."),
        ),
        (
            gettext_noop("Gear and mass are missing from the source."),
            gettext_noop("Gear data and mass are available on request."),
        ),
        (gettext_noop("Printed as %(value)s."), gettext_noop("Also listed as %(value)s.")),
    )
}
_NOTE_PATTERNS = [
    (re.compile(re.escape(wording).replace(re.escape("%(value)s"), r"(?P<value>\S+)")), customer)
    for staff, customer in _NOTES.items()
    for wording in (staff, customer)
]


def names_other_maker(text: str) -> bool:
    """
    >>> names_other_maker("取自Tongli样本"), names_other_maker("As SKF's"), names_other_maker("Tested in China")
    (True, True, False)
    """
    return _OTHER_MAKERS.search(text) is not None


def source_text(source: str) -> str:
    """Where a ring's dimensions come from. Customers learn how many tables agree, and not whose they are."""
    names = source.split(", ")
    if source in (_WITH_STANDARD, _SEVERAL_TABLES, _ONE_TABLE, _PUBLISHED):
        return gettext(source)
    if not all(name in _SOURCES for name in names):
        return gettext(_PUBLISHED) if _is_hidden(source) else source
    if for_staff() or names == [_STANDARD]:
        return ", ".join(map(gettext, names))
    if _STANDARD in names:
        return gettext(_WITH_STANDARD)
    return gettext(_SEVERAL_TABLES if len(names) > 1 else _ONE_TABLE)


def note_text(note: str) -> str:
    """A ring's note, sentence by sentence."""
    pieces = re.split(r"((?<=[.。]) +|\n+)", note)  # sentences, and what stands between them
    return "".join(map(_sentence_text, pieces)).strip()


def rating_source(source: str, source_zh: str = "") -> tuple[str, str]:
    """A rating's source for the present reader, in English and in Chinese.

    >>> rating_source("Tongli catalogue", "Tongli 样本")[0]
    'Published factor for high-capacity raceways'
    """
    for wordings in rating_source_wordings():
        if source == wordings.staff and not for_staff():
            return wordings.customer, wordings.customer_zh
        if source == wordings.customer and for_staff():
            return wordings.staff, wordings.staff_zh
    if _is_hidden(source):
        return _ON_FILE
    # Whoever rewrites a bundled source in English may leave its Chinese behind.
    return source, "" if _is_hidden(source_zh) else source_zh


def rating_source_text(source: str, source_zh: str = "") -> str:
    return localised(*rating_source(source, source_zh))


def machine_source_text(source: str) -> str:
    """Where a machine's safety factors come from."""
    return gettext(_PUBLISHED) if _is_hidden(source) else source


def _is_hidden(text: str) -> bool:
    return not for_staff() and names_other_maker(text)


def _sentence_text(sentence: str) -> str:
    for pattern, template in _NOTE_PATTERNS:
        if found := pattern.fullmatch(sentence):
            return gettext(template) % found.groupdict()
    return "" if _is_hidden(sentence) else sentence
