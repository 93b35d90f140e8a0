"""What the form knows and the sheet does not. It stays with the result, for the customer and for R&D."""

import math
from collections.abc import Iterable, Iterator

from catalogue.reading.numbers import could_be_thousands, read_number, split_number
from catalogue.rings.ring import Ring
from catalogue.text import gettext_noop
from selection.engine.remarks import Remark, remark
from selection.engine.result import Result
from selection.engine.worked_loads import FORCE_COEFFICIENT
from selection.forms.guides import CraneGuide, Guide, TurntableGuide
from selection.forms.quantities import Notation

GUIDE_NOTES = ("worked_out", "wind_coefficient", "two_chart_points")  # the codes of `guide_notes`
FORM_QUESTIONS = ("decimal_mark", "load_file", "light_load")  # the engine cannot ask these again in a review
_MOST_QUESTIONS = 3
_LIGHTEST_LOAD = 0.02  # of the boom or table; tonnes typed as kilograms fall far under it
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
    own_kg = answers.get("boom_kg") or answers["table_kg"]
    if answers["load_kg"] < _LIGHTEST_LOAD * own_kg:
        text = gettext_noop("The load is very light for a machine of this weight. Is its unit right?")
        yield remark("light_load", text)
    if _lacks_a_storm(guide):
        text = gettext_noop("No storm wind was given, so a storm is not checked. Is the machine stowed in a storm?")
        yield remark("no_storm", text)


def _lacks_a_storm(guide: Guide) -> bool:
    answers = guide.values()
    return answers["site"] == "outdoors" and "storm_speed_m_s" not in answers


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
    if ratio := _table_over_raceway(guide, ring):
        text = gettext_noop(
            "The table is %(ratio)s times as wide as the raceway. Its stiffness and the play at its edge are not "
            "checked. For a wider support, enter a minimum inner diameter such as %(inner)s mm under “Size and type”."
        )
        inner_mm = 10 * math.ceil(100 * guide.values()["diameter_m"] / _WIDE_TABLE)
        yield remark("wide_table", text, ratio=ratio, inner=inner_mm)


def unchecked_by_guide(guide: Guide, result: Result) -> Iterator[Remark]:
    """What an approval leaves unchecked too, said of the engineer's own ring and loads."""
    if _lacks_a_storm(guide) and not any(case.kind == "destroy" for case in result.cases):
        yield remark("no_storm", gettext_noop("No storm wind was given, so a storm is not checked."))
    if result.recommended and (ratio := _table_over_raceway(guide, result.recommended.ring)):
        text = gettext_noop(
            "The table is %(ratio)s times as wide as the raceway. Its stiffness and the play at its edge are not "
            "checked."
        )
        yield remark("wide_table", text, ratio=ratio)


def _table_over_raceway(guide: Guide, ring: Ring) -> int | None:
    """None unless the table is wide enough for a caution."""
    ratio = 1000 * guide.values()["diameter_m"] / ring.raceway_mm if isinstance(guide, TurntableGuide) else 0
    return round(ratio) if ratio > _WIDE_TABLE else None
