"""Step 3: what kind of table it is: load cases, a time series, extremes, reactions at nodes, or a load chart."""

from catalogue.text import gettext as _
from selection.intake.kind.clocks import settle_times
from selection.intake.kind.signs import holds_extremes, holds_reactions, is_load_chart
from selection.intake.load_table import Choices, LoadTable, Question
from selection.intake.table.layout import Layout


def decide_kind(layout: Layout, choices: Choices, table: LoadTable) -> None:
    layout.meanings = [choices.roles.get(index, heading.meaning) for index, heading in enumerate(layout.headings)]
    is_series = settle_times(layout, choices, table)
    if choices.table:
        table.kind = choices.table
    elif is_load_chart(layout):
        table.kind = "chart"
    elif holds_reactions(layout):
        table.kind = "reactions"
        _ask_about_reactions(table)
    elif is_series:
        table.kind = "series"
    elif holds_extremes(layout):
        table.kind = "extremes"
        _ask_about_extremes(table)


def _ask_about_reactions(table: LoadTable) -> None:
    text = _(
        "The rows seem to be reactions at single nodes or bolts, which are parts of one load. We need the total force "
        "and moment about the centre of the ring, with one row for each load case. Have your program sum the "
        "reactions about that point, or export the reaction of one node that is tied to the whole ring."
    )
    hint = _("If each row is a whole load case, give --table cases.")
    table.ask(Question("table", text, {"cases": _("No, each row is a whole load case")}), hint)


def _ask_about_extremes(table: LoadTable) -> None:
    text = _(
        "The rows seem to give the extreme of each component, without the loads that act at the same time. "
        "Checked one by one, they would understate the load. What are they?"
    )
    options = {"extremes": _("Extremes: combine them (the safe reading)"), "cases": _("Whole load cases")}
    hint = _("Give --table extremes to combine them, or --table cases if each row is a whole load case.")
    table.ask(Question("table", text, options), hint)
