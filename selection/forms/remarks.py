"""What the form knows and the sheet does not. It stays with the result, for the customer and for R&D."""

from collections.abc import Iterable, Iterator

from catalogue.reading.numbers import could_be_thousands, read_number, split_number
from catalogue.rings.ring import Ring
from catalogue.text import gettext_noop
from selection.engine.remarks import Remark, remark
from selection.engine.worked_loads import FORCE_COEFFICIENT
from selection.forms.guides import CraneGuide, Guide, TurntableGuide
from selection.forms.quantities import Notation

GUIDE_NOTES = ("worked_out", "wind_coefficient", "two_chart_points")  # the codes of `guide_notes`
_MOST_QUESTIONS = 3
_WIDE_TABLE = 5  # times the raceway: our own threshold for a caution, and no limit


def mark_questions(texts: Iterable[str], notation: Notation) -> Iterator[Remark]:
    """A number that the sheet's other numbers decided between 1685 and 1.685 is never read without a word."""
    if notation.us and notation.decimal == ".":
        return
    decimal = gettext_noop("“%(number)s” was read as a number under a thousand, with three decimals. Is that right?")
    grouped = gettext_noop("“%(number)s” was read as %(value)s. Is that right?")
    numbers = dict.fromkeys(split_number(text)[0] for text in texts)
    for number in list(filter(could_be_thousands, numbers))[:_MOST_QUESTIONS]:
        mark = notation.mark_of(number)
        text = decimal if mark and mark in number else grouped
        yield remark("decimal_mark", text, number=number, value=read_number(number, mark))


def file_questions(notes: Iterable[str]) -> Iterator[Remark]:
    """What the reader of a load file skipped or left out."""
    for note in notes:
        yield remark("load_file", gettext_noop("Load file: %(text)s"), text=note)


def guide_questions(guide: Guide) -> Iterator[Remark]:
    answers = guide.values()
    if answers["site"] == "outdoors" and "storm_speed_m_s" not in answers:
        text = gettext_noop("No storm wind was given, so a storm is not checked. Is the machine stowed in a storm?")
        yield remark("no_storm", text)


def guide_notes(guide: Guide) -> Iterator[Remark]:
    """What loads that were worked out from answers rest on, and what they leave out."""
    text = gettext_noop(
        "The loads were worked out from the weights and distances given, for a level machine. "
        "Impacts and process forces are not included, and the moment of inertia is an estimate."
    )
    yield remark("worked_out", text)
    if guide.values()["site"] == "outdoors":
        text = gettext_noop("The wind force uses a force coefficient of %(coefficient)s, as for a flat plate.")
        yield remark("wind_coefficient", text, coefficient=FORCE_COEFFICIENT)
    if isinstance(guide, CraneGuide):
        text = gettext_noop(
            "Two points of the load chart were checked. If a point between them gives a larger moment, add it."
        )
        yield remark("two_chart_points", text)


def guide_cautions(guide: Guide, ring: Ring) -> Iterator[Remark]:
    """A ring may carry the loads and still be a poor support for the table on it."""
    if isinstance(guide, TurntableGuide):
        ratio = 1000 * guide.values()["diameter_m"] / ring.raceway_mm
        if ratio > _WIDE_TABLE:
            text = gettext_noop(
                "The table is %(ratio)s times as wide as the raceway. Its stiffness and the play at its edge are not "
                "checked. For a wider support, enter a minimum inner diameter under “Size and type”."
            )
            yield remark("wide_table", text, ratio=round(ratio))
